"""The template's drawings of the axes, the angles and the hull's measures."""

from dpcap_xl._output.content.drawing import Drawing, arc, around, hull_outline
from dpcap_xl._output.content.figures import GREEN, GREY, PAGE_WIDTH_MM, RED, Point, Side, Sketch
from dpcap_xl._output.content.values import Words
from dpcap_xl._output.plotting.plate import CURVE_COLOURS
from dpcap_xl._text.language import Text

_BLUE = CURVE_COLOURS[0]


def _measure(drawing: Drawing, one: Point, other: Point) -> None:
    drawing.arrow(one, other, GREY)
    drawing.arrow(other, one, GREY)


def _mark(drawing: Drawing, at: Point, text: Words, side: Side, colour: str) -> None:
    drawing.line(arc(at, 0.35 * drawing.per_mm, 0, 360), colour, 2.0)
    drawing.label(at, text, side, colour)


def axes() -> Sketch:
    drawing = Drawing(PAGE_WIDTH_MM, 58, (4, -7), 160)
    origin, unit = (0.0, 0.0), (-38.0, 0.0)
    drawing.line(hull_outline(-50, 50, 20), width_pt=1.75)
    drawing.arrow(origin, (64, 0), GREY)
    drawing.arrow(origin, (0, -26), GREY)
    drawing.label((64, 0), Text("x, 0°", "x, 0°"), "right", GREY)
    drawing.label((0, -26), Text("y, 90° (starboard)", "y, 90° (правый борт)"), "below", GREY)
    drawing.label((0, 11), Text("270° (port)", "270° (левый борт)"), "above", GREY)
    drawing.label((-52, 0), "180°", "left", GREY)
    _mark(drawing, origin, Text("midships", "мидель"), "above", GREY)
    drawing.line([origin, around(origin, 30, 30)], _BLUE, 0.75, "dash")
    drawing.arrow(around(origin, 55, 30), around(origin, 30, 30), _BLUE)
    drawing.line(arc(origin, 14, 0, 30), _BLUE)
    drawing.label(around(origin, 18, 15), "α", colour=_BLUE)
    drawing.label(
        around(origin, 55, 30),
        Text("wind, waves, current", "ветер, волнение, течение"),
        "below",
        _BLUE,
    )
    drawing.arrow(unit, around(unit, 26, 60), GREEN)
    drawing.line([(unit[0] + 10, 0), unit], GREEN, 0.75, "dash")
    drawing.line(arc(unit, 6, 0, 60), GREEN)
    drawing.label(around(unit, 9.5, 30), "δ", colour=GREEN)
    drawing.label(around(unit, 26, 60), Text("thrust", "тяга"), "below", GREEN)
    drawing.line([unit, around(unit, 18, 240)], RED, 0.75, "dash")
    drawing.label(around(unit, 18, 240), Text("wash", "струя"), "above", RED)
    return drawing.sketch()


def _dimension(drawing: Drawing, start: float, end: float, y: float, text: str) -> None:
    _measure(drawing, (start, y), (end, y))
    drawing.label(((start + end) / 2 - 20, y), text, "above", GREY)


def profile() -> Sketch:
    drawing = Drawing(PAGE_WIDTH_MM, 57, (4, 1), 160)
    drawing.line(
        [
            (-52, 6),
            (-52, 0),
            (-42, -7),
            (51, -7),
            (56, -5),
            (52, -2),
            (48, 0),
            (60, 9),
            (30, 9),
            (28, 6),
            (-52, 6),
        ],
        width_pt=1.75,
    )
    drawing.line([(32, 9), (32, 19), (45, 19), (49, 9)], width_pt=1.75)
    drawing.line([(-64, 0), (72, 0)], _BLUE, 0.75, "dash")
    for x, top, bottom in (
        (-48, 6, -14),
        (48, 0, -14),
        (0, 9, -14),
        (-52, 25, -21),
        (56, -5, -21),
        (60, 25, 9),
    ):
        drawing.line([(x, top), (x, bottom)], GREY, 0.5, "dash")
    _dimension(drawing, -52, 60, 23, "LOA")
    _dimension(drawing, -48, 48, -13, "Lpp")
    _dimension(drawing, -52, 56, -20, "Los")
    _mark(drawing, (2, -20), "XLos", "below", GREY)
    drawing.label((0, 9), "x = 0", "above", GREY)
    _measure(drawing, (66, 0), (66, -7))
    drawing.label((66, -3.5), "Tm", "right", GREY)
    _mark(drawing, (14, 4), "SYA, XYA", "right", GREEN)
    _mark(drawing, (5, -3.5), "SYH, XYH", "right", _BLUE)
    return drawing.sketch()


def waterline() -> Sketch:
    drawing = Drawing(PAGE_WIDTH_MM, 29, (4, 0), 160)
    outline = hull_outline(-52, 48, 24)
    tip, quarter = (48.0, 0.0), (48 - 25 * (1 - 0.5**0.4), 6.0)
    drawing.line(outline, width_pt=1.75)
    drawing.line([(0, 12), (0, -12)], GREY, 0.5, "dash")
    drawing.line([(0, 0), tip], GREY, 0.5, "dash")
    drawing.line([(20, 6), quarter], GREY, 0.5, "dash")
    drawing.line([tip, around(tip, 17, 225)], RED)
    drawing.line(arc(tip, 6, 180, 225), RED)
    drawing.label(around(tip, 8.5, 200), "β", colour=RED)
    _mark(drawing, tip, "xmax", "right", RED)
    _mark(drawing, quarter, "xB4", "right", RED)
    _measure(drawing, (22, 0), (22, 6))
    drawing.label((22, 3), "B/4", "left", GREY)
    _measure(drawing, (-58, -12), (-58, 12))
    drawing.label((-58, 0), "B", "left", GREY)
    drawing.label((-26, 0), "SWLA", colour=_BLUE)
    for x in (*range(-52, -32, 3), *range(-22, -4, 3)):
        drawing.line([(x, -12), (x + 4, 12)], _BLUE, 0.25)
    return drawing.sketch()
