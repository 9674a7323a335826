"""Chapter 5: the figures that sum up the plots, the ranking of failures and the weakest point."""

from collections.abc import Sequence

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability, Headline, LoadingResult
from dpcap_xl._engine.calculation.failures import ModeCases
from dpcap_xl._engine.calculation.wind_limits import LIMIT, LOST
from dpcap_xl._input.case_names import capital, case_phrase, case_title, failure_name, in_mode
from dpcap_xl._input.declaration import frame, units
from dpcap_xl._output.content.blocks import Chapter, Column, Figure, Table
from dpcap_xl._output.content.values import Value, Words, printed
from dpcap_xl._output.report import words
from dpcap_xl._output.report.limit_plots import gap_note, unproven_note
from dpcap_xl._output.report.naming import (
    current_name,
    degrees,
    loading_title,
    sentences,
    unit_titles,
)
from dpcap_xl._output.report.pictures import case_key, plot_of
from dpcap_xl._output.report.plan import forces_plan
from dpcap_xl._output.report.points import limiting, unit_quantities
from dpcap_xl._output.report.tables import Filled, add_table, key_of, limit
from dpcap_xl._text.language import Text, joined

_TITLE = Text("Measures of station-keeping capability", "Коэффициенты возможности удержания судна")
_LEAD = Text(
    "The guideline sets no required capability. This chapter sums the plots up by the lowest "
    "limiting wind speed, at any heading and with the wind within 30° of the bow. The Beaufort "
    "number is the highest force that the vessel holds as a whole.",
    "Руководство не устанавливает требуемых значений возможности удержания. В качестве показателей "
    "в этом разделе приняты минимальные предельные скорости ветра: по всем курсовым углам и в "
    "секторе ±30° от носа. Балл по шкале Бофорта означает, что судно удерживается во всем "
    "диапазоне скоростей ветра этого балла.",
)
_WCF_RULE = Text(
    "The worst case failure (WCF) is the single failure with the lowest mean limit over all "
    "headings and currents. At some headings another failure may be worse.",
    "Наихудшим единичным отказом (WCF) считается отказ с наименьшей предельной скоростью ветра, "
    "осредненной по всем курсовым углам и скоростям течения. При отдельных курсовых углах другой "
    "отказ может оказаться хуже.",
)
_LOWEST = Text("Lowest limiting wind speed", "Минимальная предельная скорость ветра")
ALL_ROUND = Text("At any heading", "По всем курсовым углам")
NEAR_BOW = Text("Within 30° of the bow", "В секторе ±30° от носа")
_BEAUFORT = Text("Beaufort", "баллы")
_WEAKEST = Text("At the weakest heading", "При наихудшем курсовом угле")
_AT_LIMIT = Text("at their limit", "на пределе")
_AT_LIMIT_NOTE = Text(
    "“At their limit” lists the equipment that works at its maximum there; thrusters go by their "
    "numbers in table 3.2.",
    "В графе «на пределе» перечислено оборудование, работающее с максимальной нагрузкой; движители "
    "указаны номерами по таблице 3.2.",
)
_RANKING = Text("Ranking of single failures", "Ранжирование единичных отказов")
_FAILURE = Text("Failure", "Отказ")
_COST = Text("Fall in the mean limit", "Снижение средней предельной скорости ветра")
_RANKING_NOTE = Text(
    "The figures cover all currents. Where the vessel is not held, the mean counts zero.",
    "Значения определены по всем скоростям течения. Точки, в которых судно не удерживается, входят "
    "в среднее с нулевым значением.",
)
_EQUALS = Text(
    "The first {count} failures are equally bad.", "Отказы с № 1 по № {count} равнозначны."
)
_POINT = Text("The weakest point", "Баланс сил в наихудшей точке")
_POINT_LEAD = Text(
    "Of all the points at which the vessel is held, the lowest limit is {wind} m/s. It is in "
    "loading condition “{loading}” ({case}), at heading {heading} and a current of {current} kn. "
    "Figure {figure} and table {table} show the forces there.",
    "Из всех точек, в которых судно удерживается, наименьшая предельная скорость ветра, {wind} "
    "м/с, получена для случая нагрузки «{loading}» ({case}) при курсовом угле {heading} и течении "
    "{current} уз. Силы в этой точке показаны на рисунке {figure} и в таблице {table}.",
)
_POINT_FIGURE = Text("The load and the thrusters' forces", "Нагрузка и силы движителей")
_POINT_NOTE = Text(
    "Red is the whole load, taken to midships; green is each thruster's force, to the same scale.",
    "Красным показана суммарная нагрузка, приведенная к миделю, зеленым — силы движителей в том же "
    "масштабе.",
)
_CROSSED = Text(
    "A thruster that is not running is crossed out.", "Неработающие движители перечеркнуты."
)
_POINT_TABLE = Text("The thrusters at the weakest point", "Работа движителей в наихудшей точке")
_POINT_SYMBOLS = Text("The symbols are those of annex A.", "Обозначения приведены в приложении А.")


def summary_chapter(found: Capability) -> Chapter:
    chapter = Chapter("5", _TITLE, frame.CAPABILITY)
    chapter.paragraph(_LEAD)
    if found.loadings[0].failures:
        chapter.paragraph(_WCF_RULE)
    for loading in found.loadings:
        chapter.section(loading_title(loading.name))
        _add_headlines(chapter, loading)
        for mode in loading.modes.values():
            if mode.failures:
                _add_ranking(chapter, loading, mode)
    _add_weakest_point(chapter, found)
    return chapter


def without_repeats(values: Sequence[Words]) -> list[Words]:
    """A name that repeats the one above it is left blank."""
    return [value if k == 0 or value != values[k - 1] else "" for k, value in enumerate(values)]


def _force(number: int | None) -> Value:
    return "—" if number is None else float(number)


def headline_notes(loading: LoadingResult, lines: Sequence[Headline]) -> Words:
    """Gaps below the limits, and searches cut short, of which a lowest limit says nothing."""
    notes = []
    for line in lines:
        current = loading.loads.conditions.current_knots.index(line.current_knots)
        plot = plot_of(loading, line.case, line.mode).at_current(current)
        name = joined(
            ". ", case_title(loading, line.case, line.mode), current_name(line.current_knots)
        )
        notes += [gap_note(name, plot), unproven_note(name, plot)]
    return sentences(*notes)


def _add_headlines(chapter: Chapter, loading: LoadingResult) -> None:
    lines = loading.headlines()
    points = np.array([line.point for line in lines])
    is_limit = [line.lowest.status == LIMIT for line in lines]
    headings = np.where(is_limit, loading.where.heading_deg[points].round(4), np.nan).tolist()
    at_limit = [
        text if is_shown else None
        for is_shown, text in zip(is_limit, limiting(loading, points, by_number=True), strict=True)
    ]
    titles = [case_title(loading, line.case, line.mode) for line in lines]
    columns: list[Filled] = [
        (Column("case", words.CASE), without_repeats(titles)),
        (Column("current_kn", words.SHORT_CURRENT), [line.current_knots for line in lines]),
        (Column("lowest_ms", units.MS.label, 1, group=ALL_ROUND), [limit(n.lowest) for n in lines]),
        (
            Column("lowest_beaufort", _BEAUFORT, group=ALL_ROUND),
            [_force(n.lowest_force) for n in lines],
        ),
        (Column("bow_ms", units.MS.label, 1, group=NEAR_BOW), [limit(n.bow) for n in lines]),
        (Column("bow_beaufort", _BEAUFORT, group=NEAR_BOW), [_force(n.bow_force) for n in lines]),
        (Column("heading_deg", words.ALPHA, group=_WEAKEST), headings),
        (Column("at_limit", _AT_LIMIT, group=_WEAKEST), at_limit),
    ]
    add_table(
        chapter,
        key_of("lowest", loading.name),
        joined(". ", _LOWEST, loading_title(loading.name)),
        columns,
        row_keys=[key_of(case_key(loading, n.case, n.mode), n.current_knots) for n in lines],
        note=sentences(_AT_LIMIT_NOTE if any(at_limit) else None, headline_notes(loading, lines)),
        lead_columns=2,
    )


def _add_ranking(chapter: Chapter, loading: LoadingResult, mode: ModeCases) -> None:
    cases = [loading.propulsion.project.cases[k] for k in (mode.base, *mode.failures)]
    lowest, mean, bow = zip(
        *(map(limit, loading.plot(k).figures()) for k in (mode.base, *mode.failures)), strict=True
    )
    cost_ms, cost_pct = zip(*map(loading.cost, mode.failures), strict=True)
    names = [words.INTACT, *(capital(failure_name(case)) for case in cases[1:])]
    equals = len(mode.equally_worst)
    add_table(
        chapter,
        key_of("ranking", loading.name, cases[0].name),
        joined(". ", _RANKING, in_mode(mode.name, loading_title(loading.name))),
        [
            (Column("rank", words.NUMBER), [None, *map(float, range(1, len(cases)))]),
            (Column("failure", _FAILURE), names),
            (Column("mean_ms", words.MEAN, 2, group=words.LIMIT), mean),
            (Column("lowest_ms", words.LOWEST, 1, group=words.LIMIT), lowest),
            (Column("bow_ms", words.BOW, 1, group=words.LIMIT), bow),
            (Column("cost_ms", units.MS.label, 2, group=_COST), [None, *cost_ms]),
            (Column("cost_pct", units.PCT.label, 0, group=_COST), [None, *cost_pct]),
        ],
        row_keys=[case.name for case in cases],
        note=sentences(_RANKING_NOTE, _EQUALS.filled(count=equals) if equals > 1 else None),
        lead_columns=2,
    )


def weakest_point(found: Capability) -> tuple[LoadingResult, int] | None:
    """The held point with the lowest limit. Of equal ones, that of the worse failure is taken."""
    candidates = []
    for k, loading in enumerate(found.loadings):
        ranked = [case for mode in loading.modes.values() for case in (mode.base, *mode.failures)]
        points = loading.index[ranked].ravel()
        points = points[loading.limits.status[points] != LOST]
        if len(points):
            point = int(points[loading.limits.wind_ms[points].round(2).argmin()])
            candidates.append((round(float(loading.limits.wind_ms[point]), 2), k, point))
    if not candidates:
        return None
    _, k, point = min(candidates)
    return found.loadings[k], point


def _add_weakest_point(chapter: Chapter, found: Capability) -> None:
    if not (weakest := weakest_point(found)):
        return
    loading, point = weakest
    where, project = loading.where, found.project
    state = found.propulsion.states[where.case[point]]
    chapter.section(_POINT)
    chapter.paragraph(
        _POINT_LEAD.filled(
            wind=printed(limit((loading.limits.wind_ms[point], loading.limits.status[point]))),
            loading=loading.name,
            case=case_phrase(state.case),
            heading=degrees(where.heading_deg[point]),
            current=float(where.current_knots[point]),
            figure=chapter.next_number(Figure),
            table=chapter.next_number(Table),
        )
    )
    note = sentences(_POINT_NOTE, None if state.running.all() else _CROSSED)
    chapter.figure("weakest_point", _POINT_FIGURE, forces_plan(loading, point), note)
    by_unit = unit_quantities(loading, np.array([point]))
    columns: list[Filled] = [(Column("thruster", words.THRUSTER), unit_titles(project))]
    for same in zip(*by_unit, strict=True):
        columns.append((same[0].column(), [one.cells()[0] for one in same]))
    add_table(
        chapter,
        "weakest_point",
        _POINT_TABLE,
        columns,
        row_keys=[unit.thruster for unit in project.thrusters],
        note=_POINT_SYMBOLS,
    )
