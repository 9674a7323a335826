"""Cases, feeds and the worst case failure, on plants small enough to work by hand."""

import pytest

import dpcap_xl
from tests.support import codes, limits, rows, small, solve, write


def supply(**sheets):
    return small("supply") | sheets


def most_kw(result, case, thruster):
    points = (p for p in result["points"] if p["case"] == case)
    return max(u["power_kw"] for p in points for u in p["thrusters"] if u["thruster"] == thruster)


def test_every_single_failure_is_found_and_dynpos_1_has_none(tmp_path):
    data = small()
    assert {p["case"] for p in solve(data, tmp_path)["points"]} == {"intact"}
    data["Vessel"][0]["class_notation"] = "DYNPOS-2"
    data["Thrusters"][0]["bus"] = "Main"
    for unit in data["Thrusters"][1:]:
        unit.update(drive="diesel", rpm_min=0)
    data |= {
        "Buses": rows("bus", ("Main",)),
        "Generators": rows("generator bus power_kw", ("G", "Main", 90)),
    }
    result = solve(data, tmp_path)
    assert list(dict.fromkeys(p["case"] for p in result["points"])) == [
        *("intact", "thruster:Bow", "thruster:Port", "thruster:Starboard"),
        *("rudder:Port", "rudder:Starboard", "generator:G", "bus:Main"),
    ]
    stuck = [
        p["thrusters"][1]["fy_kn"]
        for p in result["points"]
        if p["case"] == "rudder:Port" and p["thrusters"]
    ]
    assert set(stuck) == {0}
    assert limits(result, case="bus:Main") == limits(result, case="thruster:Bow")


@pytest.mark.parametrize(("feed", "power_kw"), [("standby", 800), ("shared", 400)])
def test_a_second_feed_after_the_first_bus_is_lost(tmp_path, feed, power_kw):
    data = supply()
    data["Thrusters"][2]["second_feed"] = feed
    result = solve(data, tmp_path)
    assert most_kw(result, "bus:A", "RAZ") == pytest.approx(power_kw, rel=1e-3)
    assert most_kw(result, "bus:A", "AZP") == 0


def test_tied_buses_pool_their_power_and_go_on_when_one_fails(tmp_path):
    data = supply()
    for bus in data["Buses"]:
        bus["tie"] = "closed"
    result = solve(data, tmp_path)
    available = {p["case"]: p["buses"][0]["available_kw"] for p in result["points"] if p["buses"]}
    assert (available["intact"], available["generator:G1"], available["bus:A"]) == (
        6000,
        3900,
        3050,
    )


def test_idle_power_is_drawn_at_zero_thrust(tmp_path):
    data = supply()
    data["Thrusters"][0]["idle_power_kw"] = 120
    head = solve(data, tmp_path)["points"][0]["thrusters"][0]
    assert (head["fy_kn"], head["power_kw"]) == pytest.approx((0, 120), abs=0.5)


def test_own_groups_modes_and_the_design_intent(tmp_path):
    data = supply(
        Cases=rows(
            "case kind equipment name available_pct",
            ("Bow room", "single", "thruster", "BT1"),
            ("Bow room", "single", "thruster", "BT2"),
            ("Bow room", "single", "thruster", "RAZ"),
            ("Intent", "wcfdi", "bus", "A"),
            ("Quiet", "mode", "thruster", "BT1", 25),
        )
    )
    data["Sectors"].append({"thruster": "RAZ", "from_deg": 200, "to_deg": 160, "case": "Quiet"})
    result = solve(data, tmp_path)
    assert result["worst_failure"] == {"Loaded": "Bow room"}
    assert most_kw(result, "Quiet", "BT1") == pytest.approx(900 * 0.25**1.5, rel=1e-3)
    directions = [
        p["thrusters"][2]["direction_deg"]
        for p in result["points"]
        if p["case"] == "Quiet" and p["thrusters"]
    ]
    assert all(159.99 <= d <= 200.01 for d in directions if d is not None)
    (warning,) = [item for item in result["findings"] if item["code"] == "wcfdi_exceeded"]
    assert "Bow room" in warning["message"]


def test_a_failure_that_loses_calm_water_is_a_warning_whatever_the_currents(tmp_path):
    data = supply()
    assert "calm_lost" not in codes(dpcap_xl.run(write(data, tmp_path), write=False))
    for unit in data["Thrusters"]:
        unit.update(bus="A", second_bus=None, second_feed=None)
    outcome = dpcap_xl.run(write(data, tmp_path), write=False)
    (warning,) = [item for item in outcome.findings if item.code == "calm_lost"]
    assert (warning.severity, "loss of bus “A”" in warning.message) == ("warning", True)
