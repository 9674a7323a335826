"""The comparison workbook."""

from collections.abc import Sequence
from typing import Any

from dpcap_xl._engine.calculation.capability import Figure
from dpcap_xl._engine.comparing.ranking import TIE_MS, Comparison, Standing
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import SHEETS, frame, units
from dpcap_xl._input.differences import differences
from dpcap_xl._output.report import findings, words
from dpcap_xl._output.report.comparison_plots import (
    DIFFERENCES,
    add_differences,
    add_overlays,
    subjects_of,
    ways,
)
from dpcap_xl._output.report.summary import add_origin
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.flow import Column, Flow, Styled
from dpcap_xl._text.language import Language, Text, joined
from dpcap_xl._text.notices import Notice, column_letters, tidied

_TITLE = Text("Comparison of designs at level 1", "Сравнение вариантов по ДУ1")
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
_INPUTS = Text("Inputs that differ", "Различия в данных")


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
    add_overlays(Flow(document, frame.PLOTS), comparison, labels)
    add_differences(Flow(document, DIFFERENCES), comparison, labels)
    _inputs(Flow(document, _INPUTS), comparison, labels)
    document.pages.append(document.data)
    return document


def _figures(figures: Sequence[Figure] | None, language: Language) -> list[Any]:
    return [words.limit_cell(figure, language, 2) for figure in figures] if figures else [None] * 3


def _limit_columns(comparison: Comparison) -> list[Column]:
    titles = (Text("lowest", "наим."), Text("mean", "средн."), Text("bow ±30°", "нос ±30°"))
    return [
        Column(title, 3, group=group) for group in ways(comparison).values() for title in titles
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
            currents=conditions.current_knots,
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
            cell for way in ways(comparison) for cell in _figures(candidate.figures(way), language)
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
    subjects = sorted(subjects_of(comparison))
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
    language, has_failures = flow.document.language, True in ways(comparison)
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
