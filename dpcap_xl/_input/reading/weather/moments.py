"""The times of a weather record. The order of day and month is settled for the whole column."""

import re
from collections.abc import Sequence
from datetime import datetime, time, timedelta

from dpcap_xl._input.reading.words import clean

MONTHS = {
    name: k % 12 + 1
    for k, name in enumerate(
        "jan feb mar apr may jun jul aug sep oct nov dec "
        "янв фев мар апр май июн июл авг сен окт ноя дек".split()
    )
} | {"мая": 5}
_CLOCK = (
    r"(\d{1,2})(?::(\d\d)(?::(\d\d)(?:[.,]\d+)?)?)? ?([ap]m)? ?(z|utc|gmt|[+-]\d\d(?::?\d\d)?)?"
)
_PART = r"(\d{1,4}|[^\W\d]{3,9})"
_WRITTEN = re.compile(rf"{_PART}[-./ ]+{_PART}[-./, ]+(\d{{1,4}})(?: ?г\.?)?(?:[t_, ]+{_CLOCK})?")
_PACKED = re.compile(r"(\d{4})(\d\d)(\d\d)(?:[t _]?(\d\d):?(\d\d)?:?(\d\d)?)?()(z)?")
_ISO = re.compile(r"\d{4}-\d\d-\d\d[ t]\d\d:\d\d(?::\d\d)?")
_EXCEL_EPOCH = datetime(1899, 12, 30)
_SERIAL = re.compile(r"[0-9]{5}([.,][0-9]+)?")
_SERIALS = (3_000, 100_000)  # 1908 to 2173
_ORDERS = {"dmy": (2, 1, 0), "mdy": (2, 0, 1), "ymd": (0, 1, 2)}

Parts = tuple[str | None, ...]


class AmbiguousOrder(ValueError):
    def __init__(self, index: int) -> None:
        super().__init__(index)
        self.index = index


def _as_text(raw: object) -> str:
    if isinstance(raw, tuple):
        day, clock = raw
        if isinstance(clock, datetime) or (":" in str(day) and not isinstance(day, datetime)):
            day, clock = clock, day
        if isinstance(clock, float):
            clock = timedelta(days=clock) if 0 < clock < 1 else timedelta(hours=min(abs(clock), 99))
        if isinstance(clock, timedelta):
            clock = timedelta(seconds=round(clock.total_seconds()))
        return f"{_as_text(day).removesuffix(' 00:00:00')} {'?' if clock is None else clock}"
    if isinstance(raw, str) and _ISO.fullmatch(raw):
        return raw
    if isinstance(raw, str) and _SERIAL.fullmatch(raw.strip()):
        raw = float(raw.replace(",", "."))
    if isinstance(raw, float):
        if not _SERIALS[0] < raw < _SERIALS[1]:
            return f"{raw:.0f}"
        raw = _EXCEL_EPOCH + timedelta(days=raw)
    if isinstance(raw, datetime) and raw.year < 9999:
        raw = (raw + timedelta(seconds=0.5)).replace(microsecond=0)
    return clean(str(raw)).lower()


def _orders(parts: Parts) -> tuple[str, ...]:
    """The orders of day, month and year that the spelling allows."""
    first, second, third = (part or "" for part in parts[:3])
    if len(first) == 4 and first.isdigit():
        return ("ymd",)
    if not first.isdigit():
        return ("mdy",)
    if not second.isdigit():
        return ("dmy",)
    return ("dmy", "mdy") if len(third) == 4 else ("dmy", "mdy", "ymd")


def _moment(parts: Parts, order: str) -> datetime | None:
    year, month, day = (parts[k] or "" for k in _ORDERS[order])
    hour, minute, second = (int(part or 0) for part in parts[3:6])
    half, zone = parts[6:]
    try:
        century = 0 if len(year) > 2 else 2000 if int(year) < 50 else 1900
        moment = datetime(century + int(year), MONTHS.get(month[:3]) or int(month), int(day))
        hour = hour % 12 + 12 * (half == "pm") if half else hour
        if (hour, minute, second) != (24, 0, 0):
            time(hour, minute, second)
        moment += timedelta(hours=hour, minutes=minute, seconds=second)
        if zone and zone[0] in "+-":
            offset = timedelta(hours=int(zone[1:3]), minutes=int(zone[3:].lstrip(":") or 0))
            moment += offset if zone[0] == "-" else -offset
    except (ValueError, OverflowError):
        return None
    return moment


def _iso_moment(text: str) -> datetime | None:
    """The quick way for the commonest spelling, 2025-03-14 06:00."""
    try:
        return datetime.fromisoformat(text) if _ISO.fullmatch(text) else None
    except ValueError:
        return None


def read_moments(cells: Sequence[object], order: str | None) -> list[datetime | None]:
    """A cell may be a pair of a date and a time of day.

    None stands for a cell that is no time. Dates that fit two orders raise AmbiguousOrder.
    """
    texts = [_as_text(cell) for cell in cells]
    moments = [_iso_moment(text) for text in texts]
    parsed = [
        (k, match.groups(), _orders(match.groups()))
        for k, text in enumerate(texts)
        if not moments[k] and (match := _WRITTEN.fullmatch(text) or _PACKED.fullmatch(text))
    ]
    for k, parts, orders in parsed:
        if len(orders) == 1:
            moments[k] = _moment(parts, orders[0])
    open_rows = [row for row in parsed if len(row[2]) > 1]
    readings = [
        [_moment(parts, option) if option in orders else None for _, parts, orders in open_rows]
        for option in ([order] if order else _ORDERS)
    ]
    readings.sort(key=lambda reading: reading.count(None))
    best = readings[0]
    # One mistyped date must not settle the order for all the others.
    margin = len(best) // 100
    for other in readings[1:]:
        if other.count(None) <= best.count(None) + margin:
            for row, one, two in zip(open_rows, best, other, strict=True):
                if one and two and one != two:
                    raise AmbiguousOrder(row[0])
    for row, moment in zip(open_rows, best, strict=True):
        moments[row[0]] = moment
    return moments
