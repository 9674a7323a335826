"""The hull, the thrusters and their configuration (appendix 3, chapters 3 and 4)."""

from typing import Any

from dpcap_xl._engine.calculation.drives import Drive, Rating
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.model import HULL_MEASURES, Project
from dpcap_xl._input.declaration import SHEETS, frame, units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.configuration import add_buses, add_configuration
from dpcap_xl._output.report.layouts import hull_plan, single_line
from dpcap_xl._output.results import Results
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.flow import Column, Flow
from dpcap_xl._text.language import Text, joined
from dpcap_xl.guideline import GRAVITY_MS2, HORSEPOWER_KW

ORIGINS = {
    "formula": Text("formula", "формула"),
    "propeller": Text("KT, KQ", "KT, KQ"),
    "declared": Text("declared", "заявлен"),
    "trial": Text("measured", "измерен"),
}
_TABLE = Text("Table {number}. {title}", "Таблица {number}. {title}")
_THRUST_NOTE = Text(
    "Thrust is nominal, before any loss. AH: ahead. AS: astern. 1 hp = 0.7457 kW, as in the "
    "guideline's example.",
    "Упор номинальный, без потерь. AH — вперед, AS — назад. 1 л. с. = 0,7457 кВт, как в примере "
    "Руководства.",
)
_PLAN_NOTE = Text(
    "From above, bow to the right; the outline is schematic. Numbers are those of table 3.2. Red "
    "sectors are forbidden directions of thrust.",
    "Вид сверху, нос справа; контур условный. Номера — по табл. 3.2. Красным показаны запрещенные "
    "направления тяги.",
)
_LINE_NOTE = Text(
    "Generators above, thrusters below. A dashed line is a second feed; a red one is a closed tie.",
    "Генераторы сверху, движители снизу. Штриховая линия — второе питание, красная — объединение "
    "шин.",
)


def _caption(flow: Flow, number: str, title: Text) -> None:
    flow.heading(_TABLE.filled(number=number, title=title))


def add_particulars(document: Document, results: Results) -> Flow:
    propulsion = results.capability.propulsion
    project = propulsion.project
    flow = Flow(document, frame.PARTICULARS)
    flow.heading(Text("Main particulars", "Основные характеристики судна"), 0, "3")
    flow.heading(SHEETS["Hull"].label, 1, "3.1")
    _hull(flow, project)
    flow.heading(Text("Thrusters", "Пропульсивные механизмы"), 1, "3.2")
    _thrusters(flow, propulsion)
    _rudders(flow, propulsion)
    _declared(flow, results)
    flow.heading(Text("Plan of the thrusters", "Расположение движителей"))
    flow.charts([hull_plan(project)], [_PLAN_NOTE])
    if project.buses:
        flow.heading(Text("Power distribution", "Распределение электропитания"), 1, "3.3")
        if chart := single_line(project):
            flow.charts([chart], [_LINE_NOTE])
        add_buses(flow, project)
    flow.heading(Text("Thruster configuration", "Конфигурация пропульсивных механизмов"), 0, "4")
    _caption(flow, "4.1", Text("Limits and forbidden sectors", "Ограничения и запрещенные сектора"))
    add_configuration(flow, propulsion)
    return flow


def _hull(flow: Flow, project: Project) -> None:
    _caption(flow, "3.1", Text("The hull", "Характеристики корпуса судна"))
    vessel, loading_conditions = project.vessel, project.loading_conditions
    lines = [
        (SHEETS["Vessel"][key], [getattr(vessel, key)] * len(loading_conditions))
        for key in ("loa_m", "lpp_m", "breadth_m", "depth_m")
    ]
    lines += [
        (SHEETS["Hull"][key], [getattr(hull, key) for hull in loading_conditions])
        for key in HULL_MEASURES
    ]
    if any(hull.z_wind_m is not None for hull in loading_conditions):
        lines.append((SHEETS["Windage"]["z_m"], [hull.z_wind_m for hull in loading_conditions]))
    rows = [
        [about.heading, about.symbol, *(None if v is None else round(v, 3) for v in values)]
        for about, values in lines
    ]
    columns = [Column(hull.loading, 5, styles.GIVEN) for hull in loading_conditions]
    flow.wide_table(
        [Column(frame.PARAMETER, 16), Column(frame.SYMBOL, 5, styles.CENTRED)], columns, rows
    )


def _ratings(drive: Drive) -> list[tuple[str, Rating]]:
    return [("AH", drive.ahead), ("AS", drive.astern)] if drive.astern else [("", drive.ahead)]


def _thrusters(flow: Flow, propulsion: Propulsion) -> None:
    _caption(flow, "3.2", Text("The thrusters", "Характеристики пропульсивных механизмов"))
    sheet = SHEETS["Thrusters"]
    power, thrust, place = (
        sheet["power_kw"].label,
        Text("Thrust", "Упор"),
        words.with_unit(Text("Position", "Коорд."), units.M),
    )
    columns = [
        Column(Text("#", "№"), 1, styles.GIVEN),
        Column(words.THRUSTER, 8, styles.NAME),
        Column(units.KW.label, 2, styles.GIVEN, power),
        Column(Text("hp", "л. с."), 2, styles.decimals(0), power),
        Column(words.with_unit("D", units.M), 2, styles.GIVEN),
        Column("", 2, styles.CENTRED, thrust),
        Column(units.KN.label, 3, styles.decimals(1), thrust),
        Column(Text("max, t", "макс., т"), 3, styles.decimals(1), thrust),
        Column(Text("min, t", "мин., т"), 3, styles.decimals(1), thrust),
        Column(Text("kg/hp", "кг/ л. с."), 2, styles.decimals(1), thrust),
        Column(Text("from", "источник"), 4, styles.CENTRED, thrust),
        *(Column(axis, 2, styles.GIVEN, place) for axis in "xy"),
    ]
    rows = []
    for number, drive in enumerate(propulsion.drives, 1):
        unit = drive.unit
        kinds = [
            sheet[key].choice(value)
            for key in ("type", "pitch", "drive")
            if (value := getattr(unit, key))
        ]
        kinds += [
            Text(*map(str.lower, sheet[key].label))
            for key in ("nozzle", "contra_rotating")
            if getattr(unit, key)
        ]
        name, horsepower = (
            joined("\n", drive.name, joined(", ", *kinds)),
            unit.power_kw / HORSEPOWER_KW,
        )
        for way, rating in _ratings(drive):
            tonnes = rating.nominal_kn / GRAVITY_MS2
            own = [
                way or None,
                rating.nominal_kn,
                tonnes,
                tonnes * rating.min_share,
                1000 * tonnes / horsepower,
                ORIGINS[rating.origin],
            ]
            before = [float(number), name, round(unit.power_kw, 1), horsepower, unit.diameter_m]
            rows.append(
                [None] * 5 + own + [None] * 2
                if way == "AS"
                else [*before, *own, round(unit.x_m, 2), round(unit.y_m, 2)]
            )
    flow.table(columns, rows, _THRUST_NOTE)


def _rudders(flow: Flow, propulsion: Propulsion) -> None:
    sheet = SHEETS["Rudders"]
    rows = [
        [
            drive.name,
            sheet["profile"].choice(s.rudder.profile),
            s.rudder.area_m2,
            s.rudder.max_angle_deg,
            s.max_angle_deg,
            *((None, None) if s.rudder.curve else (s.k1, s.k2)),
            s.rudder.drive_power_kw,
        ]
        for drive in propulsion.drives
        if (s := drive.steering)
    ]
    if rows:
        flow.heading(sheet.label)
        used = words.with_unit(Text("Angle used", "Угол в расчете"), units.DEG)
        columns = [Column(words.THRUSTER, 6, styles.NAME), Column(sheet["profile"].label, 6)]
        columns += [
            Column(sheet[key].heading, 5, styles.GIVEN) for key in ("area_m2", "max_angle_deg")
        ]
        columns += [
            Column(used, 4, styles.decimals(1)),
            *(Column(k, 2, styles.GIVEN) for k in ("k1", "k2")),
        ]
        flow.table([*columns, Column(sheet["drive_power_kw"].heading, 6, styles.GIVEN)], rows)


def _declared(flow: Flow, results: Results) -> None:
    """The formula, the maker and the trial side by side."""
    drives = results.capability.propulsion.drives
    designs = (results.by_design or results.capability).propulsion.drives
    rows: list[list[Any]] = []
    for drive, design in zip(drives, designs, strict=True):
        declared = drive.unit.thrust_kn, drive.unit.thrust_astern_kn
        for (way, rating), (_, planned), declared_kn in zip(
            _ratings(drive), _ratings(design), declared, strict=False
        ):
            measured_kn = rating.nominal_kn if rating.origin == "trial" else None
            if declared_kn or measured_kn:
                change_pct = 100 * (measured_kn / planned.nominal_kn - 1) if measured_kn else None
                rows.append(
                    [
                        f"{drive.name} {way}".strip(),
                        rating.formula_kn,
                        declared_kn,
                        measured_kn,
                        change_pct,
                    ]
                )
    if rows:
        flow.heading(
            words.with_unit(
                Text("Declared and measured thrust", "Заявленный и измеренный упор"), units.KN
            )
        )
        titles = (
            Text("By the formula", "По формуле"),
            Text("Declared", "Заявленный"),
            Text("Measured", "Измеренный"),
        )
        change = Column(
            Text("Measured against design, %", "Измеренный к проектному, %"), 8, styles.decimals(1)
        )
        flow.table(
            [
                Column(words.THRUSTER, 10, styles.NAME),
                *(Column(t, 6, styles.decimals(1)) for t in titles),
                change,
            ],
            rows,
        )
