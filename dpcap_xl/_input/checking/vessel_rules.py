"""Rules for the vessel, its hull and the conditions."""

from dpcap_xl._input.building import windage
from dpcap_xl._input.checking.rule import Faults, Known, Label, at, needs, rule
from dpcap_xl._input.declaration import limits
from dpcap_xl._input.declaration.conditions import LEVEL_1_MAX_CURRENT_KNOTS
from dpcap_xl._input.reading.book import Row
from dpcap_xl._text.language import fixed
from dpcap_xl.guideline import hull as measures

RADIANS_BELOW = 1.6  # an angle of a bow or a rudder under this is in radians
_WINDAGE = ("wind_front_m2", "wind_side_m2", "x_wind_m")
GRID_DEG = 10  # 2.3.11


@rule("Vessel")
def proportions(row: Row, _: Known) -> Faults:
    if row["lpp_m"] > row["loa_m"]:
        yield at("lpp_m", "exceeds", other=Label("loa_m"), limit=row["loa_m"])
        row.reject("lpp_m")
    elif row["lpp_m"] < 0.7 * row["loa_m"]:
        yield at("lpp_m", "unusual", low=0.7 * row["loa_m"], high=row["loa_m"])
    elif not 1.5 <= row["lpp_m"] / row["breadth_m"] <= 15:
        yield at(
            "breadth_m", "unusual", low=fixed(row["lpp_m"] / 15), high=fixed(row["lpp_m"] / 1.5)
        )


@rule("Vessel")
def two_draughts(row: Row, known: Known) -> Faults:
    if row["cargo_at_sea"] and len({hull["draught_m"] for hull in known.rows("Hull")}) < 2:
        yield at("cargo_at_sea", "one_draught")


@rule("Vessel")
def trial_data(row: Row, known: Known) -> Faults:
    if row["level"] == "2N" and not (known.rows("Trials") or known.rows("TrialCoefficients")):
        yield at("level", "no_trials")


def _against_vessel(row: Row, key: str, known: Known, other: str, factor: float = 1.0) -> Faults:
    if row[key] > factor * known.vessel[other]:
        label = known.book["Vessel"].sheet[other].label
        yield at(key, "exceeds", other=label, limit=known.vessel[other])
        row.reject(key)


@rule("Hull")
def draught(row: Row, known: Known) -> Faults:
    yield from _against_vessel(row, "draught_m", known, "depth_m")


@rule("Hull")
def waterline_breadth(row: Row, known: Known) -> Faults:
    yield from _against_vessel(row, "breadth_m", known, "breadth_m", 1.05)


@rule("Hull")
def submerged_length(row: Row, known: Known) -> Faults:
    yield from _against_vessel(row, "los_m", known, "loa_m", 1.05)
    if row["los_m"] < 0.7 * known.vessel["lpp_m"]:
        yield at("los_m", "unusual", low=0.7 * known.vessel["lpp_m"], high=known.vessel["loa_m"])


@rule("Hull")
def bow_angle(row: Row, known: Known) -> Faults:
    if not any(map(row.has, ("bow_angle_deg", "x_bow_m", "x_b4_m"))):
        yield at("bow_angle_deg", "missing_either", other=Label("x_bow_m"))
    if row.get("bow_angle_deg", 90) < RADIANS_BELOW:
        yield at("bow_angle_deg", "radians")
        return
    yield from needs(row, "x_bow_m", "x_b4_m")
    yield from needs(row, "x_b4_m", "x_bow_m")
    if row["x_b4_m"] >= row["x_bow_m"]:
        yield at("x_b4_m", "bow_points", tip=row["x_bow_m"])
        return
    breadth_m = row.get("breadth_m") or known.vessel["breadth_m"]
    angle_deg = measures.bow_angle_deg(breadth_m, row["x_bow_m"], row["x_b4_m"])
    if abs(angle_deg - row["bow_angle_deg"]) > 1:
        yield at("bow_angle_deg", "bow_angle_differs", angle=fixed(angle_deg))


@rule("Hull")
def aft_fullness(row: Row, known: Known) -> Faults:
    breadth_m = row.get("breadth_m") or known.vessel["breadth_m"]
    fullness = measures.aft_fullness(row["aft_waterplane_m2"], known.vessel["lpp_m"], breadth_m)
    low, high = measures.AFT_FULLNESS_RANGE
    if not low <= fullness <= high:
        used = min(max(fullness, low), high)
        yield at("aft_waterplane_m2", "aft_fullness", fullness=fixed(fullness, 3), used=used)


@rule("Hull")
def underwater_area(row: Row, _: Known) -> Faults:
    box_m2 = row["los_m"] * row["draught_m"]
    share = row["underwater_side_m2"] / box_m2
    if not 0.5 <= share <= 1.1:
        code = "underwater_area_impossible" if share > 1.5 else "underwater_area"
        yield at("underwater_side_m2", code, box=fixed(box_m2), percent=round(100 * share))


@rule("Hull")
def centres(row: Row, known: Known) -> Faults:
    for key, most in (("x_los_m", 0.25), ("x_underwater_m", 0.3), ("x_wind_m", 0.45)):
        if abs(row.values.get(key, 0)) > most * known.vessel["lpp_m"]:
            yield at(key, "far_from_midships", half=known.vessel["lpp_m"] / 2)


@rule("Hull")
def windage_totals(row: Row, known: Known) -> Faults:
    elements = known.rows("Windage", loading=None) + known.rows("Windage", loading=row["loading"])
    if any(element.bad for element in elements):
        return
    totals = windage([element.values for element in elements], row["loading"])
    for key in _WINDAGE:
        if row.has(key) and elements:
            yield at(key, "windage_twice", total=fixed(totals.get(key, 0.0)))
        elif not row.has(key) and (key not in totals or (key != "x_wind_m" and not totals[key])):
            yield at(key, "missing_windage")
    front_m2, side_m2 = (row.get(key) or totals.get(key) for key in _WINDAGE[:2])
    if not (front_m2 and side_m2):
        return
    freeboard_m = known.vessel["depth_m"] - row["draught_m"]
    if front_m2 > side_m2:
        yield at("wind_front_m2", "windage_swapped", value=front_m2, side=side_m2)
        return
    for key, area_m2, size in (
        ("wind_front_m2", front_m2, "breadth_m"),
        ("wind_side_m2", side_m2, "lpp_m"),
    ):
        if area_m2 < 0.7 * freeboard_m * known.vessel[size]:
            yield at(
                key, "windage_small", value=area_m2, hull=fixed(freeboard_m * known.vessel[size])
            )


@rule("Windage", "Forces")
def on_board(row: Row, known: Known) -> Faults:
    if abs(row["x_m"]) > 0.75 * known.vessel["loa_m"]:
        yield at("x_m", "beyond_the_ends", half=known.vessel["loa_m"] / 2)


@rule("Conditions")
def currents(row: Row, known: Known) -> Faults:
    if len(row["current_kn"]) > limits.CURRENTS:
        yield at("current_kn", "too_many_currents", limit=limits.CURRENTS)
    for k, speed_knots in enumerate(row["current_kn"]):
        if speed_knots > LEVEL_1_MAX_CURRENT_KNOTS and known.vessel["level"] == "1":
            yield at(f"current_kn#{k}", "current_range", value=speed_knots)


@rule("Conditions")
def heading_step(row: Row, _: Known) -> Faults:
    step_deg = row["heading_step_deg"]
    if not divides(step_deg, 360):
        yield at("heading_step_deg", "step_uneven")
    elif not divides(step_deg, GRID_DEG):
        yield at("heading_step_deg", "step_not_ten")


def divides(step: float, whole: float) -> bool:
    return abs(whole - step * round(whole / step)) < 1e-6


@rule("Conditions")
def rudder_limit(row: Row, _: Known) -> Faults:
    if 0 < row["rudder_limit_deg"] < RADIANS_BELOW:
        yield at("rudder_limit_deg", "radians")


@rule("Conditions")
def factors(row: Row, _: Known) -> Faults:
    for key, low, high in (
        ("max_wind_ms", 10.0, 100.0),
        ("dynamic_factor", 1.0, 2.0),
        ("thrust_factor", 0.5, 1.0),
        ("water_density", 990.0, 1040.0),
    ):
        if not low <= row.values.get(key, low) <= high:
            yield at(key, "unusual", low=low, high=high)


@rule("Conditions", late=True)
def size_of_study(_: Row, known: Known) -> Faults:
    project = known.project
    if len(project.cases) > limits.CASES:
        yield at("current_kn", "too_many_cases", count=len(project.cases), limit=limits.CASES)
    elif project.point_count > limits.POINTS:
        yield at("current_kn", "too_many_points", count=project.point_count, limit=limits.POINTS)
