"""From checked rows to frozen objects."""

import math
from collections import defaultdict
from collections.abc import Callable, Sequence

from dpcap_xl._engine.model import (
    HULL_MEASURES,
    Bus,
    CoefficientTable,
    Conditions,
    DriftTable,
    Force,
    Generator,
    LoadCurve,
    LoadingCondition,
    Project,
    Rudder,
    Sector,
    Skeg,
    Thruster,
    Vessel,
    WindageElement,
)
from dpcap_xl._input.building_cases import build_cases
from dpcap_xl._input.rows import Data, Values, from_row, grouped, in_use
from dpcap_xl.guideline import hull as measures
from dpcap_xl.guideline import sea


def build_project(data: Data, level: str | None = None) -> Project:
    """The project at its own level, or at a lower one."""
    level = level or data["Vessel"][0]["level"]
    rows = in_use(data, level)
    vessel = from_row(Vessel, rows["Vessel"][0], level=level)
    conditions = rows["Conditions"][0]
    return Project(
        vessel=vessel,
        loading_conditions=tuple(_loading_condition(row, vessel, rows) for row in rows["Hull"]),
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
            calculated_sectors=conditions.get("sectors") == "calculated",
            calculated_losses=conditions.get("thrust_losses") == "calculated",
            print_cases=tuple(conditions.get("print_cases", ())),
        ),
        skegs=tuple(from_row(Skeg, row) for row in rows["Skegs"]),
    )


def _loading_condition(row: Values, vessel: Vessel, rows: Data) -> LoadingCondition:
    values = {"loa_m": vessel.loa_m, "lpp_m": vessel.lpp_m, "breadth_m": vessel.breadth_m, **row}
    if "bow_angle_deg" not in row and "x_bow_m" in row and "x_b4_m" in row:
        points = row["x_bow_m"], row["x_b4_m"]
        values["bow_angle_deg"] = measures.bow_angle_deg(values["breadth_m"], *points)
    else:
        values |= {"x_bow_m": None, "x_b4_m": None}
    totals = windage(rows["Windage"], row["loading"])
    elements = _windage_rows(rows["Windage"], row["loading"])
    if all(key in row for key in totals if key in HULL_MEASURES):
        elements = []
    tables: dict[str, CoefficientTable] = {}
    for sheet in ("Coefficients", "TrialCoefficients"):
        for loading in (None, row["loading"]):
            own = [entry for entry in rows[sheet] if entry.get("loading") == loading]
            tables |= {name: _table(group) for name, group in grouped(own, "source").items()}
    return from_row(
        LoadingCondition,
        totals | values,
        windage=tuple(from_row(WindageElement, element) for element in elements),
        coefficients=tables,
        drift=_drift(rows["Drift"], row["loading"]),
    )


def _windage_rows(elements: Sequence[Values], loading: str) -> list[Values]:
    return [row for row in elements if row.get("loading", loading) == loading]


def windage(elements: Sequence[Values], loading: str) -> dict[str, float]:
    """A loading condition's totals under the Hull sheet's keys; empty if it has no side area."""
    own = _windage_rows(elements, loading)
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
        return sea.period_from_wavelength_s(float(row["wavelength_m"]))
    return float(row.get("period_s", 0.0))


def frequency_rad_s(row: Values) -> float:
    """The frequency of a row of the Drift sheet."""
    if "frequency_rad_s" in row:
        return float(row["frequency_rad_s"])
    return float(2 * math.pi / row["period_s"])


def _curves(
    rows: Sequence[Values], curve_of: Callable[[Values], float], x: str, y: str, mz: str
) -> tuple[tuple[float, ...], tuple[LoadCurve, ...]]:
    """A table's periods or frequencies in rising order, and the curve of each."""
    curves = defaultdict(list)
    for row in rows:
        curves[curve_of(row)].append((row["heading_deg"], row[x], row[y], row[mz]))
    order = tuple(sorted(curves))
    return order, tuple(tuple(sorted(curves[key])) for key in order)


def _table(rows: Sequence[Values]) -> CoefficientTable:
    return CoefficientTable(*_curves(rows, period_s, "cx", "cy", "cmz"))


def _drift(rows: Sequence[Values], loading: str) -> DriftTable | None:
    """Rows that name the loading condition go before those that name none."""
    own = grouped(rows, "loading").get(loading) or [row for row in rows if "loading" not in row]
    if not own:
        return None
    return DriftTable(*_curves(own, frequency_rad_s, "fx_kn_m2", "fy_kn_m2", "mz_knm_m2"))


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
        case "fetch":
            return sea.FetchSea(conditions.get("fetch_km"), conditions.get("water_depth_m"))
        case "table":
            return sea.tabulated(
                [(r["wind_ms"], wave_height_m(r), wave_period_s(r)) for r in waves]
            )
        case area:
            return sea.of_area(area)
