"""The table of buses, and table 4.1: what each case leaves of each thruster and bus."""

from typing import Any

import numpy as np

from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.states import pool_names
from dpcap_xl._engine.model import Project
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import SHEETS, units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.layouts import diagram_marks
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.flow import Column, Flow, Styled
from dpcap_xl._text.language import Text, joined

_CONFIGURATION_NOTE = Text(
    "Available thrust in %, with the forbidden sectors; and the power that each bus has for "
    "thrusters, in kW.",
    "Доступный упор в % и запрещенные сектора; мощность шин, доступная движителям, в кВт.",
)
_STUCK = Text("rudder stuck", "руль в ДП")


def add_buses(flow: Flow, project: Project) -> None:
    sheet, feed = SHEETS["Buses"], SHEETS["Thrusters"]["second_feed"]
    marks = diagram_marks(project)

    def named(kind: str, name: str, *remark: object) -> Text:
        mark = [marks[kind, name]] * (marks[kind, name] != name)
        return joined(" ", *mark, name, *(joined("", "(", text, ")") for text in remark))

    rows = []
    for bus in project.buses:
        generators = [
            named("generator", g.generator, g.power_kw)
            for g in project.generators
            if g.bus == bus.bus
        ]
        fed = []
        for unit in project.thrusters:
            if unit.second_bus == bus.bus or (unit.bus == bus.bus and unit.second_feed == "shared"):
                fed.append(named("thruster", unit.thruster, feed.choice(unit.second_feed)))
            elif unit.bus == bus.bus:
                fed.append(named("thruster", unit.thruster))
        rows.append(
            [
                named("bus", bus.bus),
                bus.tie,
                joined(", ", *generators),
                bus.other_load_kw,
                joined(", ", *fed),
            ]
        )
    columns = [Column(words.BUS, 6, styles.NAME), Column(sheet["tie"].label, 5, styles.NAME)]
    columns += [
        Column(words.with_unit(SHEETS["Generators"].label, units.KW), 9, styles.NAME),
        Column(sheet["other_load_kw"].heading, 5, styles.GIVEN),
    ]
    flow.table([*columns, Column(SHEETS["Thrusters"].label, 11, styles.NAME)], rows)


def add_configuration(flow: Flow, propulsion: Propulsion) -> None:
    project, intact = propulsion.project, propulsion.states[0]
    columns = [
        Column(drive.name, 4, styles.decimals(0)._replace(align="center"))
        for drive in propulsion.drives
    ]
    columns += [
        Column(joined(" ", words.BUS, name), 4, styles.decimals(0)) for name in pool_names(project)
    ]
    changed = columns[0].style._replace(fill=styles.PALE_YELLOW)

    def arcs(sectors: list[tuple[float, float]]) -> list[Text]:
        return [joined("", start, "–", end, "°") for start, end in sectors]

    always = [
        Styled(joined("\n", *arcs(list(own))) if own else "—", styles.CENTRED)
        for own in intact.sectors
    ]
    rows: list[list[Any]] = [
        [
            Text("Sectors in all cases", "Сектора во всех случаях"),
            *always,
            *[None] * len(intact.available_kw),
        ]
    ]
    for state in propulsion.states:
        row: list[Any] = [case_label(state.case)]
        for k, share in enumerate(np.round(100 * state.max_share, 6).tolist()):
            extras = arcs([s for s in state.sectors[k] if s not in intact.sectors[k]]) + [
                _STUCK
            ] * int(state.rudder_stuck[k])
            if extras:
                row.append(
                    Styled(
                        joined("\n", round(share), *extras),
                        styles.CENTRED._replace(fill=changed.fill),
                    )
                )
            else:
                row.append(share if share == 100 else Styled(share, changed))
        rows.append(row + state.available_kw.tolist())
    flow.wide_table([Column(words.CASE, 8, styles.NAME)], columns, rows, _CONFIGURATION_NOTE)
