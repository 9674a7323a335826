"""How cells look."""

from functools import cache
from typing import Any, NamedTuple

FONT = "Arial"  # LibreOffice has a substitute of the same widths on every system
NAVY, GREY, RED, GREEN, AMBER = "#1F3864", "#595959", "#C00000", "#2E7D32", "#9C5700"
PALE_BLUE, PALE_YELLOW, PALE_GREY = "#DCE6F2", "#FFF2CC", "#F2F2F2"


class Style(NamedTuple):
    size_pt: float = 9
    is_bold: bool = False
    colour: str = ""
    fill: str = ""
    align: str = "left"
    has_border: bool = False
    starts_group: bool = False  # a dark rule on its left
    wraps: bool = False
    number_format: str = ""
    vertical: str = "vcenter"
    is_underlined: bool = False  # a rule below the cell, as for a signature
    joins: str = ""  # "top" or "bottom": the side on which it has no border
    tolerance: float = 1e-9  # the difference in a number that `verify` allows

    @property
    def has_edges(self) -> bool:
        """Whether the cell shows even when it is empty."""
        return self.has_border or self.is_underlined

    @property
    def is_indented(self) -> bool:
        """So that text does not run into the number on its left."""
        return self.has_border and self.align == "left"


PLAIN = Style()
PROSE = Style(size_pt=10, wraps=True)
TITLE = PROSE._replace(size_pt=16, is_bold=True, colour=NAVY)
HEADINGS = (
    TITLE._replace(size_pt=13),
    TITLE._replace(size_pt=11),
    PROSE._replace(size_pt=9.5, is_bold=True),
)
SMALL = PROSE._replace(size_pt=8.5, colour=GREY)
LINK = PROSE._replace(size_pt=9, colour=NAVY)
CAPTION = PROSE._replace(size_pt=9.5)
FIGURE_CAPTION = CAPTION._replace(align="center", vertical="top")
FIGURE_NOTE = SMALL._replace(align="center", vertical="top", colour="")
FORMULA = PROSE._replace(size_pt=11, align="center")
MEANING = PROSE._replace(size_pt=9.5, vertical="top")
PARAGRAPHS = {
    "body": PROSE._replace(vertical="top"),
    "item": PROSE._replace(vertical="top"),
    "lines": PROSE._replace(vertical="top"),
    "note": SMALL._replace(vertical="top"),
    "warning": PROSE._replace(vertical="top", colour=RED),
}
TONES: dict[str, dict[str, Any]] = {
    "good": {"colour": GREEN},
    "capped": {"colour": GREEN},
    "warning": {"colour": AMBER, "is_bold": True},
    "bad": {"colour": RED, "fill": "#FDE9EA"},
    "strong": {"is_bold": True},
}
WORDS = Style(has_border=True, wraps=True)
CENTRED = WORDS._replace(align="center")
HEADER = WORDS._replace(is_bold=True, fill=PALE_BLUE, align="center")
GIVEN = Style(has_border=True, align="right")  # a number as it was typed
REQUIRED = Style(size_pt=10, has_border=True, fill=PALE_YELLOW, align="")
OPTIONAL = REQUIRED._replace(fill=PALE_GREY)
OFTEN_NEEDED = REQUIRED._replace(fill="#FCE4D6")


@cache
def decimals(count: int, prefix: str = "") -> Style:
    digits = "0." + "0" * count if count else "0"
    return GIVEN._replace(
        number_format=f'"{prefix}"{digits};"{prefix}-"{digits}' if prefix else digits,
        tolerance=0.1**count / 20,
    )
