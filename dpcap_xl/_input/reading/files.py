"""Open a workbook by its content, not by its extension."""

import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from dpcap_xl._input.declaration import frame, limits
from dpcap_xl._input.reading.grid import Grid, Source
from dpcap_xl._input.reading.ods import OdsSource
from dpcap_xl._input.reading.xlsx import XlsxSource, holds_results
from dpcap_xl._text.notices import Refusal

SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods")


def read_bytes(path: Path, most_mb: int) -> bytes:
    try:
        if not path.is_file():
            raise Refusal("file_missing")
        if path.stat().st_size > most_mb * 2**20:
            raise Refusal("file_too_large", limit=most_mb)
        return path.read_bytes()
    except OSError as error:
        raise Refusal("file_unreadable", reason=error.strerror) from error


@contextmanager
def parsing() -> Iterator[None]:
    """A damaged file can make a parser raise nearly anything."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            yield
        except Refusal:
            raise
        except Exception as error:
            raise Refusal("file_damaged") from error


def _is_large_results(path: Path) -> bool:
    with suppress(Refusal), parsing():
        if path.stat().st_size > limits.FILE_MB * 2**20:
            with zipfile.ZipFile(path) as archive:
                return holds_results(archive)
    return False


class Workbook:
    def __init__(self, path: Path) -> None:
        self.path = path
        content = read_bytes(
            path, limits.RESULTS_FILE_MB if _is_large_results(path) else limits.FILE_MB
        )
        with parsing():
            self.source = _source(content)
        self.names = self.source.names
        self.is_results = frame.is_results(self.names)

    def grid(self, name: str, max_rows: int = 2**20) -> Grid:
        with parsing():
            return self.source.grid(name, max_rows)


def _source(content: bytes) -> Source:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        from dpcap_xl._input.reading.xls import XlsSource  # xlrd is seldom needed

        return XlsSource(content)
    if not content.startswith(b"PK") or b"xl/workbook.bin" in content:
        raise Refusal("file_type" if content else "file_damaged")
    if b"META-INF/manifest.xml" in content:
        return OdsSource(content)
    return XlsxSource(content)
