"""Put a report's Word document together, and save it."""

import io
from collections.abc import Callable
from datetime import datetime
from itertools import count, groupby
from typing import IO, Any

import docx
from docx.oxml import parse_xml
from docx.oxml.ns import nsmap, qn
from docx.shared import Mm
from lxml import etree

from dpcap_xl._output.content.blocks import Report
from dpcap_xl._output.content.symbols import writable
from dpcap_xl._output.content.values import said
from dpcap_xl._output.pictures.formats import pngs
from dpcap_xl._output.plotting.layout import plate_of
from dpcap_xl._output.word import front, markup, styles
from dpcap_xl._output.word.body import Body
from dpcap_xl._text.language import Language

_NAMESPACES = " ".join(
    f'xmlns:{prefix}="{name}"'
    for prefix, name in {
        **{prefix: nsmap[prefix] for prefix in ("w", "m", "r")},
        "mc": "http://schemas.openxmlformats.org/markup-compatibility/2006",
        "w15": "http://schemas.microsoft.com/office/word/2012/wordml",
    }.items()
)
_SETTINGS = (
    '<w:zoom w:percent="100"/><w:updateFields w:val="true"/><w:compat><w:compatSetting '
    'w:name="compatibilityMode" w:uri="http://schemas.microsoft.com/office/word" w:val="15"/>'
    "</w:compat>"
)
_A4_MM = (210, 297)
_CREATED = datetime(2025, 2, 1)  # fixed, so that the same input gives the same document


def _fill(element: Any, xml: str) -> None:
    """Replace all that an element of the library's blank document holds."""
    element[:] = list(parse_xml(f"<w:all {_NAMESPACES}>{xml}</w:all>"))


def _section(footer_id: str, is_landscape: bool, has_title_page: bool) -> str:
    width, height = map(markup.twips, _A4_MM[:: -1 if is_landscape else 1])
    top, right, bottom, left = map(
        markup.twips, (20, 15, 18, 15) if is_landscape else (20, 15, 20, 25)
    )
    return (
        f'<w:sectPr><w:footerReference w:type="default" r:id="{footer_id}"/>'
        f'<w:pgSz w:w="{width}" w:h="{height}" '
        f'w:orient="{"landscape" if is_landscape else "portrait"}"/>'
        f'<w:pgMar w:top="{top}" w:right="{right}" w:bottom="{bottom}" w:left="{left}" '
        f'w:header="567" w:footer="567" w:gutter="0"/>{"<w:titlePg/>" if has_title_page else ""}'
        "</w:sectPr>"
    )


def save_docx(
    report: Report, language: Language, stream: IO[bytes], pulse: Callable[[], None]
) -> None:
    """The overview is left out: it is the workbook's first screen, and repeats the chapters."""
    document: Any = docx.Document()
    footer = document.sections[0].footer
    footer.is_linked_to_previous = False
    footer_id = document.sections[0]._sectPr.find(qn("w:footerReference")).get(qn("r:id"))
    text = markup.text_runs(f"{said(report.footer, language)}\u2003") + markup.field("PAGE", "")
    _fill(footer._element, markup.paragraph("Footer", text))
    _fill(document.styles.element, styles.styles_xml(language))
    _fill(document.part.numbering_part.element, styles.NUMBERING_XML)
    _fill(document.settings.element, _SETTINGS)
    _describe(document, report, language)
    numbers = count(1)
    sketches = [plate_of(figure.picture, language).whole() for figure in report.figures()]
    pictures = zip(sketches, pngs(sketches), strict=True)

    def next_picture(description: str) -> tuple[str, float]:
        pulse()
        sketch, png = next(pictures)
        inline = document.part.new_pic_inline(io.BytesIO(png), Mm(sketch.width_mm))
        inline.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        inline.docPr.id = next(numbers)
        inline.docPr.set("descr", writable(description))
        drawing = etree.tostring(inline, encoding="unicode")
        return f"<w:r><w:drawing>{drawing}</w:drawing></w:r>", sketch.height_mm

    body, title_page = Body(language, next_picture), report.title_page
    runs = [list(run) for _, run in groupby(report.chapters, lambda chapter: chapter.is_landscape)]
    for run in runs:
        is_first = run is runs[0] and title_page is not None
        for chapter in run:
            body.add_chapter(chapter, starts_section=chapter is run[0] and not is_first)
        section = _section(footer_id, run[0].is_landscape, is_first)
        body.pieces.append(section if run is runs[-1] else markup.paragraph("Gap", "", section))
    if title_page is not None:
        body.pieces[:0] = [
            front.title_page(title_page, language),
            front.contents(body.entries, language),
        ]
    # Moving so many elements into the blank document would be slow, so the whole is replaced.
    whole = f"<w:document {_NAMESPACES}><w:body>{''.join(body.pieces)}</w:body></w:document>"
    document.part._element = parse_xml(whole)
    document.save(stream)


def _describe(document: Any, report: Report, language: Language) -> None:
    """Drop what the library's blank document says of itself."""
    properties = document.core_properties
    properties.author = properties.last_modified_by = properties.comments = ""
    properties.created = properties.modified = _CREATED
    properties.title = writable(said(report.footer, language))[:255]
    for owner in (document.part.package, document.part):
        for key, relation in list(owner.rels.items()):
            if relation.reltype.endswith(("thumbnail", "stylesWithEffects", "customXml")):
                del owner.rels[key]
