"""What one thruster can do at full thrust, as polylines round the origin."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints

# Vertices this close lose 6e-7 of a circle's radius, which no limit feels by 0.02 m/s.
VERTEX_STEP_DEG = 0.125
STRAIGHT_RAD = 1e-9


@dataclass(frozen=True)
class Stroke:
    """Full-thrust forces that the unit can sweep through, in order of rising direction."""

    force_kn: Floats  # (vertices, 2)
    min_share: float = 0.0  # a running unit gives at least this share
    rudder_deg: Floats | None = None


def subdivide(knots_deg: Sequence[float]) -> Floats:
    """The angles of a stroke's vertices: the knots, and even steps between them."""
    knots = np.unique(np.round(knots_deg, 9))
    counts = np.ceil(np.diff(knots) / VERTEX_STEP_DEG).astype(int)
    runs = map(np.linspace, knots[:-1], knots[1:], counts + 1)
    return np.concatenate([knots[:1], *(run[1:] for run in runs)])


def turns_rad(polygon: Floats) -> Floats:
    """How far a closed polygon turns at each vertex; negative at a dent."""
    after = np.roll(polygon, -1, axis=0) - polygon
    before = np.roll(after, 1, axis=0)
    cross = before[:, 0] * after[:, 1] - before[:, 1] * after[:, 0]
    turn: Floats = np.arctan2(cross, (before * after).sum(axis=1))
    return turn


class Reach:
    """Strokes that do not overlap, joined in order of direction within one turn.

    The unit gives any share of a force on a stroke. Joints cut the vertices into convex fans.
    A joint is stored as the sum of two indices: the last vertex of one fan and the first of
    the next, which are the same vertex unless there is a gap.
    """

    def __init__(self, strokes: Sequence[Stroke]) -> None:
        sizes = [len(stroke.force_kn) for stroke in strokes]
        starts = np.cumsum([0, *sizes])
        self.force_kn: Floats = np.concatenate([stroke.force_kn for stroke in strokes])
        self.min_share: Floats = np.repeat([stroke.min_share for stroke in strokes], sizes)
        self.rudder_deg: Floats = np.concatenate(
            [
                np.full(len(s.force_kn), np.nan) if s.rudder_deg is None else s.rudder_deg
                for s in strokes
            ]
        )
        direction = np.arctan2(self.force_kn[:, 1], self.force_kn[:, 0])
        self.angle_rad: Floats = direction[0] + np.concatenate(
            [[0.0], np.cumsum(np.diff(direction) % (2 * np.pi))]
        )
        # Whether the unit can sweep on from each vertex to the next.
        self.linked = np.ones(len(direction), dtype=bool)
        self.linked[starts[1:] - 1] = False
        joints = [2 * start - 1 for start in starts[1:-1]]
        for start, size in zip(starts, sizes, strict=False):
            joints += [2 * vertex for vertex in self._cuts(start, start + size - 1)]
        self.joints: Ints = np.array(sorted(joints), dtype=np.int64)
        self.is_convex = self._is_convex(len(strokes))

    def _cuts(self, first: int, last: int) -> list[int]:
        """Where a stroke has a dent, and where a fan would exceed half a turn."""
        turn = turns_rad(self.force_kn[first : last + 1])[1:-1]
        dents = (first + 1 + np.flatnonzero(turn < -STRAIGHT_RAD)).tolist()
        cuts: list[int] = list(dents)
        for low, high in zip([first, *dents], [*dents, last], strict=True):
            angle = self.angle_rad[low : high + 1] - self.angle_rad[low]
            parts = int(np.ceil(angle[-1] / np.radians(179.0)))
            cuts += [
                low + int(np.searchsorted(angle, angle[-1] * k / parts)) for k in range(1, parts)
            ]
        return cuts

    def _is_convex(self, strokes: int) -> bool:
        """Whether it is a line through the origin, a convex ring or a fan."""
        span = self.angle_rad[-1] - self.angle_rad[0]
        if len(self.force_kn) == 2 and strokes == 2:
            return bool(abs(span - np.pi) < STRAIGHT_RAD)
        if strokes == 1 and abs(span - 2 * np.pi) < STRAIGHT_RAD:
            return bool((turns_rad(self.force_kn[:-1]) >= -STRAIGHT_RAD).all())
        return not len(self.joints)
