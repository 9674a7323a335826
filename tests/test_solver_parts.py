"""The solver's own parts, on problems that can be worked by hand or by brute force."""

from dataclasses import replace

import numpy as np
import pytest

from dpcap_xl._engine.solver import highs, search, simplex
from dpcap_xl._engine.solver.atlas import Atlas
from dpcap_xl._engine.solver.boxes import whole_boxes
from dpcap_xl._engine.solver.branching import split
from dpcap_xl._engine.solver.descent import crossing
from dpcap_xl._engine.solver.fleet import Actuator, Fleet, Plant
from dpcap_xl._engine.solver.limits import find_limits
from dpcap_xl._engine.solver.mirror import mirror_of
from dpcap_xl._engine.solver.mixtures import mixtures_of
from dpcap_xl._engine.solver.multiples import largest_multiple
from dpcap_xl._engine.solver.power import PowerLaw, PowerLaws
from dpcap_xl._engine.solver.problem import NOWHERE, Points, Problem
from dpcap_xl._engine.solver.reach import Reach, Stroke, subdivide
from dpcap_xl._engine.solver.tableau import Tableau, TableauColumns

LAW = PowerLaw(1000.0)
KNOTS = np.arange(0, 3000, 300)


def arc(thrust_kn, start_deg=0.0, end_deg=360.0, least=0.0):
    angle = np.radians(subdivide([start_deg, end_deg]))
    return Stroke(thrust_kn * np.column_stack([np.cos(angle), np.sin(angle)]), least)


def sideways(units, reaches, limit_kw=None):
    """A load to port that grows by 0.1 kN a step, up to 300 kN."""
    pool = (((1.0,) * len(units),), (limit_kw,)) if limit_kw else ()
    fleet = Fleet(units, [Plant(tuple(reaches), (1.0,) * len(units), *pool)])
    points = Points.of(np.zeros(1, dtype=int), np.array([[[0, -1.0, 0]]]), np.ones((1, len(units))))
    return Problem(fleet, points, np.arange(3001)[:, None] / 10)


def example():
    """The worked example of docs/solver.md."""
    units = [Actuator(20, 0, LAW), Actuator(-20, 0, LAW)]
    return sideways(units, [Reach([arc(90)]), Reach([arc(100, 120, 420)])])


def single(least):
    return sideways([Actuator(0, 0, LAW)], [Reach([arc(100, least=least)])])


def relaxed(problem, step):
    boxes = whole_boxes(problem)
    tableau = Tableau.start(
        problem, boxes, np.array([step]), TableauColumns.stopped(problem.fleet, 1)
    )
    return boxes, tableau, simplex.balance(problem, tableau)[0][0]


def test_the_examples_relaxation_holds_173_kn_by_a_force_in_the_sector():
    problem = example()
    assert not relaxed(problem, 1733)[2]
    boxes, tableau, is_held = relaxed(problem, 1732)
    mixtures = mixtures_of(problem, tableau)
    assert is_held
    assert not mixtures.is_real[0]
    assert mixtures.allocation.fy_kn[0] == pytest.approx([86.6, 86.6])
    halves, parents = split(problem, boxes, tableau, mixtures, counts_power=False)
    assert parents.tolist() == [0, 0]
    assert (halves.low[:, 0] == boxes.low[0, 0]).all()
    assert sorted(halves.low[:, 1]) == [boxes.low[0, 1], halves.high[:, 1].min()]


def test_the_examples_limit_and_its_allocation():
    problem = example()
    found = find_limits(problem, KNOTS).found
    assert not search.least_power(problem, found).any()
    assert (found.step[0], found.upper[0]) == (1558, NOWHERE)  # 2·90·sin 60° = 155.88 kN
    assert found.allocation.fy_kn[0] == pytest.approx([77.9, 77.9])
    assert np.abs(found.allocation.fx_kn[0]) == pytest.approx([44.98, 44.98], abs=0.01)
    assert found.allocation.share[0] == pytest.approx([0.9995, 0.8995], abs=1e-4)


def test_highs_settles_what_the_simplex_method_does_not(monkeypatch):
    monkeypatch.setattr(simplex, "_PIVOTS_PER_ROW", 0)
    problem = example()
    found = find_limits(problem, KNOTS).found
    search.least_power(problem, found)
    assert (found.step[0], found.upper[0]) == (1558, NOWHERE)
    assert found.allocation.fy_kn[0] == pytest.approx([77.9, 77.9])


def test_what_nothing_settles_is_left_open_and_never_held(monkeypatch):
    monkeypatch.setattr(simplex, "_PIVOTS_PER_ROW", 0)
    monkeypatch.setattr(highs, "_MOST_ROUNDS", 0)
    found = find_limits(example(), KNOTS).found
    assert (found.step[0], found.upper[0]) == (NOWHERE, 3000)


def test_a_spent_budget_leaves_the_relaxations_bound_and_a_step_that_holds(monkeypatch):
    monkeypatch.setattr(search, "LIMIT_BOXES", 1)
    found = find_limits(example(), KNOTS).found
    assert found.step[0] <= 1558 < found.upper[0] == 1732


def test_a_pool_is_shared_equally_between_equal_units():
    """2·1000·share^1.5 = 1024 kW gives a share of 0.64."""
    reach = Reach([arc(100.01)])
    problem = sideways([Actuator(0, 5, LAW), Actuator(0, -5, LAW)], [reach, reach], 1024.0)
    assert find_limits(problem, KNOTS).found.step[0] == 1280


def test_a_hump_in_a_power_curve_is_not_bridged():
    """500 kW give a share of 0.3125. The chord under the hump would give 0.5."""
    law = PowerLaw(1000.0, ((0, 0), (0.5, 800), (1, 1000)))
    problem = sideways([Actuator(0, 0, law)], [Reach([arc(100)])], 500.0)
    assert find_limits(problem, KNOTS).found.step[0] == 312


@pytest.mark.parametrize("rate", [0.01, 0.5, 5.0])
def test_a_reach_that_shrinks_as_the_load_grows(rate):
    """The load F meets the thrust 100/(1 + rate·F/100)."""
    problem = replace(single(0), fading=lambda _, step: 1 / (1 + rate * step[:, None] / 1000))
    limit_kn = 100 * ((1 + 4 * rate) ** 0.5 - 1) / (2 * rate)
    assert find_limits(problem, KNOTS).found.step[0] == int(10 * limit_kn)


def test_the_limit_is_the_first_failure_though_higher_steps_hold():
    path = np.interp(np.arange(3001), [0, 1200, 1800, 3000], [0, 125.05, 20, 60])[:, None]
    assert find_limits(replace(single(0), path=path), KNOTS).found.step[0] == 959


def test_the_gap_under_a_least_thrust_is_rounded_outwards():
    limits = find_limits(single(0.25), KNOTS)
    (first, last), *others = limits.gaps[0]
    assert first == 1
    assert 249 <= last < 260
    assert (np.array(others) == NOWHERE).all()


@pytest.mark.parametrize(("load_kn", "multiple"), [(50, 2), (200, 0.5), (10, 0), (0, np.inf)])
def test_the_largest_multiple_of_one_unit(load_kn, multiple):
    problem = single(0.25)
    points = replace(problem.points, terms=problem.points.terms * load_kn)
    assert largest_multiple(Problem(problem.fleet, points))[0] == pytest.approx(
        [multiple], rel=1e-3
    )


def test_least_thrust_raises_the_utilisation_of_a_light_load():
    """Two units hold 10 kN by pushing against each other, each at its least thrust of 25 %."""
    reach = Reach([arc(100, least=0.25)])
    problem = sideways([Actuator(20, 0, LAW), Actuator(-20, 0, LAW)], [reach, reach])
    points = replace(problem.points, terms=problem.points.terms * 10)
    multiple, allocation = largest_multiple(Problem(problem.fleet, points))
    assert multiple == pytest.approx([4], rel=2e-3)
    assert allocation.share[0] == pytest.approx([0.25, 0.25], abs=1e-3)
    assert allocation.fy_kn[0] == pytest.approx([5, 5])


def dented():
    stroke = arc(100, 30, 330)
    angle_deg = subdivide([30, 330])
    left = np.interp(angle_deg, [100, 120, 140], [1, 0.5, 1])
    return Reach([Stroke(stroke.force_kn * left[:, None])])


def test_joints_cut_a_reach_at_its_dent_and_into_less_than_half_turns():
    reach = dented()
    assert (30 + 0.125 * reach.joints / 2).tolist() == [120, pytest.approx(225, abs=0.2)]
    assert not reach.is_convex
    assert Reach([arc(1)]).is_convex


def test_the_support_of_any_range_is_its_furthest_vertex():
    atlas, chance = Atlas([Reach([arc(50)]), dented()]), np.random.default_rng(0)
    low, high = np.sort(chance.integers(atlas.first[1], atlas.last[1] + 1, (2, 30)), axis=0)
    x, y = chance.normal(size=(2, 30))
    vertex = atlas.support(atlas.hulls(low, high, lambda: None), x, y)
    for k in range(30):
        worth = x[k] * atlas.fx + y[k] * atlas.fy
        assert low[k] <= vertex[k] <= high[k]
        assert worth[vertex[k]] == pytest.approx(worth[low[k] : high[k] + 1].max(), abs=1e-9)


def test_a_force_is_located_in_its_reach_or_found_astray():
    angle = np.radians([120, 200, 10])
    place = Atlas([dented()]).locate(np.zeros(3, int), 0.4 * np.cos(angle), 0.4 * np.sin(angle))
    assert place.share[:2] == pytest.approx([0.8, 0.4], abs=1e-6)
    assert place.astray == pytest.approx([0, 0, 0.4 * np.sin(np.radians(20))])


def test_the_best_share_is_that_of_a_fine_scan():
    laws = PowerLaws([LAW, PowerLaw(900, ((0, 0), (0.3, 100), (0.6, 700), (1, 900)))])
    chance = np.random.default_rng(1)
    low, high = np.sort(chance.random((2, 50, 2)), axis=0)
    worth, price = chance.normal(1, 1, (50, 2)), 2 * chance.random((50, 2))
    share, power = laws.best(worth, price, laws.share_range(low, high))
    scan = (low + part * (high - low) for part in np.linspace(0, 1, 2001))
    most = np.max([worth * tried - price * laws.at(tried) for tried in scan], axis=0)
    assert power == pytest.approx(laws.at(share))
    assert worth * share - price * power == pytest.approx(most, abs=1e-3)
    assert laws.humps[1, 0] == 0.6


def test_a_crossing_is_never_below_the_true_one_and_is_exact_nearby():
    true = np.array([-1, 0, 77, 20_000, 29_990, 29_999])
    path, ones = np.arange(30_001.0)[:, None], np.ones(len(true), dtype=int)
    found = crossing(path, ones[:, None] * 1.0, true + 0.5, -ones, 30_000 * ones)
    assert (true <= found).all()
    assert (found - true <= (30_000 - true) / 20).all()
    assert found[[0, 4, 5]].tolist() == [-1, 29_990, 29_999]


def test_mirror_images_of_plants():
    units = [Actuator(0, 5, LAW), Actuator(0, -5, LAW), Actuator(9, 0, LAW)]
    one, other, whole = Reach([arc(9, 100, 440)]), Reach([arc(9, 280, 620)]), Reach([arc(5)])
    plants = [Plant((one, other, whole), shares) for shares in ((1, 1, 1), (0, 1, 1), (1, 0, 1))]
    plants += [Plant((one, one, whole), (1, 1, 1)), plants[0]]
    pulls = np.array([[0, 0, 0]] * 4 + [[0, 7.0, 0]])
    mirror = mirror_of(units, plants, pulls)
    assert mirror.unit.tolist() == [1, 0, 2]
    assert mirror.plant.tolist() == [0, 2, 1, NOWHERE, NOWHERE]
