"""Vessels of many thrusters, the work budget, progress, and weathers that are given outright."""

from itertools import count

import numpy as np
import pytest

import dpcap_xl
from dpcap_xl._engine.calculation import progress
from dpcap_xl._engine.calculation.assurance import is_sound
from dpcap_xl._engine.calculation.breakdown import breakdown_of
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.weathers import Weathers
from dpcap_xl._engine.calculation.wind_limits import LIMIT, Where, weathers_at, wind_limits
from dpcap_xl._engine.solver import search
from dpcap_xl._engine.studies.weather import HELD, first_failing, is_held
from dpcap_xl._input.building import build_project
from tests import oracle
from tests.hard_vessels import hard_vessel
from tests.support import DATA, codes, reference, write


def built(data):
    project = build_project(data)
    return Propulsion(project), Loads(project.loading_conditions[0], project.conditions)


def at(*headings_deg, cases=(0,), current_knots=1.5):
    return Where.grid(np.array(cases), np.array([current_knots]), np.array(headings_deg, float))


def test_a_power_curve_half_a_point_from_convex():
    data = oracle.read_plain(DATA / "solver" / "solver_error_12.xlsx")
    limits, _ = wind_limits(*built(data), at(180), economical=True)
    assert 31.20 <= limits.wind_ms[0] <= 31.24


def test_twenty_four_azimuths_are_solved_within_the_budget():
    data = oracle.read_plain(DATA / "solver" / "slow_24_thrusters_109_cases.xlsx")
    limits, _ = wind_limits(*built(data), at(60, 90, cases=(0, 1)))
    assert (limits.status == LIMIT).all()
    assert np.isnan(limits.upper_ms).all()


@pytest.mark.parametrize("seed", [3, 13, 24])
def test_twelve_hard_units_agree_with_the_oracle(seed):
    data = hard_vessel(seed, units=12)
    propulsion, loads = built(data)
    wind_ms = wind_limits(propulsion, loads, at(70))[0].wind_ms[0]
    for change_ms in (-0.05, 0.02):
        is_held = oracle.holds_weather(data, "Working", "intact", 1.5, 70.0, wind_ms + change_ms)
        assert is_held == (change_ms < 0)


def test_a_spent_budget_brackets_the_limit_and_warns(tmp_path, monkeypatch):
    """Astern, another program puts the limit between 31.20 and 31.24 m/s."""
    data = oracle.read_plain(DATA / "solver" / "solver_error_12.xlsx")
    data["Conditions"][0]["heading_step_deg"] = 90.0
    monkeypatch.setattr(search, "LIMIT_BOXES", 12)
    monkeypatch.setattr(search, "POWER_BOXES", 1)
    outcome = dpcap_xl.run(write(data, tmp_path), write=False)
    assert outcome.ok
    assert "limit_unproven" in codes(outcome, "warning")
    limits = outcome._detail.capability.loadings[0].limits
    assert 30 < limits.wind_ms[2] < 31.20 < limits.upper_ms[2] < 32


def test_a_points_result_does_not_depend_on_the_others():
    solver = built(hard_vessel(15, units=12))
    alone, own = wind_limits(*solver, at(50), economical=True)
    among, shared = wind_limits(*solver, at(20, 50, 310), economical=True)
    assert alone.wind_ms[0] == among.wind_ms[1]
    assert own.power_kw.sum() == pytest.approx(shared.power_kw[1].sum(), rel=1e-3)


@pytest.mark.parametrize("offset_deg", [0.0, 30.0])
def test_mirror_images_have_the_limits_of_their_own_solution(offset_deg):
    data = reference("drillship", current_offset_deg=offset_deg)
    where = at(40, 320, cases=range(7))
    propulsion, loads = built(data)
    assert (propulsion.mirror.plant[:7] != np.arange(7)).any()
    shared, _ = wind_limits(propulsion, loads, where)
    propulsion.mirror.plant[:] = -1
    assert shared.wind_ms == pytest.approx(wind_limits(propulsion, loads, where)[0].wind_ms)


@pytest.fixture
def hurried_clock(monkeypatch):
    """Each look at the clock takes a second."""
    seconds = count()
    monkeypatch.setattr(progress, "monotonic", lambda: float(next(seconds)))


def test_progress_moves_within_one_point_and_adds_up(hurried_clock):
    ticks = []
    wind_limits(*built(hard_vessel(3, units=12)), at(70), tick=ticks.append)
    assert len(ticks) > 50
    assert min(ticks) > 0
    assert sum(ticks) == 1


def test_an_exception_from_the_callback_stops_the_work_at_once(hurried_clock):
    ticks = []

    def cancel(done):
        ticks.append(done)
        raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        wind_limits(*built(hard_vessel(31, units=24)), at(70), tick=cancel)
    assert len(ticks) == 1
    assert ticks[0] < 1


@pytest.mark.parametrize("seed", range(3))
def test_reusing_allocations_finds_the_same_first_failure(seed):
    data = oracle.random_vessel(seed, plant=True, min_rpm=True, modes=True, calculated=seed > 0)
    propulsion, loads = built(data)
    chance, cases = np.random.default_rng(seed), range(len(propulsion.states))
    weather = chance.uniform(0, (360, 10, 0.5), (12, 3)).T
    every = Weathers.join([Weathers.of(loads, case, *weather) for case in cases])
    held = is_held(propulsion, loads, every).reshape(len(cases), -1)
    order = np.argsort(-held.sum(axis=1), kind="stable")
    expected = np.where(held.all(axis=0), HELD, order[held[order].argmin(axis=0)])
    found = first_failing(propulsion, loads, Weathers.of(loads, 0, *weather), order.tolist())
    assert found.tolist() == expected.tolist()


def shallow():
    """Every propeller of the supply vessel is close under the surface."""
    data = reference("supply_losses")
    for unit in data["Thrusters"]:
        unit["z_m"] = data["Hull"][0]["draught_m"] - 0.55 * unit["diameter_m"]
    return data


def test_heavy_ventilation_agrees_with_the_oracle():
    data = shallow()
    limits, _ = wind_limits(*built(data), at(20, 90))
    for wind_ms, heading_deg in zip(limits.wind_ms, (20.0, 90.0), strict=True):
        expected_ms, _ = oracle.limit(data, data["Hull"][0]["loading"], "intact", 1.5, heading_deg)
        assert wind_ms == pytest.approx(expected_ms, abs=0.02)


def test_the_check_and_the_loss_factors_cover_the_calculated_losses():
    data = shallow()
    propulsion, loads = built(data)
    where = at(*range(10, 360, 40), cases=(4,))
    limits, allocation = wind_limits(propulsion, loads, where, economical=True)
    weathers = weathers_at(loads, where, limits.wind_ms)
    parts = breakdown_of(propulsion, loads, weathers, allocation)
    full_kn = 0.9 * np.array([drive.ahead.nominal_kn for drive in propulsion.drives])
    given_kn = np.nan_to_num(parts.loss_factor) * full_kn * allocation.share
    assert parts.thrust_kn == pytest.approx(given_kn, abs=0.01)
    assert np.nanmax(parts.loss_factor) < 0.99
    data["Conditions"][0]["thrust_losses"] = "factor"
    assert not is_sound(*built(data), weathers, allocation)[limits.status == LIMIT].any()


def test_a_light_wind_that_is_not_decided_counts_as_a_gap(tmp_path, monkeypatch):
    """With one box for each probe, the search never finds how the units can oppose each other."""
    data = hard_vessel(4, units=12, heading_step_deg=90.0)
    data["Conditions"][0]["current_kn"] = (0.0,)
    path = write(data, tmp_path)
    assert not {"gap_unproven", "thrust_gap"} & set(codes(dpcap_xl.run(path, write=False)))
    monkeypatch.setattr("dpcap_xl._engine.solver.limits._PROBE_EFFORT", 1e-6)
    assert {"gap_unproven", "thrust_gap"} <= set(codes(dpcap_xl.run(path, write=False), "warning"))


def test_thrust_that_fades_faster_than_the_load_grows_does_not_slow_the_descent(monkeypatch):
    """A descent of one step at a time would use up its pivots, and go to the fallback."""
    monkeypatch.setattr("dpcap_xl._engine.solver.highs.settle", lambda *_: pytest.fail("stalled"))
    data = oracle.random_vessel(
        115, plant=True, min_rpm=True, modes=True, calculated=True, curves=True
    )
    propulsion, loads = built(data)
    current_knots = data["Conditions"][0]["current_kn"][0]
    where = at(0, 180, cases=range(len(propulsion.project.cases)), current_knots=current_knots)
    limits, _ = wind_limits(propulsion, loads, where)
    assert (limits.status == LIMIT).any()
    assert np.isnan(limits.upper_ms).all()
