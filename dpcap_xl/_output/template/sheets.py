"""The template's input sheets, made from the declaration."""

import re
from collections.abc import Sequence
from datetime import date
from typing import Any

from dpcap_xl._input.declaration import SHEETS, frame
from dpcap_xl._input.declaration.kinds import Field, Kind, Layout, Sheet, Tier
from dpcap_xl._input.declaration.vessel import FORMAT
from dpcap_xl._input.rows import Data, Values
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import CellRange, Document, Line, Page
from dpcap_xl._output.sheets.measure import fitted, least_width_px, width_px
from dpcap_xl._output.sheets.styles import Style
from dpcap_xl._output.template.guide import add_guide
from dpcap_xl._text.language import Language, Text, clause_text

_TABLE_HEADER_ROW, _FORM_HEADER_ROW, _FIRST_VALUE_COLUMN = 5, 3, 4
_BLANK_ROWS, _LOADINGS, _SERIES_CELLS = 14, 3, 9
_HELP = styles.SMALL._replace(size_pt=8, has_border=True)
_SYMBOL = _HELP._replace(align="center")
_LABEL = styles.WORDS._replace(size_pt=10)
_TABS = {
    Tier.LEVEL_1: "#A6A6A6",
    Tier.LEVEL_2: "#0072B2",
    Tier.LEVEL_2N: "#0072B2",
    Tier.EXTRA: "#009E73",
}
_FIRST_LOADING = Text("Working", "Рабочий")
_NOT_A_NUMBER = Text("Type a number from {low} to {high}.", "Введите число от {low} до {high}.")
_NOT_LISTED = Text("This is not in the list.", "Этого значения нет в списке.")
_NEEDS_LEVEL_2 = Text("Levels 2 and 2N. {help}", "ДУ2 и ДУ2Н. {help}")


def template(language: Language, is_full: bool = False, data: Data | None = None) -> Document:
    """Level 1's sheets, or all; and any others that `data` fills."""
    data = data or {"Hull": [{"loading": _FIRST_LOADING(language)}]}
    document = Document(language, "dpcap-xl", frame.LISTS)
    sheets = [s for s in SHEETS.values() if is_full or s.tier == Tier.LEVEL_1 or data.get(s.key)]
    add_guide(document, sheets, is_full)
    has_level_2 = is_full or any(row.get("level", "1") != "1" for row in data.get("Vessel", ()))
    for sheet in sheets:
        rows = data.get(sheet.key, ())
        fields = [
            about
            for about in sheet.fields
            if has_level_2
            or about.tier == Tier.LEVEL_1
            or sheet.tier != Tier.LEVEL_1
            or any(about.key in row for row in rows)
        ]
        build = _table if sheet.layout == Layout.TABLE else _form
        page = build(document, sheet, fields, rows)
        page.is_printed, page.tab_colour = True, "#FFC000" if sheet.required else _TABS[sheet.tier]
        document.pages.append(page)
    document.data.is_hidden = True
    document.pages.append(document.data)
    return document


def _top(document: Document, sheet: Sheet, widths_px: Sequence[int]) -> list[Line]:
    span = next((k for k in range(1, len(widths_px)) if sum(widths_px[:k]) > 800), len(widths_px))
    return [
        fitted([document.say(sheet.label)], [styles.HEADINGS[0]], widths_px, [span]),
        fitted([document.say(sheet.help)], [styles.PROSE], widths_px, [span]),
    ]


def _help(document: Document, sheet: Sheet, about: Field) -> str:
    is_higher = about.tier == Tier.LEVEL_2 and sheet.tier == Tier.LEVEL_1
    return (
        _NEEDS_LEVEL_2(document.language, help=about.help)
        if is_higher
        else about.help(document.language)
    )


def _style(about: Field, is_first: bool = True) -> Style:
    style = styles.OPTIONAL
    if is_first and (about.required or about.often_needed):
        style = styles.REQUIRED if about.required else styles.OFTEN_NEEDED
    if about.kind == Kind.NUMBER or about.key == "value":
        return style
    # Text format keeps Excel from turning a name such as 1-2 into a date.
    formats = {Kind.DATE: "yyyy-mm-dd", Kind.TIME: "yyyy-mm-dd hh:mm"}
    return style._replace(
        number_format=formats.get(about.kind, "@"), align="left", wraps=about.kind != Kind.TIME
    )


def _typed(document: Document, about: Field, value: Any) -> Any:
    if value is None or isinstance(value, date):
        return value
    if about.key == "value" and re.fullmatch(r"-?(0|[1-9]\d*)(\.\d*[1-9])?", str(value)):
        return float(value)
    shown = about.shown(value)
    return document.say(shown) if isinstance(shown, Text) else shown


def _validation(document: Document, about: Field) -> dict[str, object]:
    language = document.language
    options: dict[str, object] = {"validate": "any", "input_message": about.help(language)[:255]}
    choices = [c.label for c in about.choices] or [frame.YES, frame.NO] * (about.kind == Kind.FLAG)
    if about.range:
        low, high = float(about.range.low), float(about.range.high)
        message = _NOT_A_NUMBER(language, low=low, high=high)
        return options | {
            "validate": "decimal",
            "criteria": "between",
            "minimum": low,
            "maximum": high,
            "error_message": message,
        }
    listed = options | {"validate": "list", "error_message": _NOT_LISTED(language)}
    if choices:
        return listed | {"source": f"={document.store(about.key, choices).values}"}
    if about.refers_to:
        target = SHEETS[about.refers_to]
        name, first = target.label(language), _TABLE_HEADER_ROW + 1
        cells = CellRange(name, first, 1, first + 99, 1)
        if target.layout == Layout.COLUMNS:
            cells = CellRange(
                name,
                _FORM_HEADER_ROW,
                _FIRST_VALUE_COLUMN,
                _FORM_HEADER_ROW,
                _FIRST_VALUE_COLUMN + _LOADINGS - 1,
            )
        # Automatic cases are not on any sheet, and a name may be typed here first.
        return listed | {"source": f"={cells}", "show_error": False}
    return options


def _table(document: Document, sheet: Sheet, fields: list[Field], rows: Sequence[Values]) -> Page:
    language = document.language
    labels = [about.heading(language) + " *" * about.required for about in fields]
    helps = [_help(document, sheet, about) for about in fields]
    body = [[_typed(document, about, row.get(about.key)) for about in fields] for row in rows]
    least_px = max(92, 620 // len(fields))
    widths_px = [
        max(
            240 if about.kind == Kind.TEXT and about.key == "reference" else least_px,
            least_width_px(label, styles.HEADER),
            least_width_px(text, _HELP),
            *(
                int(width_px(choice.label(language), styles.REQUIRED)) + 20
                for choice in about.choices
            ),
        )
        for about, label, text in zip(fields, labels, helps, strict=True)
    ]
    marks = [
        "\n".join(filter(None, (a.symbol, clause_text(a.clause)(language)))) or None for a in fields
    ]
    page = Page(
        sheet.label(language),
        widths_px,
        _top(document, sheet, widths_px),
        frozen=(_TABLE_HEADER_ROW, 0),
    )
    for values, style in ((helps, _HELP), (marks, _SYMBOL), (labels, styles.HEADER)):
        page.lines.append(fitted(values, [style] * len(fields), widths_px))
    body += [[None] * len(fields)] * max(3, _BLANK_ROWS - len(body))
    cell_styles = [_style(about) for about in fields]
    page.lines += [fitted(values, cell_styles, widths_px) for values in body]
    last_row = _TABLE_HEADER_ROW + max(len(body), min(sheet.max_items, 1000))
    for column, about in enumerate(fields, 1):
        cells = CellRange(page.name, _TABLE_HEADER_ROW + 1, column, last_row, column)
        page.validations.append((cells, _validation(document, about)))
    return page


def _form(document: Document, sheet: Sheet, fields: list[Field], rows: Sequence[Values]) -> Page:
    language = document.language
    first: dict[str, Any] = {"format": float(FORMAT)} | dict(next(iter(rows), {}))
    headings: list[str | None] = [frame.VALUE(language)]
    heading_style, spans, value_px = styles.HEADER, [1], 260
    if sheet.layout == Layout.COLUMNS:
        name, *fields = fields
        headings = [row[name.key] for row in rows] + [None] * (_LOADINGS - len(rows))
        heading_style = _style(name)._replace(is_bold=True, align="center")
        spans, value_px = [1] * len(headings), 100
    elif series := [about for about in fields if about.series]:
        spans, value_px = [max(_SERIES_CELLS, len(first.get(series[0].key, ())))], 40
    count = sum(spans)
    widths_px = [290, 95, 62, *[value_px] * count, 100, 380]
    page = Page(
        sheet.label(language),
        widths_px,
        _top(document, sheet, widths_px),
        frozen=(_FORM_HEADER_ROW, 0),
    )
    before, after = (
        [word(language) for word in words]
        for words in ((frame.PARAMETER, frame.SYMBOL, frame.UNIT), (frame.CLAUSE, frame.HELP))
    )
    heading_styles = [
        heading_style._replace(fill=styles.PALE_GREY) if text is None else heading_style
        for text in headings
    ]
    page.lines.append(
        fitted(
            [*before, *headings, *after],
            [*[styles.HEADER] * 3, *heading_styles, *[styles.HEADER] * 2],
            widths_px,
            [1, 1, 1, *spans, 1, 1],
        )
    )
    for about in fields:
        own_spans = [1] * count if about.series else spans
        given = (
            first.get(about.key, ())
            if about.series
            else [row.get(about.key) for row in (first, *rows[1:])]
        )
        values = [_typed(document, about, value) for value in given] + [None] * (
            len(own_spans) - len(given)
        )
        unit = about.unit.label(language) if about.unit else None
        page.lines.append(
            fitted(
                [
                    about.label(language) + " *" * about.required,
                    about.symbol or None,
                    unit,
                    *values,
                    clause_text(about.clause)(language) or None,
                    _help(document, sheet, about),
                ],
                [
                    _LABEL,
                    styles.CENTRED,
                    styles.CENTRED,
                    *(_style(about, k == 0) for k in range(len(values))),
                    _SYMBOL,
                    _HELP,
                ],
                widths_px,
                [1, 1, 1, *own_spans, 1, 1],
            )
        )
        row = len(page.lines)
        cells = CellRange(
            page.name, row, _FIRST_VALUE_COLUMN, row, _FIRST_VALUE_COLUMN + len(values) - 1
        )
        page.validations.append((cells, _validation(document, about)))
    return page
