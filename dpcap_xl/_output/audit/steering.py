"""Rudder forces and forbidden directions, by formula."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from dpcap_xl._engine.calculation.drives import Drive
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.model import Project
from dpcap_xl._input.declaration import SHEETS, units
from dpcap_xl._output.audit.form import Form, looked_up
from dpcap_xl._output.audit.terms import Term, call, term, total
from dpcap_xl._output.audit.units import SLACK, unit_cell, unit_curve
from dpcap_xl._text.language import Text, joined
from dpcap_xl.guideline import thrust


def add_rudders(
    form: Form, propulsion: Propulsion, diameters: list[Term]
) -> tuple[list[Term], list[Term]]:
    """F_X and F_Y per unit of the propeller's thrust."""
    drives = propulsion.drives
    settings = [
        form.reported(f"unit{k}.rudder") if drive.steering else None
        for k, drive in enumerate(drives)
    ]
    angles = form.row(
        Text("Rudder angle, as reported", "Угол перекладки из результатов"),
        "δR",
        units.DEG,
        "",
        settings,
        2,
    )
    limit_deg = form.given("Conditions", form.rows("Conditions")[0], "rudder_limit_deg")
    columns: list[Sequence[Term | None]] = []
    for k, (drive, angle) in enumerate(zip(drives, angles, strict=True)):
        steering = drive.steering
        if not steering:
            columns.append([None] * 4)
            continue
        if curve := steering.rudder.curve:
            lift, drag = (
                unit_curve(form, drive, SHEETS["RudderCurves"].label, call("ABS", angle), curve, n)
                for n in (1, 2)
            )
            lift = call("IF", angle >= 0, 1, -1) * lift
        else:
            slope = (
                0.0126
                * (
                    unit_cell(form, "Rudders", drive, "k1")
                    if steering.rudder.k1
                    else term(steering.k1)
                )
                * steering.k2
            )
            lift, drag = slope * angle, 0.02 * slope * angle**2
        works = form.by_case(
            joined(": ", drive.name, SHEETS["Rudders"].label),
            [not state.rudder_stuck[k] for state in propulsion.states],
        )
        most_deg = works * call(
            "MIN", unit_cell(form, "Rudders", drive, "max_angle_deg"), limit_deg
        )
        columns.append(
            [most_deg, lift, drag, unit_cell(form, "Rudders", drive, "area_m2") / diameters[k] ** 2]
        )
    most, lifts, drags, ratios = zip(*columns, strict=True)
    most_cells = form.row(
        Text("Greatest angle in this case", "Наибольший угол в этом случае"),
        "δmax",
        units.DEG,
        "A1 5.6.4",
        most,
        2,
    )
    form.verdict(
        Text("The rudder is within it", "Угол не превышен"),
        "A1 5.6.4",
        [
            m and call("ABS", a) <= cell + SLACK
            for m, a, cell in zip(most, angles, most_cells, strict=True)
        ],
    )
    has_curves = any(drive.steering and drive.steering.rudder.curve for drive in drives)
    lift_cells, drag_cells = (
        form.row(
            looked_up(about.label) if has_curves else about.label,
            about.symbol,
            None,
            "A1 5.6.4",
            values,
            4,
        )
        for about, values in (
            (SHEETS["RudderCurves"]["lift"], lifts),
            (SHEETS["RudderCurves"]["drag"], drags),
        )
    )
    ratio_cells = form.row(
        Text("Relative rudder area", "Относительная площадь руля"),
        "AR/D²",
        None,
        "A1 5.3.2",
        ratios,
    )
    return [1 - r * d for r, d in zip(ratio_cells, drag_cells, strict=True)], [
        r * f for r, f in zip(ratio_cells, lift_cells, strict=True)
    ]


def _depths(form: Form, project: Project, drive: Drive, direction: Term) -> Iterator[Term]:
    """How far a direction is inside each sector, or off a fixed unit's axis."""
    if drive.unit.type not in thrust.STEERABLE:
        yield call("ABS", call("MOD", direction + 90 * (drive.unit.type != "tunnel"), 180) - 90)
    for row, sector in zip(form.rows("Sectors"), project.sectors, strict=True):
        if sector.thruster == drive.name:
            start, end = (form.given("Sectors", row, key) for key in ("from_deg", "to_deg"))
            past = call("MOD", direction - start, 360)
            depth = call("MAX", 0, call("MIN", past, call("MOD", end - start, 360) - past))
            if sector.case:
                applies = [sector.case == case.name for case in project.cases]
                depth *= form.by_case(joined(": ", drive.name, SHEETS["Sectors"].label), applies)
            yield depth


def add_direction_tests(
    form: Form, propulsion: Propulsion, share: list[Term], direction_deg: list[Term]
) -> None:
    label = Text("Angle inside a forbidden direction", "Заход в запрещенное направление")
    pairs = zip(propulsion.drives, direction_deg, strict=True)
    depths = [list(_depths(form, propulsion.project, *pair)) for pair in pairs]
    rows = [form.row(label, "", units.DEG, "A1 5.4.4", row, 2) for row in zip_longest(*depths)]
    tests = [
        call("RADIANS", total([row[k] for row in rows[: len(own)]])) * share[k] <= SLACK
        if own
        else None
        for k, own in enumerate(depths)
    ]
    allowed = Text(
        "The direction is allowed, or the unit is stopped",
        "Направление разрешено, либо движитель остановлен",
    )
    form.verdict(allowed, "A1 5.4.4", tests)
