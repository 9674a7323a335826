"""Chapter 2: the capability plots of the printed cases, each with its table."""

from dataclasses import replace

from dpcap_xl._engine.calculation.capability import Capability, LoadingResult
from dpcap_xl._engine.calculation.plot import Plot
from dpcap_xl._engine.calculation.states import pool_names
from dpcap_xl._input.case_names import capital, case_title
from dpcap_xl._input.declaration import SHEETS, frame, units
from dpcap_xl._output.content.blocks import Chapter, Column
from dpcap_xl._output.content.values import Value, Words
from dpcap_xl._output.report import words
from dpcap_xl._output.report.limit_plots import by_current, limit_plot
from dpcap_xl._output.report.naming import (
    bus_title,
    level_name,
    loading_title,
    plot_title,
    unit_titles,
)
from dpcap_xl._output.report.pictures import capability_figure, case_key
from dpcap_xl._output.report.tables import Filled, add_heading_table, add_table, key_of, limits
from dpcap_xl._output.results import Results
from dpcap_xl._text.language import Text, joined

_TITLE = Text("Capability plots", "Диаграммы удержания")
_READING = Text(
    "Each plot shows the highest wind speed in which the vessel keeps position and heading. The "
    "angle is the heading α from which the wind comes, clockwise from the bow; the bow is up and "
    "starboard is to the right. There is a curve for each current speed. Limits are printed "
    "rounded down. Table {number} gives the weather conditions.",
    "Диаграмма показывает наибольшую скорость ветра, при которой судно удерживает позицию и курс. "
    "Курсовой угол α указывает, откуда дует ветер, и отсчитывается от носа по часовой стрелке; "
    "нос судна направлен вверх, правый борт находится справа. Каждой скорости течения "
    "соответствует своя кривая. Предельные скорости ветра округлены в меньшую сторону. Погодные "
    "условия приведены в таблице {number}.",
)
_WEATHER = Text("Weather conditions", "Погодные условия")
_SEARCH_END = words.with_unit(
    Text("Wind speed at which the search ends", "Скорость ветра на границе расчета"), units.MS
)
_DIRECTIONS = Text("Directions of wind, waves and current", "Направления ветра, волнения и течения")
_SAME_DIRECTION = Text("the same", "совпадают")
_LIMITS = Text(
    "Limiting wind speed in m/s, as in figure {number}",
    "Предельная скорость ветра, м/с (к рисунку {number})",
)
_SET_BY_NOTE = Text(
    "“No.” is the failure that sets the limit, as numbered in the ranking of failures in "
    "chapter 5.",
    "В графе «№» указан отказ, определяющий предел, по таблице ранжирования отказов в разделе 5.",
)
_USAGE = Text("Thruster loading, %", "Нагрузка на пропульсивный комплекс, %")
_USAGE_COLUMNS = (
    ("available_pct", Text("available", "доступно")),
    ("highest_pct", Text("highest use", "наибольшая нагрузка")),
    ("at_limit_pct", Text("points at the limit", "точек на пределе")),
)
_USAGE_NOTE = Text(
    "Thrust and power are shares of those of the intact vessel. “Points at the limit” is the share "
    "of the plot's points at which the equipment works at its maximum.",
    "Тяга и мощность даны в долях их значений для исправного судна. В графе «точек на пределе» "
    "указана доля точек диаграммы, в которых механизм работает с максимальной тягой, а секция — с "
    "максимальной нагрузкой.",
)
_BESIDE = Text("{own} beside {other}", "Сравнение {own} и {other}")
_LEVEL_1_LEAD = Text(
    "Level 1 takes the North Sea and the guideline's own formulas for all loads and thrusts.",
    "Для ДУ1 приняты волнение Северного моря и формулы Руководства для всех нагрузок и тяги.",
)

FigureNumbers = dict[int, list[Words]]  # by case, the figures that show it


def plots_chapter(results: Results) -> tuple[Chapter, FigureNumbers]:
    chapter = Chapter("2", _TITLE, frame.PLOTS)
    chapter.paragraph(_READING.filled(number="2.1"))
    _add_weather(chapter, results.capability)
    numbers: FigureNumbers = {}
    for k, loading in enumerate(results.capability.loadings):
        chapter.section(loading_title(loading.name))
        _add_usage(chapter, loading)
        for case in loading.printed_cases:
            number = _add_plot(chapter, results, loading, case)
            numbers.setdefault(case, []).append(number)
            columns = _limit_columns(loading, loading.plot(case))
            _add_limits(chapter, loading, case_key(loading, case), number, columns)
        for mode in loading.modes.values():
            if mode.failures:
                _add_envelope(chapter, results, loading, mode.name)
        if plots := results.at_level_1.get(loading.name):
            _add_other_level(chapter, loading, "1", plots)
        if design := results.by_design:
            plots = {case: design.loadings[k].plot(case) for case in loading.main_cases}
            _add_other_level(chapter, loading, "2", plots)
    return chapter, numbers


def _add_weather(chapter: Chapter, found: Capability) -> None:
    conditions, sheet = found.project.conditions, SHEETS["Conditions"]
    ends_ms = dict.fromkeys(round(one.loads.wind_cap()[0], 3) for one in found.loadings)
    rows: dict[str, tuple[Words, Value]] = {
        "sea_area": (sheet["sea_area"].label, sheet["sea_area"].choice(conditions.sea_area)),
        "search_end_ms": (_SEARCH_END, joined("; ", *ends_ms)),
        "current_kn": (sheet["current_kn"].heading, joined("; ", *conditions.current_knots)),
    }
    settings = ["heading_step_deg", "dynamic_factor"]
    if conditions.wave_offset_deg or conditions.current_offset_deg:
        settings += ["wave_offset_deg", "current_offset_deg"]
    else:
        rows["directions"] = (_DIRECTIONS, _SAME_DIRECTION)
    rows |= {key: (sheet[key].heading, joined("", getattr(conditions, key))) for key in settings}
    labels, values = zip(*rows.values(), strict=True)
    add_table(
        chapter,
        "weather",
        _WEATHER,
        [(Column("parameter", frame.PARAMETER), labels), (Column("value", frame.VALUE), values)],
        row_keys=list(rows),
    )


def _add_usage(chapter: Chapter, loading: LoadingResult) -> None:
    project = loading.propulsion.project
    names = [*unit_titles(project), *map(bus_title, pool_names(project))]
    columns: list[Filled] = [(Column("equipment", words.EQUIPMENT), names)]
    for case in loading.main_cases:
        by_column = loading.usage_pct(case).T.tolist()
        for (key, title), values in zip(_USAGE_COLUMNS, by_column, strict=True):
            column_key = key_of(case_key(loading, case), key)
            columns.append((Column(column_key, title, 0, group=case_title(loading, case)), values))
    row_keys = [key_of("thruster", unit.thruster) for unit in project.thrusters]
    row_keys += [key_of("bus", name) for name in pool_names(project)]
    key = key_of("usage", loading.name)
    add_table(chapter, key, _USAGE, columns, row_keys=row_keys, note=_USAGE_NOTE)


def _add_plot(
    chapter: Chapter,
    results: Results,
    loading: LoadingResult,
    case: int | None,
    mode: str | None = None,
) -> Words:
    figure = capability_figure(results, loading, case, mode)
    return chapter.figure(figure.key, figure.caption, figure.picture, figure.note)


def _limit_columns(loading: LoadingResult, plot: Plot) -> list[Filled]:
    return [
        (
            Column(key_of("wind_ms", knots), words.KNOTS.filled(value=knots), 1),
            limits(plot.wind_ms[k], plot.status[k]),
        )
        for k, knots in enumerate(loading.loads.conditions.current_knots)
    ]


def _add_limits(
    chapter: Chapter,
    loading: LoadingResult,
    case: str,
    figure_number: Words,
    columns: list[Filled],
    note: Words = "",
) -> None:
    add_heading_table(
        chapter,
        key_of("limits", loading.name, case),
        _LIMITS.filled(number=figure_number),
        loading.loads.conditions.headings_deg,
        columns,
        heading_title=words.ALPHA,
        note=note,
    )


def _add_envelope(
    chapter: Chapter, results: Results, loading: LoadingResult, mode: str | None
) -> None:
    number = _add_plot(chapter, results, loading, None, mode)
    plot, set_by = loading.envelope(mode)
    ranks = {case: float(rank) for rank, case in enumerate(loading.modes[mode].failures, 1)}
    columns: list[Filled] = []
    for k, knots in enumerate(loading.loads.conditions.current_knots):
        current = words.KNOTS.filled(value=knots)
        columns += [
            (
                Column(key_of("wind_ms", knots), units.MS.label, 1, group=current),
                limits(plot.wind_ms[k], plot.status[k]),
            ),
            (
                Column(key_of("failure_rank", knots), words.NUMBER, group=current),
                [ranks[case] for case in set_by[k].tolist()],
            ),
        ]
    _add_limits(chapter, loading, case_key(loading, None, mode), number, columns, _SET_BY_NOTE)


def _add_other_level(
    chapter: Chapter, loading: LoadingResult, level: str, plots: dict[int, Plot]
) -> None:
    """The main cases at a lower level and at the vessel's own, side by side and to one scale."""
    own = loading.propulsion.project
    sea_area = "north_sea" if level == "1" else own.conditions.sea_area
    other = replace(
        own,
        vessel=replace(own.vessel, level=level),
        conditions=replace(own.conditions, sea_area=sea_area),
    )
    chapter.subheading(
        capital(_BESIDE.filled(own=level_name(own.vessel.level), other=level_name(level)))
    )
    if level == "1":
        chapter.paragraph(_LEVEL_1_LEAD)
    for case, plot in plots.items():
        subject, sides = case_title(loading, case), ((other, plot), (own, loading.plot(case)))
        for project, shown in sides:
            picture, note = limit_plot(
                plot_title(project, loading.name, subject),
                by_current(shown, own.conditions.current_knots),
                highest=max(float(one.wind_ms.max()) for _, one in sides),
                is_half_width=True,
            )
            chapter.figure(
                key_of(
                    "beside", level, loading.name, case_key(loading, case), project.vessel.level
                ),
                joined(". ", capital(level_name(project.vessel.level)), subject),
                picture,
                note,
            )
