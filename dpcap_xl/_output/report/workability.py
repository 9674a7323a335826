"""Workability at a site, from a wind rose and from a weather record."""

from dataclasses import astuple, replace
from itertools import groupby

from dpcap_xl._engine.calculation.capability import Capability
from dpcap_xl._engine.studies.record import RecordWorkability
from dpcap_xl._engine.studies.study import Studied
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._output.report import words
from dpcap_xl._output.report.polar import polar, subtitle
from dpcap_xl._output.report.words import case_title
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chart import Axis, Chart, curve
from dpcap_xl._output.sheets.flow import NUMBERS_PT, WIDTH_PX, Column, Flow
from dpcap_xl._text.language import Text, fixed, joined

_HELD = Text("Time held, %", "Время удержания, %")
_BY_HEADING = Text("By true heading, north up", "По истинному курсу, север вверху")
_ABOVE_CAP = Text(
    "Wind above the search's end, or in an open class, counts as not held: {pct} % of the time.",
    "Ветер выше конца поиска или в открытой градации считается нерабочим: {pct} % времени.",
)
_SPAN = Text(
    "From {start} to {end}, every {step} h. Bad rows: {bad}. Steps with no good row: {unknown} of "
    "{steps}; they are not workable, and break a window. {heading}",
    "С {start} по {end}, шаг {step} ч. Ошибочных строк: {bad}. Шагов без пригодной строки: "
    "{unknown} из {steps}; они нерабочие и прерывают окно погоды. {heading}",
)
_FREE = Text(
    "The vessel takes any heading that holds.",
    "Судно принимает любой курс, на котором удерживается.",
)
_FIXED = Text(
    "The vessel keeps a true heading of {heading}°.", "Судно держит истинный курс {heading}°."
)
_RECORD_NOTE = Text(
    "By month, windows and stoppages are cut at the month's ends. σ: standard deviation. A chance "
    "is that of a window of that length from a moment taken at random. Weather beyond the data, "
    "which counts as a stoppage: {pct} % of the time. Current: {current}.",
    "По месяцам окна и простои обрезаны границами месяца. σ — среднеквадратическое отклонение. "
    "Вероятность относится к окну заданной длительности, начиная со случайного момента. Погода за "
    "пределами данных, отнесенная к простою: {pct} % времени. Течение: {current}.",
)
_RECORDED = Text("as recorded", "по ряду")
_MONTHS = [
    Text(*pair)
    for pair in zip(
        "All Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(),
        "Все янв. февр. март апр. май июнь июль авг. сент. окт. нояб. дек.".split(),
        strict=True,
    )
]
_PERCENT = styles.decimals(1)._replace(tolerance=0.02)
_FULL_SCALE = Axis(0, 100, 20)


def _source(flow: Flow, studied: Studied) -> None:
    if studied.site.reference:
        flow.lead(
            joined(": ", SHEETS["Site"]["reference"].label, studied.site.reference), styles.PROSE
        )


def add_rose(flow: Flow, found: Capability, studied: Studied) -> None:
    _source(flow, studied)
    headings_deg = found.project.conditions.headings_deg
    for loading in found.loadings:
        roses = [one for one in studied.roses if one.loading == loading.name]
        titles = {one.case: case_title(loading, one.case) for one in roses}
        best = Text("Best fixed heading", "Лучший постоянный курс")
        columns = [
            Column(words.CASE, 14, styles.NAME),
            Column(words.CURRENT, 5, styles.GIVEN),
            Column("°", 4, styles.GIVEN, best),
        ]
        columns += [
            Column("%", 5, _PERCENT, best),
            Column(Text("Heading free, %", "Свободный курс, %"), 8, _PERCENT),
        ]
        flow.heading(joined(": ", _HELD, loading.name))
        rows = (
            [titles[one.case], one.current_knots, one.best_heading_deg, one.best_pct, one.free_pct]
            for one in roses
        )
        flow.table(columns, rows, _ABOVE_CAP.filled(pct=fixed(roses[0].above_cap_pct, 2)))
        charts = []
        for case, run in groupby(roses, lambda one: one.case):
            series = [
                curve(k, words.KNOTS.filled(value=one.current_knots), one.pct.tolist())
                for k, one in enumerate(run)
            ]
            charts.append(
                polar(
                    [titles[case], *subtitle(loading.name, _HELD), _BY_HEADING],
                    headings_deg,
                    series,
                    _FULL_SCALE,
                )
            )
        flow.gap()
        flow.charts(charts)
        flow.heading(joined(": ", _HELD, loading.name))
        columns = [
            Column(words.KNOTS.filled(value=one.current_knots), 3, _PERCENT, titles[one.case])
            for one in roses
        ]
        by_heading = [
            [heading, *(float(one.pct[k]) for one in roses)]
            for k, heading in enumerate(headings_deg.tolist())
        ]
        flow.wide_table(
            [replace(words.HEADING_COLUMN, title=Text("Heading, °", "Курс, °"), span=4)],
            columns,
            by_heading,
            row_pt=NUMBERS_PT,
        )


def add_record(flow: Flow, found: Capability, studied: Studied) -> None:
    _source(flow, studied)
    line, site = studied.timeline, studied.site
    assert line
    start, end = (str(moment)[:16].replace("T", " ") for moment in line.times()[[0, -1]])
    heading = (
        _FREE if site.vessel_heading_deg is None else _FIXED.filled(heading=site.vessel_heading_deg)
    )
    flow.lead(
        _SPAN.filled(
            start=start,
            end=end,
            step=line.step_h,
            bad=line.bad_rows,
            unknown=line.unknown_steps,
            steps=line.steps,
            heading=heading,
        ),
        styles.PROSE,
    )
    for loading in found.loadings:
        records = [
            (case_title(loading, one.case), one)
            for one in studied.records
            if one.loading == loading.name
        ]
        series = []
        for k, (title, one) in enumerate(records):
            shares = {period.month: period.workable_pct for period in one.periods}
            months = [float(month) for month in range(1, 13)]
            line_series = curve(
                k,
                words.short(title),
                [shares.get(int(month), float("nan")) for month in months],
                months,
            )
            series.append(replace(line_series, marker="circle"))
        axes = Axis(0, 100, 20, _HELD), Axis(1, 12, 1, Text("Month", "Месяц"))
        flow.charts(
            [
                Chart(
                    "lines",
                    joined(": ", _HELD, words.short(loading.name)),
                    series,
                    WIDTH_PX,
                    250,
                    *axes,
                )
            ]
        )
        for title, one in records:
            flow.heading(joined(". ", loading.name, title))
            _months(flow, one, site.window_h)


def _months(flow: Flow, record: RecordWorkability, lengths_h: tuple[float, ...]) -> None:
    time = Text("Time, %", "Время, %")
    columns = [
        Column(Text("work", "раб."), 2, _PERCENT, time),
        Column(Text("gaps", "проп."), 2, _PERCENT, time),
    ]
    titles = ("n", Text("mean", "ср."), "σ", Text("max", "макс."))
    for group in (Text("Windows, h", "Окна погоды, ч"), Text("Stoppages, h", "Простои, ч")):
        columns += [Column(title, 2, styles.decimals(0), group) for title in titles]
    chance = Text("Chance of a window, %", "Вероятность окна, %")
    columns += [
        Column(Text("{h} h", "{h} ч").filled(h=length_h), 3, _PERCENT, chance)
        for length_h in lengths_h
    ]
    rows = [
        [
            _MONTHS[p.month],
            p.workable_pct,
            p.unknown_pct,
            *map(float, (*astuple(p.windows), *astuple(p.stoppages))),
            *p.chance_pct,
        ]
        for p in record.periods
    ]
    current = (
        _RECORDED
        if record.current_knots is None
        else words.KNOTS.filled(value=record.current_knots)
    )
    flow.wide_table(
        [Column(Text("Month", "Месяц"), 4)],
        columns,
        rows,
        _RECORD_NOTE.filled(pct=fixed(record.beyond_data_pct, 2), current=current),
    )
