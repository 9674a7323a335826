"""Where the input departs from the guideline's own method (1.3.7, A1 4.3.2, A1 5.7.1)."""

from collections.abc import Iterator
from dataclasses import dataclass

from dpcap_xl._input.checking.rules.conditions import GRID_DEG, divides
from dpcap_xl._input.reading.book import Book, InputTable, Row
from dpcap_xl._text.language import Text, joined
from dpcap_xl._text.notices import Place

_SETTING = Text(
    "{label}: {value} in place of {default}", "{label}: {value} (по методике ДУ1: {default})"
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
    "Coefficients": (
        (),
        "2.3.5",
        Text("The vessel's own load coefficients", "Коэффициенты сил, заданные для данного судна"),
    ),
    "Forces": ((), "2.1.7", Text("External forces", "Внешние силы")),
    "Propellers": (
        (),
        "A1 5.2.1",
        Text(
            "Thrust from the thrust and torque coefficients",
            "Упор по коэффициентам упора и момента",
        ),
    ),
    "PowerCurves": (
        (),
        "A1 5.5.7",
        Text("The maker's power curve", "Потребляемая мощность по данным изготовителя"),
    ),
    "RudderCurves": (
        (),
        "A1 5.3.3",
        Text("The maker's rudder curve", "Характеристика руля по данным изготовителя"),
    ),
    "Losses": ((), "2.3.13", Text("Tabulated thrust losses", "Потери тяги по заданной таблице")),
    "Trials": ((), "2.3.9", Text("Measured bollard pull", "Измеренная тяга на швартовах")),
    "TrialCoefficients": (
        (),
        "2.4.3",
        Text("Measured load coefficients", "Измеренные коэффициенты сил"),
    ),
}
_APPENDIX_2 = Text("The guideline, appendix 2", "Руководство, приложение 2")
_FETCH_DOCUMENT = Text("RD 52.10.865-2017", "РД 52.10.865-2017")
_DNV = Text(
    "DNV-ST-0111, December 2021, clauses 3.9.4 and 3.11.3 to 3.11.6, as open implementations "
    "describe them",
    "DNV-ST-0111, декабрь 2021 г., пп. 3.9.4 и 3.11.3–3.11.6, по описаниям открытых программных "
    "реализаций",
)
_BLENDERMANN = Text(
    "W. Blendermann, Parameter identification of wind loads on ships, J. Wind Eng. Ind. Aerodyn. "
    "51 (1994), as tabulated in the Marine Systems Simulator",
    "W. Blendermann, Parameter identification of wind loads on ships, J. Wind Eng. Ind. Aerodyn. "
    "51 (1994), по таблицам Marine Systems Simulator",
)
_JONSWAP = Text(
    "The JONSWAP spectrum, with its peak period by clause 4.1.7 of the guideline's appendix 1",
    "Спектр JONSWAP с периодом пика по п. 4.1.7 приложения 1 к Руководству",
)
# By field of the Conditions sheet: what choosing "calculated" there brings in.
_CALCULATED = {
    "sectors": Text(
        "Forbidden sectors calculated from the layout of the thrusters",
        "Запрещенные сектора рассчитаны по расположению движителей",
    ),
    "thrust_losses": Text(
        "Thrust losses calculated for ventilation, and for the wash on a skeg or a stopped unit",
        "Рассчитаны потери тяги от прососа воздуха и от попадания струи на скег или неработающий "
        "движитель",
    ),
}
_WIND_BY_TYPE = Text(
    "Wind coefficients for the ship type “{type}” (loading conditions: {items})",
    "Аэродинамические коэффициенты приняты по типу судна «{type}» (случаи нагрузки: {items})",
)
_DRIFT = Text(
    "Wave drift from the loads in regular waves, over a spectrum of peakedness {gamma} "
    "(loading conditions: {items})",
    "Волновой дрейф по силам на регулярном волнении и спектру с параметром пиковатости {gamma} "
    "(случаи нагрузки: {items})",
)
_EFFECTIVE = Text(
    "Measured bollard pull taken as the effective thrust, with no thrust factor",
    "Измеренная тяга на швартовах принята как эффективная, без коэффициента потери тяги",
)
_NO_SOURCE_NEEDED = Text("—", "—")


@dataclass(frozen=True)
class Departure:
    text: Text
    clause: str
    sources: tuple[str | Text, ...]
    place: Place  # where a source belongs
    lacks_own_source: bool = False  # of the user's data, although the method has its source

    @property
    def lacks_source(self) -> bool:
        return self.lacks_own_source or not self.sources


def _sources(rows: list[Row]) -> tuple[str | Text, ...]:
    given = ((row.values.get("reference"), row.values.get("date")) for row in rows)
    return tuple(
        dict.fromkeys(
            joined("", text, " (", day, ")") if day else text for text, day in given if text
        )
    )


def departures(book: Book) -> list[Departure]:
    """The book must be a checked one, from which its level's unused input has been dropped."""
    found = [*_conditions(book), *_estimates(book)]
    for key, (fields, clause, what) in _DATA_SETS.items():
        table = book[key]
        rows = [row for row in table if not fields or row.values.keys() & set(fields)]
        if rows and not (key == "Thrusters" and book.first("Vessel")["level"] == "1"):
            text = _ITEMS.filled(what=what, items=_items(table, rows))
            found.append(Departure(text, clause, _sources(rows), table.place(rows[0], "reference")))
    return found + list(_effective_thrust(book["Trials"]))


def _effective_thrust(table: InputTable) -> Iterator[Departure]:
    if rows := [row for row in table if row.values.get("effective")]:
        text = _ITEMS.filled(what=_EFFECTIVE, items=_items(table, rows))
        sources = _sources(table.rows) or (_NO_SOURCE_NEEDED,)  # The trial itself asks for one.
        yield Departure(text, "A1 5.1.2", sources, table.place(rows[0], "reference"))


def _estimates(book: Book) -> Iterator[Departure]:
    """What the program works out by a published method, where the guideline gives none."""
    table, settings = book["Conditions"], book.first("Conditions")
    for key, text in _CALCULATED.items():
        if settings.values.get(key) == "calculated":
            yield Departure(text, table.sheet[key].clause, (_DNV,), table.place(settings, key))

    hulls, about = book["Hull"], book["Hull"].sheet["wind_type"]
    typed = [
        row for row in hulls if "wind_type" in row.values and not _has_table(book, row, "wind")
    ]
    for kind in dict.fromkeys(row.values["wind_type"] for row in typed):
        rows = [row for row in typed if row.values["wind_type"] == kind]
        text = _WIND_BY_TYPE.filled(type=about.choice(kind), items=_items(hulls, rows))
        yield Departure(text, about.clause, (_BLENDERMANN,), hulls.place(rows[0], about.key))

    drift = book["Drift"]
    if rows := [
        row for row in hulls if _rows_for(drift, row) and not _has_table(book, row, "wave")
    ]:
        gamma = settings.values.get("spectrum_gamma", table.sheet["spectrum_gamma"].default)
        text, own = _DRIFT.filled(gamma=gamma, items=_items(hulls, rows)), _sources(drift.rows)
        place = drift.place(drift.rows[0], "reference")
        yield Departure(text, "A1 4.3.1", (*own, _JONSWAP), place, lacks_own_source=not own)


def _rows_for(table: InputTable, hull: Row) -> list[Row]:
    """The rows that name this loading condition, or none."""
    return [row for row in table if row.values.get("loading") in (None, hull.values["loading"])]


def _has_table(book: Book, hull: Row, source: str) -> bool:
    """Whether design coefficients of this load are given, which go before an estimate."""
    return any(row.values["source"] == source for row in _rows_for(book["Coefficients"], hull))


def _items(table: InputTable, rows: list[Row]) -> list[object]:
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
