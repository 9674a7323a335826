"""Thrust, power and rudder forces (A1 5)."""

import math

import numpy as np
from numpy.typing import ArrayLike

from dpcap_xl.guideline._types import Floats, Number, plain
from dpcap_xl.guideline.constants import SEA_WATER_KG_M3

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
    """η1, by the kind of thruster (A1 table 5.6.2-1).

    The table has no row for contra-rotating propellers in a nozzle, so the lower value is used.
    """
    if kind in ("tunnel", "cycloidal"):
        return 900.0
    if contra_rotating and kind != "propeller":
        return 950.0
    return 1200.0 if nozzle else 800.0


def eta2(pitch: str | None, nozzle: bool, inlet: str | None, astern: bool) -> float:
    """η2, by a tunnel's inlet (A1 table 5.6.2-2) or for running astern (A1 table 5.6.2-3)."""
    if not astern:
        return INLET_ETA2[inlet] if inlet else 1.0
    if pitch not in ("fixed", "controllable"):
        raise ValueError("For the thrust astern, the pitch must be fixed or controllable.")
    return ASTERN_ETA2[pitch, nozzle]


def rudder_k2(pitch: str | None, nozzle: bool) -> float:
    """k2, by the propeller ahead of the rudder (A1 table 5.6.4-2).

    The table has no row for controllable pitch in a nozzle, so the lower value is used.
    """
    return 1.15 if nozzle and pitch == "fixed" else 1.0


def nominal_thrust_kn(eta_1: float, eta_2: float, diameter_m: float, shaft_kw: Number) -> Number:
    """F0 = η1·η2·(D·P)^(2/3) (A1 5.6.2-1), which gives newtons for a shaft power P in kW."""
    thrust_n: Number = plain(eta_1 * eta_2 * np.power(diameter_m * shaft_kw, 2 / 3))
    return thrust_n / 1000


def level_1_thrust_kn(
    kind: str,
    diameter_m: float,
    rated_kw: Number,
    *,
    pitch: str | None = None,
    nozzle: bool = False,
    contra_rotating: bool = False,
    inlet: str | None = None,
    astern: bool = False,
) -> Number:
    """F0, the nominal thrust of level 1, before the thrust factor (A1 5.6.2, 5.6.3).

        F0 = η1·η2·(D·P0·ηM)^(2/3)

    The formula gives newtons. η1, η2 and ηM come from the guideline's tables.

    Args:
        kind: "tunnel", "azimuth", "pod", "cycloidal" or "propeller".
        diameter_m: D, the propeller's diameter.
        rated_kw: P0, the power of the motor or engine.
        pitch: "fixed" or "controllable". Only the thrust astern needs it.
        nozzle: Whether the propeller works in a nozzle.
        contra_rotating: Whether an azimuth or pod has contra-rotating propellers.
        inlet: A tunnel's inlet: "chamfered", "rounded" or "other".
        astern: Whether the propeller runs astern.

    The main propeller of the guideline's example, which lists it with 3.7 t:

    >>> round(level_1_thrust_kn("propeller", diameter_m=1.15, rated_kw=279), 2)
    36.74
    """
    if kind not in ETA_M:
        raise ValueError(f"The kind of thruster must be one of: {', '.join(ETA_M)}.")
    if kind == "tunnel" and inlet not in INLET_ETA2:
        raise ValueError(f"A tunnel's inlet must be one of: {', '.join(INLET_ETA2)}.")
    if astern and kind != "propeller":
        raise ValueError("Only a propeller runs astern.")
    eta_1 = eta1(kind, nozzle, contra_rotating)
    eta_2 = eta2(pitch, nozzle, inlet if kind == "tunnel" else None, astern)
    return nominal_thrust_kn(eta_1, eta_2, diameter_m, rated_kw * ETA_M[kind])


def bollard_thrust_kn(
    kt: float, diameter_m: float, rpm: Number, density_kg_m3: float = SEA_WATER_KG_M3
) -> Number:
    """F0, the thrust of a propeller at rest in the water (A1 5.2.1-1).

        F0 = ρ·D⁴·n²·K_T

    Args:
        kt: K_T, the thrust coefficient at an advance ratio of 0.
        diameter_m: D, the propeller's diameter.
        rpm: Revolutions a minute. n is the same in revolutions a second.
        density_kg_m3: ρ, the density of the water.

    >>> round(bollard_thrust_kn(0.4, diameter_m=2, rpm=240), 2)
    104.96
    """
    return density_kg_m3 * diameter_m**4 * (rpm / 60) ** 2 * kt / 1000


def bollard_power_kw(
    kq: float, diameter_m: float, rpm: Number, density_kg_m3: float = SEA_WATER_KG_M3
) -> Number:
    """P, the shaft power that a propeller at rest in the water absorbs (A1 5.5.3, 5.5.4).

        P = 2π·ρ·D⁵·n³·K_Q

    Args:
        kq: K_Q, the torque coefficient at an advance ratio of 0.
        diameter_m: D, the propeller's diameter.
        rpm: Revolutions a minute. n is the same in revolutions a second.
        density_kg_m3: ρ, the density of the water.

    >>> round(bollard_power_kw(0.05, diameter_m=2, rpm=240), 2)
    659.48
    """
    return 2 * math.pi * density_kg_m3 * diameter_m**5 * (rpm / 60) ** 3 * kq / 1000


def bollard_rpm(kq: float, diameter_m: float, shaft_kw: float, density_kg_m3: float) -> float:
    """The speed at which the propeller absorbs this shaft power: `bollard_power_kw` inverted."""
    return math.cbrt(shaft_kw / bollard_power_kw(kq, diameter_m, 1.0, density_kg_m3))


def min_thrust_share(rpm_min: Number, rpm_max: float) -> Number:
    """The least thrust of a running fixed-pitch propeller, as a share of its full (A1 5.2.7).

        F_min/F_max = (n_min/n_max)²

    Args:
        rpm_min: n_min, the lowest steady speed, in revolutions a minute.
        rpm_max: n_max, the speed at full thrust in the same direction.

    >>> min_thrust_share(100, rpm_max=200)
    0.25
    """
    return (rpm_min / rpm_max) ** 2


def power_kw(share: Number, full_kw: Floats | float, idle_kw: float = 0.0) -> Number:
    """The power that a thruster draws (A1 5.5.5-2), above its idle power (A1 5.5.7).

        P = P_idle + (P_max − P_idle)·(F/F_max)^1.5

    Args:
        share: F/F_max, the thrust as a share of the full thrust, from 0 to 1.
        full_kw: P_max, the power at full thrust.
        idle_kw: P_idle, the power at zero thrust.

    >>> power_kw(0.25, full_kw=900, idle_kw=100)
    200.0
    """
    drawn_kw: Number = plain(idle_kw + (full_kw - idle_kw) * np.power(share, 1.5))
    return drawn_kw


def rudder_lift_drag(angle_deg: Number, k1: float, k2: float = 1.0) -> tuple[Number, Number]:
    """f_YR and f_XR, a rudder's lift and drag at level 1 (A1 5.6.4).

        f_YR = C_Y·δ,   f_XR = 0.02·C_Y·δ²,   C_Y = 0.0126·k1·k2

    Args:
        angle_deg: δ, the rudder angle, positive when the force is to starboard.
        k1: The profile's factor, such as 1.1 for NACA (A1 table 5.6.4-1).
        k2: 1.15 behind a fixed-pitch propeller in a nozzle, and otherwise 1 (A1 table 5.6.4-2).

    >>> [round(value, 4) for value in rudder_lift_drag(10, k1=1.1)]
    [0.1386, 0.0277]
    """
    cy = 0.0126 * k1 * k2
    return cy * angle_deg, 0.02 * cy * angle_deg**2


def rudder_force(lift: ArrayLike, drag: ArrayLike, area_m2: float, diameter_m: float) -> Floats:
    """F_X/F0 and F_Y/F0 of a propeller with its rudder, along the last axis (A1 5.3.2).

        F_X/F0 = 1 − (A_R/D²)·f_XR,   F_Y/F0 = (A_R/D²)·f_YR

    The print multiplies all of F_X by A_R/D², so that a rudder amidships would change the thrust.
    Here it multiplies the drag alone.

    Args:
        lift: f_YR, from `rudder_lift_drag` or from the maker.
        drag: f_XR, likewise.
        area_m2: A_R, the area of the rudder within the propeller's race.
        diameter_m: D, the propeller's diameter.

    >>> rudder_force(lift=0.4, drag=0.2, area_m2=2, diameter_m=2).tolist()
    [0.9, 0.2]
    """
    ratio = area_m2 / diameter_m**2
    return np.stack([1 - ratio * np.asarray(drag), ratio * np.asarray(lift)], axis=-1)
