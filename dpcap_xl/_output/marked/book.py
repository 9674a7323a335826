"""The workbook's own part: its list of sheets, its kind and its styles."""

import zipfile

from dpcap_xl._output.marked.package import (
    LINK_ID,
    MAIN,
    SPREADSHEET_TYPE,
    EditedPackage,
    Element,
    add_before,
    local_name,
    parsed,
)

# The lists of a style sheet, in the order that the format requires.
_STYLE_LISTS = (
    "numFmts fonts fills borders cellStyleXfs cellXfs cellStyles dxfs tableStyles colors extLst"
).split()
# What the first entries of these lists must be, for a file that has none.
_FIRST_STYLES = {
    "fonts": '<font><sz val="11"/><name val="Calibri"/></font>',
    "fills": (
        '<fill><patternFill patternType="none"/></fill>'
        '<fill><patternFill patternType="gray125"/></fill>'
    ),
    "borders": "<border/>",
    "cellXfs": '<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>',
}


def _fragment(xml: str) -> list[Element]:
    return list(parsed(f'<list xmlns="{MAIN}">{xml}</list>'.encode()))


def _outline(element: Element) -> list[tuple[str, dict[str, str]]]:
    return [(local_name(one), dict(one.attrib)) for one in element.iter()]


class BookPackage(EditedPackage):
    def __init__(self, archive: zipfile.ZipFile) -> None:
        super().__init__(archive)
        link = self.link("", "officeDocument")
        self.main = link.target if link else "xl/workbook.xml"

    def sheet_parts(self) -> dict[str, str]:
        """Each sheet's part, by the sheet's name. Chart sheets are among them."""
        targets = {link.id: link.target for link in self.links(self.main)}
        return {
            sheet.get("name"): targets[sheet.get(LINK_ID)]
            for sheet in self.read(self.main).iterfind("{*}sheets/{*}sheet")
            if sheet.get(LINK_ID) in targets
        }

    def make_plain(self) -> bool:
        """Turn a template or a macro workbook into an .xlsx. Returns whether it had macros."""
        self.set_type(self.main, SPREADSHEET_TYPE.format("sheet.main"))
        macros = self.link(self.main, "vbaProject")
        if macros:
            self.detach(self.main, macros)
            self.forget_types("vbaProject")
        return macros is not None

    def remove_sheet(self, name: str) -> None:
        sheets = self.edit(self.main).find("{*}sheets")
        sheet = next(one for one in sheets if one.get("name") == name)
        position = sheets.index(sheet)
        for names in self.edit(self.main).findall("{*}definedNames"):
            names[:] = [one for one in names if one.get("localSheetId") != str(position)]
            if len(names) == 0:
                names.getparent().remove(names)
        self._renumber_names(position, -1)
        sheets.remove(sheet)
        for link in self.links(self.main):
            # The order of calculation may name the sheet's cells. Excel works it out again.
            if link.id == sheet.get(LINK_ID) or link.kind == "calcChain":
                self.detach(self.main, link)

    def add_first_sheet(self, name: str, xml: str) -> None:
        """It becomes the only selected sheet, or typing in it would change the other one too."""
        for part in self.sheet_parts().values():
            if self.read(part).find("{*}sheetViews/{*}sheetView[@tabSelected]") is not None:
                for view in self.edit(part).iterfind("{*}sheetViews/{*}sheetView"):
                    view.attrib.pop("tabSelected", None)
        content_type = SPREADSHEET_TYPE.format("worksheet")
        link = self.attach(self.main, "worksheet", "xl/worksheets/sheet{}.xml", content_type, xml)
        sheets = self.edit(self.main).find("{*}sheets")
        number = 1 + max((int(one.get("sheetId", 0)) for one in sheets), default=0)
        sheet = add_before(sheets, "sheet", ["sheet"])
        sheet.attrib.update({"name": name, "sheetId": str(number), LINK_ID: link.id})
        self._renumber_names(0, +1)
        for view in self.edit(self.main).iterfind("{*}bookViews/{*}workbookView"):
            view.attrib.pop("activeTab", None)
            view.attrib.pop("firstSheet", None)

    def _renumber_names(self, start: int, step: int) -> None:
        """A print area, like any name that belongs to one sheet, knows it by its position."""
        for name in self.edit(self.main).iterfind("{*}definedNames/{*}definedName[@localSheetId]"):
            if (position := int(name.get("localSheetId"))) >= start:
                name.set("localSheetId", str(position + step))

    def style(self, list_name: str, xml: str) -> int:
        """The number of an entry in a list of the style sheet. It is appended if it is new."""
        link = self.link(self.main, "styles") or self.attach(
            self.main,
            "styles",
            "xl/styles{}.xml",
            SPREADSHEET_TYPE.format("styles"),
            f'<styleSheet xmlns="{MAIN}"/>',
        )
        styles = self.edit(link.target)
        entries = styles.find(f"{{*}}{list_name}")
        if entries is None:
            entries = add_before(styles, list_name, _STYLE_LISTS[_STYLE_LISTS.index(list_name) :])
        if len(entries) == 0:
            entries.extend(_fragment(_FIRST_STYLES.get(list_name, "")))
        (wanted,) = _fragment(xml)
        outlines = [_outline(entry) for entry in entries.iterfind("*")]
        if _outline(wanted) not in outlines:
            outlines.append(_outline(wanted))
            entries.append(wanted)
        entries.set("count", str(len(outlines)))
        return outlines.index(_outline(wanted))
