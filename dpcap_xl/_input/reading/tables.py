"""Sheets with an item a row."""

from itertools import islice

from dpcap_xl._input.declaration.kinds import Kind, Sheet
from dpcap_xl._input.reading.book import Row, Table
from dpcap_xl._input.reading.grid import Grid
from dpcap_xl._input.reading.labels import HEADER_ROWS, assign_slots, covered, unit_fits
from dpcap_xl._input.reading.values import as_text, is_empty, quoted
from dpcap_xl._input.reading.words import TOTALS, is_any_unit, is_one_of, match_field
from dpcap_xl._text.notices import Place

Cells = dict[int, object]


def find_header(sheet: Sheet, grid: Grid) -> tuple[int, set[str]]:
    """The row that names the most fields, and their keys. Of lone labels, the first is a title."""
    best: tuple[int, set[str]] = (0, set())
    for row, cells in islice(grid.rows.items(), HEADER_ROWS):
        keys = {m.field.key for value in cells.values() if (m := match_field(sheet, value))}
        if len(keys) > len(best[1]) or (len(keys) == len(best[1]) == 1):
            best = row, keys
    return best


def _header(table: Table, grid: Grid) -> Cells:
    """With labels that are merged down into its row, and those of a second row below a group."""
    header = dict(grid.rows[table.header_row])
    for (_, column), origin in covered(
        grid, [table.header_row], {m[1] for m in grid.merges}
    ).items():
        header[column] = grid.at(*origin)
    below = grid.rows.get(table.header_row + 1, {})
    if below and all(
        match_field(table.sheet, raw) and not match_field(table.sheet, header.get(column))
        for column, raw in below.items()
    ):
        table.header_row += 1
        return header | below
    return header


def _is_numbering(cells: Cells) -> bool:
    """Columns numbered 1, 2, 3 and so on under their labels."""
    return len(cells) > 3 and [as_text(cells[c]) for c in sorted(cells)] == [
        str(n + 1) for n in range(len(cells))
    ]


def read_table(table: Table, grid: Grid) -> None:
    header = _header(table, grid)
    sheet, top = table.sheet, table.header_row
    body = {
        row: kept
        for row, cells in grid.rows.items()
        if row > top
        and cells != grid.rows[top]
        and (kept := {column: raw for column, raw in cells.items() if not is_empty(raw)})
    }
    unit_row = next(iter(body), 0)
    if body and not _is_unit_row(sheet, header, body[unit_row]):
        unit_row = 0
    units = body.pop(unit_row, {})
    if body and _is_numbering(body[first_row := min(body)]):
        table.report("numbering_row", Place(grid.name, first_row, min(body.pop(first_row))))
    clock = clock_column(sheet, header)
    filled = {column for cells in body.values() for column in cells} - {clock}
    labels = {
        column: (raw, Place(grid.name, top, column))
        for column, raw in sorted(header.items())
        if column != clock
    }
    unusable = assign_slots(table, labels, filled)
    for key, column in table.slots.items():
        if not unit_fits(table, sheet[key], units.get(column), Place(grid.name, unit_row, column)):
            unusable.add(key)
    for column in sorted(filled - set(header)):
        first = next(row for row, cells in body.items() if column in cells)
        table.report("no_label", Place(grid.name, first, column), value=quoted(body[first][column]))
    _report_above(table, grid)

    columns = {column: sheet[key] for key, column in table.slots.items()}
    merged = covered(grid, body, columns)
    for line, cells in body.items():
        own = [column for column in cells if column in columns]
        if not own or _is_caption(table, line, cells, own, merged):
            continue
        row = Row(line)
        for key in unusable:
            if sheet[key].required or table.slots.get(key) in cells:
                row.bad.add(key)
        for column, about in columns.items():
            raw = cells.get(column)
            if merged and (origin := merged.get((line, column), (0, 0)))[0] > top:
                raw = grid.at(*origin)
                if origin[1] != column and not is_empty(raw):
                    table.report("merged_across", Place(grid.name, *origin), about)
                    row.reject(about.key)
            if raw is not None:
                table.store(row, about, raw)
        if clock and "time" in row.values:
            row.values["time"] = (row.values["time"], cells.get(clock))
        table.rows.append(row)


def _is_unit_row(sheet: Sheet, header: Cells, cells: Cells) -> bool:
    """A bus may well be called "S", so a unit counts only under a number's label."""
    matches = {column: match_field(sheet, header.get(column)) for column in cells}
    return all(
        match.field.kind == Kind.NUMBER and is_any_unit(str(cells[column]))
        for column, match in matches.items()
        if match
    )


def clock_column(sheet: Sheet, header: Cells) -> int:
    """The second of two columns that give the date and the time of day apart, or 0."""
    matches = {column: match_field(sheet, raw) for column, raw in sorted(header.items())}
    columns = [
        column for column, match in matches.items() if match and match.field.kind == Kind.TIME
    ]
    return columns[1] if len(columns) == 2 else 0


def _is_caption(
    table: Table,
    line: int,
    cells: Cells,
    own: list[int],
    merged: dict[tuple[int, int], tuple[int, int]],
) -> bool:
    """A lone text in the first column, where an item needs several cells, is a heading or a
    remark."""
    needed = sum(about.required for about in table.sheet.fields)
    if is_one_of(cells[min(cells)], TOTALS) and len(own) < needed:
        table.report(
            "total_row", Place(table.name, line, min(cells)), value=quoted(cells[min(cells)])
        )
        return True
    if (
        own != [min(table.slots.values())]
        or not isinstance(cells[own[0]], str)
        or table.sheet.key == "Record"
    ):
        return False
    below = [merged.get((line, column), (line, 0))[0] != line for column in table.slots.values()]
    if any(below) or needed < 2:
        return False
    table.report("caption_row", Place(table.name, line, own[0]), value=quoted(cells[own[0]]))
    return True


def _report_above(table: Table, grid: Grid) -> None:
    for row, cells in grid.rows.items():
        if row >= table.header_row:
            break
        given = {table.sheet[key]: column for key, column in table.slots.items() if column in cells}
        numbers = [
            c
            for about, c in given.items()
            if about.kind == Kind.NUMBER and isinstance(cells[c], float)
        ]
        if numbers and len(given) >= 2:
            table.report("above_header", Place(grid.name, row, numbers[0]))
