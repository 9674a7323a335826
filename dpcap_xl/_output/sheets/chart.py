"""A native chart, as data."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from dpcap_xl._output.sheets.styles import CURVE_COLOURS
from dpcap_xl._text.language import Text

_DASHES = ("solid", "dash", "round_dot", "long_dash_dot", "square_dot")


@dataclass(frozen=True)
class Series:
    name: str | Text
    values: Sequence[float]  # NaN leaves a gap
    x: Sequence[float] = ()  # not for a polar chart
    colour: str = CURVE_COLOURS[0]
    dash: str = "solid"
    width_pt: float = 1.5  # 0: no line
    marker: str = ""
    label_at: str = ""  # the name is written this side of the point


@dataclass(frozen=True)
class Axis:
    low: float | None = None
    high: float | None = None
    step: float | None = None
    title: Text | None = None


@dataclass(frozen=True)
class Chart:
    kind: Literal["polar", "lines", "drawing"]
    title: str | Text
    series: Sequence[Series]
    width_px: int
    height_px: int
    y_axis: Axis
    x_axis: Axis | None = None
    categories: Sequence[str | None] = ()
    tolerance: float = 0.005


def curve(k: int, name: str | Text, values: Sequence[float], x: Sequence[float] = ()) -> Series:
    """The k-th of several curves."""
    round_, colour = divmod(k, len(CURVE_COLOURS))
    return Series(name, values, x, CURVE_COLOURS[colour], _DASHES[round_ % len(_DASHES)])


def axis_to(highest: float) -> Axis:
    """From zero to a round figure, in at most seven steps."""
    highest = highest if highest > 1e-6 else 1.0
    unit = 10.0 ** math.floor(math.log10(highest / 7))
    step = next(unit * factor for factor in (1, 2, 5, 10) if 7 * unit * factor >= highest)
    return Axis(0, step * math.ceil(highest / step - 1e-9), step)


def heading_labels(headings_deg: Sequence[float]) -> list[str | None]:
    """About every 30°. LibreOffice ignores a label interval, so the others are left empty."""
    count = len(headings_deg)
    labels = next((n for n in (12, 8, 10, 9, 6, 4, 5) if count % n == 0), count)
    every = max(count // labels, math.ceil(count / 24))
    return [f"{heading:.0f}°" if k % every == 0 else None for k, heading in enumerate(headings_deg)]
