"""The method, our readings of it, the departures and the findings."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dpcap_xl._engine.calculation.capability import LoadingResult
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.model import Project
from dpcap_xl._input.checking.checklist import checklist
from dpcap_xl._input.declaration import SHEETS, frame, units
from dpcap_xl._output.report import findings, method_text, words
from dpcap_xl._output.results import Results
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chart import Axis, Chart, Series
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.flow import WIDTH_PX, Column, Flow, Styled
from dpcap_xl._text.language import Text, clause_text, joined

_NO_DEPARTURES = Text(
    "There are none: the calculation follows level 1 as read above.",
    "Отличий нет: расчет выполнен по методике ДУ1 в изложенном выше прочтении.",
)
_NOT_GIVEN = Text("not given", "не указан")
_LEVEL_1 = Text("level 1", "ДУ1")
_CHARTED_PERIODS = 4


def add_method(document: Document, results: Results, entries: Sequence[findings.Entry]) -> Flow:
    project, checked = results.capability.project, results.checked
    flow = Flow(document, frame.METHOD)
    flow.heading(Text("Method", "Методика расчета"), 0, "5")
    for text in method_text.paragraphs(project):
        flow.paragraph(text)
    _sea(flow, results.capability.loadings[0].loads)
    flow.heading(
        Text(
            "Where the guideline is misprinted or silent",
            "Прочтение опечаток и пробелов Руководства",
        )
    )
    columns = [
        Column(frame.CLAUSE, 6),
        Column(Text("Reading", "Принято"), 15),
        Column(Text("Reason", "Основание"), 15),
    ]
    flow.table(
        columns, ([clause_text(clause), *texts] for clause, *texts in method_text.readings(project))
    )

    flow.heading(Text("Departures from the method", "Отличия от методики"), 0, "6")
    if checked.departures:
        columns = [
            Column(frame.CLAUSE, 6),
            Column(Text("Departure", "Отличие"), 15),
            Column(Text("Source", "Источник"), 15),
        ]
        missing = Styled(_NOT_GIVEN, styles.SEVERITY["warning"])
        flow.table(
            columns,
            (
                [clause_text(d.clause), d.text, joined("; ", *d.sources) if d.sources else missing]
                for d in checked.departures
            ),
        )
    else:
        flow.paragraph(_NO_DEPARTURES)
    _forces(flow, project)
    for loading in results.capability.loadings:
        _coefficients(flow, loading)

    flow.heading(findings.TITLE, 0, "7")
    findings.add_findings(flow, entries)
    flow.heading(findings.CHECKLIST)
    findings.add_checklist(flow, checklist(checked.book, checked.content))
    return flow


def _sea(flow: Flow, loads: Loads) -> None:
    conditions = loads.conditions
    wind_ms = np.array(conditions.sea.wind_ms)
    if conditions.sea_area == "fetch":
        wind_ms = np.linspace(0, wind_ms[-1], 11)
    flow.heading(
        joined(
            ": ",
            SHEETS["Waves"].label,
            SHEETS["Conditions"]["sea_area"].choice(conditions.sea_area),
        )
    )
    titles = (
        words.with_unit("VW", units.MS),
        words.with_unit("hs", units.M),
        words.with_unit("Tz", units.S),
    )
    rows = [
        [title, *values.tolist()]
        for title, values in zip(titles, (wind_ms, *conditions.sea.at(wind_ms)), strict=True)
    ]
    flow.wide_table([Column("", 4)], [Column("", 2, styles.decimals(2))] * len(wind_ms), rows)


def _forces(flow: Flow, project: Project) -> None:
    if project.forces:
        sheet = SHEETS["Forces"]
        keys = ("fx_kn", "fy_kn", "x_m", "y_m", "mz_knm")
        flow.heading(sheet.label)
        numbers = [
            Column(words.with_unit(about.symbol, about.unit), 4, styles.GIVEN)
            for about in map(sheet.__getitem__, keys)
            if about.unit
        ]
        rows = (
            [force.force, *(getattr(force, key) for key in keys), force.case or words.ALL]
            for force in project.forces
        )
        flow.table(
            [
                Column(sheet["force"].label, 8, styles.NAME),
                *numbers,
                Column(words.CASE, 8, styles.NAME),
            ],
            rows,
        )


def _coefficients(flow: Flow, loading: LoadingResult) -> None:
    """The user's curves beside those of level 1."""
    own = loading.loads
    standard = Loads(replace(own.loading_condition, coefficients={}), own.conditions)
    charts = []
    for source, table in own.loading_condition.coefficients.items():
        headings_deg = np.arange(0.0, 361 if table.rows[0][-1][0] > 180 else 181, 5)
        shown = np.unique(
            np.linspace(0, len(table.periods_s) - 1, _CHARTED_PERIODS).round().astype(int)
        )
        for period_s in (table.periods_s[k] for k in shown):
            series = [
                Series(
                    joined(", ", name, *suffix),
                    values.tolist(),
                    headings_deg.tolist(),
                    colour,
                    dash,
                    width_pt,
                )
                for loads, suffix, dash, width_pt in (
                    (own, (), "solid", 1.5),
                    (standard, (_LEVEL_1,), "dash", 0.75),
                )
                for name, colour, values in zip(
                    ("CX", "CY", "CMZ"),
                    styles.CURVE_COLOURS,
                    loads.coefficients(source, headings_deg, period_s).T,
                    strict=False,
                )
            ]
            period = [joined(" ", "Tz =", round(period_s, 2), units.S.label)] if period_s else []
            title = joined(
                ", ",
                words.short(loading.name, 22),
                SHEETS["Coefficients"]["source"].choice(source),
                *period,
            )
            x_axis = Axis(0, headings_deg[-1], headings_deg[-1] / 6, words.HEADING)
            charts.append(
                Chart(
                    "lines",
                    title,
                    series,
                    WIDTH_PX // 2,
                    290,
                    Axis(title=Text("Coefficient", "Коэффициент")),
                    x_axis,
                    tolerance=1e-5,
                )
            )
    if charts:
        flow.heading(
            joined(
                ": ",
                Text("Load coefficients beside level 1", "Коэффициенты сил в сравнении с ДУ1"),
                loading.name,
            )
        )
        flow.charts(charts)
