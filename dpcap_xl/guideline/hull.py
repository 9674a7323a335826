"""Hull measures (A1 1.2, 1.3)."""

import math
from collections.abc import Sequence

WINDAGE_FACTOR = {"solid": 1.0, "round": 0.6, "lattice": 0.5}  # A1 table 1.2.2
AFT_FULLNESS_RANGE = (0.85, 1.15)  # A1 4.2.3-4


def windage_m2(kinds: Sequence[str], areas_m2: Sequence[float]) -> float:
    """A1 1.2.2-1 and -2."""
    return sum(WINDAGE_FACTOR[kind] * area for kind, area in zip(kinds, areas_m2, strict=True))


def windage_centre_m(
    kinds: Sequence[str], side_m2: Sequence[float], centres_m: Sequence[float]
) -> float:
    """A1 1.2.2-3 and -4."""
    moments_m3 = [area * centre for area, centre in zip(side_m2, centres_m, strict=True)]
    return windage_m2(kinds, moments_m3) / windage_m2(kinds, side_m2)


def bow_angle_deg(breadth_m: float, x_bow_m: float, x_b4_m: float) -> float:
    """β, A1 1.3.1.1-1."""
    return math.degrees(math.atan2(breadth_m / 4, x_bow_m - x_b4_m))


def aft_fullness(aft_waterplane_m2: float, lpp_m: float, breadth_m: float) -> float:
    """C_WLA, A1 1.3.1.2-1."""
    return aft_waterplane_m2 / (lpp_m / 2 * breadth_m)
