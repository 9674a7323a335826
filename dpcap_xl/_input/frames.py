"""A sheet as a typed DataFrame: a column for each field, and the row numbers as its index."""

from collections.abc import Iterable, Sequence
from itertools import pairwise
from typing import Any

import numpy as np
import pandas as pd

from dpcap_xl._input.declaration.kinds import Field, Kind
from dpcap_xl._input.reading.book import InputTable

_DTYPES = {Kind.NUMBER: "float64", Kind.FLAG: "boolean", Kind.TIME: "datetime64[us]"}


def dtype_of(about: Field) -> str:
    """Text, dates and the tuples of a series are Python objects, and an empty one is None."""
    return "object" if about.series else _DTYPES.get(about.kind, "object")


def frame_of(table: InputTable, fields: Iterable[Field]) -> pd.DataFrame:
    """The values of these fields. A cell that could not be read is empty here."""
    lines = [row.line for row in table]
    # A matrix, or a variant's additions, can leave several items with one row number.
    index = pd.Index(lines if is_rising(lines) else range(1, len(lines) + 1), dtype="int64")
    columns = {
        about.key: column_of([row.values.get(about.key) for row in table], dtype_of(about), index)
        for about in fields
    }
    return pd.DataFrame(columns, index=index, copy=False)


def column_of(values: Sequence[object], dtype: str, index: "pd.Index[Any]") -> "pd.Series[Any]":
    """None stands for an empty cell."""
    cells = np.fromiter(values, dtype=object, count=len(values))
    return pd.Series(cells.astype(float) if dtype == "float64" else cells, index, dtype, copy=False)


def cells_of(column: "pd.Series[Any]") -> list[Any]:
    """A column as Python's own values, with None for each empty cell."""
    is_empty = pd.isna(column.array).tolist()
    return [
        None if empty else value for value, empty in zip(column.tolist(), is_empty, strict=True)
    ]


def is_rising(numbers: Sequence[int]) -> bool:
    return all(low < high for low, high in pairwise(numbers))
