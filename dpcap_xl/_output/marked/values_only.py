"""An .xls or .ods file cannot be edited here, so its values are copied into a new workbook."""

import io
import re
import zipfile

import openpyxl

from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.grid import ErrorValue, Percent, Unsaved
from dpcap_xl._input.reading.words import clean
from dpcap_xl._text.notices import column_letters

_COLUMN_WIDTH = 22  # in characters


def values_only(workbook: Workbook) -> zipfile.ZipFile:
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name in workbook.names:
        grid = workbook.grid(name)
        sheet = book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", name)[:31])
        sheet.sheet_state = "hidden" if grid.is_hidden else "visible"
        for row, cells in grid.rows.items():
            for column, value in cells.items():
                cell = sheet.cell(row, column)
                if isinstance(value, str | ErrorValue | Unsaved):
                    cell.value = clean(str(value))
                    cell.data_type = "s"  # never a formula
                else:
                    cell.value = value
                if isinstance(value, Percent):
                    cell.number_format = "0.0%"
                sheet.column_dimensions[column_letters(column)].width = _COLUMN_WIDTH
        for top, left, bottom, right in grid.merges:
            sheet.merge_cells(None, top, left, bottom, right)
    stream = io.BytesIO()
    book.save(stream)
    return zipfile.ZipFile(stream)
