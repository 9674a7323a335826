"""Whether the saved charts draw the cells that they should, and show those cells' figures."""

import re
from collections import Counter
from collections.abc import Iterator
from typing import Any

from openpyxl.utils import range_boundaries

from dpcap_xl._notices import Notice, Place, notice
from dpcap_xl._reading.files import parsing
from dpcap_xl._reading.grid import Grid
from dpcap_xl._reading.xlsx import XlsxSource, elements
from dpcap_xl._writing.document import Document, Range

_CHART_PART = re.compile(r"xl/charts/chart\d*\.xml")
_CACHE_TOLERANCE = 1e-5

# A chart's title, then for each series where its name, its x and its values are.
Identity = tuple[str, tuple[tuple[str, ...], ...]]


def _plain(text: str) -> str:
    return re.sub(r"[\s'$=()\u200b]|_x005F", "", text)


def _saved_charts(source: XlsxSource) -> Iterator[Any]:
    for part in filter(_CHART_PART.fullmatch, source.archive.namelist()):
        *_, (_, root) = elements(source.archive, part)
        yield root


def _identity(root: Any) -> Identity:
    title = root.find("{*}chart/{*}title")
    words = (
        []
        if title is None
        else [e.text or "" for e in title.iter() if e.tag.endswith(("}t", "}v"))]
    )
    series = (
        tuple(
            _plain(
                next(
                    (
                        one.findtext(f"{{*}}{tag}//{{*}}f")
                        for tag in tags
                        if one.find(f"{{*}}{tag}") is not None
                    ),
                    "",
                )
                or ""
            )
            for tags in (("tx",), ("cat", "xVal"), ("val", "yVal"))
        )
        for one in root.iterfind(".//{*}ser")
    )
    return _plain("".join(words)), tuple(series)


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
    source: XlsxSource, document: Document, data: Grid, is_same_version: bool
) -> list[Notice]:
    with parsing():
        roots = list(_saved_charts(source))
        stale = dict(pair for root in roots for pair in _stale_caches(root, document, data))
        saved = Counter(map(_identity, roots))
    notices = [notice("chart_differs", place, series=name) for place, name in stale.items()]
    if not is_same_version:
        return notices
    missing = []
    for page in document.pages:
        for placed in page.charts:
            title = document.say(placed.chart.title)
            cells: list[tuple[Range, ...]] = [
                (y.name, x.values, y.values) for x, y in placed.series
            ]
            identity = (
                _plain(title),
                tuple(tuple(_plain(str(one)) for one in series) for series in cells),
            )
            saved[identity] -= 1
            if saved[identity] < 0:
                missing.append(
                    notice(
                        "chart_differs",
                        Place(page.name, placed.row + 1, 1),
                        series=" ".join(title.split()) or "—",
                    )
                )
    added = [notice("chart_differs", series=identity[0] or "—") for identity in +saved]
    return notices + (missing or added)
