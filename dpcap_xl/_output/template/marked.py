"""A copy of the user's workbook with its findings marked.

Cells are coloured by conditional formats, so the marks can be taken off again without knowing
how the cells looked before.
"""

import io
import re
from collections.abc import Sequence
from typing import IO, Any

import openpyxl
from openpyxl.comments import Comment
from openpyxl.formatting.formatting import ConditionalFormattingList
from openpyxl.formatting.rule import FormulaRule
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.worksheet.hyperlink import Hyperlink

from dpcap_xl._input.checking.checklist import STATUS_WORDS, Item
from dpcap_xl._input.declaration import frame
from dpcap_xl._input.reading.files import Workbook, parsing
from dpcap_xl._input.reading.grid import ErrorValue, Percent, Unsaved
from dpcap_xl._input.reading.words import clean
from dpcap_xl._input.reading.xlsx import XlsxSource
from dpcap_xl._output.report import findings
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import sheet_prefix
from dpcap_xl._output.sheets.measure import fitted
from dpcap_xl._output.template.repacking import repack
from dpcap_xl._text.catalogue import SEVERITY_WORDS
from dpcap_xl._text.language import Language, clause_text
from dpcap_xl._text.notices import Notice, Place, column_letters

_AUTHOR = "dpcap-xl"
_TAG = "[dpcap-xl]"
_ALWAYS = 'LEN("dpcap-xl")>0'  # true, and recognisably ours
_FILLS = {"error": styles.PALE_RED, "warning": "#FFD966", "note": styles.PALE_BLUE}
_WIDTHS_PX = (125, 150, 100, 560, 170)


def save_marked(
    workbook: Workbook,
    notices: Sequence[Notice],
    items: Sequence[Item],
    language: Language,
    stream: IO[bytes],
) -> None:
    source = workbook.source
    with parsing():
        if isinstance(source, XlsxSource):
            book = openpyxl.load_workbook(source.stream, rich_text=True)
        else:
            book = _values_only(workbook)
        _clear(book)
    for name in {item.place.sheet for item in notices} & set(book.sheetnames):
        _mark(
            book[name],
            [item for item in notices if item.place.sheet == name and item.place.cell],
            language,
        )
    _add_findings(book, notices, items, language)
    book.calculation.fullCalcOnLoad = False
    saved = io.BytesIO()
    book.save(saved)
    with parsing():
        packed = repack(source, saved)
    stream.write(packed)


def _put(sheet: Any, row: int, column: int, value: object) -> Any:
    cell = sheet.cell(row, column, clean(value) if isinstance(value, str) else value)
    if isinstance(value, str):
        cell.data_type = "s"  # never a formula
    return cell


def _values_only(workbook: Workbook) -> Any:
    """Other file types cannot be edited here, so their values are copied."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name in workbook.names:
        grid, sheet = (
            workbook.grid(name),
            book.create_sheet(re.sub(r"[\\/*?:\[\]]", " ", name)[:31]),
        )
        for row, cells in grid.rows.items():
            for column, value in cells.items():
                cell = _put(
                    sheet,
                    row,
                    column,
                    str(value) if isinstance(value, ErrorValue | Unsaved) else value,
                )
                cell.number_format = "0.0%" if isinstance(value, Percent) else cell.number_format
                sheet.column_dimensions[column_letters(column)].width = 22
        for top, left, bottom, right in grid.merges:
            sheet.merge_cells(None, top, left, bottom, right)
    return book


def _clear(book: Any) -> None:
    for sheet in book.worksheets:
        if sheet.title in frame.FINDINGS and sheet["A1"].value in findings.TITLE:
            book.remove(sheet)
            continue
        kept = ConditionalFormattingList()
        for formatting in sheet.conditional_formatting:
            for rule in formatting.rules:
                if _ALWAYS not in rule.formula:
                    kept.add(str(formatting.sqref), rule)
        sheet.conditional_formatting = kept
        for cell in sheet._cells.values():
            if cell.comment and _TAG in cell.comment.text:
                theirs = cell.comment.text.partition(_TAG)[0].rstrip()
                cell.comment = Comment(theirs, cell.comment.author) if theirs else None


def _mark(sheet: Any, notices: Sequence[Notice], language: Language) -> None:
    by_cell: dict[str, list[Notice]] = {}
    for item in notices:
        merged = next(
            (cells for cells in sheet.merged_cells.ranges if item.place.cell in cells), None
        )
        by_cell.setdefault(merged.start_cell.coordinate if merged else item.place.cell, []).append(
            item
        )
    for address, own in by_cell.items():
        fill = PatternFill(bgColor=_FILLS[own[0].severity][1:], fill_type="solid")
        sheet.conditional_formatting.add(address, FormulaRule([_ALWAYS], fill=fill))
        old = sheet[address].comment
        text = "\n".join(
            [*([old.text] if old else []), _TAG, *(item.text(language) for item in own)]
        )
        sheet[address].comment = Comment(
            text, old.author if old else _AUTHOR, 60 + len(text) // 2, 380
        )


def _add_findings(
    book: Any, notices: Sequence[Notice], items: Sequence[Item], language: Language
) -> None:
    sheet = book.create_sheet(frame.FINDINGS(language), 0)
    for other in book.worksheets:
        other.sheet_view.tabSelected = other is sheet
    book.active = 0
    sheet.page_setup.orientation, sheet.page_setup.paperSize, sheet.page_setup.fitToHeight = (
        "landscape",
        9,
        0,
    )
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    for column, width_px in enumerate(_WIDTHS_PX, 1):
        sheet.column_dimensions[column_letters(column)].width = width_px / 7
    rows = iter(range(1, 2**20))

    def add(
        values: Sequence[str | None],
        style: styles.Style = styles.WORDS,
        fill: str = "",
        link: Place | None = None,
    ) -> None:
        row = next(rows)
        sheet.row_dimensions[row].height = (
            fitted(values, [style] * len(values), _WIDTHS_PX).height_pt + 2
        )
        for column, value in enumerate(values, 1):
            cell = _put(sheet, row, column, value)
            is_link = link is not None and column == 2 and link.sheet in book.sheetnames
            cell.font = Font(
                styles.FONT,
                style.size_pt,
                style.is_bold,
                u="single" if is_link else None,
                color="0563C1" if is_link else None,
            )
            cell.alignment = Alignment(vertical="center", wrap_text=style.wraps)
            if colour := style.fill or fill * (column == 1):
                cell.fill = PatternFill("solid", colour[1:])
            if link and is_link:
                cell.hyperlink = Hyperlink(
                    cell.coordinate, location=sheet_prefix(link.sheet) + (link.cell or "A1")
                )

    title = styles.HEADINGS[0]._replace(wraps=False)
    add([findings.TITLE(language)], title)
    add(
        [heading(language) for heading in findings.HEADINGS]
        if notices
        else [findings.NONE(language)],
        styles.HEADER if notices else styles.PLAIN,
    )
    for item in notices:
        words = (
            SEVERITY_WORDS[item.severity](language),
            str(item.place),
            clause_text(item.clause)(language),
        )
        add([*words, item.text(language), item.code], fill=_FILLS[item.severity], link=item.place)
    add([])
    add([findings.CHECKLIST(language)], title)
    add(
        [findings.STATUS(language), None, frame.CLAUSE(language), findings.ITEM(language), None],
        styles.HEADER,
    )
    for entry in items:
        add(
            [STATUS_WORDS[entry.status](language), None, entry.clause, entry.text(language)],
            fill=styles.PALE_RED * (entry.status == "missing"),
        )
