"""Split a box in two, so that neither half allows the mixture that a unit cannot give."""

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.solver.boxes import Boxes, least_shares
from dpcap_xl._engine.solver.mixtures import Mixtures
from dpcap_xl._engine.solver.problem import Problem
from dpcap_xl._engine.solver.tableau import ALLOWED, FIRST_UNIT_ROW, Tableau


def split(
    problem: Problem, boxes: Boxes, tableau: Tableau, mixtures: Mixtures, counts_power: bool
) -> tuple[Boxes, Ints]:
    """The halves of each box, and the box that each came from. The likelier halves come first.

    The unit with the worst fault is split in the first of these ways that applies:

    - into stopped and running, if it is under its least thrust;
    - at a hump of its power curve, if that explains most of the fault;
    - at a joint between the vertices of its columns;
    - between those vertices, if they cancel each other to under the least thrust;
    - at a hump.

    A box to which none applies has no halves.
    """
    atlas, faults = problem.fleet.atlas, mixtures.faults(counts_power)
    at = np.arange(len(boxes)), faults.argmax(axis=1)
    vertex, share = mixtures.vertex[at], mixtures.allocation.share[at]
    basis = tableau.basis
    is_used = (basis.home == FIRST_UNIT_ROW + at[1][:, None]) & (basis.state == ALLOWED)
    is_used &= tableau.value > 1e-13
    first, last = _span(basis.vertex, is_used & (basis.share > 0)).astype(np.int64)

    # Ahead and astern may have different least thrusts, so they are parted before either counts.
    is_light = mixtures.too_light[at] > 0
    least = least_shares(problem, boxes.point, boxes.low)[at]
    is_uneven = is_light & (least != least_shares(problem, boxes.point, boxes.high)[at])
    first = np.where(is_uneven, boxes.low[at], first)
    last = np.where(is_uneven, boxes.high[at], last)
    by_stop = is_light & ~is_uneven & (boxes.low_share[at] < least)

    hump = _nearest_hump(
        problem.fleet.laws.humps[mixtures.way[at]], _span(basis.share, is_used), share
    )
    has_hump = ~by_stop & ~np.isnan(hump)
    is_hump_first = has_hump & ~is_light & (mixtures.under_hump[at] >= faults[at] / 2)
    joint, has_joint = atlas.joint_between(first, last, vertex)
    by_vertex = ~by_stop & ~is_hump_first & (has_joint | (is_light & (last - first > 1)))
    joint = np.where(has_joint, joint, 2 * _roundest_between(first, last))
    by_hump = has_hump & ~by_vertex

    lower, upper = boxes.take(at[0]), boxes.take(at[0])
    lower.high[at] = np.where(by_vertex, joint // 2, boxes.high[at])
    upper.low[at] = np.where(by_vertex, (joint + 1) // 2, boxes.low[at])
    lower.low_share[at] = np.where(by_stop, 0.0, boxes.low_share[at])
    lower.high_share[at] = np.select([by_stop, by_hump], [0.0, hump], boxes.high_share[at])
    upper.low_share[at] = np.select([by_stop, by_hump], [least, hump], boxes.low_share[at])
    is_upper_likelier = np.select(
        [by_vertex, by_stop], [2 * vertex >= joint, share > least / 2], share > hump
    ).astype(bool)
    order = at[0] + len(boxes) * np.array([is_upper_likelier, ~is_upper_likelier])
    is_split = np.tile(by_stop | by_vertex | by_hump, 2)
    return Boxes.join([lower, upper]).take(order.ravel()[is_split]), np.tile(at[0], 2)[is_split]


def _span(values: Floats | Ints, is_used: Bools) -> Floats:
    """The least and the greatest of the values that are used, in each row."""
    high = np.where(is_used, values, 0).max(axis=1)
    return np.array([np.minimum(np.where(is_used, values, np.inf).min(axis=1), high), high])


def _nearest_hump(humps: Floats, span: Floats, share: Floats) -> Floats:
    """Of the humps strictly inside each span, the one nearest to the share; NaN if none is."""
    inside = np.where((humps > span[0, :, None]) & (humps < span[1, :, None]), humps, np.nan)
    distance = np.nan_to_num(np.abs(inside - share[:, None]), nan=np.inf)
    return np.asarray(inside[np.arange(len(inside)), distance.argmin(axis=1)])


def _roundest_between(first: Ints, last: Ints) -> Ints:
    """The number strictly between two that is a multiple of the highest power of 2.

    Cutting at such vertices keeps the number of different hulls small.
    """
    bits = np.frexp(np.maximum(first ^ (last - 1), 1))[1] - 1
    return np.asarray((last - 1) >> bits << bits)
