"""Where to aim next, once a plane has cut off the load at one step of the path."""

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.solver.pricing import Prices
from dpcap_xl._engine.solver.problem import Problem
from dpcap_xl._engine.solver.tableau import Tableau

_SAMPLES = np.arange(1, 33) / 32
# Where the gains are sampled, from the crossing at the present gains up to the present step.
_FADING_SAMPLES = np.array([0, 1 / 64, 1 / 16, 1 / 4, 1 / 2, 3 / 4])


def next_step(problem: Problem, tableau: Tableau, prices: Prices, index: Ints, floor: Ints) -> Ints:
    """For some programs, the highest lower step that their planes do not cut off, or the floor."""
    point, step = tableau.point[index], tableau.step[index]
    normal = prices.normal[index] / problem.fleet.load_scale
    slope = -np.einsum("njk,nk->nj", problem.points.terms[point], normal)
    bound = np.minimum(prices.bound, prices.asked)[index]
    lower = crossing(problem.path, slope, bound, floor, step)
    if problem.fading is None:
        return lower

    # Lower on the path the units give more, so the plane moves out and the true crossing lies
    # above `lower`. Samples bracket it, and the furthest plane of the bracket is safe all over it.
    count, every = len(_FADING_SAMPLES), np.arange(len(index))
    samples = lower[:, None] + ((step - lower)[:, None] * _FADING_SAMPLES).astype(np.int64)
    on_path = np.maximum(samples, 0)
    gain = problem.gain(np.repeat(point, count), on_path.ravel())
    bounds = prices.bound_with(tableau, np.repeat(index, count), gain).reshape(-1, count)
    is_inside = np.einsum("nsj,nj->ns", problem.path[on_path], slope) <= bounds
    is_inside |= samples == lower[:, None]
    last = count - 1 - is_inside[:, ::-1].argmax(axis=1)
    samples, bounds = np.column_stack([samples, step]), np.column_stack([bounds, bound])
    furthest = np.maximum(bounds[every, last], bounds[every, last + 1])
    return crossing(problem.path, slope, furthest, samples[every, last], samples[every, last + 1])


def crossing(path: Floats, slope: Floats, bound: Floats, floor: Ints, ceiling: Ints) -> Ints:
    """The highest step strictly between floor and ceiling with path·slope ≤ bound, or the floor."""
    low, high = floor.copy(), ceiling.copy()
    while len(wide := np.flatnonzero(high - low > 1)):
        start, end, every = low[wide, None], high[wide, None], np.arange(len(wide))
        samples = start + np.ceil((end - 1 - start) * _SAMPLES).astype(np.int64)
        asked = path.take(samples, axis=0) @ slope[wide, :, None]
        is_inside = asked[..., 0] <= bound[wide, None]
        last = (len(_SAMPLES) - is_inside[:, ::-1].argmax(axis=1)) * is_inside.any(axis=1)
        edges = np.hstack([start, samples, end])
        low[wide], high[wide] = edges[every, last], edges[every, last + 1]
    return low
