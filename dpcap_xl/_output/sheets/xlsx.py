"""Save a document as an .xlsx file."""

import math
import tempfile
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import IO, Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from dpcap_xl._output.sheets.document import ROW_PT, Document, Formula, Link, Page, sheet_prefix
from dpcap_xl._output.sheets.styles import FONT, Style
from dpcap_xl._output.sheets.xlsx_charts import add_chart

_A4 = 9
_RULE = "#BFBFBF"
# A fixed date, so that the same input gives the same file.
_CREATED = datetime(2025, 2, 1)


def _format(style: Style) -> dict[str, object]:
    options = {
        "font_size": style.size_pt,
        "bold": style.is_bold,
        "font_color": style.colour,
        "bg_color": style.fill,
        "align": style.align,
        "indent": int(style.is_indented),
        "valign": "vcenter",
        "border": int(style.has_border),
        **dict.fromkeys(("top_color", "bottom_color", "right_color"), _RULE * style.has_border),
        "left_color": "#000000" if style.starts_group else _RULE * style.has_border,
        "text_wrap": style.wraps,
        "num_format": style.number_format,
    }
    return {key: value for key, value in options.items() if value}


def save(document: Document, stream: IO[bytes]) -> None:
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as folder:
        defaults = {"font_name": FONT, "font_size": 10}
        book = xlsxwriter.Workbook(
            stream,
            {"constant_memory": True, "tmpdir": folder, "default_format_properties": defaults},
        )
        book.set_properties({"created": _CREATED})
        native = cache(lambda style: book.add_format(_format(style)))
        for page in document.pages:
            sheet = book.add_worksheet(page.name)
            _set_up(sheet, page, document.footer)
            _write_lines(sheet, page, native)
            for placed in page.charts:
                add_chart(book, sheet, document, placed)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from error


def _set_up(sheet: Any, page: Page, footer: str) -> None:
    for column, width_px in enumerate(page.widths_px):
        sheet.set_column_pixels(column, column, width_px)
    sheet.set_default_row(ROW_PT)
    if page.tab_colour:
        sheet.set_tab_color(page.tab_colour)
    if page.is_hidden:
        sheet.hide()
    if any(page.frozen):
        sheet.freeze_panes(*page.frozen)
    last_row, last_column = max(len(page.lines), 1) - 1, len(page.widths_px) - 1
    if page.filter_row:
        sheet.autofilter(page.filter_row - 1, 0, last_row, last_column)
    for cells, options in page.validations:
        sheet.data_validation(
            cells.top - 1, cells.left - 1, cells.bottom - 1, cells.right - 1, options
        )
    sheet.hide_gridlines(2 if page.is_printed or page.tab_colour else 1)
    sheet.set_paper(_A4)
    sheet.set_margins(left=0.7, right=0.5, top=0.6, bottom=0.75)
    if page.print_pct:
        sheet.set_print_scale(page.print_pct)
        sheet.set_h_pagebreaks(page.breaks)
    else:
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
    if page.is_printed:
        sheet.print_area(0, 0, last_row, last_column)
        sheet.set_footer(
            f'&L&"{FONT}"&8 {footer.replace("&", "&&")}&R&"{FONT}"&8&P', {"scale_with_doc": False}
        )
    else:
        # A sheet cannot be left out of a print, but an empty print area makes no page.
        sheet.print_area(last_row + 2, 0, last_row + 2, 1)


def _write_lines(sheet: Any, page: Page, native: Any) -> None:
    write_number = sheet.write_number
    formats: dict[int, Any] = {}  # by identity, which is much quicker than hashing a style
    for row, line in enumerate(page.lines):
        if line.height_pt != ROW_PT:
            sheet.set_row(row, line.height_pt)
            sheet.write_blank(row, 0, None, native(Style()))  # or an empty row would not be saved
        column = 0
        for value, style, span in zip(
            line.values, line.styles, line.spans or [1] * len(line.values), strict=True
        ):
            cell_format = formats.get(id(style)) or formats.setdefault(id(style), native(style))
            if span > 1:
                edges = cell_format if style.has_border else None
                sheet.merge_range(row, column, row, column + span - 1, None, edges)
            if type(value) is float and math.isfinite(value):
                write_number(row, column, value, cell_format)
            elif value is not None or style.has_border:
                _write(sheet, row, column, value, cell_format)
            column += span


def _write(sheet: Any, row: int, column: int, value: Any, cell_format: Any) -> None:
    if isinstance(value, str):
        # XlsxWriter would take this one shape of text for ready-made markup.
        sheet.write_string(row, column, value + "\u200b" * value.startswith("<r>"), cell_format)
    elif isinstance(value, Formula):
        sheet.write_formula(row, column, "=" + value.text, cell_format, value.value)
    elif isinstance(value, Link):
        target = f"internal:{sheet_prefix(value.target.sheet)}{value.target.cell or 'A1'}"
        sheet.write_url(row, column, target, cell_format, value.text)
    elif isinstance(value, bool):
        sheet.write_boolean(row, column, value, cell_format)
    elif isinstance(value, date | time | timedelta):
        sheet.write_datetime(row, column, value, cell_format)
    elif value is not None and math.isfinite(value):
        sheet.write_number(row, column, float(value), cell_format)
    else:
        sheet.write_blank(row, column, None, cell_format)
