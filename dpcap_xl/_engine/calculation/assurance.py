"""The check of every allocation before it is reported.

It starts from the forces alone and uses the guideline's formulas, not the solver's polygons.
"""

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.calculation.drives import Drive
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.sectors import depth_deg
from dpcap_xl._engine.calculation.states import State
from dpcap_xl._engine.calculation.weathers import Weathers
from dpcap_xl._engine.solver.problem import Allocation

TOLERANCE = 2e-5  # of a unit's full thrust or power


def is_sound(
    propulsion: Propulsion,
    loads: Loads,
    weathers: Weathers,
    allocation: Allocation,
    *,
    min_thrust: bool = True,
) -> Bools:
    """Which allocations balance their weather (2.1.2) within every thruster's and bus's limit."""
    load = weathers.loads(propulsion, loads).sum(axis=1)
    case, current_knots = weathers.case, weathers.current_knots
    return sound(propulsion, case, current_knots, load, allocation, min_thrust=min_thrust)


def sound(
    propulsion: Propulsion,
    case: Ints,
    current_knots: Floats,
    load: Floats,
    allocation: Allocation,
    *,
    min_thrust: bool = True,
) -> Bools:
    """Which allocations balance their load (2.1.2) within every thruster's and bus's limit."""
    drives = propulsion.drives
    fx, fy = allocation.fx_kn, allocation.fy_kn
    x_m, y_m = np.array([(drive.unit.x_m, drive.unit.y_m) for drive in drives]).T
    total = np.column_stack([fx.sum(axis=1), fy.sum(axis=1), fy @ x_m - fx @ y_m])
    ok: Bools = (np.abs(total + load) <= 1e-6 * propulsion.fleet.load_scale).all(axis=1)
    rated_kw = np.array([drive.unit.power_kw for drive in drives])
    for index in np.unique(case):
        state, rows = propulsion.states[index], np.flatnonzero(case == index)
        part = allocation.take(rows)
        power_kw = np.zeros(part.share.shape)
        for k, drive in enumerate(drives):
            ok[rows] &= _unit_is_sound(drive, state, k, part, current_knots[rows], min_thrust)
            power_kw[:, k] = drive.power_kw(part.share[:, k]) * state.running[k]
        reported_kw = part.power_kw + propulsion.idle_kw[index]
        ok[rows] &= (np.abs(power_kw - reported_kw) <= TOLERANCE * rated_kw).all(axis=1)
        allowed_kw = state.available_kw + 1e-6 * rated_kw.max()
        ok[rows] &= (power_kw @ state.pool_feeds.T <= allowed_kw).all(axis=1)
    return ok


def _unit_is_sound(
    drive: Drive, state: State, k: int, part: Allocation, current_knots: Floats, min_thrust: bool
) -> Bools:
    """Rebuild the force from the unit's settings, and compare."""
    force_kn = np.column_stack([part.fx_kn[:, k], part.fy_kn[:, k]])
    share, rudder_deg = part.share[:, k], part.rudder_deg[:, k]
    ok: Bools = (share >= 0) & (share <= state.max_share[k] * (1 + TOLERANCE))
    least = np.full(len(share), drive.ahead.min_share)
    if drive.astern:
        is_astern = np.isnan(rudder_deg) & (force_kn[:, 0] < 0)
        direction_deg = np.where(is_astern, 180.0, 0.0)
        least[is_astern] = drive.astern.min_share
    elif drive.unit.type == "tunnel":
        direction_deg = np.where(force_kn[:, 1] < 0, 270.0, 90.0)
    else:
        direction_deg = np.degrees(np.arctan2(force_kn[:, 1], force_kn[:, 0]))
        ok &= np.radians(depth_deg(direction_deg, state.sectors[k])) * share <= TOLERANCE
    along = np.column_stack([np.cos(np.radians(direction_deg)), np.sin(np.radians(direction_deg))])
    if drive.steering:
        ahead, angle_deg = direction_deg == 0, np.nan_to_num(rudder_deg)
        along[ahead] = drive.steering.force(angle_deg[ahead])
        ok &= np.abs(angle_deg) <= drive.steering.max_angle_deg * ~state.rudder_stuck[k] + 1e-6
    full_kn = drive.effective_kn(direction_deg) * drive.current_factor(current_knots)
    error_kn = np.abs(along * (share * full_kn)[:, None] - force_kn).max(axis=1)
    ok &= error_kn <= TOLERANCE * drive.ahead.nominal_kn
    if min_thrust:
        ok &= (share == 0) | (share >= least - TOLERANCE)
    return ok
