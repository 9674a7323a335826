"""Completeness against 2.4.1 to 2.4.3, and the conditions of 2.3."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from dpcap_xl._input.reading.book import Book
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Notice

Status = Literal["met", "missing", "not_applicable", "drawing"]
STATUS_WORDS: dict[Status, Text] = {
    "met": Text("met", "выполнено"),
    "missing": Text("missing or faulty", "нет или неверно"),
    "not_applicable": Text("not applicable", "не применимо"),
    "drawing": Text("supply as a drawing", "представить чертеж"),
}


@dataclass(frozen=True)
class Item:
    clause: str
    text: Text
    status: Status


def checklist(book: Book, notices: Sequence[Notice]) -> list[Item]:
    codes = {item.code for item in notices}
    faulty = {item.place for item in notices if item.severity == "error"}
    vessel, conditions = book.first("Vessel").values, book.first("Conditions")
    units = book["Thrusters"].rows
    level = vessel.get("level", "1")

    def filled(*sheets: str) -> bool:
        return any(book[sheet].rows for sheet in sheets)

    def sound(sheet: str, *keys: str) -> bool:
        """No cell of these fields (none: of any field) is faulty, or required and empty."""
        table = book[sheet]
        fields = [about for about in table.sheet.fields if not keys or about.key in keys]
        return not table.is_unreadable and not any(
            about.key in row.bad
            or (about.key in row.values and table.place(row, about.key) in faulty)
            or (about.required and about.key not in row.values)
            for row in table
            for about in fields
        )

    def status(is_met: bool, *faults: str, applies: bool = True) -> Status:
        if not applies:
            return "not_applicable"
        return "met" if is_met and not codes.intersection(faults) else "missing"

    def optional(is_given: bool, *sheets: str) -> Status:
        """Level 2 data fall back on level 1 where they are not given."""
        return status(all(map(sound, sheets)), applies=level != "1" and is_given)

    is_diesel = any(
        u.values.get("drive") == "diesel" and u.values.get("pitch") == "fixed" for u in units
    )
    is_redundant = vessel.get("class_notation", "DYNPOS-1") != "DYNPOS-1"
    has_plant = filled("Buses") or (
        is_redundant and any(u.values.get("drive") != "diesel" for u in units)
    )
    own_sea = conditions.values.get("sea_area", "north_sea") != "north_sea"
    hull_keys = [about.key for about in book["Hull"].sheet.fields if about.key != "draught_m"]
    rows: list[tuple[str, str, str, Status]] = [
        (
            "2.4.1.1",
            "Main dimensions",
            "Главные размерения",
            status(sound("Vessel", "loa_m", "lpp_m", "breadth_m", "depth_m")),
        ),
        (
            "2.4.1.2",
            "Draught in DP operation",
            "Эксплуатационная осадка",
            status(sound("Hull", "draught_m")),
        ),
        (
            "2.4.1.3",
            "Areas and centres of the projections",
            "Площади и центры проекций",
            status(sound("Hull", *hull_keys) and sound("Windage"), "missing_windage"),
        ),
        ("2.4.1.3", "Side and front views", "Схемы боковой и фронтальной проекций", "drawing"),
        (
            "2.4.1.4",
            "Thrusters: type, power, position, diameter",
            "Движители: тип, мощность, координаты, диаметр",
            status(sound("Thrusters"), "missing_inlet"),
        ),
        (
            "2.4.1.4",
            "Each thruster's drive: electric or diesel",
            "Привод каждого движителя: электрический или дизельный",
            status(sound("Thrusters", "drive"), "drive_unknown"),
        ),
        (
            "2.4.1.5",
            "Limits on power and direction",
            "Ограничения по мощности и направлению",
            status(
                sound("Sectors") and sound("Cases"),
                "close_azimuths",
                applies=filled("Sectors", "Cases", "Buses") or "close_azimuths" in codes,
            ),
        ),
        (
            "2.4.1.6",
            "Least speed of diesel-driven fixed-pitch propellers",
            "Минимальная частота вращения ВФШ с дизельным приводом",
            status(sound("Thrusters", "rpm_min"), "missing_rpm", applies=is_diesel),
        ),
        (
            "2.4.1.7",
            "Rudders",
            "Рулевое устройство",
            status(sound("Rudders"), applies=filled("Rudders")),
        ),
        (
            "2.4.1.8",
            "Power distribution",
            "Распределение электропитания",
            status(
                filled("Buses") and sound("Buses") and sound("Generators"),
                "missing_bus",
                "no_generator",
                applies=has_plant,
            ),
        ),
        (
            "2.4.1.8",
            "Single-line diagram",
            "Однолинейная схема ГРЩ",
            "drawing" if has_plant else "not_applicable",
        ),
        (
            "2.4.2.1",
            "The hull's own load coefficients",
            "Гидроаэродинамические характеристики корпуса",
            optional(filled("Coefficients"), "Coefficients"),
        ),
        (
            "2.4.2.2",
            "Propeller curves, KT and KQ",
            "Кривые действия движителей",
            optional(filled("Propellers"), "Propellers"),
        ),
        (
            "2.4.2.3",
            "The region's wind and wave statistics",
            "Ветро-волновая статистика региона",
            status(sound("Waves"), "no_waves", applies=level != "1" and own_sea),
        ),
        ("2.4.2.4", "External forces", "Внешние силы", optional(filled("Forces"), "Forces")),
        (
            "2.4.3.1",
            "Full-scale trial data",
            "Данные натурных испытаний",
            status(
                sound("Trials") and sound("TrialCoefficients"), "no_trials", applies=level == "2N"
            ),
        ),
        (
            "2.3.11",
            "Headings at every 10°",
            "Курсовые углы с шагом 10°",
            status(sound("Conditions", "heading_step_deg"), "step_not_ten", "step_uneven"),
        ),
        (
            "2.3.12",
            "Current speeds; at level 1, from 0 to 4 kn",
            "Скорости течения; для ДУ1 — от 0 до 4 уз",
            status(sound("Conditions", "current_kn"), "current_range"),
        ),
        (
            "2.3.14",
            "At least two draughts",
            "Не менее двух осадок",
            status(
                sound("Hull", "draught_m"),
                "one_draught",
                applies=bool(vessel.get("cargo_at_sea")) or len(book["Hull"].rows) > 1,
            ),
        ),
    ]
    return [Item(clause, Text(en, ru), state) for clause, en, ru, state in rows]
