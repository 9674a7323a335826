"""Turn a relaxed solution into real thruster settings, or split its box where it is not real."""

from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.solver.problem import Allocation, Fleet, Points
from dpcap_xl._engine.solver.simplex import Boxes, Tableau

_TOLERANCE = 1e-7


def whole_boxes(fleet: Fleet, points: Points) -> Boxes:
    reach = fleet.reach[points.plant]
    high_share = fleet.max_share[points.plant]
    low, high = fleet.atlas.first[reach], fleet.atlas.last[reach]
    return Boxes(np.arange(len(points)), low, high, np.zeros_like(high_share), high_share)


@dataclass(frozen=True)
class Branching:
    allocation: Allocation
    is_real: Bools
    children: Boxes  # of the boxes that are not real: all likelier halves, then the others
    parent: Ints


def realise(fleet: Fleet, points: Points, boxes: Boxes, t: Tableau, min_thrust: bool) -> Branching:
    atlas = fleet.atlas
    mine = t.owner[:, :, None] == np.arange(fleet.units)
    weight = mine * t.value[:, :, None]
    fx = np.einsum("nru,nr->nu", weight, t.share * atlas.fx[t.vertex])
    fy = np.einsum("nru,nr->nu", weight, t.share * atlas.fy[t.vertex])
    plant = points.plant[boxes.point]
    vertex, onward, share, astray = atlas.locate(fleet.reach[plant], fx, fy)
    running = np.hypot(fx, fy) > 1e-10
    share = np.where(running, np.maximum(share, 0.0), 0.0)
    power = fleet.power(share)

    # A mixture of columns may lie in a forbidden direction, beyond a dip, or under a power curve.
    rows = t.share.shape[1]
    column_power = fleet.power(np.repeat(t.share.reshape(-1, 1), fleet.units, axis=1))
    paid = (weight * column_power.reshape(-1, rows, fleet.units)).sum(axis=1)
    unreal = np.maximum(np.maximum(astray, share - fleet.max_share[plant]), power - paid)
    too_light = np.where(running & min_thrust, atlas.min_share[vertex] - share, 0.0)
    fault = np.maximum(unreal, np.minimum(too_light, 1e3 * share))
    is_real = fault.max(axis=1) <= _TOLERANCE

    after = np.minimum(vertex + 1, len(atlas.fx) - 1)
    turn_deg = np.where(
        onward > 0, onward * (atlas.rudder_deg[after] - atlas.rudder_deg[vertex]), 0
    )
    scale_kn = atlas.scale_kn * t.gain * running
    allocation = Allocation(
        fx * scale_kn + 0.0,
        fy * scale_kn + 0.0,
        share,
        power * fleet.scale_kw,
        np.where(running, atlas.rudder_deg[vertex] + turn_deg, np.nan),
        np.where(running, vertex, boxes.low),
    )
    parent = np.flatnonzero(~is_real)
    unit = fault[parent].argmax(axis=1)
    at = parent, unit
    used = weight[parent, :, unit] > 1e-13
    children, kept = _split(
        fleet,
        boxes.take(parent),
        unit,
        _span(t.vertex[parent], used & (t.share[parent] > 0)),
        _span(t.share[parent], used),
        (vertex[at], share[at]),
        too_light[at] > _TOLERANCE,
    )
    return Branching(allocation, is_real, children.take(kept), np.tile(parent, 2)[kept])


def _span(values: Floats | Ints, used: Bools) -> Floats:
    low, high = np.where(used, values, np.inf).min(axis=1), np.where(used, values, 0).max(axis=1)
    return np.array([np.minimum(low, high), high])


def _split(
    fleet: Fleet,
    boxes: Boxes,
    unit: Ints,
    vertex_span: Floats,
    share_span: Floats,
    wanted: tuple[Ints, Floats],
    too_light: Bools,
) -> tuple[Boxes, Bools]:
    """Two halves of each box, neither of which allows the unit's mixture, and which are not
    empty."""
    atlas = fleet.atlas
    at = np.arange(len(boxes)), unit
    vertex, share = wanted
    first, last = vertex_span.astype(np.int64)
    # Ahead and astern may have different minimum thrusts; part them before asking for either.
    uneven = too_light & (atlas.min_share[boxes.low[at]] != atlas.min_share[boxes.high[at]])
    first, last = np.where(uneven, boxes.low[at], first), np.where(uneven, boxes.high[at], last)
    first_joint = np.searchsorted(atlas.joints, 2 * first, side="right")
    last_joint = np.searchsorted(atlas.joints, 2 * last) - 1
    joint = atlas.joints[
        np.clip(np.searchsorted(atlas.joints, 2 * vertex), first_joint, last_joint)
    ]
    min_share = atlas.min_share[boxes.low[at]]
    off_or_on = too_light & ~uneven & (boxes.low_share[at] < min_share)
    at_joint = ~off_or_on & (first_joint <= last_joint)
    # A running unit's columns can cancel to below its minimum: narrow the fan. Cutting at round
    # indices keeps the number of different hulls small.
    narrow = ~off_or_on & ~at_joint & too_light & (last - first > 1)
    bits = np.frexp(np.maximum(first ^ (last - 1), 1))[1] - 1
    joint = np.where(narrow, 2 * ((last - 1) >> bits << bits), joint)
    by_vertex = at_joint | narrow

    knot = np.full(len(boxes), np.nan)
    for k, (knots, _) in fleet.curves.items():
        inside = (knots > share_span[0][:, None]) & (knots < share_span[1][:, None])
        nearest = np.where(inside, np.abs(knots - share[:, None]), np.inf).argmin(axis=1)
        knot = np.where((unit == k) & inside.any(axis=1), knots[nearest], knot)
    by_share = ~by_vertex & ~off_or_on & ~np.isnan(knot)

    lower, upper = boxes.take(at[0]), boxes.take(at[0])
    lower.high[at] = np.where(by_vertex, joint // 2, boxes.high[at])
    upper.low[at] = np.where(by_vertex, (joint + 1) // 2, boxes.low[at])
    lower.low_share[at] = np.where(off_or_on, 0.0, boxes.low_share[at])
    lower.high_share[at] = np.select([off_or_on, by_share], [0.0, knot], boxes.high_share[at])
    upper.low_share[at] = np.select([off_or_on, by_share], [min_share, knot], boxes.low_share[at])
    upper_first = np.where(by_vertex, 2 * vertex >= joint, ~off_or_on | (share > min_share / 2))
    order = at[0] + len(boxes) * np.array([upper_first, ~upper_first])
    children = Boxes.join([lower, upper]).take(order.ravel())
    is_split = np.tile(by_vertex | off_or_on | by_share, 2)
    return children, is_split & (children.low_share <= children.high_share).all(axis=1)
