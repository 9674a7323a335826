"""Each rule: one mistake gives that finding, at that cell, and no other error."""

import re
import string
from datetime import date

import pytest

import dpcap_xl
from dpcap_xl._text.catalogue import catalogue
from tests.support import (
    DATA,
    ROOT,
    SAMPLE_FILES,
    SAMPLES,
    at_level,
    cell_of,
    codes,
    command,
    found,
    reference,
    rows,
    write,
)

CURVE = "source heading_deg cx cy cmz period_s reference"
WIND = [
    (0, -0.7, 0, 0),
    (30, -0.6, -0.4, -0.1),
    (60, -0.3, -0.8, -0.1),
    (90, 0, -0.9, 0),
    (120, 0.3, -0.8, 0.1),
    (150, 0.6, -0.4, 0.1),
    (180, 0.7, 0, 0),
]


def curve(source="wind", period=None, scale=(1, 1, 1), points=WIND):
    return rows(
        CURVE,
        *(
            (source, a, x * scale[0], y * scale[1], m * scale[2], period, "tests")
            for a, x, y, m in points
        ),
    )


def tug():
    return reference()


def supply():
    return reference("supply")


def with_sheets(base=tug, level="2", **sheets):
    return lambda: (
        at_level(base(), level)
        | {name: [dict(row) for row in lines] for name, lines in sheets.items()}
    )


def changed(base, sheet, index, **values):
    def make():
        data = base()
        data[sheet][index].update(values)
        return data

    return make


def shifted():
    data = tug()
    for unit in data["Thrusters"]:
        unit["x_m"] += 14.7
    return data


CASE = "case kind equipment name available_pct"
ROSE = "from_deg wind_from_ms wind_to_ms pct"
LOSS = "thruster direction_deg current_kn loss_pct reference"
CLAIM = "case current_kn heading_deg wind_ms"
tug2 = with_sheets()
cases = with_sheets(
    supply, "1", Cases=rows(CASE, ("X", "single", "bus", "A"), ("X", "single", "thruster", "BT2"))
)
waves = changed(
    with_sheets(Waves=rows("wind_ms hs_m tz_s reference", (10, 2, 5, "tests"), (20, 5, 7))),
    "Conditions",
    0,
    sea_area="table",
)
wind = with_sheets(Coefficients=curve())
screw = changed(
    with_sheets(Propellers=rows("thruster kt kq reference", ("Port", 0.35, 0.04, "tests"))),
    "Thrusters",
    1,
    rpm_max=420,
)
power = with_sheets(
    PowerCurves=rows(
        "thruster thrust_pct power_pct reference", ("Bow", 0, 10, "tests"), ("Bow", 100, 100)
    )
)
lift = with_sheets(
    RudderCurves=rows(
        "thruster angle_deg lift drag reference", ("Port", 0, 0, 0, "tests"), ("Port", 35, 0.5, 0.3)
    )
)
losses = with_sheets(Losses=rows(LOSS, ("Bow", None, 0, 0, "tests"), ("Bow", None, 2, 10)))
trials = with_sheets(
    level="2N",
    Trials=rows("thruster bollard_kn date reference", ("Bow", 6, date(2026, 1, 5), "tests")),
)
rose = with_sheets(
    level="1", WindRose=rows(ROSE, (0, 0, 10, 50), (180, 0, 10, 30), (180, 10, 20, 20))
)
elements = with_sheets(
    level="1", Windage=rows("element kind front_m2 side_m2 x_m", ("all", "solid", 46, 142, 0.4))
)
BASES = (tug, supply, tug2, cases, waves, wind, screw, power, lift, losses, trials, rose)

# The code, the workbook, then the sheet, the item and the values to put in it. The finding is
# expected at the first of these values, or at `at`.
RULES = [
    ("missing_value", tug, "Thrusters", 1, {"power_kw": None}),
    ("missing_value", tug, "Vessel", 0, {"lpp_m": "—"}),
    ("missing_value", tug, "Hull", 0, {"draught_m": None}),
    (
        "missing_value",
        with_sheets(supply, "1", Claimed=rows("loading " + CLAIM, ("Loaded", "intact", 1, 0, 5))),
        "Claimed",
        0,
        {"loading": None},
    ),
    ("missing_either", tug, "Hull", 0, {"bow_angle_deg": None}),
    ("either_or", waves, "Waves", 0, {"h3_m": 2.6}),
    ("needed_with", tug, "Thrusters", 1, {"rpm_max": None, "rpm_min": 100}),
    ("needed_with", supply, "Thrusters", 2, {"second_feed": None}),
    ("out_of_range", tug, "Thrusters", 0, {"power_kw": -45}),
    ("out_of_range", tug, "Hull", 0, {"draught_m": 0}),
    ("out_of_range", tug, "Conditions", 0, {"current_kn": (-1, 1)}),
    ("millimetres", tug, "Thrusters", 0, {"diameter_m": 480}),
    ("millimetres", tug, "Vessel", 0, {"lpp_m": 29400}),
    ("watts", tug, "Thrusters", 0, {"power_kw": 45000}),
    ("watts", supply, "Generators", 0, {"power_kw": 2_100_000}),
    ("radians", tug, "Hull", 0, {"bow_angle_deg": 0.387}),
    ("radians", tug, "Rudders", 0, {"max_angle_deg": 0.61}),
    ("radians", tug, "Conditions", 0, {"rudder_limit_deg": 0.52}),
    ("unusual", tug, "Rudders", 0, {"area_m2": 4}),
    ("unusual", tug, "Hull", 0, {"los_m": 20, "underwater_side_m2": 30}),
    ("unusual", tug2, "Conditions", 0, {"dynamic_factor": 0.8}),
    ("unusual", supply, "Generators", 1, {"power_kw": 1.3}),
    ("exceeds", tug, "Vessel", 0, {"lpp_m": 34}),
    ("exceeds", tug, "Hull", 0, {"draught_m": 3.5}),
    ("exceeds", tug, "Hull", 0, {"los_m": 38}),
    ("not_below", tug, "Thrusters", 0, {"idle_power_kw": 45}),
    ("not_below", tug, "Thrusters", 1, {"rpm_min": 400, "rpm_max": 300}),
    ("duplicate", supply, "Generators", 1, {"generator": "g 1"}),
    ("duplicate", supply, "Hull", 1, {"loading": "LOADED"}),
    ("repeated_value", tug, "Conditions", 0, {"current_kn": (1, 1)}, (1, "current_kn")),
    ("unknown_name", tug, "Rudders", 0, {"thruster": "Centre"}),
    ("unknown_name", supply, "Thrusters", 0, {"bus": "C"}),
    ("unknown_case", supply, "Sectors", 0, {"case": "Diving"}),
    ("unknown_name", cases, "Cases", 1, {"name": "G1"}),
    ("unused_input", tug, "Conditions", 0, {"thrust_factor": 0.8}),
    ("one_draught", tug, "Vessel", 0, {"cargo_at_sea": "yes"}),
    ("bow_points", tug, "Hull", 0, {"x_b4_m": 15, "x_bow_m": 11, "bow_angle_deg": None}),
    ("bow_angle_differs", tug, "Hull", 0, {"bow_angle_deg": 22.2, "x_bow_m": 14.7, "x_b4_m": 13}),
    ("aft_fullness", tug, "Hull", 0, {"aft_waterplane_m2": 55}),
    ("underwater_area", tug, "Hull", 0, {"underwater_side_m2": 20}),
    ("underwater_area_impossible", tug, "Hull", 0, {"underwater_side_m2": 230}),
    ("far_from_midships", tug, "Hull", 0, {"x_wind_m": 15.1}),
    ("beyond_the_ends", elements, "Windage", 0, {"x_m": 30}),
    ("missing_windage", tug, "Hull", 0, {"wind_side_m2": None}),
    ("windage_twice", elements, "Hull", 0, {"wind_side_m2": 150}),
    ("windage_swapped", tug, "Hull", 0, {"wind_front_m2": 142, "wind_side_m2": 46}),
    ("windage_small", tug, "Hull", 0, {"wind_front_m2": 4.6}),
    ("current_range", tug, "Conditions", 0, {"current_kn": (4.5,)}),
    ("step_uneven", tug, "Conditions", 0, {"heading_step_deg": 7}),
    ("step_not_ten", tug, "Conditions", 0, {"heading_step_deg": 15}),
    ("too_many_currents", tug, "Conditions", 0, {"current_kn": tuple(k / 10 for k in range(26))}),
    (
        "too_many_points",
        supply,
        "Conditions",
        0,
        {"current_kn": tuple(k / 10 for k in range(25)), "heading_step_deg": 1},
    ),
    (
        "too_many_cases",
        with_sheets(
            level="1", Cases=rows(CASE, *((f"c{k}", "mode", "thruster", "Bow") for k in range(250)))
        ),
        "Conditions",
        0,
        {"current_kn": (1,)},
    ),
    ("outside_hull", tug, "Thrusters", 0, {"x_m": 19}),
    ("outside_hull", tug, "Thrusters", 1, {"y_m": -3.5}),
    ("x_from_aft", shifted, "Thrusters", 0, {"x_m": 26.6}),
    ("propeller_forward", tug, "Thrusters", 1, {"x_m": 13.9}),
    ("same_place", tug, "Thrusters", 2, {"x_m": -13.9, "y_m": -1.6}),
    ("missing_inlet", tug, "Thrusters", 0, {"inlet": None}),
    ("not_for_type", tug, "Thrusters", 0, {"nozzle": "yes"}),
    ("not_for_type", tug, "Thrusters", 1, {"contra_rotating": "yes"}),
    ("not_for_type", trials, "Trials", 0, {"bollard_astern_kn": 5}),
    ("power_unusual", supply, "Thrusters", 0, {"power_kw": 0.9}),
    ("thrust_differs", tug, "Thrusters", 1, {"thrust_kn": 3.7}),
    ("thrust_differs", tug, "Thrusters", 1, {"thrust_kn": 36.7, "power_kw": 374}),
    ("missing_rpm", tug, "Thrusters", 1, {"rpm_min": None, "drive": "diesel"}),
    ("rpm_unused", supply, "Thrusters", 0, {"rpm_min": 100}),
    ("rpm_out_of_reach", screw, "Thrusters", 1, {"rpm_min": 560, "rpm_max": 600}),
    ("drive_unknown", tug, "Thrusters", 1, {"drive": None}),
    ("eta1_assumed", supply, "Thrusters", 2, {"contra_rotating": "yes"}),
    ("k2_assumed", tug, "Thrusters", 1, {"nozzle": "yes", "pitch": "controllable"}),
    ("rudder_without_propeller", tug, "Rudders", 0, {"thruster": "Bow"}),
    ("sector_not_steerable", supply, "Sectors", 0, {"thruster": "BT1"}),
    ("sector_empty", supply, "Sectors", 0, {"to_deg": 249}),
    ("sector_radians", supply, "Sectors", 0, {"from_deg": 4.35, "to_deg": 5.08}),
    ("sector_wide", supply, "Sectors", 0, {"from_deg": 291, "to_deg": 249}),
    ("no_direction_left", supply, "Sectors", 0, {"from_deg": 0, "to_deg": 360}),
    ("sector_wrong_side", supply, "Sectors", 0, {"from_deg": 69, "to_deg": 111}),
    ("close_azimuths", with_sheets(supply, "1", Sectors=[]), "Thrusters", 3, {"thruster": "AZP"}),
    ("missing_bus", supply, "Thrusters", 0, {"bus": None}),
    (
        "own_engine",
        changed(supply, "Vessel", 0, class_notation="DYNPOS-1"),
        "Thrusters",
        0,
        {"bus": None},
    ),
    ("diesel_on_bus", supply, "Thrusters", 0, {"bus": "A", "drive": "diesel"}),
    ("same_bus", supply, "Thrusters", 2, {"second_bus": "A"}),
    ("tie_word", supply, "Buses", 0, {"tie": "нет"}),
    ("lone_tie", supply, "Buses", 0, {"tie": "main"}),
    (
        "no_generator",
        with_sheets(supply, "1", Generators=rows("generator bus power_kw", ("G", "A", 2000))),
        "Buses",
        1,
        {"bus": "B"},
    ),
    ("load_above_generation", supply, "Buses", 0, {"other_load_kw": 3500}),
    ("case_without_effect", cases, "Cases", 0, {"equipment": None, "name": None}),
    ("no_partial_loss", cases, "Cases", 0, {"available_pct": 50}),
    ("mixed_kinds", cases, "Cases", 1, {"kind": "mode"}),
    ("reserved_name", cases, "Cases", 1, {"case": "Bus: A"}),
    ("fraction", cases, "Cases", 1, {"available_pct": 0.85}),
    (
        "similar_cases",
        changed(cases, "Cases", 0, case="Fire, port side"),
        "Cases",
        1,
        {"case": "Fire port side."},
    ),
    (
        "similar_cases",
        changed(cases, "Cases", 0, case="Engine room"),
        "Cases",
        1,
        {"case": "Engnie room"},
    ),
    ("tie_word", supply, "Buses", 0, {"tie": "Разомкнуты"}),
    ("tie_word", supply, "Buses", 0, {"tie": "not tied"}),
    ("tied_buses", changed(supply, "Buses", 1, tie="замкнуты"), "Buses", 0, {"tie": "замкнуты"}),
    ("fraction", cases, "Cases", 1, {"available_pct": "0,5"}),
    ("rudder_too_large", tug, "Rudders", 0, {"area_m2": 30}),
    ("unusual", tug, "Conditions", 0, {"max_wind_ms": 2}),
    (
        "sign_missing",
        with_sheets(Coefficients=curve(points=[(a, -abs(x), y, m) for a, x, y, m in WIND])),
        "Coefficients",
        0,
        {"cx": -0.7},
    ),
    (
        "sign_missing",
        with_sheets(Coefficients=curve(points=WIND + [(360 - a, *c) for a, *c in WIND[1:-1]])),
        "Coefficients",
        0,
        {"cy": 0},
    ),
    (
        "classes_apart",
        changed(rose, "WindRose", 2, wind_from_ms=11),
        "WindRose",
        0,
        {"wind_from_ms": 0},
    ),
    (
        "envelope_cut",
        lambda: losses() | {"CurrentEnvelope": [{"wind_ms": 5}]},
        "CurrentEnvelope",
        0,
        {"max_current_kn": 3},
    ),
    ("missing_source", wind, "Coefficients", 0, {"reference": None}),
    ("no_trials", tug, "Vessel", 0, {"level": "2N"}),
    ("missing_trial_date", trials, "Trials", 0, {"date": None}),
    ("no_waves", tug2, "Conditions", 0, {"sea_area": "table"}),
    ("waves_unused", waves, "Conditions", 0, {"sea_area": "kara"}),
    ("waves_fall", waves, "Waves", 1, {"hs_m": 0.5}),
    ("missing_either", waves, "Waves", 1, {"tz_s": None}),
    ("fetch_unused", tug2, "Conditions", 0, {"water_depth_m": 1000}),
    ("fetch_unlimited", tug2, "Conditions", 0, {"sea_area": "fetch"}),
    ("steep_waves", tug2, "Conditions", 0, {"sea_area": "barents_2"}),
    (
        "period_not_for_source",
        with_sheets(Coefficients=curve(period=5)),
        "Coefficients",
        0,
        {"period_s": 5},
    ),
    (
        "coverage",
        with_sheets(Coefficients=curve(points=WIND[:-1])),
        "Coefficients",
        0,
        {"heading_deg": 0},
    ),
    (
        "heading_gap",
        with_sheets(Coefficients=curve(points=[*WIND, (210, 0.6, 0.4, -0.1)])),
        "Coefficients",
        0,
        {"heading_deg": 0},
    ),
    (
        "coarse_headings",
        with_sheets(Coefficients=curve(points=WIND[::2])),
        "Coefficients",
        0,
        {"heading_deg": 0},
    ),
    (
        "ends_differ",
        with_sheets(Losses=rows(LOSS, ("Bow", 0, None, 5, "tests"), ("Bow", 360, None, 9))),
        "Losses",
        0,
        {"direction_deg": 0},
    ),
    ("sign_surge", wind, "Coefficients", 0, {"cx": 0.7}),
    ("sign_sway", with_sheets(Coefficients=curve(scale=(1, -1, -1))), "Coefficients", 0, {"cy": 0}),
    ("sign_yaw", with_sheets(Coefficients=curve(scale=(1, 1, -1))), "Coefficients", 0, {"cmz": 0}),
    (
        "coefficient_size",
        with_sheets(Coefficients=curve(scale=(1, 0.1, 1))),
        "Coefficients",
        0,
        {"cy": 0},
    ),
    (
        "periods_too_short",
        with_sheets(Coefficients=curve("wave", 2)),
        "Hull",
        0,
        {"loading": "Working"},
    ),
    (
        "periods_start_late",
        with_sheets(Coefficients=curve("wave", 9)),
        "Hull",
        0,
        {"loading": "Working"},
    ),
    (
        "missing_top_speed",
        changed(screw, "Thrusters", 1, rpm_max=None),
        "Propellers",
        0,
        {"thruster": "Port"},
    ),
    ("replaced", changed(screw, "Thrusters", 1, thrust_kn=36), "Propellers", 0, {"kt": 0.35}),
    ("replaced", power, "Thrusters", 0, {"idle_power_kw": 5}),
    ("merit", screw, "Propellers", 0, {"kq": 0.4}),
    ("power_curve_ends", power, "PowerCurves", 0, {"thrust_pct": 20}),
    ("power_curve_falls", power, "PowerCurves", 0, {"power_pct": 100}),
    (
        "power_curve_low",
        changed(power, "PowerCurves", 1, power_pct=1),
        "PowerCurves",
        0,
        {"power_pct": 0.1},
    ),
    (
        "curve_without_rudder",
        lambda: lift() | {"Rudders": []},
        "RudderCurves",
        0,
        {"thruster": "Port"},
    ),
    ("rudder_curve_start", lift, "RudderCurves", 0, {"angle_deg": 5}),
    (
        "rudder_curve_short",
        changed(lift, "RudderCurves", 1, angle_deg=20),
        "RudderCurves",
        0,
        {"angle_deg": 0},
    ),
    ("losses_tiny", changed(losses, "Losses", 1, loss_pct=0.1), "Losses", 0, {"loss_pct": 0}),
    ("losses_short", losses, "Losses", 0, {"current_kn": 0.5}),
    (
        "beyond_wave_data",
        with_sheets(level="1", DesignWeather=rows("weather wind_ms current_kn", ("Gale", 20, 1))),
        "DesignWeather",
        0,
        {"wind_ms": 35},
    ),
    (
        "classes_overlap",
        changed(rose, "WindRose", 2, wind_from_ms=8),
        "WindRose",
        1,
        {"wind_from_ms": 0},
    ),
    ("rose_total", rose, "WindRose", 0, {"pct": 5}),
    ("rose_scaled", rose, "WindRose", 0, {"pct": 48}),
    ("rose_sectors", rose, "WindRose", 0, {"from_deg": 135}),
    (
        "no_claim",
        with_sheets(level="1", Claimed=rows(CLAIM, ("intact", 1, 0, 5))),
        "Claimed",
        0,
        {"wind_ms": "-"},
    ),
    (
        "no_failures",
        with_sheets(level="1", Claimed=rows(CLAIM, ("intact", 1, 0, 5))),
        "Claimed",
        0,
        {"case": "WCF"},
    ),
]


@pytest.mark.parametrize("base", BASES)
def test_the_workbooks_that_the_rules_start_from_are_clean(base, tmp_path):
    assert found(dpcap_xl.check(write(base(), tmp_path))) == []


@pytest.mark.parametrize("rule", RULES, ids=[rule[0] for rule in RULES])
def test_rule(rule, tmp_path):
    code, base, sheet, index, values, *elsewhere = rule
    data = base()
    data[sheet][index].update(values)
    if code == "missing_source":
        for row in data[sheet]:
            row["reference"] = None
    index, key = elsewhere[0] if elsewhere else (index, next(iter(values)))
    outcome = dpcap_xl.check(write(data, tmp_path))
    assert (code, sheet, cell_of(data, sheet, index, key)) in found(outcome)
    assert set(codes(outcome, "error")) <= {code}
    assert outcome.exit_status == (catalogue()[code].severity == "error")


def test_a_level_2_sheet_at_level_1_is_named_and_its_faults_do_not_count(tmp_path):
    data = tug() | {"Forces": rows("force fx_kn fy_kn x_m y_m", ("Tow", "much", 0, 0, 0))}
    assert found(dpcap_xl.check(write(data, tmp_path))) == [("unused_input", "Forces", "A1")]


def test_cases_that_differ_by_a_side_or_a_number_are_not_taken_for_typos(tmp_path):
    names = (
        "Switchboard A",
        "Switchboard B",
        "МО левого борта",
        "МО правого борта",
        "Deck 1.1",
        "Deck 1.2",
    )
    data = tug() | {"Cases": rows(CASE, *((name, "mode", "thruster", "Bow") for name in names))}
    assert found(dpcap_xl.check(write(data, tmp_path))) == []


def test_one_pass_reports_every_mistake_of_the_sample():
    assert sorted(codes(dpcap_xl.check(SAMPLES / "mistakes.xlsx"))) == [
        *(
            "ambiguous_number",
            "current_range",
            "duplicate",
            "far_from_midships",
            "load_above_generation",
        ),
        *(
            "millimetres",
            "missing_bus",
            "missing_inlet",
            "one_draught",
            "radians",
            "sector_wrong_side",
        ),
        *("unknown_name", "windage_swapped", "wrong_unit"),
    ]


@pytest.mark.parametrize(
    "path", [path for path in SAMPLE_FILES if path.stem != "mistakes"], ids=lambda path: path.name
)
def test_the_samples_have_no_needless_finding(path):
    expected = ["step_not_ten"] if path.stem == "guideline_example" else []
    assert codes(dpcap_xl.check(path)) == expected


@pytest.mark.parametrize("path", sorted(DATA.glob("reference/*.xlsx")), ids=lambda path: path.name)
def test_the_reference_workbooks_pass(path):
    assert dpcap_xl.check(path).ok


def test_the_checklist(tmp_path):
    def statuses(data):
        items = dpcap_xl.check(write(data, tmp_path)).to_json()["checklist"]
        return {(item["clause"], item["status"]) for item in items}

    assert statuses(tug()) >= {
        ("2.4.1.1", "met"),
        ("2.4.1.3", "drawing"),
        ("2.4.1.6", "not_applicable"),
        ("2.4.1.7", "met"),
    }
    data = at_level(supply(), "2N")
    data["Hull"][0]["draught_m"] = None
    data["Thrusters"][3].update(drive="diesel", bus=None)
    data["Thrusters"][4].update(bus=None)
    missing = {clause for clause, status in statuses(data) if status == "missing"}
    assert missing == {"2.4.1.2", "2.4.1.4", "2.4.1.6", "2.4.1.8", "2.4.3.1", "2.3.14"}


def test_the_environment_cannot_switch_the_rules_off():
    done = command("check", SAMPLES / "mistakes.xlsx", PANDERA_VALIDATION_ENABLED="False")
    assert done.returncode == 1
    assert "looks like millimetres" in done.stdout


def test_a_long_run_of_one_fault_is_cut_short_on_screen_but_not_in_json(tmp_path):
    path = write(
        tug()
        | {"Windage": rows("element kind front_m2 side_m2 x_m", *[("a", "solid", 1, "?", 0)] * 40)},
        tmp_path,
    )
    assert codes(dpcap_xl.check(path)).count("not_a_number") == 40
    assert (
        catalogue()["more_alike"].text("en", count=10, code="not_a_number")
        in command("check", path).stdout
    )


@pytest.mark.parametrize("code", catalogue())
def test_every_message_renders_in_both_languages(code):
    text = catalogue()[code].text
    english, russian = (
        {name for _, name, *_ in string.Formatter().parse(one) if name} for one in text
    )
    assert english == russian
    assert re.search("[а-я]{4}", text("ru", **dict.fromkeys(russian, 1.5)))
    assert not re.search("[а-я{}]", text("en", **dict.fromkeys(english, 1.5)))


def test_every_code_is_named_by_a_test():
    tests = "".join(path.read_text("utf-8") for path in (ROOT / "tests").glob("test_*.py"))
    assert [code for code in catalogue() if f'"{code}"' not in tests] == []
