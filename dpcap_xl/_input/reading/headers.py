"""The header of a table: its row, the label of each column, and the units stated round it."""

from collections.abc import Iterator
from itertools import islice

from dpcap_xl._input.declaration import units
from dpcap_xl._input.declaration.kinds import Field, Sheet
from dpcap_xl._input.reading.grid import Cells, Grid
from dpcap_xl._input.reading.labels import HEADER_ROWS, covered
from dpcap_xl._input.reading.mentions import mentions_in
from dpcap_xl._input.reading.values import as_text, is_empty, starts_like_number
from dpcap_xl._input.reading.words import (
    is_any_unit,
    label_splits,
    match_field,
    states_unit,
    unit_in,
    word_key,
)

_COORDINATES = {"x": "x_m", "y": "y_m", "z": "z_m"}


def find_header(sheet: Sheet, grid: Grid) -> tuple[int, set[str]]:
    """The row that names the most fields, and their keys. Of lone labels, the first is a title."""
    best: tuple[int, set[str]] = (0, set())
    for row, cells in islice(grid.rows.items(), HEADER_ROWS):
        keys = {m.field.key for value in cells.values() if (m := match_field(sheet, value))}
        if len(keys) > len(best[1]) or (len(keys) == len(best[1]) == 1):
            best = row, keys
    return best


def group_columns(upper: Cells, lower: Cells) -> dict[int, int]:
    """For each cell of the lower row, the column of the cell in the upper row that heads it.

    A heading reaches rightwards over blank cells, whether they are merged with it or not.
    """
    heads: dict[int, int] = {}
    for column in sorted(lower):
        if column in upper:
            heads[column] = column
        elif column - 1 in heads:
            heads[column] = heads[column - 1]
    return heads


def joined_labels(group: object, part: object) -> Iterator[str]:
    """The labels that a heading such as "Position, m" and its part "x" may make together."""
    name, part_name = as_text(group), as_text(part)
    for stem, unit in label_splits(name):
        if is_any_unit(unit):
            yield from (
                f"{stem} {part_name}, {unit}",
                f"{part_name}, {unit}",
                f"{stem} {part_name}",
            )
    yield from (f"{name} {part_name}", f"{part_name} {name}")


def column_labels(sheet: Sheet, grid: Grid, row: int) -> tuple[int, Cells]:
    """The header's last row, and each column's label. The header may take two rows."""
    header = dict(grid.rows[row])
    for (_, column), origin in covered(grid, [row], {merge[1] for merge in grid.merges}).items():
        header[column] = grid.at(*origin)
    below = grid.rows.get(row + 1, {})
    if parts := _second_row(sheet, header, below):
        return row + 1, header | parts
    above = grid.rows.get(row - 1, {})
    if len(above) > 1:
        named = {match.field for raw in header.values() if (match := match_field(sheet, raw))}
        heads = group_columns(above, header)
        for column in above.keys() | heads.keys():
            own = header.get(column)
            if own is None or is_any_unit(as_text(own)):
                label = above.get(column) if own is None else f"{above.get(column)}, {own}"
            else:
                label = _part_label(sheet, above[heads[column]], own)
            match = match_field(sheet, label)
            if match and match.field not in named and not match_field(sheet, own):
                header[column] = label
    return row, header


def _part_label(sheet: Sheet, group: object, part: object) -> object:
    """The label of a field that the part names, with its heading or alone, or else None."""
    coordinate = _COORDINATES.get(word_key(as_text(part)))
    for label in (*joined_labels(group, part), part, coordinate):
        if match := match_field(sheet, label):
            # A foreign unit in the heading is left to be reported at the heading's own cell.
            is_headings = match.foreign_unit not in as_text(part)
            return match.field.label.en if is_headings else label
    return None


def _second_row(sheet: Sheet, header: Cells, below: Cells) -> Cells:
    """The labels that the row below adds to the header. There are none if it holds data."""
    if any(starts_like_number(raw) for raw in below.values()):
        return {}
    heads = group_columns(header, below)
    parts: Cells = {}
    for column, raw in below.items():
        own = match_field(sheet, header.get(column))
        if is_empty(raw) or (own and own.field.unit and is_any_unit(as_text(raw))):
            continue
        if own and not own.field.unit:
            return {}
        label = _part_label(sheet, header.get(heads.get(column, 0), ""), raw)
        if label and not (own and match_field(sheet, label) == own):
            parts[column] = label
    # One label may head the same quantity in two units, such as "Power" over "hp" and "kW".
    for column in {heads[column] for column in parts if column in heads} - parts.keys():
        if is_any_unit(unit := as_text(below[column])):
            parts[column] = f"{as_text(header[column])}, {unit}"
    return parts


def units_above(
    grid: Grid, header_row: int, column: int, label: object, about: Field
) -> Iterator[tuple[str, int, int]]:
    """Each unit that is stated above a column's label, with its row and column.

    Only a unit of the field's own measure counts, since a symbol such as N for power is no unit.
    A group's heading counts only if the label does not state its own unit.
    """
    assert about.unit
    measure = units.measure_of(about.unit)
    header = grid.rows[header_row]
    is_open = not states_unit(header.get(column, label), about)
    rows = [row for row in islice(grid.rows, HEADER_ROWS + 1) if row < header_row]
    merged = covered(grid, rows, [column])
    for row in rows:
        cells = grid.rows[row]
        if is_title(grid, row, header_row):
            continue
        if (row, column) in merged:
            origin = merged[row, column]
        elif row == header_row - 1 and not _are_units(cells):
            origin = row, group_columns(cells, header).get(column, column)
        else:
            origin = row, column
        text = grid.at(*origin)
        if not isinstance(text, str):
            continue
        if unit_in(text, measure):
            if len(text.strip()) > 1 or _are_units(cells):  # a lone letter may be a symbol
                yield text, *origin
        elif is_open:
            yield from ((m.unit, *origin) for m in mentions_in(text) if unit_in(m.unit, measure))


def is_title(grid: Grid, row: int, header_row: int) -> bool:
    """Whether a row above the header is about the whole table, and not about single columns."""
    cells = grid.rows[row]
    if _are_units(cells):
        return False
    if len(cells) > 1:
        return row + 1 not in grid.rows and row + 1 < header_row
    return min(cells) <= min(grid.rows[header_row]) or row < header_row - 1


def _are_units(cells: Cells) -> bool:
    """Whether most of the row's cells are units."""
    texts = [as_text(raw) for raw in cells.values() if not is_empty(raw)]
    return 2 * sum(map(is_any_unit, texts)) > len(texts)
