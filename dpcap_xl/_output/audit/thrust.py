"""Each thruster's available thrust, and its force at the reported settings, by formula."""

from collections.abc import Sequence
from dataclasses import dataclass

from dpcap_xl._engine.calculation.drives import Drive
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.model import Curve
from dpcap_xl._input.declaration import SHEETS, units
from dpcap_xl._output.audit.form import Form, looked_up
from dpcap_xl._output.audit.loads import REPORTED, agree
from dpcap_xl._output.audit.ratings import add_ratings
from dpcap_xl._output.audit.steering import add_direction_tests, add_rudders
from dpcap_xl._output.audit.terms import Term, call, term
from dpcap_xl._output.audit.units import SLACK, unit_cell, unit_curve
from dpcap_xl._text.language import Text, joined
from dpcap_xl.guideline import thrust


@dataclass(frozen=True)
class Thrust:
    """Lists run over thrusters."""

    share: list[Term]
    rated_kw: list[Term]
    power_kw: list[Term]
    forces: list[list[Term]]  # Fx, Fy, Mz


def _round_the_circle(points: Curve) -> list[tuple[float, float]]:
    once = sorted({angle % 360: loss for angle, loss in points}.items())
    return [(once[-1][0] - 360, once[-1][1]), *once, (once[0][0] + 360, once[0][1])]


def _losses(
    form: Form, drives: Sequence[Drive], direction_deg: list[Term], current_knots: Term
) -> list[Term]:
    factors: list[Term | None] = []
    for drive, direction in zip(drives, direction_deg, strict=True):
        unit, factor = drive.unit, None
        by_direction = unit.loss_by_direction and _round_the_circle(unit.loss_by_direction)
        for x, points in ((direction, by_direction), (current_knots, unit.loss_by_current)):
            if points:
                left = 1 - unit_curve(form, drive, SHEETS["Losses"].label, x, points) / 100
                factor = factor * left if factor else left
        factors.append(factor)
    cells = form.row(
        looked_up(Text("Share left after losses", "Доля, остающаяся после потерь")),
        "",
        None,
        "2.3.13",
        factors,
    )
    return [cell if factor else term(1) for cell, factor in zip(cells, factors, strict=True)]


def add_thrust(
    form: Form, propulsion: Propulsion, g: dict[str, Term], current_knots: Term, tolerance_kn: Term
) -> Thrust:
    drives = propulsion.drives
    every, names = range(len(drives)), [drive.name for drive in drives]
    form.section(Text("Available thrust", "Располагаемая тяга"), names)
    diameters, rated_kw = (
        form.field("Thrusters", "diameter_m"),
        form.field("Thrusters", "power_kw", decimals=1),
    )
    eta_m = form.row(
        looked_up(Text("Mechanical efficiency", "Механический КПД")),
        "ηM",
        None,
        "A1 5.6.3",
        [thrust.ETA_M[d.unit.type] for d in drives],
        2,
    )
    shaft_kw = form.row(
        Text("Shaft power", "Мощность на валу"),
        "P",
        units.KW,
        "A1 5.6.3",
        [rated_kw[k] * eta_m[k] for k in every],
        1,
    )
    factors = [thrust.eta1(d.unit.type, d.unit.nozzle, d.unit.contra_rotating) for d in drives]
    eta1 = form.row(
        looked_up(Text("Factor of the type", "Коэффициент типа")),
        "η1",
        None,
        "A1 5.6.2",
        factors,
        0,
    )
    (ahead_kn, ahead_least), (astern_kn, astern_least) = (
        add_ratings(form, drives, astern, diameters, eta1, shaft_kw, g["water_density"])
        for astern in (False, True)
    )

    form.section(Text("The reported allocation", "Распределение тяги из результатов"), names)
    share = form.row(
        Text("Share of thrust, as reported", "Доля тяги из результатов"),
        "F/F0",
        None,
        "",
        [form.reported(f"unit{k}.share") / 100 for k in every],
        4,
    )
    direction_deg = form.row(
        Text("Direction, as reported", "Направление из результатов"),
        "δ",
        units.DEG,
        "",
        [form.reported(f"unit{k}.direction") for k in every],
        2,
    )
    add_direction_tests(form, propulsion, share, direction_deg)

    def either(k: int, ahead: Term, astern: Term | float) -> Term:
        return call("IF", direction_deg[k] > 90, astern, ahead) if drives[k].astern else ahead

    form.verdict(
        Text(
            "Stopped, or at least the least thrust",
            "Остановлен либо дает не меньше минимальной тяги",
        ),
        "A1 5.2.7",
        [
            call(
                "OR",
                share[k].equals(0),
                share[k] >= either(k, ahead_least[k], astern_least[k]) - SLACK,
            )
            if drives[k].ahead.min_share
            else None
            for k in every
        ],
    )
    left = _losses(form, drives, direction_deg, current_knots)
    effective = [either(k, ahead_kn[k], astern_kn[k]) * g["thrust_factor"] * left[k] for k in every]
    effective_kn = form.row(
        Text("Effective thrust in that direction", "Эффективная тяга в этом направлении"),
        "",
        units.KN,
        "A1 5.1.2",
        effective,
        2,
    )
    along, across = add_rudders(form, propulsion, diameters)
    parts = [
        (either(k, along[k], -1), either(k, across[k], 0))
        if drives[k].steering
        else tuple(call(name, call("RADIANS", direction_deg[k])) for name in ("COS", "SIN"))
        for k in every
    ]
    forces = []
    for n, (key, symbol) in enumerate((("fx_kn", "Fx"), ("fy_kn", "Fy"))):
        own = form.row(
            SHEETS["Forces"][key].label,
            symbol,
            units.KN,
            "A1 5.3.2, 5.4.3",
            [share[k] * effective_kn[k] * parts[k][n] for k in every],
            2,
        )
        reported = form.row(
            REPORTED,
            symbol,
            units.KN,
            "",
            [form.reported(f"unit{k}.{symbol.lower()}") for k in every],
            2,
        )
        agree(form, own, reported, [tolerance_kn] * len(drives))
        forces.append(own)
    x_m, y_m = (
        form.field("Thrusters", "x_m", decimals=2),
        form.field("Thrusters", "y_m", decimals=2),
    )
    forces.append(
        form.row(
            Text("Yaw moment", "Момент рыскания"),
            "Mz",
            units.KNM,
            "A1 5.1.4",
            [forces[1][k] * x_m[k] - forces[0][k] * y_m[k] for k in every],
            1,
        )
    )
    return Thrust(share, rated_kw, _power(form, propulsion, share, rated_kw), forces)


def _power(
    form: Form, propulsion: Propulsion, share: list[Term], rated_kw: list[Term]
) -> list[Term]:
    drawn = []
    for k, drive in enumerate(propulsion.drives):
        if drive.unit.power_curve:
            power_kw = (
                unit_curve(
                    form, drive, SHEETS["PowerCurves"].label, 100 * share[k], drive.unit.power_curve
                )
                / 100
                * rated_kw[k]
            )
        elif drive.idle_kw:
            idle_kw = unit_cell(form, "Thrusters", drive, "idle_power_kw")
            power_kw = idle_kw + (rated_kw[k] - idle_kw) * share[k] ** 1.5
        else:
            power_kw = rated_kw[k] * share[k] ** 1.5
        if drive.idle_kw:
            power_kw *= form.by_case(
                joined(": ", drive.name, Text("running", "работает")),
                [state.running[k] for state in propulsion.states],
            )
        drawn.append(power_kw)
    label = Text("Power drawn", "Потребляемая мощность")
    has_curves = any(drive.unit.power_curve for drive in propulsion.drives)
    return form.row(looked_up(label) if has_curves else label, "P", units.KW, "A1 5.5.5", drawn, 1)
