"""The weather record, where a bad row is counted and does not stop the work."""

import re
from datetime import datetime

from dpcap_xl._input.reading.book import Table
from dpcap_xl._input.reading.moments import AmbiguousOrder, read_moments
from dpcap_xl._input.reading.values import quoted
from dpcap_xl._text.notices import Place

_CELL_FAULTS = ("not_a_number", "date_in_cell", "error_cell", "merged_across")


def _is_day_or_month_first(cell: object) -> bool:
    return isinstance(cell, str) and bool(re.match(r"\s*\d\d?[-./]\d\d?[-./]", cell))


def settle_record(table: Table, date_order: str | None) -> None:
    """Read the times, and forgive faults in single cells: their fields stay marked as bad."""
    table.notices = [item for item in table.notices if item.code not in _CELL_FAULTS]
    if table.grid and table.rows:
        # A row that runs past the header has been split at a decimal comma, or shifted.
        last_column = max(table.grid.rows[table.header_row])
        cells = table.grid.rows
        split = [row for row in table if str(cells[row.line].get(last_column + 1)).isdigit()]
        for row in split:
            row.reject("wind_ms")
        if 2 * len(split) > len(table.rows):
            table.report("record_split", Place(table.name, split[0].line, last_column + 1))
    timed = [row for row in table if "time" in row.values]
    try:
        moments = read_moments([row["time"] for row in timed], date_order)
    except AmbiguousOrder as fault:
        row = timed[fault.index]
        cell = row["time"][0] if isinstance(row["time"], tuple) else row["time"]
        table.report("date_order", table.place(row, "time"), value=quoted(cell))
        table.rows, table.is_unreadable = [], True
        return
    texts = [
        row
        for row, moment in zip(timed, moments, strict=True)
        if moment and _is_day_or_month_first(row["time"])
    ]
    if texts and any(isinstance(row["time"], datetime) for row in timed):
        table.report("mixed_dates", table.place(texts[0], "time"), value=quoted(texts[0]["time"]))
    for row, moment in zip(timed, moments, strict=True):
        if moment:
            row.values["time"] = moment
        else:
            row.reject("time")
