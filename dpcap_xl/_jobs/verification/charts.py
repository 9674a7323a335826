"""Whether the charts of a saved sheet are those of a clean copy."""

import math
from collections.abc import Iterator, Sequence

from dpcap_xl._input.reading.grid import Grid
from dpcap_xl._input.reading.package import TRUE
from dpcap_xl._input.reading.words import clean
from dpcap_xl._jobs.verification.drawings import SavedDrawing, SavedSeries, words_of
from dpcap_xl._output.marked.package import Element, local_name
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Notice, Place, notice

_ROW_SLACK = 2  # by which saving the file again may move a chart's edge
_SAME_BOUND = 1e-4
_UNTITLED = Text("untitled", "без названия")


def chart_differences(
    sheet: str, saved: Sequence[SavedDrawing], ours: Sequence[SavedDrawing], data: tuple[Grid, Grid]
) -> Iterator[Notice]:
    """`data` is the sheet of chart data, as it was saved and as it is in the clean copy."""
    if len(saved) != len(ours):
        yield notice("drawings_differ", Place(sheet), found=len(saved), expected=len(ours))
        return
    for drawing, clean_one in zip(saved, ours, strict=True):
        title = clean(clean_one.title.partition("\n")[0]) or _UNTITLED
        if drawing.chart is None or not _shows_the_same(drawing, clean_one, data):
            yield notice("chart_differs", clean_one.place, series=title)
        elif not _has_same_axes(drawing.chart, clean_one.chart):
            yield notice("axis_differs", clean_one.place, chart=title)


def _shows_the_same(drawing: SavedDrawing, ours: SavedDrawing, data: tuple[Grid, Grid]) -> bool:
    series = drawing.series
    return (
        not drawing.is_hidden
        and abs(drawing.place.row - ours.place.row) <= _ROW_SLACK
        and abs(drawing.last_row - ours.last_row) <= _ROW_SLACK
        and clean(drawing.title) == clean(ours.title)
        and _frame(drawing.chart) == _frame(ours.chart)
        and [*map(_identity, series)] == [*map(_identity, ours.series)]
        # A cell that was changed is a finding of its own, so the copy may agree with either.
        and not any(
            set(plotted.stale(data[0])) & set(plotted.stale(data[1]))
            for one in series
            for plotted in (one.x, one.y)
        )
    )


def _setting(element: Element, path: str, default: str = "") -> str:
    found = element.find(path)
    return default if found is None else str(found.get("val", "1"))


def _frame(chart: Element) -> tuple[object, ...]:
    """The kind of chart, what its legend leaves out, and whether anything is drawn over it."""
    kinds = [local_name(one) for one in chart.iterfind("{*}chart/{*}plotArea/*")]
    entries = chart.iterfind("{*}chart/{*}legend/{*}legendEntry")
    return (
        [kind for kind in kinds if kind.endswith("Chart")],
        chart.find("{*}chart/{*}legend") is not None,
        {_setting(one, "{*}idx") for one in entries if _setting(one, "{*}delete") in TRUE},
        next(chart.iter("{*}userShapes", "{*}trendline", "{*}errBars"), None) is not None,
    )


def _identity(series: SavedSeries) -> tuple[object, ...]:
    """Its cells, its name, its labels and its pen. The scale of a plot is made of labels."""
    element = series.element
    labels = {
        _setting(one, "{*}idx"): clean(words_of(one.find("{*}tx")))
        for one in element.iterfind("{*}dLbls/{*}dLbl")
    }
    colours = {
        _setting(one, "{*}spPr/{*}ln/{*}solidFill/*").upper()
        for one in (element, *element.iterfind("{*}dPt[{*}spPr]"))
    }
    return (
        [(one.start, one.count_of_cells) for one in (series.name, series.x, series.y)],
        clean(" ".join(series.name.copy.values())),
        {number: text for number, text in labels.items() if text},
        colours,
        _setting(element, "{*}marker/{*}symbol", "none") != "none",
    )


def _axes(chart: Element) -> list[tuple[tuple[str, str, bool], list[float]]]:
    return [
        (
            (
                _setting(axis, "{*}scaling/{*}orientation", "minMax"),
                _setting(axis, "{*}scaling/{*}logBase"),
                _setting(axis, "{*}delete") in TRUE,
            ),
            [float(_setting(axis, f"{{*}}scaling/{{*}}{end}", "nan")) for end in ("min", "max")],
        )
        for axis in chart.iter("{*}valAx")
    ]


def _has_same_axes(chart: Element, ours: Element) -> bool:
    saved, wanted = _axes(chart), _axes(ours)
    return len(saved) == len(wanted) and all(
        kind == our_kind and math.dist(ends, our_ends) <= _SAME_BOUND * (our_ends[1] - our_ends[0])
        for (kind, ends), (our_kind, our_ends) in zip(saved, wanted, strict=True)
    )
