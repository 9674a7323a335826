"""The thrust that a propeller loses by drawing air as the vessel moves in waves.

The formulas follow DNV-ST-0111 (December 2021) as two open implementations describe it:

    σ      = 0.25·(A·hs·min(0.64·√Lpp/Tz, 1) + max(√(F0/D³)/15.2 − 1, 0))
    factor = Φ(4·(T − z)/D − 1.5·σ)

Arguments are numbers, or arrays that broadcast together.
"""

import numpy as np

from dpcap_xl._engine.arrays import Floats


def motion_factor(wave_heading_deg: Floats, x_m: Floats | float, lpp_m: float) -> Floats:
    """A, the motion of the water at the propeller for each metre of wave height.

        A = 0.85·(1 + 0.38·ψ/180)·(1 + 0.4·min(x, 0)/Lpp)

    ψ is the angle in degrees from the waves' direction to the nearer of bow and stern.
    """
    psi_deg = 90 - np.abs(wave_heading_deg % 180 - 90)
    return np.asarray(0.85 * (1 + 0.38 * psi_deg / 180) * (1 + 0.4 * np.minimum(x_m, 0) / lpp_m))


def felt_height_m(hs_m: Floats, tz_s: Floats, lpp_m: float) -> Floats:
    """The wave height that counts: the vessel rides waves that are long for its length.

    hs·min(0.64·√Lpp/Tz, 1), with Lpp in metres and Tz in seconds
    """
    riding_s = 0.64 * np.sqrt(lpp_m)
    return np.asarray(hs_m * riding_s / np.maximum(tz_s, riding_s))


def loading_term(nominal_kn: Floats | float, diameter_m: Floats | float) -> Floats:
    """What a heavily loaded propeller adds by drawing the surface down.

    max(√(F0/D³)/15.2 − 1, 0), with the nominal thrust F0 in newtons and D in metres
    """
    return np.asarray(np.maximum(np.sqrt(1000 * nominal_kn / diameter_m**3) / 15.2 - 1, 0.0))


def spread(motion: Floats, felt_m: Floats, loading: Floats) -> Floats:
    """σ, the standard deviation of the propeller's relative submergence."""
    return 0.25 * (motion * felt_m + loading)


def ventilation_factor(
    submergence_m: Floats | float, diameter_m: Floats | float, sigma: Floats
) -> Floats:
    """The share of thrust that is left to a propeller whose centre is T − z under the surface.

    Φ is the standard normal distribution function. For a unit of 3 m and 377.52 kN, 40 m aft of
    midships on a vessel of 80 m and 4.2 m deep, in a beam sea of 3.1 m and 6.05 s:

    >>> motion = motion_factor(90, x_m=-40, lpp_m=80)
    >>> sigma = spread(motion, felt_height_m(3.1, 6.05, 80), loading_term(377.52, 3))
    >>> round(float(ventilation_factor(4.2, 3, sigma)), 4)
    0.9849
    """
    from scipy.special import ndtr  # slow to import, and only this loss needs it

    return np.asarray(ndtr(4 * submergence_m / diameter_m - 1.5 * sigma))
