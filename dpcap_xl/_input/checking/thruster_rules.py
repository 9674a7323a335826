"""Rules for thrusters, rudders and sectors."""

import math

import numpy as np

from dpcap_xl._engine.calculation.drives import build_drives
from dpcap_xl._engine.calculation.sectors import Arc, allowed_arcs, depth_deg
from dpcap_xl._input.checking.rule import Faults, Known, Label, at, needs, rule
from dpcap_xl._input.checking.vessel_rules import RADIANS_BELOW
from dpcap_xl._input.reading.book import Row
from dpcap_xl._text.language import fixed
from dpcap_xl.guideline import thrust

_ONLY_FOR = {
    "inlet": ("tunnel",),
    "nozzle": ("azimuth", "pod", "propeller"),
    "contra_rotating": ("azimuth", "pod"),
    "thrust_astern_kn": ("propeller",),
    "rpm_max_astern": ("propeller",),
    "kt_astern": ("propeller",),
    "kq_astern": ("propeller",),
    "bollard_astern_kn": ("propeller",),
}
USUAL_KW_PER_M2 = (20.0, 700.0)  # power over diameter squared; real units have 100 to 500
_WATTS_KW_PER_M2 = 10_000.0
_THRUST_AGREES = 0.15  # power typed in horsepower makes the declared thrust 18 % low
_MOST_RUDDER_DISCS = 4.0  # A_R/D²
_CLOSE_DIAMETERS = 10.0
_WASH_REACH_DIAMETERS = 15.0


def _is_from_aft(known: Known) -> bool:
    """Measured from the aft perpendicular, bow units lie beyond the bow and none lies aft."""
    x_m = [row["x_m"] for row in known.book["Thrusters"] if "x_m" in row.values]
    return bool(min(x_m) > -0.1 * known.vessel["lpp_m"] and max(x_m) > _reach_m(known))


def _reach_m(known: Known) -> float:
    """The whole overhang may be at one end."""
    return float(known.vessel["loa_m"] - known.vessel["lpp_m"] / 2)


@rule("Thrusters")
def along_the_hull(row: Row, known: Known) -> Faults:
    half_m = known.vessel["lpp_m"] / 2
    if abs(row["x_m"]) > _reach_m(known):
        yield at(
            "x_m",
            "x_from_aft" if _is_from_aft(known) else "outside_hull",
            half=half_m,
            limit=_reach_m(known),
        )
    elif row["type"] == "propeller" and row["x_m"] > -0.2 * half_m and not _is_from_aft(known):
        yield at("x_m", "propeller_forward", half=half_m)


@rule("Thrusters")
def across_the_hull(row: Row, known: Known) -> Faults:
    if abs(row["y_m"]) > known.vessel["breadth_m"] / 2:
        yield at("y_m", "outside_hull", limit=known.vessel["breadth_m"] / 2)


@rule("Thrusters")
def same_place(row: Row, known: Known) -> Faults:
    first = known.rows("Thrusters", x_m=row["x_m"], y_m=row["y_m"])[0]
    if first is not row and first["thruster"] != row["thruster"]:
        yield at("x_m", "same_place", other=first["thruster"])


@rule("Thrusters", "Propellers", "Trials")
def fits_the_type(row: Row, known: Known) -> Faults:
    kind = (row if row.has("type") else known.thruster(row))["type"]
    label = known.book["Thrusters"].sheet["type"].choice(kind)
    for key, kinds in _ONLY_FOR.items():
        if row.values.get(key) and kind not in kinds:
            yield at(key, "not_for_type", type=label)
    if kind == "tunnel" and row.has("type") and not row.has("inlet"):
        yield at("inlet", "missing_inlet")


@rule("Thrusters")
def power_for_size(row: Row, _: Known) -> Faults:
    area_m2 = row["diameter_m"] ** 2
    low_kw, high_kw = (area_m2 * density for density in USUAL_KW_PER_M2)
    if row["power_kw"] > _WATTS_KW_PER_M2 * area_m2:
        yield at("power_kw", "watts", meant=row["power_kw"] / 1000)
        row.reject("power_kw")
    elif not low_kw <= row["power_kw"] <= high_kw:
        yield at(
            "power_kw",
            "power_unusual",
            diameter=row["diameter_m"],
            low=fixed(low_kw, 0),
            high=fixed(high_kw, 0),
        )
    if row["idle_power_kw"] >= row["power_kw"]:
        yield at("idle_power_kw", "not_below", other=Label("power_kw"), limit=row["power_kw"])


@rule("Thrusters")
def least_speed(row: Row, _: Known) -> Faults:
    if row["pitch"] == "controllable":
        if row.get("rpm_min"):
            yield at("rpm_min", "rpm_unused")
        return
    if row.get("drive") == "diesel" and not row.has("rpm_min"):
        yield at("rpm_min", "missing_rpm")
    if not any(map(row.has, ("drive", "bus", "rpm_min"))) and row["type"] != "tunnel":
        yield at("drive", "drive_unknown")
    if row["rpm_min"]:
        yield from needs(row, "rpm_min", "rpm_max")
        key = min(("rpm_max", "rpm_max_astern"), key=lambda key: row.values.get(key, math.inf))
        if row["rpm_min"] >= row[key]:
            yield at("rpm_min", "not_below", other=Label(key), limit=row[key])


@rule("Thrusters")
def outside_the_tables(row: Row, known: Known) -> Faults:
    if row["nozzle"] and row.get("contra_rotating") and row["type"] in _ONLY_FOR["contra_rotating"]:
        yield at("contra_rotating", "eta1_assumed")
    if (
        row["nozzle"]
        and row["pitch"] == "controllable"
        and known.rows("Rudders", thruster=row["thruster"])
    ):
        yield at("nozzle", "k2_assumed")


def formula_kn(unit: Row, astern: bool) -> float:
    nozzle = unit.get("nozzle", False)
    inlet = unit["inlet"] if unit["type"] == "tunnel" else None
    eta1 = thrust.eta1(unit["type"], nozzle, unit.get("contra_rotating", False))
    eta2 = thrust.eta2(unit["pitch"], nozzle, inlet, astern)
    return thrust.nominal_thrust_kn(
        eta1, eta2, unit["diameter_m"], unit["power_kw"] * thrust.ETA_M[unit["type"]]
    )


@rule("Thrusters", "Trials")
def thrust_against_formula(row: Row, known: Known) -> Faults:
    is_trial = not row.has("type")
    unit = known.thruster(row) if is_trial else row
    keys = ("bollard_kn", "bollard_astern_kn") if is_trial else ("thrust_kn", "thrust_astern_kn")
    for astern, key in enumerate(keys[: 1 + (unit["type"] == "propeller")]):
        if key in row.values:
            expected_kn = formula_kn(unit, bool(astern))
            excess = row[key] / expected_kn - 1
            if abs(excess) > _THRUST_AGREES * (1 + is_trial):
                yield at(
                    key,
                    "thrust_differs",
                    formula=fixed(expected_kn),
                    percent=f"{100 * excess:+.0f}",
                )


@rule("Thrusters", late=True)
def least_thrust(row: Row, known: Known) -> Faults:
    if row["rpm_min"]:
        drives = known.once("drives", lambda: {d.name: d for d in build_drives(known.project)})
        drive = drives[row["thruster"]]
        if max(drive.ahead.min_share, (drive.astern or drive.ahead).min_share) >= 1:
            yield at("rpm_min", "rpm_out_of_reach")


@rule("Rudders")
def rudder(row: Row, known: Known) -> Faults:
    if row.values.get("max_angle_deg", 90) < RADIANS_BELOW:
        yield at("max_angle_deg", "radians")
    unit = known.thruster(row)
    if unit["type"] != "propeller":
        yield at("thruster", "rudder_without_propeller")
    elif row["area_m2"] > _MOST_RUDDER_DISCS * unit["diameter_m"] ** 2:
        yield at("area_m2", "rudder_too_large", diameter=unit["diameter_m"])
    elif not 0.1 <= row["area_m2"] / unit["diameter_m"] ** 2 <= 2:
        disc_m2 = unit["diameter_m"] ** 2
        yield at("area_m2", "unusual", low=fixed(0.1 * disc_m2, 2), high=fixed(2 * disc_m2, 2))


def _arcs(rows: list[Row]) -> tuple[Arc, ...]:
    return tuple((row["from_deg"], row["to_deg"]) for row in rows)


@rule("Sectors")
def sector(row: Row, known: Known) -> Faults:
    edges = row["from_deg"], row["to_deg"]
    if known.thruster(row)["type"] not in thrust.STEERABLE:
        yield at("thruster", "sector_not_steerable")
    elif edges[0] == edges[1]:
        yield at("to_deg", "sector_empty")
        row.reject("to_deg")
    elif max(map(abs, edges)) < 6.3 and any(edge % 0.5 for edge in edges):
        yield at("from_deg", "sector_radians", to=edges[1])
    elif (edges[1] - edges[0]) % 360 > 270:
        yield at("from_deg", "sector_wide", to=edges[1], width=(edges[1] - edges[0]) % 360)


@rule("Sectors")
def some_direction_left(row: Row, known: Known) -> Faults:
    own = known.group("Sectors", row, "thruster", "case")
    always = known.rows("Sectors", thruster=row["thruster"], case=None)
    is_news = own is always or _is_open(_arcs(always))
    if is_news and not _is_open(_arcs(own + always)):
        yield at("from_deg", "no_direction_left")


def _is_open(sectors: tuple[Arc, ...]) -> bool:
    return any(end > start for start, end in allowed_arcs(sectors))


def _neighbours(unit: Row, known: Known, diameters: float) -> list[tuple[Row, float, float]]:
    """Each other unit in open water within reach, with its distance and bearing."""
    found = []
    for other in known.rows("Thrusters"):
        dx, dy = other["x_m"] - unit["x_m"], other["y_m"] - unit["y_m"]
        if other["type"] != "tunnel" and 0 < math.hypot(dx, dy) <= diameters * unit["diameter_m"]:
            found.append((other, math.hypot(dx, dy), math.degrees(math.atan2(dy, dx)) % 360))
    return found


def _forbids(rows: list[Row], direction_deg: float) -> bool:
    return bool(depth_deg(np.array([direction_deg]), _arcs(rows))[0] > 0)


@rule("Sectors")
def wash_side(row: Row, known: Known) -> Faults:
    unit, own = known.thruster(row), known.rows("Sectors", thruster=row["thruster"])
    neighbours = _neighbours(unit, known, _WASH_REACH_DIAMETERS)
    if unit["type"] in thrust.STEERABLE and not any(
        _forbids([row], b + 180) for *_, b in neighbours
    ):
        for other, _, bearing_deg in neighbours:
            if _forbids([row], bearing_deg) and not _forbids(own, bearing_deg + 180):
                wash_deg = round(bearing_deg + 180) % 360
                yield at(
                    "from_deg",
                    "sector_wrong_side",
                    other=other["thruster"],
                    bearing=round(bearing_deg),
                    wash=wash_deg,
                )
                return


@rule("Thrusters")
def close_azimuths(row: Row, known: Known) -> Faults:
    own = known.rows("Sectors", thruster=row["thruster"])
    losses = known.rows("Losses", thruster=row["thruster"])
    if row["type"] not in thrust.STEERABLE or any(loss.has("direction_deg") for loss in losses):
        return
    for other, distance_m, bearing_deg in _neighbours(row, known, _CLOSE_DIAMETERS):
        is_guarded = _forbids(own, bearing_deg + 180) or _forbids(own, bearing_deg)
        if other["type"] in thrust.STEERABLE and not is_guarded:
            diameters, wash_deg = (
                fixed(distance_m / row["diameter_m"]),
                round(bearing_deg + 180) % 360,
            )
            yield at(
                "thruster",
                "close_azimuths",
                other=other["thruster"],
                diameters=diameters,
                wash=wash_deg,
            )
