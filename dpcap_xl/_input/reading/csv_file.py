"""The cells of a CSV file."""

import codecs
import csv
import io
import re
from itertools import islice
from pathlib import Path

from dpcap_xl._input.declaration import limits
from dpcap_xl._input.declaration.kinds import Sheet
from dpcap_xl._input.reading.files import read_bytes
from dpcap_xl._input.reading.grid import Grid
from dpcap_xl._input.reading.labels import HEADER_ROWS
from dpcap_xl._input.reading.tables import clock_column, find_header
from dpcap_xl._text.notices import Refusal

_SEPARATORS = ";\t,| "


def _decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    if content[:2000].count(0) > 2:
        is_little = content[1:2000:2].count(0) > content[:2000:2].count(0)
        return content.decode("utf-16-le" if is_little else "utf-16-be", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        return content.decode("cp1251", "replace")


def _grid(name: str, text: str, separator: str, max_lines: int | None, max_rows: int) -> Grid:
    grid = Grid(name)
    # Line by line, so that a stray quotation mark spoils one row and not the rest of the file.
    for row, line in enumerate(islice(io.StringIO(text, newline=None), max_lines), 1):
        cells = next(
            csv.reader([line.rstrip("\n\x1a")], delimiter=separator, skipinitialspace=True), []
        )
        if not grid.add_row(row, dict(enumerate(cells, 1)), max_rows):
            break
    return grid


def read_csv(path: Path, sheet: Sheet, max_rows: int) -> Grid:
    """Split by the separator under which a row names the most of the sheet's fields."""
    text = re.sub(r"\Asep=.(?=[\r\n])", "", _decoded(read_bytes(path, limits.FILE_MB)))
    if next(islice(re.finditer(r"[0-9][^\r\n]*", text), max_rows, None), None):
        return Grid(path.name, is_cut=True)
    try:
        starts = {s: _grid(path.name, text, s, HEADER_ROWS, HEADER_ROWS) for s in _SEPARATORS}
        separator = max(starts, key=lambda s: len(find_header(sheet, starts[s])[1]))
        header = starts[separator].rows.get(find_header(sheet, starts[separator])[0], {})
        if separator == " " and not clock_column(sheet, header):
            text = re.sub(r"(?<=\d) +(?=\d\d?:\d\d)", "T", text)  # one column, despite its space
        return _grid(path.name, text, separator, None, max_rows)
    except csv.Error as error:
        raise Refusal("file_damaged") from error
