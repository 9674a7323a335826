"""Findings about a weather record as a whole."""

import numpy as np

from dpcap_xl._engine.studies.timeline import timeline_of
from dpcap_xl._input.building_studies import build_studies
from dpcap_xl._input.declaration import limits
from dpcap_xl._input.reading.book import Book, field_notice
from dpcap_xl._input.reading.values import quoted
from dpcap_xl._text.language import fixed
from dpcap_xl._text.notices import Notice, Place, notice


def check_record(book: Book) -> list[Notice]:
    """The record as a whole. Its single cells are never errors."""
    table = book["Record"]
    record = build_studies(book.data()).record
    if record is None:
        return []
    top = Place(table.name, table.header_row, min(table.slots.values()))
    if {"current_to_deg", "current_from_deg"} <= record.columns.keys():
        labels = (table.sheet[key].label for key in ("current_to_deg", "current_from_deg"))
        return [notice("either_or", top, **dict(zip(("field", "other"), labels, strict=True)))]
    for key, values in record.columns.items():
        if len(values) and np.isnan(values).all():
            row = next((row for row in table if key in row.bad), table.rows[0])
            place, about = table.place(row, key), table.sheet[key]
            raw = table.grid.at(place.row, place.column) if table.grid else None
            return [
                field_notice(
                    "record_column", place, about, value=quoted(raw or ""), allowed=about.heading
                )
            ]
    line = timeline_of(record)
    if line is None:
        return [notice("record_too_short", top)]
    if line.steps > limits.RECORD_STEPS:
        return [notice("record_too_long", top, count=line.steps, limit=limits.RECORD_STEPS)]
    notices = []
    if line.bad_rows:
        good = {record.times[k] for k in line.rows.tolist()}
        row = next(row for row in table if row.values.get("time") not in good)
        key = min(row.bad or (record.columns.keys() - row.values.keys()) or {"time"})
        notices.append(notice("record_bad_rows", table.place(row, key), count=line.bad_rows))
    if line.unknown_steps:
        percent = fixed(100 * line.unknown_steps / line.steps)
        notices.append(
            notice("record_gaps", top, count=line.unknown_steps, step=line.step_h, percent=percent)
        )
    return notices
