"""Polar charts: bow up, starboard to the right."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.calculation.capability import Capability, Plot
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LOST
from dpcap_xl._output.report import words
from dpcap_xl._output.sheets.chart import Axis, Chart, Series, axis_to, curve, heading_labels
from dpcap_xl._output.sheets.flow import WIDTH_PX, Flow
from dpcap_xl._output.sheets.styles import GREY
from dpcap_xl._text.language import Text, joined

HALF_PX, LARGE_PX = WIDTH_PX // 2, 440
_LETTER_PX = 9.5  # of a title, which is wrapped well short of the chart's width
_CAP = Text("≥ {value} (search stops)", "≥ {value} (конец поиска)")
_LOST_AT = Text("Lost ({current}): {headings}.", "Срыв ({current}): {headings}.")


def polar(
    title: Sequence[str | Text],
    headings_deg: Floats,
    series: Sequence[Series],
    axis: Axis,
    width_px: int = HALF_PX,
) -> Chart:
    """`title` is its lines. The legend gets room for its rows."""
    letters = int(width_px / _LETTER_PX)
    longest = max((len(name) for one in series for name in words.short(one.name)), default=0)
    legend_rows = -(-len(series) // max(1, width_px // (6 * longest + 45)))
    height_px = width_px + 15 * len(title) + 15 * legend_rows - 30
    lines = joined("\n", *(words.short(line, letters) for line in title))
    named = [replace(one, name=words.short(one.name)) for one in series]
    return Chart(
        "polar",
        lines,
        named,
        width_px,
        height_px,
        axis,
        categories=heading_labels(headings_deg.tolist()),
    )


def subtitle(loading: str, quantity: Text) -> list[str | Text]:
    """One line if they fit, or else two."""
    line = joined(". ", loading, quantity)
    return [line] if max(map(len, line)) <= HALF_PX / _LETTER_PX else [loading, quantity]


def ring(name: Text, value: float, count: int, colour: str = GREY) -> Series:
    return Series(name, [float(value)] * count, colour=colour, dash="dash", width_pt=0.75)


def cap_ring(plots: Sequence[Plot]) -> list[Series]:
    """A curve that touches this ring is capped there."""
    capped = np.concatenate([plot.wind_ms[plot.status == CAPPED] for plot in plots])
    if not len(capped):
        return []
    return [
        ring(_CAP.filled(value=round(float(capped[0]), 1)), capped[0], len(plots[0].headings_deg))
    ]


def lost_note(plot: Plot, names: Sequence[str | Text]) -> Text | str:
    notes = [
        _LOST_AT.filled(
            current=name, headings=words.heading_ranges(plot.headings_deg, status == LOST)
        )
        for name, status in zip(names, plot.status, strict=True)
        if (status == LOST).any()
    ]
    return joined(" ", *notes) if notes else ""


class Plotter:
    """Capability plots to one scale, with a curve for each current."""

    def __init__(self, *found: Capability) -> None:
        self.axis = axis_to(
            max(one.limits.wind_ms.max() for each in found for one in each.loadings)
        )
        self.currents = [
            words.KNOTS.filled(value=kn) for kn in found[0].project.conditions.current_knots
        ]

    def add(
        self, flow: Flow, plots: Sequence[tuple[str, str | Text, Plot]], width_px: int = HALF_PX
    ) -> None:
        """Each is a loading condition, a case and its limits."""
        # With the same legend, plots side by side come out the same size.
        charts, cap = [], cap_ring([plot for *_, plot in plots])
        for loading, case, plot in plots:
            series = [
                curve(k, name, plot.wind_ms[k].tolist()) for k, name in enumerate(self.currents)
            ]
            title = [case, *subtitle(loading, words.LIMIT)]
            charts.append(polar(title, plot.headings_deg, series + cap, self.axis, width_px))
        flow.charts(charts, [lost_note(plot, self.currents) for *_, plot in plots])
