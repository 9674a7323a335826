"""A figure that stands alone, outside any report: as a picture, and as a page of its own."""

from dataclasses import replace

from dpcap_xl._output.content.blocks import Figure
from dpcap_xl._output.content.figures import BLACK, GREY, Label, Point, Sketch
from dpcap_xl._output.content.symbols import plain
from dpcap_xl._output.content.values import said
from dpcap_xl._output.plotting.layout import plate_of
from dpcap_xl._output.plotting.plate import line_mm
from dpcap_xl._output.typesetting.measure import shortened, wrapped
from dpcap_xl._text.language import Language

A4_MM = (210.0, 297.0)
_PAGE_MARGIN_MM, _FOOT_MM = 10.0, 12.0
_NOTE_PT, _TITLE_PT = 8.5, 10.0


def _moved(sketch: Sketch, by_mm: Point, size_mm: Point, scale: float = 1.0) -> Sketch:
    """The same drawing on another paper."""

    def moved(point: Point) -> Point:
        return by_mm[0] + scale * point[0], by_mm[1] + scale * point[1]

    strokes = [one._replace(points=list(map(moved, one.points))) for one in sketch.strokes]
    labels = [one._replace(at=moved(one.at), size_pt=scale * one.size_pt) for one in sketch.labels]
    return Sketch(*size_mm, strokes, labels)


def poster(figure: Figure, language: Language) -> Sketch:
    """At a page's width, with its note below it. A drawing with no title takes its caption."""
    picture = figure.picture
    if not isinstance(picture, Sketch):
        picture = replace(picture, is_half_width=False)
    plate = plate_of(picture, language)
    sketch = plate.whole()
    caption = "" if plate.title else plain(said(figure.caption, language))
    note, room_mm = plain(said(figure.note, language)), 0.9 * sketch.width_mm
    title = wrapped(caption, room_mm, _TITLE_PT, is_bold=True) if caption else ()
    notes = wrapped(note, room_mm, _NOTE_PT) if note else ()
    foot_mm = len(notes) * line_mm(_NOTE_PT) + 2
    top_mm = foot_mm + sketch.height_mm
    size_mm = (sketch.width_mm, top_mm + (len(title) * line_mm(_TITLE_PT) + 3 if title else 0))
    sketch, middle_mm = _moved(sketch, (0, foot_mm), size_mm), sketch.width_mm / 2
    added = [
        Label((middle_mm, top_mm), "\n".join(title), "above", BLACK, _TITLE_PT, is_bold=True),
        Label((middle_mm, foot_mm + 1), "\n".join(notes), "below", BLACK, _NOTE_PT),
    ]
    return replace(sketch, labels=[*sketch.labels, *added])


def on_a4(sketch: Sketch, footer: str, number: int) -> Sketch:
    """As large as the page allows."""
    width_mm, height_mm = A4_MM
    scale = min(
        (width_mm - 2 * _PAGE_MARGIN_MM) / sketch.width_mm,
        (height_mm - 2 * _PAGE_MARGIN_MM - _FOOT_MM) / sketch.height_mm,
    )
    spare_mm = height_mm - _FOOT_MM - scale * sketch.height_mm
    corner = (
        (width_mm - scale * sketch.width_mm) / 2,
        _FOOT_MM + max(0.6 * spare_mm, spare_mm - 40),
    )
    page = _moved(sketch, corner, A4_MM, scale)
    text = shortened(footer, width_mm - 5 * _PAGE_MARGIN_MM, 8)
    foot = [
        Label((_PAGE_MARGIN_MM, _FOOT_MM), text, "right", GREY, 8),
        Label((width_mm - _PAGE_MARGIN_MM, _FOOT_MM), str(number), "left", GREY, 8),
    ]
    return replace(page, labels=[*page.labels, *foot])
