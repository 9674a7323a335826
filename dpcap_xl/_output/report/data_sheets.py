"""Plain tables of every point, to filter and to take figures from."""

from typing import Any

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability, Plot
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import frame, units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.points import Group, limiting
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import Document, Line, Page
from dpcap_xl._output.sheets.measure import fitted, least_width_px, width_px
from dpcap_xl._text.language import Text, joined

# The columns of Details before those of annex A.
KEYS = ("number", "loading", "case", "current", "heading", "wind", "status", "limiting")
_TEXT = styles.PLAIN._replace(has_border=True)
_SET_BY = Text("the failure that sets the envelope", "отказ, определяющий огибающую")
_GAP = words.with_unit(
    Text(
        "A lighter wind that least thrust rules out",
        "Меньший ветер, недопустимый по минимальному упору",
    ),
    units.MS,
)


def _page(
    document: Document, name: Text, titles: list[Any], widest: dict[int, list[Any]], frozen: int
) -> Page:
    """`widest` has the texts that each column of text must hold."""
    said = [document.say(title) for title in titles]
    widths_px = [max(66, least_width_px(str(title), styles.HEADER)) for title in said]
    for column, texts in widest.items():
        widths_px[column] = max(
            widths_px[column], *(int(width_px(document.say(t), _TEXT)) + 20 for t in texts if t)
        )
    header = fitted(said, [styles.HEADER] * len(said), widths_px)
    # The extra height keeps the filter buttons off the text.
    page = Page(
        document.say(name),
        widths_px,
        [header._replace(height_pt=header.height_pt + 24)],
        frozen=(1, frozen),
        filter_row=1,
    )
    document.pages.append(page)
    return page


def add_limits(document: Document, found: Capability) -> None:
    project, language = found.project, document.language
    labels = [case_label(case)(language) for case in project.cases]
    headings = [
        joined("", round(heading, 2), "°") for heading in project.conditions.headings_deg.tolist()
    ]
    widest: dict[int, list[Any]] = {
        1: [hull.loading for hull in project.loading_conditions],
        2: [*labels, words.ENVELOPE, _SET_BY],
    }
    page = _page(
        document,
        frame.LIMITS,
        [
            words.NUMBER,
            words.LOADING,
            joined(". ", words.CASE, words.LIMIT),
            words.CURRENT,
            *headings,
        ],
        widest,
        4,
    )
    key_styles = [styles.GIVEN, _TEXT, _TEXT, styles.GIVEN]

    def add(loading: str, case: str, plot: Plot) -> None:
        for current_knots, wind_ms, status in zip(
            project.conditions.current_knots,
            plot.wind_ms.tolist(),
            plot.status.tolist(),
            strict=True,
        ):
            looks = [words.limit_style(one, language, 2) for one in status]
            page.lines.append(
                Line(
                    [float(len(page.lines)), loading, case, current_knots, *wind_ms],
                    key_styles + looks,
                )
            )

    for loading in found.loadings:
        for case, label in enumerate(labels):
            add(loading.name, label, loading.plot(case))
        if loading.failures:
            envelope, set_by = loading.envelope()
            add(loading.name, words.ENVELOPE(language), envelope)
            for current_knots, cases in zip(
                project.conditions.current_knots, set_by.tolist(), strict=True
            ):
                values = [
                    float(len(page.lines)),
                    loading.name,
                    _SET_BY(language),
                    current_knots,
                    *(labels[k] for k in cases),
                ]
                page.lines.append(
                    fitted(
                        values,
                        key_styles + [styles.NAME._replace(size_pt=7)] * len(cases),
                        page.widths_px,
                    )
                )


def add_details(document: Document, found: Capability, groups: list[list[Group]]) -> Page:
    project, language = found.project, document.language
    labels = [case_label(case)(language) for case in project.cases]
    statuses = [status(language) for status in words.STATUSES]
    at_limit = [
        [text and text(language) for text in limiting(one, np.arange(len(one.where)))]
        for one in found.loadings
    ]
    has_gaps = any(not np.isnan(one.limits.gap_ms).all() for one in found.loadings)
    titles = [
        words.NUMBER,
        words.LOADING,
        words.CASE,
        words.CURRENT,
        words.HEADING,
        words.LIMIT,
        Text("Status", "Состояние"),
        Text("At their limit", "На пределе"),
    ]
    titles += [
        joined("\n", group.title, q.heading(", ")) for group in groups[0] for q in group.quantities
    ]
    widest: dict[int, list[Any]] = {
        1: [hull.loading for hull in project.loading_conditions],
        2: labels,
        7: ["-", *{text for own in at_limit for text in own}],
    }
    page = _page(document, frame.DETAILS, titles + [_GAP] * has_gaps, widest, 5)
    for loading, own, limited in zip(found.loadings, groups, at_limit, strict=True):
        where, limits = loading.where, loading.limits
        quantities = [quantity for group in own for quantity in group.quantities]
        figures = np.column_stack(
            [q.values for q in quantities] + [limits.gap_ms] * has_gaps
        ).tolist()
        figure_styles = [styles.decimals(q.decimals + 1) for q in quantities] + [
            styles.decimals(2)
        ] * has_gaps
        keys = [styles.GIVEN, _TEXT, _TEXT, styles.GIVEN, styles.GIVEN]
        looks = [
            [*keys, words.limit_style(status, language, 2), _TEXT, _TEXT, *figure_styles]
            for status in range(3)
        ]
        columns = (
            where.case,
            where.current_knots,
            where.heading_deg,
            limits.wind_ms,
            limits.status,
        )
        for (case, current_knots, heading_deg, wind_ms, status), text, row in zip(
            zip(*(c.tolist() for c in columns), strict=True), limited, figures, strict=True
        ):
            first = [
                float(len(page.lines)),
                loading.name,
                labels[case],
                current_knots,
                heading_deg,
                wind_ms,
                statuses[status],
                text,
            ]
            page.lines.append(Line(first + row, looks[status]))
    return page


def detail_columns(groups: list[Group]) -> dict[str, int]:
    """The column of Details, from 1, by key."""
    keys = [*KEYS, *(quantity.key for group in groups for quantity in group.quantities)]
    return {key: column for column, key in enumerate(keys, 1)}
