"""The title page and the table of contents."""

from collections.abc import Sequence

from dpcap_xl._output.content.blocks import TitlePage
from dpcap_xl._output.content.values import Words, said
from dpcap_xl._output.typesetting import captions
from dpcap_xl._output.word import markup
from dpcap_xl._output.word.body import ContentsEntry
from dpcap_xl._output.word.markup import paragraph, text_runs
from dpcap_xl._text.language import Language

_SIGNATURE_MM = [34.0, 32.0, 4.0, 54.0, 4.0, 26.0]
_RULED = '<w:tcBorders><w:bottom w:val="single" w:sz="4" w:color="000000"/></w:tcBorders>'
_ENTRIES_A_PAGE = 42


def _space(before_mm: float) -> str:
    return f'<w:spacing w:before="{markup.twips(before_mm)}"/>'


def title_page(page: TitlePage, language: Language) -> str:
    def line(style: str, words: Words, properties: str = "", look: str = "") -> str:
        return paragraph(style, text_runs(said(words, language), look), properties)

    rows = []
    for role, name in page.signatures:
        upper = [line("Normal", role, _space(6)), *[line("Normal", "")] * 5]
        upper[3] = line("Normal", name, '<w:jc w:val="center"/>')
        lower = [line("Gap", "")] * 6
        lower[1], lower[5] = (line("WideTableText", w) for w in (captions.SIGNATURE, captions.DATE))
        edges = [(_RULED if k % 2 else "") + '<w:vAlign w:val="bottom"/>' for k in range(6)]
        rows.append(markup.row("".join(map(markup.cell, _SIGNATURE_MM, upper, edges))))
        rows.append(markup.row("".join(map(markup.cell, _SIGNATURE_MM, lower))))
    return "".join(
        [
            line("Subtitle", page.organisation, look="<w:b/>"),
            line("Title", page.title, _space(45)),
            *(line("Subtitle", subject) for subject in page.subjects),
            line("Subtitle", page.document_number, _space(6), "<w:b/>"),
            line("Gap", "", _space(20)),
            markup.table("Layout", _SIGNATURE_MM, "".join(rows)) if rows else "",
            line("Gap", "", _space(20)),
            *(line("TableText", footnote) for footnote in page.footnotes),
        ]
    )


def _for_word(runs: str) -> str:
    """LibreOffice freezes the page numbers inside a table of contents, but keeps those of plain
    paragraphs right. So only Word is told that the entries are one."""
    choice = f'<mc:Choice Requires="w15">{runs}</mc:Choice>'
    return f"<mc:AlternateContent>{choice}<mc:Fallback/></mc:AlternateContent>"


def contents(entries: Sequence[ContentsEntry], language: Language) -> str:
    first_page = 3 + len(entries) // _ENTRIES_A_PAGE
    pieces = [paragraph("TOCHeading", text_runs(captions.CONTENTS(language)), markup.NEW_PAGE)]
    for entry in entries:
        page = markup.field(rf"PAGEREF {entry.bookmark} \h", str(first_page + entry.page))
        line = text_runs(entry.title) + markup.TAB + page
        content = f'<w:hyperlink w:anchor="{entry.bookmark}">{line}</w:hyperlink>'
        if entry is entries[0]:
            content = _for_word(markup.field_start(r'TOC \o "1-2" \h \z')) + content
        if entry is entries[-1]:
            content += _for_word(markup.field_mark("end"))
        pieces.append(paragraph(f"TOC{entry.level + 1}", content))
    return "".join(pieces)
