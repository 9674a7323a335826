"""Where to aim next, once a plane has cut off the load at one step of the path."""

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.solver.pricing import Prices
from dpcap_xl._engine.solver.problem import Problem
from dpcap_xl._engine.solver.tableau import Tableau

_SAMPLES = np.linspace(0, 1, 18)
# Where the gains are sampled, from the crossing at the present gains up to the present step.
_FADING_SAMPLES = np.array([0, 1 / 64, 1 / 16, 1 / 4, 1 / 2, 3 / 4])
_LEAST_BRACKET = 4  # steps


def next_step(problem: Problem, tableau: Tableau, prices: Prices, index: Ints, floor: Ints) -> Ints:
    """For some programs, a lower step above which their planes cut off all, or the floor."""
    point, step = tableau.point[index], tableau.step[index]
    normal = prices.normal[index] / problem.fleet.load_scale
    slope = -np.einsum("njk,nk->nj", problem.points.terms[point], normal)
    bound = np.minimum(prices.bound, prices.asked)[index]
    lower = crossing(problem.path, slope, bound, floor, step)
    if problem.fading is None:
        return lower

    # Lower on the path the units give more, so the plane moves out and the true crossing lies
    # above `lower`. Samples bracket it, and the furthest plane of the bracket is safe all over it.
    count, aim, rest = len(_FADING_SAMPLES), np.empty_like(lower), np.arange(len(index))
    while len(rest):
        every = np.arange(len(rest))
        samples = lower[:, None] + ((step - lower)[:, None] * _FADING_SAMPLES).astype(np.int64)
        on_path = np.maximum(samples, 0)
        gain = problem.gain(np.repeat(point[rest], count), on_path.ravel())
        bounds = prices.bound_with(tableau, np.repeat(index[rest], count), gain).reshape(-1, count)
        is_inside = np.einsum("nsj,nj->ns", problem.path[on_path], slope[rest]) <= bounds
        is_inside |= samples == lower[:, None]
        last = count - 1 - is_inside[:, ::-1].argmax(axis=1)
        samples, bounds = np.column_stack([samples, step]), np.column_stack([bounds, bound[rest]])
        low, high = samples[every, last], samples[every, last + 1]
        furthest = np.maximum(bounds[every, last], bounds[every, last + 1])
        aim[rest] = crossing(problem.path, slope[rest], furthest, low, high)

        # Where thrust fades faster than the load grows, the furthest plane of the top bracket cuts
        # off almost nothing, and the descent would creep. That bracket is then sampled in its turn.
        creeps = (high == step) & (high - low > _LEAST_BRACKET) & (2 * aim[rest] > low + high)
        rest, lower, step = rest[creeps], low[creeps], step[creeps]
    return aim


def crossing(path: Floats, slope: Floats, bound: Floats, floor: Ints, ceiling: Ints) -> Ints:
    """A step between floor and ceiling above which path·slope > bound, or the floor if all are so.

    It is the highest step with path·slope ≤ bound if that is near the ceiling. Further down it may
    be too high by a twentieth of the way, which the next plane makes good.
    """
    every = np.arange(len(floor))

    def bracket(low: Ints, samples: Ints, high: Ints) -> tuple[Ints, Ints]:
        """The highest sample that is inside the plane, or `low`, and the next above it."""
        is_inside = (path.take(samples, axis=0) @ slope[..., None])[..., 0] <= bound[:, None]
        last = (samples.shape[1] - is_inside[:, ::-1].argmax(axis=1)) * is_inside.any(axis=1)
        edges = np.column_stack([low, samples, high])
        return edges[every, last], edges[every, last + 1]

    furthest = np.maximum(ceiling - 1 - floor, 1)[:, None]
    distances = (furthest ** _SAMPLES[::-1] + 0.5).astype(np.int64)
    low, high = bracket(floor, ceiling[:, None] - distances, ceiling)
    even = low[:, None] + ((high - 1 - low)[:, None] * _SAMPLES).astype(np.int64)
    return np.maximum(bracket(low, even, high)[1] - 1, floor)
