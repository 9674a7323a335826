"""A project's thrusters in all its cases, in the solver's terms."""

import math
from functools import cache
from itertools import pairwise

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.calculation import loads
from dpcap_xl._engine.calculation.drives import Drive, build_drives
from dpcap_xl._engine.calculation.sectors import Arc, allowed_arcs
from dpcap_xl._engine.calculation.states import State, state_of
from dpcap_xl._engine.model import Project
from dpcap_xl._engine.solver.problem import Actuator, Fleet, Plant, Points
from dpcap_xl._engine.solver.reach import VERTEX_STEP_DEG, Reach, Stroke, subdivide

_RADIUS_STEP = 0.004  # a chord then misses the loss curve by 4e-6 of the thrust at most


def _loss_knots(drive: Drive) -> list[float]:
    """The rows of the loss curve, and more angles where it is too steep for the usual vertices."""
    rows = sorted(
        {angle % 360: 1 - loss / 100 for angle, loss in drive.unit.loss_by_direction}.items()
    )
    knots = [angle for angle, _ in rows]
    for (start, one), (end, other) in pairwise(
        rows + [(angle + 360, left) for angle, left in rows[:1]]
    ):
        if abs(other - one) * VERTEX_STEP_DEG > _RADIUS_STEP * min(one, other) * (end - start):
            shares = np.geomspace(
                one, other, math.ceil(abs(math.log(other / one)) / _RADIUS_STEP) + 1
            )
            knots += (start + (end - start) * (shares[1:-1] - one) / (other - one)).tolist()
    return knots


def _sweep(drive: Drive, arc: Arc, min_share: float) -> Stroke:
    """Full thrust from one direction round to another (A1 5.4.3)."""
    knots = [angle + turn for angle in _loss_knots(drive) for turn in (-360, 0, 360)]
    angles_deg = subdivide([*arc, *(k for k in knots if arc[0] + 1e-6 < k < arc[1] - 1e-6)])
    unit_force = np.column_stack([np.cos(np.radians(angles_deg)), np.sin(np.radians(angles_deg))])
    return Stroke(unit_force.round(15) * drive.effective_kn(angles_deg)[:, None], min_share)


def _reach(drive: Drive, sectors: tuple[Arc, ...], rudder_stuck: bool) -> Reach:
    least = drive.ahead.min_share
    if drive.astern is None:
        is_tunnel = drive.unit.type == "tunnel"
        arcs = [(90.0, 90.0), (270.0, 270.0)] if is_tunnel else allowed_arcs(sectors)
        return Reach([_sweep(drive, arc, least) for arc in arcs])
    ahead = _sweep(drive, (0.0, 0.0), least)
    if drive.steering:
        one_side = drive.steering.angles_deg[: 1 if rudder_stuck else None]
        angles_deg = np.concatenate([-one_side[:0:-1], one_side])
        ahead = Stroke(drive.steering.force(angles_deg) * ahead.force_kn[0, 0], least, angles_deg)
    return Reach([ahead, _sweep(drive, (180.0, 180.0), drive.astern.min_share)])


def _unit(drive: Drive) -> Actuator:
    unit = drive.unit
    curve = tuple((t / 100, p / 100 * unit.power_kw - drive.idle_kw) for t, p in unit.power_curve)
    return Actuator(unit.x_m, unit.y_m, unit.power_kw - drive.idle_kw, curve)


class Propulsion:
    def __init__(self, project: Project) -> None:
        self.project = project
        self.drives = build_drives(project)
        self.states = tuple(state_of(project, self.drives, case) for case in project.cases)
        self.external = np.array([loads.external(project, case.name) for case in project.cases])
        self.idle_kw = np.array([[d.idle_kw for d in self.drives] * s.running for s in self.states])
        self._reach = cache(_reach)
        plants = [self._plant(*pair) for pair in zip(self.states, self.idle_kw, strict=True)]
        self.fleet = Fleet([_unit(drive) for drive in self.drives], plants)
        # Cases that come to the same thing, such as the loss of either of two equal generators.
        keys = [(plant, *force) for plant, force in zip(plants, self.external, strict=True)]
        self.twin: Ints = np.array([keys.index(key) for key in keys])

    def _plant(self, state: State, idle_kw: Floats) -> Plant:
        full_kw = np.array([drive.unit.power_kw for drive in self.drives]) * state.running
        can_bind = state.pool_feeds @ full_kw > state.available_kw
        return Plant(
            tuple(map(self._reach, self.drives, state.sectors, state.rudder_stuck.tolist())),
            tuple(state.max_share),
            tuple(map(tuple, (state.pool_feeds * state.running)[can_bind])),
            tuple((state.available_kw - state.pool_feeds @ idle_kw)[can_bind]),
        )

    def reach_kn(self, case: int, unit: int) -> list[Floats]:
        """A unit's full-thrust forces (Fx, Fy) in calm water, as one line for each allowed arc."""
        state = self.states[case]
        if not state.running[unit]:
            return []
        reach = self._reach(self.drives[unit], state.sectors[unit], bool(state.rudder_stuck[unit]))
        ends = np.flatnonzero(~reach.linked)[:-1] + 1
        return np.split(reach.force_kn * state.max_share[unit], ends)

    def gain(self, current_knots: Floats) -> Floats:
        return np.column_stack([drive.current_factor(current_knots) for drive in self.drives])

    def points(self, case: Ints, current_knots: Floats, terms: Floats) -> Points:
        """The case's external forces are added to the first term."""
        terms = terms.copy()
        terms[:, 0] += self.external[case]
        return Points(case, self.gain(current_knots), terms)

    @property
    def max_current_knots(self) -> float:
        """Where the thrust losses by current end."""
        ends = [d.unit.loss_by_current[-1][0] for d in self.drives if d.unit.loss_by_current]
        return min(ends, default=np.inf)
