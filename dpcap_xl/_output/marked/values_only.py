"""An .xls or .ods file cannot be edited here, so its values are copied into a new workbook."""

import io
import re
import zipfile
from datetime import date, time, timedelta

import xlsxwriter

from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.grid import Percent

_COLUMN_WIDTH = 22  # in characters


def values_only(workbook: Workbook) -> zipfile.ZipFile:
    stream = io.BytesIO()
    with xlsxwriter.Workbook(stream, {"in_memory": True, "nan_inf_to_errors": True}) as book:
        percent, moment, clock = (
            book.add_format({"num_format": code}) for code in ("0.0%", "yyyy-mm-dd hh:mm", "hh:mm")
        )
        for name in workbook.names:
            grid = workbook.grid(name)
            sheet = book.add_worksheet(re.sub(r"[\\/*?:\[\]]|^'|'$", " ", name[:31]))
            if grid.is_hidden:
                sheet.hide()
            for top, left, bottom, right in grid.merges:
                bottom = min(bottom, max([top, *grid.rows]))  # a whole column ends with the data
                if (top, left) != (bottom, right):
                    sheet.merge_range(top - 1, left - 1, bottom - 1, right - 1, None)
            for row, cells in grid.rows.items():
                for column, value in cells.items():
                    at = row - 1, column - 1
                    if isinstance(value, date | time | timedelta):
                        sheet.write_datetime(
                            *at, value, moment if isinstance(value, date) else clock
                        )
                    elif isinstance(value, bool | int | float):
                        number = value if isinstance(value, bool) else float(value)
                        sheet.write(*at, number, percent if isinstance(value, Percent) else None)
                    else:
                        sheet.write_string(*at, str(value))  # never a formula
            last = max((max(cells) for cells in grid.rows.values()), default=1)
            sheet.set_column(0, last - 1, _COLUMN_WIDTH)
    return zipfile.ZipFile(stream)
