"""A short way to write equations and the lines that explain their symbols."""

from collections.abc import Sequence

from dpcap_xl._output.content.blocks import Chapter
from dpcap_xl._output.content.values import Words
from dpcap_xl._text.language import Text, joined


def add_equation(chapter: Chapter, *formulas: str, where: Sequence[Words] = ()) -> Words:
    """Formulas on one line under one number. In Russian a semicolon parts a function's arguments,
    since the comma is the decimal sign."""
    line = r";\quad ".join(formulas)
    lines = [joined("", one, ";" if k < len(where) else ".") for k, one in enumerate(where, 1)]
    return chapter.equation(Text(line, line.replace(", ", "; ")), lines)
