"""A plot with straight axes on paper."""

import math
from collections.abc import Iterable

from dpcap_xl._output.content.drawing import PEN_UP
from dpcap_xl._output.content.figures import BLACK, GREY, Label, LinePlot, PenLine, Point, Sketch
from dpcap_xl._output.content.symbols import plain
from dpcap_xl._output.content.values import said
from dpcap_xl._output.plotting.plate import GRID_COLOUR, Frame, Plate, line_mm, round_step
from dpcap_xl._output.typesetting.measure import width_mm
from dpcap_xl._text.language import Language, show


def _ticks(values: Iterable[float], most_steps: int, step: float | None = None) -> list[float]:
    """Round figures that cover the values."""
    known = [value for value in values if math.isfinite(value)] or [0.0]
    step = step or round_step(max(known) - min(known), most_steps)
    first, last = math.floor(min(known) / step + 1e-9), math.ceil(max(known) / step - 1e-9)
    return [round(k * step, 9) + 0.0 for k in range(first, max(last, first + 1) + 1)]


def line_plate(plot: LinePlot, language: Language) -> Plate:
    frame = Frame(plot.title, plot.curves, plot.is_half_width, language)
    size_pt, row_mm = frame.size_pt, line_mm(frame.size_pt)
    xs = _ticks(
        (x for c in plot.curves for x in c.at), 6 if plot.is_half_width else 12, plot.x_step
    )
    ys = _ticks((0.0, *(y for curve in plot.curves for y in curve.values)), 7)
    left = 3 + max(width_mm(show(y, language), size_pt) for y in ys)
    right, bottom = frame.width_mm - 6, frame.legend_mm + 2.4 * row_mm
    top = bottom + (45 if plot.is_half_width else 70)
    scale_mm = ((right - left) / (xs[-1] - xs[0]), (top - bottom) / (ys[-1] - ys[0]))
    origin = (left - xs[0] * scale_mm[0], bottom - ys[0] * scale_mm[1])

    def at(x: float, y: float) -> Point:
        return float(origin[0] + x * scale_mm[0]), float(origin[1] + y * scale_mm[1])

    grid = [point for x in xs for point in (at(x, ys[0]), at(x, ys[-1]), PEN_UP)]
    grid += [point for y in ys for point in (at(xs[0], y), at(xs[-1], y), PEN_UP)]
    axes = [(left, top), (left, bottom), PEN_UP, at(xs[0], 0), at(xs[-1], 0)]
    paths = [list(map(at, curve.at, curve.values)) for curve in plot.curves]
    strokes = [PenLine(grid[:-1], GRID_COLOUR, 0.5), PenLine(axes, GREY, 0.9)]
    every = math.ceil(len(xs) * (width_mm(show(xs[-1], language), size_pt) + 2) / (right - left))
    labels = [
        Label((at(x, 0)[0], bottom - 0.7 * row_mm), show(x, language), "center", BLACK, size_pt)
        for x in xs[::every]
    ]
    for y in ys:
        text = show(y, language)
        place = (left - 1.2 - width_mm(text, size_pt) / 2, at(0, y)[1])
        labels.append(Label(place, text, "center", BLACK, size_pt))
    x_title, y_title = (plain(said(title, language)) for title in (plot.x_title, plot.y_title))
    labels += [
        Label(((left + right) / 2, bottom - 1.8 * row_mm), x_title, "center", BLACK, size_pt),
        Label((0.5, top + row_mm), y_title, "right", BLACK, size_pt),
    ]
    height_mm = top + 1.5 * row_mm + frame.title_mm
    sketch = Sketch(frame.width_mm, height_mm, strokes + frame.strokes(plot.curves, paths), labels)
    return Plate(sketch, frame.title, size_pt, origin, scale_mm, frame.bold_lines)
