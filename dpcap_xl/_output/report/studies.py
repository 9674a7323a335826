"""The chapter of studies beyond the guideline."""

import math
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby
from typing import Any

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability, Figure, Plot
from dpcap_xl._engine.studies.current import CurrentEnvelope
from dpcap_xl._engine.studies.margin import Margin
from dpcap_xl._input.declaration import SHEETS, frame, units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.polar import cap_ring, lost_note, polar, ring
from dpcap_xl._output.report.words import case_title
from dpcap_xl._output.report.workability import add_record, add_rose
from dpcap_xl._output.results import Results
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chart import axis_to, curve
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.flow import NUMBERS_PT, Column, Flow, Styled
from dpcap_xl._text.language import Text, fixed, joined

_TITLE = Text("Studies beyond the guideline", "Исследования вне Руководства")
_BEYOND = Text(
    "The guideline does not ask for these studies. They use its loads and thrust, for the intact "
    "vessel and its worst case failure.",
    "Руководство не требует этих исследований. В них те же нагрузки и тяга, для исправного судна "
    "и наихудшего единичного отказа.",
)
_WEATHER = Text(
    "Wind {wind} m/s, current {current} kn, hs {hs} m, Tz {tz} s.",
    "Ветер {wind} м/с, течение {current} уз, hs {hs} м, Tz {tz} с.",
)
_UTILISATION = Text("Thrust utilisation, %", "Загрузка движителей, %")
_UTILISATION_NOTE = Text(
    "Utilisation is the load over the most that the thrusters and buses can give against it. Over "
    "100 % position is not held, and no power is given; ∞: the load cannot be resisted at all.",
    "Загрузка — отношение нагрузки к наибольшей, которую могут уравновесить движители и шины. "
    "Выше 100 % судно не удерживается, и мощность не приводится; ∞ — нагрузку нечем уравновесить.",
)
_WITHIN = Text(
    "{case}, headings within {margin} %: {headings}.",
    "{case}, углы с загрузкой до {margin} %: {headings}.",
)
_MARGIN = Text("allowed", "допустимо")
_OFF_SCALE = Text("Curves are cut at {top} %.", "Кривые обрезаны на {top} %.")
_POWER = Text("Thruster power, kW", "Мощность движителей, кВт")
_TOTAL = Text("all thrusters", "все движители")
_HIGHEST_CURRENT = words.with_unit(Text("Limiting current", "Предельное течение"), units.KNOT)
_WIND = Text("Wind {wind} m/s", "Ветер {wind} м/с")
_CURRENT_MARKS = Text(
    "≥: still held where the search stops. Lost: not held even with no current.",
    "≥: судно еще удерживается там, где остановлен поиск. Срыв: не удерживается даже без течения.",
)
_MOST_SHOWN_PCT = 200.0


def add_studies(document: Document, results: Results) -> Flow:
    studied, found = results.studied, results.capability
    flow = Flow(document, frame.STUDIES)
    flow.heading(_TITLE, 0, "8")
    flow.lead(_BEYOND, styles.PROSE)
    numbers = (f"8.{k}" for k in range(1, 5))
    loadings = {loading.name: loading for loading in found.loadings}
    if studied.margins:
        flow.heading(SHEETS["DesignWeather"].label, 1, next(numbers))
        for (_, name), run in groupby(studied.margins, lambda one: (one.weather, one.loading)):
            margins = list(run)
            _margins(
                flow, found, margins, [case_title(loadings[name], one.case) for one in margins]
            )
    if studied.envelopes:
        flow.heading(SHEETS["CurrentEnvelope"].label, 1, next(numbers))
        for (_, name), same in groupby(studied.envelopes, lambda one: (one.wind_ms, one.loading)):
            envelopes = list(same)
            _envelopes(
                flow, found, envelopes, [case_title(loadings[name], one.case) for one in envelopes]
            )
    if studied.roses:
        flow.heading(
            Text("Workability from the wind rose", "Доля рабочего времени по розе ветров"),
            1,
            next(numbers),
        )
        add_rose(flow, found, studied)
    if studied.records:
        flow.heading(
            Text("Workability from the weather record", "Доля рабочего времени по ряду наблюдений"),
            1,
            next(numbers),
        )
        add_record(flow, found, studied)
    return flow


def _utilisation_cell(value: float, margin_pct: float) -> Styled:
    style = styles.decimals(1)._replace(tolerance=0.01 + min(value, 1e4) * 1e-4)
    if value > 100:
        style = style._replace(colour=styles.RED, fill=styles.PALE_RED)
    elif value > margin_pct:
        style = style._replace(fill=styles.PALE_YELLOW)
    return Styled(value if math.isfinite(value) else "∞", style)


def _margins(
    flow: Flow, found: Capability, margins: Sequence[Margin], titles: Sequence[Text]
) -> None:
    first, project = margins[0], found.project
    weather, headings_deg = first.weather, project.conditions.headings_deg
    subject = joined(", ", words.short(weather.weather, 22), words.short(first.loading, 22))
    flow.heading(joined(": ", weather.weather, first.loading))
    flow.lead(
        _WEATHER.filled(
            wind=weather.wind_ms,
            current=weather.current_knots,
            hs=fixed(first.hs_m),
            tz=fixed(first.tz_s),
        ),
        styles.PROSE,
    )
    highest_pct = max(one.utilisation_pct.max() for one in margins)
    top_pct = min(max(highest_pct, 100.0), _MOST_SHOWN_PCT)
    series = [
        curve(k, title, np.minimum(one.utilisation_pct, top_pct).tolist())
        for k, (title, one) in enumerate(zip(titles, margins, strict=True))
    ]
    series += [
        ring(_MARGIN, weather.margin_pct, len(headings_deg)),
        ring(Text("100 %", "100 %"), 100, len(headings_deg), styles.RED),
    ]
    notes = [
        _WITHIN.filled(
            case=title,
            margin=weather.margin_pct,
            headings=words.heading_ranges(headings_deg, one.is_within),
        )
        for title, one in zip(titles, margins, strict=True)
    ]
    notes += [_OFF_SCALE.filled(top=top_pct)] * bool(highest_pct > top_pct)
    flow.charts(
        [
            replace(
                polar(
                    [_UTILISATION, subject], headings_deg, series, axis_to(top_pct), width_px=400
                ),
                tolerance=0.03,
            )
        ],
        [joined(" ", *notes)],
    )

    names: list[Any] = [*(joined(" ", words.BUS, bus.bus) for bus in project.buses), _TOTAL]
    powers_kw = [np.column_stack([one.bus_kw, one.power_kw]) for one in margins]
    axis = axis_to(max(np.nanmax(power_kw, initial=0.0) for power_kw in powers_kw))
    tolerance = max(project.installed_kw * 2e-5, 0.05)
    charts = [
        polar(
            [title, _POWER, subject],
            headings_deg,
            [curve(k, name, power_kw[:, k].tolist()) for k, name in enumerate(names)],
            axis,
        )
        for title, power_kw in zip(titles, powers_kw, strict=True)
    ]
    flow.charts([replace(chart, tolerance=tolerance) for chart in charts])
    flow.heading(joined(": ", weather.weather, first.loading))
    power_style = styles.decimals(0)._replace(tolerance=tolerance)
    columns, rows = [], [[heading] for heading in headings_deg.tolist()]
    for title, one, power_kw in zip(titles, margins, powers_kw, strict=True):
        columns += [
            Column(Text("Utilisation, %", "Загрузка, %"), 4, group=title),
            *(Column(words.with_unit(name, units.KW), 4, power_style, title) for name in names),
        ]
        for row, value, drawn_kw in zip(
            rows, one.utilisation_pct.tolist(), power_kw.tolist(), strict=True
        ):
            row += [_utilisation_cell(value, weather.margin_pct), *drawn_kw]
    flow.wide_table([words.HEADING_COLUMN], columns, rows, _UTILISATION_NOTE, NUMBERS_PT)


def _envelopes(
    flow: Flow, found: Capability, envelopes: Sequence[CurrentEnvelope], titles: Sequence[Text]
) -> None:
    headings_deg, first = found.project.conditions.headings_deg, envelopes[0]
    subject = joined(", ", _WIND.filled(wind=first.wind_ms), first.loading)
    plot = Plot.without_gaps(
        headings_deg,
        np.array([one.current_knots for one in envelopes]),
        np.array([one.status for one in envelopes]),
    )
    series = [
        curve(k, title, plot.wind_ms[k].tolist()) for k, title in enumerate(titles)
    ] + cap_ring([plot])
    flow.heading(subject)
    flow.charts(
        [
            polar(
                [_HIGHEST_CURRENT, subject],
                headings_deg,
                series,
                axis_to(plot.wind_ms.max()),
                width_px=400,
            )
        ],
        [lost_note(plot, titles)],
    )
    flow.heading(joined(". ", _HIGHEST_CURRENT, subject))
    language = flow.document.language
    rows = [
        [
            title,
            *(
                words.limit_cell(Figure(*pair), language, 2)
                for pair in zip(one.current_knots, one.status, strict=True)
            ),
        ]
        for title, one in zip(titles, envelopes, strict=True)
    ]
    columns = [Column(joined("", round(heading, 1), "°"), 3) for heading in headings_deg.tolist()]
    flow.wide_table([Column(words.CASE, 9, styles.NAME)], columns, rows, _CURRENT_MARKS)
