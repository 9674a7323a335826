"""The best new column for a program's dual prices, and the plane that those prices give.

The best column of a unit is known in closed form, so no polygon is ever written out as columns.
"""

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.solver.fleet import Fleet
from dpcap_xl._engine.solver.tableau import FIRST_UNIT_ROW, LOAD_ROW, Tableau


class Prices:
    """Each way's best setting at the dual values. A unit of power costs `power_cost` besides.

    Whatever the units can do within their box has normal·force − power_cost·power ≤ bound.
    So a load is cut off, and cannot be held, if `asked` = normal·force is above the bound.
    """

    def __init__(self, fleet: Fleet, tableau: Tableau, dual: Floats, power_cost: float) -> None:
        self._fleet = fleet
        self.objective: Floats = np.einsum("ni,ni->n", tableau.cost, tableau.value)
        self.normal = dual[:, :LOAD_ROW]
        self.asked: Floats = np.einsum("nk,nk->n", self.normal, tableau.force)
        pool_dual = dual[:, FIRST_UNIT_ROW + fleet.units :]
        pool_price = np.maximum(-pool_dual, 0.0)
        self._pool_worth = np.einsum("np,np->n", pool_price, tableau.limits)
        self._price = np.einsum("np,npw->nw", pool_price, tableau.weights) + power_cost

        # What a force is worth at a unit's place: its own price, and that of its moment.
        worth_x = dual[:, 0:1] - dual[:, 2:3] * fleet.y
        worth_y = dual[:, 1:2] + dual[:, 2:3] * fleet.x
        self.vertex = fleet.atlas.support(tableau.hulls, worth_x, worth_y)
        self.fx, self.fy = fleet.atlas.fx[self.vertex], fleet.atlas.fy[self.vertex]
        self._worth = worth_x * self.fx + worth_y * self.fy
        worth = self._worth * tableau.gain
        self.share, self.power = fleet.laws.best(worth, self._price, tableau.shares)
        profit = worth * self.share - self._price * self.power + tableau.barred
        self.bound = self._total(profit) + self._pool_worth

        # The candidates are the load, each way, and each pool's spare power, which goes first.
        ways = len(fleet.unit_of_way)
        saving = np.empty((len(dual), 1 + ways + fleet.pools))
        saving[:, 0] = dual[:, LOAD_ROW] - self.asked
        saving[:, 1 : 1 + ways] = dual[:, FIRST_UNIT_ROW + fleet.unit_of_way] + profit
        saving[:, 1 + ways :] = (pool_dual > 1e-9) * 1e30
        self.entering: Ints = saving.argmax(axis=1)
        self.saving: Floats = saving[np.arange(len(saving)), self.entering]

    def _total(self, profit: Floats) -> Floats:
        """The sum over the units of the profit of each one's better way."""
        units, reversing = self._fleet.units, self._fleet.reversing
        if len(reversing):
            better = np.maximum(profit[:, reversing], profit[:, units:])
            profit = profit[:, :units].copy()
            profit[:, reversing] = better
        return np.asarray(np.einsum("nu->n", profit))

    def bound_with(self, tableau: Tableau, index: Ints, gain: Floats) -> Floats:
        """The bounds of some programs' planes if their ways had other gains."""
        worth, price = self._worth[index] * gain, self._price[index]
        share, power = self._fleet.laws.best(worth, price, tableau.shares.take(index))
        profit = worth * share - price * power + tableau.barred[index]
        return np.asarray(self._total(profit) + self._pool_worth[index])
