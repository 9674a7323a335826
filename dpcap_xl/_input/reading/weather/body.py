"""The rows of observations under a weather record's header."""

from collections.abc import Collection
from dataclasses import dataclass, field

from dpcap_xl._input.reading.asides import is_total
from dpcap_xl._input.reading.book import Table
from dpcap_xl._input.reading.grid import Cells
from dpcap_xl._input.reading.values import is_empty
from dpcap_xl._input.reading.weather.header import (
    Header,
    count_known,
    is_comment,
    is_figure,
    is_unit_row,
)
from dpcap_xl._input.reading.weather.names import reading_of
from dpcap_xl._input.reading.weather.opening import Rows
from dpcap_xl._text.notices import Place


@dataclass
class Body:
    rows: dict[int, Cells] = field(default_factory=dict)  # with only the columns that matter
    # Rows whose cells may have shifted. Only their times are used.
    short_rows: list[int] = field(default_factory=list)
    long_rows: list[int] = field(default_factory=list)


def read_body(
    table: Table, source: Rows, header: Header, wanted: Collection[int], timing: Collection[int]
) -> Body:
    """Gather the wanted columns, stopping once there are more rows than the sheet may have.

    `timing` has the columns that give the time.
    """
    body = Body()
    beyond = (
        max(source.head.get(header.row, {}) | header.labels, default=0) + 1 if header.row else 0
    )
    repeats = [cells for row, cells in source.head.items() if row <= header.last_row]
    for row, cells, is_placed in source.after(header.last_row):
        first = next(iter(cells.values()))
        if isinstance(first, str) and not is_figure(first):
            if is_comment(cells) or cells in repeats:
                continue
            if is_total(first):
                table.report("total_row", Place(table.name, row, min(cells)), value=first)
                continue
            is_labels = reading_of(first) or count_known(cells) > 1 or is_unit_row(cells)
            if is_labels and len(cells) > 1 and not any(map(is_figure, cells.values())):
                table.report("record_second_table", Place(table.name, row, min(cells)))
                break
        # A whole number beyond the header comes of a split at a decimal comma.
        is_long = str(cells.get(beyond)).isdigit()
        if is_long or not is_placed:
            (body.long_rows if is_long else body.short_rows).append(row)
        kept = timing if is_long or not is_placed else wanted
        own = {column: cells[column] for column in kept if column in cells}
        if not all(map(is_empty, own.values())) or not is_placed:
            body.rows[row] = own or {min(timing, default=1): "?"}
        if len(body.rows) > table.sheet.max_items:
            break
    return body
