"""Runs, fields and paragraphs in Word's own XML, which is much quicker than an object for each."""

from functools import lru_cache
from xml.sax.saxutils import escape

from dpcap_xl._output.content.symbols import runs, writable

TWIPS_PER_MM = 1440 / 25.4
TAB = "<w:r><w:tab/></w:r>"
KEEP_WITH_NEXT = "<w:keepNext/>"
NEW_PAGE = "<w:pageBreakBefore/>"


def twips(length_mm: float) -> int:
    return round(length_mm * TWIPS_PER_MM)


@lru_cache(maxsize=16384)
def text_runs(text: str, look: str = "") -> str:
    """`look` is the runs' own properties, such as bold."""
    pieces = []
    for piece, script in runs(text):
        own = look + ("" if script == "line" else f'<w:vertAlign w:val="{script}"/>')
        lines = (
            f'<w:t xml:space="preserve">{escape(line)}</w:t>'
            for line in writable(piece).split("\n")
        )
        pieces.append(f"<w:r>{f'<w:rPr>{own}</w:rPr>' if own else ''}{'<w:br/>'.join(lines)}</w:r>")
    return "".join(pieces)


def field_mark(kind: str) -> str:
    return f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>'


def field_start(instruction: str) -> str:
    code = f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
    return field_mark("begin") + code + field_mark("separate")


def field(instruction: str, shown: str) -> str:
    """A value that Word works out. It shows `shown` until it has."""
    return field_start(instruction) + text_runs(shown) + field_mark("end")


def paragraph(style: str, content: str = "", properties: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{properties}</w:pPr>{content}</w:p>'


def cell(width_mm: float, paragraphs: str, properties: str = "") -> str:
    width = f'<w:tcW w:w="{twips(width_mm)}" w:type="dxa"/>'
    return f"<w:tc><w:tcPr>{width}{properties}</w:tcPr>{paragraphs}</w:tc>"


def row(cells: str, is_header: bool = False) -> str:
    repeated = "<w:tblHeader/>" if is_header else ""
    return f"<w:tr><w:trPr><w:cantSplit/>{repeated}</w:trPr>{cells}</w:tr>"


def table(style: str, widths_mm: list[float], rows: str) -> str:
    columns = "".join(f'<w:gridCol w:w="{twips(width_mm)}"/>' for width_mm in widths_mm)
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/>'
        f'<w:tblW w:w="{twips(sum(widths_mm))}" w:type="dxa"/><w:jc w:val="center"/>'
        f'<w:tblLayout w:type="fixed"/></w:tblPr><w:tblGrid>{columns}</w:tblGrid>{rows}</w:tbl>'
    )
