"""The cells in which a saved sheet differs from the recalculated one."""

import difflib
import re
from collections.abc import Iterator, Mapping
from typing import Any

from dpcap_xl._language import Text, joined
from dpcap_xl._notices import Notice, Place, notice
from dpcap_xl._reading.grid import Grid, Unsaved
from dpcap_xl._reading.values import quoted
from dpcap_xl._reading.words import clean
from dpcap_xl._writing.document import Formula, Link, Page
from dpcap_xl._writing.styles import Style

_EMPTY = Text("an empty cell", "пустая ячейка")
_QUOTED = Text("“{text}”", "«{text}»")
_FIGURES = re.compile(r"[-−]?\d+(?:[.,]\d+)*")

Expected = dict[int, tuple[Any, Style]]
Found = Mapping[int, object]


def _expected_rows(page: Page) -> list[tuple[int, Expected]]:
    rows = []
    for row, line in enumerate(page.lines, 1):
        cells = {
            column: (
                value.value
                if isinstance(value, Formula)
                else value.text
                if isinstance(value, Link)
                else value,
                style,
            )
            for column, value, style, _ in line.cells()
            if value is not None and value != ""
        }
        rows += [(row, cells)] * bool(cells)
    return rows


def agrees(expected: Any, style: Style, found: object, is_same_version: bool = True) -> bool:
    if isinstance(found, Unsaved):
        return True  # it shows no figure, and is calculated when the file is opened
    if not isinstance(expected, str):
        return isinstance(found, float) and abs(found - expected) <= style.tolerance + 1e-12 * abs(
            expected
        )
    if not isinstance(found, str):
        return False
    if style.is_wording and not is_same_version:
        return _FIGURES.findall(found) == _FIGURES.findall(expected)
    return found == expected or clean(found) == clean(expected)


def _shown(value: object) -> object:
    if value is None:
        return _EMPTY
    return (
        Text(*(f"{value:.9g}".replace(".", mark) for mark in ".,"))
        if isinstance(value, float)
        else _QUOTED.filled(text=quoted(value))
    )


def _signature(values: Mapping[int, object]) -> tuple[object, ...]:
    """Enough of a row to find it again."""
    first = list(values.items())[:6]
    return tuple(
        (column, round(v, 1) if isinstance(v, float) else clean(str(v))) for column, v in first
    )


def differences(page: Page, grid: Grid, is_same_version: bool) -> Iterator[Notice]:
    """Rows are aligned first, so that a deleted row is one finding and not a shift of all below."""
    expected, found = _expected_rows(page), list(grid.rows.items())
    if page.filter_row:
        found[1:] = sorted(
            found[1:],
            key=lambda row: number if isinstance(number := row[1].get(1), float) else row[0] - 1,
        )

    def compare(cells: Expected, row: int, saved: Found) -> Iterator[Notice]:
        for column in sorted(cells.keys() | saved.keys()):
            value, style = cells.get(column, (None, None))
            if style is None or not agrees(value, style, saved.get(column), is_same_version):
                yield notice(
                    "figure_differs",
                    Place(grid.name, row, column),
                    found=_shown(saved.get(column)),
                    expected=_shown(value),
                )

    steps: list[tuple[str, int, int, int, int]] = [("equal", 0, len(expected), 0, len(found))]
    if [row for row, _ in expected] != sorted(row for row, _ in found):
        ours = [
            _signature({column: cell[0] for column, cell in cells.items()}) for _, cells in expected
        ]
        steps = list(
            difflib.SequenceMatcher(
                None, ours, [_signature(cells) for _, cells in found]
            ).get_opcodes()
        )
    for _, low, high, start, end in steps:
        paired = min(high - low, end - start)
        for k in range(paired):
            yield from compare(expected[low + k][1], *found[start + k])
        for row, cells in expected[low + paired : high]:
            if is_same_version or not all(style.is_wording for _, style in cells.values()):
                first = (_shown(value) for value, _ in list(cells.values())[:6])
                yield notice(
                    "row_missing", Place(grid.name, row, min(cells)), expected=joined(" | ", *first)
                )
        for row, saved in found[start + paired : end]:
            if is_same_version or any(isinstance(value, float) for value in saved.values()):
                first = (_shown(value) for value in list(saved.values())[:6])
                yield notice(
                    "row_added", Place(grid.name, row, min(saved)), found=joined(" | ", *first)
                )
