"""Annex A: the loads and the allocation at each point of the main cases."""

import math

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability, Figure, LoadingResult
from dpcap_xl._input.declaration import frame, units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.points import Group, Quantity
from dpcap_xl._output.report.words import case_title
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.flow import NUMBERS_PT, Column, Flow, Styled
from dpcap_xl._text.language import Text, joined

_COLUMNS = 20
_TITLE = Text("Annex A. Results of the calculation", "Приложение А. Результаты расчета")
_KEY = Text(
    "Loads include the dynamic factor; their sum and that of the thrust cancel. F/F0 is the share "
    "of thrust after losses, shaded where it is at its limit. δ is its direction. δR is the "
    "rudder angle, positive for a force to starboard, and empty astern.",
    "Нагрузки даны с динамическим коэффициентом; их сумма уравновешена суммой тяг. F/F0 — доля "
    "тяги с учетом потерь, выделена, если достигнут предел. δ — ее направление. δR — угол "
    "перекладки руля: плюс при силе на правый борт, пусто на заднем ходу.",
)


def _tables(groups: list[Group]) -> list[list[tuple[Group, Quantity]]]:
    """Whole groups, as many as fit beside the heading and the wind."""
    tables: list[list[tuple[Group, Quantity]]] = [[]]
    for group in groups:
        own = [(group, quantity) for quantity in group.quantities if quantity.in_annex]
        starts_thrusters = group.quantities[0].key == "unit0.share"
        if starts_thrusters or len(tables[-1]) + len(own) > _COLUMNS - 2 + 2 * (len(tables) == 1):
            tables.append([])
        tables[-1] += own
    return tables


def add_annex(document: Document, found: Capability, groups: list[list[Group]]) -> Flow:
    tables = [_tables(own) for own in groups]
    largest = max(
        np.nanmax(np.abs(q.values), initial=1.0) * 10**q.decimals
        for table in tables[0]
        for _, q in table
    )
    width_px = max(43, 7 * (int(math.log10(largest)) + 2) + 6)
    flow = Flow(document, frame.ANNEX, [width_px] * max(_COLUMNS, 2 + len(tables[0][0])))
    flow.heading(_TITLE, 0)
    flow.lead(joined(" ", _KEY, words.MARKS))
    for loading, own in zip(found.loadings, tables, strict=True):
        for case in loading.printed_cases:
            for k, current_knots in enumerate(found.project.conditions.current_knots):
                title = joined(
                    ". ",
                    loading.name,
                    case_title(loading, case),
                    joined(
                        " ", Text("Current", "Течение"), words.KNOTS.filled(value=current_knots)
                    ),
                )
                for number, table in enumerate(own, 1):
                    flow.heading(joined(" ", title, f"({number}/{len(own)})"))
                    _table(flow, loading, loading.index[case, k].tolist(), table)
    return flow


def _table(
    flow: Flow, loading: LoadingResult, points: list[int], table: list[tuple[Group, Quantity]]
) -> None:
    language, limits = flow.document.language, loading.limits
    columns = [
        Column(joined("\n", "α", units.DEG.label), 1, styles.decimals(0)),
        Column(joined("\n", "VW", units.MS.label), 1),
    ]
    columns += [
        Column(
            q.heading("\n"),
            1,
            styles.decimals(q.decimals)._replace(starts_group=q is group.quantities[0]),
            group.title,
        )
        for group, q in table
    ]
    cells = [
        loading.where.heading_deg[points].tolist(),
        [words.limit_cell(Figure(limits.wind_ms[k], limits.status[k]), language) for k in points],
    ]
    for column, (_, quantity) in zip(columns[2:], table, strict=True):
        values = quantity.values[points].tolist()
        if quantity.at_limit is not None:
            shaded = column.style._replace(fill=styles.PALE_YELLOW)
            values = [
                Styled(v, shaded) if flag else v
                for v, flag in zip(values, quantity.at_limit[points], strict=True)
            ]
        cells.append(values)
    flow.table(columns, zip(*cells, strict=True), row_pt=NUMBERS_PT)
