"""An .xlsx file as a set of XML parts. A part that is not edited is copied byte for byte."""

import posixpath
import re
import zipfile
from collections.abc import Sequence
from itertools import count
from typing import IO, Any, NamedTuple
from urllib.parse import unquote

from lxml import etree

from dpcap_xl._output.content.symbols import UNWRITABLE

MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
OFFICE_LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
LINK_ID = f"{{{OFFICE_LINKS}}}id"
SPREADSHEET_TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml.{}+xml"
STAMP = (2025, 2, 1, 0, 0, 2)  # the date of each part that we pack; any other program sets its own

_PACKAGE_LINKS = "http://schemas.openxmlformats.org/package/2006/relationships"
_TYPES_PART = "[Content_Types].xml"
_CELLS = re.compile(rb"(<((?:\w+:)?sheetData)>)(.*)(</\2>)", re.DOTALL)

Element = Any  # an element of lxml, which keeps the namespace prefixes that Excel relies on


class PartLink(NamedTuple):
    id: str
    kind: str  # the last word of its type, such as "worksheet"
    target: str  # the name of a part


def parsed(content: bytes) -> Element:
    return etree.fromstring(content, etree.XMLParser(resolve_entities=False, huge_tree=True))


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def add(parent: Element, name: str, /, **attributes: object) -> Element:
    """Append a child in its parent's namespace."""
    tag = etree.QName(etree.QName(parent).namespace, name)
    return etree.SubElement(parent, tag, {key: str(value) for key, value in attributes.items()})


def add_before(parent: Element, name: str, followers: Sequence[str]) -> Element:
    """Add a child ahead of those that the format requires to follow it."""
    follower = next((child for child in parent if local_name(child) in followers), None)
    child = add(parent, name)
    if follower is not None:
        follower.addprevious(child)
    return child


def add_text(parent: Element, text: str) -> None:
    """Add the text of a cell or a comment. A name such as _x0041_ stays as it was typed."""
    element = add(parent, "t")
    element.set("{http://www.w3.org/XML/1998/namespace}space", "preserve")
    element.text = re.sub(r"_(?=x[0-9A-Fa-f]{4}_)", "_x005F_", re.sub(UNWRITABLE, "", text))


def _links_part(part: str) -> str:
    folder, name = posixpath.split(part)
    return posixpath.join(folder, "_rels", f"{name}.rels")


class EditedPackage:
    """The empty name stands for the package itself, whose links lead to the workbook."""

    def __init__(self, archive: zipfile.ZipFile) -> None:
        # Some programs write a part's name with backslashes, or with a slash before it.
        self.parts = {
            name.replace("\\", "/").lstrip("/"): archive.read(name) for name in archive.namelist()
        }
        self._edited: dict[str, Element] = {}
        self._cells: dict[str, bytes] = {}

    def read(self, part: str) -> Element:
        """A part to look at. A sheet comes without its cells, which we never change."""
        if part in self._edited:
            return self._edited[part]
        return parsed(_CELLS.sub(rb"\1\4", self.parts[part], count=1))

    def edit(self, part: str) -> Element:
        """The same, for a part whose changes are to be saved."""
        if part not in self._edited:
            self._edited[part] = self.read(part)
            if cells := _CELLS.search(self.parts[part]):
                self._cells[part] = cells[3]
        return self._edited[part]

    def links(self, part: str) -> list[PartLink]:
        """Links to other parts. Those that lead outside the file or to nothing are left out."""
        if _links_part(part) not in self.parts:
            return []
        names = {unquote(name).lower(): name for name in self.parts}
        links = []
        for link in self.read(_links_part(part)).iterfind("{*}Relationship"):
            address = unquote(link.get("Target", "")).replace("\\", "/")
            path = posixpath.join("/", posixpath.dirname(part), address)
            target = names.get(posixpath.normpath(path).lstrip("/").lower())
            if target and link.get("TargetMode") != "External":
                links.append(PartLink(link.get("Id"), link.get("Type").rpartition("/")[2], target))
        return links

    def link(self, part: str, kind: str) -> PartLink | None:
        return next((link for link in self.links(part) if link.kind == kind), None)

    def attach(self, owner: str, kind: str, pattern: str, content_type: str, xml: str) -> PartLink:
        """Add a part under the first free name of that pattern, and link its owner to it."""
        taken = {name.lower() for name in self.parts}
        part = next(name for k in count(1) if (name := pattern.format(k)).lower() not in taken)
        self.parts[part] = xml.encode()
        self.set_type(part, content_type)
        empty = f'<Relationships xmlns="{_PACKAGE_LINKS}"/>'.encode()
        self.parts.setdefault(_links_part(owner), empty)
        links = self.edit(_links_part(owner))
        ids = {link.get("Id") for link in links}
        link_id = next(name for k in count(1) if (name := f"rId{k}") not in ids)
        target = posixpath.relpath(f"/{part}", f"/{posixpath.dirname(owner)}")
        add(links, "Relationship", Id=link_id, Type=f"{OFFICE_LINKS}/{kind}", Target=target)
        return PartLink(link_id, kind, part)

    def detach(self, owner: str, link: PartLink) -> None:
        """Remove a link, and every part that only it led to."""
        before = self._reachable()
        links = self.edit(_links_part(owner))
        links[:] = [other for other in links if other.get("Id") != link.id]
        for part in before - self._reachable():
            self._forget_type(part)
            for name in (part, _links_part(part)):
                for store in (self.parts, self._edited, self._cells):
                    store.pop(name, None)

    def _reachable(self) -> set[str]:
        found, waiting = set(), [""]
        while waiting:
            if (part := waiting.pop()) not in found:
                found.add(part)
                waiting += [link.target for link in self.links(part)]
        return found

    def set_type(self, part: str, content_type: str) -> None:
        types = self.read(_TYPES_PART)
        stated = {(entry.get("PartName"), entry.get("ContentType")) for entry in types}
        if (f"/{part}", content_type) not in stated:
            self._forget_type(part)
            add(self.edit(_TYPES_PART), "Override", PartName=f"/{part}", ContentType=content_type)

    def _forget_type(self, part: str) -> None:
        types = self.edit(_TYPES_PART)
        types[:] = [one for one in types if one.get("PartName", "").lower() != f"/{part.lower()}"]

    def forget_types(self, word: str) -> None:
        """Stop declaring the content types that have that word in them."""
        types = self.edit(_TYPES_PART)
        types[:] = [one for one in types if word not in one.get("ContentType", "")]

    def _content(self, part: str) -> bytes:
        if part not in self._edited:
            return self.parts[part]
        tree = self._edited[part].getroottree()
        if part in self._cells:
            tree.find("{*}sheetData").text = ""  # so that it is written with a closing tag
        content: bytes = etree.tostring(tree, encoding=tree.docinfo.encoding, standalone=True)
        cells = self._cells.get(part, b"")
        return _CELLS.sub(lambda match: match[1] + (match[3] or cells) + match[4], content, count=1)

    def save(self, stream: IO[bytes]) -> None:
        with zipfile.ZipFile(stream, "w") as archive:
            for part in self.parts:
                info = zipfile.ZipInfo(part, STAMP)
                archive.writestr(info, self._content(part), zipfile.ZIP_DEFLATED)
