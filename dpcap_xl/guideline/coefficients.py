"""Level 1 load coefficients. Each function gives C_X, C_Y and C_MZ along the last axis."""

import numpy as np

from dpcap_xl.guideline._types import Floats
from dpcap_xl.guideline.hull import AFT_FULLNESS_RANGE

AIR_DENSITY_KG_M3 = 1.226  # A1 2.1.3


def _angles(heading_deg: Floats) -> tuple[Floats, Floats, Floats]:
    """cos α and sin α, exactly zero on the axes, and απ/π (A1 2.2.1)."""
    alpha = np.radians(heading_deg % 360)
    off_bow = np.minimum(alpha, 2 * np.pi - alpha) / np.pi
    return np.cos(alpha).round(15), np.sin(alpha).round(15), off_bow


def wind(heading_deg: Floats, x_wind_m: float, lpp_m: float) -> Floats:
    """A1 2.2.1."""
    cos, sin, off_bow = _angles(heading_deg)
    cy = -0.9 * sin
    return np.stack([-0.7 * cos, cy, cy * (x_wind_m / lpp_m + 0.3 * (1 - 2 * off_bow))], axis=-1)


def current(heading_deg: Floats, x_underwater_m: float, lpp_m: float) -> Floats:
    """A1 3.2.1."""
    cos, sin, off_bow = _angles(heading_deg)
    cy = -0.6 * sin
    arm = x_underwater_m / lpp_m + np.clip(0.4 * (1 - 2 * off_bow), -0.2, 0.25)
    return np.stack([-0.07 * cos, cy, cy * arm], axis=-1)


def wave(
    heading_deg: Floats,
    bow_angle_deg: float,
    aft_fullness: float,
    los_m: float,
    x_los_m: float,
    lpp_m: float,
) -> Floats:
    """A1 4.2.2 and 4.2.3, without the period factors."""
    _, sin, off_bow = _angles(heading_deg)
    h1_bow = 0.8 * np.radians(bow_angle_deg) ** 0.45  # β in radians
    h1_stern = 0.7 * np.clip(aft_fullness, *AFT_FULLNESS_RANGE) ** 2
    h1 = h1_bow + off_bow * (h1_stern - h1_bow)
    h2 = 0.05 + 0.95 * np.arctan(1.45 * (off_bow * np.pi - 1.75))
    cx = 0.026 * h1 * h2  # printed with a minus, which would pull the ship into head seas
    cy = -0.026 * sin * los_m / lpp_m
    arm = x_los_m / lpp_m + (0.05 - 0.14 * off_bow) * los_m / lpp_m
    return np.stack([cx, cy, cy * arm], axis=-1)


def wave_period_factors(tz_s: Floats, lpp_m: float, breadth_m: float) -> Floats:
    """f(T_X), which scales C_X, and f(T_Y), which scales C_Y and C_MZ (A1 4.2.4)."""
    period = np.stack([tz_s / (0.9 * lpp_m**0.33), tz_s / (0.75 * breadth_m**0.5)], axis=-1)
    cube = np.maximum(period, 1.0) ** -3
    return np.asarray(cube * np.exp(1 - cube))
