"""Forbidden sectors (A1 5.4.4). A sector runs clockwise between its edges, which are allowed."""

from collections.abc import Iterable

import numpy as np

from dpcap_xl._engine.arrays import Floats

Arc = tuple[float, float]


def width_deg(sector: Arc) -> float:
    return (sector[1] - sector[0]) % 360 or 360.0


def depth_deg(direction_deg: Floats, sectors: Iterable[Arc]) -> Floats:
    """How far each direction lies inside a sector; 0 where it is allowed."""
    depth = np.zeros_like(direction_deg)
    for sector in sectors:
        past_deg = (direction_deg - sector[0]) % 360
        depth = np.maximum(depth, np.minimum(past_deg, width_deg(sector) - past_deg))
    return depth


def allowed_arcs(sectors: tuple[Arc, ...]) -> list[Arc]:
    """Rising arcs within one turn. Two sectors that touch leave an arc of one direction."""
    if not sectors:
        return [(0.0, 360.0)]
    starts = np.unique([round(sector[1] % 360, 9) for sector in sectors])
    starts = starts[depth_deg(starts, sectors) <= 1e-8]
    return [
        (start, start + min(round(sector[0] - start, 8) % 360 for sector in sectors))
        for start in starts.tolist()
    ]
