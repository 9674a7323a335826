"""Line drawings, made as scatter charts so that they stay native and sharp in print."""

import math
from collections.abc import Iterable

from dpcap_xl._output.sheets.chart import Axis, Chart, Series
from dpcap_xl._output.sheets.styles import NAVY
from dpcap_xl._text.language import Text

Point = tuple[float, float]


def around(centre: Point, radius: float, angle_deg: float) -> Point:
    """Clockwise from the right, as on a plan with the bow to the right."""
    angle = math.radians(angle_deg)
    return centre[0] + radius * math.cos(angle), centre[1] - radius * math.sin(angle)


def arc(centre: Point, radius: float, from_deg: float, to_deg: float) -> list[Point]:
    count = max(2, math.ceil(abs(to_deg - from_deg) / 10))
    return [
        around(centre, radius, from_deg + (to_deg - from_deg) * k / count) for k in range(count + 1)
    ]


def hull_outline(stern: float, bow: float, breadth: float) -> list[Point]:
    """A generic ship in plan."""
    entrance = min(0.25 * (bow - stern), 1.2 * breadth)
    side = [(stern, breadth / 2)]
    side += [(bow - entrance * (1 - k / 8), breadth / 2 * (1 - (k / 8) ** 2.5)) for k in range(9)]
    return [*side, *((x, -y) for x, y in reversed(side)), side[0]]


class Drawing:
    """x runs right and y up, to one scale, about the given centre."""

    def __init__(self, width_px: int, height_px: int, centre: Point, width: float) -> None:
        self._size_px = width_px, height_px
        self._centre, self._width = centre, width
        self._pens: dict[tuple[str, float, str], list[Point]] = {}
        self._labels: list[Series] = []

    def line(
        self,
        points: Iterable[Point],
        colour: str = NAVY,
        width_pt: float = 1.0,
        dash: str = "solid",
    ) -> None:
        drawn = self._pens.setdefault((colour, width_pt, dash), [])
        drawn += [(math.nan, math.nan)] * bool(drawn) + list(points)

    def arrow(self, tail: Point, tip: Point, colour: str = NAVY, both_ends: bool = False) -> None:
        self.line([tail, tip], colour)
        for start, end in ((tail, tip), (tip, tail))[: 1 + both_ends]:
            back_deg = -math.degrees(math.atan2(start[1] - end[1], start[0] - end[0]))
            barbs = [
                around(end, 7 * self._width / self._size_px[0], back_deg + turn)
                for turn in (-20, 20)
            ]
            self.line([barbs[0], end, barbs[1]], colour)

    def label(
        self,
        at: Point,
        text: str | Text,
        side: str = "center",
        colour: str = NAVY,
        marker: str = "",
    ) -> None:
        self._labels.append(
            Series(
                text,
                [float(at[1])],
                [float(at[0])],
                colour,
                width_pt=0,
                marker=marker,
                label_at=side,
            )
        )

    def chart(self) -> Chart:
        lines = [
            Series(
                "—",
                [float(y) for _, y in points],
                [float(x) for x, _ in points],
                colour,
                dash,
                width_pt,
            )
            for (colour, width_pt, dash), points in self._pens.items()
        ]
        half_x = self._width / 2
        half_y = half_x * self._size_px[1] / self._size_px[0]
        x_axis, y_axis = (
            Axis(mid - half, mid + half)
            for mid, half in zip(self._centre, (half_x, half_y), strict=True)
        )
        return Chart("drawing", "", [*lines, *self._labels], *self._size_px, y_axis, x_axis)
