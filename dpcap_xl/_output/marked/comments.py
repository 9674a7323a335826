"""The comments of marked cells. Ours start with a tag, and follow any words of the user's own.

A comment has two halves: its text in one part, and its box in a VML drawing. That drawing is edited
as text, since Excel does not always save it as well-formed XML.
"""

import math
import re
from collections.abc import Mapping

from openpyxl.utils.cell import coordinate_to_tuple

from dpcap_xl._output.marked.book import BookPackage
from dpcap_xl._output.marked.package import (
    LINK_ID,
    MAIN,
    SPREADSHEET_TYPE,
    Element,
    PartLink,
    add,
    add_before,
    add_text,
)
from dpcap_xl._text.notices import Place

# What the format requires to follow a sheet's link to its comments' boxes.
AFTER_COMMENTS = (
    "legacyDrawingHF drawingHF picture oleObjects controls AlternateContent webPublishItems "
    "tableParts extLst"
).split()

_AUTHOR = "dpcap-xl"
_TAG = "[dpcap-xl]"
_WIDTH_PT, _LINE_PT, _LINE_CHARACTERS = 300, 13, 52
_IDS_IN_BLOCK = 1024  # each drawing numbers its shapes within blocks of its own
_SHAPE = re.compile(rb"<((?:\w+:)?shape)\s.*?</\1>", re.DOTALL)
_SHAPE_ID = re.compile(rb"_x0000_s(\d+)")
_NAMESPACES = (
    'xmlns:v="urn:schemas-microsoft-com:vml" xmlns:o="urn:schemas-microsoft-com:office:office" '
    'xmlns:x="urn:schemas-microsoft-com:office:excel"'
)
_DRAWING = (
    f'<xml {_NAMESPACES}><o:shapelayout v:ext="edit"><o:idmap v:ext="edit" data="{{blocks}}"/>'
    "</o:shapelayout></xml>"
)
_BOX_TYPE = (
    f'<v:shapetype {_NAMESPACES} id="_x0000_t202" coordsize="21600,21600" o:spt="202" '
    'path="m,l,21600r21600,l21600,xe"><v:stroke joinstyle="miter"/>'
    '<v:path gradientshapeok="t" o:connecttype="rect"/></v:shapetype>'
)
_BOX = (
    f'<v:shape {_NAMESPACES} id="_x0000_s{{number}}" type="#_x0000_t202" fillcolor="#ffffe1" '
    'o:insetmode="auto" style="position:absolute;margin-left:60pt;margin-top:2pt;'
    f'width:{_WIDTH_PT}pt;height:{{height_pt}}pt;z-index:1;visibility:hidden">'
    '<v:fill color2="#ffffe1"/><v:shadow color="black" obscured="t"/><v:path o:connecttype="none"/>'
    '<v:textbox style="mso-direction-alt:auto"><div style="text-align:left"/></v:textbox>'
    '<x:ClientData ObjectType="Note"><x:MoveWithCells/><x:SizeWithCells/>'
    "<x:AutoFill>False</x:AutoFill><x:Row>{row}</x:Row><x:Column>{column}</x:Column>"
    "</x:ClientData></v:shape>"
)


def _pieces(comment: Element) -> list[Element]:
    return list(comment.xpath("*/*[local-name()='t'] | */*[local-name()='r']/*[local-name()='t']"))


def _words(comment: Element) -> str:
    return "".join(piece.text or "" for piece in _pieces(comment))


def _boxes_link(book: BookPackage, part: str) -> PartLink | None:
    """A picture in a header is in a drawing of the same kind, so the sheet must say which it is."""
    ids = [one.get(LINK_ID) for one in book.read(part).iterfind("{*}legacyDrawing")]
    return next((link for link in book.links(part) if link.id in ids), None)


def remove_comments(book: BookPackage, part: str) -> None:
    link = book.link(part, "comments")
    if link is None or not any(
        _TAG in _words(c) for c in book.read(link.target).iter("{*}comment")
    ):
        return
    comments = book.edit(link.target).find("{*}commentList")
    emptied = set()
    for comment in comments.findall("{*}comment"):
        theirs, tag, _ = _words(comment).partition(_TAG)
        if tag and theirs.strip():
            _shorten(comment, len(theirs.removesuffix("\n")))
        elif tag:
            comments.remove(comment)
            emptied.add(comment.get("ref"))
    if len(comments) == 0:
        book.detach(part, link)
    _remove_boxes(book, part, emptied)


def _shorten(comment: Element, length: int) -> None:
    """Keep that many characters, each in its own font."""
    for piece in _pieces(comment):
        piece.text = (piece.text or "")[:length]
        length -= len(piece.text)
        if not piece.text:
            run = piece.getparent() if piece.getparent().tag.endswith("}r") else piece
            run.getparent().remove(run)


def _cell_of(shape: bytes) -> str:
    """The cell whose comment this box shows. Other shapes, such as buttons, have none."""
    row, column = (re.search(rb"[<:]%b>\s*(\d+)" % name, shape) for name in (b"Row", b"Column"))
    return Place("", int(row[1]) + 1, int(column[1]) + 1).cell if row and column else ""


def _remove_boxes(book: BookPackage, part: str, cells: set[str]) -> None:
    if link := _boxes_link(book, part):
        book.parts[link.target] = _SHAPE.sub(
            lambda shape: b"" if _cell_of(shape[0]) in cells else shape[0], book.parts[link.target]
        )
        if not re.search(rb"[<:]ClientData", book.parts[link.target]):
            book.detach(part, link)
            sheet = book.edit(part)
            sheet.remove(sheet.find("{*}legacyDrawing"))


def add_comments(book: BookPackage, part: str, texts: Mapping[str, str]) -> None:
    """`texts` is by cell."""
    link = book.link(part, "comments") or book.attach(
        part,
        "comments",
        "xl/comments{}.xml",
        SPREADSHEET_TYPE.format("comments"),
        f'<comments xmlns="{MAIN}"><authors/><commentList/></comments>',
    )
    root = book.edit(link.target)
    authors, comments = root.find("{*}authors"), root.find("{*}commentList")
    if _AUTHOR not in [author.text for author in authors]:
        add(authors, "author").text = _AUTHOR
    author = [author.text for author in authors].index(_AUTHOR)
    theirs = {comment.get("ref"): comment for comment in comments}
    for cell, text in texts.items():
        if cell in theirs:
            _add_run(theirs[cell].find("{*}text"), f"\n{_TAG}\n{text}")
        else:
            comment = add(comments, "comment", ref=cell, authorId=author)
            _add_run(add(comment, "text"), f"{_TAG}\n{text}")
    _enlarge_boxes(book, part, {cell: _words(theirs[cell]) for cell in texts if cell in theirs})
    if new := {cell: text for cell, text in texts.items() if cell not in theirs}:
        _add_boxes(book, part, new)


def _add_run(text_element: Element, text: str) -> None:
    run = add_before(text_element, "r", ["rPh", "phoneticPr"])
    font = add(run, "rPr")
    add(font, "sz", val=9)
    add(font, "rFont", val="Arial")
    add_text(run, text)


def _enlarge_boxes(book: BookPackage, part: str, texts: Mapping[str, str]) -> None:
    """Make room for our words in the user's own boxes. An anchor would overrule the new size."""

    def enlarged(match: re.Match[bytes]) -> bytes:
        shape = match[0]
        if text := texts.get(_cell_of(shape)):
            shape = re.sub(rb"<((?:\w+:)?Anchor)>[^<]*</\1>", b"", shape)
            for side, size_pt in ((b"width", _WIDTH_PT), (b"height", _height_pt(text))):
                shape = re.sub(rb"\b%b:[\d.]+\w*" % side, b"%b:%dpt" % (side, size_pt), shape)
        return shape

    if link := _boxes_link(book, part):
        book.parts[link.target] = _SHAPE.sub(enlarged, book.parts[link.target])


def _add_boxes(book: BookPackage, part: str, texts: Mapping[str, str]) -> None:
    link = _boxes_link(book, part)
    number = _last_number(book.parts[link.target]) if link else 0
    if not number:
        drawings = (content for name, content in book.parts.items() if name.endswith(".vml"))
        number = (max(map(_last_number, drawings), default=0) // _IDS_IN_BLOCK + 1) * _IDS_IN_BLOCK
    if link is None:
        blocks = range(number // _IDS_IN_BLOCK, (number + len(texts)) // _IDS_IN_BLOCK + 1)
        link = book.attach(
            part,
            "vmlDrawing",
            "xl/drawings/vmlDrawing{}.vml",
            "application/vnd.openxmlformats-officedocument.vmlDrawing",
            _DRAWING.format(blocks=",".join(map(str, blocks))),
        )
        add_before(book.edit(part), "legacyDrawing", AFTER_COMMENTS).set(LINK_ID, link.id)
    body, _, end = book.parts[link.target].rpartition(b"</")
    boxes = [] if b'id="_x0000_t202"' in body else [_BOX_TYPE]
    boxes += [_box(number + k, cell, text) for k, (cell, text) in enumerate(texts.items(), 1)]
    book.parts[link.target] = body + "".join(boxes).encode() + b"</" + end


def _last_number(drawing: bytes) -> int:
    return max(map(int, _SHAPE_ID.findall(drawing)), default=0)


def _box(number: int, cell: str, text: str) -> str:
    row, column = coordinate_to_tuple(cell)
    return _BOX.format(number=number, height_pt=_height_pt(text), row=row - 1, column=column - 1)


def _height_pt(text: str) -> int:
    lines = sum(math.ceil(len(line) / _LINE_CHARACTERS) for line in text.split("\n"))
    return (lines + 2) * _LINE_PT
