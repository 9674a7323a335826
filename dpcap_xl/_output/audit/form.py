"""The rows of the audit sheet, and the cells that its formulas draw on."""

import math
from collections.abc import Sequence
from typing import Any

from dpcap_xl._input.checking.check import Checked
from dpcap_xl._input.declaration import frame
from dpcap_xl._input.declaration.kinds import Unit
from dpcap_xl._input.reading.book import Row
from dpcap_xl._output.audit.terms import Operand, Term, call, term
from dpcap_xl._output.report.inputs import sheet_name
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import BLANK, CellRange, Document, Formula, Line, Page
from dpcap_xl._output.sheets.measure import fitted, least_width_px
from dpcap_xl._output.sheets.styles import Style
from dpcap_xl._text.language import Text, clause_text, joined
from dpcap_xl._text.notices import Place

FIRST_COLUMN = 5
PASSES, FAILS = Text("OK", "верно"), Text("FAILS", "НЕВЕРНО")
_LOOKED_UP = Text("(looked up)", "(из таблицы)")
_VERDICT = styles.CENTRED._replace(is_bold=True)


class Form:
    def __init__(
        self,
        document: Document,
        checked: Checked,
        details: Page,
        columns: dict[str, int],
        names: Sequence[str],
        width: int,
    ) -> None:
        self.document, self.checked = document, checked
        value_px = max(92, *(least_width_px(name, styles.HEADER) for name in names))
        self.page = Page(
            document.say(frame.AUDIT),
            [380, 95, 70, 135, *[value_px] * max(width, 4)],
            tab_colour=styles.GREY,
        )
        self.data = Page(document.say(frame.AUDIT_DATA), [330, *[70] * 40], frozen=(0, 1))
        self._details, self._columns = details, columns
        self.verdicts: list[Term] = []
        self.point = self.loading = self.case = term(1)  # positions from 1, once picked

    def text(self, text: Text, style: Style) -> None:
        self.page.lines.append(fitted([self.document.say(text)], [style], self.page.widths_px, [8]))

    def section(self, title: Text, headings: Sequence[str | Text] = ()) -> None:
        self.page.lines.append(BLANK)
        values = [
            self.document.say(text)
            for text in (
                title,
                frame.SYMBOL,
                frame.UNIT,
                frame.CLAUSE,
                *(headings or [frame.VALUE]),
            )
        ]
        self.page.lines.append(
            fitted(
                values,
                [styles.HEADER._replace(align="left"), *[styles.HEADER] * (len(values) - 1)],
                self.page.widths_px,
            )
        )

    def put(
        self,
        label: str | Text,
        symbol: str,
        unit: Unit | None,
        clause: str,
        values: Sequence[Any],
        style: Style,
        span: int = 1,
    ) -> int:
        """Returns the row."""
        before = [
            self.document.say(label),
            symbol or None,
            unit and self.document.say(unit.label),
            self.document.say(clause_text(clause)) or None,
        ]
        looks = [
            styles.WORDS,
            styles.CENTRED,
            styles.WORDS._replace(align="center"),
            styles.WORDS,
            *[style] * len(values),
        ]
        self.page.lines.append(
            fitted([*before, *values], looks, self.page.widths_px, [1] * 4 + [span] * len(values))
        )
        return len(self.page.lines)

    def row(
        self,
        label: str | Text,
        symbol: str,
        unit: Unit | None,
        clause: str,
        operands: Sequence[Operand | None],
        decimals: int = 3,
        style: Style | None = None,
    ) -> list[Term]:
        """Returns the cells, for later formulas. One that is left empty stands for 0."""
        terms = [None if operand is None else term(operand) for operand in operands]
        if not any(terms):
            return [term(0)] * len(terms)
        values = [
            one and Formula(one.text, one.value if isinstance(one.value, str) else float(one.value))
            for one in terms
        ]
        row = self.put(label, symbol, unit, clause, values, style or styles.decimals(decimals))
        return [
            Term(Place("", row, column).cell, one.value) if one else term(0)
            for column, one in enumerate(terms, FIRST_COLUMN)
        ]

    def one(
        self,
        label: str | Text,
        symbol: str,
        unit: Unit | None,
        clause: str,
        operand: Operand,
        decimals: int = 3,
    ) -> Term:
        return self.row(label, symbol, unit, clause, [operand], decimals)[0]

    def verdict(self, label: Text, clause: str, tests: Sequence[Term | None]) -> None:
        passes, fails = self.document.say(PASSES), self.document.say(FAILS)
        cells = self.row(
            label,
            "",
            None,
            clause,
            [test and call("IF", test, passes, fails) for test in tests],
            style=_VERDICT,
        )
        self.verdicts += [cell for cell, test in zip(cells, tests, strict=True) if test]

    def listed(self, name: str | Text, values: Sequence[Any]) -> Term:
        """A row of the data sheet."""
        number = styles.PLAIN._replace(align="")
        self.data.lines.append(
            Line(
                [self.document.say(name), *values],
                [styles.PLAIN._replace(is_wording=True), *[number] * len(values)],
            )
        )
        row = len(self.data.lines)
        return Term(str(CellRange(self.data.name, row, 2, row, 1 + len(values))), list(values))

    def by_case(self, name: str | Text, values: Sequence[float]) -> Term:
        if len(set(values)) == 1:
            return term(float(values[0]))
        return call("INDEX", self.listed(name, [float(value) for value in values]), self.case)

    def by_loading(self, operands: Sequence[Operand]) -> Term:
        return term(operands[0]) if len(operands) == 1 else call("CHOOSE", self.loading, *operands)

    def column(self, key: str) -> CellRange:
        return CellRange(
            self._details.name, 2, self._columns[key], len(self._details.lines), self._columns[key]
        )

    def reported(self, key: str) -> Term:
        """The picked point's cell on the Details sheet; 0 if it is empty."""
        value = self._details.lines[int(self.point.value)].values[self._columns[key] - 1]
        text = f"INDEX({self.column(key)},{self.point.text})"
        return (
            Term(text, value)
            if isinstance(value, str)
            else Term(f"N({text})", 0.0 if math.isnan(value) else value)
        )

    def rows(self, sheet: str) -> list[Row]:
        return self.checked.book[sheet].rows

    def given(self, sheet: str, row: Row, key: str) -> Term:
        """An input cell, or its field's default where it is empty."""
        table = self.checked.book[sheet]
        if key not in row.values:
            default = table.sheet[key].default
            return term(default if isinstance(default, float) else 0.0)
        _, line, column = table.place(row, key)
        return Term(
            str(
                CellRange(sheet_name(table, self.checked.book.language), line, column, line, column)
            ),
            row[key],
        )

    def field(
        self,
        sheet: str,
        key: str,
        operands: Sequence[Operand | None] | None = None,
        decimals: int = 3,
    ) -> list[Term]:
        """A row labelled as an input field. By default it shows that field for each of the sheet's
        rows."""
        about = self.checked.book[sheet].sheet[key]
        if operands is None:
            operands = [self.given(sheet, row, key) for row in self.rows(sheet)]
        return self.row(about.label, about.symbol, about.unit, about.clause, operands, decimals)


def looked_up(label: str | Text) -> Text:
    return joined(" ", label, _LOOKED_UP)
