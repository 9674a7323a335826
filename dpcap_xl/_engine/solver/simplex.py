"""The revised simplex method with column generation, on many small programs in lockstep."""

from collections.abc import Callable

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.solver import highs
from dpcap_xl._engine.solver.fleet import Fleet
from dpcap_xl._engine.solver.pricing import Prices
from dpcap_xl._engine.solver.problem import Problem
from dpcap_xl._engine.solver.tableau import (
    ALLOWED,
    ARTIFICIAL,
    FIRST_UNIT_ROW,
    LOAD_ROW,
    PINNED,
    Tableau,
    row_count,
)

FEASIBLE = 1e-9  # a load is held once the artificial columns weigh no more than this
_LEAST_PIVOT = 1e-9
_POWER_GAP = 2e-7
_PIVOTS_PER_ROW = 60

# Given a tableau, its prices, the programs that have just been decided and whether each holds its
# load, aims some of them at another step, and says which.
Retarget = Callable[[Tableau, Prices, Ints, Bools], Bools]


def batch_size(fleet: Fleet) -> int:
    """How many programs to pivot together: enough to hide Python, few enough to stay in cache."""
    return int(np.clip(300_000 // row_count(fleet) ** 2, 250, 2500))


def balance(
    problem: Problem, whole: Tableau, retarget: Retarget | None = None, depth: float = 0.0
) -> tuple[Bools, Bools]:
    """Which programs hold the load that they are last aimed at, and which stay undecided.

    A load counts as cut off once the cut is `depth` of the shortfall. A deeper cut takes more
    pivots, and says more about where to aim next.
    """
    holds = np.zeros(len(whole), dtype=bool)

    def judge(tableau: Tableau, prices: Prices, is_open: Bools) -> tuple[Bools, Bools]:
        reached = prices.objective <= FEASIBLE
        cut = prices.asked - prices.bound > np.maximum(depth * prices.objective, FEASIBLE)
        decided = is_open & (reached | cut | (prices.saving <= 0.01 * FEASIBLE))
        index = np.flatnonzero(decided)
        holds[tableau.box[index]] = reached[index]
        if retarget is None or not len(index):
            return decided, decided
        done = decided.copy()
        done[index] = ~retarget(tableau, prices, index, reached[index])
        return done, decided

    undecided = _iterate(problem, whole, judge, 0.0)
    for k in np.flatnonzero(undecided | (holds & ~whole.is_accurate())):
        one = whole.take(np.array([k]))
        is_done = highs.settle(problem, one, judge)
        undecided[k] = not is_done or (holds[k] and not one.is_accurate()[0])
        whole.put(np.array([k]), one)
    return holds & ~undecided, undecided


def economise(problem: Problem, whole: Tableau, cutoff: Floats) -> Floats:
    """From balanced tableaus, reach the least power, or prove that it is above the cutoff.

    Returns a lower bound on the power. Under the cutoff it is tight, unless the method stalled.
    """
    whole.box = np.arange(len(whole))
    whole.basis.state[whole.basis.state == ARTIFICIAL] = PINNED
    whole.value[whole.basis.state == PINNED] = 0.0
    whole.cost[:] = whole.basis.power * (whole.basis.state == ALLOWED)
    least = np.zeros(len(whole))

    def judge(tableau: Tableau, prices: Prices, is_open: Bools) -> tuple[Bools, Bools]:
        least[tableau.box] = bound = np.where(
            is_open, np.maximum(least[tableau.box], prices.asked - prices.bound), least[tableau.box]
        )
        # Near a limit the prices are steep, so a wider gap in power fixes the forces as closely.
        steepness = np.minimum(np.maximum(prices.asked, prices.objective), 100 * prices.objective)
        gap = _POWER_GAP * steepness + 1e-11
        done = (prices.objective - bound <= gap) | (prices.saving <= 0.05 * gap)
        done |= bound >= cutoff[tableau.box]
        return done, done

    _iterate(problem, whole, judge, 1.0)
    return least


def _iterate(problem: Problem, whole: Tableau, judge: highs.Judge, power_cost: float) -> Bools:
    """Pivot until the judge is done with every program. Returns those that ran out of pivots."""
    tableau, index = whole, np.arange(len(whole))
    is_open = np.ones(len(whole), dtype=bool)
    for _ in range(_PIVOTS_PER_ROW * row_count(problem.fleet)):
        problem.pulse()
        dual = (tableau.cost[:, None] @ tableau.inverse)[:, 0]
        prices = Prices(problem.fleet, tableau, dual, power_cost)
        done, waiting = judge(tableau, prices, is_open)
        is_open &= ~done
        remaining = np.count_nonzero(is_open)
        if not remaining:
            break
        _pivot(problem.fleet, tableau, prices, is_open & ~waiting, power_cost)
        # Programs that are done are dropped once they have piled up.
        if remaining <= 0.8 * len(tableau) - 8:
            closed, kept = np.flatnonzero(~is_open), np.flatnonzero(is_open)
            if tableau is not whole:
                whole.put(index[closed], tableau.take(closed))
            tableau, index, is_open = tableau.take(kept), index[kept], is_open[kept]
    if tableau is not whole:
        whole.put(index, tableau)
    stalled = np.zeros(len(whole), dtype=bool)
    stalled[index[is_open]] = True
    return stalled


def _pivot(
    fleet: Fleet, tableau: Tableau, prices: Prices, moving: Bools, power_cost: float
) -> None:
    """Bring the best candidate into the basis of each program that is moving.

    Arrays are indexed as flat ones, with `take` and `put`, which is much the quickest way.
    """
    (count, rows), basis, ways = tableau.value.shape, tableau.basis, len(fleet.unit_of_way)
    every, first_pool_row = np.arange(count), FIRST_UNIT_ROW + fleet.units
    way_rows, pool_rows = FIRST_UNIT_ROW + fleet.unit_of_way, np.arange(first_pool_row, rows)
    home = np.concatenate([np.array([LOAD_ROW]), way_rows, pool_rows])[prices.entering]
    is_way = (prices.entering >= 1) & (prices.entering <= ways)
    way = (prices.entering - 1) * is_way
    chosen = every * ways + way
    share, power = prices.share.take(chosen) * is_way, prices.power.take(chosen) * is_way
    gain = tableau.gain.take(chosen)
    fx, fy = prices.fx.take(chosen) * share * gain, prices.fy.take(chosen) * share * gain
    column = np.zeros((count, rows))
    column[:, 0], column[:, 1], column[:, 2] = fx, fy, fy * fleet.x[way] - fx * fleet.y[way]
    loads = np.flatnonzero(home == LOAD_ROW)
    column[loads, :LOAD_ROW] = -tableau.force[loads]
    column[:, first_pool_row:] = tableau.weights[every, :, way] * power[:, None]
    column.put(every * rows + home, 1.0)

    # The first column whose weight reaches zero leaves; of those already there, the largest pivot.
    # A pinned column leaves whichever way it would move.
    change = (tableau.inverse @ column[..., None])[..., 0]
    pinned, size = np.flatnonzero(basis.state == PINNED), change.copy()
    size.put(pinned, np.abs(change.take(pinned)))
    size *= size > _LEAST_PIVOT
    leaving = every * rows + (size / (tableau.value + 1e-11)).argmax(axis=1)
    moving = moving & (size.take(leaving) > 0)
    pivot = np.where(moving, change.take(leaving), np.inf)
    row = tableau.inverse.reshape(-1, rows).take(leaving, axis=0) / pivot[:, None]
    weight = tableau.value.take(leaving) / pivot
    change.put(leaving, change.take(leaving) - 1.0)
    tableau.inverse -= np.einsum("ni,nj->nij", change, row)
    tableau.value -= change * weight[:, None]
    np.maximum(tableau.value, 0.0, out=tableau.value)

    moved = np.flatnonzero(moving)
    at = leaving[moved]
    basis.state.put(at, ALLOWED)
    tableau.value.put(pinned[basis.state.take(pinned) == PINNED], 0.0)
    basis.force.put(3 * at[:, None] + np.arange(3), column[moved, :LOAD_ROW])
    for array, entering in (
        (tableau.cost, power * power_cost),
        (basis.home, home),
        (basis.power, power),
        (basis.way, way),
        (basis.vertex, prices.vertex.take(chosen)),
        (basis.share, share),
        (basis.gain, gain),
    ):
        array.put(at, entering[moved])
