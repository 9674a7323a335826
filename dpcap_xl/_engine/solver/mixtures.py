"""What the weighted columns of a solved program come to, and whether the units can really do it."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.solver.boxes import least_shares
from dpcap_xl._engine.solver.problem import Allocation, Problem
from dpcap_xl._engine.solver.tableau import ALLOWED, Tableau

# Faults smaller than these, in shares of full thrust or power, cannot move a limit.
TOLERANCE = 1e-7
LIGHT_TOLERANCE = 5e-6
# Forces that together come to less than this, in the fleet's scale, are rounding errors.
_STOPPED = 5e-7
# A light unit's fault is at most this many times its share, so one that is all but stopped waits.
_NEARLY_STOPPED = 1000


@dataclass
class Mixtures(Batch):
    """Each unit's mixture of columns, as one setting. The arrays are (programs, units)."""

    allocation: Allocation
    vertex: Ints
    way: Ints
    out_of_reach: Floats  # how far the force lies in a forbidden direction or beyond full thrust
    too_light: Floats  # how far it runs under its least thrust
    unpaid: Floats  # the power that it draws beyond what its columns paid for
    under_hump: Floats  # the part of that which is due to a hump of its power curve
    overdraws: Bools  # whether the unit is fed by a pool whose limit the true powers break

    @property
    def is_real(self) -> Bools:
        """Whether the allocation holds. Unpaid power does no harm while the pools can give it."""
        return np.asarray(self.faults(counts_power=False).max(axis=1) <= TOLERANCE)

    def faults(self, counts_power: bool) -> Floats:
        """The size of each unit's worst fault. All unpaid power is one if `counts_power`."""
        unpaid = self.unpaid if counts_power else self.unpaid * self.overdraws
        return np.maximum(np.maximum(self.out_of_reach, self.too_light), unpaid)


def mixtures_of(problem: Problem, tableau: Tableau) -> Mixtures:
    """Add up each unit's columns, and find the setting that would give their force."""
    fleet, atlas, basis = problem.fleet, problem.fleet.atlas, tableau.basis
    plant, every = problem.points.plant[tableau.point], np.arange(len(tableau))[:, None]
    is_unit, unit = basis.units(fleet)
    weight = tableau.value * (is_unit & (basis.state == ALLOWED))
    slots = (every * fleet.units + unit).ravel()

    def mixed(values: Floats) -> Floats:
        sums = np.bincount(slots, (weight * values).ravel(), len(tableau) * fleet.units)
        return sums.reshape(-1, fleet.units).astype(float)

    fx, fy, paid = mixed(basis.force[..., 0]), mixed(basis.force[..., 1]), mixed(basis.power)
    is_running = np.hypot(fx, fy) > _STOPPED / fleet.units
    fx, fy = fx * is_running + 0.0, fy * is_running + 0.0  # adding zero turns −0.0 into 0.0
    place = atlas.locate(fleet.reach[plant], fx, fy)
    way = fleet.way_at(plant, place.vertex)
    share = np.where(is_running, np.maximum(place.share, 0.0) / tableau.gain[every, way], 0.0)
    power = fleet.power(way, share)
    shortfall = least_shares(problem, tableau.point, place.vertex) - share
    is_light = is_running & (shortfall > LIGHT_TOLERANCE)
    is_overdrawn = fleet.overdraft(plant, power) > TOLERANCE

    after = np.minimum(place.vertex + 1, len(atlas.fx) - 1)
    turn_deg = place.onward * (atlas.rudder_deg[after] - atlas.rudder_deg[place.vertex])
    rudder_deg = atlas.rudder_deg[place.vertex] + np.where(place.onward > 0, turn_deg, 0.0)
    return Mixtures(
        allocation=Allocation(
            fx_kn=fx * atlas.scale_kn,
            fy_kn=fy * atlas.scale_kn,
            share=share,
            power_kw=power * fleet.laws.scale_kw,
            rudder_deg=np.where(is_running, rudder_deg, np.nan),
        ),
        vertex=place.vertex,
        way=way,
        out_of_reach=np.maximum(place.astray, share - fleet.max_share[plant[:, None], way]),
        too_light=np.where(
            is_light, np.minimum(shortfall, _NEARLY_STOPPED * (share + TOLERANCE)), 0.0
        ),
        unpaid=power - paid,
        under_hump=fleet.power(way, mixed(basis.share)) - paid,
        overdraws=fleet.fed_by(plant, is_overdrawn),
    )
