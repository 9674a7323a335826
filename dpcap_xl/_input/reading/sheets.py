"""Find the declared sheets in a workbook, and read them."""

from pathlib import Path, PureWindowsPath

from dpcap_xl._input.declaration import SHEETS, frame
from dpcap_xl._input.declaration.kinds import Layout, Sheet
from dpcap_xl._input.declaration.vessel import FORMAT
from dpcap_xl._input.reading import forms, tables
from dpcap_xl._input.reading.book import Book, Table
from dpcap_xl._input.reading.csv_file import read_csv
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.grid import Grid
from dpcap_xl._input.reading.labels import HEADER_ROWS, report_set_aside
from dpcap_xl._input.reading.record import settle_record
from dpcap_xl._input.reading.rose import read_matrix
from dpcap_xl._input.reading.words import has_cyrillic, match_sheet, nearest, sheet_names, word_key
from dpcap_xl._text.language import Language
from dpcap_xl._text.notices import Notice, Place, Refusal, notice

_SPARE_ROWS = 500  # for titles and remarks
_MAX_STRANGERS = 200  # sheets that are looked into


def read_book(workbook: Workbook) -> Book:
    found: dict[str, Table] = {}
    notices: list[Notice] = []
    strangers = []
    own = {name for sheet in frame.OWN_SHEETS for name in sheet}
    for name in workbook.names:
        sheet = match_sheet(name)
        if sheet is None:
            strangers += [name] * (name not in own)
            continue
        table = read_sheet(sheet, workbook.grid(name, sheet.max_items + _SPARE_ROWS))
        if sheet.key not in found or not _is_filled(found[sheet.key]):
            found[sheet.key] = table
        elif _is_filled(table):
            notices.append(notice("duplicate_sheet", Place(name), first=found[sheet.key].name))

    language = _language(list(found.values()))
    book = Book(
        {key: found.get(key) or Table(s, s.label(language)) for key, s in SHEETS.items()},
        language,
        notices,
    )
    vessel = book.first("Vessel")
    if vessel.values.get("format", FORMAT) > FORMAT:
        place = book["Vessel"].place(vessel, "format")
        newer = notice("newer_format", place, value=vessel["format"], known=FORMAT)
        return Book(
            {key: Table(s, "", is_unreadable=True) for key, s in SHEETS.items()}, language, [newer]
        )
    _read_record(book, workbook)
    for name in strangers[:_MAX_STRANGERS]:
        _report_stranger(book, workbook.grid(name, HEADER_ROWS))
    for key, table in book.tables.items():
        if table.sheet.required and not _is_filled(table):
            code = "empty_sheet" if key in found else "missing_sheet"
            table.report(code, Place(table.name), sheet=table.sheet.label)
            table.is_unreadable = True
    return book


def _is_filled(table: Table) -> bool:
    return bool(table.rows) or table.is_unreadable


def read_sheet(sheet: Sheet, grid: Grid) -> Table:
    table = Table(sheet, grid.name, grid, labels=[grid.name])
    if not grid.rows and not grid.is_cut:
        return table
    is_table = sheet.layout == Layout.TABLE
    table.header_row = tables.find_header(sheet, grid)[0] if is_table else forms.find_header(grid)
    if grid.is_cut:
        pass
    elif sheet.key == "WindRose" and read_matrix(table, grid):
        table.header_row = 0
    elif not table.header_row:
        labels = [f.label for f in sheet.fields if f.required] if is_table else [frame.PARAMETER]
        table.report("no_header", Place(grid.name, min(grid.rows), 1), labels=labels)
        table.is_unreadable = True
    elif is_table:
        tables.read_table(table, grid)
    else:
        forms.read_form(table, grid)
    if grid.is_cut or len(table.rows) > sheet.max_items:
        table.rows, table.notices, table.is_unreadable = [], [], True
        table.report(
            "too_many_rows", Place(grid.name, max(table.header_row, 1), 1), limit=sheet.max_items
        )
    report_set_aside(table, grid)
    return table


def _language(found: list[Table]) -> Language:
    labels = [label for table in found for label in table.labels]
    return "ru" if 2 * sum(map(has_cyrillic, labels)) > len(labels) else "en"


def _read_record(book: Book, workbook: Workbook) -> None:
    """A results workbook carries the file's rows on its Record sheet."""
    site, sheet = book.first("Site"), SHEETS["Record"]
    name = site.values.get("record_file")
    if name and not (workbook.is_results and _is_filled(book["Record"])):
        place, parts = book["Site"].place(site, "record_file"), PureWindowsPath(name)
        if _is_filled(book["Record"]):
            book.notices.append(notice("two_records", place))
        elif parts.anchor or ".." in parts.parts:
            book.notices.append(notice("record_elsewhere", place, value=name))
        else:
            _read_record_file(book, workbook.path.parent.joinpath(*parts.parts), sheet, place)
    settle_record(book["Record"], site.values.get("date_order"))


def _read_record_file(book: Book, path: Path, sheet: Sheet, place: Place) -> None:
    try:
        table = read_sheet(sheet, read_csv(path, sheet, sheet.max_items + _SPARE_ROWS))
    except Refusal as refusal:
        table = Table(sheet, path.name, is_unreadable=True)
        table.report("record_unreadable", place, value=path.name, reason=refusal.notice.both())
    if not _is_filled(table):
        table.report("empty_sheet", Place(table.name), sheet=path.name)
    book.tables["Record"] = table


def _report_stranger(book: Book, grid: Grid) -> None:
    """A sheet of another name is not read. It may have been meant as one that is still empty."""
    if not grid.rows:
        return
    vacant = {
        name: t for t in book.tables.values() if not _is_filled(t) for name in sheet_names(t.sheet)
    }
    near = nearest(grid.name, vacant)
    within = [name for name in vacant if word_key(name) in word_key(grid.name)]
    for table in dict.fromkeys(vacant[name] for name in ([near] if near else within)):
        has_header = len(tables.find_header(table.sheet, grid)[1]) > 1 or forms.find_header(grid)
        if (near and len(grid.rows) > 1) or has_header:
            book.notices.append(notice("near_sheet", Place(grid.name), sheet=table.sheet.label))
            table.is_unreadable = True
            return
    for table in dict.fromkeys(vacant.values()):
        required = {about.key for about in table.sheet.fields if about.required}
        if table.sheet.layout == Layout.TABLE:
            keys = tables.find_header(table.sheet, grid)[1]
            if len(keys) > 1 and required <= keys:
                book.notices.append(
                    notice("familiar_sheet", Place(grid.name), sheet=table.sheet.label)
                )
                return
    book.notices.append(notice("ignored_sheet", Place(grid.name)))
