"""The names under which the results carry the input's sheets, and to which findings point."""

import re
from collections.abc import Iterable

from dpcap_xl._input.reading.book import Book, InputTable
from dpcap_xl._input.reading.words import match_sheet
from dpcap_xl._text.language import Language
from dpcap_xl._text.notices import Notice


def sheet_name(table: InputTable, language: Language) -> str:
    """The user's own name for the sheet, unless it is a CSV file's or one that Excel refuses."""
    is_allowed = re.fullmatch(r"[^\\/*?:\[\]'\x00-\x1f]{1,31}", table.name) and match_sheet(
        table.name
    )
    return table.name if is_allowed else table.sheet.label(language)


def moved_to_copy(notices: Iterable[Notice], source: Book) -> list[Notice]:
    """The same findings, pointing at the copy of the input that the results carry."""
    names = {table.name: sheet_name(table, source.language) for table in source.tables.values()}
    return [
        item.moved(item.place._replace(sheet=names.get(item.place.sheet, item.place.sheet)))
        for item in notices
    ]
