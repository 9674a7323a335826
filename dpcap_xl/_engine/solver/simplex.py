"""The revised simplex method with column generation, on many small problems in lockstep.

Each problem is the convex relaxation of one box. Its rows are the three balances, one row that
asks for the whole load, one row per unit (its columns' weights add up to 1) and one per pool.
A unit's column is one way to run it: a vertex of its reach and a share of full thrust. The best
such column for any prices is known in closed form, so no polygon is ever written out.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.solver.problem import Fleet, Points

# Owners of basic columns other than a unit's.
SPARE_POWER, LOAD, ARTIFICIAL, PINNED = -1, -2, -3, -4
WHOLE_ROW, FIRST_UNIT_ROW = 3, 4

_FEASIBLE = 1e-9
_PIVOT = 1e-9
_POWER_GAP = 2e-7
_PIVOTS_PER_ROW = 400


class SolverError(ArithmeticError):
    """The simplex method did not converge."""


@dataclass
class Boxes(Batch):
    """Ranges of vertices and of shares, each (boxes, units), for a point."""

    point: Ints
    low: Ints
    high: Ints
    low_share: Floats
    high_share: Floats


@dataclass
class Tableau(Batch):
    box: Ints
    step: Ints  # where on its path the point is aimed
    force: Floats  # what the units must give there
    gain: Floats
    hulls: Floats
    low_share: Floats
    high_share: Floats
    weights: Floats
    limits: Floats
    inverse: Floats  # of the basis; the arrays below describe the basic columns
    value: Floats
    cost: Floats
    owner: Ints
    vertex: Ints
    share: Floats

    @classmethod
    def start(
        cls, fleet: Fleet, points: Points, boxes: Boxes, step: Ints, force: Floats
    ) -> "Tableau":
        """All units stopped. Stopping is artificial for a unit that its box keeps running."""
        count, units = boxes.low.shape
        plant = points.plant[boxes.point]
        rows = FIRST_UNIT_ROW + units + fleet.pools
        unit_rows = slice(FIRST_UNIT_ROW, FIRST_UNIT_ROW + units)
        owner = np.full((count, rows), SPARE_POWER)
        owner[:, :WHOLE_ROW], owner[:, WHOLE_ROW] = PINNED, ARTIFICIAL
        owner[:, unit_rows] = np.where(boxes.low_share > 0, ARTIFICIAL, np.arange(units))
        return cls(
            box=np.arange(count),
            step=step.copy(),
            force=force.copy(),
            gain=points.gain[boxes.point],
            hulls=fleet.atlas.hulls(boxes.low, boxes.high),
            low_share=boxes.low_share.copy(),
            high_share=boxes.high_share.copy(),
            weights=fleet.weights[plant],
            limits=fleet.limits[plant],
            inverse=np.tile(np.eye(rows), (count, 1, 1)),
            value=np.hstack(
                [np.zeros((count, 3)), np.ones((count, 1 + units)), fleet.limits[plant]]
            ),
            cost=(owner == ARTIFICIAL).astype(float),
            owner=owner,
            vertex=np.zeros((count, rows), dtype=np.int64),
            share=np.zeros((count, rows)),
        )

    def aim(self, index: Ints, step: Ints, force: Floats) -> None:
        """Ask for another load. The old one's column becomes artificial."""
        self.step[index], self.force[index] = step, force
        item, row = np.nonzero(self.owner[index] == LOAD)
        self.owner[index[item], row] = ARTIFICIAL
        self.cost[index[item], row] = 1.0


class _Prices:
    """The dual values, and each unit's best column at them."""

    def __init__(self, fleet: Fleet, t: Tableau, power_cost: float) -> None:
        self.dual = np.einsum("ni,nij->nj", t.cost, t.inverse)
        self.objective: Floats = np.einsum("ni,ni->n", t.cost, t.value)
        self.normal = self.dual[:, :3]
        pool_dual = self.dual[:, FIRST_UNIT_ROW + fleet.units :]
        pool_price = np.maximum(-pool_dual, 0.0)
        gx = self.dual[:, 0:1] - self.dual[:, 2:3] * fleet.y
        gy = self.dual[:, 1:2] + self.dual[:, 2:3] * fleet.x
        self.vertex = fleet.atlas.support(t.hulls, gx, gy)
        self.fx = fleet.atlas.fx[self.vertex] * t.gain
        self.fy = fleet.atlas.fy[self.vertex] * t.gain
        worth = gx * self.fx + gy * self.fy
        price = np.einsum("nb,nbu->nu", pool_price, t.weights) + power_cost
        self.share = fleet.best_share(worth, price, t.low_share, t.high_share)
        self.power = fleet.power(self.share)
        best = worth * self.share - price * self.power
        # Whatever the units can do in this box has normal·force − power_cost·power ≤ bound.
        self.bound: Floats = np.einsum("nu->n", best) + np.einsum("nb,nb->n", pool_price, t.limits)
        self.asked: Floats = np.einsum("nk,nk->n", self.normal, t.force)
        # What each candidate would save: the load, the units, and spare power, which goes first.
        saving = self.dual[:, WHOLE_ROW:].copy()
        saving[:, 0] -= self.asked
        saving[:, 1 : 1 + fleet.units] += best
        saving[:, 1 + fleet.units :] = np.where(pool_dual > 1e-9, 1e30, 0.0)
        self.entering = saving.argmax(axis=1)
        self.saving: Floats = saving[np.arange(len(saving)), self.entering]


def _pivot(fleet: Fleet, t: Tableau, prices: _Prices, moving: Bools, power_cost: float) -> None:
    every = np.arange(len(t))
    entering = prices.entering
    is_unit = (entering >= 1) & (entering <= fleet.units)
    unit = np.where(is_unit, entering - 1, 0)
    share = prices.share[every, unit] * is_unit
    power = prices.power[every, unit] * is_unit
    fx, fy = prices.fx[every, unit] * share, prices.fy[every, unit] * share
    column = np.zeros(t.value.shape)
    column[:, 0], column[:, 1], column[:, 2] = fx, fy, fy * fleet.x[unit] - fx * fleet.y[unit]
    column[:, :3] -= t.force * (entering == 0)[:, None]
    column[:, FIRST_UNIT_ROW + fleet.units :] = t.weights[every, :, unit] * power[:, None]
    column[every, WHOLE_ROW + entering] = 1.0

    change = np.einsum("nij,nj->ni", t.inverse, column)
    size = np.where(t.owner == PINNED, np.abs(change), change)
    # The first column to reach zero leaves; among those already there, the largest pivot.
    leaving = ((size > _PIVOT) * size / (t.value + 1e-11)).argmax(axis=1)
    moving = moving & (size[every, leaving] > _PIVOT)
    pivot = np.where(moving, change[every, leaving], np.inf)
    row = t.inverse[every, leaving] / pivot[:, None]
    step = t.value[every, leaving] / pivot
    change[every, leaving] -= 1.0
    t.inverse -= np.einsum("ni,nj->nij", change, row)
    t.value -= change * step[:, None]
    np.maximum(t.value, 0.0, out=t.value)

    moved = np.flatnonzero(moving)
    at = moved, leaving[moved]
    t.owner[at] = np.where(is_unit, unit, np.where(entering == 0, LOAD, SPARE_POWER))[moved]
    t.cost[at] = power[moved] * power_cost
    t.vertex[at] = prices.vertex[moved, unit[moved]]
    t.share[at] = share[moved]
    t.value[t.owner == PINNED] = 0.0


# Given the tableau, the prices and which problems are open, says which are done, and which wait.
_Judge = Callable[[Tableau, _Prices, Bools], tuple[Bools, Bools]]


def _iterate(fleet: Fleet, whole: Tableau, judge: _Judge, power_cost: float) -> None:
    """Pivot until `judge` has closed every problem, dropping closed ones as they pile up."""
    t, index = whole, np.arange(len(whole))
    is_open = np.ones(len(t), dtype=bool)
    for _ in range(_PIVOTS_PER_ROW * whole.value.shape[1]):
        prices = _Prices(fleet, t, power_cost)
        done, waiting = judge(t, prices, is_open)
        is_open &= ~done
        remaining = np.count_nonzero(is_open)
        if remaining:
            _pivot(fleet, t, prices, is_open & ~waiting, power_cost)
        if remaining <= 0.8 * len(t) - 8 or not remaining:
            whole.put(index[~is_open], t.take(~is_open))
            if not remaining:
                return
            t, index, is_open = t.take(is_open), index[is_open], is_open[is_open]
    raise SolverError


# Given the tableau, the problems just settled, whether each holds its load, and for those that do
# not a plane (normal, bound) that cuts it off: aims some elsewhere, and says which.
Retarget = Callable[[Tableau, Ints, Bools, Floats, Floats], Bools]


def balance(
    fleet: Fleet, whole: Tableau, retarget: Retarget | None = None, depth: float = 0.0
) -> Bools:
    """Find which boxes can give the force that they are last aimed at.

    A load counts as cut off once the cut is `depth` of the shortfall: a deeper cut takes more
    pivots, and says more about where to aim next.
    """
    holds = np.zeros(len(whole), dtype=bool)

    def judge(t: Tableau, prices: _Prices, is_open: Bools) -> tuple[Bools, Bools]:
        reached = prices.objective <= _FEASIBLE
        cut = prices.asked - prices.bound > np.maximum(depth * prices.objective, _FEASIBLE)
        settled = is_open & (reached | cut | (prices.saving <= 0.01 * _FEASIBLE))
        index = np.flatnonzero(settled)
        holds[t.box[index]] = reached[index]
        if retarget is None or not len(index):
            return settled, settled
        bound = np.minimum(prices.bound, prices.asked)[index]
        done = settled.copy()
        done[index] = ~retarget(t, index, reached[index], prices.normal[index], bound)
        return done, settled

    _iterate(fleet, whole, judge, 0.0)
    return holds


def economise(fleet: Fleet, whole: Tableau, cutoff: Floats) -> Floats:
    """From balanced tableaus, reach the least power, or prove that it is above the cutoff.

    Returns a lower bound on the power, which is tight wherever it is under the cutoff.
    """
    count = len(whole)
    whole.box = np.arange(count)
    whole.owner[whole.owner == ARTIFICIAL] = PINNED
    whole.value[whole.owner == PINNED] = 0.0
    whole.cost[:] = 0.0
    for unit in range(fleet.units):
        item, row = np.nonzero(whole.owner == unit)
        shares = np.repeat(whole.share[item, row, None], fleet.units, axis=1)
        whole.cost[item, row] = fleet.power(shares)[:, unit]
    least = np.zeros(count)

    def judge(t: Tableau, prices: _Prices, is_open: Bools) -> tuple[Bools, Bools]:
        least[t.box] = bound = np.maximum(least[t.box], prices.asked - prices.bound)
        gap = _POWER_GAP * prices.objective + 1e-11
        done = (prices.objective - bound <= gap) | (prices.saving <= 0.05 * gap)
        done |= bound >= cutoff[t.box]
        return done, done

    _iterate(fleet, whole, judge, 1.0)
    return least
