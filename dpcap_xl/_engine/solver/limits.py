"""The questions that the solver answers."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.solver.branching import whole_boxes
from dpcap_xl._engine.solver.problem import Allocation, Fleet, Path, Points
from dpcap_xl._engine.solver.search import BATCH, NOWHERE, force_at, highest, least_power
from dpcap_xl._engine.solver.simplex import Tableau, balance

MOST_GAPS = 3
_PROBES_PER_SPAN = 6
_GAP_BOXES = 60
# Multiples of a load from e^-14 to 1, in steps of 0.005 %.
_MULTIPLES = np.exp(np.linspace(-14.0, 0.0, 280_001))


@dataclass
class Limits(Batch):
    step: Ints  # NOWHERE if the first step does not hold
    gap_step: Ints  # a lower step that minimum thrust does not allow, or NOWHERE
    gaps: Ints  # (points, MOST_GAPS, 2): the first and last step of each gap, or NOWHERE


def find_limits(
    fleet: Fleet, points: Points, path: Path, *, min_thrust: bool
) -> tuple[Limits, Allocation]:
    """The last step of each path before the first that cannot be held, and an allocation at it.

    That limit is found without minimum thrust, then lowered until it holds with it.
    """
    step = np.full(len(points), len(path.basis) - 1)
    allocation = Allocation.stopped(len(points), fleet.units)
    todo = np.arange(len(points))
    while len(todo):
        part = points.take(todo)
        step[todo], found, _ = highest(fleet, part, path, step[todo])
        allocation.put(todo, found)
        failing = _first_failure(fleet, part, path, step[todo], found)
        todo, failing = todo[failing != NOWHERE], failing[failing != NOWHERE]
        step[todo] = failing - 1
    gap_step = np.full(len(points), NOWHERE)
    if min_thrust and fleet.atlas.min_share.any():
        step, allocation, _ = highest(fleet, points, path, step, min_thrust=True)
        point, knot = np.nonzero(path.knots < step[:, None])
        gap_step = _lowest_failing(fleet, points, path, point, path.knots[knot], min_thrust=True)
    gaps = np.full((len(points), MOST_GAPS, 2), NOWHERE)
    if len(some := np.flatnonzero(gap_step != NOWHERE)):
        for side, held in enumerate((np.full(len(some), -1), step[some])):
            failed = gap_step[some]
            while (np.abs(held - failed) > 1).any():
                middle = np.where(np.abs(held - failed) > 1, (held + failed) // 2, failed)
                ok = (
                    highest(fleet, points.take(some), path, middle, bottom=middle, min_thrust=True)[
                        0
                    ]
                    >= 0
                )
                held, failed = np.where(ok, middle, held), np.where(ok, failed, middle)
            gaps[some, 0, side] = failed
    return Limits(step, gap_step, gaps), allocation


def _lowest_failing(
    fleet: Fleet, points: Points, path: Path, point: Ints, step: Ints, *, min_thrust: bool = False
) -> Ints:
    """For each point, the lowest of its listed steps that is shown not to hold, or NOWHERE."""
    held, _, unsure = highest(
        fleet,
        points.take(point),
        path,
        step,
        bottom=step,
        min_thrust=min_thrust,
        max_boxes=_GAP_BOXES if min_thrust else np.inf,
    )
    fails = (held == NOWHERE) & ~unsure
    lowest = np.full(len(points), len(path.basis))
    np.minimum.at(lowest, point[fails], step[fails])
    return np.where(lowest < len(path.basis), lowest, NOWHERE)


def _first_failure(fleet: Fleet, points: Points, path: Path, step: Ints, found: Allocation) -> Ints:
    """A step below `step` that does not hold, or NOWHERE.

    The fans that the allocation uses make a convex set, which holds the whole span between two
    knots if it holds both. Only the other spans need the full search.
    """
    missed = np.zeros((len(points), len(path.knots) + 1), dtype=bool)
    boxes = whole_boxes(fleet, points)
    boxes.low, boxes.high = fleet.atlas.fan(fleet.reach[points.plant], found.vertex)
    walkers = np.flatnonzero(step > 0)
    knots = np.append(path.knots, len(path.basis))

    def climb(t: Tableau, index: Ints, held: Bools, *_: Floats) -> Bools:
        point = batch.point[t.box[index]]
        knot = np.searchsorted(knots, t.step[index])
        missed[point, knot] = ~held
        again: Bools = knots[knot + 1] < step[point]
        upper = knots[knot[again] + 1]
        t.aim(index[again], upper, force_at(fleet, path, points.terms[point[again]], upper))
        return again

    for start in range(0, len(walkers), BATCH):
        batch = boxes.take(walkers[start : start + BATCH])
        calm = np.zeros(len(batch), dtype=np.int64)
        force = force_at(fleet, path, points.terms[batch.point], calm)
        balance(fleet, Tableau.start(fleet, points, batch, calm, force), climb)

    point, span = np.nonzero((missed[:, :-1] | missed[:, 1:]) & (path.knots < step[:, None]))
    low, high = knots[span], np.minimum(knots[span + 1], step[point])
    probes = low[:, None] + (high - low)[:, None] * np.arange(_PROBES_PER_SPAN) // _PROBES_PER_SPAN
    return _lowest_failing(fleet, points, path, np.repeat(point, _PROBES_PER_SPAN), probes.ravel())


def holds(fleet: Fleet, points: Points) -> Bools:
    """Whether each point's single load can be balanced, minimum thrust aside."""
    first = np.zeros(len(points), dtype=np.int64)
    return np.asarray(highest(fleet, points, Path(np.ones((1, 1))), first)[0] == 0)


def largest_multiple(fleet: Fleet, points: Points) -> tuple[Floats, Allocation]:
    """The largest multiple of each point's single load that can be balanced, minimum thrust
    aside, with its allocation of least power. A zero load gives infinity."""
    size = np.abs(points.terms[:, 0] / fleet.load_scale).max(axis=1)
    ceiling = 1.01 * points.gain.sum(axis=1) / np.where(size > 0, size, 1.0)
    scaled = Points(points.plant, points.gain, points.terms * ceiling[:, None, None])
    path = Path(np.append(0.0, _MULTIPLES)[:, None])
    step, allocation, _ = highest(fleet, scaled, path, np.full(len(points), len(_MULTIPLES)))
    least_power(fleet, scaled, path, step, allocation, min_thrust=False)
    return np.where(size > 0, path.basis[step, 0] * ceiling, np.inf), allocation
