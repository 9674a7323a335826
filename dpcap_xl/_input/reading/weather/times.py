"""The time of each row of a weather record, from one column or from several."""

import re
from collections.abc import Sequence
from datetime import datetime, time, timedelta

import numpy as np
import pandas as pd

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._input.reading.values import as_text, is_empty
from dpcap_xl._input.reading.weather.columns import RecordColumn
from dpcap_xl._input.reading.weather.moments import MONTHS, read_moments

_SAMPLE_ROWS = 200
_CLOCK_ALONE = re.compile(r"\d{1,2}(:\d\d){0,2}(\.\d+)? ?([ap]m|z|utc)?|\d{3,4}|0[.,]\d+", re.I)
_HAS_CLOCK = re.compile(r"\d[T _]\d|\d:\d\d|^\d{9}|^\d{5}[.,]\d", re.IGNORECASE)
_UNIX_SECONDS = (3e8, 1.9e9)  # from 1979 to 2030; a date packed as 1900010100 is above this


def _sample(column: RecordColumn) -> list[object]:
    return [cell for cell in column.cells[:_SAMPLE_ROWS] if cell is not None]


def _is_clock(column: RecordColumn) -> bool:
    """Whether the column has times of day with no date."""
    cells = _sample(column)
    clocks = [
        isinstance(cell, time | timedelta) or bool(_CLOCK_ALONE.fullmatch(as_text(cell)))
        for cell in cells
    ]
    return 2 * sum(clocks) > len(cells)


def _has_clock(column: RecordColumn) -> bool:
    """Whether the column's dates come with times of day."""
    return any(_HAS_CLOCK.search(as_text(cell)) for cell in _sample(column))


def time_columns(columns: Sequence[RecordColumn]) -> dict[str, RecordColumn]:
    """The columns that together give the time, by their parts. There are none if the date is not
    complete."""
    parts = {c.quantity: c for c in reversed(columns) if c.quantity != "time"}
    dates = []
    for column in (column for column in columns if column.quantity == "time"):
        if _is_clock(column):
            column.quantity = "clock"
            parts.setdefault("clock", column)
        else:
            dates.append(column)
    if whole := next(filter(_has_clock, dates), None):
        return {"time": whole}
    if dates:
        chosen = {"time": dates[0]}
    elif {"year", "month", "day"} <= parts.keys():
        chosen = {part: parts[part] for part in ("year", "month", "day")}
    else:
        return {}
    of_day = ("clock",) if "clock" in parts else ("hour", "minute") if "hour" in parts else ()
    return chosen | {part: parts[part] for part in of_day if part in parts}


def read_times(parts: dict[str, RecordColumn], order: str | None) -> list[datetime | None]:
    """None stands for a faulty time. Dates that fit two orders raise AmbiguousOrder."""
    days = parts["time"].cells if "time" in parts else _dates(parts)
    if "clock" in parts or "hour" in parts:
        days = _carried_down(days)
        return read_moments(list(zip(days, _clocks(parts), strict=True)), order)
    seconds = _numbers(days[:_SAMPLE_ROWS])
    is_unix = (_UNIX_SECONDS[0] < seconds) & (seconds < _UNIX_SECONDS[1])
    if 2 * np.count_nonzero(is_unix) > len(seconds):
        return [
            datetime(1970, 1, 1) + timedelta(seconds=second) if 0 < second < 1e10 else None
            for second in _numbers(days).tolist()
        ]
    return read_moments(days, order)


def _carried_down(days: list[object]) -> list[object]:
    """A log may give each date only once, beside that day's first hour."""
    if 2 * sum(map(is_empty, days)) < len(days):
        return days
    filled = days[:1]
    for day in days[1:]:
        filled.append(filled[-1] if is_empty(day) else day)
    return filled


def _numbers(cells: Sequence[object]) -> Floats:
    texts = pd.Series(
        [cell if isinstance(cell, str | float) else None for cell in cells], dtype=object
    )
    numbers = np.asarray(pd.to_numeric(texts, errors="coerce"), dtype=float)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def _dates(parts: dict[str, RecordColumn]) -> list[object]:
    year, day = _numbers(parts["year"].cells), _numbers(parts["day"].cells)
    months = (MONTHS.get(str(cell).strip().lower()[:3], cell) for cell in parts["month"].cells)
    month = _numbers([float(cell) if isinstance(cell, int) else cell for cell in months])
    year = np.where(year < 50, year + 2000, np.where(year < 100, year + 1900, year))
    return [
        f"{y:g}-{m:02g}-{d:02g}"
        for y, m, d in zip(year.tolist(), month.tolist(), day.tolist(), strict=True)
    ]


def _clocks(parts: dict[str, RecordColumn]) -> list[object]:
    """Plain numbers are hours, or hours and minutes if they run as 0300, 0600 and so on."""
    cells = (parts.get("clock") or parts["hour"]).cells
    hour = _numbers(cells)
    minute = _numbers(parts["minute"].cells) if "minute" in parts else np.zeros(len(cells))
    if "minute" not in parts and 2 * np.count_nonzero(hour >= 100) > len(cells):
        hour, minute = np.divmod(hour, 100)
    return [
        f"{h:02g}:{m:02g}" if h.is_integer() else cell
        for cell, h, m in zip(cells, hour.tolist(), minute.tolist(), strict=True)
    ]
