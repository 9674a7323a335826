"""Cells between runs of spaces, where an empty cell leaves no trace but its width.

If the columns are aligned, each word belongs to the label that it stands under. If they are not,
nothing tells which cell a short row lacks.
"""

import re

from dpcap_xl._input.reading.grid import Cells
from dpcap_xl._input.reading.weather.header import count_known, find_header_row, is_data, is_figure
from dpcap_xl._input.reading.weather.names import reading_of

_WORD = r'"[^"]*"|[^\s"]+'
_WORDS = re.compile(_WORD)
_PHRASES = re.compile(r"\S+(?: \S+)*")  # labels of several words, two or more spaces apart
_WORDS_WITH_UNITS = re.compile(rf"(?:{_WORD})(?: [(\[][^)\]]*[)\]])?")
_TIMES_AND_WORDS = re.compile(rf"\S*\d +\d\d?:\d\d\S*(?: [AaPp][Mm]\b)?|{_WORD}")

Span = tuple[int, int]


def _words(pattern: re.Pattern[str], line: str) -> Cells:
    words = (word.strip('"') for word in pattern.findall(line))
    return {column: word for column, word in enumerate(words, 1) if word}


def _spans(pattern: re.Pattern[str], line: str) -> list[Span]:
    return [word.span() for word in pattern.finditer(line.expandtabs())]


def _header(lines: dict[int, str]) -> tuple[int, Cells, list[Span]]:
    """The header's row, its labels, and where each of them stands."""
    heads = {
        pattern: {row: cells for row, line in lines.items() if (cells := _words(pattern, line))}
        for pattern in (_WORDS_WITH_UNITS, _PHRASES)
    }
    pattern = max(heads, key=lambda p: max(map(count_known, heads[p].values()), default=0))
    row = find_header_row(heads[pattern])
    return row, heads[pattern].get(row, {}), _spans(pattern, lines.get(row, ""))


def _cell_pattern(labels: Cells, data: list[str]) -> re.Pattern[str]:
    """A date and a time of day are one cell if they stand under one label."""
    readings = filter(None, map(reading_of, labels.values()))
    time_labels = sum(reading.quantity in ("time", "clock", "hour") for reading in readings)
    most_words = max((len(_WORDS.findall(line)) for line in data), default=0)
    is_joined = time_labels == 1 or (time_labels == 0 and 0 < len(labels) < most_words)
    return _TIMES_AND_WORDS if is_joined else _WORDS


class Spaced:
    def __init__(self, lines: dict[int, str]) -> None:
        """Learn the columns from the file's first lines."""
        self._header_row, self._labels, self._columns = _header(lines)
        below = (line for row, line in lines.items() if row > self._header_row)
        data = [line for line in below if is_data(_words(_WORDS, line))]
        self._pattern = _cell_pattern(self._labels, data)
        widest = max(data, key=lambda line: len(self._pattern.findall(line)), default="")
        if not self._labels and "  " in widest:
            self._columns = _spans(self._pattern, widest)
        if 10 * sum(self._by_position(line) is None for line in data) > len(data):
            self._columns = []  # the text is not aligned
        # A row may leave out a closing remark, but none of the figures that a full row has.
        width = max(self._labels or _words(self._pattern, widest), default=0)
        full = [cells for line in data if width in (cells := _words(self._pattern, line))]
        figures = (c for cells in full for c, word in cells.items() if is_figure(word))
        self._least = min(max(figures, default=width), width)

    def head_cells(self, row: int, line: str) -> Cells:
        if row == self._header_row:
            return self._labels
        return self.cells(line)[0] if row > self._header_row else _words(_WORDS, line)

    def cells(self, line: str) -> tuple[Cells, bool]:
        if self._columns and (cells := self._by_position(line)):
            return cells, True
        cells = _words(self._pattern, line)
        return cells, max(cells, default=0) >= self._least

    def _by_position(self, line: str) -> Cells | None:
        """None if a figure stands under no label, under two, or with another under the same."""
        cells: Cells = {}
        columns, k = self._columns, 0
        for word in self._pattern.finditer(line.expandtabs()):
            start, end = word.span()
            while k < len(columns) and columns[k][1] <= start:
                k += 1
            is_under = k < len(columns) and columns[k][0] < end
            if is_under and k + 1 not in cells and not _reaches(columns, k + 1, end):
                cells[k + 1] = word[0].strip('"')
            elif cells and not is_figure(cells[max(cells)]):
                cells[max(cells)] = f"{cells[max(cells)]} {word[0]}"  # a remark of several words
            else:
                return None
        return cells


def _reaches(columns: list[Span], k: int, end: int) -> bool:
    return k < len(columns) and columns[k][0] < end
