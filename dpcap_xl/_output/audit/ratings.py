"""Nominal and least thrust, by formula."""

from collections.abc import Sequence

from dpcap_xl._engine.calculation.drives import Drive, Rating
from dpcap_xl._input.declaration import units
from dpcap_xl._output.audit.form import Form, looked_up
from dpcap_xl._output.audit.terms import Term, call, term
from dpcap_xl._output.audit.units import unit_cell
from dpcap_xl._text.language import Text, joined

_NOMINAL = Text("Nominal thrust", "Номинальная тяга")
_ASTERN = Text("astern", "на задний ход")


def _top_speed(
    form: Form, drive: Drive, rating: Rating, astern: bool, shaft_kw: Term, density: Term
) -> Term:
    rpm = unit_cell(
        form,
        "Thrusters",
        drive,
        "rpm_max_astern" if astern and drive.unit.rpm_max_astern else "rpm_max",
    )
    if rating.origin != "propeller":
        return rpm
    kq, diameter_m = (
        unit_cell(form, "Propellers", drive, "kq" + "_astern" * astern),
        unit_cell(form, "Thrusters", drive, "diameter_m"),
    )
    return call(
        "MIN",
        rpm,
        60 * (1000 * shaft_kw / (2 * call("PI") * density * diameter_m**5 * kq)) ** (term(1) / 3),
    )


def add_ratings(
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
                    * unit_cell(form, "Propellers", drive, "kt" + tail)
                    / 1000
                )
            case "declared":
                nominal.append(unit_cell(form, "Thrusters", drive, f"thrust{tail}_kn"))
            case "trial":
                nominal.append(unit_cell(form, "Trials", drive, f"bollard{tail}_kn"))
            case _:
                nominal.append(None)
    clause = "A1 5.6.2" if all(r.origin == "formula" for r in ratings if r) else "A1 5.6.2, 5.7.1"
    nominal_kn = form.row(label(_NOMINAL), "F0", units.KN, clause, nominal, 2)
    least = [
        (unit_cell(form, "Thrusters", d, "rpm_min") / rpm[k]) ** 2 if r and r.min_share else None
        for k, (d, r) in enumerate(zip(drives, ratings, strict=True))
    ]
    return nominal_kn, form.row(
        label(Text("Least share of thrust", "Минимальная доля тяги")), "", None, "A1 5.2.7", least
    )
