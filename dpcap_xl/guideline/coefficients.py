"""The load coefficients of level 1. Each function gives C_X, C_Y and C_MZ along the last axis."""

import numpy as np
from numpy.typing import ArrayLike

from dpcap_xl.guideline._types import Floats
from dpcap_xl.guideline.hull import AFT_FULLNESS_RANGE

# f(T_X) scales C_X, and f(T_Y) scales C_Y and C_MZ.
SCALED_BY_PERIOD_FACTOR: Floats = np.array([[1.0, 0, 0], [0, 1, 1]])


def heading_terms(heading_deg: ArrayLike) -> tuple[Floats, Floats, Floats]:
    """cos α and sin α, exactly zero on the axes; and απ/π, from 0 at the bow to 1 at the stern."""
    alpha = np.radians(np.asarray(heading_deg, dtype=float) % 360)
    off_bow = np.minimum(alpha, 2 * np.pi - alpha) / np.pi
    return np.cos(alpha).round(15), np.sin(alpha).round(15), off_bow


def wind_coefficients(heading_deg: ArrayLike, x_wind_m: float, lpp_m: float) -> Floats:
    """The wind coefficients of level 1 (A1 2.2.1).

        C_X  = −0.7·cos α
        C_Y  = −0.9·sin α
        C_MZ = C_Y·(X_YA/Lpp + 0.3·(1 − 2·απ/π))

    Args:
        heading_deg: α, where the wind comes from. απ is its angle off the bow, in radians.
        x_wind_m: X_YA, the centre of the side windage, forward of midships.
        lpp_m: Lpp, the length between perpendiculars.

    >>> wind_coefficients(30, x_wind_m=8, lpp_m=80).round(3).tolist()
    [-0.606, -0.45, -0.135]
    """
    cos, sin, off_bow = heading_terms(heading_deg)
    cy = -0.9 * sin
    return np.stack([-0.7 * cos, cy, cy * (x_wind_m / lpp_m + 0.3 * (1 - 2 * off_bow))], axis=-1)


def current_coefficients(heading_deg: ArrayLike, x_underwater_m: float, lpp_m: float) -> Floats:
    """The current coefficients of level 1 (A1 3.2.1).

        C_X  = −0.07·cos α
        C_Y  = −0.6·sin α
        C_MZ = C_Y·(X_YH/Lpp + max(min(0.4·(1 − 2·απ/π), 0.25), −0.2))

    Args:
        heading_deg: α, where the current comes from. απ is its angle off the bow, in radians.
        x_underwater_m: X_YH, the centre of the underwater side area, forward of midships.
        lpp_m: Lpp, the length between perpendiculars.

    >>> current_coefficients(30, x_underwater_m=0, lpp_m=80).round(3).tolist()
    [-0.061, -0.3, -0.075]
    """
    cos, sin, off_bow = heading_terms(heading_deg)
    cy = -0.6 * sin
    arm = x_underwater_m / lpp_m + np.clip(0.4 * (1 - 2 * off_bow), -0.2, 0.25)
    return np.stack([-0.07 * cos, cy, cy * arm], axis=-1)


def wave_coefficients(
    heading_deg: ArrayLike,
    tz_s: ArrayLike,
    *,
    bow_angle_deg: float,
    aft_fullness: float,
    los_m: float,
    x_los_m: float,
    lpp_m: float,
    breadth_m: float,
) -> Floats:
    """The wave drift coefficients of level 1 (A1 4.2.2 to 4.2.4).

        C_X  = 0.026·h1·h2·f(T_X)
        C_Y  = −0.026·sin α·(Los/Lpp)·f(T_Y)
        C_MZ = C_Y·(X_Los/Lpp + (0.05 − 0.14·απ/π)·Los/Lpp)

    `wave_shape` has h1 and h2, and `wave_period_factors` has f. C_X is printed with a minus,
    which would pull the vessel into head seas, so it is left out.

    Args:
        heading_deg: α, where the waves come from. απ is its angle off the bow, in radians.
        tz_s: Tz, the mean zero-crossing period.
        bow_angle_deg: β, the angle of the waterline at the bow.
        aft_fullness: C_WLA, the fullness of the waterplane aft of midships.
        los_m: Los, the length of the underwater hull.
        x_los_m: X_Los, the middle of that length, forward of midships.
        lpp_m: Lpp, the length between perpendiculars.
        breadth_m: B, the breadth at the waterline.

    In short waves on the beam, f is 1:

    >>> hull = dict(bow_angle_deg=27, aft_fullness=1, los_m=80, x_los_m=0, lpp_m=80, breadth_m=19)
    >>> wave_coefficients(90, tz_s=3, **hull)[1:].round(5).tolist()
    [-0.026, 0.00052]
    """
    shape = wave_shape(heading_deg, bow_angle_deg, aft_fullness, los_m, x_los_m, lpp_m)
    return shape * (wave_period_factors(tz_s, lpp_m, breadth_m) @ SCALED_BY_PERIOD_FACTOR)


def wave_shape(
    heading_deg: ArrayLike,
    bow_angle_deg: float,
    aft_fullness: float,
    los_m: float,
    x_los_m: float,
    lpp_m: float,
) -> Floats:
    """`wave_coefficients` without the period factors (A1 4.2.2, 4.2.3).

        h1 = h1A + (απ/π)·(h1B − h1A),   h1A = 0.8·β^0.45,   h1B = 0.7·C_WLA²
        h2 = 0.05 + 0.95·atan(1.45·(απ − 1.75))

    β is in radians here. A fullness outside 0.85 to 1.15 is taken as the nearer of those.
    """
    _, sin, off_bow = heading_terms(heading_deg)
    h1_bow = 0.8 * np.radians(bow_angle_deg) ** 0.45
    h1_stern = 0.7 * np.clip(aft_fullness, *AFT_FULLNESS_RANGE) ** 2
    h1 = h1_bow + off_bow * (h1_stern - h1_bow)
    h2 = 0.05 + 0.95 * np.arctan(1.45 * (off_bow * np.pi - 1.75))
    cx = 0.026 * h1 * h2
    cy = -0.026 * sin * los_m / lpp_m
    arm = x_los_m / lpp_m + (0.05 - 0.14 * off_bow) * los_m / lpp_m
    return np.stack([cx, cy, cy * arm], axis=-1)


def wave_period_factors(tz_s: ArrayLike, lpp_m: float, breadth_m: float) -> Floats:
    """f(T_X) and f(T_Y) along the last axis (A1 4.2.4): long waves cause less drift.

        f(T) = T⁻³·exp(1 − T⁻³), or 1 for T < 1
        T_X  = Tz/(0.9·Lpp^0.33),   T_Y = Tz/(0.75·√B)

    >>> wave_period_factors(6, lpp_m=400, breadth_m=16).round(3).tolist()
    [1.0, 0.3]
    """
    tz_s = np.asarray(tz_s, dtype=float)
    period = np.stack([tz_s / (0.9 * lpp_m**0.33), tz_s / (0.75 * breadth_m**0.5)], axis=-1)
    cube = np.maximum(period, 1.0) ** -3
    return np.asarray(cube * np.exp(1 - cube))
