"""Cells of .xlsx and .xlsm files.

openpyxl's own read-only sheets hide what matters here: formulas with no saved value, hidden rows,
merged ranges, and rows beyond a wrong dimension record. So its parser is driven directly.
"""

import io
import re
import zipfile
from collections.abc import Iterator
from typing import IO, Any
from xml.etree import ElementTree

import defusedxml.ElementTree
from openpyxl.formula.tokenizer import TokenizerError
from openpyxl.formula.translate import TranslatorError
from openpyxl.packaging.relationship import get_dependents, get_rels_path
from openpyxl.reader.excel import ExcelReader
from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE
from openpyxl.styles.stylesheet import apply_stylesheet
from openpyxl.utils import range_boundaries
from openpyxl.worksheet import _reader as sheet_xml

from dpcap_xl._input.declaration import frame, limits
from dpcap_xl._input.reading.grid import ErrorValue, Grid, Unsaved, as_shown
from dpcap_xl._text.notices import Refusal

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_STRICT = re.compile(rb"http://purl\.oclc\.org/ooxml/(\w+)/")
_TRUE = ("1", "true")
_QUICK_ROWS = 10_000
_LAST_COLUMN = 16_384


def elements(archive: zipfile.ZipFile, part: str) -> Iterator[tuple[str, Any]]:
    """Parse a part with the fast parser, once defusedxml has passed its prologue."""
    with archive.open(part) as stream:
        next(defusedxml.ElementTree.iterparse(stream, ("start",), forbid_dtd=True))
    with archive.open(part) as stream:
        yield from ElementTree.iterparse(stream)


def require_unpacked(size: int, most_mb: int) -> None:
    if size > most_mb * 2**20:
        raise Refusal("file_unpacked", limit=most_mb)


def _transitional(archive: zipfile.ZipFile) -> IO[bytes]:
    """A strict OOXML file under the usual namespaces, which are all that openpyxl knows."""
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as copy:
        for name in archive.namelist():
            content = archive.read(name)
            if name.endswith((".xml", ".rels")):
                content = _STRICT.sub(rb"http://schemas.openxmlformats.org/\1/2006/", content)
                content = content.replace(b' conformance="strict"', b"")
            copy.writestr(name, content)
    return stream


def _formula(parser: Any, cell: Any) -> str:
    """Its text, where openpyxl can make it out. Only the saved value is ever input."""
    try:
        return str(parser.parse_formula(cell))
    except (TokenizerError, TranslatorError, TypeError):
        return ""


def _book_tags(archive: zipfile.ZipFile) -> list[tuple[str, Any]]:
    part = next(
        name for name in archive.namelist() if re.fullmatch(r"[^/]*/workbook\w*\.xml", name)
    )
    require_unpacked(archive.getinfo(part).file_size, limits.PART_MB)
    return [(element.tag.rpartition("}")[2], element) for _, element in elements(archive, part)]


def _names_results(tags: list[tuple[str, Any]]) -> bool:
    return frame.is_results([e.get("name") for tag, e in tags if tag == "sheet"])


def holds_results(archive: zipfile.ZipFile) -> bool:
    """Results may be larger than input."""
    return _names_results(_book_tags(archive))


class XlsxSource:
    def __init__(self, content: bytes) -> None:
        self.stream: IO[bytes] = io.BytesIO(content)
        archive = zipfile.ZipFile(self.stream)
        sizes = {info.filename: info.file_size for info in archive.infolist()}
        for name, size in sizes.items():
            if name.endswith((".xml", ".rels")) and "worksheets/" not in name:
                require_unpacked(size, limits.PART_MB)
        tags = _book_tags(archive)
        is_results = _names_results(tags)
        most_mb = limits.RESULTS_UNPACKED_MB if is_results else limits.UNPACKED_MB
        require_unpacked(sum(sizes.values()), most_mb)
        # Programs that cannot calculate save 0 for each formula and ask for a calculation on load.
        self._zero_is_unsaved = not is_results and any(
            tag == "calcPr" and e.get("fullCalcOnLoad") in _TRUE for tag, e in tags
        )
        if not tags[-1][1].tag.startswith(_MAIN):
            self.stream = _transitional(archive)

        reader = ExcelReader(self.stream, read_only=True, data_only=True, keep_links=False)
        reader.read_manifest()
        reader.read_strings()
        reader.read_workbook()
        apply_stylesheet(reader.archive, reader.wb)
        self.archive: zipfile.ZipFile = reader.archive
        self._book, self._strings = reader.wb, reader.shared_strings
        self._sheets = {
            sheet.name: (link.target, sheet.state != "visible")
            for sheet, link in reader.parser.find_sheets()
            if link.Type.endswith("/worksheet")
        }
        self.names = list(self._sheets)
        formats = BUILTIN_FORMATS | dict(
            enumerate(self._book._number_formats, BUILTIN_FORMATS_MAX_SIZE)
        )
        self._formats = {
            k: formats.get(style.numFmtId, "") for k, style in enumerate(self._book._cell_styles)
        }
        self._struck_styles = {
            k
            for k, style in enumerate(self._book._cell_styles)
            if self._book._fonts[style.fontId].strike
        }

    def part(self, name: str) -> str:
        return str(self._sheets[name][0])

    def chart_parts(self, name: str) -> list[str]:
        parts = [self.part(name)]
        for kind in ("/drawing", "/chart"):
            lists = [get_rels_path(part) for part in parts]
            links = (
                link
                for one in lists
                if one in self.archive.NameToInfo
                for link in get_dependents(self.archive, one)
            )
            parts = [link.target for link in links if link.Type.endswith(kind)]
        return parts

    def grid(self, name: str, max_rows: int) -> Grid:
        grid = Grid(name, is_hidden=self._sheets[name][1])
        if self._has_more_rows(name, max_rows):
            grid.is_cut = True
            return grid
        book = self._book
        parser = sheet_xml.WorkSheetParser(
            None, self._strings, True, book.epoch, book._date_formats, book._timedelta_formats
        )
        for _, element in elements(self.archive, self.part(name)):
            if element.tag == sheet_xml.ROW_TAG:
                row, cells = parser.parse_row(element)
                values = {
                    cell["column"]: self._value(cell, source, grid, parser)
                    for cell, source in zip(cells, element, strict=True)
                }
                if element.get("hidden") in _TRUE or element.get("ht") == "0":
                    grid.hidden_rows.add(row)
                element.clear()
                parser.row_dimensions.clear()
                if not grid.add_row(row, values, max_rows):
                    break
            elif element.tag == sheet_xml.COL_TAG and element.get("hidden") in _TRUE:
                last = min(int(element.get("max")), _LAST_COLUMN)
                grid.hidden_columns.update(range(max(1, int(element.get("min"))), last + 1))
            elif element.tag == _MAIN + "mergeCell":
                left, top, right, bottom = map(int, range_boundaries(element.get("ref")))
                grid.merges.append((top, left, bottom, right))
        grid.rows = dict(sorted(grid.rows.items()))
        return grid

    def _has_more_rows(self, name: str, max_rows: int) -> bool:
        """A quick count of rows that end in a value, for limits that parsing is slow to reach."""
        count = 0
        with self.archive.open(self.part(name)) as stream:
            while (
                _QUICK_ROWS < max_rows < 2**20
                and count <= max_rows
                and (chunk := stream.read(2**20))
            ):
                count += chunk.count(b"</v></c></row>") + chunk.count(b"</is></c></row>")
        return count > max_rows

    def _value(self, cell: dict[str, Any], source: Any, grid: Grid, parser: Any) -> object:
        value = cell["value"]
        if cell["style_id"] in self._struck_styles:
            grid.struck.add((cell["row"], cell["column"]))
        if source.find(sheet_xml.FORMULA_TAG) is not None:
            grid.formulas[cell["row"], cell["column"]] = _formula(parser, source)
            is_empty_text = (
                source.get("t") == "str" and source.find(sheet_xml.VALUE_TAG) is not None
            )
            if (value is None and not is_empty_text) or (self._zero_is_unsaved and value == 0):
                return Unsaved()
        if cell["data_type"] == "e":
            return ErrorValue(str(value))
        if type(value) in (int, float):
            return as_shown(value, self._formats.get(cell["style_id"], ""))
        return (
            value.replace("_x000D_", "").replace("_x005F_", "_")
            if isinstance(value, str)
            else value
        )
