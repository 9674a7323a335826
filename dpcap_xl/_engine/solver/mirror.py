"""Symmetry about the centreline, by which one solution serves two points."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.solver.fleet import Actuator, Plant
from dpcap_xl._engine.solver.problem import NOWHERE, Allocation
from dpcap_xl._engine.solver.reach import Reach

FLIP: Floats = np.array([1.0, -1.0, -1.0])  # turns (Fx, Fy, Mz) into its image


@dataclass(frozen=True)
class Mirror:
    """The image of each unit, way and plant. That of a plant that has none is NOWHERE."""

    unit: Ints
    way: Ints
    plant: Ints

    def allocation(self, allocation: Allocation) -> Allocation:
        """The image of an allocation. Subtracting from zero leaves no −0.0."""
        return Allocation(
            fx_kn=allocation.fx_kn[:, self.unit],
            fy_kn=0.0 - allocation.fy_kn[:, self.unit],
            share=allocation.share[:, self.unit],
            power_kw=allocation.power_kw[:, self.unit],
            rudder_deg=0.0 - allocation.rudder_deg[:, self.unit],
        )


def mirror_of(units: Sequence[Actuator], plants: Sequence[Plant], steady_loads: Floats) -> Mirror:
    """Pair each plant, with the load that always acts on it, with the first that is its image."""
    reversing = [k for k, unit in enumerate(units) if unit.astern]
    images = [replace(unit, y_m=-unit.y_m) for unit in units]
    if len(set(units)) < len(units) or set(images) != set(units):
        way = np.arange(len(units) + len(reversing))
        return Mirror(way[: len(units)], way, np.full(len(plants), NOWHERE))
    unit = np.array([units.index(image) for image in images])
    way = np.array([*unit, *(len(units) + reversing.index(unit[k]) for k in reversing)])
    outline = cache(_outline)

    def key(plant: Plant, load: Floats, side: int) -> tuple[object, ...]:
        """All that sets a plant's limits, as it is (side 1) or in the mirror (side −1)."""
        ways = way if side < 0 else np.arange(len(way))
        order = ways[: len(units)]
        pools = zip(plant.pool_weights, plant.pool_limits_kw, strict=True)
        return (
            tuple(outline(plant.reaches[k], side) for k in order),
            tuple(plant.max_shares[k] for k in ways),
            tuple(sorted((tuple(weights[k] for k in order), kw) for weights, kw in pools)),
            tuple(load * FLIP if side < 0 else load),
        )

    first: dict[tuple[object, ...], int] = {}
    for k, pair in enumerate(zip(plants, steady_loads, strict=True)):
        first.setdefault(key(*pair, 1), k)
    found = [first.get(key(*pair, -1), NOWHERE) for pair in zip(plants, steady_loads, strict=True)]
    return Mirror(unit, way, np.array(found))


def _outline(reach: Reach, side: int) -> bytes:
    """What is equal for two reaches that have the same strokes, in whatever order.

    Rounding may tell equal reaches apart, which costs only time.
    """
    fx_kn, fy_kn = reach.force_kn.T
    is_end = ~(reach.linked & np.roll(reach.linked, 1))
    rudder_deg = np.nan_to_num(reach.rudder_deg)
    table = np.array([fx_kn, side * fy_kn, side * rudder_deg, reach.min_share, is_end])
    table = table.round(4) + 0.0
    return table[:, np.lexsort(table)].tobytes()
