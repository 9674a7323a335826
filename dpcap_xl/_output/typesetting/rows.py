"""Which blocks go together on a page."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from dpcap_xl._output.content.blocks import Block, Figure, Paragraph, Table
from dpcap_xl._output.content.figures import Sketch
from dpcap_xl._output.content.values import said
from dpcap_xl._text.language import Language


def _is_half(block: Block) -> bool:
    if not isinstance(block, Figure) or isinstance(block.picture, Sketch):
        return False
    return block.picture.is_half_width


def side_by_side(blocks: Sequence[Block]) -> Iterator[Sequence[Block]]:
    """Each block alone, except that two half-width figures in a row go together."""
    k = 0
    while k < len(blocks):
        pair = blocks[k : k + 2]
        row = pair if all(map(_is_half, pair)) else pair[:1]
        yield row
        k += len(row)


def leads(blocks: Sequence[Block], language: Language) -> set[Paragraph]:
    """The paragraphs that introduce what follows them, and stay on its page."""
    return {
        block
        for block, following in pairwise(blocks)
        if isinstance(block, Paragraph)
        and (isinstance(following, Table | Figure) or said(block.text, language).endswith(":"))
    }
