"""Sheets with an item a row, and the same sheets turned so that each item has a column."""

import re
from collections.abc import Iterator
from dataclasses import replace

from dpcap_xl._input.declaration import frame, units
from dpcap_xl._input.declaration.kinds import Field, Kind
from dpcap_xl._input.reading import asides
from dpcap_xl._input.reading.book import Row, Table
from dpcap_xl._input.reading.grid import Cells, Grid
from dpcap_xl._input.reading.headers import column_labels, find_header, stated_at_end, units_above
from dpcap_xl._input.reading.labels import assign_slots, covered, unit_fits
from dpcap_xl._input.reading.topics import is_count
from dpcap_xl._input.reading.values import as_text, is_empty, quoted, starts_like_number
from dpcap_xl._input.reading.words import is_any_unit, is_one_of, match_field, states_unit, unit_in
from dpcap_xl._text.notices import Place

# In a turned table, one of these may head the labels, in the row of the items' names.
_CORNERS = (*frame.PARAMETER, "name", "item", "наименование", "название", "характеристика")
_ONE = re.compile(r"1(?:[.,]0+)? ?(?:шт|pcs?)?\.?")

Body = dict[int, Cells]


def read_table(table: Table, grid: Grid) -> bool:
    """Read the table either way round, and return whether it has a header."""
    row, keys = find_header(table.sheet, grid)
    if len(keys) < 2:
        turned = grid.turned()
        column, turned_keys = find_header(table.sheet, turned)
        if len(turned_keys) >= 2:
            _read_turned(table, turned, column)
            return True
    if row:
        _read(table, grid, row)
    return bool(row)


def _read_turned(table: Table, turned: Grid, column: int) -> None:
    sheet, labels = table.sheet, turned.rows[column]
    named = {row: match for row, raw in labels.items() if (match := match_field(sheet, raw))}
    has_values = {row for line, cells in turned.rows.items() if line > column for row in cells}
    for row in [row for row in labels if row < min(has_values, default=0)]:
        del labels[row]  # a title
    if all(match.field.key != sheet.item_key for row, match in named.items() if row in labels):
        names_row = min(has_values, default=0)
        if names_row not in labels or is_one_of(labels[names_row], _CORNERS):
            labels[names_row] = sheet.item_key
    _read(table, turned, column)
    table.is_turned = True
    table.header_row = min(table.slots.values(), default=1)
    table.notices = [
        replace(item, place=Place(table.name, item.place.column, item.place.row))
        for item in table.notices
    ]


def _read(table: Table, grid: Grid, first_row: int) -> None:
    sheet = table.sheet
    top, header = column_labels(sheet, grid, first_row)
    table.header_row = top
    named = {column: m.field for column, raw in header.items() if (m := match_field(sheet, raw))}
    body = {
        row: kept
        for row, cells in grid.rows.items()
        if row > top
        and cells not in (grid.rows[first_row], grid.rows[top])
        and (kept := {column: raw for column, raw in cells.items() if not is_empty(raw)})
    }
    unit_rows = {row: body.pop(row) for row in list(body) if _is_unit_row(named, body[row])}
    if top > first_row:
        unit_rows[top] = {c: raw for c, raw in grid.rows[top].items() if is_any_unit(as_text(raw))}
    _drop_asides(table, body, named)
    unit_columns = _take_unit_columns(body, named)
    counts = [column for column, raw in header.items() if column not in named and is_count(raw)]
    filled = {column for cells in body.values() for column in cells}
    labels = {
        column: (raw, Place(grid.name, top if column in grid.rows[top] else first_row, column))
        for column, raw in sorted(header.items())
        if column not in counts
    }
    unusable = assign_slots(table, labels, filled)
    for key, column in table.slots.items():
        if sheet[key].unit and column in filled and key not in unusable:
            stated = [
                *units_above(grid, top, column, header[column], sheet[key]),
                *((cells.get(column), row, column) for row, cells in unit_rows.items()),
                *unit_columns.get(column, ()),
                *_units_in_footnotes(body, header[column], sheet[key]),
            ]
            places = ((unit, Place(grid.name, *cell)) for unit, *cell in stated)
            if not all(unit_fits(table, sheet[key], unit, place) for unit, place in places):
                unusable.add(key)
    for column in sorted(filled - set(header)):
        first = next(row for row, cells in body.items() if column in cells)
        table.report("no_label", Place(grid.name, first, column), value=quoted(body[first][column]))
    _report_above(table, grid)
    _read_items(table, grid, body, unusable)
    for column in counts:
        _report_count(table, body, column, header[column])


def _is_unit_row(fields: dict[int, Field], cells: Cells) -> bool:
    """A bus may well be called "S", so a unit counts only under a number's label."""
    under_numbers = [
        raw
        for column, raw in cells.items()
        if column in fields and fields[column].kind == Kind.NUMBER
    ]
    has_unit = any(is_any_unit(as_text(raw)) for raw in under_numbers)
    return has_unit and not any(map(starts_like_number, under_numbers))


def _take_unit_columns(
    body: Body, fields: dict[int, Field]
) -> dict[int, list[tuple[object, int, int]]]:
    """Take out each column of units that stands to the right of a column of figures."""
    taken = {}
    for column, about in fields.items():
        beside = {row: cells[column + 1] for row, cells in body.items() if column + 1 in cells}
        if about.unit is None or column + 1 in fields or not beside:
            continue
        measure = units.measure_of(about.unit)
        if all(unit_in(as_text(raw), measure) for raw in beside.values()):
            taken[column] = [(body[row].pop(column + 1), row, column + 1) for row in beside]
    return taken


def _units_in_footnotes(body: Body, label: object, about: Field) -> Iterator[tuple[str, int, int]]:
    """A remark such as "Power is in hp" counts unless the label states its own unit."""
    assert about.unit
    if states_unit(label, about):
        return
    for row, cells in body.items():
        text = as_text(cells[min(cells)]) if len(cells) == 1 else ""
        if unit := stated_at_end(text, units.measure_of(about.unit)):
            yield unit, row, min(cells)


def _drop_asides(table: Table, body: Body, fields: dict[int, Field]) -> None:
    """Take out the row that numbers the columns, the signatures and the totals, with a note."""

    def drop(code: str, row: int) -> None:
        column, label = min(body.pop(row).items())
        table.report(code, Place(table.name, row, column), value=quoted(label))

    if body and asides.is_numbering(body[min(body)]):
        drop("numbering_row", min(body))
    if signatures := asides.signature_rows(body, fields):
        drop("signature_block", signatures[0])
        for row in signatures[1:]:
            del body[row]
    required = [column for column, about in fields.items() if about.required]
    since_total: list[Cells] = []
    for row, cells in list(body.items()):
        label = cells[min(cells)]
        if asides.is_total(label) or asides.begins_as_total(label):
            is_incomplete = asides.is_total(label) and any(c not in cells for c in required)
            earlier = (body[line] for line in body if line < row)
            if (
                is_incomplete
                or asides.adds_up(cells, since_total)
                or asides.adds_up(cells, earlier)
            ):
                drop("total_row", row)
                since_total = []
                continue
        since_total.append(cells)


def _read_items(table: Table, grid: Grid, body: Body, unusable: set[str]) -> None:
    sheet = table.sheet
    columns = {column: sheet[key] for key, column in table.slots.items()}
    merged = covered(grid, body, columns)
    for line, cells in body.items():
        own = [column for column in cells if column in columns]
        if not own:
            continue
        if _is_caption(table, line, cells, own, merged):
            table.report(
                "caption_row", Place(table.name, line, own[0]), value=quoted(cells[own[0]])
            )
            continue
        row = Row(line)
        for key in unusable:
            if sheet[key].required or table.slots.get(key) in cells:
                row.bad.add(key)
        for column, about in columns.items():
            raw = cells.get(column)
            if merged and (origin := merged.get((line, column), (0, 0)))[0] > table.header_row:
                raw = grid.at(*origin)
                if origin[1] != column and not is_empty(raw):
                    table.report("merged_across", Place(grid.name, *origin), about)
                    row.reject(about.key)
            if raw is not None:
                table.store(row, about, raw)
        table.rows.append(row)


def _is_caption(
    table: Table,
    line: int,
    cells: Cells,
    own: list[int],
    merged: dict[tuple[int, int], tuple[int, int]],
) -> bool:
    """A lone text in the first column is a heading or a remark, if an item needs several cells."""
    if own != [min(table.slots.values())] or not isinstance(cells[own[0]], str):
        return False
    inherits = any(merged.get((line, c), (line, 0))[0] != line for c in table.slots.values())
    return not inherits and sum(about.required for about in table.sheet.fields) >= 2


def _report_count(table: Table, body: Body, column: int, label: object) -> None:
    """A row is one item, so a count of several would be lost."""
    for row in table:
        count = body[row.line].get(column)
        if count is not None and not _ONE.fullmatch(as_text(count)):
            place = Place(table.name, row.line, column)
            table.report("several_in_a_row", place, label=quoted(label), value=quoted(count))
            table.is_unreadable = True


def _report_above(table: Table, grid: Grid) -> None:
    for row, cells in grid.rows.items():
        if row >= table.header_row:
            break
        given = {table.sheet[key]: column for key, column in table.slots.items() if column in cells}
        numbers = [
            column
            for about, column in given.items()
            if about.kind == Kind.NUMBER and isinstance(cells[column], float)
        ]
        if numbers and len(given) >= 2 and not asides.is_numbering(cells):
            table.report("above_header", Place(grid.name, row, numbers[0]))
