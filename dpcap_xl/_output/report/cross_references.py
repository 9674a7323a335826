"""Sentences that send the reader to the tables and figures which follow them."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from dpcap_xl._output.content.blocks import Chapter, Figure, Paragraph, Table
from dpcap_xl._output.content.values import Words
from dpcap_xl._text.language import Text

# How a sentence refers to one, to two, and to more. The Russian follows "в" or "на".
_TABLES = (
    Text("table {first}", "таблице {first}"),
    Text("tables {first} and {last}", "таблицах {first} и {last}"),
    Text("tables {first} to {last}", "таблицах {first}–{last}"),
)
_FIGURES = (
    Text("figure {first}", "рисунке {first}"),
    Text("figures {first} and {last}", "рисунках {first} и {last}"),
    Text("figures {first} to {last}", "рисунках {first}–{last}"),
)
_RESULTS_IN_TABLES = Text("The results are given in {tables}.", "Результаты приведены в {tables}.")
_RESULTS_IN_BOTH = Text(
    "The results are given in {tables}, and plotted in {figures}.",
    "Результаты приведены в {tables}, а в графическом виде — на {figures}.",
)


def _span(patterns: Sequence[Text], numbers: Sequence[Words]) -> Words:
    if not numbers:
        return ""
    return patterns[min(len(numbers), 3) - 1].filled(first=numbers[0], last=numbers[-1])


@contextmanager
def introduced(chapter: Chapter, lead: Text | None = None, **values: object) -> Iterator[None]:
    """Put a paragraph before the blocks that are added within, unless none has a number.

    `lead` refers to them as {tables} and {figures}. By default it says that they hold the results.
    """
    start = len(chapter.blocks)
    yield
    tables = [block.number for block in chapter.blocks[start:] if isinstance(block, Table)]
    figures = [block.number for block in chapter.blocks[start:] if isinstance(block, Figure)]
    if tables or figures:
        lead = lead or (_RESULTS_IN_BOTH if figures else _RESULTS_IN_TABLES)
        text = lead.filled(
            tables=_span(_TABLES, tables), figures=_span(_FIGURES, figures), **values
        )
        chapter.blocks.insert(start, Paragraph(text))
