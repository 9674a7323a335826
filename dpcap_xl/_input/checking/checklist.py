"""Completeness against 2.4.1 to 2.4.3, and the conditions of 2.3.

An item is "not applicable" only where the guideline does not ask for it. One that it asks for and
that is absent is "missing", even if the calculation can do without it; a remark then says how.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from dpcap_xl._input.reading.book import Book
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Notice

Status = Literal["met", "missing", "not_applicable", "drawing"]
STATUS_WORDS: dict[Status, Text] = {
    "met": Text("met", "выполнено"),
    "missing": Text("not met", "не выполнено"),
    "not_applicable": Text("not applicable", "не применимо"),
    "drawing": Text("separate drawing", "отдельным чертежом"),
}

_NOT_GIVEN = Text(
    "The following are not given, and enter no figure: {what}.",
    "Не заданы следующие данные, не влияющие на результат: {what}.",
)
_NO_LIMITS = Text("No limits are declared, so none is applied.", "Ограничения не заданы.")
_NO_RUDDERS = Text(
    "No rudder is given, so the propellers give no side force.",
    "Рули не заданы, поэтому гребные винты не создают боковой силы.",
)
_UNLIMITED_POWER = Text(
    "No bus is given for the following thrusters, so their power supply is taken to be unlimited: "
    "{names}.",
    "Питающая секция не указана, поэтому мощность электропитания принята неограниченной для "
    "следующих движителей: {names}.",
)
_LEVEL_1_LOADS = Text(
    "The level 1 formulas are used for these loads: {names}.",
    "По формулам ДУ1 рассчитаны нагрузки от следующих воздействий: {names}.",
)
_LEVEL_1_THRUST = Text(
    "The level 1 formula gives the thrust of these units: {names}.",
    "По формуле ДУ1 рассчитан упор следующих движителей: {names}.",
)
_STATED_THRUST = Text(
    "The declared or measured thrust is used in their place.",
    "Вместо них использован заявленный или измеренный упор.",
)
_LEVEL_1_SEA = Text(
    "The North Sea waves of level 1 are used.", "Принято волнение Северного моря, как для ДУ1."
)
_NO_FORCES = Text("No external force is taken to act.", "Принято, что внешние силы не действуют.")
_ONE_DRAUGHT = Text("Only one draught is calculated.", "Расчет выполнен только для одной осадки.")


@dataclass(frozen=True)
class ChecklistEntry:
    clause: str
    text: Text
    status: Status
    remark: Text | None = None  # what the calculation does where the item is absent


def checklist(book: Book, notices: Sequence[Notice]) -> list[ChecklistEntry]:
    given = _Given(book, notices)
    return [
        *_hull(given),
        *_propulsion(given),
        *_power(given),
        *_level_2(given),
        *_conditions(given),
    ]


class _Given:
    """What the input holds, and how sound it is. The input may have errors."""

    def __init__(self, book: Book, notices: Sequence[Notice]) -> None:
        self.book = book
        self._codes = {item.code for item in notices}
        self._faulty = {item.place for item in notices if item.severity == "error"}
        self.vessel = book.first("Vessel").values
        self.conditions = book.first("Conditions").values
        self.units = [row.values for row in book["Thrusters"]]
        self.level = self.vessel.get("level", "1")

    def has_rows(self, *sheets: str) -> bool:
        return any(self.book[sheet].rows for sheet in sheets)

    def has_finding(self, *codes: str) -> bool:
        return not self._codes.isdisjoint(codes)

    def is_sound(self, sheet: str, *keys: str) -> bool:
        """Whether no cell of these fields, or of any field if none is named, is faulty."""
        table = self.book[sheet]
        fields = [about for about in table.sheet.fields if not keys or about.key in keys]
        return not table.is_unreadable and not any(
            about.key in row.bad
            or (about.required and about.key not in row.values)
            or (
                self._faulty
                and about.key in row.values
                and table.place(row, about.key) in self._faulty
            )
            for row in table
            for about in fields
        )

    def unused_and_empty(self, sheet: str, *keys: str) -> Text | None:
        """A remark that names those of these fields that some item leaves empty."""
        table = self.book[sheet]
        empty = [key for key in keys if any(key not in row.values for row in table)]
        if not empty or self._faulty:
            return None
        return _NOT_GIVEN.filled(what=[_quoted(table.sheet[key].label) for key in empty])

    def is_filled(self, sheet: str, *keys: str) -> bool:
        return all(key in row.values for row in self.book[sheet] for key in keys)


def _quoted(label: Text) -> Text:
    return Text("“{label}”", "«{label}»").filled(label=label)


def _item(
    clause: str, text: Text, is_met: bool, remark: Text | None = None, *, applies: bool = True
) -> ChecklistEntry:
    if not applies:
        return ChecklistEntry(clause, text, "not_applicable")
    return ChecklistEntry(clause, text, "met" if is_met else "missing", remark)


def _hull(given: _Given) -> Iterator[ChecklistEntry]:
    yield _item(
        "2.4.1.1",
        Text("Main dimensions", "Главные размерения"),
        given.is_sound("Vessel", "loa_m", "lpp_m", "breadth_m", "depth_m")
        and given.is_filled("Vessel", "depth_m"),
        given.unused_and_empty("Vessel", "depth_m"),
    )
    yield _item(
        "2.4.1.2",
        Text("Draught in DP operation", "Эксплуатационная осадка"),
        given.is_sound("Hull", "draught_m"),
    )
    measures = [about.key for about in given.book["Hull"].sheet.fields if about.key != "draught_m"]
    centres = ("x_underwater_m",) if given.has_rows("Windage") else ("x_wind_m", "x_underwater_m")
    yield _item(
        "2.4.1.3",
        Text("Areas and centres of the projections", "Площади и центры проекций"),
        given.is_sound("Hull", *measures)
        and given.is_sound("Windage")
        and given.is_filled("Hull", *centres)
        and not given.has_finding("missing_windage"),
        given.unused_and_empty("Hull", *centres),
    )
    yield ChecklistEntry(
        "2.4.1.3", Text("Side and front views", "Схемы боковой и фронтальной проекций"), "drawing"
    )


def _propulsion(given: _Given) -> Iterator[ChecklistEntry]:
    yield _item(
        "2.4.1.4",
        Text(
            "Thrusters: type, power, position, diameter",
            "Движители: тип, мощность, координаты, диаметр",
        ),
        given.is_sound("Thrusters")
        and given.is_filled("Thrusters", "pitch")
        and not given.has_finding("missing_inlet"),
        given.unused_and_empty("Thrusters", "pitch"),
    )
    yield _item(
        "2.4.1.4",
        Text(
            "Each thruster's drive: electric or diesel",
            "Привод каждого движителя: электрический или дизельный",
        ),
        given.is_sound("Thrusters", "drive")
        and all("drive" in unit or "bus" in unit for unit in given.units),
    )
    has_limits = (
        given.has_rows("Sectors", "Cases", "Buses")
        or given.conditions.get("sectors") == "calculated"
    )
    yield _item(
        "2.4.1.5",
        Text("Limits on power and direction", "Ограничения по мощности и направлению"),
        given.is_sound("Sectors")
        and given.is_sound("Cases")
        and not given.has_finding("close_azimuths"),
        None if has_limits else _NO_LIMITS,
    )
    is_diesel = any(
        unit.get("drive") == "diesel" and unit.get("pitch") == "fixed" for unit in given.units
    )
    yield _item(
        "2.4.1.6",
        Text(
            "Least speed of diesel-driven fixed-pitch propellers",
            "Минимальная частота вращения ВФШ с дизельным приводом",
        ),
        given.is_sound("Thrusters", "rpm_min")
        and not given.has_finding("missing_rpm", "drive_unknown"),
        applies=is_diesel or given.has_finding("drive_unknown"),
    )
    has_rudders = given.has_rows("Rudders")
    if has_rudders:
        yield _item(
            "2.4.1.7",
            Text("Power of the steering gear", "Мощность привода рулевого устройства"),
            given.is_filled("Rudders", "drive_power_kw"),
            given.unused_and_empty("Rudders", "drive_power_kw"),
        )
    yield _item(
        "2.4.1.7",
        Text(
            "Rudders: type, area, greatest angle",
            "Рулевое устройство: тип, площадь, угол перекладки",
        ),
        has_rudders and given.is_sound("Rudders") and given.is_filled("Rudders", "profile"),
        given.unused_and_empty("Rudders", "profile") if has_rudders else _NO_RUDDERS,
        applies=has_rudders or any(unit.get("type") == "propeller" for unit in given.units),
    )


def _power(given: _Given) -> Iterator[ChecklistEntry]:
    unfed = [
        unit.get("thruster", "?")
        for unit in given.units
        if "bus" not in unit and unit.get("drive") != "diesel"
    ]
    applies = given.has_rows("Buses") or any(unit.get("drive") != "diesel" for unit in given.units)
    is_sound = (
        given.is_sound("Buses")
        and given.is_sound("Generators")
        and not given.has_finding("no_generator")
    )
    is_assumed = unfed and given.vessel.get("class_notation") == "DYNPOS-1"
    yield _item(
        "2.4.1.8",
        Text("Power distribution", "Распределение электропитания"),
        is_sound and not unfed,
        _UNLIMITED_POWER.filled(names=unfed) if is_assumed else None,
        applies=applies,
    )
    diagram = Text("Single-line diagram of the switchboard", "Однолинейная схема ГРЩ")
    yield ChecklistEntry("2.4.1.8", diagram, "drawing" if applies else "not_applicable")


def _level_1_sources(given: _Given) -> list[str]:
    """The loads that follow level 1 in at least one loading condition."""
    book = given.book
    own = {
        (row.values.get("source", "wave"), row.values.get("loading"))
        for sheet in ("Coefficients", "TrialCoefficients", "Drift")
        for row in book[sheet]
    }
    own |= {
        ("wind", row.values.get("loading")) for row in book["Hull"] if "wind_type" in row.values
    }
    return [
        source
        for source in ("wind", "wave", "current")
        if (source, None) not in own
        and any((source, row.values.get("loading")) not in own for row in book["Hull"])
    ]


def _level_2(given: _Given) -> Iterator[ChecklistEntry]:
    book, applies = given.book, given.level != "1"
    sources = [book["Coefficients"].sheet["source"].choice(key) for key in _level_1_sources(given)]
    yield _item(
        "2.4.2.1",
        Text("The hull's own load coefficients", "Гидроаэродинамические характеристики корпуса"),
        len(sources) < 3 and given.is_sound("Coefficients") and given.is_sound("Drift"),
        _LEVEL_1_LOADS.filled(names=sources) if sources else None,
        applies=applies,
    )
    rated = {
        row.values.get("thruster") for sheet in ("Propellers", "Trials") for row in book[sheet]
    }
    names = [
        unit.get("thruster", "?")
        for unit in given.units
        if unit.get("thruster") not in rated and "thrust_kn" not in unit
    ]
    has_curves = given.has_rows("Propellers")
    remark = None if has_curves else _STATED_THRUST
    yield _item(
        "2.4.2.2",
        Text("Propeller curves", "Кривые действия движителей"),
        has_curves and given.is_sound("Propellers"),
        _LEVEL_1_THRUST.filled(names=names) if names else remark,
        applies=applies,
    )
    has_sea = "sea_area" in given.conditions
    yield _item(
        "2.4.2.3",
        Text("The region's wind and wave statistics", "Ветро-волновая статистика региона"),
        has_sea and given.is_sound("Waves") and not given.has_finding("no_waves"),
        None if has_sea else _LEVEL_1_SEA,
        applies=applies,
    )
    has_forces = given.has_rows("Forces")
    yield _item(
        "2.4.2.4",
        Text("External forces", "Внешние силы"),
        has_forces and given.is_sound("Forces"),
        None if has_forces else _NO_FORCES,
        applies=applies,
    )
    yield _item(
        "2.4.3.1",
        Text("Full-scale trial data", "Данные натурных испытаний"),
        given.is_sound("Trials")
        and given.is_sound("TrialCoefficients")
        and not given.has_finding("no_trials"),
        applies=given.level == "2N",
    )


def _conditions(given: _Given) -> Iterator[ChecklistEntry]:
    yield _item(
        "2.3.11",
        Text("Headings at every 10°", "Курсовые углы с шагом 10°"),
        given.is_sound("Conditions", "heading_step_deg") and not given.has_finding("step_not_ten"),
    )
    yield _item(
        "2.3.12",
        Text(
            "Current speeds; at level 1, from 0 to 4 kn", "Скорости течения; для ДУ1 — от 0 до 4 уз"
        ),
        given.is_sound("Conditions", "current_kn") and not given.has_finding("current_range"),
    )
    hulls = given.book["Hull"].rows
    has_one = len({row.values.get("draught_m") for row in hulls}) < 2
    yield _item(
        "2.3.14",
        Text("At least two draughts", "Не менее двух осадок"),
        given.is_sound("Hull", "draught_m") and not has_one,
        _ONE_DRAUGHT if has_one else None,
        applies=bool(given.vessel.get("cargo_at_sea")) or len(hulls) > 1,
    )
