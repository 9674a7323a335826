"""What a rule is, and what it may look up.

A rule looks at one row and yields its faults. Asking for a value that is empty or faulty ends the
rule for that row, so one mistake gives one finding.
"""

from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Mapping
from functools import cached_property
from typing import Any, NamedTuple, TypeVar

from dpcap_xl._engine.model import Project
from dpcap_xl._input.building import build_project
from dpcap_xl._input.reading.book import Absent, Book, Row

_T = TypeVar("_T")


class Fault(NamedTuple):
    key: str  # the field to point at; "key#2" is the third cell of a series
    code: str
    values: Mapping[str, object]


def at(key: str, code: str, /, **values: object) -> Fault:
    return Fault(key, code, values)


class Known:
    """The whole input, with look-ups that rules share."""

    def __init__(self, book: Book) -> None:
        self.book = book
        self.vessel = book.first("Vessel")
        self.conditions = book.first("Conditions")
        self._memo: dict[Hashable, Any] = {}

    def once(self, key: Hashable, make: Callable[[], _T]) -> _T:
        if key not in self._memo:
            self._memo[key] = make()
        return self._memo[key]  # type: ignore[no-any-return]

    def rows(self, sheet: str, **match: object) -> list[Row]:
        """The rows with these values, None being empty. They cannot be known while the sheet, or
        any of those cells, is faulty."""

        def index() -> dict[tuple[object, ...], list[Row]] | None:
            table = self.book[sheet]
            if table.is_unreadable or any(row.bad & match.keys() for row in table):
                return None
            groups = defaultdict(list)
            for row in table:
                groups[tuple(row.values.get(key) for key in match)].append(row)
            return groups

        groups = self.once((sheet, *match), index)
        if groups is None:
            raise Absent(sheet)
        return groups.get(tuple(match.values()), [])

    def thruster(self, row: Row) -> Row:
        """The thruster that a row names."""
        for unit in self.book["Thrusters"]:
            if unit.values.get("thruster") == row["thruster"]:
                return unit
        raise Absent("thruster")

    def group(self, sheet: str, row: Row, *keys: str) -> list[Row]:
        """The rows that share these fields with `row`. Only the first of them gets the group, so
        that a rule about it speaks once."""
        rows = self.rows(sheet, **{key: row.get(key) for key in keys})
        if rows[0] is not row:
            raise Absent(sheet)
        return rows

    @cached_property
    def project(self) -> Project:
        """Only for late rules."""
        return build_project(self.book.data())


Faults = Iterator[Fault]
Rule = Callable[[Row, Known], Faults]

# By sheet. Late rules run once nothing else is wrong.
RULES: dict[str, list[Rule]] = defaultdict(list)
LATE_RULES: dict[str, list[Rule]] = defaultdict(list)


def rule(*sheets: str, late: bool = False) -> Callable[[Rule], Rule]:
    def register(function: Rule) -> Rule:
        for sheet in sheets:
            (LATE_RULES if late else RULES)[sheet].append(function)
        return function

    return register


def one_of(row: Row, *keys: str, needed: bool = True) -> Faults:
    """Fields that say the same thing in different ways."""
    given = [key for key in keys if row.has(key)]
    if len(given) > 1:
        yield at(given[1], "either_or", other=Label(given[0]))
    elif needed and not given:
        yield at(keys[0], "missing_either", other=Label(keys[1]))


def needs(row: Row, key: str, *others: str) -> Faults:
    for other in others:
        if row.has(key) and not row.has(other):
            yield at(other, "needed_with", other=Label(key))


class Label(str):
    """A field's key, to be shown as its label."""
