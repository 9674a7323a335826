"""Limits with calculated sectors and losses, power from K_Q, and effective trial thrust."""

import numpy as np
import pytest

from dpcap_xl._engine.calculation.capability import capability
from dpcap_xl._engine.calculation.drives import build_drives
from dpcap_xl._input.building import build_project
from tests import oracle
from tests.support import DATA, at_level, limits, read_csv, rows, small, solve


def plots(data):
    """Limits by case and heading, at the first loading condition and one current."""
    project = build_project(data)
    (loading,) = capability(project, economical=False).loadings
    return {case.name: loading.plot(k).wind_ms[0] for k, case in enumerate(project.cases)}


def table(data):
    return np.array(list(plots(data).values()))


def random_vessel(seed, **options):
    data = oracle.random_vessel(seed, calculated=True, **options)
    data["Conditions"][0] |= {"current_kn": (0.5,), "heading_step_deg": 45.0}
    return data


def assert_is_the_limit(wind_ms, data, case, current_kn, heading_deg):
    """The oracle holds a slightly lighter wind, and does not hold a slightly stronger one."""

    def holds(speed_ms):
        return oracle.holds_weather(data, "Working", case, current_kn, heading_deg, speed_ms)

    margin_ms = 0.05 if wind_ms >= 5 else 0.15
    assert wind_ms < margin_ms or holds(wind_ms - margin_ms), (case, heading_deg)
    is_capped = wind_ms >= data["Conditions"][0].get("max_wind_ms", 32.6)
    assert is_capped or not holds(wind_ms + margin_ms), (case, heading_deg)


def test_every_limit_of_the_reference_vessel(tmp_path):
    points = solve(DATA / "reference" / "supply_losses.xlsx", tmp_path)["points"]
    ours = {(p["loading"], p["case"], p["current_kn"], p["heading_deg"]): p for p in points}
    expected = read_csv("reference", "supply_losses.csv")
    assert len(expected) == 252
    for row in expected:
        point = ours[row["loading"], row["case"], float(row["current_kn"]), int(row["heading_deg"])]
        assert point["wind_ms"] == pytest.approx(float(row["wind_ms"]), abs=0.05), row


def test_a_sector_that_names_its_neighbour_lets_the_vessel_hold_after_its_loss(tmp_path):
    data = small("supply", current_kn=(1.5,))
    del data["Thrusters"][2]
    edges = [("AZP", 249, 291, "AZS"), ("AZS", 69, 111, "AZP")]
    data["Sectors"] = rows("thruster from_deg to_deg", *edges)
    assert limits(solve(data, tmp_path), case="bus:A")[2:5] == [0, 0, 0]
    data["Sectors"] = rows("thruster from_deg to_deg protects", *edges)
    found = limits(solve(data, tmp_path), case="bus:A")[2:5]
    assert found == pytest.approx([7.84, 8.15, 11.01], abs=0.02)


# Seeds whose vessels have steerable units near each other and near a skeg.
SEEDS = [4, 11, 18, 3, 9, 12, 17, 25]


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_calculated_sectors_equal_the_same_sectors_typed(seed):
    data = random_vessel(seed, plant=True)
    calculated = table(data)
    typed = [row for unit in data["Thrusters"] for row in oracle.layout_sectors(data, unit)]
    assert typed
    data["Sectors"] = data.get("Sectors", []) + typed
    data["Conditions"][0]["sectors"] = "typed"
    assert table(data) == pytest.approx(calculated, abs=0.005)


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_a_mirrored_vessel_gives_the_mirrored_plot(seed):
    data = random_vessel(seed, plant=True)
    mirrored = np.roll(table(oracle.mirrored(data))[:, ::-1], 1, axis=1)
    assert mirrored == pytest.approx(table(data), abs=0.02)


@pytest.mark.parametrize("seed", SEEDS[:3])
def test_losses_never_raise_a_limit(seed):
    data = random_vessel(seed, plant=True)
    with_losses = table(data)
    data["Conditions"][0]["thrust_losses"] = "factor"
    cost_ms = table(data) - with_losses
    assert cost_ms.min() >= -0.005
    assert cost_ms.max() > 0.5


def test_deep_lightly_loaded_propellers_far_from_each_other_lose_nothing():
    data = small("supply_losses") | {"Skegs": []}
    data["Vessel"][0]["class_notation"] = "DYNPOS-1"
    data["Thrusters"] = data["Thrusters"][2:4]
    for unit in data["Thrusters"]:
        unit.update(diameter_m=4.0, power_kw=200.0, z_m=-4.0)
    with_losses = table(data)
    data["Conditions"][0] |= {"thrust_losses": "factor", "sectors": "typed"}
    assert with_losses == pytest.approx(table(data), abs=0.002)
    assert 3 < with_losses.min() < 20


@pytest.mark.parametrize("seed", SEEDS)
def test_random_vessels_with_all_three_losses_agree_with_the_oracle(seed):
    data = random_vessel(seed, plant=True, kq=seed % 2, modes=seed % 3 == 0)
    data["Conditions"][0]["wave_offset_deg"] = 20.0
    found = plots(data)
    rng = np.random.default_rng(seed)
    for case in ["intact", "thruster:T1", "thruster:T2", list(found)[-1]]:
        for k in rng.choice(8, 2, replace=False):
            assert_is_the_limit(found[case][k], data, case, 0.5, 45.0 * k)


def test_a_propeller_held_by_its_top_speed_draws_only_what_it_absorbs(tmp_path):
    data = at_level(small("supply"), "2")
    data["Vessel"][0]["class_notation"] = "DYNPOS-1"
    data["Generators"] = data["Generators"][::2]
    for unit in data["Thrusters"][3:]:
        unit["rpm_max"] = 170.0
    data["Propellers"] = rows("thruster kt kq", ("AZP", 0.5, 0.05), ("AZS", 0.5, 0.05))
    # 2π·1025·2.8⁵·(170/60)³·0.05/0.93 = 1,355 kW
    assert build_drives(build_project(data))[3].ahead.full_kw == pytest.approx(1355, abs=1)
    assert limits(solve(data, tmp_path), heading_deg=150) == pytest.approx([26.76], abs=0.02)


def trials(*lines, **conditions):
    data = at_level(small(**conditions), "2N")
    data["Trials"] = rows("thruster bollard_kn effective date reference", *lines)
    return data


def test_an_effective_trial_thrust_takes_no_thrust_factor(tmp_path):
    data = trials(("Bow", 5.58, True, "2026-06-15", "Trial"))
    assert limits(solve(data, tmp_path), heading_deg=60) == pytest.approx([8.01], abs=0.02)


def test_only_the_measured_direction_of_that_unit_is_effective():
    data = trials(("Port", 30.0, True), ("Starboard", 30.0), thrust_losses="calculated")
    for unit in data["Thrusters"]:
        unit["z_m"] = 0.6
    _, port, starboard = build_drives(build_project(data))
    both_ways = np.array([0.0, 180.0])
    assert port.effective_kn(both_ways) == pytest.approx([30, 0.9 * 0.9 * 36.74], abs=0.01)
    assert starboard.effective_kn(both_ways)[0] == pytest.approx(27)
    for k, wind_ms in enumerate(plots(data)["intact"][:7]):
        assert_is_the_limit(wind_ms, data, "intact", 1.0, 30.0 * k)
