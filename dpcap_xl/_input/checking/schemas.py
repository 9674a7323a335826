"""The pandera schemas, made from the declaration and the rules, and their failures as findings."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from typing import Any

import numpy as np
import pandas as pd
import pandera.pandas as pa
from pandera.config import ValidationDepth, config_context
from pandera.errors import SchemaError, SchemaErrorReason, SchemaErrors

from dpcap_xl._input.checking.rule import Fault, Known, Label, Rule, at
from dpcap_xl._input.declaration import units
from dpcap_xl._input.declaration.kinds import Field, Kind
from dpcap_xl._input.reading.book import Absent, Row, Table, field_notice
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Notice

_THOUSANDFOLD = {units.M: "millimetres", units.KW: "watts"}


def _failures(schema: pa.DataFrameSchema, frame: pd.DataFrame) -> list[SchemaError]:
    # The environment can switch pandera off, which must not pass for a clean workbook.
    with config_context(validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA):
        try:
            schema.validate(frame, lazy=True, inplace=True)
        except SchemaErrors as errors:
            return list(errors.schema_errors)
    return []


def _failing_rows(error: SchemaError) -> list[int]:
    if error.reason_code not in (
        SchemaErrorReason.DATAFRAME_CHECK,
        SchemaErrorReason.SERIES_CONTAINS_NULLS,
    ):
        raise error  # a fault of ours, not of the data
    return sorted(set(error.failure_cases["index"]))


def _is_number(about: Field) -> bool:
    return about.kind == Kind.NUMBER and not about.series


def _column(about: Field) -> pa.Column:
    checks = []
    if about.range and _is_number(about):
        bounds = about.range
        checks.append(pa.Check.in_range(bounds.low, bounds.high, include_min=not bounds.open_low))
    return pa.Column(checks=checks, nullable=not about.required, coerce=False)


def range_fault(about: Field, key: str, value: float) -> Fault:
    assert about.range
    bounds = about.range
    if about.unit in _THOUSANDFOLD and value / 1000 in bounds and abs(value) > 1:
        return at(key, _THOUSANDFOLD[about.unit], value=value, meant=value / 1000)
    words = (
        Text("above {low}, up to {high}", "больше {low}, до {high}")
        if bounds.open_low
        else Text("from {low} to {high}", "от {low} до {high}")
    )
    unit = Text(" {unit}", " {unit}").filled(unit=about.unit.label) if about.unit else ""
    allowed = words.filled(low=float(bounds.low), high=float(bounds.high))
    return at(key, "out_of_range", value=value, allowed=allowed, unit=unit)


def check_fields(table: Table) -> list[Notice]:
    """Required cells and ranges. A value that fails is taken out of its row."""
    used = {key for row in table for key in row.values}
    fields = [f for f in table.sheet.fields if f.required or (f.key in used and _is_number(f))]
    frame = pd.DataFrame(
        {
            f.key: np.array([row.values.get(f.key) for row in table], dtype=float)
            if _is_number(f)
            else np.array([1.0 if f.key in row.values else None for row in table], dtype=float)
            for f in fields
        }
    )
    notices = []
    for error in _failures(pa.DataFrameSchema({f.key: _column(f) for f in fields}), frame):
        about = table.sheet[error.schema.name]
        for row in (table.rows[k] for k in _failing_rows(error)):
            if about.key in row.values:
                notices.append(_notice(table, row, range_fault(about, about.key, row[about.key])))
            elif about.key not in row.bad:
                notices.append(_notice(table, row, at(about.key, "missing_value")))
            row.reject(about.key)
    return notices


def check_rules(table: Table, rules: Sequence[Rule], known: Known) -> list[Notice]:
    """Row and cross-sheet rules, each as a check on the table."""
    faults: dict[tuple[str, int], list[Fault]] = {}

    def as_check(rule: Rule) -> pa.Check:
        def passes(frame: pd.DataFrame) -> Any:
            for k in frame.index:
                if found := list(_faults(rule, table.rows[k], known)):
                    faults[rule.__name__, k] = found
            return pd.Series([(rule.__name__, k) not in faults for k in frame.index])

        return pa.Check(passes, name=rule.__name__, ignore_na=False)

    lines = pd.DataFrame({"line": [row.line for row in table]})
    schema = pa.DataFrameSchema(checks=[as_check(rule) for rule in rules])
    return [
        _notice(table, table.rows[k], fault)
        for error in _failures(schema, lines)
        for k in _failing_rows(error)
        for fault in faults[error.check.name, k]
    ]


def _faults(rule: Rule, row: Row, known: Known) -> Iterator[Fault]:
    with suppress(Absent):
        yield from rule(row, known)


def _notice(table: Table, row: Row, fault: Fault) -> Notice:
    sheet = table.sheet
    about = sheet[fault.key.partition("#")[0]]
    values = {"value": row.values.get(about.key), "item": row.values.get(sheet.item_key, "?")}
    values |= {k: sheet[v].label if isinstance(v, Label) else v for k, v in fault.values.items()}
    return field_notice(fault.code, table.place(row, fault.key), about, **values)
