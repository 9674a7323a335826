"""All reaches of a problem in flat arrays, so that one search serves every thruster."""

from collections.abc import Sequence

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.solver.reach import STRAIGHT_RAD, Reach, turns_rad

# Sorted angles of different owners share one array, this far apart.
_STRIDE_RAD = 16.0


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
        self.min_share = np.concatenate([reach.min_share for reach in reaches])
        self.rudder_deg = np.concatenate([reach.rudder_deg for reach in reaches])
        self._linked = np.concatenate([reach.linked for reach in reaches])
        self._start_rad = np.array([reach.angle_rad[0] for reach in reaches])
        self._angles = np.concatenate(
            [r.angle_rad - r.angle_rad[0] + k * _STRIDE_RAD for k, r in enumerate(reaches)]
        )
        # The gaps between reaches count as joints, so that every vertex lies between two.
        inner = [r.joints + 2 * start for r, start in zip(reaches, starts, strict=False)]
        self.joints: Ints = np.sort(np.concatenate([2 * starts - 1, *inner]))
        self._hull_ids: dict[int, int] = {}
        self._normals: Floats = np.empty(0)
        self._corners: Ints = np.empty(0, dtype=np.int64)

    def hulls(self, low: Ints, high: Ints) -> Floats:
        """Handles, for `support`, of the convex hulls of the vertex ranges low..high."""
        count = len(self.fx)
        codes, inverse = np.unique(low * count + high, return_inverse=True)
        normals, corners = [self._normals], [self._corners]
        for code in codes.tolist():
            if code not in self._hull_ids:
                self._hull_ids[code] = len(self._hull_ids)
                normal_rad, corner = self._hull(*divmod(code, count))
                normals.append(normal_rad + self._hull_ids[code] * _STRIDE_RAD)
                corners.append(corner)
        if len(normals) > 1:
            self._normals, self._corners = np.concatenate(normals), np.concatenate(corners)
        ids = np.array([self._hull_ids[code] for code in codes.tolist()])
        return np.asarray(ids[inverse].reshape(low.shape) * _STRIDE_RAD)

    def support(self, hulls: Floats, gx: Floats, gy: Floats) -> Ints:
        """The vertex of each hull that lies furthest in the direction (gx, gy)."""
        return self._corners[np.searchsorted(self._normals, hulls + np.arctan2(gy, gx)) - 1]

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

    def locate(self, reach: Ints, fx: Floats, fy: Floats) -> tuple[Ints, Floats, Floats, Floats]:
        """How each force is made: a vertex, the way on to the next one, the share of full thrust,
        and how far the force lies from any allowed direction."""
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
        return (
            np.where(is_left, left, right),
            np.where(linked, np.clip(of_right / np.maximum(share, 1e-300), 0.0, 1.0), 0.0),
            share,
            np.where(linked, 0.0, np.minimum(off_left, off_right)),
        )

    def fan(self, reach: Ints, vertex: Ints) -> tuple[Ints, Ints]:
        """A convex range of vertices that holds each vertex and the edge after it."""
        after = np.searchsorted(self.joints, 2 * vertex, side="right")
        whole = self.is_convex[reach]
        return (
            np.where(whole, self.first[reach], (self.joints[after - 1] + 1) // 2),
            np.where(whole, self.last[reach], self.joints[after] // 2),
        )
