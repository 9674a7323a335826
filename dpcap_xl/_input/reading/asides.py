"""What offices add to a table beside its data: remarks, numbering, totals and signatures."""

import math
import re
from collections.abc import Iterable, Mapping
from contextlib import suppress

from dpcap_xl._input.declaration.kinds import Field, Kind
from dpcap_xl._input.reading.grid import Cells
from dpcap_xl._input.reading.values import Unreadable, as_text, number_and_unit, parse
from dpcap_xl._input.reading.words import clean, is_one_of

REMARKS = (
    *("note", "notes", "comment", "comments", "remark", "remarks", "№", "№ п/п"),
    *("примечание", "примечания", "комментарий", "комментарии"),
)
_TOTALS = (
    *("total", "totals", "grand total", "subtotal", "sum"),
    *("всего", "итого", "итог", "общий итог", "сумма"),
)
_SUM_SIGNS = ("Σ", "∑")
_TOTAL_WORDS = re.compile(r"\b(?:(?:sub)?totals?|sum|всего|итог\w*|сумм\w+|общая)\b|^[Σ∑]", re.I)
_SHEET_NUMBERS = ("лист", "листов", "sheet", "sheets")  # a title block gives them beside the names
_SIGNATURE = re.compile(
    r"(?:разраб|пров|утв|исп|соглас|[нт]\.? ?контр|нач|зам|вед|гл|рук|изм|подп"
    r"|разработал|проверил|утвердил|выполнил|составил|рассчитал|согласовал|исполнитель"
    r"|утверждаю|согласовано|нормоконтроль|подпись|начальник|заместитель|руководитель|инженер|конструктор"
    r"|(?:главный|ведущий|старший) (?:конструктор|инженер|специалист)"
    r"|(?:prepared|checked|approved|reviewed|calculated|designed|drawn|signed)(?: by|(?=:|$))"
    r"|signature|chief (?:designer|engineer))а?(?!\w)",
    re.IGNORECASE,
)


def is_total(label: object) -> bool:
    return is_one_of(label, _TOTALS) or (isinstance(label, str) and label.strip(" :") in _SUM_SIGNS)


def speaks_of_total(label: object) -> bool:
    """Whether it is a label such as "Total, kW", "По шине А, всего" or "Суммарная мощность"."""
    return isinstance(label, str) and bool(_TOTAL_WORDS.search(label))


def _figure(raw: object) -> float | None:
    with suppress(Unreadable):
        return number_and_unit(raw)[0] if isinstance(raw, str) else None
    return None


def figures_in(cells: Cells, columns: Iterable[int]) -> dict[int, float]:
    """The numbers in these columns, whether they are stored as numbers or as text."""
    raws = ((column, cells.get(column)) for column in columns)
    numbers = ((c, raw if isinstance(raw, float) else _figure(raw)) for c, raw in raws)
    return {column: number for column, number in numbers if number is not None}


def adds_up(figures: Mapping[int, float], earlier: Iterable[Cells], least_terms: int) -> bool:
    """Whether one of a row's figures is the sum of its column's earlier figures."""
    rows = [figures_in(cells, figures) for cells in earlier]
    for column, total in figures.items():
        terms = [row[column] for row in rows if row.get(column)]
        if total and len(terms) >= least_terms and math.isclose(sum(terms), total, rel_tol=1e-6):
            return True
    return False


def is_numbering(cells: Cells) -> bool:
    """Whether the row numbers the columns 1, 2, 3 and so on."""
    texts = [as_text(cells[column]) for column in sorted(cells)]
    return len(texts) > 3 and texts == [str(n + 1) for n in range(len(texts))]


def is_signature(label: object) -> bool:
    return isinstance(label, str) and bool(_SIGNATURE.match(clean(label)))


def signature_rows(body: Mapping[int, Cells], fields: Mapping[int, Field]) -> list[int]:
    """The rows of a block of signatures, which lies under the last row that has any data."""
    below_data: list[int] = []
    for row in reversed(list(body)):
        data = sum(_is_datum(fields.get(column), raw) for column, raw in body[row].items())
        beside = (*body[row].values(), *body.get(row - 1, {}).values())
        sheet_numbers = sum(is_one_of(raw, _SHEET_NUMBERS) for raw in beside)
        if data > sheet_numbers:
            break
        below_data.insert(0, row)
    for k, row in enumerate(below_data):
        if is_signature(body[row][min(body[row])]):
            return below_data[k:]
    return []


def is_remark_row(cells: Cells, fields: Mapping[int, Field]) -> bool:
    """Whether a row has "Note" or an asterisk in its first cell, and then only words."""
    first = cells[min(cells)]
    is_marked = len(cells) > 1 and (is_one_of(first, REMARKS) or as_text(first) in ("*", "**"))
    return is_marked and not any(_is_datum(fields.get(c), raw) for c, raw in cells.items())


def _is_datum(about: Field | None, raw: object) -> bool:
    """A name proves nothing, since any word may be one. A number or a choice does."""
    if about is None or about.kind not in (Kind.NUMBER, Kind.CHOICE):
        return False
    try:
        return parse(about, raw) is not None
    except Unreadable:
        return False
