"""Put back into a marked copy what openpyxl loses: the values of formulas, and charts as they
were."""

import io
import re
import zipfile
from xml.sax.saxutils import escape

from dpcap_xl._input.declaration import frame
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.grid import Source, Unsaved
from dpcap_xl._input.reading.xlsx import XlsxSource, elements
from dpcap_xl._text.notices import Place

_CHART_PART = re.compile(r"xl/charts/chart\d*\.xml")
_STAMP = (2025, 2, 1, 0, 0, 2)  # of each part in the archive; saving the file sets another
_UNSAVED = re.compile(r'<c r="([A-Z]+\d+)"([^>]*)>(<f[^>]*?(?:/>|>[^<]*</f>))<v ?(?:/>|></v>)')
_SERIES_CELLS = re.compile(rb"<(?:c:)?(?:val|yVal)>\s*<(?:c:)?numRef>\s*<(?:c:)?f>([^<]*)")


def is_untouched(workbook: Workbook) -> bool:
    """Whether this is a marked copy that nobody has saved since. A mended one is input."""
    source = workbook.source
    if not (isinstance(source, XlsxSource) and frame.is_marked(workbook.names)):
        return False
    return all(info.date_time == _STAMP for info in source.archive.infolist())


def repack(source: Source, saved: io.BytesIO) -> bytes:
    copy = XlsxSource(saved.getvalue())
    parts = {part: copy.archive.read(part) for part in copy.archive.namelist()}
    if isinstance(source, XlsxSource):
        for name in set(copy.names[1:]) & set(source.names):
            if values := _saved_values(source, name):
                parts[copy.part(name)] = _with_values(
                    parts[copy.part(name)].decode(), values
                ).encode()
        _restore_charts(source, parts)
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for part, content in parts.items():
            archive.writestr(zipfile.ZipInfo(part, _STAMP), content, zipfile.ZIP_DEFLATED)
    return stream.getvalue()


def _saved_values(source: XlsxSource, name: str) -> dict[str, tuple[str, str]]:
    """The type and the text of each formula's saved value."""
    grid = source.grid(name, 2**20)
    wanted = {
        Place("", *cell).cell for cell in grid.formulas if not isinstance(grid.at(*cell), Unsaved)
    }
    return {
        element.get("r"): (element.get("t", "n"), element.findtext("{*}v") or "")
        for _, element in (elements(source.archive, source.part(name)) if wanted else ())
        if element.tag.endswith("}c") and element.get("r") in wanted and element.get("t") != "s"
    }


def _with_values(xml: str, values: dict[str, tuple[str, str]]) -> str:
    def restore(match: re.Match[str]) -> str:
        address, attributes, formula = match.groups()
        if address not in values:
            return match[0]
        kind, text = values[address]
        attributes = re.sub(r' t="\w*"', "", attributes)
        return f'<c r="{address}"{attributes} t="{kind}">{formula}<v>{escape(text)}</v>'

    return _UNSAVED.sub(restore, xml)


def _restore_charts(source: XlsxSource, parts: dict[str, bytes]) -> None:
    """A chart is known by the cells that it draws. One that needs other parts is left alone."""
    originals: dict[tuple[bytes, ...], list[bytes]] = {}
    for part in filter(_CHART_PART.fullmatch, source.archive.namelist()):
        content = source.archive.read(part)
        if not re.search(rb" r:(id|embed)=", content):
            originals.setdefault(_drawn(content), []).append(content)
    for part in filter(_CHART_PART.fullmatch, parts):
        if alike := originals.get(_drawn(parts[part])):
            parts[part] = alike.pop(0)


def _drawn(chart: bytes) -> tuple[bytes, ...]:
    return tuple(cells.replace(b"&apos;", b"'") for cells in _SERIES_CELLS.findall(chart))
