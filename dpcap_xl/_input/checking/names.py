"""Names: one spelling for each, no two items alike, and nothing named that does not exist."""

from collections.abc import Iterator
from functools import partial

from dpcap_xl._engine.cases import Case
from dpcap_xl._input.building_cases import WORST, build_cases, case_label
from dpcap_xl._input.checking.rule import Fault, Faults, Known, Rule, at
from dpcap_xl._input.checking.schemas import range_fault
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._input.declaration.kinds import Field, Kind, Sheet
from dpcap_xl._input.declaration.plant import EQUIPMENT_SHEETS
from dpcap_xl._input.reading.book import Book, Row
from dpcap_xl._input.reading.words import name_key

_WORST_WORDS = (WORST, "worst", "worst case failure", "наихудший единичный отказ")
_MOST_SHOWN = 12
_CASE_SHEETS = ("Vessel", "Cases", *EQUIPMENT_SHEETS.values())


def _links(sheet: Sheet, row: Row) -> Iterator[tuple[Field, str]]:
    """The fields of a row that name an item, each with the sheet that lists such items."""
    for about in sheet.fields:
        if about.key in row.values and about.refers_to:
            yield about, about.refers_to
    if sheet.key == "Cases" and {"equipment", "name"} <= row.values.keys():
        yield sheet["name"], EQUIPMENT_SHEETS[row["equipment"]]


def _cases(book: Book, own: bool = True) -> tuple[Case, ...]:
    data = {key: [row.values for row in book[key]] for key in _CASE_SHEETS}
    data["Cases"] = [{"case": row["case"]} for row in data["Cases"] if own and "case" in row]
    return build_cases(data)


def case_names(book: Book, own: bool = True) -> dict[str, str]:
    """Each case's name by every way to type it, the results' ways included."""
    return {
        name_key(spelling): case.name
        for case in reversed(_cases(book, own))
        for text in (case.name, *case_label(case))
        for spelling in (text, f"WCF ({text})")
    }


def _names(book: Book, sheet: str, asker: str) -> dict[str, str]:
    if sheet == "Cases":
        return dict.fromkeys(
            map(name_key, _WORST_WORDS * (asker == "Claimed")), WORST
        ) | case_names(book)
    key = SHEETS[sheet].item_key
    return {name_key(row[key]): row[key] for row in book[sheet] if key in row.values}


def _unknown(book: Book, about: Field, target: str, value: str, names: set[str]) -> Fault:
    shown: list[object] = [*sorted(names)]
    if target == "Cases":
        shown = ["WCF"] * (WORST in names) + [*map(case_label, _cases(book))]
    shown[_MOST_SHOWN:] = ["…"] * (len(shown) > _MOST_SHOWN)
    code = "unknown_case" if target == "Cases" else "unknown_name"
    return at(about.key, code, value=value, sheet=book[target].name, names=shown)


def unify(book: Book) -> None:
    """Spell each name as it is first spelled on the sheet that lists it."""
    for table in book.tables.values():
        for about in table.sheet.fields:
            if about.kind == Kind.NAME and not about.refers_to:
                first: dict[str, str] = {}
                for row in table:
                    if about.key in row.values:
                        name = row[about.key]
                        row.values[about.key] = first.setdefault(name_key(name), name)
    # Rudders take their names from Thrusters, and cases from both: hence the declared order.
    for key, table in book.tables.items():
        names: dict[str, dict[str, str]] = {}
        for row in table if any(about.kind == Kind.NAME for about in table.sheet.fields) else ():
            for about, target in _links(table.sheet, row):
                if target not in names:
                    names[target] = _names(book, target, key)
                row.values[about.key] = names[target].get(name_key(row[about.key]), row[about.key])


def general_rules(sheet: Sheet) -> list[Rule]:
    """The rules that follow from a sheet's declaration."""

    def unknown_names(row: Row, known: Known) -> Faults:
        for about, target in _links(sheet, row):
            spellings = known.once(
                (target, sheet.key), partial(_names, known.book, target, sheet.key)
            )
            names = set(spellings.values())
            table, key = known.book[target], SHEETS[target].item_key
            is_sure = not table.is_unreadable and not any(key in other.bad for other in table)
            if row[about.key] not in names:
                if is_sure and target != "Cases" and not table.rows:
                    yield at(about.key, "nothing_listed", value=row[about.key], sheet=table.name)
                    table.is_unreadable = True  # so this is said once
                elif is_sure:
                    yield _unknown(known.book, about, target, row[about.key], names)
                row.reject(about.key)

    def duplicates(row: Row, known: Known) -> Faults:
        if not row.bad.intersection(sheet.unique):
            identity = (sheet.key, *(row.get(key) for key in sheet.unique))
            first = known.once(("first", identity), lambda: row)
            if first is not row:
                key = next(
                    (key for key in reversed(sheet.unique) if key in row.values), sheet.unique[0]
                )
                cell = known.book[sheet.key].place(first, key).cell
                yield at(key, "duplicate", value=row.values.get(key, "—"), first=cell)

    def series(row: Row, _: Known) -> Faults:
        for about in (about for about in sheet.fields if about.series):
            values = row[about.key]
            for k, value in enumerate(values):
                if about.range and value not in about.range:
                    row.reject(about.key)
                    yield range_fault(about, f"{about.key}#{k}", value)
                elif value in values[:k]:
                    yield at(f"{about.key}#{k}", "repeated_value", value=value)

    has_links = sheet.key == "Cases" or any(about.refers_to for about in sheet.fields)
    has_series = any(about.series for about in sheet.fields)
    needed = (unknown_names, has_links), (duplicates, bool(sheet.unique)), (series, has_series)
    return [function for function, is_needed in needed if is_needed]
