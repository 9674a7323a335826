"""The names under which the results carry the input's sheets, and to which findings point."""

import re

from dpcap_xl._input.reading.book import Table
from dpcap_xl._input.reading.words import match_sheet
from dpcap_xl._text.language import Language


def sheet_name(table: Table, language: Language) -> str:
    """The user's own name for the sheet, unless it is a CSV file's or one that Excel refuses."""
    is_allowed = re.fullmatch(r"[^\\/*?:\[\]'\x00-\x1f]{1,31}", table.name) and match_sheet(
        table.name
    )
    return table.name if is_allowed else table.sheet.label(language)
