"""Symbols with subscripts inside running text.

A subscript is set off by two private-use characters, so that nothing a user types, such as the
name Gen_1, can be taken for one.
"""

import re
from collections.abc import Iterator

from dpcap_xl._text.language import Text

_OPEN, _CLOSE = "\ue000", "\ue001"
_TYPED = re.compile(r"_([^\W_]+)")
_MARKED = re.compile(f"{_OPEN}([^{_OPEN}{_CLOSE}]*){_CLOSE}")


def symbol(typed: str) -> str:
    """Our own text, with what follows each underscore as a subscript: "F_X", "β_T"."""
    return _TYPED.sub(rf"{_OPEN}\1{_CLOSE}", typed)


def with_symbols(en: str, ru: str) -> Text:
    """A text of ours that has symbols in it. Its `{names}` must not contain underscores."""
    return Text(symbol(en), symbol(ru))


def runs(text: str) -> Iterator[tuple[str, bool]]:
    """Each piece of a text, and whether it is a subscript."""
    for k, piece in enumerate(_MARKED.split(text)):
        if piece:
            yield piece, k % 2 == 1


def plain(text: str) -> str:
    """The text with its subscripts on the line."""
    return _MARKED.sub(r"\1", text)
