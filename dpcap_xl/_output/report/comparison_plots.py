"""The candidates' plots over one another, and their differences by heading."""

from typing import Any

import numpy as np

from dpcap_xl._engine.calculation.capability import Plot
from dpcap_xl._engine.calculation.wind_limits import CAPPED
from dpcap_xl._engine.comparing.ranking import Comparison
from dpcap_xl._input.declaration import units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.polar import HALF_PX, LARGE_PX, cap_ring, lost_note, polar
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chart import Axis, Chart, axis_to, curve
from dpcap_xl._output.sheets.flow import NUMBERS_PT, WIDTH_PX, Column, Flow, Styled
from dpcap_xl._text.language import Text, joined

DIFFERENCES = Text("Difference", "Разница")
_PAGE_PX = 680  # with many curves, a chart takes a page
_DIFFERENCE = Text("Difference from “{name}”", "Разница с «{name}»")
_DIFFERENCE_NOTE = Text(
    "In m/s. ≥ or ≤: one of the two is capped. ?: both are, so the difference is unknown and is "
    "not drawn.",
    "В м/с. ≥ или ≤: один из двух пределов ограничен концом поиска. ?: ограничены оба, разница "
    "неизвестна и не показана на графике.",
)


def ways(comparison: Comparison) -> dict[bool, Text]:
    """Intact, and after the worst failure if any candidate has one."""
    has_failures = any(one.plot(True) for one in comparison.candidates)
    return {False: words.INTACT} | ({True: words.WORST} if has_failures else {})


def _plots(
    comparison: Comparison, labels: dict[str, str], after_failure: bool
) -> list[tuple[int, str, Plot]]:
    """With each candidate's place as given, which fixes its colour."""
    return [
        (k, labels[one.name], plot)
        for k, one in enumerate(comparison.candidates)
        if (plot := one.plot(after_failure))
    ]


def subjects_of(comparison: Comparison) -> list[tuple[bool, Text, int, Text]]:
    currents = comparison.candidates[0].capability.project.conditions.current_knots
    return [
        (after_failure, case, k, words.KNOTS.filled(value=current_knots))
        for k, current_knots in enumerate(currents)
        for after_failure, case in ways(comparison).items()
    ]


def add_overlays(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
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
    for after_failure, case, k, current in subjects_of(comparison):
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


def add_differences(flow: Flow, comparison: Comparison, labels: dict[str, str]) -> None:
    title = _DIFFERENCE.filled(name=comparison.candidates[0].name)
    flow.heading(title, 0)
    for after_failure, case, k, current in subjects_of(comparison):
        (first, _, base), *others = _plots(comparison, labels, after_failure)
        if first or not others:
            continue
        headings_deg = base.headings_deg.tolist()
        changes = [plot.above(base)[k].tolist() for *_, plot in others]
        series = [
            curve(n, words.short(label), [*values, values[0]], [*headings_deg, 360.0])
            for (n, label, _), values in zip(others, changes, strict=True)
        ]
        axes = Axis(title=words.with_unit(DIFFERENCES, units.MS)), Axis(0, 360, 30, words.HEADING)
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
