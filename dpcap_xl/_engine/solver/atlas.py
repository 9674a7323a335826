"""All the reaches of a fleet in flat arrays, so that one search serves every unit at once."""

from collections.abc import Callable, Sequence
from typing import NamedTuple

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.solver.reach import STRAIGHT_RAD, Reach, turns_rad

# The sorted angles of all reaches share one array, in which each starts this much after the last.
_STRIDE_RAD = 16.0
# So do the normals of all hulls. They are whole numbers, so that a hull's place rounds nothing.
_TICKS_PER_RAD = 2**36
_STRIDE_TICKS = 16 * _TICKS_PER_RAD
_MOST_CORNERS = 3_000_000  # of all the hulls that are kept from one problem to the next


class AtlasPlace(NamedTuple):
    """How a unit would make a force."""

    vertex: Ints
    onward: Floats  # the part of the way from that vertex to the next
    share: Floats  # of the full thrust in that direction
    astray: Floats  # the distance to an allowed direction, as a share of the greatest thrust


class Atlas:
    """Vertices are numbered through all reaches. Forces are divided by `scale_kn`."""

    def __init__(self, reaches: Sequence[Reach]) -> None:
        starts = np.cumsum([0, *(len(reach.force_kn) for reach in reaches)])
        self.first: Ints = starts[:-1]
        self.last: Ints = starts[1:] - 1
        self.is_convex = np.array([reach.is_convex for reach in reaches])
        force_kn = np.concatenate([reach.force_kn for reach in reaches])
        self.scale_kn = float(np.hypot(*force_kn.T).max())
        self.fx: Floats = force_kn[:, 0] / self.scale_kn
        self.fy: Floats = force_kn[:, 1] / self.scale_kn
        self._size: Floats = np.maximum.reduceat(np.hypot(self.fx, self.fy), self.first)
        self.min_share = np.concatenate([reach.min_share for reach in reaches])
        self.rudder_deg = np.concatenate([reach.rudder_deg for reach in reaches])
        self._linked = np.concatenate([reach.linked for reach in reaches])
        self._start_rad = np.array([reach.angle_rad[0] for reach in reaches])
        self._angles = np.concatenate(
            [r.angle_rad - r.angle_rad[0] + k * _STRIDE_RAD for k, r in enumerate(reaches)]
        )
        # The gaps between reaches count as joints, so that every vertex lies between two.
        inner = [r.joints + 2 * start for r, start in zip(reaches, starts, strict=False)]
        self._joints: Ints = np.sort(np.concatenate([2 * starts - 1, *inner]))
        self._handles: dict[int, int] = {}
        self._normals, self._corners = np.empty((2, 0), dtype=np.int64)
        self._corner_count = 0

    def hulls(self, low: Ints, high: Ints, pulse: Callable[[], None]) -> Ints:
        """Handles, for `support`, of the convex hulls of the vertex ranges from low to high."""
        count = len(self.fx)
        codes, inverse = np.unique(low * count + high, return_inverse=True)
        for code in codes.tolist():
            if code not in self._handles:
                pulse()
                self._handles[code] = self._store(*self._hull(*divmod(code, count)))
        handles = np.array([self._handles[code] for code in codes.tolist()], dtype=np.int64)
        return np.asarray(handles[inverse].reshape(low.shape))

    def trim(self) -> None:
        """Forget the hulls if they take much memory. The handles given so far are then void."""
        if self._corner_count > _MOST_CORNERS:
            self._handles, self._corner_count = {}, 0

    def _store(self, normal_rad: Floats, corner: Ints) -> int:
        handle = len(self._handles) * _STRIDE_TICKS
        start, end = self._corner_count, self._corner_count + len(corner)
        if end > len(self._corners):
            self._normals = np.resize(self._normals, 2 * end)
            self._corners = np.resize(self._corners, 2 * end)
        self._normals[start:end] = handle + (normal_rad * _TICKS_PER_RAD).astype(np.int64)
        self._corners[start:end], self._corner_count = corner, end
        return handle

    def support(self, hulls: Ints, toward_x: Floats, toward_y: Floats) -> Ints:
        """The vertex of each hull that lies furthest in the given direction."""
        ticks = hulls + (np.arctan2(toward_y, toward_x) * _TICKS_PER_RAD).astype(np.int64)
        return self._corners[self._normals[: self._corner_count].searchsorted(ticks) - 1]

    def _hull(self, low: int, high: int) -> tuple[Floats, Ints]:
        """Rising edge normals, each with the corner that is furthest from there to the next."""
        corner = np.arange(low, high + 1)
        points = np.column_stack([self.fx[corner], self.fy[corner]])
        if len(corner) > 1 and np.abs(points[0] - points[-1]).max() < 1e-12:
            corner, points = corner[:-1], points[:-1]
        if len(corner) > 2:
            turn = turns_rad(points)
            kept = np.flatnonzero(np.abs(turn) > STRAIGHT_RAD)
            if len(kept) > 2 and (turn < -STRAIGHT_RAD).any():
                from scipy.spatial import ConvexHull  # slow to import, and seldom needed

                kept = kept[ConvexHull(points[kept]).vertices]
            corner, points = corner[kept], points[kept]
        edge = np.roll(points, -1, axis=0) - points
        normal_rad = np.arctan2(-edge[:, 0], edge[:, 1])
        order = np.argsort(normal_rad)
        return (
            np.concatenate([[-4.0], normal_rad[order]]),
            np.concatenate([corner[order[:1]], np.roll(corner, -1)[order]]),
        )

    def locate(self, reach: Ints, fx: Floats, fy: Floats) -> AtlasPlace:
        """Where each force lies in its reach. One in a gap is put at the nearer edge."""
        angle = (np.arctan2(fy, fx) - self._start_rad[reach]) % (2 * np.pi)
        left = np.searchsorted(self._angles, angle + reach * _STRIDE_RAD, side="right") - 1
        right = np.where(left == self.last[reach], self.first[reach], left + 1)
        ax, ay, bx, by = self.fx[left], self.fy[left], self.fx[right], self.fy[right]
        linked = self._linked[left]
        area = np.where(linked, ax * by - ay * bx, 1.0)
        of_left, of_right = (fx * by - fy * bx) / area, (ax * fy - ay * fx) / area
        on_left = np.maximum((fx * ax + fy * ay) / (ax * ax + ay * ay), 0.0)
        on_right = np.maximum((fx * bx + fy * by) / (bx * bx + by * by), 0.0)
        off_left = np.hypot(fx - on_left * ax, fy - on_left * ay)
        off_right = np.hypot(fx - on_right * bx, fy - on_right * by)
        is_left = linked | (off_left <= off_right)
        share = np.where(linked, of_left + of_right, np.where(is_left, on_left, on_right))
        return AtlasPlace(
            np.where(is_left, left, right),
            np.where(linked, np.clip(of_right / np.maximum(share, 1e-300), 0.0, 1.0), 0.0),
            share,
            np.where(linked, 0.0, np.minimum(off_left, off_right) / self._size[reach]),
        )

    def fan(self, vertex: Ints) -> tuple[Ints, Ints]:
        """The first and last vertex of the fan that holds each vertex and the edge after it."""
        after = np.searchsorted(self._joints, 2 * vertex, side="right")
        return (self._joints[after - 1] + 1) // 2, self._joints[after] // 2

    def joint_between(self, first: Ints, last: Ints, near: Ints) -> tuple[Ints, Bools]:
        """A joint that parts each pair of vertices, close to a third, and whether there is one."""
        lowest = np.searchsorted(self._joints, 2 * first, side="right")
        highest = np.searchsorted(self._joints, 2 * last) - 1
        nearest = np.clip(np.searchsorted(self._joints, 2 * near), lowest, highest)
        return self._joints[nearest], lowest <= highest

    def chord_share(self, reach: Ints, first: Ints, last: Ints) -> Floats:
        """The least share of full thrust along the chord between two vertices of one fan.

        It is sampled, with a margin for what lies between the samples.
        """
        along = np.linspace(0.1, 0.9, 9)[:, None]
        fx = self.fx[first] + along * (self.fx[last] - self.fx[first])
        fy = self.fy[first] + along * (self.fy[last] - self.fy[first])
        least = self.locate(np.broadcast_to(reach, fx.shape), fx, fy).share.min(axis=0)
        return np.where(first == last, 1.0, np.minimum(least, 1.0) ** 1.15)
