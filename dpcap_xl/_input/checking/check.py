"""One pass over a workbook that reports every fault."""

import math
from collections.abc import Collection
from dataclasses import dataclass, replace
from functools import cached_property

from dpcap_xl._engine.model import Project
from dpcap_xl._input.building import build_project
from dpcap_xl._input.checking import (  # noqa: F401  (importing a module registers its rules)
    own_data_rules,
    plant_rules,
    study_rules,
    thruster_rules,
    vessel_rules,
)
from dpcap_xl._input.checking.departures import Departure, departures
from dpcap_xl._input.checking.names import general_rules, unify
from dpcap_xl._input.checking.record import check_record
from dpcap_xl._input.checking.rule import LATE_RULES, RULES, Known
from dpcap_xl._input.checking.schemas import check_fields, check_rules
from dpcap_xl._input.declaration import is_used
from dpcap_xl._input.declaration.kinds import Tier
from dpcap_xl._input.reading.book import Book, Table
from dpcap_xl._text.notices import Notice, Place, has_errors, notice


@dataclass(frozen=True)
class Checked:
    source: Book  # as it was read
    book: Book  # with one spelling for each name, and without what its level leaves unused
    reading: list[Notice]  # about how the file was typed
    content: list[Notice]  # about what it says
    departures: list[Departure]

    @property
    def notices(self) -> list[Notice]:
        return self.reading + self.content

    @property
    def is_usable(self) -> bool:
        return not has_errors(self.notices)

    @cached_property
    def project(self) -> Project:
        """Only of usable input."""
        return build_project(self.book.data())


def check(source: Book, changed: Collection[str] | None = None) -> Checked:
    """`changed` names the only sheets whose cells have not passed an earlier check."""
    book = replace(source, tables={key: table.copy() for key, table in source.tables.items()})
    content = _drop_unused(book)
    reading = book.all_notices()
    tables = [table for table in book.tables.values() if table.rows]
    for table in tables:
        if changed is None or table.sheet.key in changed:
            found = check_fields(table)
            content += found if table.sheet.key != "Record" else []
    for row in book["Record"]:
        row.values |= dict.fromkeys(row.bad - {"time"}, math.nan)  # so that its column still counts
    unify(book)
    # Unknown names go first, so that no other rule builds on them.
    for rules_of in (general_rules, lambda sheet: RULES[sheet.key]):
        known = Known(book)
        for table in tables:
            if rules := rules_of(table.sheet):
                content += check_rules(table, rules, known)
    listed = []
    if not has_errors(reading + content):
        known = Known(book)
        for table in tables:
            if rules := LATE_RULES[table.sheet.key]:
                content += check_rules(table, rules, known)
        content += check_record(book)
        listed = departures(book)
        content += [notice("missing_source", d.place, what=d.text) for d in listed if not d.sources]
    return Checked(source, book, reading, content, listed)


def _drop_unused(book: Book) -> list[Notice]:
    level = book.first("Vessel").values.get("level")
    if level is None:
        return []
    label = book["Vessel"].sheet["level"].choice(level)
    notices = []
    for key, table in book.tables.items():
        if not is_used(table.sheet.tier, level):
            if table.rows or table.is_unreadable:
                place = Place(
                    table.name, max(table.header_row, 1), min(table.slots.values(), default=1)
                )
                notices.append(notice("unused_input", place, what=table.name, level=label))
            book.tables[key] = Table(table.sheet, table.name)
            continue
        for about in table.sheet.fields:
            if about.tier == Tier.LEVEL_1 or is_used(about.tier, level):
                continue
            for row in table:
                value = row.values.pop(about.key, about.default)
                if value != about.default and about.key != "reference":
                    place = table.place(row, about.key)
                    notices.append(notice("unused_input", place, what=about.label, level=label))
    return notices
