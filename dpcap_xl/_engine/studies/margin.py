"""Thrust utilisation and power in a design weather."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats
from dpcap_xl._engine.calculation.assurance import sound
from dpcap_xl._engine.calculation.breakdown import breakdown
from dpcap_xl._engine.calculation.capability import LoadingResult
from dpcap_xl._engine.calculation.wind_limits import Where, require_sound
from dpcap_xl._engine.solver.limits import largest_multiple
from dpcap_xl._engine.studies.asked import Weather
from dpcap_xl._engine.studies.weather import sea_state, single_loads

# Beyond this, the thrusters can give next to nothing against the load.
_UNBOUNDED_PCT = 10_000.0


@dataclass(frozen=True)
class Margin:
    """Arrays run over headings. Power is NaN where the vessel does not hold."""

    loading: str
    case: int
    weather: Weather
    hs_m: float
    tz_s: float
    utilisation_pct: Floats  # may be infinite
    power_kw: Floats
    bus_kw: Floats  # (headings, buses)

    @property
    def is_within(self) -> Bools:
        return self.utilisation_pct <= self.weather.margin_pct


def margin(loading: LoadingResult, case: int, weather: Weather) -> Margin:
    """Utilisation is the load over the most that the vessel can give against such a load.

    The allocation at that most, scaled down, has the least possible highest share of thrust.
    """
    propulsion, loads = loading.propulsion, loading.loads
    headings_deg = loads.conditions.headings_deg
    given = (weather.wind_ms, weather.current_knots, weather.hs_m, weather.tz_s)
    wind_ms, current_knots, hs_m, tz_s = (
        np.full(len(headings_deg), value, dtype=float) for value in given
    )
    hs_m, tz_s, _ = sea_state(loads, wind_ms, hs_m, tz_s)
    load = loads.weather(headings_deg, wind_ms, current_knots, hs_m, tz_s).sum(axis=1)
    points = single_loads(propulsion, case, current_knots, load)
    multiple, allocation = largest_multiple(propulsion.fleet, points)
    share = np.divide(
        1, multiple, out=np.full(len(multiple), np.inf), where=multiple > 100 / _UNBOUNDED_PCT
    )
    is_held = share <= 1
    scale = np.where(is_held, share, 0.0)[:, None]
    allocation.fx_kn *= scale
    allocation.fy_kn *= scale
    allocation.share *= scale
    drawn_kw = [
        drive.power_kw(allocation.share[:, k]) - drive.idle_kw
        for k, drive in enumerate(propulsion.drives)
    ]
    allocation.power_kw = np.column_stack(drawn_kw)
    ok = sound(
        propulsion, points.plant, current_knots, points.terms[:, 0], allocation, min_thrust=False
    )
    require_sound(
        ok | ~is_held, propulsion, loads, Where(points.plant, current_knots, headings_deg)
    )
    parts = breakdown(propulsion, points.plant, allocation)
    power_kw = np.where(is_held, parts.power_kw.sum(axis=1), np.nan)
    bus_kw = np.where(is_held[:, None], parts.bus_kw, np.nan)
    return Margin(
        loading.name, case, weather, float(hs_m[0]), float(tz_s[0]), 100 * share, power_kw, bus_kw
    )
