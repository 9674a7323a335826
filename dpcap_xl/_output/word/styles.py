"""The document's styles, set as Russian design offices set text documents under ГОСТ Р 2.105."""

from typing import NamedTuple

from dpcap_xl._output.word.markup import twips
from dpcap_xl._text.language import Language

FONT = "Times New Roman"
NARROWER = 0.92  # than Arial, in which text is measured
INDENT_MM = 12.5
CELL_MARGIN_MM = 1.1
PORTRAIT_MM, LANDSCAPE_MM = (170.0, 257.0), (267.0, 172.0)  # within the margins of A4


class ParagraphStyle(NamedTuple):
    name: str  # Word knows its own styles by these names, in any language
    size_pt: float = 12
    align: str = "left"
    before_pt: float = 0
    after_pt: float = 0
    first_line_mm: float = 0
    left_mm: float = 0
    spacing: float = 1.0
    is_bold: bool = False
    colour: str = ""
    keeps_with_next: bool = False
    outline_level: int | None = None
    extra: str = ""  # numbering or tab stops


_BODY = ParagraphStyle("Body Text", align="both", first_line_mm=INDENT_MM, spacing=1.15, after_pt=3)
_HEADING = ParagraphStyle(
    "", first_line_mm=INDENT_MM, is_bold=True, keeps_with_next=True, after_pt=6
)
_PAGE_TAB = (
    f'<w:tabs><w:tab w:val="right" w:leader="dot" w:pos="{twips(PORTRAIT_MM[0])}"/></w:tabs>'
)
LOOKS = {
    "BodyText": _BODY,
    "ListBullet": _BODY._replace(
        name="List Bullet", after_pt=1, extra='<w:numPr><w:numId w:val="1"/></w:numPr>'
    ),
    "Note": _BODY._replace(name="Note", size_pt=10, spacing=1.0, before_pt=3, after_pt=6),
    "Lines": ParagraphStyle("Lines", left_mm=INDENT_MM, after_pt=3),
    "Warning": _BODY._replace(name="Warning", colour="C00000"),
    "Heading1": _HEADING._replace(name="heading 1", size_pt=14, before_pt=18, outline_level=0),
    "Heading2": _HEADING._replace(name="heading 2", before_pt=12, outline_level=1),
    "Heading3": _HEADING._replace(name="heading 3", before_pt=9, after_pt=3, outline_level=2),
    "Title": ParagraphStyle("Title", 18, "center", after_pt=12, is_bold=True),
    "Subtitle": ParagraphStyle("Subtitle", 14, "center", after_pt=6),
    "TOCHeading": ParagraphStyle("TOC Heading", 14, "center", after_pt=12, is_bold=True),
    "TOC1": ParagraphStyle("toc 1", before_pt=3, extra=_PAGE_TAB),
    "TOC2": ParagraphStyle("toc 2", left_mm=5, extra=_PAGE_TAB),
    "Caption": ParagraphStyle("caption", 11, before_pt=8, after_pt=3),
    "Picture": ParagraphStyle("Picture", align="center", before_pt=6, keeps_with_next=True),
    "PictureNote": ParagraphStyle("Picture Note", 10, "center", after_pt=2, keeps_with_next=True),
    "Formula": ParagraphStyle("Formula", align="center", before_pt=3, after_pt=3),
    "Meaning": ParagraphStyle("Meaning", left_mm=INDENT_MM, first_line_mm=-INDENT_MM, after_pt=1),
    "TableText": ParagraphStyle("Table Text", 10, "center", before_pt=1, after_pt=0.5),
    "WideTableText": ParagraphStyle("Wide Table Text", 8.5, "center"),
    "Gap": ParagraphStyle("Gap", 4),
    "Footer": ParagraphStyle("footer", 9, "right"),
}


def _paragraph_style(key: str, look: ParagraphStyle) -> str:
    hanging = "hanging" if look.first_line_mm < 0 else "firstLine"
    level = "" if look.outline_level is None else f'<w:outlineLvl w:val="{look.outline_level}"/>'
    layout = (
        ("<w:keepNext/><w:keepLines/>" if look.keeps_with_next else "")
        + look.extra
        + f'<w:spacing w:before="{20 * look.before_pt:.0f}" w:after="{20 * look.after_pt:.0f}" '
        f'w:line="{240 * look.spacing:.0f}" w:lineRule="auto"/>'
        f'<w:ind w:left="{twips(look.left_mm)}" w:{hanging}="{twips(abs(look.first_line_mm))}"/>'
        f'<w:jc w:val="{look.align}"/>{level}'
    )
    letters = (
        ("<w:b/>" if look.is_bold else "")
        + (f'<w:color w:val="{look.colour}"/>' if look.colour else "")
        + f'<w:sz w:val="{2 * look.size_pt:.0f}"/>'
    )
    return (
        f'<w:style w:type="paragraph" w:styleId="{key}"><w:name w:val="{look.name}"/>'
        f'<w:basedOn w:val="Normal"/><w:qFormat/><w:pPr>{layout}</w:pPr>'
        f"<w:rPr>{letters}</w:rPr></w:style>"
    )


def _table_style(key: str, name: str, margin_mm: float, has_rules: bool) -> str:
    sides = "top left bottom right insideH insideV".split()
    rules = "".join(f'<w:{side} w:val="single" w:sz="4" w:color="000000"/>' for side in sides)
    margins = "".join(
        f'<w:{side} w:w="{twips(margin_mm)}" w:type="dxa"/>' for side in ("left", "right")
    )
    return (
        f'<w:style w:type="table" w:styleId="{key}"><w:name w:val="{name}"/><w:tblPr>'
        f"{f'<w:tblBorders>{rules}</w:tblBorders>' if has_rules else ''}"
        f"<w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>"
        '<w:tcPr><w:vAlign w:val="center"/></w:tcPr></w:style>'
    )


def styles_xml(language: Language) -> str:
    fonts = " ".join(f'w:{kind}="{FONT}"' for kind in ("ascii", "hAnsi", "cs", "eastAsia"))
    proofing = "ru-RU" if language == "ru" else "en-GB"
    return (
        f'<w:docDefaults><w:rPrDefault><w:rPr><w:rFonts {fonts}/><w:sz w:val="24"/>'
        f'<w:lang w:val="{proofing}"/></w:rPr></w:rPrDefault><w:pPrDefault/></w:docDefaults>'
        '<w:style w:type="paragraph" w:default="1" w:styleId="Normal"><w:name w:val="Normal"/>'
        "<w:qFormat/><w:pPr><w:widowControl/></w:pPr></w:style>"
        + "".join(_paragraph_style(key, look) for key, look in LOOKS.items())
        + _table_style("TableGrid", "Table Grid", CELL_MARGIN_MM, has_rules=True)
        + _table_style("Layout", "Layout", 0, has_rules=False)
    )


NUMBERING_XML = (
    '<w:abstractNum w:abstractNumId="0"><w:lvl w:ilvl="0"><w:start w:val="1"/>'
    '<w:numFmt w:val="bullet"/><w:pStyle w:val="ListBullet"/><w:suff w:val="space"/>'
    '<w:lvlText w:val="–"/></w:lvl></w:abstractNum>'
    '<w:num w:numId="1"><w:abstractNumId w:val="0"/></w:num>'
)
