"""Each sheet's pandera schema, made from its declaration and its row and table rules.

A check's `name` is its finding's code, its `title` is the guideline's clause, and its `description`
states the rule. No schema coerces: pandera would cut 2.7 to 2, and take True for a number.
"""

from collections.abc import Callable, Iterator
from functools import cache, partial
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa

from dpcap_xl._input.checking import rules
from dpcap_xl._input.checking.items import Columns, Item, Withheld
from dpcap_xl._input.checking.rule import Faults, Rule, Stage, at
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._input.declaration.kinds import Field, Kind, Range, Sheet
from dpcap_xl._input.frames import dtype_of
from dpcap_xl._input.reading.words import name_key
from dpcap_xl._text.catalogue import catalogue
from dpcap_xl._text.language import Text


def schemas() -> dict[str, pa.DataFrameSchema]:
    """The pandera schema of each sheet, by the sheet's key, as `check` applies it.

    A broken rule whose finding is an error fails the validation. Any other issues a SchemaWarning.
    """
    return {key: sheet_schema(sheet) for key, sheet in SHEETS.items()}


def sheet_schema(sheet: Sheet, *, is_strict: bool = False) -> pa.DataFrameSchema:
    """A strict schema fails on warnings and notes too, which is how `check` learns their rows."""
    return pa.DataFrameSchema(
        {about.key: _column(sheet, about, is_strict) for about in sheet.fields},
        checks=[_rule_check(sheet, rule, is_strict) for rule in sheet_rules(sheet)],
        parsers=pa.Parser(partial(_with_declared_types, sheet)),
        strict=True,
        name=sheet.key,
        description=sheet.help.en,
    )


def coded_check(
    passes: Callable[..., Any], code: str, sentence: str, clause: str = "", **options: Any
) -> pa.Check:
    """`clause` is cited where the finding has none of its own."""
    title = catalogue()[code].clause or clause or None
    return pa.Check(passes, name=code, title=title, description=sentence, **options)


def _column(sheet: Sheet, about: Field, is_strict: bool) -> pa.Column:
    checks = []
    if about.range and not about.series:
        sentence = f"The value is {allowed_values(about.range).en}."
        is_gap = sheet.is_observed and not is_strict
        checks.append(
            coded_check(
                partial(_is_within, about.range),
                "out_of_range",
                sentence,
                about.clause,
                raise_warning=is_gap,
            )
        )
    if about.choices:
        keys = [choice.key for choice in about.choices]
        sentence = f"The value is one of: {', '.join(keys)}."
        checks.append(
            coded_check(lambda column: column.isin(keys), "unknown_choice", sentence, about.clause)
        )
    if about.kind in (Kind.NAME, Kind.TEXT) and not about.series:
        checks.append(pa.Check(_is_text, name="text", description="The value is a text."))
    return pa.Column(
        dtype_of(about),
        checks,
        nullable=sheet.is_observed or not about.required,
        required=about.required,
        title=about.heading.en,
        description=about.help.en,
    )


def _is_within(bounds: Range, column: "pd.Series[Any]") -> "pd.Series[bool]":
    """A cell that is no number passes here, since the column's type refuses it."""
    values = pd.to_numeric(column, errors="coerce").to_numpy(float, na_value=np.nan)
    is_low = values <= bounds.low if bounds.open_low else values < bounds.low
    return ~pd.Series(is_low | (values > bounds.high), column.index).astype(bool)


def _is_text(column: "pd.Series[Any]") -> bool:
    return pd.api.types.infer_dtype(column) in ("string", "empty")


def allowed_values(bounds: Range) -> Text:
    words = (
        Text("above {low} and at most {high}", "больше {low} и не больше {high}")
        if bounds.open_low
        else Text("from {low} to {high}", "от {low} до {high}")
    )
    return words.filled(low=float(bounds.low), high=float(bounds.high))


def _with_declared_types(sheet: Sheet, frame: pd.DataFrame) -> pd.DataFrame:
    """Change a column's type where that loses nothing, as from whole numbers to floats."""
    widened = {"float64": "iuf", "boolean": "b", "datetime64[us]": "M", "object": "O"}
    changes = {}
    for key, dtype in zip(frame.columns, frame.dtypes, strict=True):
        wanted = dtype_of(sheet[key]) if key in sheet.by_key else dtype
        if dtype != wanted and (dtype.kind in widened[wanted] or frame[key].isna().all()):
            changes[key] = wanted
    return frame.astype(changes) if changes else frame


def _rule_check(sheet: Sheet, rule: Rule, is_strict: bool) -> pa.Check:
    def passes(frame: pd.DataFrame) -> "pd.Series[bool]":
        faults = rule.faults(Columns.of_frame(sheet, frame))
        is_sound = np.ones(len(frame), dtype=bool)
        is_sound[[fault.item.position for fault in faults]] = False
        return pd.Series(is_sound, frame.index)

    only_warns = catalogue()[rule.code].severity != "error" and not is_strict
    return coded_check(passes, rule.code, rule.sentence, ignore_na=False, raise_warning=only_warns)


@cache
def sheet_rules(sheet: Sheet) -> tuple[Rule, ...]:
    """The rules that follow from a sheet's declaration, and those written for it."""
    return (*_declared_rules(sheet), *rules.of(sheet.key, Stage.SHEET))


def _declared_rules(sheet: Sheet) -> Iterator[Rule]:
    if sheet.unique:
        yield Rule(Item, "duplicate", _items_differ, Stage.SHEET, by=())
    if _series_of_numbers(sheet):
        yield Rule(Item, "out_of_range", _series_in_range, Stage.SHEET, spoils=True)
        yield Rule(Item, "repeated_value", _series_differs, Stage.SHEET)


def _items_differ(items: list[Item]) -> Faults:
    """No two items agree in all the fields that tell items apart."""
    keys = items[0].sheet.unique
    seen: dict[tuple[object, ...], Item] = {}
    for item in items:
        try:
            values = [item[key] for key in keys]
        except Withheld:
            continue
        first = seen.setdefault(
            tuple(name_key(v) if isinstance(v, str) else v for v in values), item
        )
        if first is not item:
            key = next((key for key in reversed(keys) if item.has(key)), keys[0])
            yield at(item, key, value=item[key] if item.has(key) else "—", first=at(first, key))


def _series_of_numbers(sheet: Sheet) -> dict[Field, Range]:
    return {about: about.range for about in sheet.fields if about.series and about.range}


def _series_in_range(item: Item) -> Faults:
    """Each value of a series lies within its field's range."""
    for about, bounds in _series_of_numbers(item.sheet).items():
        for k, value in enumerate(item.typed(about.key) or ()):
            if value not in bounds:
                yield at(item, f"{about.key}#{k}", value=value, **range_words(about))


def _series_differs(item: Item) -> Faults:
    """No value stands twice in a series."""
    for about, bounds in _series_of_numbers(item.sheet).items():
        values = item.typed(about.key) or ()
        for k, value in enumerate(values):
            if value in bounds and value in values[:k]:
                yield at(item, f"{about.key}#{k}", value=value)


def range_words(about: Field) -> dict[str, object]:
    """The values that the message `out_of_range` takes from the field."""
    assert about.range
    unit = Text(" {unit}", " {unit}").filled(unit=about.unit.label) if about.unit else ""
    return {"allowed": allowed_values(about.range), "unit": unit}
