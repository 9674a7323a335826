"""Each thruster's available thrust, and its force at the reported settings, by formula."""

from collections.abc import Sequence
from dataclasses import dataclass

from dpcap_xl._audit.form import Form, looked_up
from dpcap_xl._audit.loads import AGREES, REPORTED
from dpcap_xl._audit.terms import Term, call, interpolated, term
from dpcap_xl._calculation.drives import Drive, Rating
from dpcap_xl._calculation.propulsion import Propulsion
from dpcap_xl._declaration import SHEETS, units
from dpcap_xl._guideline import thrust
from dpcap_xl._language import Text, joined
from dpcap_xl._model.project import Curve
from dpcap_xl._reading.book import Row

SLACK = 1e-4  # of a limit
_NOMINAL = Text("Nominal thrust", "Номинальная тяга")
_ASTERN = Text("astern", "на задний ход")


@dataclass(frozen=True)
class Thrust:
    """Lists run over thrusters."""

    share: list[Term]
    rated_kw: list[Term]
    power_kw: list[Term]
    forces: list[list[Term]]  # Fx, Fy, Mz


def _own(form: Form, sheet: str, drive: Drive) -> Row:
    return next(row for row in form.rows(sheet) if row["thruster"] == drive.name)


def _given(form: Form, sheet: str, drive: Drive, key: str) -> Term:
    return form.given(sheet, _own(form, sheet, drive), key)


def _curve(
    form: Form,
    drive: Drive,
    name: str | Text,
    x: Term,
    points: Sequence[Sequence[float]],
    column: int = 1,
) -> Term:
    xs, ys = (
        form.listed(joined(": ", drive.name, name), [point[k] for point in points])
        for k in (0, column)
    )
    return interpolated(x, xs, ys)


def _top_speed(
    form: Form, drive: Drive, rating: Rating, astern: bool, shaft_kw: Term, density: Term
) -> Term:
    rpm = _given(
        form,
        "Thrusters",
        drive,
        "rpm_max_astern" if astern and drive.unit.rpm_max_astern else "rpm_max",
    )
    if rating.origin != "propeller":
        return rpm
    kq, diameter_m = (
        _given(form, "Propellers", drive, "kq" + "_astern" * astern),
        _given(form, "Thrusters", drive, "diameter_m"),
    )
    return call(
        "MIN",
        rpm,
        60 * (1000 * shaft_kw / (2 * call("PI") * density * diameter_m**5 * kq)) ** (term(1) / 3),
    )


def _ratings(
    form: Form,
    drives: Sequence[Drive],
    astern: bool,
    diameters: list[Term],
    eta1: list[Term],
    shaft_kw: list[Term],
    density: Term,
) -> tuple[list[Term], list[Term]]:
    """The nominal thrust and the least share of it, ahead or astern."""
    ratings = [drive.astern if astern else drive.ahead for drive in drives]
    tail = "_astern" * astern

    def label(text: Text) -> Text:
        return joined(", ", text, _ASTERN) if astern else text

    eta2 = form.row(
        looked_up(label(Text("Inlet or direction factor", "Коэффициент кромки или направления"))),
        "η2",
        None,
        "A1 5.6.2",
        [r.eta2 if r else None for r in ratings],
        2,
    )
    speeds = [
        _top_speed(form, d, r, astern, shaft_kw[k], density)
        if r and (r.min_share or r.origin == "propeller")
        else None
        for k, (d, r) in enumerate(zip(drives, ratings, strict=True))
    ]
    rpm = form.row(
        label(Text("Top speed within the power", "Частота вращения в пределах мощности")),
        "n",
        units.RPM,
        "A1 5.5.4",
        speeds,
        1,
    )
    nominal: list[Term | None] = []
    for k, (drive, rating) in enumerate(zip(drives, ratings, strict=True)):
        match rating and rating.origin:
            case "formula":
                nominal.append(
                    eta1[k] * eta2[k] * (diameters[k] * shaft_kw[k]) ** (term(2) / 3) / 1000
                )
            case "propeller":
                nominal.append(
                    density
                    * diameters[k] ** 4
                    * (rpm[k] / 60) ** 2
                    * _given(form, "Propellers", drive, "kt" + tail)
                    / 1000
                )
            case "declared":
                nominal.append(_given(form, "Thrusters", drive, f"thrust{tail}_kn"))
            case "trial":
                nominal.append(_given(form, "Trials", drive, f"bollard{tail}_kn"))
            case _:
                nominal.append(None)
    clause = "A1 5.6.2" if all(r.origin == "formula" for r in ratings if r) else "A1 5.6.2, 5.7.1"
    nominal_kn = form.row(label(_NOMINAL), "F0", units.KN, clause, nominal, 2)
    least = [
        (_given(form, "Thrusters", d, "rpm_min") / rpm[k]) ** 2 if r and r.min_share else None
        for k, (d, r) in enumerate(zip(drives, ratings, strict=True))
    ]
    return nominal_kn, form.row(
        label(Text("Least share of thrust", "Минимальная доля тяги")), "", None, "A1 5.2.7", least
    )


def _round_the_circle(points: Curve) -> list[tuple[float, float]]:
    once = sorted({angle % 360: loss for angle, loss in points}.items())
    return [(once[-1][0] - 360, once[-1][1]), *once, (once[0][0] + 360, once[0][1])]


def _losses(
    form: Form, drives: Sequence[Drive], direction_deg: list[Term], current_kn: Term
) -> list[Term]:
    factors: list[Term | None] = []
    for drive, direction in zip(drives, direction_deg, strict=True):
        unit, factor = drive.unit, None
        by_direction = unit.loss_by_direction and _round_the_circle(unit.loss_by_direction)
        for x, points in ((direction, by_direction), (current_kn, unit.loss_by_current)):
            if points:
                left = 1 - _curve(form, drive, SHEETS["Losses"].label, x, points) / 100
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


def _rudders(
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
                _curve(form, drive, SHEETS["RudderCurves"].label, call("ABS", angle), curve, n)
                for n in (1, 2)
            )
            lift = call("IF", angle >= 0, 1, -1) * lift
        else:
            slope = (
                0.0126
                * (
                    _given(form, "Rudders", drive, "k1")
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
        most_deg = works * call("MIN", _given(form, "Rudders", drive, "max_angle_deg"), limit_deg)
        columns.append(
            [most_deg, lift, drag, _given(form, "Rudders", drive, "area_m2") / diameters[k] ** 2]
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


def _direction_tests(
    form: Form, propulsion: Propulsion, share: list[Term], direction_deg: list[Term]
) -> None:
    project = propulsion.project
    depths: list[Term | None] = []
    for drive, direction in zip(propulsion.drives, direction_deg, strict=True):
        own = []
        for row, sector in zip(form.rows("Sectors"), project.sectors, strict=True):
            if sector.thruster == drive.name:
                start, end = (form.given("Sectors", row, key) for key in ("from_deg", "to_deg"))
                past = call("MOD", direction - start, 360)
                depth = call("MIN", past, call("MOD", end - start, 360) - past)
                if sector.case:
                    depth *= form.by_case(
                        joined(": ", drive.name, SHEETS["Sectors"].label),
                        [sector.case == case.name for case in project.cases],
                    )
                own.append(depth)
        if drive.unit.type not in thrust.STEERABLE:
            own.append(
                call("ABS", call("MOD", direction + 90 * (drive.unit.type != "tunnel"), 180) - 90)
            )
        depths.append(call("MAX", 0, *own) if own else None)
    cells = form.row(
        Text("Angle inside a forbidden direction", "Заход в запрещенное направление"),
        "",
        units.DEG,
        "A1 5.4.4",
        depths,
        2,
    )
    tests = [
        depth and call("RADIANS", cell) * s <= SLACK
        for depth, cell, s in zip(depths, cells, share, strict=True)
    ]
    form.verdict(
        Text(
            "The direction is allowed, or the unit is stopped",
            "Направление разрешено, либо движитель остановлен",
        ),
        "A1 5.4.4",
        tests,
    )


def add_thrust(
    form: Form, propulsion: Propulsion, g: dict[str, Term], current_kn: Term, tolerance_kn: Term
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
        _ratings(form, drives, astern, diameters, eta1, shaft_kw, g["water_density"])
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
    _direction_tests(form, propulsion, share, direction_deg)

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
    left = _losses(form, drives, direction_deg, current_kn)
    effective = [either(k, ahead_kn[k], astern_kn[k]) * g["thrust_factor"] * left[k] for k in every]
    effective_kn = form.row(
        Text("Effective thrust in that direction", "Эффективная тяга в этом направлении"),
        "",
        units.KN,
        "A1 5.1.2",
        effective,
        2,
    )
    along, across = _rudders(form, propulsion, diameters)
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
        form.verdict(AGREES, "", [call("ABS", own[k] - reported[k]) <= tolerance_kn for k in every])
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
                _curve(
                    form, drive, SHEETS["PowerCurves"].label, 100 * share[k], drive.unit.power_curve
                )
                / 100
                * rated_kw[k]
            )
        elif drive.idle_kw:
            idle_kw = _given(form, "Thrusters", drive, "idle_power_kw")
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
