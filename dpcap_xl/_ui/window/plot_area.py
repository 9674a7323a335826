"""The layout that the plot and the comparison share: choices, a large plot, and details beside."""

from collections.abc import Iterable, Sequence
from typing import Any

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtGui import QImage
from PySide6.QtWidgets import QComboBox, QHBoxLayout, QSplitter, QVBoxLayout, QWidget

from dpcap_xl._output.content.blocks import Figure, Paragraph
from dpcap_xl._output.content.figures import Curve, PolarPlot
from dpcap_xl._output.content.values import Words, said
from dpcap_xl._output.plotting.posters import poster
from dpcap_xl._text.language import Language, Text
from dpcap_xl._ui.window import style
from dpcap_xl._ui.window.canvas import Canvas
from dpcap_xl._ui.window.painting import image_of
from dpcap_xl._ui.window.text_view import TextView

CASE = Text("&Case:", "&Расчетный случай:")
_COPY_WIDTH_PX = 1600


def fill(box: QComboBox, choices: Iterable[tuple[Any, Words]], language: Language) -> None:
    """Give it other choices, and keep the chosen one if it is still among them."""
    chosen = box.currentData()
    with QSignalBlocker(box):
        box.clear()
        for key, title in choices:
            box.addItem(said(title, language), key)
        box.setCurrentIndex(max(0, box.findData(chosen)))


def combo_box(least_letters: int) -> QComboBox:
    """However long its choices are, it does not widen the window."""
    box = QComboBox()
    box.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
    box.setMinimumContentsLength(least_letters)
    return box


class PlotArea(QWidget):
    """A subclass adds its choices and details, and answers for the point that is pointed at."""

    def __init__(self, language: Language) -> None:
        super().__init__()
        self.language = language
        self.canvas, self.note = Canvas(language), TextView(language, margin_px=6)
        self.choices, self.details = QHBoxLayout(), QVBoxLayout()
        self.heading_deg = 0.0
        self._figure: Figure | None = None
        self._headings_deg: Sequence[float] = ()
        side = QWidget()
        side.setLayout(self.details)
        self.choices.setContentsMargins(10, 6, 10, 4)
        self.choices.setSpacing(6)
        self.details.setContentsMargins(0, 0, 0, 0)
        self.details.setSpacing(0)
        splitter = QSplitter(Qt.Orientation.Horizontal, handleWidth=1, childrenCollapsible=False)
        splitter.addWidget(self.canvas)
        splitter.addWidget(side)
        splitter.setSizes([6000, 4000])
        layout = QVBoxLayout(self)
        layout.setContentsMargins(0, 0, 0, 0)
        layout.setSpacing(0)
        layout.addLayout(self.choices)
        layout.addWidget(splitter, 1)
        layout.addWidget(self.note)
        self.note.document().documentLayout().documentSizeChanged.connect(self._fit_note)
        self.canvas.pointed.connect(self._on_pointed)
        self.canvas.stepped.connect(self._on_stepped)

    def add_choice(self, title: Text, least_letters: int, stretch: int) -> QComboBox:
        box, label = combo_box(least_letters), style.label(title(self.language))
        label.setBuddy(box)
        self.choices.addWidget(label)
        self.choices.addWidget(box, stretch)
        self.choices.addSpacing(8)
        return box

    def draw(
        self, figure: Figure, headings_deg: Sequence[float], previous: Sequence[Curve | None] = ()
    ) -> None:
        assert isinstance(figure.picture, PolarPlot)
        self._figure, self._headings_deg = figure, headings_deg
        self.heading_deg = self._nearest(self.heading_deg)
        self.canvas.show_plot(figure.picture, previous)
        self.note.show_parts([Paragraph(figure.note, "warning")])
        self.set_stale(self.canvas.is_stale)

    def set_stale(self, is_stale: bool) -> None:
        """No figure of a stale plot is left to be read."""
        self.canvas.set_stale(is_stale)
        for k in range(self.details.count()):
            self.details.itemAt(k).widget().setVisible(not is_stale)
        self.note.setVisible(not is_stale and bool(self._figure and self._figure.note))

    def image(self) -> QImage:
        """The plot as the picture files have it, with its title, legend and note."""
        assert self._figure
        return image_of(poster(self._figure, self.language), _COPY_WIDTH_PX)

    def point_at(self, value: float | None, curve_steps: int = 0) -> None:
        """Show the details at `heading_deg`: of the curve nearest the value, if one is given."""
        raise NotImplementedError

    def _nearest(self, heading_deg: float) -> float:
        return min(self._headings_deg, key=lambda own: abs((own - heading_deg + 180) % 360 - 180))

    def _on_pointed(self, heading_deg: float, value: float) -> None:
        self.heading_deg = self._nearest(heading_deg)
        self.point_at(value)

    def _on_stepped(self, heading_steps: int, curve_steps: int) -> None:
        k = self._headings_deg.index(self.heading_deg) + heading_steps
        self.heading_deg = self._headings_deg[k % len(self._headings_deg)]
        self.point_at(None, curve_steps)

    def _fit_note(self) -> None:
        """A long note scrolls, and leaves the plot its room."""
        most_px = max(2.6 * self.fontMetrics().height(), 0.14 * self.height())
        self.note.setFixedHeight(int(min(self.note.document().size().height() + 2, most_px)))
