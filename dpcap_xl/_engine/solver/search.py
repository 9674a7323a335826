"""Branch and bound over boxes: the highest step that holds, and the least power at it."""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.solver.branching import realise, whole_boxes
from dpcap_xl._engine.solver.problem import Allocation, Fleet, Path, Points
from dpcap_xl._engine.solver.simplex import Boxes, Tableau, balance, economise

NOWHERE = -1
BATCH = 1500  # problems pivoted together: enough to hide Python, few enough to stay in cache
_CUT_DEPTH = 0.5
_POWER_TIE = 1e-5
# The least power only chooses among allocations that all hold, so its search may be cut short.
_POWER_BOXES = 400
_SAMPLES = np.arange(1, 33) / 32


def force_at(fleet: Fleet, path: Path, terms: Floats, step: Ints) -> Floats:
    """What the units must give, in the fleet's scale."""
    return np.asarray(-np.einsum("nj,njk->nk", path.basis[step], terms) / fleet.load_scale)


@dataclass
class _Queue(Batch):
    bound: Floats  # nothing in the box scores lower
    depth: Floats


# Relaxes boxes, given their bounds and the scores to beat. Returns new bounds and the tableaus.
_Relax = Callable[[Boxes, Floats, Floats], tuple[Floats, Tableau]]


def _branch_and_bound(
    fleet: Fleet,
    points: Points,
    relax: _Relax,
    bound: Floats,
    score: Floats,
    best: Allocation,
    *,
    min_thrust: bool,
    tie: float = 0.0,
    max_boxes: float = np.inf,
) -> Bools:
    """Lower `score` and update `best`, in place. Returns which searches were cut short.

    The order of a point's boxes depends on that point alone, so batching never changes a result.
    """
    boxes, queue = whole_boxes(fleet, points), _Queue(bound, np.zeros(len(points)))
    spent = np.zeros(len(points), dtype=np.int64)
    cut_short = np.zeros(len(points), dtype=bool)
    while True:
        cutoff = score * (1 - tie)
        alive = queue.bound < cutoff[boxes.point]
        cut_short[boxes.point[alive & (spent[boxes.point] >= max_boxes)]] = True
        order = np.lexsort((-queue.depth, queue.bound, boxes.point))
        order = order[(alive & ~cut_short[boxes.point])[order]]
        if not len(order):
            return cut_short
        point = boxes.point[order]
        # Hard points take more boxes a round, so that they do not drag out the rounds.
        now = np.arange(len(point)) - np.searchsorted(point, point) <= spent[point] // 3
        spent += np.bincount(point[now], minlength=len(points))
        all_boxes, all_queues = [boxes.take(order[~now])], [queue.take(order[~now])]
        for start in range(0, np.count_nonzero(now), BATCH):
            index = order[now][start : start + BATCH]
            taken = boxes.take(index)
            found, tableau = relax(taken, queue.bound[index], cutoff[taken.point])
            good = np.flatnonzero(found < cutoff[taken.point])
            taken, found = taken.take(good), found[good]
            outcome = realise(fleet, points, taken, tableau.take(good), min_thrust)
            real = np.flatnonzero(outcome.is_real & (found < score[taken.point]))
            real = real[np.lexsort((found[real], taken.point[real]))]
            real = real[np.unique(taken.point[real], return_index=True)[1]]
            score[taken.point[real]] = found[real]
            best.put(taken.point[real], outcome.allocation.take(real))
            all_boxes.append(outcome.children)
            depth = queue.depth[index][good][outcome.parent] + 1
            all_queues.append(_Queue(found[outcome.parent], depth))
        boxes, queue = Boxes.join(all_boxes), _Queue.join(all_queues)


def _crossing(path: Path, slope: Floats, bound: Floats, floor: Ints, step: Ints) -> Ints:
    """The highest step between floor and step (both left out) with basis·slope ≤ bound, or
    floor."""
    low, high = floor.copy(), step.copy()
    every = np.arange(len(low))
    while (high - low > 1).any():
        samples = low[:, None] + np.ceil((high - 1 - low)[:, None] * _SAMPLES).astype(np.int64)
        inside = np.einsum("nsj,nj->ns", path.basis[samples], slope) <= bound[:, None]
        count = np.where(inside.any(axis=1), len(_SAMPLES) - inside[:, ::-1].argmax(axis=1), 0)
        edges = np.column_stack([low, samples, high])
        low, high = edges[every, count], edges[every, count + 1]
    return low


def highest(
    fleet: Fleet,
    points: Points,
    path: Path,
    top: Ints,
    *,
    bottom: Ints | None = None,
    min_thrust: bool = False,
    max_boxes: float = np.inf,
) -> tuple[Ints, Allocation, Bools]:
    """The highest step in bottom..top that holds, or NOWHERE; an allocation for it; and which
    searches ran out of boxes."""

    def relax(boxes: Boxes, bound: Floats, cutoff: Floats) -> tuple[Floats, Tableau]:
        terms, step, floor = points.terms[boxes.point], (-bound).astype(int), (-cutoff).astype(int)

        def descend(t: Tableau, index: Ints, held: Bools, normal: Floats, reach: Floats) -> Bools:
            again: Bools = ~held & (t.step[index] - floor[t.box[index]] > 1)
            if again.any():
                index = index[again]
                box = t.box[index]
                slope = -np.einsum("njk,nk->nj", terms[box], normal[again] / fleet.load_scale)
                lower = _crossing(path, slope, reach[again], floor[box], t.step[index])
                t.aim(index, lower, force_at(fleet, path, terms[box], lower))
                again[again] = lower > floor[box]
            return again

        tableau = Tableau.start(fleet, points, boxes, step, force_at(fleet, path, terms, step))
        held = balance(
            fleet, tableau, descend, depth=_CUT_DEPTH if (step - floor > 1).any() else 0.0
        )
        return np.where(held, -tableau.step, np.inf), tableau

    floor = np.full(len(points), NOWHERE) if bottom is None else bottom - 1
    score, best = -floor.astype(float), Allocation.stopped(len(points), fleet.units)
    cut_short = _branch_and_bound(
        fleet,
        points,
        relax,
        -top.astype(float),
        score,
        best,
        min_thrust=min_thrust,
        max_boxes=max_boxes,
    )
    return np.where(-score > floor, -score, NOWHERE).astype(np.int64), best, cut_short


def least_power(
    fleet: Fleet, points: Points, path: Path, step: Ints, best: Allocation, *, min_thrust: bool
) -> Bools:
    """Replace `best`, which holds at `step`, by the allocation of least power.

    Returns where the search was cut short: there the power is the least found.
    """
    force = force_at(fleet, path, points.terms, step)

    def relax(boxes: Boxes, _: Floats, cutoff: Floats) -> tuple[Floats, Tableau]:
        tableau = Tableau.start(fleet, points, boxes, step[boxes.point], force[boxes.point])
        held = np.flatnonzero(balance(fleet, tableau))
        found, balanced = np.full(len(boxes), np.inf), tableau.take(held)
        found[held] = economise(fleet, balanced, cutoff[held])
        tableau.put(held, balanced)
        return found, tableau

    # A little above the known power, so that a near tie still ends in a converged allocation.
    score = best.power_kw.sum(axis=1) / fleet.scale_kw * (1 + 3 * _POWER_TIE)
    return _branch_and_bound(
        fleet,
        points,
        relax,
        np.zeros(len(points)),
        score,
        best,
        min_thrust=min_thrust,
        tie=_POWER_TIE,
        max_boxes=_POWER_BOXES,
    )
