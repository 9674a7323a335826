"""Recognise labels, names, choices and units however they are typed."""

import difflib
import re
import unicodedata
from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from dpcap_xl._input.declaration import SHEETS, units
from dpcap_xl._input.declaration.kinds import Field, Sheet, Unit

_LOOK_ALIKES = str.maketrans("авеёкмнорстухі", "abeekmhopctyxi")
_DASHES = str.maketrans("‐‑‒–—−", "------", " \u200c\u200d")
_INVISIBLE = re.compile(
    "[\u00ad\u200b\u200e\u200f\u202a-\u202e\u2060\ufeff\ud800-\udfff\ufffe\uffff]"
)
_BLANKS = re.compile(r"[\s\x00-\x1f\x7f]+")
_UNIT_AT_END = re.compile(r"(.+?)[\s,]*[(\[]([^(\[]+)[)\]]\W*|(.+)[,_\s]([^,_\s]+)")
_LONGEST_LABEL = 200
TOTALS = ("total", "totals", "sum", "всего", "итого", "сумма", "Σ")
REMARKS = (
    "note",
    "notes",
    "comment",
    "comments",
    "remark",
    "remarks",
    "№",
    "№ п/п",
    "примечание",
    "примечания",
    "комментарий",
    "комментарии",
)
_ROSES = (
    "N NNE NE ENE E ESE SE SSE S SSW SW WSW W WNW NW NNW",
    "С ССВ СВ ВСВ В ВЮВ ЮВ ЮЮВ Ю ЮЮЗ ЮЗ ЗЮЗ З ЗСЗ СЗ ССЗ",
)


def clean(text: str) -> str:
    """Without invisible characters, and with single spaces."""
    if text.isprintable() and "  " not in text:
        return text.strip()
    return _BLANKS.sub(" ", _INVISIBLE.sub("", text)).strip()


@lru_cache(maxsize=4096)
def name_key(text: str) -> str:
    """Equal for names that differ only in case, spacing or look-alike letters."""
    folded = unicodedata.normalize("NFKC", clean(text)).casefold()
    return folded.translate(_LOOK_ALIKES).translate(_DASHES)


def word_key(text: str) -> str:
    """The same for the product's own words, where punctuation does not count either."""
    return re.sub(r"[^\w%°]|_", "", name_key(text))


def compass_deg(text: str) -> float | None:
    return _compass().get(word_key(text))


@cache
def _compass() -> dict[str, float]:
    return {word_key(point): 22.5 * k for rose in _ROSES for k, point in enumerate(rose.split())}


def is_one_of(raw: object, words: tuple[str, ...]) -> bool:
    return isinstance(raw, str) and word_key(raw) in _keys(words)


@cache
def _keys(words: tuple[str, ...]) -> frozenset[str]:
    return frozenset(map(word_key, words))


def has_cyrillic(text: str) -> bool:
    return len(re.findall("[а-яё]", text.lower())) * 2 > len(re.findall(r"[^\W\d_]", text))


def nearest(text: str, options: Iterable[str], cutoff: float = 0.8) -> str | None:
    keys = {word_key(option): option for option in options}
    found = difflib.get_close_matches(word_key(text[:_LONGEST_LABEL]), keys, 1, cutoff)
    return keys[found[0]] if found else None


@cache
def _spellings(unit: Unit | None) -> frozenset[str]:
    return frozenset(map(word_key, (*unit.label, *unit.spellings))) if unit else frozenset()


@cache
def _all_units() -> frozenset[str]:
    return frozenset(map(word_key, units.FOREIGN)).union(*map(_spellings, units.ALL))


def is_unit(text: str, unit: Unit | None) -> bool:
    return word_key(text) in _spellings(unit)


def is_any_unit(text: str) -> bool:
    return word_key(text) in _all_units()


def sheet_names(sheet: Sheet) -> tuple[str, ...]:
    return (sheet.key, *sheet.label, *sheet.aliases)


@cache
def _sheet_index() -> dict[str, Sheet]:
    return {word_key(name): sheet for sheet in SHEETS.values() for name in sheet_names(sheet)}


def match_sheet(text: str) -> Sheet | None:
    return _sheet_index().get(word_key(text))


def field_names(field: Field) -> tuple[str, ...]:
    return (field.key, *field.label, *field.aliases)


class Match(NamedTuple):
    field: Field
    foreign_unit: str = ""  # the label names a unit that the field does not take


@cache
def _field_index(sheet: Sheet) -> tuple[dict[str, Field], dict[str, list[Field]]]:
    """Fields by a whole label, and by what may stand before a unit."""
    whole: dict[str, Field] = {}
    stems: dict[str, list[Field]] = {}
    for field in sheet.fields:
        for name in (*field_names(field), *field.heading):
            whole.setdefault(word_key(name), field)
        key_stem = field.key.rpartition("_")[0] if field.unit else ""
        for name in filter(None, (*field_names(field), key_stem)):
            stems.setdefault(word_key(name), []).append(field)
    return whole, stems


def match_field(sheet: Sheet, value: object) -> Match | None:
    if not isinstance(value, str) or len(value) > _LONGEST_LABEL:
        return None
    whole, stems = _field_index(sheet)
    if field := whole.get(word_key(value)):
        return Match(field)
    parts = _UNIT_AT_END.fullmatch(clean(value).rstrip("* "))
    if not parts:
        return None
    stem, unit = (part for part in parts.groups() if part is not None)
    fields = stems.get(word_key(stem), [])
    for field in fields:
        if is_unit(unit, field.unit):
            return Match(field)
    with_unit = [field for field in fields if field.unit]
    return Match(with_unit[0], unit) if with_unit and is_any_unit(unit) else None


def near_field(text: str, fields: Iterable[Field]) -> Field | None:
    """The field that an unknown label was probably meant for."""
    names = {
        name: field
        for field in fields
        for name in (*field_names(field), *field.heading)
        + ((field.key.rpartition("_")[0],) if field.unit and "_" in field.key else ())
    }
    if found := nearest(text, names):
        return names[found]
    # Several words that are part of a label, such as "wave height, m".
    stem = re.split(r"[,(\[]", text)[0].strip()
    within = (
        field for name, field in names.items() if field.unit and word_key(stem) in word_key(name)
    )
    return next(within, None) if re.search(r"\w{3} \w{3}", stem) else None


@cache
def choice_index(field: Field) -> dict[str, str]:
    return {
        word_key(name): choice.key
        for choice in field.choices
        for name in (choice.key, *choice.label, *choice.aliases)
    }
