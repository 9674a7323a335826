"""The linear program of each box, and the state of the simplex method on it.

Its rows are the three balances, one row that asks for the whole load, one row for each unit (the
weights of the unit's columns add up to 1) and one for each pool. A unit's column is one setting of
it: a vertex of its reach and a share of full thrust. The load has a column too, and so has each
pool's spare power. A column that is not allowed is artificial: the load is held once the simplex
method has brought the weights of all artificial columns to zero.
"""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.solver.boxes import Boxes
from dpcap_xl._engine.solver.fleet import Fleet
from dpcap_xl._engine.solver.power import ShareRange
from dpcap_xl._engine.solver.problem import Problem

LOAD_ROW, FIRST_UNIT_ROW = 3, 4
# A pinned column is an artificial one whose weight is zero and must stay so.
ALLOWED, ARTIFICIAL, PINNED = range(3)

_ROUNDING = 1e-12
_DRIFT = 1e-7  # how far rounding errors may take a row from its right-hand side


def row_count(fleet: Fleet) -> int:
    return FIRST_UNIT_ROW + fleet.units + fleet.pools


@dataclass
class TableauColumns(Batch):
    """Some columns of each program, such as its basis. The arrays are (programs, columns)."""

    home: Ints  # the row in which the column has its 1, which says whose column it is
    state: Ints
    force: Floats  # (programs, columns, 3): the entries in the balances
    power: Floats
    way: Ints
    vertex: Ints
    share: Floats
    gain: Floats  # the way's gain when the column was made

    @classmethod
    def stopped(cls, fleet: Fleet, count: int) -> "TableauColumns":
        """The basis in which no load is balanced, all units stand, and all power is spare."""
        rows = row_count(fleet)
        home = np.tile(np.arange(rows), (count, 1))
        state = np.select([home < LOAD_ROW, home == LOAD_ROW], [PINNED, ARTIFICIAL], ALLOWED)
        way, vertex = np.zeros((2, count, rows), dtype=np.int64)
        power, share, gain = np.zeros((3, count, rows))
        return cls(home, state, np.zeros((count, rows, 3)), power, way, vertex, share, gain)

    def units(self, fleet: Fleet) -> tuple[Bools, Ints]:
        """Which columns are a unit's, and that unit (0 for the other columns)."""
        unit = self.home - FIRST_UNIT_ROW
        is_unit = (unit >= 0) & (unit < fleet.units)
        return is_unit, unit * is_unit

    def matrix(self, fleet: Fleet, weights: Floats) -> Floats:
        """The columns written out, as (programs, rows, columns)."""
        matrix = (self.home[:, None, :] == np.arange(row_count(fleet))[:, None]).astype(float)
        matrix[:, :LOAD_ROW] += self.force.transpose(0, 2, 1)
        pool_weights = np.take_along_axis(weights, self.way[:, None, :], axis=2)
        matrix[:, FIRST_UNIT_ROW + fleet.units :] += pool_weights * self.power[:, None, :]
        return np.asarray(matrix)


@dataclass
class Tableau(Batch):
    """Many programs, which are pivoted together. Ranges and gains are (programs, ways)."""

    box: Ints  # the program's place in the list that it was started in
    point: Ints
    step: Ints  # where on the path the program is aimed
    force: Floats  # what the units must give there
    gain: Floats
    low: Ints
    high: Ints
    hulls: Ints  # the atlas's handles of those ranges of vertices
    shares: ShareRange
    barred: Floats  # minus infinity for a way that the box leaves out, else 0
    weights: Floats  # (programs, pools, ways)
    limits: Floats
    basis: TableauColumns
    inverse: Floats  # of the basis; NaN if HiGHS has settled the program
    value: Floats  # the weight of each column of the basis
    cost: Floats

    @classmethod
    def start(cls, problem: Problem, boxes: Boxes, step: Ints, basis: TableauColumns) -> "Tableau":
        """Programs aimed at those steps. They take over the bases, which may be another box's."""
        fleet, count, rows = problem.fleet, len(boxes), row_count(problem.fleet)
        plant, unit = problem.points.plant[boxes.point], fleet.unit_of_way
        low, high = boxes.low[:, unit], boxes.high[:, unit]
        astern = fleet.atlas.last[fleet.reach[plant]][:, fleet.reversing]
        high[:, fleet.reversing] = np.minimum(high[:, fleet.reversing], astern - 1)
        low[:, fleet.units :] = astern
        low_share = boxes.low_share[:, unit]
        high_share = np.minimum(boxes.high_share[:, unit], fleet.max_share[plant])
        is_barred = (low > high) | (low_share > high_share)
        tableau = cls(
            box=np.arange(count),
            point=boxes.point.copy(),
            step=step.copy(),
            force=problem.force(boxes.point, step),
            gain=problem.gain(boxes.point, step),
            low=low,
            high=high,
            hulls=fleet.atlas.hulls(np.minimum(low, high), high, problem.pulse),
            shares=fleet.laws.share_range(low_share, high_share),
            barred=np.where(is_barred, -np.inf, 0.0),
            weights=fleet.weights[plant][:, :, unit],
            limits=fleet.limits[plant],
            basis=basis,
            inverse=np.tile(np.eye(rows), (count, 1, 1)),
            value=np.zeros((count, rows)),
            cost=np.zeros((count, rows)),
        )
        tableau._invert(fleet)
        tableau._review(fleet, np.arange(count))
        return tableau

    def right_side(self) -> Floats:
        ones = self.value.shape[1] - LOAD_ROW - self.limits.shape[1]
        return np.hstack([np.zeros((len(self), 3)), np.ones((len(self), ones)), self.limits])

    def _invert(self, fleet: Fleet) -> None:
        """Find the inverse and the weights of each basis, or start afresh if it is a poor one."""
        self.value[:] = self.right_side()
        used = np.flatnonzero(self.basis.force.any(axis=(1, 2)))
        matrix = self.basis.take(used).matrix(fleet, self.weights[used])
        try:
            inverse = np.linalg.inv(matrix)
        except np.linalg.LinAlgError:
            matrix[np.linalg.slogdet(matrix).sign == 0] = np.nan
            inverse = np.linalg.inv(matrix)
        value = np.einsum("nij,nj->ni", inverse, self.value[used])
        is_pinned = self.basis.state[used] == PINNED
        is_good = (np.where(is_pinned, -np.abs(value), value) > -_DRIFT / 10).all(axis=1)
        is_good &= np.abs(inverse).max(axis=(1, 2)) < 1e9
        good = used[is_good]
        self.inverse[good] = inverse[is_good]
        self.value[good] = np.where(is_pinned, 0.0, np.maximum(value, 0.0))[is_good]
        fresh = np.setdiff1d(np.arange(len(self)), good)
        self.basis.put(fresh, TableauColumns.stopped(fleet, len(fresh)))

    def aim(self, problem: Problem, index: Ints, step: Ints) -> None:
        """Ask some programs for the load at another step."""
        self.step[index], self.force[index] = step, problem.force(self.point[index], step)
        if problem.fading:
            self.gain[index] = problem.gain(self.point[index], step)
            self._review(problem.fleet, index)
        else:
            item, column = np.nonzero(self.basis.home[index] == LOAD_ROW)
            self._disallow(index[item], column)

    def _review(self, fleet: Fleet, index: Ints) -> None:
        """Make artificial each column that the program's load, box or gains do not allow.

        After a rise in its gain, a unit gives a column's force at a lower share. So the column
        stays allowed, unless that share is below the box.
        """
        basis, item = self.basis.take(index), index[:, None]
        is_unit, unit = basis.units(fleet)
        way = np.where(basis.share > 0, basis.way, unit)
        gain, low_share = self.gain[item, way], self.shares.low[item, way]
        is_inside = (self.low[item, way] <= basis.vertex) & (basis.vertex <= self.high[item, way])
        is_inside &= (basis.share <= self.shares.high[item, way]) & (basis.gain <= gain + _ROUNDING)
        is_inside &= basis.share * basis.gain >= low_share * gain - _ROUNDING
        is_wrong = is_unit & np.where(basis.share > 0, ~is_inside, low_share > 0)
        is_other_load = np.abs(basis.force + self.force[item]).max(axis=2) > _ROUNDING
        is_wrong |= (basis.home == LOAD_ROW) & is_other_load
        wrong, column = np.nonzero(is_wrong | (basis.state == ARTIFICIAL))
        self._disallow(index[wrong], column)

    def _disallow(self, item: Ints, column: Ints) -> None:
        is_free = self.basis.state[item, column] != PINNED
        self.basis.state[item[is_free], column[is_free]] = ARTIFICIAL
        self.cost[item[is_free], column[is_free]] = 1.0

    def is_accurate(self) -> Bools:
        """Whether the weights, after the rounding errors of many pivots, still meet the rows."""
        basis = self.basis
        value = self.value * (basis.state == ALLOWED)
        rows = value.shape[1]
        homes = (np.arange(len(self))[:, None] * rows + basis.home).ravel()
        sums = np.bincount(homes, value.ravel(), value.size).reshape(value.shape).astype(float)
        sums[:, :LOAD_ROW] += np.einsum("nc,nck->nk", value, basis.force)
        pool_weights = np.take_along_axis(self.weights, basis.way[:, None, :], axis=2)
        drawn = np.einsum("npc,nc->np", pool_weights, value * basis.power)
        sums[:, rows - drawn.shape[1] :] += drawn
        return np.asarray(np.abs(sums - self.right_side()).max(axis=1) <= _DRIFT)
