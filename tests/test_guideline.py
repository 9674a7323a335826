"""The formulas and tables, against the guideline's printed figures and hand calculations."""

import doctest
import importlib
import inspect
import pkgutil

import numpy as np
import pytest

from dpcap_xl import guideline
from dpcap_xl._engine import estimates
from dpcap_xl._engine.calculation.drives import build_drives
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._input.building import build_project
from dpcap_xl.guideline import hull, sea, thrust
from tests.support import read_csv, reference, rows


def test_all_117_loads_of_the_example():
    project = build_project(reference("rs_test_example"))
    printed = read_csv("guideline", "example_results.csv")
    heading, wind = (
        np.array([float(r[key]) for r in printed]) for key in ("heading_deg", "wind_ms")
    )
    ours = Loads(project.loading_conditions[0], project.conditions).weather(
        heading, wind, np.ones(13), *project.conditions.sea.at(wind)
    )
    keys = [
        f"{source}_{axis}"
        for source in ("wind", "wave", "current")
        for axis in ("fx_kn", "fy_kn", "mz_knm")
    ]
    expected = np.array([[float(row[key]) for key in keys] for row in printed])
    assert expected.size == 117
    assert np.abs(ours.reshape(13, 9) - expected).max() <= 0.7


def test_the_public_functions_alone_give_the_loads_of_the_example():
    for row in read_csv("guideline", "example_results.csv"):
        heading, wind_ms = float(row["heading_deg"]), float(row["wind_ms"])
        hs_m, tz_s = guideline.sea_state(wind_ms)
        size = {"lpp_m": 29.4, "breadth_m": 6.8}
        shape = {"bow_angle_deg": 22.2, "los_m": 30.8, "x_los_m": -0.7}
        shape["aft_fullness"] = guideline.aft_fullness(110, **size)
        wind = guideline.wind_coefficients(heading, 0.4, 29.4)
        wave = guideline.wave_coefficients(heading, tz_s, **shape, **size)
        current = guideline.current_coefficients(heading, 0, 29.4)
        loads = {
            "wind": guideline.wind_load(wind, wind_ms, front_m2=46, side_m2=142, lpp_m=29.4),
            "wave": guideline.wave_load(wave, hs_m, **size),
            "current": guideline.current_load(current, 1, draught_m=1.6, side_m2=44, **size),
        }
        for source, load in loads.items():
            printed = [float(row[f"{source}_{axis}"]) for axis in ("fx_kn", "fy_kn", "mz_knm")]
            assert 1.25 * load == pytest.approx(printed, abs=0.7)


@pytest.mark.parametrize("package", [guideline, estimates])
def test_the_worked_examples_run(package):
    names = [f"{package.__name__}.{m.name}" for m in pkgutil.iter_modules(package.__path__)]
    results = [doctest.testmod(m) for m in [package, *map(importlib.import_module, names)]]
    assert sum(result.failed for result in results) == 0
    assert sum(result.attempted for result in results) > 10


def test_each_public_function_explains_its_arguments_and_has_an_example():
    functions = [f for name in guideline.__all__ if callable(f := getattr(guideline, name))]
    for function in functions:
        assert ">>>" in function.__doc__
        assert "(A1 " in function.__doc__
        for argument in inspect.signature(function).parameters:
            assert f"{argument}:" in function.__doc__, (function.__name__, argument)


@pytest.mark.parametrize(
    "call",
    [
        lambda x: guideline.level_1_thrust_kn("azimuth", 2, 100 * x),
        lambda x: guideline.bollard_thrust_kn(0.4, 2, 10 * x),
        lambda x: guideline.power_kw(x / 20, 900),
        lambda x: guideline.bow_angle_deg(x, 40, 35),
        lambda x: guideline.sea_state(x, "kara")[1],
        guideline.period_from_wavelength_s,
    ],
)
def test_a_number_gives_a_number_and_an_array_an_array(call):
    each = [call(x) for x in (5, 12.5)]
    assert [type(value) for value in each] == [float, float]
    assert call(np.array([5, 12.5])).tolist() == pytest.approx(each)


def test_loads_take_a_list_of_headings_and_of_winds():
    coefficients = guideline.wind_coefficients([0, 90], 0, 100)
    loads = guideline.wind_load(coefficients, [10, 20], front_m2=100, side_m2=100, lpp_m=100)
    assert loads == pytest.approx(np.array([[-0.7 * 6.13, 0, 0], [0, -0.9 * 24.52, 0]]))


@pytest.mark.parametrize(
    ("call", "named"),
    [
        (lambda: guideline.sea_state(33), "32.6"),
        (lambda: guideline.sea_state(5, "baltic"), "barents"),
        (lambda: guideline.level_1_thrust_kn("jet", 2, 500), "azimuth"),
        (lambda: guideline.level_1_thrust_kn("tunnel", 2, 500), "rounded"),
        (lambda: guideline.level_1_thrust_kn("propeller", 2, 500, astern=True), "pitch"),
    ],
)
def test_nothing_is_guessed_or_extrapolated(call, named):
    with pytest.raises(ValueError, match=named):
        call()


def test_north_sea_table():
    for row in read_csv("guideline", "north_sea.csv"):
        hs_m, tz_s = sea.north_sea().at(np.array([float(row["wind_ms"])]))
        assert hs_m[0] == pytest.approx(float(row["hs_m"]))
        assert tz_s[0] == pytest.approx(float(row["tz_s"] or 2.5))


AREAS = [key for key in read_csv("guideline", "arctic_hs.csv")[0] if key != "wind_ms"]


@pytest.mark.parametrize("area", AREAS)
def test_arctic_tables_and_where_they_end(area):
    def column(file, key):
        return np.array(
            [(float(r[key]), float(r[area])) for r in read_csv("guideline", file) if r[area]]
        ).T

    winds, heights = column("arctic_hs.csv", "wind_ms")
    period_heights, periods = column("arctic_tz.csv", "hs_m")
    if winds[0] > 0:
        winds, heights = np.append(0, winds), np.append(0, heights)
    end_ms = np.interp(period_heights[-1], heights, winds)
    waves = sea.arctic(area)
    assert waves.wind_ms[-1] == pytest.approx(end_ms)
    wind_ms = np.linspace(0, end_ms, 41)
    hs_m, tz_s = waves.at(wind_ms)
    assert hs_m == pytest.approx(np.interp(wind_ms, winds, heights))
    assert tz_s == pytest.approx(np.interp(hs_m, period_heights, periods))


def test_sea_from_fetch_agrees_with_the_shallow_water_formula():
    hs_m, _ = sea.FetchSea(None, 10.0).at(np.array([20.0]))
    assert hs_m[0] / 1.596 == pytest.approx(0.062 * 20**0.4 * 10**0.8, abs=0.02)


def test_sea_from_fetch_by_hand():
    # gL/V² = 1226.25, k = 1 − 1.2101⁻² = 0.3171, h = 0.16 · 40.775 · k = 2.069 m.
    hs_m, tz_s = sea.FetchSea(50.0, None).at(np.array([20.0]))
    assert (hs_m[0], tz_s[0]) == pytest.approx((3.302, 6.169), abs=0.003)


@pytest.mark.parametrize(
    ("unit", "eta1", "ahead", "astern", "eta_m"),
    [
        ({"type": "tunnel", "inlet": "chamfered"}, 900, 1.0, None, 0.93),
        ({"type": "tunnel", "inlet": "rounded"}, 900, 1.07, None, 0.93),
        ({"type": "tunnel", "inlet": "other"}, 900, 0.93, None, 0.93),
        ({"type": "cycloidal"}, 900, 1, None, 0.91),
        ({"type": "azimuth"}, 800, 1, None, 0.93),
        ({"type": "azimuth", "nozzle": True}, 1200, 1, None, 0.93),
        ({"type": "pod", "contra_rotating": True}, 950, 1, None, 0.98),
        ({"type": "pod", "contra_rotating": True, "nozzle": True}, 950, 1, None, 0.98),
        ({"type": "propeller"}, 800, 1, 0.9, 0.97),
        ({"type": "propeller", "nozzle": True}, 1200, 1, 0.7, 0.97),
        ({"type": "propeller", "pitch": "controllable"}, 800, 1, 0.65, 0.97),
        ({"type": "propeller", "pitch": "controllable", "nozzle": True}, 1200, 1, 0.5, 0.97),
    ],
)
def test_every_row_of_the_thrust_tables(unit, eta1, ahead, astern, eta_m):
    data = reference() | {"Rudders": []}
    # D · P0 · ηM = 1000, so that (D · P)^(2/3) = 100.
    data["Thrusters"] = [
        {
            "thruster": "T",
            "pitch": "fixed",
            "x_m": 0,
            "y_m": 0,
            "diameter_m": 2,
            "power_kw": 500 / eta_m,
        }
        | unit
    ]
    (drive,) = build_drives(build_project(data))
    assert drive.ahead.nominal_kn == pytest.approx(eta1 * ahead / 10)
    assert (drive.astern and drive.astern.nominal_kn) == (
        astern and pytest.approx(eta1 * astern / 10)
    )


def test_thrust_of_the_example_in_tonnes():
    _, port, _ = build_drives(build_project(reference()))
    assert [round(r.nominal_kn / 9.81, 1) for r in (port.ahead, port.astern)] == [3.7, 3.4]


@pytest.mark.parametrize(
    ("profile", "k1"),
    [
        ("naca", 1.1),
        ("flat_side", 1.1),
        ("hollow", 1.35),
        ("high_lift", 1.9),
        ("fishtail", 1.4),
        ("single_plate", 1.21),
    ],
)
@pytest.mark.parametrize(
    ("pitch", "nozzle", "k2"),
    [("fixed", False, 1), ("fixed", True, 1.15), ("controllable", True, 1)],
)
def test_rudder_force_at_ten_degrees(profile, k1, pitch, nozzle, k2):
    data = reference()
    data["Thrusters"][1].update(pitch=pitch, nozzle=nozzle, diameter_m=1.0)
    data["Rudders"][0]["profile"] = profile
    force = build_drives(build_project(data))[1].steering.force(np.array([10.0]))[0]
    assert force == pytest.approx([1 - 0.0252 * k1 * k2, 0.126 * k1 * k2])


def test_a_large_rudder_stops_where_it_takes_all_the_thrust():
    data = reference()
    data["Thrusters"][1]["diameter_m"] = 1.0
    data["Rudders"][0].update(profile="high_lift", area_m2=4.0)
    steering = build_drives(build_project(data))[1].steering
    assert steering.max_angle_deg == pytest.approx((4 * 0.02 * 0.0126 * 1.9) ** -0.5, abs=0.01)


def test_windage_from_elements_and_the_bow_angle_from_points():
    data = reference()
    for key in ("wind_front_m2", "wind_side_m2", "x_wind_m", "bow_angle_deg"):
        del data["Hull"][0][key]
    data["Hull"][0].update(x_bow_m=14.7, x_b4_m=13.0)
    data["Windage"] = rows(
        "element kind front_m2 side_m2 x_m",
        ("a", "solid", 30, 100, 1),
        ("b", "round", 10, 50, 10),
        ("c", "lattice", 4, 40, -5),
    )
    (built,) = build_project(data).loading_conditions
    assert (built.wind_front_m2, built.wind_side_m2, built.x_wind_m) == pytest.approx((38, 150, 2))
    assert built.bow_angle_deg == pytest.approx(45)
    assert hull.aft_fullness(110, 29.4, 6.8) == pytest.approx(1.1004, abs=1e-4)


def test_thrust_and_speed_from_kt_and_kq():
    # 2π · 1025 · 2⁵ · 0.05 · 4³ = 659.48 kW, and 1025 · 2⁴ · 4² · 0.4 = 104.96 kN.
    assert thrust.bollard_rpm(0.05, 2, 659.48, 1025) == pytest.approx(240, abs=0.01)
    assert thrust.bollard_thrust_kn(0.4, 2, 240, 1025) == pytest.approx(104.96)
