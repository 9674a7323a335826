"""Text on a console of any encoding, and progress on long runs."""

import codecs
import io
import sys
import time
from typing import TextIO

_LATIN = "a b v g d e zh z i y k l m n o p r s t u f kh ts ch sh shch ' y ' e yu ya".split()
_PLAINER = {chr(ord("а") + k): latin for k, latin in enumerate(_LATIN)} | {"ё": "e"}
_PLAINER |= {letter.upper(): latin.capitalize() for letter, latin in _PLAINER.items()}
_PLAINER |= dict.fromkeys("“”«»", '"') | dict.fromkeys("−–—", "-")
_PLAINER |= {
    "≥": ">=",
    "≤": "<=",
    "±": "+/-",
    "°": " deg",
    "²": "2",
    "³": "3",
    "·": "*",
    "×": "x",
    "…": "...",
    "η": "eta",
    "π": "pi",
    "№": "No.",
}
_QUIET_S = 1.5  # before progress is first shown, and between its lines in a log
_BAR = 20


def _plainer(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return "".join(_PLAINER.get(c, "?") for c in error.object[error.start : error.end]), error.end


def prepare() -> None:
    """What the console cannot show is spelled in plain letters."""
    codecs.register_error("dpcap_xl", _plainer)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="dpcap_xl")


class ProgressLine:
    """Shown once the work has taken a while: in place on a terminal, and as lines elsewhere."""

    def __init__(self, stream: TextIO) -> None:
        self._stream = stream
        self._due_s = time.monotonic() + _QUIET_S
        self._is_shown = False

    def __call__(self, share: float) -> None:
        if time.monotonic() < self._due_s:
            return
        text = f"[{'#' * round(_BAR * share):.<{_BAR}}] {100 * share:.0f} %"
        if self._stream.isatty():
            print(f"\r{text}", end="", file=self._stream, flush=True)
            self._is_shown = True
        else:
            print(text, file=self._stream, flush=True)
            self._due_s = time.monotonic() + _QUIET_S

    def clear(self) -> None:
        if self._is_shown:
            print("\r" + " " * 30 + "\r", end="", file=self._stream, flush=True)
