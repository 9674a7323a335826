"""A vessel's units in each of its plants, as the solver sees them."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.solver.atlas import Atlas
from dpcap_xl._engine.solver.power import PowerLaw, PowerLaws
from dpcap_xl._engine.solver.reach import Reach


@dataclass(frozen=True)
class Actuator:
    """A unit's place and its power laws. If it runs astern, that is its reach's last vertex."""

    x_m: float
    y_m: float
    ahead: PowerLaw
    astern: PowerLaw | None = None


@dataclass(frozen=True)
class Plant:
    """The units in one case. A pool is a power limit on a weighted sum of their draws."""

    reaches: tuple[Reach, ...]  # by unit
    max_shares: tuple[float, ...]  # by way
    pool_weights: tuple[tuple[float, ...], ...] = ()  # by pool and unit
    pool_limits_kw: tuple[float, ...] = ()


class Fleet:
    """The units and all their plants, as arrays that are scaled to about 1.

    A way is a unit running ahead or astern. Each unit's way ahead has the unit's own number, and
    the ways astern come after all of those.
    """

    def __init__(self, units: Sequence[Actuator], plants: Sequence[Plant]) -> None:
        self.units = len(units)
        self.reversing: Ints = np.flatnonzero([unit.astern is not None for unit in units])
        self.unit_of_way: Ints = np.append(np.arange(self.units), self.reversing)
        self._way_astern = np.arange(self.units)
        self._way_astern[self.reversing] = self.units + np.arange(len(self.reversing))
        self.laws = PowerLaws([u.ahead for u in units] + [u.astern for u in units if u.astern])

        numbers: dict[Reach, int] = {}
        self.reach: Ints = np.array(
            [[numbers.setdefault(reach, len(numbers)) for reach in p.reaches] for p in plants]
        )
        self.atlas = Atlas(list(numbers))
        self.max_share: Floats = np.array([plant.max_shares for plant in plants], dtype=float)

        arm_m = max(1.0, *(np.hypot(unit.x_m, unit.y_m) for unit in units))
        self.x: Floats = np.array([unit.x_m for unit in units])[self.unit_of_way] / arm_m
        self.y: Floats = np.array([unit.y_m for unit in units])[self.unit_of_way] / arm_m
        self.load_scale: Floats = self.atlas.scale_kn * np.array([1.0, 1.0, arm_m])

        self.pools = max(len(plant.pool_limits_kw) for plant in plants)
        self.weights: Floats = np.zeros((len(plants), self.pools, self.units))
        self.limits: Floats = np.ones((len(plants), self.pools))
        for k, plant in enumerate(plants):
            if count := len(plant.pool_limits_kw):
                self.weights[k, :count] = plant.pool_weights
                self.limits[k, :count] = np.array(plant.pool_limits_kw) / self.laws.scale_kw

    def way_at(self, plant: Ints, vertex: Ints) -> Ints:
        """The way in which each unit runs when it is at that vertex, as (items, units)."""
        is_last = vertex == self.atlas.last[self.reach[plant]]
        return np.where(is_last, self._way_astern, np.arange(self.units))

    def power(self, way: Ints, share: Floats) -> Floats:
        """The scaled power of each unit, running in that way at that share."""
        return np.take_along_axis(self.laws.at(share[:, self.unit_of_way]), way, axis=1)

    def overdraft(self, plant: Ints, power: Floats) -> Floats:
        """By how much the units' powers exceed each pool's limit; negative if they do not."""
        return np.asarray(np.einsum("npu,nu->np", self.weights[plant], power) - self.limits[plant])

    def fed_by(self, plant: Ints, pools: Bools) -> Bools:
        """Which units draw on any of the chosen pools."""
        return np.asarray(np.einsum("np,npu->nu", pools, self.weights[plant]) > 0)
