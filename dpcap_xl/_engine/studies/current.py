"""The highest current at a fixed wind."""

import math
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.calculation.capability import LoadingResult
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LIMIT, LOST
from dpcap_xl._engine.solver.limits import holds
from dpcap_xl._engine.studies.asked import EnvelopeWind
from dpcap_xl._engine.studies.weather import single_loads

_STEPS_PER_KNOT = 1000
_SCAN_STEPS = 200


@dataclass(frozen=True)
class CurrentEnvelope:
    loading: str
    case: int
    wind_ms: float
    current_knots: Floats  # by heading
    status: Ints


def current_envelope(loading: LoadingResult, case: int, asked: EnvelopeWind) -> CurrentEnvelope:
    """The last current, going up from none, before the first that cannot be held."""
    propulsion, loads = loading.propulsion, loading.loads
    headings_deg = loads.conditions.headings_deg
    cap_knots = min(asked.max_current_knots, propulsion.max_current_knots)

    def held(heading_deg: Floats, step: Ints) -> Bools:
        current_knots = np.minimum(step / _STEPS_PER_KNOT, cap_knots)
        wind_ms = np.full(len(step), asked.wind_ms)
        load = loads.weather(heading_deg, wind_ms, current_knots, *loads.conditions.sea.at(wind_ms))
        return holds(
            propulsion.fleet, single_loads(propulsion, case, current_knots, load.sum(axis=1))
        )

    top = math.ceil(cap_knots * _STEPS_PER_KNOT - 1e-6)
    scan = np.append(np.arange(0, top, _SCAN_STEPS), top)
    found = held(np.repeat(headings_deg, len(scan)), np.tile(scan, len(headings_deg))).reshape(
        -1, len(scan)
    )
    first = found.argmin(axis=1)
    status = np.select([found.all(axis=1), first == 0], [CAPPED, LOST], LIMIT)
    high = np.where(status == CAPPED, top, scan[first])
    low = np.where(status == LIMIT, scan[first - 1], high)
    while (open_ := np.flatnonzero(high - low > 1)).size:
        middle = (low + high)[open_] // 2
        is_held = held(headings_deg[open_], middle)
        low[open_[is_held]], high[open_[~is_held]] = middle[is_held], middle[~is_held]
    return CurrentEnvelope(
        loading.name, case, asked.wind_ms, np.minimum(low / _STEPS_PER_KNOT, cap_knots), status
    )
