"""The plots and their tables (appendix 3, chapter 2), and the sheet with every case's plot."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from dpcap_xl._engine.calculation.capability import (
    BOW_SECTOR_DEG,
    Capability,
    Figure,
    LoadingResult,
    Plot,
)
from dpcap_xl._engine.calculation.states import pool_names
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import SHEETS, frame, units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.polar import HALF_PX, LARGE_PX, Plotter
from dpcap_xl._output.report.words import case_title
from dpcap_xl._output.results import Results
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.flow import NUMBERS_PT, Column, Flow
from dpcap_xl._text.language import Text, joined

_READING = Text(
    "The angle is where the weather comes from: the bow is up and starboard is to the right. "
    "There is a curve for each current.",
    "Угол показывает, откуда приходит возмущение: нос вверху, правый борт справа. Каждая кривая "
    "соответствует своей скорости течения.",
)
_LOADING_NOTE = Text(
    "“At its limit” is the share of the plot's points at which a unit gives all that it can: more "
    "of it would move the plot there.",
    "«На пределе» — доля точек диаграммы, в которых элемент отдает все, что может: его усиление "
    "расширит диаграмму в этих точках.",
)
_RANKING_NOTE = Text(
    "Over all currents. The first is the worst case failure (WCF): it has the lowest mean limit "
    "(2.3.1.2).",
    "По всем течениям. Первым стоит наихудший единичный отказ (WCF): у него наименьший средний "
    "предел (2.3.1.2).",
)
_ENVELOPE_NOTE = Text(
    "“No.” is the failure that sets the limit, as numbered in the ranking.",
    "«№» — отказ, определяющий предел, по таблице ранжирования.",
)
_WEATHER_KEYS = (
    "sea_area",
    "fetch_km",
    "water_depth_m",
    "wave_offset_deg",
    "current_offset_deg",
    "dynamic_factor",
    "thrust_factor",
    "water_density",
)


def add_plots(document: Document, results: Results, plotter: Plotter) -> Flow:
    flow = Flow(document, frame.PLOTS)
    flow.heading(Text("Capability plots", "Диаграммы удержания"), 0, "2")
    flow.lead(_READING)
    for k, loading in enumerate(results.capability.loadings):
        flow.new_page()
        flow.heading(joined(": ", words.LOADING, loading.name), 1, f"2.{k + 1}")
        _section(flow, plotter, loading, loading.main_cases, with_weather=True)
        if loading.failures:
            _failures(flow, plotter, loading)
        own = [case for case in loading.printed_cases if case not in loading.main_cases]
        for start in range(0, len(own), 2):
            flow.heading(joined(": ", Text("Own cases", "Заданные случаи"), loading.name))
            _section(flow, plotter, loading, own[start : start + 2])
        if results.by_design:
            _beside_design(flow, plotter, loading, results.by_design.loadings[k])
    return flow


def _section(
    flow: Flow,
    plotter: Plotter,
    loading: LoadingResult,
    cases: Sequence[int],
    with_weather: bool = False,
) -> None:
    plotter.add(
        flow,
        [(loading.name, case_title(loading, case), loading.plot(case)) for case in cases],
        LARGE_PX if cases == [0] else HALF_PX,
    )
    _thruster_loading(flow, loading, cases)
    if with_weather:
        _weather(flow, loading)
    flow.heading(joined(": ", words.LIMIT, loading.name))
    columns = [
        Column(current, 3, group=case_title(loading, case))
        for case in cases
        for current in plotter.currents
    ]
    _by_heading(flow, [loading.plot(case) for case in cases], columns)


def _by_heading(flow: Flow, plots: Sequence[Plot], columns: Sequence[Column]) -> None:
    wind_ms, status = (
        np.vstack([plot.wind_ms for plot in plots]).T,
        np.vstack([plot.status for plot in plots]).T,
    )
    language = flow.document.language
    rows = [
        [
            heading,
            *(
                words.limit_cell(Figure(*pair), language)
                for pair in zip(wind_ms[k], status[k], strict=True)
            ),
        ]
        for k, heading in enumerate(plots[0].headings_deg.tolist())
    ]
    flow.wide_table([words.HEADING_COLUMN], columns, rows, words.MARKS, NUMBERS_PT)


def _thruster_loading(flow: Flow, loading: LoadingResult, cases: Sequence[int]) -> None:
    propulsion = loading.propulsion
    flow.heading(Text("Thruster loading, %", "Нагрузка на пропульсивный комплекс, %"))
    titles = (
        Text("available", "доступно"),
        Text("highest", "макс."),
        Text("at its limit", "на пределе"),
    )
    columns = [
        Column("", 12, styles.NAME),
        *(Column(t, 4, styles.decimals(0), case_title(loading, c)) for c in cases for t in titles),
    ]
    rows: list[list[Any]] = [[drive.name] for drive in propulsion.drives]
    rows += [[joined(" ", words.BUS, name)] for name in pool_names(propulsion.project)]
    for case in cases:
        for row, figures in zip(rows, loading.usage_pct(case).tolist(), strict=True):
            row += figures
    flow.table(columns, rows, _LOADING_NOTE)


def _weather(flow: Flow, loading: LoadingResult) -> None:
    conditions, sheet = loading.loads.conditions, SHEETS["Conditions"]
    flow.heading(Text("Weather", "Погодные условия"))
    pairs: list[list[Any]] = [
        [sheet["max_wind_ms"].heading, round(loading.loads.wind_cap()[0], 2)],
        [sheet["current_kn"].heading, joined("; ", *conditions.current_knots)],
    ]
    given = {key: getattr(conditions, key, None) for key in _WEATHER_KEYS}
    given |= {
        "fetch_km": getattr(conditions.sea, "fetch_km", None),
        "water_depth_m": getattr(conditions.sea, "depth_m", None),
    }
    pairs += [
        [sheet[key].heading, sheet[key].shown(value)]
        for key, value in given.items()
        if value is not None
    ]
    half = (len(pairs) + 1) // 2
    columns = [Column("", 11), Column("", 7, styles.CENTRED)] * 2
    flow.table(
        columns,
        (
            left + right
            for left, right in zip(pairs[:half], [*pairs[half:], [None, None]], strict=False)
        ),
    )


def _failures(flow: Flow, plotter: Plotter, loading: LoadingResult) -> None:
    language, cases = flow.document.language, loading.propulsion.project.cases
    envelope, set_by = loading.envelope()
    flow.heading(
        joined(
            ": ",
            Text("Single failures, worst first", "Ранжирование единичных отказов"),
            loading.name,
        )
    )
    columns = [
        Column(words.NUMBER, 2, styles.GIVEN),
        Column(Text("Failure", "Отказ"), 14, styles.NAME),
        *(Column(title, 4, group=words.LIMIT) for title in (words.MEAN, words.LOWEST, words.BOW)),
        *(
            Column(
                unit.label, 4, styles.decimals(count), Text("Loss of the mean", "Потеря среднего")
            )
            for unit, count in ((units.MS, 2), (units.PCT, 0))
        ),
    ]
    rows = []
    for rank, case in enumerate([0, *loading.failures]):
        plot = loading.plot(case)
        figures = (
            words.limit_cell(plot.mean(), language, 2),
            *(words.limit_cell(f, language) for f in (plot.lowest(), plot.lowest(BOW_SECTOR_DEG))),
        )
        rows.append(
            [
                float(rank) or None,
                case_label(cases[case]),
                *figures,
                *(loading.cost(case) if case else (None, None)),
            ]
        )
    flow.table(columns, rows, _RANKING_NOTE)
    flow.gap()
    plotter.add(flow, [(loading.name, words.ENVELOPE, envelope)])
    flow.heading(joined(": ", words.ENVELOPE, loading.name))
    columns = [
        Column(title, 3, styles.GIVEN, current)
        for current in plotter.currents
        for title in (units.MS.label, words.NUMBER)
    ]
    ranks = {case: float(rank) for rank, case in enumerate(loading.failures, 1)}
    by_heading: list[list[Any]] = [[heading] for heading in envelope.headings_deg.tolist()]
    for (current, k), wind_ms in np.ndenumerate(envelope.wind_ms):
        by_heading[k] += [
            words.limit_cell(Figure(float(wind_ms), int(envelope.status[current, k])), language),
            ranks[int(set_by[current, k])],
        ]
    flow.wide_table(
        [replace(words.HEADING_COLUMN, span=6)], columns, by_heading, _ENVELOPE_NOTE, NUMBERS_PT
    )


def _beside_design(
    flow: Flow, plotter: Plotter, loading: LoadingResult, design: LoadingResult
) -> None:
    flow.heading(
        joined(": ", Text("Level 2 beside level 2N", "Сравнение ДУ2 и ДУ2Н"), loading.name)
    )
    level = SHEETS["Vessel"]["level"]
    for case in loading.main_cases:
        sides = (("2", design), ("2N", loading))
        titles = Text("Level {level}. {case}", "{level}. {case}")
        plotter.add(
            flow,
            [
                (
                    loading.name,
                    titles.filled(level=level.choice(key), case=case_title(loading, case)),
                    one.plot(case),
                )
                for key, one in sides
            ],
        )


def add_all_plots(document: Document, found: Capability, plotter: Plotter) -> None:
    flow = Flow(document, frame.ALL_PLOTS)
    flow.page.is_printed, flow.page.tab_colour = False, styles.GREY
    for loading in found.loadings:
        flow.heading(joined(": ", words.LOADING, loading.name), 1)
        cases = dict.fromkeys([0, *loading.failures, *range(len(found.project.cases))])
        plotter.add(
            flow, [(loading.name, case_title(loading, case), loading.plot(case)) for case in cases]
        )
