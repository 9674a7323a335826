"""The rows of observations under a weather record's header."""

from collections.abc import Collection, Iterator
from itertools import takewhile

from dpcap_xl._input.reading.asides import is_total
from dpcap_xl._input.reading.book import Table
from dpcap_xl._input.reading.grid import Cells, Grid, Unsaved
from dpcap_xl._input.reading.values import as_text, is_empty
from dpcap_xl._input.reading.weather.columns import Column
from dpcap_xl._input.reading.weather.header import (
    Header,
    count_known,
    is_comment,
    is_data,
    is_figure,
    is_unit_row,
)
from dpcap_xl._input.reading.weather.names import TIME_PARTS, reading_of
from dpcap_xl._input.reading.weather.opening import Rows
from dpcap_xl._text.notices import Place


def read_body(
    table: Table, source: Rows, header: Header, columns: list[Column], width: int
) -> list[int]:
    """Give the columns their cells, and the table a grid of them. Returns the rows' numbers.

    The grid has all that is needed to read the record again: everything down to the header's last
    row, and under it only these columns.
    """
    wanted = [column.number for column in columns]
    wanted += [column.unit_beside.column for column in columns if column.unit_beside]
    if not header.row or not wanted:  # the record may be recognised by any of its columns
        wanted = list(range(1, width + 1))
    timing = [column.number for column in columns if column.quantity in TIME_PARTS]
    rows = _rows(table, source, header, wanted, timing)
    above = {row: cells for row, cells in source.head.items() if row <= header.last_row}
    table.grid = Grid(table.name, above | rows)
    if header.row and sum(map(is_data, header.above.values())) > 1:
        table.report("above_header", Place(table.name, max(header.above), 1))
    for column in columns:
        column.cells = [cells.get(column.number) for cells in rows.values()]
        unsaved = (r for r, cell in zip(rows, column.cells, strict=True) if type(cell) is Unsaved)
        if column.quantity and (row := next(unsaved, 0)):
            place = Place(table.name, row, column.number)
            table.report("unsaved_formula", place, field=column.name)
        if column.unit_beside:
            unit_cells = (cells.get(column.unit_beside.column, "") for cells in rows.values())
            column.cells = list(map(_with_unit, column.cells, unit_cells))
    return list(rows)


def _with_unit(cell: object, unit: object) -> object:
    return f"{as_text(cell)} {as_text(unit)}" if is_figure(cell) else cell


def _rows(
    table: Table, source: Rows, header: Header, wanted: Collection[int], timing: Collection[int]
) -> dict[int, Cells]:
    """The wanted cells of each row. A row whose cells may have shifted keeps only its time."""
    rows: dict[int, Cells] = {}
    short_rows, long_rows = [], []
    beyond = max(header.labels) + 1 if header.row else 0
    for row, cells, is_placed in _observations(table, source, header):
        # A whole number beyond the header comes of a split at a decimal comma.
        if str(cells.get(beyond)).isdigit():
            long_rows.append(row)
            is_placed = False
        elif not is_placed:
            short_rows.append(row)
        own = {c: cells[c] for c in (wanted if is_placed else timing) if c in cells}
        if not all(map(is_empty, own.values())):
            rows[row] = own
        elif not is_placed:
            rows[row] = {min(timing, default=1): "?"}
        if len(rows) > table.sheet.max_items:
            table.report("too_many_rows", Place(table.name, 1, 1), limit=table.sheet.max_items)
            return {}
    in_header = takewhile(lambda row: row[0] <= header.last_row, source.after(header.row))
    short_units = [row for row, _, placed in in_header if row in header.unit_rows and not placed]
    if 2 * len(long_rows) > len(rows):
        table.report("record_split", Place(table.name, long_rows[0], beyond))
    elif short_units or 2 * len(short_rows) > len(rows):
        table.report("record_short_rows", Place(table.name, (short_units or short_rows)[0], 1))
    return rows


def _observations(table: Table, source: Rows, header: Header) -> Iterator[tuple[int, Cells, bool]]:
    """The rows under the header, without comments and totals, and up to any other header."""
    repeats = [cells for row, cells in source.head.items() if row <= header.last_row]
    for row, cells, is_placed in source.after(header.last_row):
        column = min(cells)
        first = cells[column]
        if isinstance(first, str) and not is_figure(first):
            if is_comment(cells) or cells in repeats:
                continue
            if is_total(first):
                table.report("total_row", Place(table.name, row, column), value=first)
                continue
            if len(cells) == 1 and not any(map(str.isdigit, first)):
                continue  # a closing remark
            is_words = len(cells) > 1 and not any(map(is_figure, cells.values()))
            if is_words and (reading_of(first) or count_known(cells) > 1 or is_unit_row(cells)):
                table.report("record_second_table", Place(table.name, row, column))
                return
        yield row, cells, is_placed
