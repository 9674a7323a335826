"""Weather that is given outright, not searched for."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.calculation.assurance import is_sound
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.weathers import Weathers
from dpcap_xl._engine.calculation.wind_limits import Tick, assure
from dpcap_xl._engine.solver.limits import largest_multiple
from dpcap_xl._engine.solver.problem import Allocation, Path, Points
from dpcap_xl._engine.solver.search import highest, least_power

HELD = -1


def sea_state(
    loads: Loads, wind_ms: Floats, hs_m: Floats, tz_s: Floats
) -> tuple[Floats, Floats, Bools]:
    """hs and Tz with each NaN filled in from the sea area, and where the data reach that far."""
    sea = loads.conditions.sea
    end_ms = sea.wind_ms[-1]
    no_height, no_period = np.isnan(hs_m), np.isnan(tz_s)
    wind_hs_m, wind_tz_s = sea.at(wind_ms)
    heights_m, periods_s = sea.at(np.union1d(sea.wind_ms, np.linspace(0, end_ms, 501)))
    height_tz_s = np.interp(hs_m, np.maximum.accumulate(heights_m), periods_s)
    filled_tz_s = np.where(no_period, np.where(no_height, wind_tz_s, height_tz_s), tz_s)
    is_covered = np.where(no_height, wind_ms <= end_ms, ~no_period | (hs_m <= heights_m.max()))
    is_covered &= filled_tz_s <= loads.max_period_s + 1e-9
    return np.where(no_height, wind_hs_m, hs_m), filled_tz_s, is_covered


def single_loads(propulsion: Propulsion, case: int, current_knots: Floats, load: Floats) -> Points:
    """Points of one case that each have one load, (points, 3), besides the external forces."""
    return propulsion.points(np.full(len(load), case), current_knots, load[:, None])


def _allocate(
    propulsion: Propulsion, loads: Loads, weathers: Weathers
) -> tuple[Bools, Allocation, Points]:
    load = weathers.loads(propulsion, loads).sum(axis=1)
    points = Points(weathers.case, propulsion.gain(weathers.current_knots), load[:, None])
    first = np.zeros(len(points), dtype=np.int64)
    step, allocation, _ = highest(
        propulsion.fleet, points, Path(np.ones((1, 1))), first, min_thrust=True
    )
    assure(propulsion, loads, weathers, allocation, step != 0)
    return step == 0, allocation, points


def is_held(
    propulsion: Propulsion, loads: Loads, weathers: Weathers, tick: Tick | None = None
) -> Bools:
    """Whether each weather was shown to be held, by an allocation that passed its check."""
    held = _allocate(propulsion, loads, weathers)[0]
    if tick:
        tick(len(weathers))
    return held


def first_failing(
    propulsion: Propulsion,
    loads: Loads,
    weathers: Weathers,
    cases: Sequence[int],
    tick: Tick | None = None,
) -> Ints:
    """For each weather, the first of the cases that does not hold it, or HELD."""
    failing = np.full(len(weathers), HELD)
    for case in cases:
        todo = np.flatnonzero(failing == HELD)
        part = replace(weathers.take(todo), case=np.full(len(todo), case))
        failing[todo[~is_held(propulsion, loads, part)]] = case
    if tick:
        tick(len(weathers))
    return failing


@dataclass
class Utilisation(Batch):
    share: Floats  # 1 is 100 %; may be infinite
    is_held: Bools


def utilisation(
    propulsion: Propulsion, loads: Loads, weathers: Weathers, tick: Tick | None = None
) -> tuple[Utilisation, Allocation]:
    """The load over the most that the vessel can give against such a load."""
    held, allocation, points = _allocate(propulsion, loads, weathers)
    multiple, scaled = largest_multiple(propulsion.fleet, points)
    share = np.divide(1, multiple, out=np.full(len(multiple), np.inf), where=multiple > 0.01)
    held &= share <= 1
    scale = np.where(held, share, 0.0)[:, None]
    scaled.fx_kn *= scale
    scaled.fy_kn *= scale
    scaled.share *= scale
    scaled.power_kw = propulsion.fleet.power(scaled.share) * propulsion.fleet.scale_kw
    light = held & ~is_sound(propulsion, loads, weathers, scaled)
    best = allocation.take(light)
    least_power(
        propulsion.fleet,
        points.take(light),
        Path(np.ones((1, 1))),
        np.zeros(len(best), dtype=np.int64),
        best,
        min_thrust=True,
    )
    scaled.put(light, best)
    share[light] = np.maximum(share[light], best.share.max(axis=1))
    share[~held & (share <= 1)] = np.inf
    assure(propulsion, loads, weathers, scaled, ~held)
    if tick:
        tick(len(weathers))
    return Utilisation(share, held), scaled
