"""Thrust, power and rudder forces (A1 5)."""

import math

import numpy as np

from dpcap_xl.guideline._types import Floats

STEERABLE = ("azimuth", "pod", "cycloidal")

INLET_ETA2 = {"chamfered": 1.0, "rounded": 1.07, "other": 0.93}  # A1 table 5.6.2-2
ASTERN_ETA2 = {  # A1 table 5.6.2-3, by pitch and nozzle
    ("fixed", False): 0.9,
    ("fixed", True): 0.7,
    ("controllable", False): 0.65,
    ("controllable", True): 0.5,
}
ETA_M = {  # A1 table 5.6.3
    "cycloidal": 0.91,
    "tunnel": 0.93,
    "azimuth": 0.93,
    "propeller": 0.97,
    "pod": 0.98,
}
RUDDER_K1 = {  # A1 table 5.6.4-1
    "naca": 1.1,
    "flat_side": 1.1,
    "hollow": 1.35,
    "high_lift": 1.9,
    "fishtail": 1.4,
    "single_plate": 1.21,
}


def eta1(kind: str, nozzle: bool, contra_rotating: bool) -> float:
    """A1 table 5.6.2-1. It has no row for contra-rotating in a nozzle: the lower value is used."""
    if kind in ("tunnel", "cycloidal"):
        return 900.0
    if contra_rotating and kind != "propeller":
        return 950.0
    return 1200.0 if nozzle else 800.0


def eta2(pitch: str | None, nozzle: bool, inlet: str | None, astern: bool) -> float:
    """A1 tables 5.6.2-2 and 5.6.2-3. Only a tunnel has an inlet."""
    if astern:
        if pitch is None:
            raise ValueError("The thrust astern depends on the pitch: fixed or controllable.")
        return ASTERN_ETA2[pitch, nozzle]
    return INLET_ETA2[inlet] if inlet else 1.0


def rudder_k2(pitch: str | None, nozzle: bool) -> float:
    """A1 table 5.6.4-2. It has no row for controllable pitch in a nozzle: the lower is used."""
    return 1.15 if nozzle and pitch == "fixed" else 1.0


def nominal_thrust_kn(eta_1: float, eta_2: float, diameter_m: float, shaft_kw: float) -> float:
    """F0, A1 5.6.2-1, which gives newtons for P in kW. P = P0·ηM (A1 5.6.3-1)."""
    return eta_1 * eta_2 * math.pow(diameter_m * shaft_kw, 2 / 3) / 1000


def level_1_thrust_kn(
    kind: str,
    diameter_m: float,
    rated_kw: float,
    *,
    pitch: str | None = None,
    nozzle: bool = False,
    contra_rotating: bool = False,
    inlet: str | None = None,
    astern: bool = False,
) -> float:
    """F0 with the factors of the guideline's tables (A1 5.6.2, 5.6.3)."""
    eta_1 = eta1(kind, nozzle, contra_rotating)
    eta_2 = eta2(pitch, nozzle, inlet if kind == "tunnel" else None, astern)
    return nominal_thrust_kn(eta_1, eta_2, diameter_m, rated_kw * ETA_M[kind])


def bollard_power_kw(kq: float, diameter_m: float, rpm: float, density_kg_m3: float) -> float:
    """A1 5.5.3-1 and 5.5.4-1."""
    return 2 * math.pi * density_kg_m3 * diameter_m**5 * (rpm / 60) ** 3 * kq / 1000


def bollard_rpm(kq: float, diameter_m: float, shaft_kw: float, density_kg_m3: float) -> float:
    """The speed at which the propeller absorbs the shaft power, A1 5.5.3-1 and 5.5.4-1."""
    return 60 * math.cbrt(1000 * shaft_kw / (2 * math.pi * density_kg_m3 * diameter_m**5 * kq))


def bollard_thrust_kn(kt: float, diameter_m: float, rpm: float, density_kg_m3: float) -> float:
    """A1 5.2.1-1."""
    return density_kg_m3 * diameter_m**4 * (rpm / 60) ** 2 * kt / 1000


def min_thrust_share(rpm_min: float, rpm_max: float) -> float:
    """A1 5.2.7."""
    return (rpm_min / rpm_max) ** 2


def power_kw(share: Floats, rated_kw: Floats | float, idle_kw: float) -> Floats:
    """A1 5.5.5-2, above the idle power of A1 5.5.7."""
    return idle_kw + (rated_kw - idle_kw) * share**1.5


def rudder_lift_drag(angle_deg: Floats, k1: float, k2: float) -> tuple[Floats, Floats]:
    """f_YR and f_XR, A1 5.6.4."""
    cy = 0.0126 * k1 * k2
    return cy * angle_deg, 0.02 * cy * angle_deg**2


def rudder_force(lift: Floats, drag: Floats, area_m2: float, diameter_m: float) -> Floats:
    """(F_X, F_Y)/F0, A1 5.3.2.

    The print multiplies all of F_X by A_R/D², so that a rudder amidships would change the thrust.
    Here it multiplies the drag alone.
    """
    ratio = area_m2 / diameter_m**2
    return np.stack([1 - ratio * drag, ratio * lift], axis=-1)
