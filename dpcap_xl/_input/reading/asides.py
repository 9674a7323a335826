"""What offices add to a table beside its data: remarks, numbering, totals and signatures."""

import math
import re
from collections.abc import Iterable, Mapping

from dpcap_xl._input.declaration.kinds import Field, Kind
from dpcap_xl._input.reading.grid import Cells
from dpcap_xl._input.reading.values import Unreadable, as_text, parse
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
_SIGNATURE = re.compile(
    r"(?:разраб|пров|утв|исп|соглас|[нт]\.? ?контр|нач|гл|рук|изм|подп"
    r"|разработал|проверил|утвердил|выполнил|составил|рассчитал|согласовал|исполнитель"
    r"|утверждаю|согласовано|нормоконтроль|подпись|начальник|руководитель|инженер|конструктор"
    r"|главный (?:конструктор|инженер|специалист)|ведущий (?:конструктор|инженер)"
    r"|(?:prepared|checked|approved|reviewed|calculated|drawn|signed)(?: by|(?=:|$))"
    r"|signature|chief (?:designer|engineer))а?(?!\w)",
    re.IGNORECASE,
)


def is_total(label: object) -> bool:
    return is_one_of(label, _TOTALS) or (isinstance(label, str) and label.strip(" :") in _SUM_SIGNS)


def begins_as_total(label: object) -> bool:
    """Whether it is a label such as "Total, kW" or "Итого по судну"."""
    return isinstance(label, str) and is_total(re.split(r"[\s,(]", label.strip())[0])


def adds_up(cells: Cells, earlier: Iterable[Cells]) -> bool:
    """Whether one of the row's numbers is the sum of its column's earlier numbers."""
    rows = list(earlier)
    for column, total in cells.items():
        terms = [term for row in rows if isinstance(term := row.get(column), float)]
        if isinstance(total, float) and total and math.isclose(sum(terms), total, rel_tol=1e-6):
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
        if any(_is_datum(fields.get(column), raw) for column, raw in body[row].items()):
            break
        below_data.insert(0, row)
    for k, row in enumerate(below_data):
        if is_signature(body[row][min(body[row])]):
            return below_data[k:]
    return []


def _is_datum(about: Field | None, raw: object) -> bool:
    """A name proves nothing, since any word may be one. A number or a choice does."""
    if about is None or about.kind not in (Kind.NUMBER, Kind.CHOICE):
        return False
    try:
        return parse(about, raw) is not None
    except Unreadable:
        return False
