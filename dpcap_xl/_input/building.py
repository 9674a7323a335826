"""From checked rows to frozen objects."""

import math
from collections import defaultdict
from collections.abc import Sequence

from dpcap_xl._engine.model import (
    Bus,
    CoefficientTable,
    Conditions,
    Force,
    Generator,
    LoadingCondition,
    Project,
    Rudder,
    Sector,
    Thruster,
    Vessel,
)
from dpcap_xl._input.building_cases import build_cases
from dpcap_xl._input.rows import Data, Values, from_row, grouped, in_use
from dpcap_xl.guideline import hull as measures
from dpcap_xl.guideline import sea

# The rows of each sheet, by keys. An empty cell is an absent key.


def build_project(data: Data, level: str | None = None) -> Project:
    """The project at its own level, or at a lower one."""
    level = level or data["Vessel"][0]["level"]
    rows = in_use(data, level)
    vessel = from_row(Vessel, rows["Vessel"][0], level=level)
    conditions = rows["Conditions"][0]
    return Project(
        vessel=vessel,
        loading_conditions=tuple(_hull(row, vessel, rows) for row in rows["Hull"]),
        thrusters=tuple(_thruster(row, rows) for row in rows["Thrusters"]),
        sectors=tuple(from_row(Sector, row) for row in rows["Sectors"]),
        buses=tuple(from_row(Bus, row) for row in rows["Buses"]),
        generators=tuple(from_row(Generator, row) for row in rows["Generators"]),
        cases=build_cases(rows),
        forces=tuple(from_row(Force, row) for row in rows["Forces"]),
        conditions=from_row(
            Conditions,
            conditions,
            current_knots=tuple(conditions["current_kn"]),
            sea=_sea(conditions, rows["Waves"]),
        ),
    )


def _hull(row: Values, vessel: Vessel, rows: Data) -> LoadingCondition:
    values = {"lpp_m": vessel.lpp_m, "breadth_m": vessel.breadth_m, **row}
    if "bow_angle_deg" not in row:
        points = row["x_bow_m"], row["x_b4_m"]
        values["bow_angle_deg"] = measures.bow_angle_deg(values["breadth_m"], *points)
    tables: dict[str, CoefficientTable] = {}
    for sheet in ("Coefficients", "TrialCoefficients"):
        for loading in (None, row["loading"]):
            own = [entry for entry in rows[sheet] if entry.get("loading") == loading]
            tables |= {name: _table(group) for name, group in grouped(own, "source").items()}
    return from_row(
        LoadingCondition, windage(rows["Windage"], row["loading"]) | values, coefficients=tables
    )


def windage(elements: Sequence[Values], loading: str) -> dict[str, float]:
    """A loading condition's totals under the Hull sheet's keys; empty if it has no side area."""
    own = [row for row in elements if row.get("loading", loading) == loading]
    kinds, side_m2 = [row["kind"] for row in own], [row["side_m2"] for row in own]
    if not any(side_m2):
        return {}
    totals = {
        "wind_front_m2": measures.windage_m2(kinds, [row["front_m2"] for row in own]),
        "wind_side_m2": measures.windage_m2(kinds, side_m2),
        "x_wind_m": measures.windage_centre_m(kinds, side_m2, [row["x_m"] for row in own]),
    }
    if all("z_m" in row for row in own):
        totals["z_wind_m"] = measures.windage_centre_m(kinds, side_m2, [row["z_m"] for row in own])
    return totals


def period_s(row: Values) -> float:
    """A coefficient row's period (A1 4.1.8); 0 for wind and current."""
    if "frequency_rad_s" in row:
        return float(2 * math.pi / row["frequency_rad_s"])
    if "wavelength_m" in row:
        return sea.period_from_wavelength_s(row["wavelength_m"])
    return float(row.get("period_s", 0.0))


def _table(rows: Sequence[Values]) -> CoefficientTable:
    curves = defaultdict(list)
    for row in rows:
        curves[period_s(row)].append((row["heading_deg"], row["cx"], row["cy"], row["cmz"]))
    periods = tuple(sorted(curves))
    return CoefficientTable(periods, tuple(tuple(sorted(curves[p])) for p in periods))


def _thruster(row: Values, rows: Data) -> Thruster:
    def own(sheet: str) -> list[Values]:
        return [entry for entry in rows[sheet] if entry["thruster"] == row["thruster"]]

    def curve(sheet: str, *keys: str) -> tuple[tuple[float, ...], ...]:
        return tuple(sorted(tuple(e[key] for key in keys) for e in own(sheet) if keys[0] in e))

    values = dict(row)
    for entry in own("Propellers") + own("Trials"):
        values |= entry
    rudder_curve = curve("RudderCurves", "angle_deg", "lift", "drag")
    return from_row(
        Thruster,
        values,
        rudder=next((from_row(Rudder, e, curve=rudder_curve) for e in own("Rudders")), None),
        power_curve=curve("PowerCurves", "thrust_pct", "power_pct"),
        loss_by_direction=curve("Losses", "direction_deg", "loss_pct"),
        loss_by_current=curve("Losses", "current_kn", "loss_pct"),
    )


def wave_height_m(row: Values) -> float:
    return float(row["hs_m"] if "hs_m" in row else row["h3_m"] / sea.H3_PER_HS)


def wave_period_s(row: Values) -> float | None:
    return sea.tz_from_peak_s(row["tp_s"], row["gamma"]) if "tp_s" in row else row.get("tz_s")


def _sea(conditions: Values, waves: Sequence[Values]) -> sea.Sea:
    match conditions["sea_area"]:
        case "north_sea":
            return sea.north_sea()
        case "fetch":
            return sea.FetchSea(conditions.get("fetch_km"), conditions.get("water_depth_m"))
        case "table":
            return sea.tabulated(
                [(r["wind_ms"], wave_height_m(r), wave_period_s(r)) for r in waves]
            )
        case area:
            return sea.arctic(area)
