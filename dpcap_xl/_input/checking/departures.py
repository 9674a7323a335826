"""Where the input departs from the guideline's own method (1.3.7, A1 4.3.2, A1 5.7.1)."""

from collections.abc import Iterator
from dataclasses import dataclass

from dpcap_xl._input.checking.vessel_rules import GRID_DEG, divides
from dpcap_xl._input.reading.book import Book, Row, Table
from dpcap_xl._text.language import Text, joined
from dpcap_xl._text.notices import Place

_SETTING = Text(
    "{label}: {value} in place of {default}", "{label}: {value} (по методике — {default})"
)
_ITEMS = Text("{what}: {items}", "{what}: {items}")
_SETTINGS = (
    "dynamic_factor",
    "thrust_factor",
    "water_density",
    "wave_offset_deg",
    "current_offset_deg",
)
# By sheet: the fields that make a row a departure (none: every row), its clause, and its words.
_DATA_SETS = {
    "Thrusters": (
        ("thrust_kn", "thrust_astern_kn"),
        "A1 5.7.1",
        Text("The maker's thrust", "Упор по данным изготовителя"),
    ),
    "Rudders": (
        ("k1",),
        "A1 5.6.5",
        Text("The maker's rudder factor k1", "Коэффициент руля k1 по данным изготовителя"),
    ),
    "Coefficients": ((), "2.3.5", Text("Own load coefficients", "Собственные коэффициенты сил")),
    "Forces": ((), "2.1.7", Text("External forces", "Внешние силы")),
    "Propellers": ((), "A1 5.2.1", Text("Thrust from KT and KQ", "Упор по KT и KQ")),
    "PowerCurves": (
        (),
        "A1 5.5.7",
        Text("The maker's power curve", "Кривая мощности изготовителя"),
    ),
    "RudderCurves": (
        (),
        "A1 5.3.3",
        Text("The maker's rudder curve", "Характеристика руля по данным изготовителя"),
    ),
    "Losses": ((), "2.3.13", Text("Thrust losses", "Потери тяги")),
    "Trials": ((), "2.3.9", Text("Measured bollard pull", "Измеренная тяга на швартовах")),
    "TrialCoefficients": (
        (),
        "2.4.3",
        Text("Measured load coefficients", "Измеренные коэффициенты сил"),
    ),
}
_APPENDIX_2 = Text("The guideline, appendix 2", "Руководство, приложение 2")
_FETCH_DOCUMENT = Text("RD 52.10.865-2017", "РД 52.10.865-2017")
_NO_SOURCE_NEEDED = Text("—", "—")


@dataclass(frozen=True)
class Departure:
    text: Text
    clause: str
    sources: tuple[str | Text, ...]  # none: the user has not given one
    place: Place  # where a source belongs


def _sources(rows: list[Row]) -> tuple[str | Text, ...]:
    given = ((row.values.get("reference"), row.values.get("date")) for row in rows)
    return tuple(
        dict.fromkeys(
            joined("", text, " (", day, ")") if day else text for text, day in given if text
        )
    )


def departures(book: Book) -> list[Departure]:
    """Of a checked book, from which its level's unused input has been dropped."""
    found = list(_conditions(book))
    for key, (fields, clause, what) in _DATA_SETS.items():
        table = book[key]
        rows = [row for row in table if not fields or row.values.keys() & set(fields)]
        if rows and not (key == "Thrusters" and book.first("Vessel")["level"] == "1"):
            text = _ITEMS.filled(what=what, items=_items(table, rows))
            found.append(Departure(text, clause, _sources(rows), table.place(rows[0], "reference")))
    return found


def _items(table: Table, rows: list[Row]) -> list[object]:
    about = table.sheet.fields[0]
    names = dict.fromkeys(row[about.key] for row in rows)
    return [about.shown(name) for name in names]


def _conditions(book: Book) -> Iterator[Departure]:
    table, row = book["Conditions"], book.first("Conditions")
    own, place = _sources([row]), table.place(row, "reference")

    def setting(key: str, sources: tuple[str | Text, ...]) -> Departure:
        about = table.sheet[key]
        text = _SETTING.filled(
            label=about.heading, value=about.shown(row[key]), default=about.shown(about.default)
        )
        return Departure(
            text,
            about.clause,
            sources,
            place if "reference" in table.slots else table.place(row, key),
        )

    if not divides(row.get("heading_step_deg", GRID_DEG), GRID_DEG):
        yield setting("heading_step_deg", own or (_NO_SOURCE_NEEDED,))
    if (
        row.get("rudder_limit_deg", 0) > table.sheet["rudder_limit_deg"].default
        and book["Rudders"].rows
    ):
        yield setting("rudder_limit_deg", own)
    match row.get("sea_area", "north_sea"):
        case "north_sea":
            pass
        case "table":
            yield setting("sea_area", _sources(book["Waves"].rows) or own)
        case "fetch":
            yield setting("sea_area", (_FETCH_DOCUMENT, *own))
        case _:
            yield setting("sea_area", (_APPENDIX_2,))
    for key in _SETTINGS:
        if row.get(key) not in (None, table.sheet[key].default):
            yield setting(key, own)
