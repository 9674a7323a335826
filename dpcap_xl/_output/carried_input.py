"""The input, carried in the results cell for cell, for findings and formulas to point at."""

from datetime import date, time, timedelta
from typing import Any

from dpcap_xl._input.reading.book import Book, InputTable
from dpcap_xl._input.reading.carried import carried_cells
from dpcap_xl._input.reading.grid import ErrorValue, Percent, Unsaved
from dpcap_xl._input.reading.words import clean
from dpcap_xl._output.input_names import sheet_name
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import BLANK, Document, Line, Page
from dpcap_xl._output.sheets.measure import fitted, least_width_px, width_px
from dpcap_xl._output.sheets.styles import Style

_CELL = styles.PLAIN._replace(align="")
_WRAPPED = _CELL._replace(wraps=True)
_FORMATS: tuple[tuple[Any, Style], ...] = (
    (Percent, _CELL._replace(number_format="0.0%")),
    (date, _CELL._replace(number_format="yyyy-mm-dd hh:mm")),
    (time | timedelta, _CELL._replace(number_format="hh:mm")),
)
_MEASURED_ROWS = 150
_WIDEST_PX = 260


def add_inputs(document: Document, source: Book) -> None:
    for table in source.tables.values():
        if table.grid and (table.rows or table.is_unreadable):
            document.pages.append(
                _page(
                    table, sheet_name(table, source.language), carried_cells(table, source.language)
                )
            )


def _page(table: InputTable, name: str, cells: dict[int, dict[int, Any]]) -> Page:
    count = max(max(own) for own in cells.values())
    widths_px = [70] * count
    for row, own in list(cells.items())[:_MEASURED_ROWS]:
        for column, value in own.items():
            if row >= table.header_row and isinstance(value, str | date):
                text = str(value)[:80]
                needed_px = (
                    least_width_px(text, styles.HEADER)
                    if row == table.header_row
                    else width_px(text, _CELL) + 12
                )
                widths_px[column - 1] = min(max(widths_px[column - 1], int(needed_px)), _WIDEST_PX)
    page = Page(
        name,
        widths_px,
        [BLANK] * max(cells),
        frozen=(table.header_row * (table.header_row < 8), 0),
        is_input=True,
        tab_colour="#FFC000",
    )
    for k, (row, own) in enumerate(cells.items()):
        values = [own.get(column) for column in range(1, max(own) + 1)]
        plain = (
            styles.HEADER
            if row == table.header_row
            else _WRAPPED
            if len(own) > 1 and k < _MEASURED_ROWS
            else _CELL
        )
        looks = [plain] * len(values)
        for column, value in enumerate(values):
            if isinstance(value, str | ErrorValue | Unsaved):
                values[column] = clean(str(value))[:32_000]
            elif type(value) is not float:
                looks[column] = next(
                    (style for kind, style in _FORMATS if isinstance(value, kind)), plain
                )
        page.lines[row - 1] = (
            fitted(values, looks, widths_px) if plain.wraps else Line(values, looks)
        )
    return page
