"""Symbols with subscripts inside running text.

A subscript is set off by two private-use characters, so that nothing a user types, such as the
name Gen_1, can be taken for one.
"""

import re
from collections.abc import Iterator
from typing import Literal

from dpcap_xl._text.language import Text

Script = Literal["line", "subscript", "superscript"]

_OPEN, _OPEN_SUPERSCRIPT, _CLOSE = "\ue000", "\ue002", "\ue001"
UNWRITABLE = "[\x00-\x08\x0b-\x1f\ud800-\udfff\ufffe\uffff]"  # in XML
_TYPED = re.compile(r"_([^\W_]+)")
_MARKED = re.compile(f"([{_OPEN}{_OPEN_SUPERSCRIPT}])([^{_OPEN}{_CLOSE}]*){_CLOSE}")


def symbol(typed: str) -> str:
    """Our own text, with what follows each underscore as a subscript: "F_X", "β_T"."""
    return _TYPED.sub(rf"{_OPEN}\1{_CLOSE}", typed)


def with_symbols(en: str, ru: str) -> Text:
    """A text of ours that has symbols in it. Its `{names}` must not contain underscores."""
    return Text(symbol(en), symbol(ru))


def scripted(text: str, script: Script) -> str:
    """A text set below or above the line. It cannot have scripts of its own."""
    return (_OPEN if script == "subscript" else _OPEN_SUPERSCRIPT) + plain(text) + _CLOSE


def writable(text: str) -> str:
    """With a space for each character that XML cannot hold."""
    return re.sub(UNWRITABLE, " ", text)


def has_scripts(text: str) -> bool:
    return _CLOSE in text


def runs(text: str) -> Iterator[tuple[str, Script]]:
    """Each piece of a text, and where it is set."""
    end = 0
    for match in _MARKED.finditer(text):
        if match.start() > end:
            yield text[end : match.start()], "line"
        yield match[2], "subscript" if match[1] == _OPEN else "superscript"
        end = match.end()
    if end < len(text):
        yield text[end:], "line"


def plain(text: str) -> str:
    """The text with its subscripts on the line."""
    return _MARKED.sub(r"\2", text) if has_scripts(text) else text
