"""Paint the strokes and labels of a sketch, which is measured in millimetres with y up."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF, Qt
from PySide6.QtGui import QColor, QFont, QFontMetricsF, QImage, QPainter, QPainterPath, QPen

from dpcap_xl._output.content.figures import Label, Marker, PenLine, Point, Sketch
from dpcap_xl._output.typesetting.measure import MM_PER_PT
from dpcap_xl._ui.window.style import SANS_SERIF

_MARKER_MM = 0.9  # from a marker's middle to its edge
_LABEL_GAP_MM = 1.0
_DASHES = {"dash": (4, 2), "dot": (1, 2), "dash_dot": (4, 2, 1, 2), "long_dash": (8, 3)}
_CORNERS = {
    "square": ((-0.9, -0.9), (0.9, -0.9), (0.9, 0.9), (-0.9, 0.9)),
    "triangle": ((0, -1.3), (1.2, 0.9), (-1.2, 0.9)),
    "diamond": ((0, -1.3), (1.3, 0), (0, 1.3), (-1.3, 0)),
}
# Which way a label lies from its point, with y down.
_SIDES = {"center": (0, 0), "left": (-1, 0), "right": (1, 0), "above": (0, -1), "below": (0, 1)}


@dataclass(frozen=True)
class Paper:
    """Where a sketch lies on the screen."""

    corner: QPointF  # the sketch's bottom left corner
    px_per_mm: float

    def on_screen(self, point: Point) -> QPointF:
        return self.corner + QPointF(point[0], -point[1]) * self.px_per_mm

    def on_paper(self, position: QPointF) -> Point:
        offset = position - self.corner
        return offset.x() / self.px_per_mm, -offset.y() / self.px_per_mm


def paint_stroke(painter: QPainter, paper: Paper, stroke: PenLine) -> None:
    line, is_lifted, corners = QPainterPath(), True, []
    for point in stroke.points:
        if math.isnan(point[0]) or math.isnan(point[1]):
            is_lifted = True
        else:
            corners.append(paper.on_screen(point))
            (line.moveTo if is_lifted else line.lineTo)(corners[-1])
            is_lifted = False
    pen = QPen(QColor(stroke.colour), max(1.0, stroke.width_pt * MM_PER_PT * paper.px_per_mm))
    pen.setCapStyle(Qt.PenCapStyle.FlatCap)
    pen.setJoinStyle(Qt.PenJoinStyle.RoundJoin)
    if stroke.dash in _DASHES:
        pen.setDashPattern(_DASHES[stroke.dash])
    if stroke.width_pt:
        painter.strokePath(line, pen)
    if stroke.marker:
        shape = _marker(stroke.marker, _MARKER_MM * paper.px_per_mm)
        painter.setPen(QPen(pen.color(), 0.3 * paper.px_per_mm))
        painter.setBrush(pen.color())
        for corner in corners:
            painter.drawPath(shape.translated(corner))


def _marker(marker: Marker, radius_px: float) -> QPainterPath:
    shape = QPainterPath()
    if marker == "circle":
        shape.addEllipse(QPointF(), radius_px, radius_px)
    elif marker == "x":
        for y in (-radius_px, radius_px):
            shape.moveTo(-radius_px, y)
            shape.lineTo(radius_px, -y)
    else:
        shape.addPolygon([QPointF(x, y) * radius_px for x, y in _CORNERS[marker]])
        shape.closeSubpath()
    return shape


def paint_labels(
    painter: QPainter, paper: Paper, labels: Iterable[Label], least_px: int = 1
) -> None:
    """`least_px` keeps the type legible where the sketch is shown smaller than on paper."""
    for label in labels:
        font = QFont(SANS_SERIF)
        font.setPixelSize(max(least_px, round(label.size_pt * MM_PER_PT * paper.px_per_mm)))
        font.setBold(label.is_bold)
        box = QRectF(QPointF(), QFontMetricsF(font).size(0, str(label.text)))
        across, down = _SIDES[label.side]
        gap_px = _LABEL_GAP_MM * paper.px_per_mm
        away = QPointF(across * (box.width() / 2 + gap_px), down * (box.height() + gap_px) / 2)
        box.moveCenter(paper.on_screen(label.at) + away)
        if label.is_opaque:
            painter.fillRect(box, Qt.GlobalColor.white)
        painter.setFont(font)
        painter.setPen(QColor(label.colour))
        flags = Qt.AlignmentFlag.AlignCenter | Qt.TextFlag.TextDontClip
        painter.drawText(box, flags, str(label.text))


def paint_sketch(painter: QPainter, paper: Paper, sketch: Sketch, least_px: int = 1) -> None:
    painter.save()
    painter.setRenderHint(QPainter.RenderHint.Antialiasing)
    for stroke in sketch.strokes:
        paint_stroke(painter, paper, stroke)
    paint_labels(painter, paper, sketch.labels, least_px)
    painter.restore()


def image_of(sketch: Sketch, width_px: int) -> QImage:
    """The image carries its size on paper, so that it is pasted into a document at that size."""
    px_per_mm = width_px / sketch.width_mm
    image = QImage(width_px, math.ceil(sketch.height_mm * px_per_mm), QImage.Format.Format_RGB32)
    image.fill(Qt.GlobalColor.white)
    with QPainter(image) as painter:
        paint_sketch(painter, Paper(QPointF(0, image.height()), px_per_mm), sketch)
    image.setDotsPerMeterX(round(1000 * px_per_mm))
    image.setDotsPerMeterY(round(1000 * px_per_mm))
    return image
