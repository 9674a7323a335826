from dpcap_xl._input.building_cases import build_cases
from dpcap_xl._input.case_names import released_label
from dpcap_xl._input.reading.book import Book
from dpcap_xl._input.reading.words import name_key


def case_names(book: Book) -> dict[str, str]:
    cases = build_cases(book.data())
    return {name_key(text): c.name for c in cases for text in (c.name, *released_label(c))}
