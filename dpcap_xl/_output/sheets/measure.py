"""The room that text takes in cells. A merged cell does not grow by itself, and page breaks need
the heights of rows."""

import math
from collections.abc import Sequence
from typing import Any

from dpcap_xl._output.sheets.document import ROW_PT, Line, displayed
from dpcap_xl._output.sheets.styles import Style
from dpcap_xl._output.typesetting.measure import longest_word_mm, width_mm, wrapped

PX_PER_MM = 96 / 25.4
PADDING_PX, INDENT_PX = 5, 9
TALLEST_PT = 405


def width_px(text: str, style: Style) -> float:
    return width_mm(text, style.size_pt, style.is_bold) * PX_PER_MM


def padding_px(style: Style) -> int:
    return PADDING_PX + INDENT_PX * style.is_indented


def least_width_px(text: str, style: Style) -> int:
    """Of a cell in which no word is broken."""
    word_px = longest_word_mm(text, style.size_pt, style.is_bold) * PX_PER_MM
    return math.ceil(word_px + padding_px(style) + 4)


def lines_of(text: str, style: Style, cell_px: float) -> tuple[str, ...]:
    room_mm = (cell_px - padding_px(style)) / PX_PER_MM
    return wrapped(text, room_mm, style.size_pt, style.is_bold)


def height_pt(line_count: int, style: Style) -> float:
    """In whole pixels, so that charts keep their places."""
    return min(0.75 * math.ceil((line_count * style.size_pt * 1.22 + 2.5) / 0.75), TALLEST_PT)


def fitted(
    values: Sequence[Any],
    styles: Sequence[Style],
    widths_px: Sequence[int],
    spans: Sequence[int] | None = None,
) -> Line:
    """A line tall enough for its text."""
    tallest_pt = ROW_PT
    for column, value, style, span in Line(values, styles, spans).cells():
        text = displayed(value)
        if isinstance(text, str):
            cell_px = sum(widths_px[column - 1 : column - 1 + span])
            count = len(lines_of(text, style, cell_px)) if style.wraps else 1
            tallest_pt = max(tallest_pt, height_pt(count, style))
    return Line(values, styles, spans, tallest_pt)
