"""The fallback: HiGHS, through scipy, settles a program on which our simplex method has stalled.

The columns are still generated from the prices, but HiGHS solves each round's program afresh. That
is far slower, but it neither cycles nor gathers rounding errors.
"""

from collections.abc import Callable

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.solver.fleet import Fleet
from dpcap_xl._engine.solver.pricing import Prices
from dpcap_xl._engine.solver.problem import Problem
from dpcap_xl._engine.solver.tableau import (
    ALLOWED,
    ARTIFICIAL,
    FIRST_UNIT_ROW,
    LOAD_ROW,
    Tableau,
    TableauColumns,
)

# Given a tableau, its prices and which programs are open, says which are done and which must not
# be pivoted at these prices, because they are done or have been aimed elsewhere.
Judge = Callable[[Tableau, Prices, Bools], tuple[Bools, Bools]]

_MOST_ROUNDS = 400
_OPTIONS = {"primal_feasibility_tolerance": 1e-10, "dual_feasibility_tolerance": 1e-10}


def settle(problem: Problem, tableau: Tableau, judge: Judge) -> bool:
    """Work on a tableau of one program until the judge is done with it. Returns whether it was."""
    fleet = problem.fleet
    columns = _first_columns(fleet, tableau)
    for _ in range(_MOST_ROUNDS):
        problem.pulse()
        dual = _solve(fleet, tableau, columns)
        if dual is None:
            return False
        prices = Prices(fleet, tableau, dual, 0.0)
        done, was_aimed = judge(tableau, prices, np.ones(1, dtype=bool))
        if done[0]:
            return True
        if was_aimed[0]:
            columns = _first_columns(fleet, tableau)
        else:
            columns = _side_by_side(columns, _best_columns(fleet, tableau, prices))
    return False


def _chosen(columns: TableauColumns, which: Bools | Ints) -> TableauColumns:
    return TableauColumns(**{name: array[:, which] for name, array in vars(columns).items()})


def _side_by_side(*parts: TableauColumns) -> TableauColumns:
    names = vars(parts[0])
    return TableauColumns(
        **{n: np.concatenate([getattr(p, n) for p in parts], axis=1) for n in names}
    )


def _first_columns(fleet: Fleet, tableau: Tableau) -> TableauColumns:
    """Artificial columns that make the program feasible, the load, and the basis's allowed ones."""
    standing = TableauColumns.stopped(fleet, 1)
    standing.state[:, FIRST_UNIT_ROW : FIRST_UNIT_ROW + fleet.units] = ARTIFICIAL
    load = _chosen(standing, standing.home[0] == LOAD_ROW)
    load.state[:], load.force[:] = ALLOWED, -tableau.force
    return _side_by_side(
        _chosen(standing, standing.home[0] >= LOAD_ROW),
        load,
        _chosen(tableau.basis, tableau.basis.state[0] == ALLOWED),
    )


def _best_columns(fleet: Fleet, tableau: Tableau, prices: Prices) -> TableauColumns:
    """The best column of every way that the box allows."""
    fx, fy = (part * prices.share * tableau.gain for part in (prices.fx, prices.fy))
    columns = TableauColumns(
        home=FIRST_UNIT_ROW + fleet.unit_of_way[None],
        state=np.full(fx.shape, ALLOWED),
        force=np.stack([fx, fy, fy * fleet.x - fx * fleet.y], axis=2),
        power=prices.power,
        way=np.arange(fx.size)[None],
        vertex=prices.vertex,
        share=prices.share,
        gain=tableau.gain,
    )
    return _chosen(columns, tableau.barred[0] == 0)


def _solve(fleet: Fleet, tableau: Tableau, columns: TableauColumns) -> Floats | None:
    """Put the best mixture of the columns into the tableau, and return its dual values."""
    from scipy.optimize import linprog  # slow to import, and seldom needed

    cost = (columns.state[0] == ARTIFICIAL).astype(float)
    matrix = columns.matrix(fleet, tableau.weights)[0]
    result = linprog(
        cost,
        A_eq=matrix,
        b_eq=tableau.right_side()[0],
        method="highs-ds",
        options=_OPTIONS,  # type: ignore[call-overload]
    )
    if not result.success:
        return None
    # A basic solution has no more columns in use than the program has rows.
    used = np.argsort(-result.x, kind="stable")[np.arange(len(matrix)) % len(cost)]
    tableau.basis.put(slice(None), _chosen(columns, used))
    tableau.value[0] = np.maximum(result.x[used], 0.0) * (np.arange(len(matrix)) < len(cost))
    tableau.cost[0], tableau.inverse[0] = cost[used], np.nan
    return np.asarray(result.eqlin.marginals)[None]
