"""A cheap proof that lighter loads hold, within a convex box around an allocation that is known."""

from dataclasses import replace

import numpy as np

from dpcap_xl._engine.arrays import Bools, Ints, chunks
from dpcap_xl._engine.solver.boxes import Boxes, convex_boxes, fan_boxes, vertices_of
from dpcap_xl._engine.solver.pricing import Prices
from dpcap_xl._engine.solver.problem import Problem
from dpcap_xl._engine.solver.search import Found
from dpcap_xl._engine.solver.simplex import FEASIBLE, balance, batch_size
from dpcap_xl._engine.solver.tableau import ALLOWED, LOAD_ROW, Tableau, TableauColumns


def covered(problem: Problem, found: Found, knots: Ints, probes: Ints, asked: Bools) -> Bools:
    """Which of the asked probes, (points, probes), the box around each allocation holds.

    The probes lie below the allocations' steps. The path is close to straight between two knots,
    and the box is convex, so if it holds both of them it holds all that lies between.
    """
    boxes = _boxes_around(problem, found)
    # The load of an allocation that lies within its box is held already.
    is_inside = (boxes.low_share == 0).all(axis=1)
    if problem.fading:
        problem = _at_lowest_gains(problem, boxes, knots, found.step)
    span = np.searchsorted(knots, probes, side="right") - 1
    is_wanted = np.logical_or.reduceat(asked, np.searchsorted(probes, knots), axis=1)
    is_wanted[:, 1:] |= is_wanted[:, :-1].copy()
    is_below = knots < found.step[:, None]
    at_knots = _walk(problem, boxes, knots, is_wanted & is_below)
    at_knots |= ~is_below & is_inside[:, None]
    at_both_ends = at_knots & np.column_stack([at_knots[:, 1:], is_inside])
    held = asked & at_both_ends[:, span]
    return held | _walk(problem, boxes, probes, asked & ~held)


def _boxes_around(problem: Problem, found: Found) -> Boxes:
    """Boxes in which no mixture is unreal, and none draws more power than the pools have."""
    fleet, every, allocation = problem.fleet, np.arange(len(problem)), found.allocation
    boxes = fan_boxes(problem, every, allocation)
    if fleet.laws.has_humps and fleet.pools:
        # The programs underrate the power under a hump, but no unit may now draw more than it did.
        plant = problem.points.plant
        ceiling = np.maximum(allocation.share, boxes.low_share)
        is_fed = fleet.weights[plant].any(axis=1)
        boxes.high_share = np.where(is_fed, np.minimum(boxes.high_share, ceiling), boxes.high_share)
        way = fleet.way_at(plant, vertices_of(problem, every, allocation))
        over = np.flatnonzero(
            (fleet.overdraft(plant, fleet.power(way, ceiling)) > 2e-7).any(axis=1)
        )
        boxes.put(over, convex_boxes(problem, over, allocation.take(over)))
    return boxes


def _at_lowest_gains(problem: Problem, boxes: Boxes, knots: Ints, top: Ints) -> Problem:
    """The problem with each way's gain fixed at its lowest, anywhere up to the top step.

    Where the gain is higher, the same force takes a lower share. So the boxes' least shares are
    raised, in place, by as much as that can be.
    """
    steps = np.minimum(np.append(knots, len(problem.path) - 1), top[:, None])
    point = np.repeat(np.arange(len(problem)), steps.shape[1])
    gain = problem.gain(point, steps.ravel()).reshape(*steps.shape, -1)
    lowest = gain.min(axis=1)
    rise, fleet = gain.max(axis=1) / lowest, problem.fleet
    rise[:, fleet.reversing] = np.maximum(rise[:, fleet.reversing], rise[:, fleet.units :])
    boxes.low_share *= rise[:, : fleet.units]
    return replace(problem, points=replace(problem.points, gain=lowest), fading=None)


def _walk(problem: Problem, boxes: Boxes, steps: Ints, asked: Bools) -> Bools:
    """Which of the asked steps, (points, steps), each box holds.

    A program is aimed at its lowest open step. The basis that holds that step usually holds
    others too, and the plane that cuts it off usually cuts off others.
    """
    fleet, is_open, held = problem.fleet, asked.copy(), np.zeros_like(asked)
    path = problem.path[steps]

    def lowest_open(point: Ints) -> Ints:
        return np.asarray(steps[is_open[point].argmax(axis=1)])

    def go_on(tableau: Tableau, prices: Prices, index: Ints, is_held: Bools) -> Bools:
        point = tableau.point[index]
        force = -(path @ problem.points.terms[point]) / fleet.load_scale
        change = (force - tableau.force[index, None]).transpose(0, 2, 1)
        value = tableau.value[index, :, None] + tableau.inverse[index, :, :LOAD_ROW] @ change
        is_unwanted = tableau.basis.state[index] != ALLOWED
        value[is_unwanted] = -np.abs(value[is_unwanted])
        fits = value.min(axis=1) >= -FEASIBLE
        is_aimed_at = steps == tableau.step[index, None]
        holds = is_held[:, None] & (fits | is_aimed_at)
        beyond = (force @ prices.normal[index, :, None])[..., 0] - prices.bound[index, None]
        held[point] |= holds & is_open[point]
        is_open[point] &= ~(holds | is_aimed_at | (beyond > FEASIBLE))
        again = np.asarray(is_open[point].any(axis=1))
        tableau.aim(problem, index[again], lowest_open(point[again]))
        return again

    walkers = np.flatnonzero(asked.any(axis=1))
    for batch in chunks(len(walkers), batch_size(fleet)) if len(walkers) else ():
        point, basis = walkers[batch], TableauColumns.stopped(fleet, len(batch))
        tableau = Tableau.start(problem, boxes.take(point), lowest_open(point), basis)
        balance(problem, tableau, go_on)
    return held
