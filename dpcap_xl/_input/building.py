"""From checked rows to frozen objects."""

import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any, TypeVar

import numpy as np

from dpcap_xl._engine import model
from dpcap_xl._input.declaration import SHEETS, is_used
from dpcap_xl._input.declaration.plant import EQUIPMENT_SHEETS
from dpcap_xl._text.language import Text
from dpcap_xl.guideline import KNOT_MS, sea
from dpcap_xl.guideline import hull as measures

Values = Mapping[str, Any]
# The rows of each sheet, by keys. An empty cell is an absent key.
Data = Mapping[str, Sequence[Values]]
_T = TypeVar("_T")

INTACT = "intact"
WORST = "wcf"  # stands for the worst case failure on the Claimed sheet


def in_use(data: Data, level: str) -> dict[str, list[Values]]:
    """Every sheet's rows with their defaults, without what that level leaves unused."""
    used: dict[str, list[Values]] = {}
    for key, sheet in SHEETS.items():
        rows = data.get(key, ()) if is_used(sheet.tier, level) else ()
        defaults = {f.key: f.default for f in sheet.fields if f.default is not None}
        unused = {f.key for f in sheet.fields if not is_used(f.tier, level)}
        if defaults or unused:
            rows = [defaults | {k: v for k, v in row.items() if k not in unused} for row in rows]
        used[key] = list(rows)
    return used


def _make(cls: type[_T], row: Values, **given: object) -> _T:
    return cls(**{f.name: row.get(f.name) for f in fields(cls)} | given)  # type: ignore[arg-type]


def build_project(data: Data, level: str | None = None) -> model.Project:
    """The project at its own level, or at a lower one."""
    level = level or data["Vessel"][0]["level"]
    rows = in_use(data, level)
    vessel = _make(model.Vessel, rows["Vessel"][0], level=level)
    conditions = rows["Conditions"][0]
    return model.Project(
        vessel=vessel,
        hulls=tuple(_hull(row, vessel, rows) for row in rows["Hull"]),
        thrusters=tuple(_thruster(row, rows) for row in rows["Thrusters"]),
        sectors=tuple(_make(model.Sector, row) for row in rows["Sectors"]),
        buses=tuple(_make(model.Bus, row) for row in rows["Buses"]),
        generators=tuple(_make(model.Generator, row) for row in rows["Generators"]),
        cases=build_cases(rows),
        forces=tuple(_make(model.Force, row) for row in rows["Forces"]),
        conditions=_make(
            model.Conditions,
            conditions,
            current_kn=tuple(conditions["current_kn"]),
            sea=_sea(conditions, rows["Waves"]),
        ),
    )


def build_cases(data: Data) -> tuple[model.Case, ...]:
    """The intact vessel, each single failure (1.3.1, 2.3.1), then the user's own cases."""
    cases = [model.Case(INTACT, INTACT)]
    if any(row.get("class_notation") != "DYNPOS-1" for row in data.get("Vessel", ())):
        for equipment, sheet in EQUIPMENT_SHEETS.items():
            names = (row.get(SHEETS[sheet].item_key) for row in data.get(sheet, ()))
            cases += [
                model.Case(f"{equipment}:{name}", "single", (model.Loss(equipment, name),))
                for name in names
                if name
            ]
    for name, rows in grouped(data.get("Cases", ()), "case").items():
        losses = tuple(_make(model.Loss, row) for row in rows if "equipment" in row)
        cases.append(model.Case(name, rows[0].get("kind", "mode"), losses, is_own=True))
    return tuple(cases)


def case_label(case: model.Case) -> Text:
    """As results show it, and as input may name it."""
    if case.is_own:
        return Text(case.name, case.name)
    if not case.losses:
        return Text(INTACT, "без отказов")
    equipment = SHEETS["Cases"]["equipment"].choice(case.losses[0].equipment)
    return Text("{kind}: {name}", "{kind}: {name}").filled(kind=equipment, name=case.losses[0].name)


def grouped(rows: Sequence[Values], key: str) -> dict[Any, list[Values]]:
    groups = defaultdict(list)
    for row in rows:
        if key in row:
            groups[row[key]].append(row)
    return dict(groups)


def _hull(row: Values, vessel: model.Vessel, rows: Data) -> model.Hull:
    values = {"lpp_m": vessel.lpp_m, "breadth_m": vessel.breadth_m, **row}
    if "bow_angle_deg" not in row:
        points = row["x_bow_m"], row["x_b4_m"]
        values["bow_angle_deg"] = measures.bow_angle_deg(values["breadth_m"], *points)
    tables: dict[str, model.CoefficientTable] = {}
    for sheet in ("Coefficients", "TrialCoefficients"):
        for loading in (None, row["loading"]):
            own = [entry for entry in rows[sheet] if entry.get("loading") == loading]
            tables |= {name: _table(group) for name, group in grouped(own, "source").items()}
    return _make(model.Hull, windage(rows["Windage"], row["loading"]) | values, coefficients=tables)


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


def _table(rows: Sequence[Values]) -> model.CoefficientTable:
    curves = defaultdict(list)
    for row in rows:
        curves[period_s(row)].append((row["heading_deg"], row["cx"], row["cy"], row["cmz"]))
    periods = tuple(sorted(curves))
    return model.CoefficientTable(periods, tuple(tuple(sorted(curves[p])) for p in periods))


def _thruster(row: Values, rows: Data) -> model.Thruster:
    def own(sheet: str) -> list[Values]:
        return [entry for entry in rows[sheet] if entry["thruster"] == row["thruster"]]

    def curve(sheet: str, *keys: str) -> tuple[tuple[float, ...], ...]:
        return tuple(sorted(tuple(e[key] for key in keys) for e in own(sheet) if keys[0] in e))

    values = dict(row)
    for entry in own("Propellers") + own("Trials"):
        values |= entry
    rudder_curve = curve("RudderCurves", "angle_deg", "lift", "drag")
    return _make(
        model.Thruster,
        values,
        rudder=next((_make(model.Rudder, e, curve=rudder_curve) for e in own("Rudders")), None),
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


def build_studies(data: Data) -> model.Studies:
    rows = in_use({"Site": [{}]} | {key: rows for key, rows in data.items() if rows}, "1")
    return model.Studies(
        weathers=tuple(_make(model.Weather, row) for row in rows["DesignWeather"]),
        envelope_winds=tuple(_make(model.EnvelopeWind, row) for row in rows["CurrentEnvelope"]),
        site=_make(model.Site, rows["Site"][0]),
        rose=tuple(_make(model.RoseCell, row) for row in rows["WindRose"]),
        record=_record(rows["Record"]) if rows["Record"] else None,
    )


def _record(rows: Sequence[Values]) -> model.Record:
    timed = sorted((row for row in rows if "time" in row), key=lambda row: row["time"])
    columns = {
        field.key: np.array([row.get(field.key, np.nan) for row in timed], dtype=float)
        for field in SHEETS["Record"].fields[1:]
        if field.required or any(field.key in row for row in rows)
    }
    return model.Record(tuple(row["time"] for row in timed), columns, len(rows) - len(timed))


def build_claims(data: Data) -> tuple[model.Claim, ...]:
    defaults = {"loading": data["Hull"][0]["loading"], "case": INTACT}
    return tuple(
        _make(
            model.Claim,
            defaults | dict(row),
            heading_deg=row["heading_deg"] % 360,
            wind_ms=row["wind_ms"] if "wind_ms" in row else row["wind_kn"] * KNOT_MS,
        )
        for row in data.get("Claimed", ())
    )
