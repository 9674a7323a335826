"""The reviewer's workbook: the findings of `verify`, and claimed limits over ours."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from dpcap_xl._engine.claims import Review, Verdict
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import frame, units
from dpcap_xl._output.report import findings, words
from dpcap_xl._output.report.polar import HALF_PX, LARGE_PX, cap_ring, lost_note, polar, subtitle
from dpcap_xl._output.report.summary import add_origin
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.chart import axis_to, curve
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.flow import Column, Flow, Styled
from dpcap_xl._text.language import Language, Text, joined
from dpcap_xl._text.notices import Notice, tidied

COUNTS = Text(
    "Claims: {count}. Higher than our limit by more than {tolerance} m/s: {over}. Beyond the wave "
    "data: {unchecked}.",
    "Заявлено пределов: {count}. Выше расчетного более чем на {tolerance} м/с: {over}. Вне данных "
    "о волнении: {unchecked}.",
)
_CLAIMED, _OURS = Text("claimed", "заявлено"), Text("calculated", "расчет")
_LOAD = Text(
    "Load at the claimed wind, or where the wave data end",
    "Нагрузка при заявленном ветре или в конце данных о волнении",
)


def counts(review: Review) -> Text:
    outcomes = [verdict.outcome for verdict in review.verdicts]
    return COUNTS.filled(
        count=len(outcomes),
        tolerance=review.tolerance_ms,
        over=outcomes.count("overstated"),
        unchecked=outcomes.count("unchecked"),
    )


def review_document(
    name: str, review: Review | None, notices: Sequence[Notice], language: Language
) -> Document:
    document = Document(language, words.short(name, 90).en, frame.CHART_DATA)
    flow = Flow(document, frame.CLAIMS)
    flow.paragraph(joined(": ", Text("Verification", "Проверка"), name), styles.TITLE)
    add_origin(flow)
    if review:
        flow.gap()
        flow.paragraph(counts(review))
        if overstated := [
            verdict for verdict in review.verdicts if verdict.outcome == "overstated"
        ]:
            flow.heading(Text("Overstated claims", "Завышенные пределы"), 1)
            _table(flow, review, overstated)
        flow.heading(Text("Claims over our plots", "Заявленные пределы на расчетных диаграммах"), 1)
        _overlays(flow, review)
    flow.heading(findings.TITLE, 1)
    findings.add_findings(
        flow,
        [
            findings.entry(item, language)
            for item in tidied(notices)
            if item.code != "claim_overstated"
        ],
    )
    if review:
        flow.heading(Text("All claims", "Все заявленные пределы"), 1)
        _table(flow, review, review.verdicts)
    document.pages.append(document.data)
    return document


def _table(flow: Flow, review: Review, verdicts: Sequence[Verdict]) -> None:
    wind = words.with_unit(Text("Wind", "Ветер"), units.MS)
    columns = [
        Column(words.LOADING, 4, styles.NAME),
        Column(words.CASE, 6, styles.NAME),
        Column(words.with_unit("VC", units.KNOT), 2, styles.GIVEN),
        Column("α, °", 2, styles.GIVEN),
    ]
    columns += [Column(title, 4, styles.decimals(2), wind) for title in (_CLAIMED, _OURS)] + [
        Column("Δ", 3, styles.decimals(2), wind)
    ]
    columns += [
        Column(words.with_unit(symbol, unit), span, styles.decimals(1), _LOAD)
        for symbol, unit, span in (("Fx", units.KN, 3), ("Fy", units.KN, 4), ("Mz", units.KNM, 4))
    ]
    flagged = styles.decimals(2)._replace(colour=styles.RED, fill=styles.PALE_RED)

    def row(verdict: Verdict) -> list[Any]:
        claim, excess_ms = verdict.claim, verdict.excess_ms
        ours = words.limit_cell(verdict.ours, flow.document.language, 2)
        excess = Styled(excess_ms, flagged) if verdict.outcome == "overstated" else excess_ms
        return [
            claim.loading,
            case_label(review.project.cases[verdict.case]),
            claim.current_knots,
            claim.heading_deg,
            claim.wind_ms,
            ours,
            excess,
            *([None] * 3 if verdict.outcome == "unchecked" else verdict.load.round(6).tolist()),
        ]

    flow.table(columns, map(row, verdicts), words.MARKS)


def _overlays(flow: Flow, review: Review) -> None:
    axis = axis_to(
        max(max(one.ours.wind_ms.max(), np.nanmax(one.claimed_ms)) for one in review.overlays)
    )
    charts, notes = [], []
    for one in review.overlays:
        current = words.KNOTS.filled(value=one.current_knots)
        claimed = replace(curve(3, _CLAIMED, one.claimed_ms.tolist()), width_pt=0, marker="circle")
        title = [
            joined(", ", case_label(review.project.cases[one.case]), current),
            *subtitle(one.loading, words.LIMIT),
        ]
        series = [curve(0, _OURS, one.ours.wind_ms[0].tolist()), claimed, *cap_ring([one.ours])]
        charts.append(
            polar(
                title,
                one.ours.headings_deg,
                series,
                axis,
                LARGE_PX if len(review.overlays) == 1 else HALF_PX,
            )
        )
        notes.append(lost_note(one.ours, [current]))
    flow.charts(charts, notes)
