"""The end of chapter 5: the balance of forces at the weakest point."""

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability, LoadingResult
from dpcap_xl._engine.calculation.wind_limits import LOST
from dpcap_xl._input.case_names import case_phrase
from dpcap_xl._output.content.blocks import Chapter, Column, Figure, Table
from dpcap_xl._output.content.values import printed
from dpcap_xl._output.report import words
from dpcap_xl._output.report.naming import degrees, sentences, unit_titles
from dpcap_xl._output.report.plan import forces_plan
from dpcap_xl._output.report.points import unit_quantities
from dpcap_xl._output.report.tables import Filled, add_table, limit
from dpcap_xl._text.language import Text, joined

_TITLE = Text("The weakest point", "Баланс сил в наихудшей точке")
_NO_BALANCE = Text(
    "Where the vessel is not held at all, the forces have no balance to show, so those points are "
    "left aside here.",
    "В точках, где судно не удерживается, баланс сил невозможен, поэтому здесь они не "
    "рассматриваются.",
)
_OF_TABLES = Text(
    "The lowest limit in section 5.1 at which the vessel is held all round is {wind} m/s.",
    "Наименьшая из приведенных в подразделе 5.1 скоростей ветра, при которых судно удерживается по "
    "всем курсовым углам, равна {wind} м/с.",
)
_OF_POINTS = Text(
    "Of the points at which the vessel is held, the weakest has a limit of {wind} m/s.",
    "Среди точек, в которых судно удерживается, наименьшая предельная скорость ветра равна {wind} "
    "м/с.",
)
_WHERE = Text(
    "It occurs in loading condition “{loading}” ({case}), at heading {heading} and a current of "
    "{current} kn. Figure {figure} and table {table} show the forces there.",
    "Она получена для случая нагрузки «{loading}» ({case}) при курсовом угле {heading} и течении "
    "{current} уз. Силы в этой точке показаны на рисунке {figure} и в таблице {table}.",
)
_FIGURE = Text("The load and the thrusters' forces", "Нагрузка и силы движителей")
_FIGURE_NOTE = Text(
    "Red is the whole load, taken to midships; green is each thruster's force, to the same scale.",
    "Красным показана суммарная нагрузка, приведенная к миделю, зеленым — силы движителей в том же "
    "масштабе.",
)
_CROSSED = Text(
    "A thruster that is not running is crossed out.", "Неработающие движители перечеркнуты."
)
_TABLE = Text("The thrusters at the weakest point", "Работа движителей в наихудшей точке")
_SYMBOLS = Text("The symbols are those of annex A.", "Обозначения приведены в приложении А.")

Point = tuple[LoadingResult, int]


def _lowest(points: list[Point]) -> Point:
    """Of points whose limits print alike, the first is taken."""
    return min(points, key=lambda one: round(float(one[0].limits.wind_ms[one[1]]), 2))


def add_weakest_point(chapter: Chapter, found: Capability) -> None:
    """A curve that is lost somewhere falls to zero, so its lowest point would tell nothing."""
    lead = _OF_TABLES
    points = [
        (loading, line.point)
        for loading in found.loadings
        for line in loading.headlines()
        if line.lowest.status != LOST
    ]
    if not points:
        lead = _OF_POINTS
        points = [
            (loading, point)
            for loading in found.loadings
            for point in loading.index[loading.main_cases].ravel().tolist()
            if loading.limits.status[point] != LOST
        ]
    if points:
        chapter.section(_TITLE)
        if any(line.lowest.status == LOST for one in found.loadings for line in one.headlines()):
            lead = joined(" ", _NO_BALANCE, lead)
        _add_point(chapter, lead, *_lowest(points))


def _add_point(chapter: Chapter, lead: Text, loading: LoadingResult, point: int) -> None:
    where, project = loading.where, loading.propulsion.project
    state = loading.propulsion.states[where.case[point]]
    wind = limit((loading.limits.wind_ms[point], loading.limits.status[point]))
    place = _WHERE.filled(
        loading=loading.name,
        case=case_phrase(state.case),
        heading=degrees(where.heading_deg[point]),
        current=float(where.current_knots[point]),
        figure=chapter.next_number(Figure),
        table=chapter.next_number(Table),
    )
    chapter.paragraph(sentences(lead.filled(wind=printed(wind)), place))
    note = sentences(_FIGURE_NOTE, None if state.running.all() else _CROSSED)
    chapter.figure("weakest_point", _FIGURE, forces_plan(loading, point), note)
    columns: list[Filled] = [(Column("thruster", words.THRUSTER), unit_titles(project))]
    for same in zip(*unit_quantities(loading, np.array([point])), strict=True):
        columns.append((same[0].column(), [one.cells()[0] for one in same]))
    names = [unit.thruster for unit in project.thrusters]
    add_table(chapter, "weakest_point", _TABLE, columns, row_keys=names, note=_SYMBOLS)
