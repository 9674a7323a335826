"""A sheet's cells as XML, a row at a time. XlsxWriter's call for each cell is several times slower
than all the calculation, so it writes everything in the file but these."""

import math
import re
from collections.abc import Callable, Iterator
from datetime import date, time, timedelta
from functools import lru_cache
from typing import Any, NamedTuple
from xml.sax.saxutils import escape

import numpy as np
from openpyxl.utils.datetime import to_excel

from dpcap_xl._output.content.symbols import UNWRITABLE, has_scripts, runs
from dpcap_xl._output.sheets.document import ROW_PT, Formula, Line, Link, Page
from dpcap_xl._output.sheets.styles import FONT, Style
from dpcap_xl._text.notices import column_letters

StyleIndex = Callable[[Style], int]

_BULK_ROWS = 400  # written at a time
_NUMBER = "><v>%.10g</v></c>"
_LONGEST_TEXT = 32767
# Characters that XML cannot hold, and text that would be taken for such a character's code.
_UNWRITABLE = re.compile(UNWRITABLE + "|_(?=x[0-9a-fA-F]{4}_)")
_letters = lru_cache(maxsize=None)(column_letters)


def xml_text(text: str) -> str:
    return escape(_UNWRITABLE.sub(lambda match: f"_x{ord(match[0]):04X}_", text))


def _run(text: str) -> str:
    is_spaced = text[:1].isspace() or text[-1:].isspace() or "\n" in text
    return f"""<t{' xml:space="preserve"' if is_spaced else ""}>{xml_text(text)}</t>"""


@lru_cache(maxsize=8192)
def _string(text: str, style: Style) -> str:
    """Text is always written as text, whatever it starts with."""
    if not has_scripts(text):
        return f' t="inlineStr"><is>{_run(text[:_LONGEST_TEXT])}</is></c>'
    font = f'<rFont val="{FONT}"/>' + ("<b/>" if style.is_bold else "")
    font += f'<color rgb="FF{(style.colour or "#000000")[1:]}"/><sz val="{style.size_pt:g}"/>'
    pieces = []
    for piece, script in runs(text):
        shift = "" if script == "line" else f'<vertAlign val="{script}"/>'
        pieces.append(f"<r><rPr>{font}{shift}</rPr>{_run(piece)}</r>")
    return f' t="inlineStr"><is>{"".join(pieces)}</is></c>'


def _content(value: Any, style: Style) -> str:
    """All of a cell after its place and style."""
    if isinstance(value, str):
        return _string(value, style) if value else "/>"
    if isinstance(value, Link):
        return _string(value.text, style)
    if isinstance(value, Formula):
        return _formula(value)
    if isinstance(value, bool):
        return f' t="b"><v>{value:d}</v></c>'
    if isinstance(value, date | time | timedelta):
        value = to_excel(value)
    if value is None or not math.isfinite(value):
        return "/>"
    return f"><v>{float(value):.16G}</v></c>"


def _formula(formula: Formula) -> str:
    """With its value, for viewers that do not calculate."""
    value, text = formula.value, f"<f>{escape(formula.text)}</f>"
    if isinstance(value, str):
        return f' t="str">{text}<v>{xml_text(value)}</v></c>'
    if isinstance(value, bool | np.bool_):
        return f' t="b">{text}<v>{int(value)}</v></c>'
    if isinstance(value, int | float | np.number) and math.isfinite(value):
        return f">{text}<v>{float(value):.16G}</v></c>"
    return f">{text}</c>"


def _without_nan(cells: str) -> str:
    """A number that is not known or not finite leaves its cell empty."""
    for word in ("nan", "inf", "-inf"):
        cells = cells.replace(f"><v>{word}</v></c>", "/>")
    return cells


class _Template(NamedTuple):
    cells: str  # with # for the row's number, and a place for each value
    others: list[int]  # the values that are not plain numbers
    merges: str


class SheetCells:
    """`merges` is complete once `rows` has been read to its end."""

    def __init__(self, page: Page, index_of: StyleIndex) -> None:
        self._page, self._index_of = page, index_of
        self._templates: dict[object, _Template] = {}
        self.merges: list[str] = []  # each row's, as XML

    def rows(self) -> Iterator[str]:
        for row, line in enumerate(self._page.lines, 1):
            yield self._row(row, line)
        first = len(self._page.lines)
        for start in range(0, self._page.row_count - first, _BULK_ROWS):
            yield self._bulk(first + 1 + start, slice(start, start + _BULK_ROWS))

    def _row(self, row: int, line: Line) -> str:
        """Most rows are like others, and differ only in their numbers."""
        spans = tuple(line.spans or ())
        shape = (tuple(map(id, line.styles)), tuple(map(type, line.values)), spans)
        if shape not in self._templates:
            self._templates[shape] = self._template(line)
        cells, others, merges = self._templates[shape]
        values = list(line.values)
        for k in others:
            values[k] = _content(values[k], line.styles[k])
        if merges:
            self.merges.append(merges.replace("#", str(row)))
        height = f' ht="{line.height_pt:g}" customHeight="1"' if line.height_pt != ROW_PT else ""
        filled = cells.replace("#", str(row)) % tuple(values)
        return f'<row r="{row}"{height}>{_without_nan(filled)}</row>'

    def _template(self, line: Line) -> _Template:
        cells, others, merges = [], [], []
        is_exact = not self._page.print_pct  # the audit sheet and the input's copy are worked from
        for k, (column, _, style, span) in enumerate(line.cells()):
            start = f'<c r="{_letters(column)}#" s="{self._index_of(style)}"'
            if type(line.values[k]) is float:
                cells.append(start + ("><v>%.16g</v></c>" if is_exact else _NUMBER))
            else:
                cells.append(start + "%s")
                others.append(k)
            if span > 1:  # each cell of a merged range draws its own part of the border
                cells.append(
                    f'<c s="{self._index_of(style)}"/>' * (span - 1) if style.has_edges else ""
                )
                ends = f"{_letters(column)}#:{_letters(column + span - 1)}#"
                merges.append(f'<mergeCell ref="{ends}"/>')
        return _Template("".join(cells), others, "".join(merges))

    def _bulk(self, first_row: int, chosen: slice) -> str:
        """One template serves every row. Cells that follow one another need no address."""
        template = '<row r="%d">'
        columns: list[Any] = [range(first_row, first_row + _BULK_ROWS)]
        for values, looks, choice in self._page.bulk:
            indices = np.array([self._index_of(style) for style in looks])
            if choice is None:
                template += f'<c s="{indices[0]}"'
            else:
                template += '<c s="%d"'
                columns.append(indices[choice[chosen]].tolist())
            if isinstance(values, np.ndarray):
                template += _NUMBER
                columns.append((values[chosen] + 0.0).tolist())
            else:
                template += "%s"
                texts = values[chosen]
                written = {text: _content(text, looks[0]) for text in set(texts)}
                columns.append([written[text] for text in texts])
        template += "</row>"
        rows = "".join([template % cells for cells in zip(*columns, strict=False)])
        return _without_nan(rows)
