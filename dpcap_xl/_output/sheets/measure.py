"""The room that text takes. A merged cell does not grow by itself, and page breaks need heights."""

import math
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

from dpcap_xl._output.sheets.document import ROW_PT, Line, displayed
from dpcap_xl._output.sheets.styles import Style

_PADDING_PX, _INDENT_PX = 5, 9
_SPARE = 1.03  # programs differ in how they set type
_TALLEST_PT = 405
_EMS = (
    dict.fromkeys(" .,:;!ijltfI'/()[]|·", 0.29)
    | dict.fromkeys("r-“”°²³г", 0.37)
    | dict.fromkeys("ckvxyzsктзсху", 0.5)
    | dict.fromkeys("wмыжю", 0.72)
    | dict.fromkeys("mфшщMМФЫ", 0.84)
    | dict.fromkeys("W%ЖШЩЮ—№…", 1.0)
)


@lru_cache(maxsize=8192)
def _ems(word: str) -> float:
    return sum(
        _EMS.get(c) or (0.7 if c.isupper() else 1.0 if c > "\u2e80" else 0.565) for c in word
    )


def width_px(text: str, style: Style) -> float:
    return _ems(text) * style.size_pt * 4 / 3 * _SPARE * (1.08 if style.is_bold else 1.0)


def padding_px(style: Style) -> int:
    return _PADDING_PX + _INDENT_PX * style.is_indented


def least_width_px(text: str, style: Style) -> int:
    """Of a cell in which no word is broken."""
    return math.ceil(
        max((width_px(word, style) for word in text.split()), default=0) + padding_px(style) + 4
    )


def line_count(text: str, style: Style, cell_px: float) -> int:
    room_px, count = cell_px - padding_px(style), 0
    space_px = width_px(" ", style)
    for paragraph in text.split("\n"):
        used_px = math.inf
        for word in paragraph.split(" "):
            word_px = width_px(word, style)
            if used_px + space_px + word_px <= room_px:
                used_px += space_px + word_px
            else:
                count += max(1, math.ceil(word_px / room_px))
                used_px = word_px % room_px
    return count


def fitted(
    values: Sequence[Any],
    styles: Sequence[Style],
    widths_px: Sequence[int],
    spans: Sequence[int] | None = None,
) -> Line:
    """A line tall enough for its text."""
    height_pt = ROW_PT
    for column, value, style, span in Line(values, styles, spans).cells():
        text = displayed(value)
        if isinstance(text, str):
            count = (
                line_count(text, style, sum(widths_px[column - 1 : column - 1 + span]))
                if style.wraps
                else 1
            )
            height_pt = max(height_pt, count * style.size_pt * 1.22 + 2.5)
    # Whole pixels, so that charts keep their places.
    return Line(values, styles, spans, min(0.75 * math.ceil(height_pt / 0.75), _TALLEST_PT))
