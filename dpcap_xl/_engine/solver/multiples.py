"""How many times over the units could balance a load, which is the inverse of its utilisation."""

from dataclasses import replace

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.solver.boxes import vertices_of
from dpcap_xl._engine.solver.limits import is_too_light
from dpcap_xl._engine.solver.problem import NOWHERE, Allocation, Problem
from dpcap_xl._engine.solver.search import Found, at_step, highest, least_power

# The multiples that are tried, as shares of a ceiling: none, and from e^-14 up in steps of 0.005 %.
_PATH = np.append(0.0, np.exp(np.linspace(-14.0, 0.0, 280_001)))[:, None]
_PRECISION = 1e-3  # of a multiple that least thrust lowers


def largest_multiple(problem: Problem) -> tuple[Floats, Allocation]:
    """The largest multiple of each point's single load that the units can balance.

    Divided by the multiple, the allocation of least power there balances the load itself, with the
    lowest possible highest share of thrust. That scaled allocation is returned where the multiple
    is at least 1, and it must keep to least thrust. If only least thrust forbids the load, the
    multiple is 0. A zero load gives infinity.
    """
    points, fleet = problem.points, problem.fleet
    size = np.abs(points.terms[:, 0] / fleet.load_scale).max(axis=1)
    ceiling = 1.5 * points.gain.sum(axis=1) / np.where(size > 0, size, 1.0)
    raised = replace(points, terms=points.terms * ceiling[:, None, None])
    rising = replace(problem, points=raised, path=_PATH)
    free = rising.with_least_scale(0.0)
    found = highest(free, np.full(len(problem), len(_PATH) - 1))
    least_power(free, found)
    multiple = np.where(size > 0, _PATH[np.maximum(found.step, 0), 0] * ceiling, np.inf)

    scaled = rising.with_least_scale(np.where(size > 0, multiple, 0.0))
    light = np.flatnonzero((multiple >= 1) & is_too_light(scaled, found))
    multiple[light], kept = _with_least_thrust(problem.take(light), multiple[light])
    found.allocation.put(light, kept.allocation)

    allocation, every = found.allocation, np.arange(len(problem))
    scale = np.where(multiple >= 1, 1 / np.maximum(multiple, 1), 0.0)[:, None]
    way = fleet.way_at(points.plant, vertices_of(problem, every, allocation))
    share = allocation.share * scale
    return multiple, Allocation(
        allocation.fx_kn * scale + 0.0,
        allocation.fy_kn * scale + 0.0,
        share,
        fleet.power(way, share) * fleet.laws.scale_kw,
        np.where(share > 0, allocation.rudder_deg, np.nan),
    )


def _with_least_thrust(problem: Problem, most: Floats) -> tuple[Floats, Found]:
    """The largest multiple up to `most` that holds with the least thrusts multiplied alike.

    If one such multiple holds then so does each lower one, so it can be bisected.
    """

    def times(multiple: Floats) -> Problem:
        terms = problem.points.terms * multiple[:, None, None]
        return replace(problem, points=replace(problem.points, terms=terms, least_scale=multiple))

    found = at_step(problem)
    low, high = np.ones(len(problem)), np.where(found.step == NOWHERE, 1.0, most)
    # The most is tried first, since the units that limit it are seldom the ones that run light.
    middle = high / (1 + _PRECISION / 2)
    while len(wide := np.flatnonzero(high > (1 + _PRECISION) * low)):
        tried = at_step(times(middle).take(wide), effort=0.25)
        is_held = tried.step != NOWHERE
        found.put(wide[is_held], tried.take(is_held))
        low[wide[is_held]], high[wide[~is_held]] = middle[wide[is_held]], middle[wide[~is_held]]
        middle = np.sqrt(low * high)
    least_power(times(low), found)
    return np.where(found.step == NOWHERE, 0.0, low), found
