"""The plots of a whole project: every loading condition, case, current and heading (2.3.1)."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.calculation.assurance import sound
from dpcap_xl._engine.calculation.breakdown import Breakdown, breakdown
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.wind_limits import (
    CAPPED,
    LIMIT,
    LOST,
    Tick,
    Where,
    WindLimits,
    require_sound,
    wind_limits,
)
from dpcap_xl._engine.model import Project
from dpcap_xl._engine.solver.problem import Allocation

BOW_SECTOR_DEG = 30
_SAME_MEAN_MS = 5e-4  # mirror-image failures differ by less, and the first of them is named


class Figure(NamedTuple):
    """A wind speed. If capped, the true value is at least this."""

    wind_ms: float
    status: int


def weakest(figures: Iterable[Figure]) -> Figure:
    return min(figures, key=lambda figure: (figure.wind_ms, figure.status != LOST))


@dataclass(frozen=True)
class Plot:
    """Limits by current and heading."""

    headings_deg: Floats
    wind_ms: Floats
    status: Ints

    def at_current(self, index: int) -> "Plot":
        return Plot(self.headings_deg, self.wind_ms[index, None], self.status[index, None])

    def lowest(self, within_deg: float = 180) -> Figure:
        """Within this angle of the bow."""
        inside = 180 - np.abs(180 - self.headings_deg) <= within_deg + 1e-9
        wind_ms, status = self.wind_ms[:, inside].ravel(), self.status[:, inside].ravel()
        k = np.lexsort((status != LOST, wind_ms))[0]
        return Figure(float(wind_ms[k]), int(status[k]))

    def figures(self) -> tuple[Figure, Figure, Figure]:
        return self.lowest(), self.mean(), self.lowest(BOW_SECTOR_DEG)

    def above(self, other: "Plot") -> Floats:
        """By how much; NaN where both are capped."""
        is_unknown = (self.status == CAPPED) & (other.status == CAPPED)
        return np.where(is_unknown, np.nan, self.wind_ms - other.wind_ms)

    def mean(self) -> Figure:
        is_lost, is_capped = (self.status == LOST).all(), (self.status == CAPPED).any()
        return Figure(
            float(self.wind_ms.mean()), LOST if is_lost else CAPPED if is_capped else LIMIT
        )


class Headline(NamedTuple):
    case: int | None  # None: the envelope of single failures
    current_knots: float
    lowest: Figure
    bow: Figure
    point: int  # where the lowest is

    def is_below(self, other: "Headline") -> bool:
        return any(
            a.wind_ms < b.wind_ms - 0.05
            for a, b in ((self.lowest, other.lowest), (self.bow, other.bow))
        )


@dataclass(frozen=True)
class LoadingResult:
    """One loading condition. `limits` and `allocation` run over the points of `where`."""

    propulsion: Propulsion
    loads: Loads
    where: Where
    limits: WindLimits
    allocation: Allocation

    @property
    def name(self) -> str:
        return self.loads.loading_condition.loading

    @cached_property
    def index(self) -> Ints:
        """The points by case, current and heading."""
        project = self.propulsion.project
        return np.arange(len(self.where)).reshape(
            len(project.cases), len(project.conditions.current_knots), -1
        )

    def plot(self, case: int) -> Plot:
        points = self.index[case]
        return Plot(
            self.where.heading_deg[points[0]],
            self.limits.wind_ms[points],
            self.limits.status[points],
        )

    @cached_property
    def failures(self) -> list[int]:
        """The single failures, from the lowest mean limit up."""
        cases = self.propulsion.project.cases
        means = {
            k: self.plot(k).mean().wind_ms for k, case in enumerate(cases) if case.kind == "single"
        }
        ranked = []
        while means:
            lowest_ms = min(means.values())
            ranked.append(next(k for k, mean in means.items() if mean <= lowest_ms + _SAME_MEAN_MS))
            del means[ranked[-1]]
        return ranked

    @property
    def worst(self) -> int | None:
        """The worst case failure (2.3.1.2)."""
        return self.failures[0] if self.failures else None

    @property
    def equally_worst(self) -> list[int]:
        """Such as the loss of either of two mirrored thrusters."""
        means = [self.plot(case).mean().wind_ms for case in self.failures]
        return [
            case
            for case, mean in zip(self.failures, means, strict=True)
            if mean <= means[0] + _SAME_MEAN_MS
        ]

    def headlines(self) -> list[Headline]:
        """By current: intact; the worst case failure; and any single failure, if that is lower."""
        cases: list[int | None] = [*self.main_cases, *[None] * bool(self.failures)]
        blocks = []
        for case in cases:
            plot, set_by = (
                self.envelope()
                if case is None
                else (self.plot(case), self.where.case[self.index[case]])
            )
            block = []
            for k, current_knots in enumerate(self.loads.conditions.current_knots):
                own = plot.at_current(k)
                heading = int(np.lexsort((own.status[0] != LOST, own.wind_ms[0].round(2)))[0])
                point = int(self.index[set_by[k, heading], k, heading])
                block.append(
                    Headline(case, current_knots, own.lowest(), own.lowest(BOW_SECTOR_DEG), point)
                )
            blocks.append(block)
        if self.failures and not any(map(Headline.is_below, blocks[2], blocks[1])):
            del blocks[2]
        return [line for block in blocks for line in block]

    @property
    def main_cases(self) -> list[int]:
        return [0, *self.failures[:1]]

    @property
    def printed_cases(self) -> list[int]:
        own = (k for k, case in enumerate(self.propulsion.project.cases) if case.is_own)
        return list(dict.fromkeys([*self.main_cases, *own]))

    @cached_property
    def breakdown(self) -> Breakdown:
        return breakdown(self.propulsion, self.where.case, self.allocation)

    def coefficients(self, source: str) -> Floats:
        """C_X, C_Y and C_MZ at each point."""
        conditions = self.loads.conditions
        offset_deg = {
            "wave": conditions.wave_offset_deg,
            "current": conditions.current_offset_deg,
        }.get(source, 0.0)
        return self.loads.coefficients(
            source, self.where.heading_deg + offset_deg, self.limits.tz_s
        )

    def cost(self, case: int) -> tuple[float, float]:
        """What a case takes off the intact vessel's mean limit, in m/s and in %."""
        intact_ms = self.plot(0).mean().wind_ms
        loss_ms = intact_ms - self.plot(case).mean().wind_ms
        return loss_ms, 100 * loss_ms / intact_ms if intact_ms else 0.0

    def usage_pct(self, case: int) -> Floats:
        """For each thruster and then each pool: what is available of the intact vessel's, the most
        that is used, and the share of points at which it is at its limit."""
        points = self.index[case].ravel()
        parts, state = self.breakdown.take(points), self.propulsion.states[case]
        is_limit = self.limits.status[points, None] == LIMIT
        intact_kw = np.maximum(self.propulsion.states[0].available_kw, 1e-9)
        available = np.append(state.max_share, state.available_kw / intact_kw)
        used = np.hstack([self.allocation.share[points], parts.pool_kw / intact_kw])
        at_limit = np.hstack([parts.thrust_at_limit, parts.pool_at_limit]) & is_limit
        return 100 * np.column_stack([available, used.max(axis=0), at_limit.mean(axis=0)])

    def envelope(self) -> tuple[Plot, Ints]:
        """The lowest limit of any single failure, and the failure that sets it: of equals, the
        worse."""
        points = self.index[self.failures]
        wind_ms, status = self.limits.wind_ms[points], self.limits.status[points]
        pick = np.where(status == LOST, -1, wind_ms).argmin(axis=0)[None]
        lowest = np.take_along_axis(points, pick, axis=0)[0]
        plot = Plot(
            self.plot(0).headings_deg, self.limits.wind_ms[lowest], self.limits.status[lowest]
        )
        return plot, self.where.case[lowest]


@dataclass(frozen=True)
class Capability:
    project: Project
    propulsion: Propulsion
    loadings: tuple[LoadingResult, ...]


def capability(
    project: Project, *, economical: bool = True, tick: Tick | None = None
) -> Capability:
    """Without `economical`, the limits are the same but the allocations are not of least power."""
    propulsion, conditions = Propulsion(project), project.conditions
    axes = np.array(conditions.current_knots), conditions.headings_deg
    distinct, twin = np.unique(propulsion.twin, return_inverse=True)
    solved, where = Where.grid(distinct, *axes), Where.grid(np.arange(len(project.cases)), *axes)
    copies = np.arange(len(solved)).reshape(len(distinct), -1)[twin].ravel()
    scale = len(where) / len(solved)
    loadings = []
    for loading_condition in project.loading_conditions:
        loads = Loads(loading_condition, conditions)
        scaled_tick = (lambda done: tick(done * scale)) if tick else None
        limits, allocation = wind_limits(
            propulsion, loads, solved, economical=economical, tick=scaled_tick
        )
        limits, allocation = limits.take(copies), allocation.take(copies)
        if len(distinct) < len(twin):
            ok = sound(
                propulsion, where.case, where.current_knots, limits.loads.sum(axis=1), allocation
            )
            require_sound(ok | (limits.status == LOST), propulsion, loads, where)
        loadings.append(LoadingResult(propulsion, loads, where, limits, allocation))
    return Capability(project, propulsion, tuple(loadings))
