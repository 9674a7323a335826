"""The two searches: for the highest step that holds, and for the least power at a step."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints
from dpcap_xl._engine.solver.descent import next_step
from dpcap_xl._engine.solver.pricing import Prices
from dpcap_xl._engine.solver.problem import NOWHERE, Allocation, Problem
from dpcap_xl._engine.solver.simplex import balance, economise
from dpcap_xl._engine.solver.tableau import Tableau, TableauColumns
from dpcap_xl._engine.solver.tree import Best, Nodes, Relaxed, branch_and_bound

# The work budgets of one search of one point, in boxes. The least power only chooses among
# allocations that all hold, so it gets fewer.
LIMIT_BOXES, POWER_BOXES = 4000, 400
# The budgets are for so many units or fewer. With more, each box is dearer and there are fewer.
_LIMIT_UNITS, _POWER_UNITS = 9, 6

SLACK_STEPS = 15  # a hard point's search ends this close to the best that there may be
_POWER_TIE, _HARD_POWER_TIE = 5e-5, 1e-3
_CUT_DEPTH = 0.5


@dataclass
class Found(Batch):
    """The highest step of each point that was shown to hold."""

    step: Ints  # NOWHERE if there is none
    upper: Ints  # where the budget ran out, no step above this holds; elsewhere NOWHERE
    allocation: Allocation
    basis: TableauColumns  # of the program that gave the allocation

    @classmethod
    def nothing(cls, problem: Problem) -> "Found":
        count, fleet = len(problem), problem.fleet
        step, upper = np.full((2, count), NOWHERE)
        return cls(
            step,
            upper,
            Allocation.stopped(count, fleet.units),
            TableauColumns.stopped(fleet, count),
        )


@dataclass
class _HighestStep:
    """The score is minus the step."""

    problem: Problem
    floor: Ints  # for each point, the highest step that is of no interest
    slack: int
    counts_power: bool = False

    def cutoff(self, score: Floats, is_hard: Bools) -> Floats:
        return score - self.slack * (is_hard & (-score > self.floor))

    def relax(self, nodes: Nodes, cutoff: Floats) -> Relaxed:
        problem, floor = self.problem, (-cutoff).astype(np.int64)

        def descend(tableau: Tableau, prices: Prices, index: Ints, is_held: Bools) -> Bools:
            again: Bools = ~is_held & (tableau.step[index] - floor[tableau.box[index]] > 1)
            if again.any():
                index = index[again]
                own_floor = floor[tableau.box[index]]
                lower = next_step(problem, tableau, prices, index, own_floor)
                is_above = lower > own_floor
                tableau.aim(problem, index[is_above], lower[is_above])
                again[again] = is_above
            return again

        tableau = Tableau.start(problem, nodes.boxes, (-nodes.bound).astype(np.int64), nodes.basis)
        depth = _CUT_DEPTH if len(problem.path) > 1 else 0.0
        is_held, is_undecided = balance(problem, tableau, descend, depth)
        return Relaxed(tableau, np.where(is_held | is_undecided, -tableau.step, np.inf), is_held)

    def score(self, tableau: Tableau, allocation: Allocation) -> Floats:
        return -tableau.step.astype(float)


def highest(
    problem: Problem,
    top: Ints,
    bottom: Ints | int = 0,
    *,
    slack: int = SLACK_STEPS,
    effort: float = 1.0,
) -> Found:
    """The highest step from bottom to top that holds, within a share of the work budget."""
    floor, found = np.zeros_like(top) + bottom - 1, Found.nothing(problem)
    best = Best(-floor.astype(float), found.allocation, found.basis)
    goal = _HighestStep(problem, floor, slack)
    most_boxes = effort * LIMIT_BOXES * min(1.0, _LIMIT_UNITS / problem.fleet.units) ** 2
    left = branch_and_bound(problem, goal, -top.astype(float), best, most_boxes)
    found.step[:] = np.where(-best.score > floor, -best.score, NOWHERE)
    is_open = -left > np.where(found.step == NOWHERE, floor, found.step + slack)
    found.upper[:] = np.where(is_open, -left, NOWHERE)
    return found


def at_step(problem: Problem, step: Ints | int = 0, *, effort: float = 1.0) -> Found:
    """Whether each point holds at exactly that step. Where it does not, the step is NOWHERE."""
    steps = np.zeros(len(problem), dtype=np.int64) + step
    return highest(problem, steps, steps, effort=effort)


@dataclass
class _LeastPower:
    """The score is the total power, in the fleet's scale."""

    problem: Problem
    step: Ints
    counts_power: bool = True

    def cutoff(self, score: Floats, is_hard: Bools) -> Floats:
        return np.asarray(score * (1 - np.where(is_hard, _HARD_POWER_TIE, _POWER_TIE)) - 1e-10)

    def relax(self, nodes: Nodes, cutoff: Floats) -> Relaxed:
        problem = self.problem
        tableau = Tableau.start(problem, nodes.boxes, self.step[nodes.boxes.point], nodes.basis)
        is_held, is_undecided = balance(problem, tableau)
        bound = np.where(is_held | is_undecided, nodes.bound, np.inf)
        ours = np.flatnonzero(is_held & np.isfinite(tableau.inverse[:, 0, 0]))
        balanced = tableau.take(ours)
        bound[ours] = np.maximum(bound[ours], economise(problem, balanced, cutoff[ours]))
        tableau.put(ours, balanced)
        return Relaxed(tableau, bound, is_held & tableau.is_accurate())

    def score(self, tableau: Tableau, allocation: Allocation) -> Floats:
        return np.asarray(allocation.power_kw.sum(axis=1) / self.problem.fleet.laws.scale_kw)


def least_power(problem: Problem, found: Found) -> Bools:
    """Replace each allocation of `found` by the one of least power at the same step.

    Returns where the budget ran out. There the power is the least that was found.
    """
    held = np.flatnonzero(found.step != NOWHERE)
    part, problem = found.take(held), problem.take(held)
    # A little above the known power, so that a near tie still ends in a converged allocation.
    score = part.allocation.power_kw.sum(axis=1) / problem.fleet.laws.scale_kw
    best = Best(score * (1 + 3 * _POWER_TIE), part.allocation, part.basis)
    goal = _LeastPower(problem, part.step)
    most_boxes = POWER_BOXES * min(1.0, _POWER_UNITS / problem.fleet.units)
    left = branch_and_bound(problem, goal, np.zeros(len(held)), best, most_boxes)
    found.put(held, part)
    is_unproven = np.zeros(len(found), dtype=bool)
    is_unproven[held] = np.isfinite(left)
    return is_unproven
