"""Boxes: for each unit, a range of its vertices and a range of its shares."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.solver.problem import Allocation, Problem

# A unit with a least thrust is given about this many vertices to either side: 24° or 3°. A wide
# window takes a share a tenth above the least, for which an exhausted pool has no power.
_WIDE_WINDOW, _NARROW_WINDOW = 192, 24
_EXHAUSTED = 0.97


@dataclass
class Boxes(Batch):
    """The ranges are (boxes, units). Each box belongs to one point of a problem."""

    point: Ints
    low: Ints
    high: Ints
    low_share: Floats
    high_share: Floats


def whole_boxes(problem: Problem) -> Boxes:
    """For each point, the box of all that its units can do."""
    atlas, reach = problem.fleet.atlas, problem.fleet.reach[problem.points.plant]
    shares = np.zeros(reach.shape), np.ones(reach.shape)
    return Boxes(np.arange(len(problem)), atlas.first[reach], atlas.last[reach], *shares)


def least_shares(problem: Problem, point: Ints, vertex: Ints) -> Floats:
    """The least share at which each unit may run at that vertex."""
    return problem.fleet.atlas.min_share[vertex] * problem.points.least_scale[point, None]


def vertices_of(problem: Problem, point: Ints, allocation: Allocation) -> Ints:
    """The vertex of its reach at which each unit of an allocation runs."""
    reach = problem.fleet.reach[problem.points.plant[point]]
    return problem.fleet.atlas.locate(reach, allocation.fx_kn, allocation.fy_kn).vertex


def fan_boxes(problem: Problem, point: Ints, allocation: Allocation) -> Boxes:
    """A box close to each allocation, in which every mixture is a force that its unit can give.

    Each unit keeps to the fan that it is in. A unit with a least thrust is stopped if it gives
    less than half of that. Otherwise it keeps to a window of its fan, at shares so high that no
    mixture falls below the least thrust.
    """
    atlas, reach = problem.fleet.atlas, problem.fleet.reach[problem.points.plant[point]]
    vertex = vertices_of(problem, point, allocation)
    least = least_shares(problem, point, vertex)
    low, high = atlas.fan(vertex)
    is_whole = atlas.is_convex[reach] & (least == 0)
    low = np.where(is_whole, atlas.first[reach], low)
    high = np.where(is_whole, atlas.last[reach], high)
    low_share, high_share = np.zeros(least.shape), np.ones(least.shape)
    if least.any():
        is_running = (least > 0) & (allocation.share >= least / 2)
        is_narrow = (allocation.share < 1.15 * least) & _is_short(problem, point, allocation)
        window = np.where(is_narrow, _NARROW_WINDOW, _WIDE_WINDOW)
        # Windows that end at round numbers keep the number of different hulls small.
        grid = window // 3
        middle = (vertex + grid // 2) // grid * grid
        low = np.where(is_running, np.maximum(low, middle - window), low)
        high = np.where(is_running, np.minimum(high, middle + window), high)
        low_share[is_running] = least[is_running] / atlas.chord_share(
            reach[is_running], low[is_running], high[is_running]
        )
        high_share[(least > 0) & ~is_running] = 0.0
    return Boxes(point, low, high, low_share, high_share)


def _is_short(problem: Problem, point: Ints, allocation: Allocation) -> Bools:
    """Which units are fed by a pool that the allocation all but exhausts."""
    fleet, plant = problem.fleet, problem.points.plant[point]
    power = allocation.power_kw / fleet.laws.scale_kw
    return fleet.fed_by(plant, fleet.overdraft(plant, power / _EXHAUSTED) > 0)


def convex_boxes(problem: Problem, point: Ints, allocation: Allocation) -> Boxes:
    """The same as `fan_boxes`, but each unit also keeps between two humps of its power curve."""
    fleet, boxes = problem.fleet, fan_boxes(problem, point, allocation)
    if fleet.laws.has_humps:
        way = fleet.way_at(problem.points.plant[point], vertices_of(problem, point, allocation))
        share = np.clip(allocation.share, boxes.low_share, boxes.high_share)
        low_share, high_share = fleet.laws.convex_range(way, share)
        boxes.low_share = np.maximum(boxes.low_share, low_share)
        boxes.high_share = np.minimum(boxes.high_share, high_share)
    return boxes
