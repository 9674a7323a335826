"""Hull measures (A1 1.2, 1.3)."""

from collections.abc import Sequence

import numpy as np

from dpcap_xl.guideline._types import Number, plain

WINDAGE_FACTOR = {"solid": 1.0, "round": 0.6, "lattice": 0.5}  # A1 table 1.2.2
AFT_FULLNESS_RANGE = (0.85, 1.15)  # A1 4.2.3-4


def windage_m2(kinds: Sequence[str], areas_m2: Sequence[float]) -> float:
    """The front or side windage of a set of elements (A1 1.2.2-1 and -2).

        S = Σ k·S_i

    Args:
        kinds: Each element's shape: "solid" (k = 1), "round" (0.6) or "lattice" (0.5).
        areas_m2: S_i, each element's projected area.

    >>> windage_m2(["solid", "round"], [100, 50])
    130.0
    """
    return sum(WINDAGE_FACTOR[kind] * area for kind, area in zip(kinds, areas_m2, strict=True))


def windage_centre_m(
    kinds: Sequence[str], side_m2: Sequence[float], centres_m: Sequence[float]
) -> float:
    """One coordinate of the centre of the side windage (A1 1.2.2-3 and -4).

        X = Σ k·x_i·S_i / Σ k·S_i

    Args:
        kinds: Each element's shape, which gives k as in `windage_m2`.
        side_m2: S_i, each element's side area.
        centres_m: x_i, the position or the height of each element's centre.

    >>> windage_centre_m(["solid", "lattice"], [100, 200], [0, 10])
    5.0
    """
    moments_m3 = [area * centre for area, centre in zip(side_m2, centres_m, strict=True)]
    return windage_m2(kinds, moments_m3) / windage_m2(kinds, side_m2)


def bow_angle_deg(breadth_m: Number, x_bow_m: float, x_b4_m: float) -> Number:
    """β, the angle of the waterline at the bow (A1 1.3.1.1-1).

        β = atan((B/4)/(x_max − x_B4))

    Args:
        breadth_m: B, the breadth at the waterline.
        x_bow_m: x_max, the foremost point of the waterline.
        x_b4_m: x_B4, where the waterline is B/4 from the centreline.

    >>> bow_angle_deg(20, x_bow_m=40, x_b4_m=35)
    45.0
    """
    angle_deg: Number = plain(np.degrees(np.arctan2(breadth_m / 4, x_bow_m - x_b4_m)))
    return angle_deg


def aft_fullness(aft_waterplane_m2: Number, lpp_m: float, breadth_m: float) -> Number:
    """C_WLA, the fullness of the waterplane aft of midships (A1 1.3.1.2-1).

        C_WLA = S_WLA/(B·Lpp/2)

    Args:
        aft_waterplane_m2: S_WLA, the area of the waterplane aft of midships.
        lpp_m: Lpp, the length between perpendiculars.
        breadth_m: B, the breadth at the waterline.

    >>> aft_fullness(720, lpp_m=80, breadth_m=20)
    0.9
    """
    return aft_waterplane_m2 / (lpp_m / 2 * breadth_m)
