"""Rules for the sheets of levels 2 and 2N."""

from itertools import pairwise

import numpy as np

from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._input.building import wave_height_m
from dpcap_xl._input.checking.rule import Faults, Known, at, needs, one_of, rule
from dpcap_xl._input.reading.book import Row
from dpcap_xl._text.language import fixed

_PERIODS = ("period_s", "frequency_rad_s", "wavelength_m")
_WIDE_GAP_DEG, _WIDEST_GAP_DEG = 30, 90
_LEVEL_1_CY = {"wind": 0.9, "current": 0.6}  # A1 2.2.1, 3.2.1
_USUAL_MERIT = (0.35, 2.0)  # (KT/π)^1.5 / KQ: an ideal ducted propeller has 2


def _sheet(row: Row, known: Known) -> str:
    """Which of the two sheets of coefficients a row is on."""
    design = known.once("design rows", lambda: set(known.book["Coefficients"]))
    return "Coefficients" if row in design else "TrialCoefficients"


@rule("Conditions")
def sea_area(row: Row, known: Known) -> Faults:
    area = row.get("sea_area")
    for key in ("fetch_km", "water_depth_m"):
        if row.has(key) and area != "fetch":
            yield at(key, "fetch_unused")
    if area == "fetch" and not row.has("fetch_km") and not row.has("water_depth_m"):
        yield at("sea_area", "fetch_unlimited")
    if area and area.startswith("barents"):
        yield at("sea_area", "steep_waves")
    if area == "table" and not any(w["wind_ms"] > 0 for w in known.rows("Waves")):
        yield at("sea_area", "no_waves")
    if area != "table" and known.rows("Waves"):
        yield at("sea_area", "waves_unused")


@rule("Waves")
def wave_row(row: Row, known: Known) -> Faults:
    yield from one_of(row, "hs_m", "h3_m")
    yield from needs(row, "tp_s", "gamma")
    yield from needs(row, "gamma", "tp_s")
    rows = known.rows("Waves")
    timed = [other["wind_ms"] for other in rows if other.has("tz_s") or other.has("tp_s")]
    first_ms = min(timed, default=max(other["wind_ms"] for other in rows))
    yield from one_of(row, "tz_s", "tp_s", needed=row["wind_ms"] >= first_ms)
    lighter = [other for other in rows if other["wind_ms"] < row["wind_ms"]]
    if lighter:
        before = max(lighter, key=lambda other: other["wind_ms"])
        known_heights = all(r.values.keys() & {"hs_m", "h3_m"} for r in (row, before))
        if known_heights and wave_height_m(row.values) < wave_height_m(before.values):
            yield at("hs_m" if row.has("hs_m") else "h3_m", "waves_fall")


@rule("Coefficients", "TrialCoefficients")
def period(row: Row, _: Known) -> Faults:
    if row["source"] == "wave":
        yield from one_of(row, *_PERIODS)
    else:
        yield from (at(key, "period_not_for_source") for key in _PERIODS if row.has(key))


def _curve(row: Row, known: Known) -> list[Row]:
    rows = known.group(_sheet(row, known), row, "source", "loading", *_PERIODS)
    return sorted(rows, key=lambda other: other["heading_deg"])


@rule("Coefficients", "TrialCoefficients")
def coverage(row: Row, known: Known) -> Faults:
    rows = _curve(row, known)
    angles = [other["heading_deg"] for other in rows]
    source = known.book["Coefficients"].sheet["source"].choice(row["source"])
    if angles[-1] <= 180 and (angles[0], angles[-1]) != (0, 180):
        yield at("heading_deg", "coverage", source=source, low=angles[0], high=angles[-1])
        return
    low, high = max(
        pairwise(angles + [angles[0] + 360] * (angles[-1] > 180)), key=lambda p: p[1] - p[0]
    )
    if high - low > _WIDE_GAP_DEG:
        code = "heading_gap" if high - low > _WIDEST_GAP_DEG else "coarse_headings"
        yield at("heading_deg", code, source=source, low=low, high=high % 360)
    if angles[-1] - angles[0] == 360 and any(
        abs(rows[0][k] - rows[-1][k]) > 1e-6 for k in ("cx", "cy", "cmz")
    ):
        yield at("heading_deg", "ends_differ")


@rule("Coefficients", "TrialCoefficients")
def signs(row: Row, known: Known) -> Faults:
    rows = _curve(row, known)
    angles = [other["heading_deg"] for other in rows]
    if angles[-1] < 180:
        return

    def value(key: str, angle_deg: float) -> float:
        return float(np.interp(angle_deg, angles, [other[key] for other in rows], period=360))

    source = known.book["Coefficients"].sheet["source"].choice(row["source"])
    # A small positive head-sea coefficient does occur in long waves; a reversed curve does not.
    if value("cx", 0) > 0 and (row["source"] != "wave" or value("cx", 180) < 0):
        yield at("cx", "sign_surge", source=source, value=value("cx", 0))
    elif value("cx", 180) < 0 and row["source"] != "wave":
        yield at("cx", "sign_missing", source=source, value=value("cx", 180), heading=180)
    if angles[-1] > 180 and value("cy", 90) < 0 and value("cy", 270) < 0:
        yield at("cy", "sign_missing", source=source, value=value("cy", 270), heading=270)
    elif value("cy", 90) > 0:
        yield at("cy", "sign_sway", source=source, value=value("cy", 90))
    elif usual := _LEVEL_1_CY.get(row["source"]):
        if value("cmz", 45) > value("cmz", 135):
            yield at("cmz", "sign_yaw", source=source)
        if not usual / 3 <= -value("cy", 90) <= usual * 3:
            yield at("cy", "coefficient_size", source=source, value=value("cy", 90), usual=-usual)


@rule("Hull", late=True)
def wave_periods(row: Row, known: Known) -> Faults:
    project = known.project
    hull = next(hull for hull in project.loading_conditions if hull.loading == row["loading"])
    if "wave" not in hull.coefficients:
        return
    periods_s = hull.coefficients["wave"].periods_s
    calm_s = float(project.conditions.sea.at(np.zeros(1))[1][0])
    if Loads(hull, project.conditions).wind_end()[0] <= 0:
        yield at("loading", "periods_too_short", last=periods_s[-1], first=calm_s)
    elif periods_s[0] > calm_s + 1e-6:
        yield at("loading", "periods_start_late", first=fixed(periods_s[0], 2))


@rule("Propellers")
def propeller(row: Row, known: Known) -> Faults:
    yield from needs(row, "kt_astern", "kq_astern")
    yield from needs(row, "kq_astern", "kt_astern")
    unit = known.thruster(row)
    if not unit.has("rpm_max"):
        yield at("thruster", "missing_top_speed")
    for kt, kq, declared in (
        ("kt", "kq", "thrust_kn"),
        ("kt_astern", "kq_astern", "thrust_astern_kn"),
    ):
        if unit.has(declared) and row.has(kt):
            yield at(kt, "replaced", other=known.book["Thrusters"].sheet[declared].label)
        merit = (row[kt] / np.pi) ** 1.5 / row[kq]
        if not _USUAL_MERIT[0] / (1 + (kt != "kt")) <= merit <= _USUAL_MERIT[1]:
            yield at(kq, "merit", merit=fixed(merit, 2))


@rule("PowerCurves")
def power_curve(row: Row, known: Known) -> Faults:
    rows = known.group("PowerCurves", row, "thruster")
    shares, powers = zip(*sorted((r["thrust_pct"], r["power_pct"]) for r in rows), strict=True)
    if (shares[0], shares[-1]) != (0, 100):
        yield at("thrust_pct", "power_curve_ends", low=shares[0], high=shares[-1])
    elif powers[0] >= powers[-1] or list(powers) != sorted(powers):
        yield at("power_pct", "power_curve_falls")
    elif powers[-1] < 50:
        yield at("power_pct", "power_curve_low", top=powers[-1])


@rule("Thrusters", "Rudders")
def replaced_by_curve(row: Row, known: Known) -> Faults:
    for key, sheet in (("idle_power_kw", "PowerCurves"), ("k1", "RudderCurves")):
        if row.values.get(key) and known.rows(sheet, thruster=row["thruster"]):
            yield at(key, "replaced", other=known.book[sheet].name)


@rule("RudderCurves")
def rudder_curve(row: Row, known: Known) -> Faults:
    rows = sorted(
        known.group("RudderCurves", row, "thruster"), key=lambda other: other["angle_deg"]
    )
    rudders = known.rows("Rudders", thruster=row["thruster"])
    if not rudders:
        yield at("thruster", "curve_without_rudder")
        return
    drag = rows[0]["drag"] * rudders[0]["area_m2"] / known.thruster(row)["diameter_m"] ** 2
    if len(rows) < 2 or rows[0]["angle_deg"] or rows[0]["lift"] or drag >= 0.5:
        yield at("angle_deg", "rudder_curve_start")
    elif rows[-1]["angle_deg"] < min(
        rudders[0]["max_angle_deg"], known.conditions.get("rudder_limit_deg", 30)
    ):
        yield at("angle_deg", "rudder_curve_short", last=rows[-1]["angle_deg"])


@rule("Losses")
def losses(row: Row, known: Known) -> Faults:
    yield from one_of(row, "direction_deg", "current_kn")
    rows = known.group("Losses", row, "thruster")
    ends = {r["loss_pct"] for r in rows if r.get("direction_deg") in (0, 360)}
    if len(ends) > 1:
        yield at("direction_deg", "ends_differ")
    if 0 < max(other["loss_pct"] for other in rows) <= 1:
        yield at("loss_pct", "losses_tiny")
    speeds_knots = [other["current_kn"] for other in rows if other.has("current_kn")]
    if speeds_knots:
        asking = (r for sheet in ("DesignWeather", "Claimed", "Site") for r in known.book[sheet])
        needed_knots = max(
            *known.conditions["current_kn"], 0.0, *(r.values.get("current_kn", 0) for r in asking)
        )
        if min(speeds_knots) > 0 or max(speeds_knots) < needed_knots:
            yield at(
                "current_kn",
                "losses_short",
                low=min(speeds_knots),
                high=max(speeds_knots),
                needed=needed_knots,
            )


@rule("Trials", "TrialCoefficients")
def trial_date(row: Row, known: Known) -> Faults:
    for sheet in ("Trials", "TrialCoefficients"):
        rows = known.book[sheet].rows
        if rows and rows[0] is row and not any(other.has("date") for other in rows):
            yield at("date", "missing_trial_date")
