"""The conclusion, stated from the figures."""

import math
from collections.abc import Sequence

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability, LoadingResult
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LOST
from dpcap_xl._input.case_names import case_title
from dpcap_xl._input.declaration import frame
from dpcap_xl._output.content.blocks import Chapter
from dpcap_xl._output.content.values import Words, printed
from dpcap_xl._output.report.caveats import caveats
from dpcap_xl._output.report.findings import unmet_clauses
from dpcap_xl._output.report.introduction import ESTIMATE
from dpcap_xl._output.report.limit_plots import limits_remarks
from dpcap_xl._output.report.naming import (
    level_name,
    listed,
    loading_title,
    sea_area_name,
    sentences,
    small,
)
from dpcap_xl._output.report.pictures import plot_of
from dpcap_xl._output.results import Results
from dpcap_xl._text.language import Text, joined
from dpcap_xl._text.notices import Notice

_LEAD = Text(
    "The capability of the vessel “{vessel}” was calculated at {level}. Sea area: {area}. The "
    "lowest limiting wind speeds over all headings are as follows.",
    "Для судна «{vessel}» рассчитаны диаграммы удержания ({level}). Район: {area}. Ниже приведены "
    "значения предельной скорости ветра, минимальные по всем курсовым углам.",
)
_AT_CURRENT = Text("{wind} m/s in a current of {current} kn", "{wind} м/с при течении {current} уз")
_NO_CURRENT = Text("{wind} m/s with no current", "{wind} м/с без течения")
_IN_CURRENT = Text("In a current of {current} kn", "При течении {current} уз")
_IN_STILL_WATER = Text("With no current", "При отсутствии течения")
_LIMITS = Text("The limit is {limits}.", "Предельная скорость ветра составляет {limits}.")
_OVERALL = Text(
    "Thus, {state}, the vessel is held at every calculated heading in winds of up to {wind} m/s "
    "{current}.",
    "Таким образом, {state} судно удерживается на всех расчетных курсовых углах при скорости "
    "ветра до {wind} м/с {current}.",
)
_ANY_STATE = Text(
    "intact or after any single failure", "в исправном состоянии и при любом единичном отказе"
)
_INTACT_STATE = Text("with no failure", "в исправном состоянии")
_CURRENTS = Text(
    "with the calculated currents of up to {current} kn",
    "и рассмотренных скоростях течения до {current} уз",
)
_ONE_CURRENT = Text("with a current of {current} kn", "и скорости течения {current} уз")
_CALM_WATER = Text("with no current", "и отсутствии течения")
_AT_LEAST = Text("at least {wind}", "не менее {wind}")
_INTENT_EXCEEDED = Text(
    "Some single failures are worse than the design intent (WCFDI); chapter 8 names them.",
    "Некоторые единичные отказы тяжелее наихудшего проектного (WCFDI); они перечислены в разделе "
    "8.",
)
_WARNINGS = Text(
    "These figures should be read with the warnings in chapter 8 ({count} in all).",
    "При использовании результатов следует учесть предупреждения, приведенные в разделе 8 (всего "
    "{count}).",
)
_UNMET = Text(
    "The input does not meet the guideline's requirements in full ({clauses}); see table 8.1.",
    "Исходные данные не в полной мере отвечают требованиям Руководства ({clauses}); см. таблицу "
    "8.1.",
)
_CLAUSE = Text("{clause}", "п. {clause}")
_DEPARTURES = Text(
    "Section 7.2 lists the departures from the method of level 1.",
    "Отличия от методики ДУ1 перечислены в подразделе 7.2.",
)


def _remarks(results: Results, notices: Sequence[Notice]) -> Words:
    """Where the warnings, the unmet requirements and the departures are listed."""
    warnings = sum(item.severity == "warning" for item in notices)
    unmet = [_CLAUSE.filled(clause=clause) for clause in unmet_clauses(results.checked)]
    return sentences(
        _WARNINGS.filled(count=warnings) if warnings else None,
        _UNMET.filled(clauses=unmet) if unmet else None,
        _DEPARTURES if results.checked.departures else None,
    )


def conclusion_chapter(
    results: Results, notices: Sequence[Notice], of_studies: Sequence[Words]
) -> Chapter:
    project, chapter = results.capability.project, Chapter("", frame.CONCLUSION, frame.CONCLUSION)
    vessel = project.vessel
    chapter.paragraph(
        _LEAD.filled(
            vessel=vessel.name, level=level_name(vessel.level), area=sea_area_name(project)
        )
    )
    for loading in results.capability.loadings:
        chapter.paragraph(joined("", loading_title(loading.name), ":"))
        subjects = dict.fromkeys((line.case, line.mode) for line in loading.headlines())
        intents = [(k, None) for k, case in enumerate(project.cases) if case.kind == "wcfdi"]
        for case, mode in (*subjects, *intents):
            chapter.paragraph(_case_sentences(loading, case, mode), "item")
    if overall := _overall(results.capability):
        chapter.paragraph(overall)
    for sentence in of_studies:
        chapter.paragraph(sentence)
    if any(item.code == "wcfdi_exceeded" for item in notices):
        chapter.paragraph(_INTENT_EXCEEDED, "warning")
    for caveat in caveats(results):
        chapter.paragraph(caveat, "warning")
    chapter.paragraph(sentences(_remarks(results, notices), ESTIMATE))
    return chapter


def _case_sentences(loading: LoadingResult, case: int | None, mode: str | None) -> Words:
    held, notes = [], []
    for k, knots in enumerate(loading.loads.conditions.current_knots):
        plot = plot_of(loading, case, mode).at_current(k)
        lowest = plot.lowest()
        if remarks := limits_remarks(plot):
            opening = (_IN_CURRENT if knots else _IN_STILL_WATER).filled(current=knots)
            notes.append(joined(" ", opening, small(remarks)))
        if lowest.status != LOST:
            wind = printed(lowest.wind_ms, 1, "down")
            wind = _AT_LEAST.filled(wind=wind) if lowest.status == CAPPED else wind
            held.append((_AT_CURRENT if knots else _NO_CURRENT).filled(wind=wind, current=knots))
    title = joined("", case_title(loading, case, mode), ".")
    return sentences(title, _LIMITS.filled(limits=listed(held)) if held else None, *notes)


def _overall(found: Capability) -> Text | None:
    """What holds in every loading condition and mode, intact and after any single failure."""
    plots = [
        plot
        for loading in found.loadings
        for mode in loading.modes.values()
        for plot in (loading.plot(mode.base), *map(loading.plot, mode.failures))
    ]
    currents = found.project.conditions.current_knots
    wind_ms, highest_knots = math.inf, None
    for k in np.argsort(currents):
        # A gap at one current leaves no range of wind that holds from calm upwards.
        if any((p.status[k] == LOST).any() or np.isfinite(p.gaps_ms[k]).any() for p in plots):
            break
        wind_ms = min(wind_ms, *(float(plot.wind_ms[k].min()) for plot in plots))
        highest_knots = currents[k]
    if highest_knots is None:
        return None
    pattern = _ONE_CURRENT if highest_knots == min(currents) else _CURRENTS
    return _OVERALL.filled(
        state=_ANY_STATE if found.loadings[0].failures else _INTACT_STATE,
        wind=printed(wind_ms, 1, "down"),
        current=(pattern if highest_knots else _CALM_WATER).filled(current=highest_knots),
    )
