"""Cases, and the thrusters and power that each of them leaves."""

from collections import Counter
from typing import NamedTuple

from .plain import parts_of, rows
from .thrusters import power_curve

# equipment -> (its sheet, the column that names it)
EQUIPMENT = {
    "thruster": ("Thrusters", "thruster"),
    "rudder": ("Rudders", "thruster"),
    "generator": ("Generators", "generator"),
    "bus": ("Buses", "bus"),
}


class Unit(NamedTuple):
    """A live thruster."""

    thruster: dict
    max_share: float
    max_power_kw: float
    feeds: dict  # pool -> fraction of the power taken from it; empty with its own engine
    stuck_rudder: bool


def case_names(data):
    """Intact, the single failures that the class needs (1.3.1), the user's cases, and then each
    single failure within each mode."""
    names = ["intact", *_equipment_failures(data), *_own_cases(data, "single", "wcfdi", "mode")]
    for mode in _own_cases(data, "mode"):
        names += single_failures(data, mode)
    return names


def single_failures(data, mode=None):
    """The single failures outside every mode, or within this one."""
    names = _equipment_failures(data) + _own_cases(data, "single")
    return [f"{mode} + {name}" for name in names] if mode else names


def _own_cases(data, *kinds):
    kind_of = {}
    for row in rows(data, "Cases"):
        kind_of.setdefault(row["case"], row.get("kind", "mode"))
    return [name for name, kind in kind_of.items() if kind in kinds]


def _equipment_failures(data):
    names = []
    if data["Vessel"][0]["class_notation"] != "DYNPOS-1":
        for equipment, (sheet, key) in EQUIPMENT.items():
            names += [f"{equipment}:{row[key]}" for row in rows(data, sheet)]
    return names


def running_names(data, case):
    """The thrusters that the case neither loses nor leaves without a live feed."""
    left = _damage(data, case)
    pool_of, _ = _pools(data, left)
    return {
        thruster["thruster"]
        for thruster in data["Thrusters"]
        if left.get(("thruster", thruster["thruster"]), 1.0) > 0
        and _feeds(thruster, pool_of)[0] is not None
    }


def live_plant(data, case):
    """The live thrusters, and the kW that each live pool of buses has for them."""
    left = _damage(data, case)
    pool_of, available = _pools(data, left)
    units, idle = [], Counter()
    for thruster in data["Thrusters"]:
        name = thruster["thruster"]
        feeds, max_power = _feeds(thruster, pool_of)
        idle_kw = power_curve(data, thruster)[1][0]
        share = left.get(("thruster", name), 1.0)
        if feeds is not None and share > 0 and idle_kw <= max_power:
            units.append(Unit(thruster, share, max_power, feeds, ("rudder", name) in left))
            idle.update({pool: part * idle_kw for pool, part in feeds.items()})
    overloaded = {pool for pool in available if idle[pool] > available[pool] + 1e-9}
    return [unit for unit in units if overloaded.isdisjoint(unit.feeds)], available


def _damage(data, case):
    """(equipment, name) -> the fraction that is left. Rudders and buses are lost outright."""
    left = {}
    for part in parts_of(data, case):
        for item, fraction in _own_damage(data, part).items():
            left[item] = min(fraction, left.get(item, 1.0))
    return left


def _own_damage(data, case):
    if own := rows(data, "Cases", case=case):
        lost = [r for r in own if "equipment" in r]
        return {(r["equipment"], r["name"]): r.get("available_pct", 0.0) / 100 for r in lost}
    if case == "intact":
        return {}
    equipment, _, name = case.partition(":")
    sheet, key = EQUIPMENT.get(equipment, ("", ""))
    if not rows(data, sheet, **{key: name}):
        raise ValueError(f"no such case: {case}")
    return {(equipment, name): 0.0}


def _pools(data, left):
    """The pool of each live bus, and the power that each live pool has for thrusters."""
    pool_of, generation, other_load = {}, Counter(), Counter()
    for bus in rows(data, "Buses"):
        name = bus["bus"]
        if ("bus", name) in left:
            continue
        pool = pool_of[name] = ("tie", bus["tie"]) if "tie" in bus else ("bus", name)
        other_load[pool] += bus.get("other_load_kw", 0.0)
        for row in rows(data, "Generators", bus=name):
            generation[pool] += row["power_kw"] * left.get(("generator", row["generator"]), 1.0)
    available = {pool: max(0.0, kw - other_load[pool]) for pool, kw in generation.items() if kw > 0}
    return {bus: pool for bus, pool in pool_of.items() if pool in available}, available


def _feeds(thruster, pool_of):
    """The thruster's feeds (None if all are dead) and the most power they carry."""
    rated = thruster["power_kw"]
    if "bus" not in thruster:
        return {}, float("inf")
    live = [pool_of[bus] for bus in (thruster["bus"], thruster.get("second_bus")) if bus in pool_of]
    if not live:
        return None, 0.0
    if thruster.get("second_feed") != "shared":
        return {live[0]: 1.0}, float("inf")
    if len(live) == 1:
        return {live[0]: 1.0}, rated / 2
    return {pool: live.count(pool) / 2 for pool in live}, float("inf")
