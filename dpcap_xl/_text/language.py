"""Text in both of the product's languages."""

import locale
import os
from datetime import date
from typing import Literal, NamedTuple

Language = Literal["en", "ru"]
LANGUAGES: tuple[Language, ...] = ("en", "ru")


def system_language() -> Language:
    """For when there is no workbook to go by."""
    names = (os.environ.get(key) for key in ("LC_ALL", "LC_MESSAGES", "LANG"))
    name = next(filter(None, names), None) or locale.setlocale(locale.LC_CTYPE)
    return "ru" if name.lower().startswith("ru") else "en"


class Text(NamedTuple):
    en: str
    ru: str

    def __call__(self, language: Language, /, **values: object) -> str:
        """The text in one language, with each `{name}` filled in."""
        template = self.ru if language == "ru" else self.en
        if not values:
            return template
        return template.format_map({key: show(value, language) for key, value in values.items()})

    def filled(self, **values: object) -> "Text":
        return Text(self("en", **values), self("ru", **values))


def show(value: object, language: Language) -> str:
    """A value as a reader of that language would write it."""
    if isinstance(value, Text):
        return value(language)
    if isinstance(value, float):
        digits = f"{value + 0.0:.0f}" if 1e6 <= abs(value) < 1e15 else f"{value + 0.0:.6g}"
        return digits.replace(".", ",") if language == "ru" else digits
    if isinstance(value, date) and language == "ru":
        return f"{value:%d.%m.%Y}"
    if isinstance(value, list | tuple):
        has_commas = language == "ru" and any(isinstance(item, float) for item in value)
        return ("; " if has_commas else ", ").join(show(item, language) for item in value)
    return str(value)


def fixed(value: float, decimals: int = 1) -> Text:
    """A half is rounded away from zero, as spreadsheets do."""
    digits = f"{round(float(value) * (1 + 1e-12), decimals) + 0.0:.{decimals}f}"
    return Text(digits, digits.replace(".", ","))


def clause_text(clause: str) -> Text:
    """Clauses are stored as in English: "A1 5.3.2" is clause 5.3.2 of appendix 1."""
    return Text(clause, clause.replace("A1", "прил. 1,").replace("A2", "прил. 2"))


def joined(separator: str, *parts: object) -> Text:
    return Text(*(separator.join(show(part, language) for part in parts) for language in LANGUAGES))
