"""Wind coefficients by ship type (A1 2.3.1).

W. Blendermann, "Parameter identification of wind loads on ships", Journal of Wind Engineering and
Industrial Aerodynamics 51 (1994), as tabulated in the Marine Systems Simulator.
"""

from typing import NamedTuple

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl.guideline.coefficients import heading_terms


class ShipType(NamedTuple):
    transverse: float  # C_t
    bow: float  # C_l in a wind from ahead
    stern: float  # C_l in a wind from astern
    cross_force: float  # d


SHIP_TYPES = {
    "offshore_supply": ShipType(0.90, 0.55, 0.80, 0.55),
    "diving_support": ShipType(0.90, 0.60, 0.80, 0.55),
    "drilling": ShipType(1.00, 1.00, 1.10, 0.10),  # the upper ends of the source's ranges
    "research": ShipType(0.85, 0.55, 0.65, 0.60),
    "tender": ShipType(0.85, 0.55, 0.55, 0.65),
    "fishing": ShipType(0.95, 0.70, 0.70, 0.40),
    "cargo_loaded": ShipType(0.85, 0.65, 0.55, 0.40),
    "cargo_deck_containers": ShipType(0.85, 0.55, 0.50, 0.40),
    "container_loaded": ShipType(0.90, 0.55, 0.55, 0.40),
    "car_carrier": ShipType(0.95, 0.55, 0.60, 0.80),
    "ferry": ShipType(0.90, 0.45, 0.50, 0.80),
    "passenger": ShipType(0.90, 0.40, 0.40, 0.80),
    "lng_carrier": ShipType(0.70, 0.60, 0.65, 0.50),
    "tanker_loaded": ShipType(0.70, 0.90, 0.55, 0.40),
    "tanker_ballast": ShipType(0.70, 0.75, 0.55, 0.40),
}


def ship_type_coefficients(
    heading_deg: Floats,
    ship: ShipType,
    *,
    front_m2: float,
    side_m2: float,
    x_wind_m: float,
    loa_m: float,
    lpp_m: float,
) -> Floats:
    """C_X, C_Y and C_MZ along the last axis, normalised as in A1 2.1.3.

        n    = 1 − (d/2)·(1 − C_l·S_XA/(C_t·S_YA))·sin²(2α)
        C_X  = −C_l·cos α / n
        C_Y  = −C_t·sin α / n
        C_MZ = C_Y·(X_YA − 0.18·(απ − π/2)·LOA) / Lpp

    α is the wind's heading, and απ its angle off the bow in radians. C_l is the bow value up to
    90° off the bow, and the stern value beyond. S_XA and S_YA are the front and side windage in m²,
    and X_YA is the centre of the side windage in metres forward of midships.

    >>> hull = dict(front_m2=330, side_m2=690, x_wind_m=12, loa_m=86, lpp_m=80)
    >>> supply = SHIP_TYPES["offshore_supply"]
    >>> ship_type_coefficients(np.array(45.0), supply, **hull).round(3).tolist()
    [-0.483, -0.79, -0.239]
    """
    cos, sin, off_bow = heading_terms(heading_deg)
    longitudinal = np.where(off_bow <= 0.5, ship.bow, ship.stern)
    ratio = longitudinal * front_m2 / (ship.transverse * side_m2)
    n = 1 - ship.cross_force / 2 * (1 - ratio) * (2 * sin * cos) ** 2
    cx = -longitudinal * cos / n
    cy = -ship.transverse * sin / n
    arm_m = x_wind_m - 0.18 * (off_bow - 0.5) * np.pi * loa_m
    return np.stack([cx, cy, cy * arm_m / lpp_m], axis=-1)
