"""Branch and bound: the lowest score of a real allocation, for each point, within a budget."""

from dataclasses import dataclass
from typing import Protocol

import numpy as np

from dpcap_xl._engine.arrays import Batch, Bools, Floats, Ints, chunks
from dpcap_xl._engine.solver.boxes import Boxes, convex_boxes, whole_boxes
from dpcap_xl._engine.solver.branching import split
from dpcap_xl._engine.solver.mixtures import TOLERANCE, Mixtures, mixtures_of
from dpcap_xl._engine.solver.problem import Allocation, Problem
from dpcap_xl._engine.solver.simplex import batch_size
from dpcap_xl._engine.solver.tableau import Tableau, TableauColumns

EASY_BOXES = 30  # a point that has taken more is hard, and is solved to the stated accuracy only
_BOXES_BEFORE_TRIALS = 4
_WIDENING = 5  # a point takes one more box in a round for each so many that it has had


@dataclass
class Nodes(Batch):
    """Boxes that wait to be solved."""

    boxes: Boxes
    basis: TableauColumns  # to start from
    bound: Floats  # nothing in the box scores lower
    depth: Ints
    is_trial: Bools  # a convex box, tried in the hope of a good allocation; no proof needs it


@dataclass
class Best(Batch):
    """The best real allocation that is known for each point."""

    score: Floats
    allocation: Allocation
    basis: TableauColumns


@dataclass(frozen=True)
class Relaxed:
    """The linear programs of some nodes, solved."""

    tableau: Tableau
    bound: Floats  # nothing in the box scores lower; infinite if nothing there beats the cutoff
    is_solved: Bools  # the tableau holds a solution


class Goal(Protocol):
    """What a search is after."""

    counts_power: bool

    def cutoff(self, score: Floats, is_hard: Bools) -> Floats:
        """The bound from which a box is not worth solving, given each point's best score."""

    def relax(self, nodes: Nodes, cutoff: Floats) -> Relaxed:
        """Solve the linear program of each node."""

    def score(self, tableau: Tableau, allocation: Allocation) -> Floats:
        """The score of each solution, if it is real."""


def branch_and_bound(
    problem: Problem, goal: Goal, bound: Floats, best: Best, most_boxes: float
) -> Floats:
    """Improve `best` in place, starting from a bound on each point's score.

    Returns the lowest bound of any box that was left unsolved though it might beat the cutoff,
    or infinity where there is none. The order of a point's boxes depends on that point alone.
    """
    count = len(problem)
    roots = whole_boxes(problem), best.basis.take(np.arange(count)), bound
    nodes = Nodes(*roots, np.zeros(count, dtype=np.int64), np.zeros(count, dtype=bool))
    spent, left = np.zeros(count, dtype=np.int64), np.full(count, np.inf)
    while True:
        cutoff = goal.cutoff(best.score, spent > EASY_BOXES)
        point = nodes.boxes.point
        is_alive = nodes.bound < cutoff[point]
        is_spent = spent[point] >= most_boxes
        given_up = is_alive & is_spent & ~nodes.is_trial
        np.minimum.at(left, point[given_up], nodes.bound[given_up])
        order = np.lexsort((-nodes.depth, nodes.bound, ~nodes.is_trial, point))
        order = order[(is_alive & ~is_spent)[order]]
        if not len(order):
            return np.where(left < cutoff, left, np.inf)
        point = point[order]
        # Hard points take more boxes in a round, so that they do not drag out the rounds.
        rank = np.arange(len(point)) - np.searchsorted(point, point)
        is_now = rank <= spent[point] // _WIDENING + (spent[point] >= _BOXES_BEFORE_TRIALS)
        spent += np.bincount(point[is_now], minlength=count)
        now = nodes.take(order[is_now])
        parts = [nodes.take(order[~is_now])]
        wants_trial = spent >= _BOXES_BEFORE_TRIALS
        for batch in chunks(len(now), batch_size(problem.fleet)):
            parts += _expand(problem, goal, now.take(batch), cutoff, best, left, wants_trial)
        nodes = Nodes.join(parts)


def _expand(
    problem: Problem,
    goal: Goal,
    nodes: Nodes,
    cutoff: Floats,
    best: Best,
    left: Floats,
    wants_trial: Bools,
) -> list[Nodes]:
    """Solve some nodes, and return their children. `best`, `left` and `wants_trial` are updated."""
    relaxed = goal.relax(nodes, cutoff[nodes.boxes.point])
    is_alive = relaxed.bound < cutoff[nodes.boxes.point]
    nodes.bound = relaxed.bound
    is_closed = ~is_alive | nodes.is_trial

    solved = np.flatnonzero(is_alive & relaxed.is_solved)
    tableau = relaxed.tableau.take(solved)
    mixtures = mixtures_of(problem, tableau)
    _keep_best(best, tableau, mixtures, goal.score(tableau, mixtures.allocation))

    is_faulty = mixtures.faults(goal.counts_power).max(axis=1) > TOLERANCE
    faulty = np.flatnonzero(is_faulty & ~nodes.is_trial[solved])
    tableau, mixtures, solved = tableau.take(faulty), mixtures.take(faulty), solved[faulty]
    halves, parent = split(problem, nodes.boxes.take(solved), tableau, mixtures, goal.counts_power)
    # A box that is neither split nor beaten still counts against the proof.
    is_closed[solved[parent]] = True
    np.minimum.at(left, nodes.boxes.point[~is_closed], nodes.bound[~is_closed])

    def children(boxes: Boxes, of: Ints, is_trial: bool) -> Nodes:
        bound, depth = nodes.bound[solved[of]], nodes.depth[solved[of]] + 1
        return Nodes(boxes, tableau.basis.take(of), bound, depth, np.full(len(of), is_trial))

    # Each point has at most one trial in a round, near the first of its solutions.
    point, tried = np.unique(tableau.point, return_index=True)
    point, tried = point[wants_trial[point]], tried[wants_trial[point]]
    wants_trial[point] = False
    trials = convex_boxes(problem, point, mixtures.allocation.take(tried))
    return [children(halves, parent, False), children(trials, tried, True)]


def _keep_best(best: Best, tableau: Tableau, mixtures: Mixtures, score: Floats) -> None:
    """Take each point's lowest real score, if it beats the best so far."""
    better = np.flatnonzero(mixtures.is_real & (score < best.score[tableau.point]))
    better = better[np.lexsort((score[better], tableau.point[better]))]
    better = better[np.unique(tableau.point[better], return_index=True)[1]]
    best.put(tableau.point[better], Best(score, mixtures.allocation, tableau.basis).take(better))
