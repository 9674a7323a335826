"""A sketch as a matplotlib figure."""

from functools import cache, lru_cache
from typing import Any

import numpy as np
from matplotlib import font_manager
from matplotlib.artist import Artist
from matplotlib.backend_bases import RendererBase
from matplotlib.backends.backend_agg import RendererAgg
from matplotlib.figure import Figure
from matplotlib.markers import MarkerStyle
from matplotlib.path import Path
from matplotlib.textpath import text_to_path
from matplotlib.transforms import Affine2D, IdentityTransform

from dpcap_xl._output.content.figures import Label, PenLine, Sketch
from dpcap_xl._output.typesetting.measure import MM_PER_PT

MM_PER_INCH = 25.4

_FONTS = ("Arial", "Liberation Sans", "DejaVu Sans")  # the last comes with matplotlib
# In line widths, as spreadsheets draw them.
_DASHES: dict[str, list[float]] = {
    "dash": [4, 2.5],
    "dot": [1, 1.5],
    "dash_dot": [5, 2, 1, 2],
    "long_dash": [8, 3],
}
_MARKERS = {"circle": "o", "square": "s", "triangle": "^", "diamond": "D", "x": "x"}
# How much of a label's width and height lies to the left of its point, and below it.
_ANCHORS = {
    "center": (0.5, 0.5),
    "left": (1.0, 0.5),
    "right": (0.0, 0.5),
    "above": (0.5, 0.0),
    "below": (0.5, 1.0),
}
_LABEL_GAP_PT = 3.0


@cache
def _font(size_pt: float, is_bold: bool) -> font_manager.FontProperties:
    installed = {font.name for font in font_manager.fontManager.ttflist}
    families = [name for name in _FONTS if name in installed]
    weight = "bold" if is_bold else "normal"
    return font_manager.FontProperties(family=families, weight=weight, size=size_pt)


class Painter(Artist):
    """One artist for the whole sketch is several times quicker than one for each line and label.

    It never takes a label for mathematics, so a name such as $x^2$ stays as it is.
    """

    def __init__(self, sketch: Sketch) -> None:
        super().__init__()
        self._sketch = sketch

    def draw(self, renderer: RendererBase) -> None:
        to_dots = Affine2D().scale(_dots(renderer, 72 / MM_PER_INCH))
        for stroke in self._sketch.strokes:
            if stroke.points:
                _draw_stroke(renderer, stroke, to_dots)
        for label in self._sketch.labels:
            _draw_label(renderer, label, to_dots)


def _dots(renderer: RendererBase, length_pt: float) -> float:
    return float(np.asarray(renderer.points_to_pixels(length_pt)))


def _draw_stroke(renderer: RendererBase, stroke: PenLine, to_dots: Affine2D) -> None:
    path, pen = Path(np.array(stroke.points, dtype=float)), renderer.new_gc()
    pen.set_foreground(stroke.colour)
    pen.set_snap(False)
    if stroke.width_pt:
        pen.set_linewidth(stroke.width_pt)
        if stroke.dash != "solid":
            pen.set_dashes(0, [stroke.width_pt * length for length in _DASHES[stroke.dash]])
        renderer.draw_path(pen, path, to_dots)
    if stroke.marker:
        pen.set_dashes(0, None)
        pen.set_linewidth(1.2 if stroke.marker == "x" else 0.5)
        renderer.draw_path(pen, _markers(stroke), to_dots, pen.get_rgb())
    pen.restore()


def _markers(stroke: PenLine) -> Path:
    """All of a stroke's markers as one path, in millimetres."""
    marker = MarkerStyle(_MARKERS[stroke.marker])
    shape = marker.get_path().transformed(marker.get_transform())
    size_pt = 3.0 if stroke.width_pt and stroke.marker != "x" else 4.5
    points = np.array(stroke.points, dtype=float)
    points = points[np.isfinite(points).all(axis=1)]
    corners = points[:, None] + np.asarray(shape.vertices) * size_pt * MM_PER_PT
    return Path(corners.reshape(-1, 2), np.tile(np.asarray(shape.codes), len(points)))


@lru_cache(maxsize=2048)
def _outline(text: str, size_pt: float, is_bold: bool) -> tuple[Path, float]:
    """A line of text as a shape, and its width, in points. Most labels recur in every plot."""
    corners, codes = text_to_path.get_text_path(_font(size_pt, is_bold), text, ismath=False)
    corners_pt = np.reshape(corners, (-1, 2)) * size_pt / text_to_path.FONT_SCALE
    return Path(corners_pt, codes or None), float(corners_pt[:, 0].max(initial=0))


def _draw_label(renderer: RendererBase, label: Label, to_dots: Affine2D) -> None:
    font, pen = _font(label.size_pt, label.is_bold), renderer.new_gc()
    pen.set_foreground(label.colour)
    pen.set_linewidth(0)
    pen.set_snap(False)
    is_pixels = isinstance(renderer, RendererAgg)
    lines = str(label.text).split("\n")
    line_dots, gap_dots = _dots(renderer, 1.2 * label.size_pt), _dots(renderer, _LABEL_GAP_PT)
    share_x, share_y = _ANCHORS[label.side]
    x, y = np.asarray(to_dots.transform(label.at))
    top = y + (1 - share_y) * len(lines) * line_dots + (1 - 2 * share_y) * gap_dots
    for k, line in enumerate(lines):
        if not line.strip():
            continue
        outline, width_pt = _outline(line, label.size_pt, label.is_bold)
        width = _dots(renderer, width_pt)
        left, bottom = x - share_x * width + (1 - 2 * share_x) * gap_dots, top - (k + 1) * line_dots
        if label.is_opaque:
            _draw_ground(renderer, left - gap_dots / 3, bottom, width + gap_dots / 1.5, line_dots)
        baseline = bottom + 0.21 * line_dots
        if is_pixels:  # pixels need no letters, and shapes are quicker
            placed = Affine2D().scale(_dots(renderer, 1)).translate(left, baseline)
            renderer.draw_path(pen, outline, placed, pen.get_rgb())
        else:
            down = renderer.get_canvas_width_height()[1] - baseline
            renderer.draw_text(pen, left, down if renderer.flipy() else baseline, line, font, 0)
    pen.restore()


def _draw_ground(renderer: RendererBase, left: float, bottom: float, *size: float) -> None:
    pen: Any = renderer.new_gc()
    pen.set_linewidth(0)
    box = Path.unit_rectangle().transformed(Affine2D().scale(*size).translate(left, bottom))
    renderer.draw_path(pen, box, IdentityTransform(), (1.0, 1.0, 1.0, 1.0))
    pen.restore()


def figure_of(sketch: Sketch) -> Figure:
    figure = Figure((sketch.width_mm / MM_PER_INCH, sketch.height_mm / MM_PER_INCH), frameon=False)
    figure.add_artist(Painter(sketch))
    return figure
