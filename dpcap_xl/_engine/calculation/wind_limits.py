"""The highest wind at any set of points of one loading condition (2.1.3)."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.calculation.assurance import is_sound, sound
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.weathers import Weathers
from dpcap_xl._engine.solver.limits import find_limits
from dpcap_xl._engine.solver.problem import Allocation, Path
from dpcap_xl._engine.solver.search import NOWHERE, least_power

LIMIT, CAPPED, LOST = range(3)
STATUS_NAMES = ("limit", "capped", "lost")

_STEPS_PER_MS = 1000
_KNOT_SPACING_MS = 1.5
_CHUNK = 3000

# Told how many more points are done.
Tick = Callable[[float], None]


class UnsoundError(ArithmeticError):
    """An allocation failed its check, so its point has no result."""

    def __init__(self, loading: str, case: str, current_knots: float, heading_deg: float) -> None:
        super().__init__(loading, case, current_knots, heading_deg)
        self.point = {
            "loading": loading,
            "case": case,
            "current": current_knots,
            "heading": heading_deg,
        }


@dataclass
class Where(Batch):
    case: Ints
    current_knots: Floats
    heading_deg: Floats

    @classmethod
    def grid(cls, case: Ints, current_knots: Floats, heading_deg: Floats) -> "Where":
        cases, currents, headings = np.meshgrid(case, current_knots, heading_deg, indexing="ij")
        return cls(cases.ravel(), currents.ravel(), headings.ravel())


@dataclass
class WindLimits(Batch):
    wind_ms: Floats
    status: Ints
    gap_ms: Floats  # a lighter wind that minimum thrust does not allow, or NaN
    hs_m: Floats
    tz_s: Floats
    loads: Floats  # (points, SOURCES, 3)
    power_unproven: Bools  # the allocation holds, but one of less power was not ruled out
    gaps_ms: Floats  # (points, MOST_GAPS, 2): ranges of lighter wind that are not held, or NaN
    upper_ms: Floats  # where the work budget ran out, no wind above this holds; elsewhere NaN

    def is_in_gap(self, wind_ms: Floats | float) -> Bools:
        """Whether each point's wind lies in a gap. A gap's ends count as part of it."""
        wind_ms = np.reshape(wind_ms, (-1, 1))
        inside = (self.gaps_ms[..., 0] <= wind_ms) & (wind_ms <= self.gaps_ms[..., 1])
        return np.asarray(inside.any(axis=1))


def _path(loads: Loads, cap_ms: float) -> tuple[Floats, Path]:
    last = math.ceil(cap_ms * _STEPS_PER_MS - 1e-6)
    wind_ms = np.minimum(np.arange(last + 1) / _STEPS_PER_MS, cap_ms)
    sea = loads.conditions.sea
    basis = np.column_stack([np.ones(last + 1), wind_ms**2, loads.wave_basis(*sea.at(wind_ms))])
    rows_ms = np.unique(np.minimum(sea.wind_ms, cap_ms))
    counts = np.ceil(np.diff(rows_ms) / _KNOT_SPACING_MS).astype(int) + 1
    knots_ms = np.concatenate([[0.0], *map(np.linspace, rows_ms[:-1], rows_ms[1:], counts)])
    return wind_ms, Path(basis, np.unique((knots_ms * _STEPS_PER_MS).astype(np.int64)))


def require_sound(ok: Bools, propulsion: Propulsion, loads: Loads, where: Where) -> None:
    for k in np.flatnonzero(~ok):
        case = propulsion.project.cases[where.case[k]].name
        point = float(where.current_knots[k]), float(where.heading_deg[k])
        raise UnsoundError(loads.loading_condition.loading, case, *point)


def weathers_at(loads: Loads, where: Where, wind_ms: Floats) -> Weathers:
    """The weather at each point of a plot when the wind is as given."""
    return Weathers.of(loads, where.case, where.heading_deg, wind_ms, where.current_knots)


def assure(
    propulsion: Propulsion, loads: Loads, weathers: Weathers, allocation: Allocation, skip: Bools
) -> None:
    """Raise UnsoundError unless every allocation that is not skipped passes its check."""
    ok = skip | is_sound(propulsion, loads, weathers, allocation)
    require_sound(
        ok, propulsion, loads, Where(weathers.case, weathers.current_knots, weathers.heading_deg)
    )


def loads_at(
    propulsion: Propulsion, loads: Loads, where: Where, wind_ms: Floats
) -> tuple[Floats, Floats, Floats]:
    """hs, Tz and the loads by source."""
    hs_m, tz_s = loads.conditions.sea.at(wind_ms)
    weather = loads.weather(where.heading_deg, wind_ms, where.current_knots, hs_m, tz_s)
    return (
        hs_m,
        tz_s,
        np.concatenate([weather, propulsion.external[where.case, None]], axis=1) + 0.0,
    )


def wind_limits(
    propulsion: Propulsion,
    loads: Loads,
    where: Where,
    *,
    economical: bool = False,
    min_thrust: bool = True,
    cap_ms: float | None = None,
    tick: Tick | None = None,
) -> tuple[WindLimits, Allocation]:
    """The limits, each with a checked allocation: of least power, if `economical`."""
    wind_ms, path = _path(loads, loads.wind_cap()[0] if cap_ms is None else cap_ms)
    chunks = np.array_split(np.arange(len(where)), math.ceil(len(where) / _CHUNK))
    parts = []
    for chunk in chunks:
        parts.append(
            _solve(propulsion, loads, where.take(chunk), wind_ms, path, economical, min_thrust)
        )
        if tick:
            tick(len(chunk))
    return WindLimits.join([part[0] for part in parts]), Allocation.join(
        [part[1] for part in parts]
    )


def _solve(
    propulsion: Propulsion,
    loads: Loads,
    where: Where,
    winds_ms: Floats,
    path: Path,
    economical: bool,
    min_thrust: bool,
) -> tuple[WindLimits, Allocation]:
    conditions, heading_deg = loads.conditions, where.heading_deg
    terms = (
        loads.current(heading_deg + conditions.current_offset_deg, where.current_knots)[:, None],
        loads.wind_terms(heading_deg)[:, None],
        loads.wave_terms(heading_deg + conditions.wave_offset_deg),
    )
    points = propulsion.points(where.case, where.current_knots, np.concatenate(terms, axis=1))
    found, allocation = find_limits(propulsion.fleet, points, path, min_thrust=min_thrust)
    lost = found.step == NOWHERE
    power_unproven = np.zeros(len(where), dtype=bool)
    if economical:
        held = np.flatnonzero(~lost)
        best = allocation.take(held)
        power_unproven[held] = least_power(
            propulsion.fleet, points.take(held), path, found.step[held], best, min_thrust=min_thrust
        )
        allocation.put(held, best)

    wind_ms = winds_ms[np.maximum(found.step, 0)]
    hs_m, tz_s, parts = loads_at(propulsion, loads, where, wind_ms)
    ok = sound(
        propulsion,
        where.case,
        where.current_knots,
        parts.sum(axis=1),
        allocation,
        min_thrust=min_thrust,
    )
    require_sound(ok | lost, propulsion, loads, where)
    status = np.select([lost, found.step == len(winds_ms) - 1], [LOST, CAPPED], LIMIT)
    gap_ms = np.where(found.gap_step == NOWHERE, np.nan, winds_ms[found.gap_step])
    gaps_ms = np.where(found.gaps == NOWHERE, np.nan, winds_ms[found.gaps])
    upper_ms = np.full(len(where), np.nan)
    limits = WindLimits(
        wind_ms, status, gap_ms, hs_m, tz_s, parts, power_unproven, gaps_ms, upper_ms
    )
    return limits, allocation
