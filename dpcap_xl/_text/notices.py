"""Findings as data: a code, a place and values. Their wording is in the catalogue."""

from collections import Counter
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import NamedTuple

from dpcap_xl._text.catalogue import SEVERITIES, Severity, catalogue
from dpcap_xl._text.language import Language, Text

REPEATS = 30  # how many findings of one kind on one sheet are listed before the rest are counted
_IN_VARIANT = Text("Variant “{variant}”: {text}", "Вариант «{variant}»: {text}")


def column_letters(column: int) -> str:
    letters = ""
    while column:
        column, digit = divmod(column - 1, 26)
        letters = chr(ord("A") + digit) + letters
    return letters


class Place(NamedTuple):
    """As the user sees it: the sheet's own name, and a row and column from 1. 0 is none."""

    sheet: str = ""
    row: int = 0
    column: int = 0

    @property
    def cell(self) -> str:
        return f"{column_letters(self.column)}{self.row}" if self.row and self.column else ""

    def __str__(self) -> str:
        return f"{self.sheet}!{self.cell}" if self.cell else self.sheet


NOWHERE = Place()


@dataclass(frozen=True)
class Notice:
    code: str
    place: Place = NOWHERE
    values: Mapping[str, object] = field(default_factory=dict)
    field_clause: str = ""  # cited when the rule has no clause of its own
    variant: str = ""
    file: str = ""

    @property
    def severity(self) -> Severity:
        return catalogue()[self.code].severity

    @property
    def clause(self) -> str:
        return catalogue()[self.code].clause or self.field_clause

    def text(self, language: Language) -> str:
        text = catalogue()[self.code].text(language, **self.values)
        return _IN_VARIANT(language, variant=self.variant, text=text) if self.variant else text

    def moved(self, place: Place) -> "Notice":
        return replace(self, place=place)

    def both(self) -> Text:
        return Text(self.text("en"), self.text("ru"))


def notice(code: str, place: Place = NOWHERE, /, **values: object) -> Notice:
    return Notice(code, place, values)


class Refusal(Exception):
    """A file cannot be read or written, or a call makes no sense."""

    def __init__(self, code: str, /, **values: object) -> None:
        super().__init__(code)
        self.notice = notice(code, **values)


def has_errors(notices: Iterable[Notice]) -> bool:
    return any(item.severity == "error" for item in notices)


def tidied(notices: Iterable[Notice], most: int = REPEATS) -> list[Notice]:
    """Errors first, then by sheet and cell. A long run of one fault ends in a count."""
    given = list(notices)
    sheets = {name: k for k, name in enumerate(dict.fromkeys(n.place.sheet for n in given))}
    given.sort(key=lambda n: (SEVERITIES.index(n.severity), sheets[n.place.sheet], n.place))
    counts: Counter[tuple[str, str, str]] = Counter()
    kept = []
    for item in given:
        counts[item.code, item.place.sheet, item.file] += 1
        if counts[item.code, item.place.sheet, item.file] <= most:
            kept.append(item)
    return kept + [
        Notice("more_alike", Place(sheet), {"count": count - most, "code": code}, file=file)
        for (code, sheet, file), count in counts.items()
        if count > most
    ]
