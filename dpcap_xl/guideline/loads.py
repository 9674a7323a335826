"""Loads from their coefficients, at any level.

Each function takes C_X, C_Y and C_MZ along the last axis, and gives Fx and Fy in kN and Mz in kN·m
along it. The dynamic factor of 2.1.6 is not included.
"""

import numpy as np
from numpy.typing import ArrayLike

from dpcap_xl.guideline._types import Floats
from dpcap_xl.guideline.constants import AIR_DENSITY_KG_M3, GRAVITY_MS2, KNOT_MS, SEA_WATER_KG_M3
from dpcap_xl.guideline.sea import H3_PER_HS


def _load(
    coefficients: ArrayLike, scale: Floats, along: float, across: float, lpp_m: float
) -> Floats:
    """All three loads have one form: a scale, times a size of the hull, times the coefficient."""
    sizes = np.array([along, across, across * lpp_m])
    return np.asarray(np.asarray(coefficients) * sizes * np.expand_dims(scale, -1) / 1000)


def wind_load(
    coefficients: ArrayLike, wind_ms: ArrayLike, *, front_m2: float, side_m2: float, lpp_m: float
) -> Floats:
    """The wind load (A1 2.1.3), with air of ρA = 1.226 kg/m³.

        Fx = ρA·V²/2·S_XA·C_X,   Fy = ρA·V²/2·S_YA·C_Y,   Mz = ρA·V²/2·S_YA·Lpp·C_MZ

    Args:
        coefficients: C_X, C_Y and C_MZ.
        wind_ms: V, the mean wind speed at a height of 10 m.
        front_m2: S_XA, the front windage.
        side_m2: S_YA, the side windage.
        lpp_m: Lpp, the length between perpendiculars.

    >>> wind_load([0, -1, 0.1], 10, front_m2=300, side_m2=1000, lpp_m=80).round(1).tolist()
    [0.0, -61.3, 490.4]
    """
    pressure_pa = AIR_DENSITY_KG_M3 * np.square(wind_ms) / 2
    return _load(coefficients, pressure_pa, front_m2, side_m2, lpp_m)


def current_load(
    coefficients: ArrayLike,
    current_knots: ArrayLike,
    *,
    breadth_m: float,
    draught_m: float,
    side_m2: float,
    lpp_m: float,
    density_kg_m3: float = SEA_WATER_KG_M3,
) -> Floats:
    """The current load (A1 3.1.3, 3.2.1-1).

        Fx = ρ·V²/2·B·T·C_X,   Fy = ρ·V²/2·S_YH·C_Y,   Mz = ρ·V²/2·S_YH·Lpp·C_MZ

    Args:
        coefficients: C_X, C_Y and C_MZ.
        current_knots: The speed of the current. V is the same in m/s.
        breadth_m: B, the breadth at the waterline.
        draught_m: T, the mean draught.
        side_m2: S_YH, the underwater side area.
        lpp_m: Lpp, the length between perpendiculars.
        density_kg_m3: ρ, the density of the water.

    >>> hull = dict(breadth_m=20, draught_m=5, side_m2=400, lpp_m=80)
    >>> current_load([0, -1, 0], 1 / KNOT_MS, **hull).round(1).tolist()
    [0.0, -205.0, 0.0]
    """
    pressure_pa = density_kg_m3 * KNOT_MS**2 * np.square(current_knots) / 2
    return _load(coefficients, pressure_pa, breadth_m * draught_m, side_m2, lpp_m)


def wave_load(
    coefficients: ArrayLike,
    hs_m: ArrayLike,
    *,
    breadth_m: float,
    lpp_m: float,
    density_kg_m3: float = SEA_WATER_KG_M3,
) -> Floats:
    """The wave drift load (A1 4.1.2).

        Fx = ρ·g·h²·B·C_X,   Fy = ρ·g·h²·Lpp·C_Y,   Mz = ρ·g·h²·Lpp²·C_MZ

    Args:
        coefficients: C_X, C_Y and C_MZ.
        hs_m: The significant wave height. h is the height of 3 % exceedance, 1.32·hs (A1 4.1.9).
        breadth_m: B, the breadth at the waterline.
        lpp_m: Lpp, the length between perpendiculars.
        density_kg_m3: ρ, the density of the water.

    >>> wave_load([0, -0.01, 0], 1, breadth_m=20, lpp_m=100).round(2).tolist()
    [0.0, -17.52, 0.0]
    """
    newtons_per_m = density_kg_m3 * GRAVITY_MS2 * H3_PER_HS**2 * np.square(hs_m)
    return _load(coefficients, newtons_per_m, breadth_m, lpp_m, lpp_m)
