"""The cells in which a saved sheet differs from the recalculated one."""

import difflib
import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from dpcap_xl._input.reading.grid import Grid, Unsaved
from dpcap_xl._input.reading.values import quoted
from dpcap_xl._input.reading.words import clean
from dpcap_xl._output.sheets.document import Formula, Page, displayed
from dpcap_xl._output.sheets.styles import Style
from dpcap_xl._text.language import Text, joined
from dpcap_xl._text.notices import Notice, Place, notice

_EMPTY = Text("an empty cell", "пустая ячейка")
_QUOTED = Text("“{text}”", "«{text}»")
_FIGURES = re.compile(r"[-−]?\d+(?:[.,]\d+)*")
_CONSTANT = re.compile(r"(?<![\w.])\d+\.?\d*(?:E[-+]?\d+)?")

Expected = dict[int, tuple[Any, Style]]


def _expected_rows(page: Page) -> list[tuple[int, Expected]]:
    rows = []
    for row, line in enumerate(page.lines, 1):
        cells = {
            column: (value, style)
            for column, value, style, _ in line.cells()
            if value not in (None, "")
        }
        rows += [(row, cells)] * bool(cells)
    return rows


def gist(text: str, names: Sequence[str]) -> tuple[str, ...]:
    """What another version's wording must keep: its figures, and the user's names."""
    return (*_FIGURES.findall(text), *(name for name in names if name in text))


def _agrees(expected: Any, style: Style, found: object, names: Sequence[str] | None) -> bool:
    if isinstance(found, Unsaved):
        return isinstance(expected, Formula)  # it is calculated when the file is opened
    expected = displayed(expected)
    if not isinstance(expected, str):
        return isinstance(found, float) and abs(found - expected) <= style.tolerance + 1e-12 * abs(
            expected
        )
    if not isinstance(found, str):
        return False
    if style.is_wording and names is not None:
        return gist(found, names) == gist(expected, names)
    return found == expected or clean(found) == clean(expected)


def _formula_key(text: str) -> str:
    """Equal for one formula as different programs save it."""
    plain = re.sub(r"[\s'$]|^=", "", text).upper()
    return _CONSTANT.sub(lambda match: f"{float(match[0]):.12g}", plain)


def _cell_notices(
    cells: Expected, grid: Grid, row: int, names: Sequence[str] | None
) -> Iterator[Notice]:
    saved, has_formulas = grid.rows[row], bool(grid.formulas) and names is None
    for column in sorted(cells.keys() | saved.keys()):
        (value, style), found = cells.get(column, (None, None)), saved.get(column)
        formula = grid.formulas.get((row, column))
        # A formula in place of a figure would show another one once it is calculated.
        is_planted = formula is not None and not isinstance(value, Formula)
        if (
            found == 0
            and not grid.formulas
            and isinstance(value, Formula)
            and isinstance(value.value, str)
        ):
            continue  # LibreOffice saves 0 in an .xls file for a formula that gives text
        if style is None or is_planted or not _agrees(value, style, found, names):
            shown = _shown(formula if is_planted else found)
            yield notice(
                "figure_differs",
                Place(grid.name, row, column),
                found=shown,
                expected=_shown(displayed(value)),
            )
        elif (
            isinstance(value, Formula)
            and has_formulas
            and _formula_key(formula or "") != _formula_key(value.text)
        ):
            yield notice("formula_differs", Place(grid.name, row, column))


def _hidden(page: Page, grid: Grid) -> Iterator[Notice]:
    """What is hidden drops out of the print."""
    places = [
        Place(grid.name, row, 1) for row in sorted(grid.hidden_rows) if row <= len(page.lines)
    ]
    places += [
        Place(grid.name, 1, column)
        for column in sorted(grid.hidden_columns)
        if column <= len(page.widths_px)
    ]
    for place in [Place(grid.name)] if grid.is_hidden else places:
        yield notice("figures_hidden", place)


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


def differences(page: Page, grid: Grid, names: Sequence[str] | None) -> Iterator[Notice]:
    """Rows are aligned first, so that a deleted row is one finding and not a shift of all below.

    `names` is None for this version's file. For another's, it has the user's names.
    """

    def number(row: int) -> float:
        first = grid.at(row, 1)
        return first if isinstance(first, float) else row - 1

    expected, found = _expected_rows(page), list(grid.rows)
    if page.filter_row:
        found[1:] = sorted(found[1:], key=number)
    if page.is_printed:
        yield from _hidden(page, grid)
    steps: list[tuple[str, int, int, int, int]] = [("equal", 0, len(expected), 0, len(found))]
    if [row for row, _ in expected] != sorted(found):
        ours = [
            _signature({column: displayed(cell[0]) for column, cell in cells.items()})
            for _, cells in expected
        ]
        theirs = [_signature(grid.rows[row]) for row in found]
        steps = list(difflib.SequenceMatcher(None, ours, theirs).get_opcodes())
    for _, low, high, start, end in steps:
        paired = min(high - low, end - start)
        for k in range(paired):
            yield from _cell_notices(expected[low + k][1], grid, found[start + k], names)
        for row, cells in expected[low + paired : high]:
            if names is None or not all(style.is_wording for _, style in cells.values()):
                shown = _opening([displayed(value) for value, _ in cells.values()])
                yield notice("row_missing", Place(grid.name, row, min(cells)), expected=shown)
        for row in found[start + paired : end]:
            saved = grid.rows[row]
            if names is None or any(isinstance(value, float) for value in saved.values()):
                yield notice(
                    "row_added",
                    Place(grid.name, row, min(saved)),
                    found=_opening(list(saved.values())),
                )


def _opening(values: list[object]) -> Text:
    return joined(" | ", *map(_shown, values[:6]))
