"""Workability from a weather record: each row's own load is put to the solver."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.calculation.capability import LoadingResult
from dpcap_xl._engine.solver.limits import holds
from dpcap_xl._engine.studies.asked import Record, Site
from dpcap_xl._engine.studies.timeline import Timeline
from dpcap_xl._engine.studies.weather import sea_state, single_loads
from dpcap_xl._engine.studies.windows import STOPPED, UNKNOWN, WORKABLE, Period, periods

_CHUNK = 30_000


@dataclass(frozen=True)
class RecordWorkability:
    loading: str
    case: int
    current_knots: float | None  # None: the record's own
    beyond_data_pct: float
    periods: list[Period]


def record_workability(
    loading: LoadingResult, case: int, record: Record, line: Timeline, site: Site
) -> RecordWorkability:
    propulsion, loads = loading.propulsion, loading.loads
    conditions = loads.conditions

    def column(key: str, default: float = np.nan) -> Floats:
        if key not in record.columns:
            return np.full(len(line.rows), default)
        return np.nan_to_num(record.columns[key][line.rows])

    steady_knots = (
        max(conditions.current_knots) if site.current_knots is None else site.current_knots
    )
    wind_ms, from_deg, current_knots = (
        column("wind_ms"),
        column("wind_from_deg"),
        column("current_kn", steady_knots),
    )
    hs_m, tz_s, is_covered = sea_state(loads, wind_ms, column("hs_m"), column("tz_s"))
    is_covered &= (wind_ms <= (conditions.max_wind_ms or np.inf)) & (
        current_knots <= propulsion.max_current_knots
    )
    current_from_deg = (
        column("current_from_deg")
        if "current_from_deg" in record.columns
        else column("current_to_deg") + 180
    )
    wave_off_deg = np.nan_to_num(column("wave_from_deg") - from_deg, nan=conditions.wave_offset_deg)
    current_off_deg = np.nan_to_num(current_from_deg - from_deg, nan=conditions.current_offset_deg)

    def held(rows: Ints, heading_deg: Floats) -> Bools:
        found = np.zeros(len(rows), dtype=bool)
        for start in range(0, len(rows), _CHUNK):
            part = slice(start, start + _CHUNK)
            k, alpha_deg = rows[part], heading_deg[part]
            load = loads.wind(alpha_deg, wind_ms[k]) + loads.wave(
                alpha_deg + wave_off_deg[k], hs_m[k], tz_s[k]
            )
            load += loads.current(alpha_deg + current_off_deg[k], current_knots[k])
            found[part] = holds(
                propulsion.fleet, single_loads(propulsion, case, current_knots[k], load)
            )
        return found

    is_held = np.zeros(len(line.rows), dtype=bool)
    todo = np.flatnonzero(is_covered)
    if site.vessel_heading_deg is not None:
        is_held[todo] = held(todo, from_deg[todo] - site.vessel_heading_deg)
    else:
        # Most rows hold at the plot's best heading; only the rest try the others.
        plot = loading.plot(case)
        ranked_deg = plot.headings_deg[np.argsort(-plot.wind_ms.sum(axis=0), kind="stable")]
        for tries_deg in np.split(ranked_deg, [1, 3, 8]):
            rows = np.repeat(todo, len(tries_deg))
            is_held[rows[held(rows, np.tile(tries_deg, len(todo)))]] = True
            todo = todo[~is_held[todo]]
    state = np.full(line.steps, UNKNOWN)
    state[line.slots] = np.where(is_held, WORKABLE, STOPPED)
    return RecordWorkability(
        loading.name,
        case,
        None if "current_kn" in record.columns else steady_knots,
        100 * np.count_nonzero(~is_covered) / line.steps,
        periods(line, state, site.window_h),
    )
