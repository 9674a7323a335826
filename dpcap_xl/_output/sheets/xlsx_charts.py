"""Charts in XlsxWriter's terms."""

import math
from typing import Any

from dpcap_xl._output.sheets.chart import Axis, Chart, Series
from dpcap_xl._output.sheets.document import CellRange, Document, Placed
from dpcap_xl._output.sheets.styles import FONT, GREY

_GRID = {"visible": True, "line": {"color": "#D0D0D0", "width": 0.5}}
_MOST_SPOKES = 72  # LibreOffice draws a spoke for each point


def _font(size_pt: float, colour: str = "#000000", is_bold: bool = False) -> dict[str, object]:
    return {"name": FONT, "size": size_pt, "color": colour, "bold": is_bold}


def _cache(document: Document, cells: CellRange) -> list[Any]:
    """What the chart shows in a viewer that does not calculate."""
    values = document.stored(cells)
    if any(isinstance(value, str) for value in values):
        return [value or "" for value in values]
    return [None if math.isnan(value) else value for value in values]


def _series(series: Series) -> dict[str, object]:
    line = {"color": series.colour, "width": series.width_pt, "dash_type": series.dash}
    paint = {"border": {"color": series.colour}, "fill": {"color": series.colour}}
    options: dict[str, object] = {
        "line": line if series.width_pt else {"none": True},
        "marker": {"type": series.marker, "size": 6, **paint}
        if series.marker
        else {"type": "none"},
    }
    if series.label_at:
        options["data_labels"] = {
            "series_name": True,
            "position": series.label_at,
            "font": _font(8.5, series.colour),
        }
    return options


def _axis(document: Document, axis: Axis) -> dict[str, object]:
    return {
        "min": axis.low,
        "max": axis.high,
        "major_unit": axis.step,
        "name": document.say(axis.title),
        "name_font": _font(8.5),
        "num_font": _font(8, GREY),
        "num_format": "General",
        "major_gridlines": _GRID,
        "line": {"color": "#D0D0D0", "width": 0.5},
        "major_tick_mark": "none",
    }


def _axes(document: Document, chart: Chart) -> tuple[dict[str, object], dict[str, object]]:
    x_axis, y_axis = _axis(document, chart.x_axis or Axis()), _axis(document, chart.y_axis)
    if chart.kind == "drawing":
        hidden: dict[str, object] = {"visible": False, "major_gridlines": {"visible": False}}
        return x_axis | hidden, y_axis | hidden
    if chart.kind == "lines":
        return x_axis | {"label_position": "low"}, y_axis
    if len(chart.categories) > _MOST_SPOKES:
        x_axis["major_gridlines"], y_axis["line"] = {"visible": False}, {"none": True}
    return x_axis | {"num_font": _font(8.5)}, y_axis


def add_chart(book: Any, sheet: Any, document: Document, placed: Placed) -> None:
    chart = placed.chart
    native = book.add_chart(
        {"type": "radar"}
        if chart.kind == "polar"
        else {"type": "scatter", "subtype": "straight_with_markers"}
    )
    for series, (x, y) in zip(chart.series, placed.series, strict=True):
        native.add_series(
            _series(series)
            | {"name": f"={y.name}", "name_data": _cache(document, y.name)}
            | {"values": f"={y.values}", "values_data": _cache(document, y.values)}
            | {"categories": f"={x.values}", "categories_data": _cache(document, x.values)}
        )
    x_axis, y_axis = _axes(document, chart)
    native.set_x_axis(x_axis)
    native.set_y_axis(y_axis)
    native.set_chartarea({"border": {"none": True}})
    native.set_size({"width": chart.width_px - 2, "height": chart.height_px})
    if placed.title:
        cells = placed.title.name
        native.set_title(
            {
                "name": f"={cells}",
                "data": _cache(document, cells),
                "name_font": _font(9.5, is_bold=True),
            }
        )
    else:
        native.set_title({"none": True})
    if chart.kind == "drawing":
        native.set_legend({"none": True})
        native.set_plotarea({"layout": {"x": 0.005, "y": 0.005, "width": 0.99, "height": 0.99}})
    else:
        native.set_legend({"position": "bottom", "font": _font(8.5)})
    options = {
        "x_offset": placed.left_px + 1,
        "y_offset": 1,
        "description": document.say(chart.title) or None,
    }
    sheet.insert_chart(placed.row, 0, native, options)
