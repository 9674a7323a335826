"""What the solver is asked, and the allocations that it answers with."""

from collections.abc import Callable
from dataclasses import dataclass, field, replace

import numpy as np

from dpcap_xl._engine.arrays import Batch, Floats, Index, Ints
from dpcap_xl._engine.solver.fleet import Fleet

NOWHERE = -1  # in place of a step


@dataclass
class Points(Batch):
    """The loads to balance, and what scales the units' thrust meanwhile."""

    plant: Ints
    terms: Floats  # (points, terms, 3), in kN and kN·m
    gain: Floats  # (points, ways): multiplies each reach
    least_scale: Floats  # multiplies each unit's least thrust, so 0 leaves that out
    label: Ints  # the point's number in the list that it was first given in

    @classmethod
    def of(cls, plant: Ints, terms: Floats, gain: Floats) -> "Points":
        return cls(plant, terms, gain, np.ones(len(plant)), np.arange(len(plant)))


@dataclass(frozen=True)
class Problem:
    """At step s of the path, point p must balance the load `path[s] @ terms[p]` (Fx, Fy, Mz).

    Without a path there is one step, and each point's single term is its load.
    """

    fleet: Fleet
    points: Points
    path: Floats = field(default_factory=lambda: np.ones((1, 1)))  # (steps, terms)
    # Given labels and steps, a further gain of each way, which falls as the load grows.
    fading: Callable[[Ints, Ints], Floats] | None = None
    # Called many times a second. It may raise an exception to stop the work.
    pulse: Callable[[], None] = lambda: None

    def __len__(self) -> int:
        return len(self.points)

    def take(self, index: Index) -> "Problem":
        """The same problem for some of the points. A point may be taken more than once."""
        return replace(self, points=self.points.take(index))

    def with_least_scale(self, scale: Floats | float) -> "Problem":
        return replace(self, points=replace(self.points, least_scale=np.full(len(self), scale)))

    def force(self, point: Ints, step: Ints) -> Floats:
        """What the units must give at each step, in the fleet's scale."""
        load = np.einsum("nj,njk->nk", self.path[step], self.points.terms[point])
        return np.asarray(-load / self.fleet.load_scale)

    def gain(self, point: Ints, step: Ints) -> Floats:
        """What multiplies the reach of each way at each step."""
        steady = self.points.gain[point]
        return steady * self.fading(self.points.label[point], step) if self.fading else steady


@dataclass
class Allocation(Batch):
    """What each unit does. Each array is (points, units)."""

    fx_kn: Floats
    fy_kn: Floats
    share: Floats  # of the full thrust that the unit has in that direction
    power_kw: Floats  # above idle
    rudder_deg: Floats  # NaN where no rudder acts

    @classmethod
    def stopped(cls, points: int, units: int) -> "Allocation":
        fx_kn, fy_kn, share, power_kw = np.zeros((4, points, units))
        return cls(fx_kn, fy_kn, share, power_kw, np.full((points, units), np.nan))
