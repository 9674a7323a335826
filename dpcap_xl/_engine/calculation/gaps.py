"""Ranges of wind below a limit that least thrust does not allow (A1 5.2.7).

An array of gaps ends in two axes: the gaps of one point, and each gap's lowest and highest wind in
m/s. A point with fewer gaps than the others is padded with NaN.
"""

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.calculation.propulsion import Propulsion


def has_least_thrust(propulsion: Propulsion) -> bool:
    """Whether any unit is either stopped or gives at least some thrust, which may leave gaps."""
    ratings = (drive.rating(astern) for drive in propulsion.drives for astern in (False, True))
    return any(rating.min_share > 0 for rating in ratings)


def united(gaps_ms: Floats, limit_ms: Floats) -> Floats:
    """The gaps of several cases, which run along the first axis, as gaps below one limit.

    They come in rising order and do not overlap, though one may start where another ends.
    """
    side_by_side = np.concatenate(list(gaps_ms), axis=-2)
    order = np.argsort(side_by_side[..., :1], axis=-2)
    from_ms, to_ms = np.moveaxis(np.take_along_axis(side_by_side, order, axis=-2), -1, 0)
    to_ms = np.minimum(to_ms, limit_ms[..., None])
    reached_ms = np.fmax.accumulate(to_ms, axis=-1)
    from_ms[..., 1:] = np.maximum(from_ms[..., 1:], reached_ms[..., :-1])
    kept = np.where((from_ms < to_ms)[..., None], np.stack([from_ms, to_ms], axis=-1), np.nan)
    kept = np.take_along_axis(kept, np.argsort(kept[..., :1], axis=-2), axis=-2)
    most = int((from_ms < to_ms).sum(axis=-1).max(initial=1))
    return kept[..., :most, :]
