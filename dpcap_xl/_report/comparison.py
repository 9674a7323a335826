"""The comparison workbook."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from dpcap_xl._calculation.capability import Figure, Plot
from dpcap_xl._calculation.wind_limits import CAPPED
from dpcap_xl._comparing.differences import differences
from dpcap_xl._comparing.ranking import TIE_MS, Comparison, Standing
from dpcap_xl._declaration import SHEETS, frame, units
from dpcap_xl._language import Language, Text, joined
from dpcap_xl._model.building import case_label
from dpcap_xl._notices import Notice, column_letters, tidied
from dpcap_xl._report import findings, words
from dpcap_xl._report.polar import HALF_PX, LARGE_PX, cap_ring, lost_note, polar
from dpcap_xl._report.summary import add_origin
from dpcap_xl._writing import styles
from dpcap_xl._writing.chart import Axis, Chart, axis_to, curve
from dpcap_xl._writing.document import Document
from dpcap_xl._writing.flow import NUMBERS_PT, WIDTH_PX, Column, Flow, Styled

_TITLE = Text("Comparison of designs at level 1", "Сравнение вариантов по ДУ1")
_PAGE_PX = 680  # with many curves, a chart takes a page
_CANDIDATE = Text("Candidate", "Вариант")
_BY_FAILURE = Text(
    "Ranked by the mean limit after the worst case failure, then by the intact mean.",
    "Места распределены по среднему пределу после наихудшего единичного отказа, затем по среднему "
    "без отказов.",
)
_BY_INTACT = Text(
    "Ranked by the intact mean limit, since not every candidate has single failures.",
    "Места распределены по среднему пределу без отказов, так как единичные отказы рассчитаны не "
    "для всех вариантов.",
)
_RULE = Text(
    "Means are over all headings and currents, in each candidate's weakest loading condition. "
    "Means within {tie} m/s are a tie. A capped point counts at the cap and no higher; a lost one "
    "counts as 0.",
    "Среднее берется по всем курсовым углам и течениям для худшего случая нагрузки варианта. "
    "Разница до {tie} м/с считается равенством. Точка с пометкой ≥ учитывается по концу поиска и "
    "не выше, срыв — как 0.",
).filled(tie=TIE_MS)
_CONDITIONS = Text(
    "Common conditions: North Sea waves; currents {currents} kn; wind up to {wind} m/s; headings "
    "every {step}°; rudders up to {rudder}°.",
    "Общие условия: волнение Северного моря; течения {currents} уз; ветер до {wind} м/с; шаг "
    "{step}°; перекладка рулей до {rudder}°.",
)
_TIED = Text("Tied with {names}.", "Наравне с: {names}.")
_UNSURE = Text(
    "Its lead over {names} is not certain: the cap cuts off headings where that one is better.",
    "Преимущество перед {names} не доказано: конец поиска срезает углы, где тот вариант лучше.",
)
_DIFFERENCE = Text("Difference from “{name}”", "Разница с «{name}»")
_DIFFERENCE_NOTE = Text(
    "In m/s. ≥ or ≤: one of the two is capped. ?: both are, so the difference is unknown and is "
    "not drawn.",
    "В м/с. ≥ или ≤: один из двух пределов ограничен концом поиска. ?: ограничены оба, разница "
    "неизвестна и не показана на графике.",
)
_PLOTS, _DIFFERENCES, _INPUTS = (
    frame.PLOTS,
    Text("Difference", "Разница"),
    Text("Inputs that differ", "Различия в данных"),
)


def rule(comparison: Comparison) -> Text:
    return joined(" ", _BY_FAILURE if comparison.by_failure else _BY_INTACT, _RULE)


def remark(standing: Standing) -> Text:
    parts = ((_TIED, standing.tied_with), (_UNSURE, standing.unsure_against))
    return joined(" ", *(text.filled(names=names) for text, names in parts if names))


def comparison_document(
    comparison: Comparison, notices: Sequence[Notice], language: Language
) -> Document:
    document = Document(language, _TITLE(language), frame.CHART_DATA)
    # Lettered as given, so that names that are cut short in a chart still differ.
    labels = {
        one.name: f"{column_letters(number)}. {one.name}"
        for number, one in enumerate(comparison.candidates, 1)
    }
    flow = Flow(document, frame.RANKING)
    for add in (_ranking, _by_current, _by_loading):
        add(flow, comparison, labels)
    flow.heading(findings.TITLE, 1)
    findings.add_findings(flow, [findings.entry(item, language) for item in tidied(notices)])
    _overlays(Flow(document, _PLOTS), comparison, labels)
    _differences(Flow(document, _DIFFERENCES), comparison, labels)
    _inputs(Flow(document, _INPUTS), comparison, labels)
    document.pages.append(document.data)
    return document


def _figures(figures: Sequence[Figure] | None, language: Language) -> list[Any]:
    return [words.limit_cell(figure, language, 2) for figure in figures] if figures else [None] * 3


def _ways(comparison: Comparison) -> dict[bool, Text]:
    """Intact, and after the worst failure if any candidate has one."""
    has_failures = any(one.plot(True) for one in comparison.candidates)
    return {False: words.INTACT} | ({True: words.WORST} if has_failures else {})


def _limit_columns(comparison: Comparison) -> list[Column]:
    titles = (Text("lowest", "наим."), Text("mean", "средн."), Text("bow ±30°", "нос ±30°"))
    return [
        Column(title, 3, group=group) for group in _ways(comparison).values() for title in titles
    ]


def _ranking(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
    language, first = flow.document.language, comparison.candidates[0].capability
    conditions = first.project.conditions
    flow.paragraph(_TITLE, styles.TITLE)
    add_origin(flow)
    flow.gap()
    flow.paragraph(rule(comparison))
    cap_ms = first.loadings[0].loads.wind_cap()[0]
    flow.paragraph(
        _CONDITIONS.filled(
            currents=conditions.current_kn,
            wind=cap_ms,
            step=conditions.heading_step_deg,
            rudder=max(
                one.capability.project.conditions.rudder_limit_deg for one in comparison.candidates
            ),
        )
    )
    flow.heading(joined(". ", frame.RANKING, words.LIMIT), 1)
    columns = [
        Column(Text("Rank", "Место"), 3, styles.CENTRED),
        Column(_CANDIDATE, 11, styles.NAME),
        *_limit_columns(comparison),
    ]
    rows = []
    for one in comparison.standings:
        candidate = one.candidate
        figures = (
            cell for way in _ways(comparison) for cell in _figures(candidate.figures(way), language)
        )
        rows.append(
            [
                float(one.rank),
                labels[candidate.name],
                *figures,
                candidate.capability.project.installed_kw,
            ]
        )
    installed = words.with_unit(Text("Installed", "Мощность"), units.KW)
    flow.table([*columns, Column(installed, 4, styles.decimals(0))], rows, words.MARKS)
    if remarks := [
        [labels[one.candidate.name], remark(one)]
        for one in comparison.standings
        if one.tied_with or one.unsure_against
    ]:
        flow.gap()
        flow.table([Column("", 11, styles.NAME), Column("", 25)], remarks)


def _by_current(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
    flow.heading(
        Text(
            "Lowest limit by current in the weakest loading condition, m/s",
            "Наименьший предел по течениям для худшего случая нагрузки, м/с",
        ),
        1,
    )
    subjects = sorted(_subjects(comparison))
    rows = [
        [
            labels[one.name],
            *(
                words.limit_cell(plot.at_current(k).lowest(), flow.document.language, 2)
                if (plot := one.plot(way))
                else None
                for way, _, k, _ in subjects
            ),
        ]
        for one in comparison.candidates
    ]
    columns = [
        Column(current, 3, group="WCF" if way else case) for way, case, _, current in subjects
    ]
    flow.wide_table([Column(_CANDIDATE, 12 if len(columns) < 9 else 6, styles.NAME)], columns, rows)


def _by_loading(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
    flow.heading(Text("Every loading condition, m/s", "Все случаи нагрузки, м/с"), 1)
    language, has_failures = flow.document.language, True in _ways(comparison)
    rows = []
    for candidate in comparison.candidates:
        for loading in candidate.capability.loadings:
            row = [
                labels[candidate.name],
                loading.name,
                *_figures(loading.plot(0).figures(), language),
            ]
            if worst := loading.worst:
                row += [
                    *_figures(loading.plot(worst).figures(), language),
                    case_label(candidate.capability.project.cases[worst]),
                ]
            rows.append(row + [None] * (4 * (has_failures and not worst)))
    columns = [
        Column(_CANDIDATE, 8, styles.NAME),
        Column(words.LOADING, 5, styles.NAME),
        *_limit_columns(comparison),
    ]
    flow.table(columns + [Column("WCF", 5, styles.NAME, words.WORST)] * has_failures, rows)


def _plots(
    comparison: Comparison, labels: dict[str, str], after_failure: bool
) -> list[tuple[int, str, Plot]]:
    """With each candidate's place as given, which fixes its colour."""
    return [
        (k, labels[one.name], plot)
        for k, one in enumerate(comparison.candidates)
        if (plot := one.plot(after_failure))
    ]


def _subjects(comparison: Comparison) -> list[tuple[bool, Text, int, Text]]:
    currents = comparison.candidates[0].capability.project.conditions.current_kn
    return [
        (after_failure, case, k, words.KNOTS.filled(value=current_kn))
        for k, current_kn in enumerate(currents)
        for after_failure, case in _ways(comparison).items()
    ]


def _overlays(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
    axis = axis_to(
        max(
            plot.wind_ms.max()
            for way in (False, True)
            for *_, plot in _plots(comparison, labels, way)
        )
    )
    flow.heading(
        Text(
            "Plots in each candidate's weakest loading condition",
            "Диаграммы для худшего случая нагрузки каждого варианта",
        ),
        0,
    )
    charts, notes = [], []
    for after_failure, case, k, current in _subjects(comparison):
        plots = [
            (n, label, plot.at_current(k))
            for n, label, plot in _plots(comparison, labels, after_failure)
        ]
        series = [curve(n, label, plot.wind_ms[0].tolist()) for n, label, plot in plots] + cap_ring(
            [plot for *_, plot in plots]
        )
        charts.append(
            polar(
                [joined(", ", case, current), words.LIMIT],
                plots[0][2].headings_deg,
                series,
                axis,
                HALF_PX if len(labels) <= 4 else LARGE_PX if len(labels) <= 6 else _PAGE_PX,
            )
        )
        notes.append(
            joined(" ", *filter(None, (lost_note(plot, [label]) for _, label, plot in plots)))
        )
    flow.charts(charts, notes)


def _differences(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
    title = _DIFFERENCE.filled(name=comparison.candidates[0].name)
    flow.heading(title, 0)
    for after_failure, case, k, current in _subjects(comparison):
        (first, _, base), *others = _plots(comparison, labels, after_failure)
        if first or not others:
            continue
        headings_deg = base.headings_deg.tolist()
        changes = [plot.above(base)[k].tolist() for *_, plot in others]
        series = [
            curve(n, words.short(label), [*values, values[0]], [*headings_deg, 360.0])
            for (n, label, _), values in zip(others, changes, strict=True)
        ]
        axes = Axis(title=words.with_unit(_DIFFERENCES, units.MS)), Axis(0, 360, 30, words.HEADING)
        flow.new_page()
        flow.charts(
            [
                Chart(
                    "lines",
                    joined(", ", case, current),
                    series,
                    WIDTH_PX,
                    290 + 14 * (len(series) // 2),
                    *axes,
                )
            ]
        )
        rows: list[list[Any]] = [[heading] for heading in headings_deg]
        for (*_, plot), values in zip(others, changes, strict=True):
            marks = np.select([plot.status[k] == CAPPED, base.status[k] == CAPPED], ["≥", "≤"], "")
            for row, value, mark in zip(rows, values, marks.tolist(), strict=True):
                row.append(Styled("?" if np.isnan(value) else value, styles.decimals(2, mark)))
        span = 6 if len(others) < 6 else 3
        flow.wide_table(
            [words.HEADING_COLUMN],
            [
                Column(label if span > 3 else label.partition(" ")[0], span)
                for _, label, _ in others
            ],
            rows,
            _DIFFERENCE_NOTE,
            NUMBERS_PT,
        )


def _inputs(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
    flow.heading(_INPUTS, 0)
    changed = styles.CENTRED._replace(fill=styles.PALE_YELLOW)
    rows = [
        [
            joined(": ", one.sheet.label, *filter(None, [one.item])),
            one.field.heading if one.field else Text("present", "наличие"),
            *(
                Styled(
                    "—" if value is None else value,
                    styles.CENTRED if value == one.values[0] else changed,
                )
                for value in one.values
            ),
        ]
        for one in differences(comparison.candidates)
    ]
    if not rows:
        flow.paragraph(
            Text(
                "The candidates' level 1 inputs are the same.",
                "Исходные данные ДУ1 у всех вариантов одинаковы.",
            )
        )
        return
    keys = [
        Column(SHEETS["Variants"]["item"].label, 8, styles.NAME),
        Column(SHEETS["Variants"]["field"].label, 8),
    ]
    note = Text(
        "Shaded: differs from the first candidate.", "Выделено: отличается от первого варианта."
    )
    flow.wide_table(keys, [Column(label, 5) for label in labels.values()], rows, note)
