"""The loads, by formula."""

from collections.abc import Callable
from dataclasses import dataclass

from dpcap_xl._engine.model import Project
from dpcap_xl._output.audit.form import Form, looked_up
from dpcap_xl._output.audit.sea import add_sea
from dpcap_xl._output.audit.terms import Term, call, clamp, term, total
from dpcap_xl._output.report.points import AXES, SOURCES
from dpcap_xl._text.language import Text, joined
from dpcap_xl.guideline import GRAVITY_MS2
from dpcap_xl.guideline.constants import AIR_DENSITY_KG_M3
from dpcap_xl.guideline.hull import AFT_FULLNESS_RANGE
from dpcap_xl.guideline.sea import H3_PER_HS

_COEFFICIENTS = Text("Coefficients", "Коэффициенты")
_COMPONENTS = ("X", "Y", "MZ")
_LOAD = Text(
    "Load, with the dynamic factor (kN, kN, kN·m)",
    "Нагрузка с динамическим коэффициентом (кН, кН, кН·м)",
)
REPORTED = Text("As reported", "В результатах")
# Its key, two clauses, its level 1 coefficients, its pressure, and its front and side sizes.
_Source = tuple[str, str, str, Callable[[], list[Term]], Term, tuple[Term, Term]]
AGREES = Text("They agree", "Совпадение")


@dataclass(frozen=True)
class WeatherTerms:
    heading_deg: Term
    wind_ms: Term
    current_knots: Term


def _angles(form: Form, heading_deg: Term, clause: str) -> tuple[Term, Term]:
    alpha = form.one(
        Text("Heading, in radians", "Курсовой угол, рад"),
        "α",
        None,
        "A1 1.1.2",
        call("RADIANS", call("MOD", heading_deg, 360)),
        4,
    )
    folded = call("MIN", alpha, 2 * call("PI") - alpha) / call("PI")
    return alpha, form.one(
        Text("Angle from the bow, as a share of π", "Угол от носа в долях π"),
        "απ/π",
        None,
        clause,
        folded,
        4,
    )


def _wind(form: Form, g: dict[str, Term], heading_deg: Term) -> list[Term]:
    alpha, off_bow = _angles(form, heading_deg, "A1 2.2.1")
    cy = -0.9 * call("SIN", alpha)
    return [
        -0.7 * call("COS", alpha),
        cy,
        cy * (g["x_wind_m"] / g["lpp_m"] + 0.3 * (1 - 2 * off_bow)),
    ]


def _current(form: Form, g: dict[str, Term], heading_deg: Term) -> list[Term]:
    alpha, off_bow = _angles(form, heading_deg + g["current_offset_deg"], "A1 3.2.1")
    cy = -0.6 * call("SIN", alpha)
    return [
        -0.07 * call("COS", alpha),
        cy,
        cy * (g["x_underwater_m"] / g["lpp_m"] + clamp(0.4 * (1 - 2 * off_bow), -0.2, 0.25)),
    ]


def _wave(form: Form, g: dict[str, Term], heading_deg: Term, tz_s: Term) -> list[Term]:
    alpha, off_bow = _angles(form, heading_deg + g["wave_offset_deg"], "A1 4.2.2")
    lpp_m, clause = g["lpp_m"], "A1 4.2.3"
    fullness = clamp(g["aft_waterplane_m2"] / (lpp_m / 2 * g["breadth_m"]), *AFT_FULLNESS_RANGE)
    fullness = form.one(
        Text("Fullness aft", "Полнота кормовой части ватерлинии"),
        "CWLA",
        None,
        "A1 1.3.1.2",
        fullness,
    )
    bow = form.one(
        Text("Shape factor of the bow", "Коэффициент формы носа"),
        "h1A",
        None,
        clause,
        0.8 * call("RADIANS", g["bow_angle_deg"]) ** 0.45,
    )
    h1 = form.one(
        Text("Shape factor", "Коэффициент формы"),
        "h1",
        None,
        clause,
        bow + off_bow * (0.7 * fullness**2 - bow),
    )
    h2 = form.one(
        Text("Heading factor", "Коэффициент курсового угла"),
        "h2",
        None,
        clause,
        0.05 + 0.95 * call("ATAN", 1.45 * (off_bow * call("PI") - 1.75)),
    )
    relative = [tz_s / (0.9 * lpp_m**0.33), tz_s / (0.75 * g["breadth_m"] ** 0.5)]
    periods = form.row(
        Text("Relative periods, at least 1", "Относительные периоды, не менее 1"),
        "TX, TY",
        None,
        "A1 4.2.4",
        [call("MAX", t, 1) for t in relative],
    )
    fx, fy = form.row(
        Text("Period factors", "Коэффициенты периода"),
        "f(T)",
        None,
        "A1 4.2.4",
        [t**-3 * call("EXP", 1 - t**-3) for t in periods],
    )
    cy = -0.026 * call("SIN", alpha) * g["los_m"] / lpp_m * fy
    return [
        0.026 * h1 * h2 * fx,
        cy,
        cy * (g["x_los_m"] + (0.05 - 0.14 * off_bow) * g["los_m"]) / lpp_m,
    ]


def agree(form: Form, own: list[Term], reported: list[Term], tolerances: list[Term]) -> None:
    form.verdict(
        AGREES,
        "",
        [call("ABS", a - b) <= most for a, b, most in zip(own, reported, tolerances, strict=True)],
    )


def add_loads(
    form: Form, project: Project, weather: WeatherTerms, g: dict[str, Term], tolerances: list[Term]
) -> list[Term]:
    """Returns the total load."""
    hs_m, tz_s = add_sea(form, project, weather.wind_ms)
    lpp_m, density = g["lpp_m"], g["water_density"]
    sources: tuple[_Source, ...] = (
        (
            "wind",
            "A1 2.2.1",
            "A1 2.1.3",
            lambda: _wind(form, g, weather.heading_deg),
            term(AIR_DENSITY_KG_M3) * weather.wind_ms**2 / 2,
            (g["wind_front_m2"], g["wind_side_m2"]),
        ),
        (
            "wave",
            "A1 4.2.2",
            "A1 4.1.2",
            lambda: _wave(form, g, weather.heading_deg, tz_s),
            density * GRAVITY_MS2 * (H3_PER_HS * hs_m) ** 2,
            (g["breadth_m"], lpp_m),
        ),
        (
            "current",
            "A1 3.2.1",
            "A1 3.1.3",
            lambda: _current(form, g, weather.heading_deg),
            density * (weather.current_knots * 1852 / 3600) ** 2 / 2,
            (g["breadth_m"] * g["draught_m"], g["underwater_side_m2"]),
        ),
    )
    parts = []
    for title, (source, formula_clause, load_clause, level_1, pressure, (front, side)) in zip(
        SOURCES, sources, strict=False
    ):
        form.section(title, _COMPONENTS)
        if any(source in hull.coefficients for hull in project.loading_conditions):
            coefficients = form.row(
                looked_up(_COEFFICIENTS),
                "C",
                None,
                "2.3.5",
                [form.reported(f"{source}.c{axis}") for axis, *_ in AXES],
                5,
            )
        else:
            coefficients = form.row(_COEFFICIENTS, "C", None, formula_clause, level_1(), 5)
        loads = [
            g["dynamic_factor"] * pressure * size * c / 1000
            for size, c in zip((front, side, side * lpp_m), coefficients, strict=True)
        ]
        parts.append(_compared(form, source, _LOAD, load_clause, loads, tolerances))
    if project.forces:
        form.section(SOURCES[3], _COMPONENTS)
        forces = []
        for row, force in zip(form.rows("Forces"), project.forces, strict=True):
            acts = form.by_case(
                force.force, [force.case in (None, case.name) for case in project.cases]
            )
            fx, fy, x, y, mz = (
                form.given("Forces", row, key) for key in ("fx_kn", "fy_kn", "x_m", "y_m", "mz_knm")
            )
            forces.append(
                form.row(
                    force.force,
                    "",
                    None,
                    "2.1.7",
                    [acts * fx, acts * fy, acts * (fy * x - fx * y + mz)],
                    2,
                )
            )
        sums = [total(list(column)) for column in zip(*forces, strict=True)]
        parts.append(
            _compared(form, "external", joined(" ", "Σ", SOURCES[3]), "2.1.7", sums, tolerances)
        )
    return [total(list(column)) for column in zip(*parts, strict=True)]


def _compared(
    form: Form, source: str, label: Text, clause: str, loads: list[Term], tolerances: list[Term]
) -> list[Term]:
    own = form.row(label, "F, M", None, clause, loads, 2)
    reported = form.row(
        REPORTED, "", None, "", [form.reported(f"{source}.{axis}") for axis, *_ in AXES], 2
    )
    agree(form, own, reported, tolerances)
    return own
