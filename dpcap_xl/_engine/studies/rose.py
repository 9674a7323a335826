"""Workability from a wind rose, which is even within each direction sector and speed class."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.calculation.capability import LoadingResult
from dpcap_xl._engine.calculation.wind_limits import LOST, Where, wind_limits
from dpcap_xl._engine.studies.asked import RoseCell

_LIMIT_STEP_DEG = 2  # limits are calculated this far apart, and are linear between
_SAMPLES = 45  # directions within a sector


@dataclass(frozen=True)
class RoseWorkability:
    loading: str
    case: int
    current_knots: float
    pct: Floats  # by the vessel's true heading
    best_heading_deg: float
    best_pct: float
    free_pct: float
    above_cap_pct: float  # wind beyond the search, or in an open class


def sector_width_deg(directions_deg: Collection[float]) -> float:
    """The least step between directions. A rose with a single direction blows from it alone."""
    ordered = np.unique(np.array(list(directions_deg)) % 360)
    return float(np.diff(ordered, append=ordered[0] + 360).min()) if len(ordered) > 1 else 0.0


def _held(cells: Floats, limit_ms: Floats) -> Floats:
    """The part of each class, (cells, 1), that lies under the limit. A lost point's is negative."""
    low_ms, high_ms = cells[:, 1:2], cells[:, 2:3]
    span_ms = np.where(high_ms > low_ms, high_ms - low_ms, 1.0)
    part = np.where(
        high_ms > low_ms, np.clip((limit_ms - low_ms) / span_ms, 0, 1), limit_ms >= low_ms
    )
    return np.where(np.isnan(high_ms), 0.0, part)


def rose_workability(
    loading: LoadingResult, case: int, rose: Sequence[RoseCell], width_deg: float | None
) -> Iterator[RoseWorkability]:
    """One for each current. Wind from true θ meets a vessel on heading ψ at α = θ − ψ."""
    conditions = loading.loads.conditions
    cells = np.array([(c.from_deg, c.wind_from_ms, c.wind_to_ms, c.pct) for c in rose], dtype=float)
    weights = 100 * cells[:, 3] / cells[:, 3].sum()
    width_deg = width_deg or sector_width_deg(cells[:, 0].tolist())
    from_deg = cells[:, :1] + width_deg * ((np.arange(_SAMPLES) + 0.5) / _SAMPLES - 0.5)
    grid_deg = np.union1d(np.arange(0, 360, _LIMIT_STEP_DEG), conditions.headings_deg.round(9))
    where = Where.grid(np.array([case]), np.array(conditions.current_knots), grid_deg)
    limits, _ = wind_limits(loading.propulsion, loading.loads, where)
    curves_ms = np.where(limits.status == LOST, -1e-9, limits.wind_ms).reshape(-1, len(grid_deg))

    def pct(limit_ms: Floats) -> float:
        return float(weights @ _held(cells, limit_ms).mean(axis=1))

    above_cap_pct = max(0.0, 100 - pct(np.array([loading.loads.wind_cap()[0]])))
    for current_knots, curve_ms in zip(conditions.current_knots, curves_ms, strict=True):
        by_heading = np.array(
            [
                pct(np.interp(from_deg - psi, grid_deg, curve_ms, period=360))
                for psi in conditions.headings_deg
            ]
        )
        best = int(by_heading.round(3).argmax())
        best_deg, free_pct = float(conditions.headings_deg[best]), pct(curve_ms.max(keepdims=True))
        yield RoseWorkability(
            loading.name,
            case,
            current_knots,
            by_heading,
            best_deg,
            float(by_heading[best]),
            free_pct,
            above_cap_pct,
        )
