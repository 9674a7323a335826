"""Whether the saved charts draw the cells that they should, and show those cells' figures."""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import Any, NamedTuple

from openpyxl.utils import range_boundaries

from dpcap_xl._input.reading.files import parsing
from dpcap_xl._input.reading.grid import Grid
from dpcap_xl._input.reading.xlsx import XlsxSource, elements
from dpcap_xl._jobs.verification.differences import gist
from dpcap_xl._output.sheets.document import Document, Placed
from dpcap_xl._text.notices import Notice, Place, notice

_CACHE_TOLERANCE = 1e-5

_SERIES_PARTS = (("tx",), ("cat", "xVal"), ("val", "yVal"))


class _Identity(NamedTuple):
    title: str
    top: float | None  # of a polar chart's scale
    cells: tuple[tuple[str, ...], ...]  # for each series: its name, its x and its values


def _plain(text: str) -> str:
    return re.sub(r"[\s'$=()\u200b]|_x005F", "", text)


def _saved_charts(source: XlsxSource) -> Iterator[tuple[str, Any]]:
    """Each with the name of its sheet."""
    for name in source.names:
        for part in source.chart_parts(name):
            *_, (_, root) = elements(source.archive, part)
            yield name, root


def _reference(series: Any, tags: tuple[str, ...]) -> str:
    """Empty for figures that are typed into the chart."""
    return _plain("".join(series.findtext(f"{{*}}{tag}//{{*}}f") or "" for tag in tags))


def _saved_identity(root: Any) -> _Identity:
    parts = root.iterfind("{*}chart/{*}title//*")
    title = "".join(part.text or "" for part in parts if part.tag.endswith(("}t", "}v")))
    top = (
        root.find(".//{*}valAx/{*}scaling/{*}max")
        if root.find(".//{*}radarChart") is not None
        else None
    )
    cells = tuple(
        tuple(_reference(series, tags) for tags in _SERIES_PARTS)
        for series in root.iterfind(".//{*}ser")
    )
    return _Identity(_plain(title), None if top is None else round(float(top.get("val")), 6), cells)


def _our_identity(document: Document, placed: Placed) -> _Identity:
    chart = placed.chart
    top = round(chart.y_axis.high, 6) if chart.kind == "polar" and chart.y_axis.high else None
    cells = tuple(
        tuple(_plain(str(one)) for one in (y.name, x.values, y.values)) for x, y in placed.series
    )
    return _Identity(_plain(document.say(chart.title)), top, cells)


def _stale_caches(root: Any, document: Document, data: Grid) -> Iterator[tuple[Place, str]]:
    """A chart saves its own copy of its figures, which is what Protected View shows."""
    for reference in root.iterfind(".//{*}numRef"):
        sheet, _, cells = (reference.findtext("{*}f") or "").rpartition("!")
        if _plain(sheet) != _plain(data.name):
            continue
        left, row, _, _ = range_boundaries(cells)
        ours = document.data.lines[row - 1].values if row <= len(document.data.lines) else []
        for point in reference.iterfind(".//{*}pt"):
            column, text = left + int(point.get("idx")), point.findtext("{*}v") or ""
            options = [
                v
                for v in (data.at(row, column), *ours[column - 1 : column])
                if isinstance(v, float)
            ]
            is_number = re.fullmatch(r"-?[\d.]+([eE][-+]?\d+)?", text)
            if is_number and not any(
                abs(float(text) - v) <= _CACHE_TOLERANCE * (1 + abs(v)) for v in options
            ):
                yield Place(data.name, row, column), str(data.at(row, 1))


def chart_differences(
    source: XlsxSource, document: Document, data: Grid, names: Sequence[str] | None
) -> list[Notice]:
    """`names` is as for the cells' `differences`."""

    def comparable(identity: _Identity) -> _Identity:
        if names is None:
            return identity
        return identity._replace(title=" ".join(gist(identity.title, [*map(_plain, names)])))

    with parsing():
        charts = list(_saved_charts(source))
        stale = [
            notice("chart_differs", Place(sheet), series=f"{name} ({place})")
            for sheet, root in charts
            for place, name in _stale_caches(root, document, data)
        ]
        saved = Counter((sheet, comparable(_saved_identity(root))) for sheet, root in charts)
    missing = []
    for page in (page for page in document.pages if page.name in source.names):
        for placed in page.charts:
            key = page.name, comparable(_our_identity(document, placed))
            saved[key] -= 1
            if saved[key] < 0:
                title = " ".join(document.say(placed.chart.title).split())
                missing.append(
                    notice(
                        "chart_differs", Place(page.name, placed.row + 1, 1), series=title or "—"
                    )
                )
    ours = {page.name for page in document.pages}
    added = [
        notice("chart_differs", Place(sheet), series=one.title or "—")
        for sheet, one in +saved
        if sheet in ours
    ]
    return stale + (missing or added)
