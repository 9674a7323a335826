"""The least power of some thrusters that holds a given weather."""

import math
from dataclasses import dataclass, replace

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.calculation.breakdown import breakdown
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.states import pool_names
from dpcap_xl._engine.calculation.wind_limits import LOST, Where, wind_limits
from dpcap_xl._engine.cases import Outage
from dpcap_xl._engine.model import Project, Thruster
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._text.language import Text, fixed
from dpcap_xl._text.notices import Notice, notice

PRECISION = 0.002
_LEAST_FACTOR, _MOST_FACTOR = 1 / 1000, 64.0
_THRUSTS = ("thrust_kn", "thrust_astern_kn", "bollard_kn", "bollard_astern_kn")
_SPEEDS = ("rpm_min", "rpm_max", "rpm_max_astern")
_LOST = Text("{name} is out of action in this case", "«{name}» в этом случае не работает")
_THRUST = Text("the thrust of {name}", "упор «{name}»")
_RUDDER = Text("the rudder angle of {name}", "угол перекладки руля «{name}»")
_POOL = Text("the power available on {name}", "доступная мощность шины «{name}»")
_LAYOUT = Text("the thrusters' layout and sectors", "расположение и сектора движителей")
_CURRENT = Text(
    "the current alone is too strong for the other thrusters or the buses",
    "остальным движителям или шинам не под силу даже одно течение",
)


@dataclass(frozen=True)
class Requirement:
    thrusters: tuple[str, ...]
    wind_ms: float
    current_knots: float
    headings_deg: Floats
    cases: tuple[int, ...]


@dataclass(frozen=True)
class Weakest:
    """The point with the lowest limit."""

    loading: str
    case: int
    case_label: Text
    heading_deg: float
    wind_ms: float
    is_lost: bool

    def holds(self, wind_ms: float) -> bool:
        return self.wind_ms >= wind_ms and not self.is_lost


@dataclass(frozen=True)
class Sizing:
    power_kw: dict[str, float] | None  # None: no power will do
    factor: float | None
    weakest: Weakest
    notices: list[Notice]


def _scaled(unit: Thruster, factor: float) -> Thruster:
    """With the same propeller, thrust goes as P^(2/3) (A1 5.5.5), and its speed as P^(1/3)."""
    changes = {key: value * factor ** (2 / 3) for key in _THRUSTS if (value := getattr(unit, key))}
    if unit.kt:
        changes |= {
            key: value * factor ** (1 / 3) for key in _SPEEDS if (value := getattr(unit, key))
        }
    return replace(unit, power_kw=unit.power_kw * factor, **changes)


def _with_power(project: Project, need: Requirement, factor: float) -> Propulsion:
    units = (_scaled(u, factor) if u.thruster in need.thrusters else u for u in project.thrusters)
    return Propulsion(replace(project, thrusters=tuple(units)))


def _weakest(propulsion: Propulsion, need: Requirement) -> Weakest:
    project = propulsion.project
    where = Where.grid(np.array(need.cases), np.array([need.current_knots]), need.headings_deg)
    found = []
    for loading_condition in project.loading_conditions:
        loads = Loads(loading_condition, project.conditions)
        limits, _ = wind_limits(propulsion, loads, where, cap_ms=loads.wind_end()[0])
        k = np.lexsort((limits.status != LOST, limits.wind_ms))[0]
        point = (
            int(where.case[k]),
            case_label(project.cases[where.case[k]]),
            float(where.heading_deg[k]),
            float(limits.wind_ms[k]),
        )
        found.append(Weakest(loading_condition.loading, *point, bool(limits.status[k] == LOST)))
    return min(found, key=lambda point: (point.wind_ms, not point.is_lost))


def size_thrusters(project: Project, need: Requirement) -> Sizing:
    """The named thrusters keep their diameters, and the ratio of their powers."""
    units = [unit for unit in project.thrusters if unit.thruster in need.thrusters]
    least = max(_LEAST_FACTOR, *(1.001 * unit.idle_power_kw / unit.power_kw for unit in units))
    most_kw = SHEETS["Thrusters"]["power_kw"].range
    assert most_kw
    most = min(_MOST_FACTOR, *(most_kw.high / unit.power_kw for unit in units))
    tried: dict[float, Weakest] = {}

    def meets(factor: float) -> bool:
        tried[factor] = point = _weakest(_with_power(project, need, factor), need)
        return point.holds(need.wind_ms)

    # Upward in doublings, since with minimum thrust too much power can fail as well.
    low, high = least, 1.0
    while not meets(high):
        if high >= most:
            return Sizing(
                None,
                None,
                tried[high],
                [_bottleneck(_with_power(project, need, high), need, tried[high])],
            )
        low, high = high, min(2 * high, most)
    if low == least and meets(least):
        stopped = tuple(Outage("thruster", name) for name in need.thrusters)
        cases = tuple(replace(case, outages=case.outages + stopped) for case in project.cases)
        without = _weakest(Propulsion(replace(project, cases=cases)), need)
        if without.holds(need.wind_ms):
            without = replace(without, case_label=case_label(project.cases[without.case]))
            return Sizing(dict.fromkeys(need.thrusters, 0.0), 0.0, without, [])
        high = least
    while high > low * (1 + PRECISION):
        middle = math.sqrt(low * high)
        low, high = (low, middle) if meets(middle) else (middle, high)
    return Sizing({unit.thruster: unit.power_kw * high for unit in units}, high, tried[high], [])


def _bottleneck(propulsion: Propulsion, need: Requirement, point: Weakest) -> Notice:
    project = propulsion.project
    loading_condition = next(
        loading_condition
        for loading_condition in project.loading_conditions
        if loading_condition.loading == point.loading
    )
    loads = Loads(loading_condition, project.conditions)
    where = Where.grid(
        np.array([point.case]), np.array([need.current_knots]), np.array([point.heading_deg])
    )
    _, allocation = wind_limits(
        propulsion, loads, where, economical=True, cap_ms=loads.wind_end()[0]
    )
    parts = breakdown(propulsion, where.case, allocation)
    names = np.array([drive.name for drive in propulsion.drives])
    is_sized = np.isin(names, need.thrusters)
    limiting = (
        (_LOST, names[is_sized & ~propulsion.states[point.case].running]),
        (_THRUST, names[parts.thrust_at_limit[0] & ~is_sized]),
        (_RUDDER, names[parts.rudder_at_limit[0]]),
        (_POOL, np.array(pool_names(project))[parts.pool_at_limit[0]]),
    )
    causes = [text.filled(name=str(name)) for text, found in limiting for name in found]
    return notice(
        "no_power_will_do",
        thrusters=list(need.thrusters),
        loading=point.loading,
        case=point.case_label,
        heading=point.heading_deg,
        limit=fixed(point.wind_ms),
        cause=[*causes, _CURRENT] if point.is_lost else causes or _LAYOUT,
    )
