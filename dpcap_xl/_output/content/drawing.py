"""Line drawings to scale, such as the plan of a vessel."""

import math
from collections.abc import Iterable

from dpcap_xl._output.content.figures import NAVY, Dash, Label, PenLine, Point, Side, Sketch
from dpcap_xl._output.content.values import Words

PEN_UP = (math.nan, math.nan)
_BARB_MM, _SAME_POINT_MM = 2.2, 0.2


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
    """A generic ship in plan, with its bow to the right."""
    entrance = min(0.25 * (bow - stern), 1.2 * breadth)
    side = [(stern, breadth / 2)]
    side += [(bow - entrance * (1 - k / 8), breadth / 2 * (1 - (k / 8) ** 2.5)) for k in range(9)]
    return [*side, *((x, -y) for x, y in reversed(side)), side[0]]


class Drawing:
    """Takes points in the subject's own units, x right and y up, and makes a Sketch of them.

    `centre` is the point in the middle of the paper, and `span` is what the paper's width covers.
    """

    def __init__(self, width_mm: float, height_mm: float, centre: Point, span: float) -> None:
        self._size_mm, self._centre = (width_mm, height_mm), centre
        self.per_mm = span / width_mm  # the subject's units in a millimetre of paper
        self._pens: dict[tuple[str, float, Dash], list[Point]] = {}
        self._labels: list[Label] = []

    def _on_paper(self, point: Point) -> Point:
        x_mm, y_mm = (
            float((value - centre) / self.per_mm + size_mm / 2)
            for value, centre, size_mm in zip(point, self._centre, self._size_mm, strict=True)
        )
        return x_mm, y_mm

    def line(
        self,
        points: Iterable[Point],
        colour: str = NAVY,
        width_pt: float = 1.0,
        dash: Dash = "solid",
    ) -> None:
        drawn = self._pens.setdefault((colour, width_pt, dash), [])
        added = list(map(self._on_paper, points))
        # LibreOffice loses a line that starts where the last one ended, unless they are joined.
        if drawn and added and math.dist(drawn[-1], added[0]) > _SAME_POINT_MM:
            drawn.append(PEN_UP)
        drawn += added

    def arrow(self, tail: Point, tip: Point, colour: str = NAVY, width_pt: float = 1.0) -> None:
        back_deg = -math.degrees(math.atan2(tail[1] - tip[1], tail[0] - tip[0]))
        one, other = (around(tip, _BARB_MM * self.per_mm, back_deg + turn) for turn in (-20, 20))
        self.line([tail, tip], colour, width_pt)
        self.line([one, tip, other], colour, width_pt)

    def label(
        self,
        at: Point,
        text: Words,
        side: Side = "center",
        colour: str = NAVY,
        size_pt: float = 9,
        is_opaque: bool = False,
    ) -> None:
        self._labels.append(
            Label(self._on_paper(at), text, side, colour, size_pt, is_opaque=is_opaque)
        )

    def sketch(self) -> Sketch:
        strokes = [PenLine(points, *pen) for pen, points in self._pens.items()]
        return Sketch(*self._size_mm, strokes, self._labels)
