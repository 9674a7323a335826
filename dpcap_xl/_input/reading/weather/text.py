"""The cells of a text file: its encoding, its separator, and columns of fixed width."""

import codecs
import csv
import io
import re
from collections import Counter
from collections.abc import Iterator
from itertools import islice

from dpcap_xl._input.reading.grid import Cells
from dpcap_xl._input.reading.weather.header import (
    HEAD_ROWS,
    count_known,
    find_header_row,
    is_data,
    is_figure,
    is_unit_row,
)
from dpcap_xl._input.reading.weather.names import reading_of

_SEPARATORS = ";\t,|"
_ENCODINGS = ("cp1251", "utf-8-sig", "cp866", "koi8_r")  # the first is taken in doubt
_RUSSIAN_WORDS = re.compile("ветер|ветр|время|дата|срок", re.IGNORECASE)
_WORD = r'"[^"]*"|[^\s"]+'
_WORDS = re.compile(_WORD)
_PHRASES = re.compile(r"\S+(?: \S+)*")  # labels of several words, two or more spaces apart
_WORDS_WITH_UNITS = re.compile(rf"(?:{_WORD})(?: [(\[][^)\]]*[)\]])?")
_TIMES_AND_WORDS = re.compile(rf"\S*\d +\d\d?:\d\d\S*(?: [AaPp][Mm]\b)?|{_WORD}")
_SAMPLE_ROWS = 50

Span = tuple[int, int]


def decoded(content: bytes) -> str:
    if content.startswith((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE)):
        return content.decode("utf-32", "replace")
    if content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return content.decode("utf-16", "replace")
    odd, even = content[1:2000:2].count(0), content[:2000:2].count(0)
    if 10 * abs(odd - even) > len(content[:2000]):  # UTF-16 with no byte-order mark
        return content.decode("utf-16-le" if odd > even else "utf-16-be", "replace")
    try:
        return content.decode("utf-8-sig")
    except UnicodeDecodeError:
        # The right encoding is the one in which the words of a weather record appear.
        start = content[:20_000]
        encoding = max(
            _ENCODINGS, key=lambda page: len(_RUSSIAN_WORDS.findall(start.decode(page, "replace")))
        )
        return content.decode(encoding, "replace")


def _cells(texts: list[str]) -> Cells:
    return {column: text for column, text in enumerate(texts, 1) if text and not text.isspace()}


def _split(line: str, separator: str) -> list[str]:
    """Each line is split alone, so that a stray quotation mark spoils only its own row."""
    if '"' not in line:
        return line.split(separator)
    return next(csv.reader([line], delimiter=separator, skipinitialspace=True))


def _words(pattern: re.Pattern[str], line: str) -> list[str]:
    return [word.strip('"') for word in pattern.findall(line)]


def _spans(pattern: re.Pattern[str], line: str) -> list[Span]:
    return [word.span() for word in pattern.finditer(line.expandtabs())]


class TextRows:
    name = ""

    def __init__(self, text: str) -> None:
        self._text = re.sub(r"\Asep=.(?=[\r\n])", "", text)
        lines = dict(islice(self._lines(), HEAD_ROWS))
        sample = list(lines.values())[-_SAMPLE_ROWS:]
        separator = _separator(lines, sample)
        self._splitter = _Separated(separator, sample) if separator else _Spaced(lines)
        self.head = {row: self._splitter.head_cells(row, line) for row, line in lines.items()}
        self.head = {row: cells for row, cells in self.head.items() if cells}

    def _lines(self) -> Iterator[tuple[int, str]]:
        for row, line in enumerate(io.StringIO(self._text, newline=None), 1):
            if text := line.rstrip("\n\x1a\x00"):
                yield row, text

    def after(self, row: int) -> Iterator[tuple[int, Cells, bool]]:
        for number, line in self._lines():
            if number > row:
                cells, is_placed = self._splitter.cells(line)
                if cells:
                    yield number, cells, is_placed


def _separator(lines: dict[int, str], sample: list[str]) -> str | None:
    """The separator that parts the most figures and known labels, or None for spaces."""

    def merit(separator: str) -> tuple[int, int]:
        rows = [_split(line, separator) for line in sample]
        figures = sorted(sum(map(is_figure, cells)) for cells in rows if len(cells) > 2)
        labels = (count_known(_cells(_split(line, separator))) for line in lines.values())
        usual = figures[len(figures) // 2] if 3 * len(figures) >= len(rows) > 0 else 0
        return usual, max(labels, default=0)

    merits = {separator: merit(separator) for separator in _SEPARATORS}
    best = max(merits, key=lambda separator: sum(merits[separator]))
    return best if max(merits[best]) >= 2 else None


class _Separated:
    """Cells between separators. A row may leave out the empty cells at its end."""

    def __init__(self, separator: str, sample: list[str]) -> None:
        self._separator = separator
        rows = [cells for line in sample if is_data(cells := self.head_cells(0, line))]
        figures = Counter(c for cells in rows for c, text in cells.items() if is_figure(text))
        # A row that ends before a column which most rows fill has lost a cell somewhere.
        self._least = max((c for c, count in figures.items() if 2 * count > len(rows)), default=0)

    def head_cells(self, row: int, line: str) -> Cells:
        return _cells(_split(line, self._separator))

    def cells(self, line: str) -> tuple[Cells, bool]:
        texts = _split(line, self._separator)
        cells = _cells(texts)
        return cells, len(texts) >= self._least or is_unit_row(cells)


class _Spaced:
    """Cells between runs of spaces, where an empty cell leaves no trace but its width.

    If the columns are aligned, each word belongs to the label that it stands under. If they are
    not, nothing tells which cell a short row lacks.
    """

    def __init__(self, lines: dict[int, str]) -> None:
        def labels_by(pattern: re.Pattern[str]) -> dict[int, Cells]:
            return {row: _cells(_words(pattern, line)) for row, line in lines.items()}

        heads = {pattern: labels_by(pattern) for pattern in (_WORDS_WITH_UNITS, _PHRASES)}
        self._label_pattern = max(
            heads, key=lambda pattern: max(map(count_known, heads[pattern].values()), default=0)
        )
        head = heads[self._label_pattern]
        self._header_row = find_header_row({row: cells for row, cells in head.items() if cells})
        self._header = head.get(self._header_row, {})
        readings = [reading_of(label) for label in self._header.values()]
        has_clock = sum(bool(r and r.quantity in ("time", "clock", "hour")) for r in readings) > 1
        data = [line for row, line in lines.items() if row > self._header_row]
        data = [line for line in data if is_data(_cells(line.split()))][-_SAMPLE_ROWS:]
        # A date and a time of day under one label are one cell.
        self._pattern = _WORDS if has_clock or not self._header else _TIMES_AND_WORDS
        self._columns: list[Span] = []
        widest = max(data, key=lambda line: len(self._pattern.findall(line)), default="")
        if self._header:
            self._columns = _spans(self._label_pattern, lines[self._header_row])
        elif "  " in widest:
            self._columns = _spans(self._pattern, widest)
        width = len(self._header) or len(self._pattern.findall(widest))
        rows = [_words(self._pattern, line) for line in data]
        full = [words for words in rows if len(words) >= width]
        self._least = max(
            (c for words in full for c, word in enumerate(words[:width], 1) if is_figure(word)),
            default=width,
        )
        placed = [self._by_position(line) for line in data]
        if 10 * placed.count(None) > len(placed):
            self._columns = []

    def head_cells(self, row: int, line: str) -> Cells:
        if row == self._header_row:
            return self._header
        return self.cells(line)[0] if row > self._header_row else _cells(line.split())

    def cells(self, line: str) -> tuple[Cells, bool]:
        if self._columns and (cells := self._by_position(line)):
            return cells, True
        words = _words(self._pattern, line)
        return _cells(words), len(words) >= self._least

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
