"""Weather that is given outright, not searched for."""

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.solver.problem import Points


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
