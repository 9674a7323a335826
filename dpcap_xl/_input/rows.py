"""Checked rows as plain data, from which the frozen model is built."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import fields
from typing import Any, TypeVar

from dpcap_xl._input.declaration import SHEETS, is_used

Values = Mapping[str, Any]

Data = Mapping[str, Sequence[Values]]

_T = TypeVar("_T")


def in_use(data: Data, level: str) -> dict[str, list[Values]]:
    """Every sheet's rows with their defaults, without what that level leaves unused."""
    used: dict[str, list[Values]] = {}
    for key, sheet in SHEETS.items():
        rows = data.get(key, ()) if is_used(sheet.tier, level) else ()
        defaults = {f.key: f.default for f in sheet.fields if f.default is not None}
        unused = {f.key for f in sheet.fields if not is_used(f.tier, level)}
        if defaults or unused:
            rows = [defaults | {k: v for k, v in row.items() if k not in unused} for row in rows]
        used[key] = list(rows)
    return used


def from_row(cls: type[_T], row: Values, **given: object) -> _T:
    """A member has its key's name, except that a speed in knots says so in full."""
    keys = {f.name: f.name.replace("_knots", "_kn") for f in fields(cls)}  # type: ignore[arg-type]
    return cls(**{name: row.get(key) for name, key in keys.items()} | given)


def grouped(rows: Sequence[Values], key: str) -> dict[Any, list[Values]]:
    groups = defaultdict(list)
    for row in rows:
        if key in row:
            groups[row[key]].append(row)
    return dict(groups)
