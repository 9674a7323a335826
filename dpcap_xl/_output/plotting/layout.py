"""Any picture, laid out on paper."""

from dataclasses import replace

from dpcap_xl._output.content.figures import LinePlot, Picture, PolarPlot
from dpcap_xl._output.content.symbols import plain
from dpcap_xl._output.content.values import said
from dpcap_xl._output.plotting.lines import line_plate
from dpcap_xl._output.plotting.plate import Plate
from dpcap_xl._output.plotting.polar import polar_plate
from dpcap_xl._text.language import Language


def plate_of(picture: Picture, language: Language) -> Plate:
    """All the texts of the plate are plain strings in that language."""
    if isinstance(picture, PolarPlot):
        return polar_plate(picture, language)
    if isinstance(picture, LinePlot):
        return line_plate(picture, language)
    labels = [label._replace(text=plain(said(label.text, language))) for label in picture.labels]
    return Plate(replace(picture, labels=labels))
