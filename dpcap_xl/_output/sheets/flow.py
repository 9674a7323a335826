"""Headings, text, tables and charts, laid down a sheet and broken into A4 pages."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, NamedTuple

from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chart import Chart
from dpcap_xl._output.sheets.document import BLANK, ROW_PT, Document, Line, Page
from dpcap_xl._output.sheets.measure import fitted, least_width_px
from dpcap_xl._output.sheets.styles import Style
from dpcap_xl._text.language import Text
from dpcap_xl._text.notices import Place

COLUMNS, COLUMN_PX = 36, 20
WIDTH_PX = COLUMNS * COLUMN_PX
# What fits between the margins of A4, less a little, since programs print cells differently.
_PAPER_WIDTH_PX, _PAPER_HEIGHT_PT = 640, 728
NUMBERS_PT = 11.25  # the height of a row of numbers alone
_CONTINUED = Text("The table, continued", "Продолжение таблицы")
_GAP = BLANK._replace(height_pt=7.5)
_WHOLE_TABLE_SHARE = 0.7  # a table up to this much of a page is not split


class Styled(NamedTuple):
    """A table's cell that does not take its column's style."""

    value: Any
    style: Style


@dataclass(frozen=True)
class Column:
    title: str | Text
    span: int
    style: Style = styles.WORDS
    group: str | Text = ""  # a heading over neighbouring columns


@dataclass(frozen=True)
class Section:
    title: str
    level: int
    place: Place
    page: int  # of its sheet, from 0


def _parts(columns: Sequence[Column], room: int) -> list[list[int]]:
    """The columns of each table. Groups stay whole where they can, and no table is left a stub."""
    runs = [list(run) for _, run in groupby(range(len(columns)), lambda k: columns[k].group or k)]

    def span(part: list[int]) -> int:
        return sum(columns[k].span for k in part)

    def packed(width: int) -> list[list[int]]:
        parts: list[list[int]] = [[]]
        for piece in (
            piece for run in runs for piece in ([run] if span(run) <= room else [[k] for k in run])
        ):
            if parts[-1] and span(parts[-1] + piece) > width:
                parts.append([])
            parts[-1] += piece
        return parts

    return min((packed(width) for width in range(1, room + 1)), key=len)


class Flow:
    def __init__(
        self, document: Document, name: Text, widths_px: Sequence[int] = (COLUMN_PX,) * COLUMNS
    ) -> None:
        self.document = document
        scale = min(1.0, _PAPER_WIDTH_PX / sum(widths_px))
        self.page = Page(
            name(document.language),
            widths_px,
            is_printed=True,
            print_pct=int(100 * scale),
            tab_colour=styles.NAVY,
        )
        document.pages.append(self.page)
        self.sections: list[Section] = []
        self._height_pt = _PAPER_HEIGHT_PT / scale
        self._used_pt = 0.0
        self._waiting: list[tuple[Line, int | None]] = []  # headings stay with what follows

    def line(
        self,
        values: Sequence[Any],
        cell_styles: Sequence[Style],
        spans: Sequence[int],
        height_pt: float = 0.0,
    ) -> Line:
        pairs = [
            v if isinstance(v, Styled) else (v, style)
            for v, style in zip(values, cell_styles, strict=True)
        ]
        if height_pt:
            return Line(
                [value for value, _ in pairs], [style for _, style in pairs], spans, height_pt
            )
        said = [self.document.say(value) for value, _ in pairs]
        return fitted(said, [style for _, style in pairs], self.page.widths_px, spans)

    def _across(self, text: str | Text, style: Style) -> Line:
        return self.line([text], [style], [len(self.page.widths_px)])

    def new_page(self) -> None:
        if self._used_pt:
            self.page.breaks.append(len(self.page.lines))
            self._used_pt = 0.0

    def put(self, lines: Sequence[Line]) -> int:
        """Lay lines down on one page. Returns the row, from 0, of the first."""
        waiting, self._waiting = self._waiting, []
        needed_pt = sum(line.height_pt for line in (*(line for line, _ in waiting), *lines))
        if self._used_pt + needed_pt > self._height_pt:
            self.new_page()
        for line, level in waiting:
            if level is not None:
                place = Place(self.page.name, len(self.page.lines) + 1, 1)
                self.sections.append(Section(line.values[0], level, place, len(self.page.breaks)))
            self.page.lines.append(line)
        self.page.lines += lines
        self._used_pt += needed_pt
        return len(self.page.lines) - len(lines)

    def heading(self, text: str | Text, level: int = 2, number: str = "") -> None:
        """Levels 0 and 1 are recorded as sections; level 2 is a caption."""
        title = f"{number} {self.document.say(text)}".strip()
        self._waiting += [
            (_GAP, None),
            (self._across(title, styles.HEADINGS[level]), level if level < 2 else None),
        ]

    def lead(self, text: str | Text, style: Style = styles.SMALL) -> None:
        """A paragraph that stays with what follows."""
        self._waiting.append((self._across(text, style), None))

    def paragraph(self, text: str | Text, style: Style = styles.PROSE) -> None:
        self.put([self._across(text, style)])

    def table(
        self,
        columns: Sequence[Column],
        rows: Iterable[Sequence[Any]],
        note: str | Text = "",
        row_pt: float = 0.0,
    ) -> None:
        """A table that runs over a page repeats its header. `row_pt` is for rows of numbers
        alone."""
        spans, cell_styles = [c.span for c in columns], [c.style for c in columns]
        header = self._header(columns)
        body = [self.line(row, cell_styles, spans, row_pt) for row in rows]
        body += [self._across(note, styles.SMALL)] if note else []
        total_pt = sum(line.height_pt for line in (*header, *body))
        is_whole = total_pt <= _WHOLE_TABLE_SHARE * self._height_pt
        first = len(body) if is_whole else 3
        self.put([*header, *body[:first]])
        for k in range(first, len(body)):
            following_pt = body[k + 1].height_pt if k == len(body) - 2 else 0.0
            if self._used_pt + body[k].height_pt + following_pt > self._height_pt:
                self.new_page()
                self.put(header)
            self.put([body[k]])

    def wide_table(
        self,
        keys: Sequence[Column],
        columns: Sequence[Column],
        rows: Sequence[Sequence[Any]],
        note: str | Text = "",
        row_pt: float = 0.0,
    ) -> None:
        """As many tables as the page's width needs, each starting with the key columns.

        A narrow table of numbers alone is folded into blocks side by side instead.
        """
        columns = [self._widened(column) for column in columns]
        blocks = min(4, len(self.page.widths_px) // sum(c.span for c in (*keys, *columns)))
        if row_pt and blocks > 1 and len(rows) > 12:
            depth = math.ceil(len(rows) / blocks)
            padded = [*rows, *[[None] * len(rows[0])] * (depth * blocks - len(rows))]
            first = replace(keys[0], style=keys[0].style._replace(starts_group=True))
            folded = ([cell for row in padded[k::depth] for cell in row] for k in range(depth))
            self.table([first, *keys[1:], *columns] * blocks, folded, note, row_pt)
            return
        room = len(self.page.widths_px) - sum(column.span for column in keys)
        parts = _parts(columns, room)
        for part in parts:
            if part is not parts[0]:
                self.gap()
                self.lead(_CONTINUED)
            cells = ([*row[: len(keys)], *(row[len(keys) + k] for k in part)] for row in rows)
            self.table(
                [*keys, *(columns[k] for k in part)],
                cells,
                note if part is parts[-1] else "",
                row_pt,
            )

    def _widened(self, column: Column) -> Column:
        """So that no word of its title is broken."""
        least_px = least_width_px(self.document.say(column.title), styles.HEADER) - 4
        return replace(
            column, span=min(max(column.span, math.ceil(least_px / COLUMN_PX)), COLUMNS // 3)
        )

    def gap(self) -> None:
        self._waiting.append((_GAP, None))

    def _header(self, columns: Sequence[Column]) -> list[Line]:
        lines = []
        if any(column.group for column in columns):
            groups = [
                (name, sum(c.span for c in run))
                for name, run in groupby(columns, lambda c: c.group)
            ]
            lines.append(
                self.line(
                    [name or None for name, _ in groups],
                    [styles.HEADER] * len(groups),
                    [span for _, span in groups],
                )
            )
        if any(column.title for column in columns):
            lines.append(
                self.line(
                    [c.title or None for c in columns],
                    [styles.HEADER] * len(columns),
                    [c.span for c in columns],
                )
            )
        return lines

    def charts(self, charts: Sequence[Chart], notes: Sequence[str | Text] = ()) -> None:
        """Side by side while they fit, each with its note below."""
        across = max(1, min(len(charts), WIDTH_PX // charts[0].width_px)) if charts else 1
        for start in range(0, len(charts), across):
            shown, below = charts[start : start + across], notes[start : start + across]
            lines = [BLANK] * math.ceil(
                max(chart.height_px for chart in shown) * 0.75 / ROW_PT + 0.2
            )
            if any(below):
                lines.append(
                    self.line(
                        [text or None for text in below],
                        [styles.SMALL] * len(below),
                        [COLUMNS // across] * len(below),
                    )
                )
            row = self.put(lines)
            margin_px = (WIDTH_PX - across * shown[0].width_px) // 2
            for k, chart in enumerate(shown):
                self.document.place(self.page, chart, row, margin_px + k * chart.width_px)

    @property
    def page_count(self) -> int:
        return len(self.page.breaks) + 1
