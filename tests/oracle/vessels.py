"""Invented vessels, as plain data."""

import copy
import math
from random import Random

from .interaction import STEERABLE
from .thrusters import EFFICIENCY, INLET, K1


def random_vessel(
    seed,
    *,
    plant=False,
    min_rpm=False,
    losses=False,
    curves=False,
    modes=False,
    calculated=False,
    kq=False,
):
    """A plausible vessel with 2 to 6 thrusters and one loading condition, "Working".

    `plant` makes it DYNPOS-2, with buses and user cases. `min_rpm` gives some units fixed pitch
    and a minimum speed. `losses` (dips in the reach) and `curves` (own power and rudder curves)
    each make it level 2. So do `modes` (a mode "Laying" with a cable and a sector), `calculated`
    (calculated sectors and all three calculated losses) and `kq` (thrust and power from K_T and
    K_Q). The seed alone sets the hull and the layout.
    """
    rng = Random(seed)
    lpp = _between(rng, 40, 140)
    breadth = _between(rng, lpp / 5.5, lpp / 4)
    data = _bare_hull(f"Random {seed}", lpp, breadth, _between(rng, 0.25 * breadth, 0.35 * breadth))
    data["Hull"][0] |= {
        "x_los_m": _between(rng, -0.01 * lpp, 0.01 * lpp),
        "bow_angle_deg": _between(rng, 18, 40),
        "aft_waterplane_m2": _between(rng, 0.44 * lpp * breadth, 0.52 * lpp * breadth),
        "wind_side_m2": _between(rng, 0.35 * lpp * breadth, 0.6 * lpp * breadth),
        "x_wind_m": _between(rng, -0.08 * lpp, 0.15 * lpp),
        "x_underwater_m": _between(rng, -0.03 * lpp, 0.03 * lpp),
    }
    _add_thrusters(rng, data)
    _add_rudders_and_sectors(rng, data)
    options = {_add_plant: plant, _add_min_rpm: min_rpm, _add_losses: losses, _add_curves: curves}
    options |= {_add_mode: modes, _add_calculated: calculated, _add_propellers: kq}
    for add, wanted in options.items():
        own_rng = Random(rng.random())
        if wanted:
            add(own_rng, data)
    return {sheet: rows for sheet, rows in data.items() if rows}


def mirrored(data):
    """The same vessel with port and starboard swapped: heading h becomes 360 - h."""
    data = copy.deepcopy(data)
    for row in (row for rows in data.values() for row in rows):
        for key in ("y_m", "fy_kn", "mz_knm", "wave_offset_deg", "current_offset_deg"):
            if key in row:
                row[key] = 0.0 - row[key]
    for row in data.get("Sectors", []):
        row["from_deg"], row["to_deg"] = -row["to_deg"] % 360, -row["from_deg"] % 360
    for row in data.get("Losses", []):
        if "direction_deg" in row:
            row["direction_deg"] = -row["direction_deg"] % 360
    return data


def many_sectors_vessel():
    """A DYNPOS-3 unit with 12 azimuths in four groups, two sectors on each, and four buses."""
    data = _bare_hull("Twelve azimuths", 200.0, 48.0, 11.0)
    data["Vessel"][0]["class_notation"] = "DYNPOS-3"
    data["Hull"][0]["wind_side_m2"] = 7500.0
    # Each unit of the starboard bow group: x, y, and the thrust directions whose wash would hit
    # the other two.
    group = [(86.0, 8.0, (326, 4)), (71.0, 18.0, (146, 44)), (59.0, 6.0, (184, 224))]
    data["Thrusters"], data["Sectors"] = [], []
    for corner, (fore, starboard) in enumerate([(1, 1), (1, -1), (-1, 1), (-1, -1)]):
        for k, (x, y, directions) in enumerate(group):
            name = f"T{3 * corner + k + 1}"
            data["Thrusters"].append(
                {
                    "thruster": name,
                    "type": "azimuth",
                    "pitch": "fixed",
                    "x_m": fore * x,
                    "y_m": starboard * y,
                    "diameter_m": 3.0,
                    "power_kw": 2400.0,
                    "nozzle": True,
                    "bus": "ABCD"[(corner + k) % 4],
                }
            )
            for deg in directions:
                middle = starboard * (deg if fore > 0 else 180 - deg)
                data["Sectors"].append(_sector(name, middle - 15.0, 30.0))
    data["Buses"] = [{"bus": bus, "other_load_kw": 1800.0} for bus in "ABCD"]
    data["Generators"] = [
        {"generator": f"G{bus}{k}", "bus": bus, "power_kw": 4200.0}
        for bus in "ABCD"
        for k in (1, 2)
    ]
    return data


def _between(rng, low, high, digits=1):
    return round(rng.uniform(low, high), digits)


def _sector(name, start, width):
    return {"thruster": name, "from_deg": start % 360, "to_deg": (start + width) % 360}


def _bare_hull(name, lpp, breadth, draught):
    vessel = {
        "name": name,
        "class_notation": "DYNPOS-1",
        "level": "1",
        "loa_m": round(1.09 * lpp, 1),
        "lpp_m": lpp,
        "breadth_m": breadth,
        "depth_m": round(1.4 * draught, 1),
    }
    hull = {
        "loading": "Working",
        "draught_m": draught,
        "los_m": round(1.04 * lpp, 1),
        "x_los_m": 0.0,
        "bow_angle_deg": 35.0,
        "aft_waterplane_m2": round(0.48 * lpp * breadth, 1),
        "wind_front_m2": round(0.9 * breadth**2, 1),
        "wind_side_m2": round(0.5 * lpp * breadth, 1),
        "x_wind_m": 0.0,
        "underwater_side_m2": round(0.95 * lpp * draught, 1),
        "x_underwater_m": 0.0,
    }
    return {"Vessel": [vessel], "Hull": [hull], "Conditions": [{"current_kn": (0.0, 1.0, 2.0)}]}


def _add_thrusters(rng, data):
    """One or two main units aft, one in the bow, and up to four more along the hull."""
    lpp, breadth = data["Vessel"][0]["lpp_m"], data["Vessel"][0]["breadth_m"]
    count, lopsided = rng.randint(2, 6), rng.random() < 0.6

    def thruster(kind, x, y, size):
        power = _between(rng, 0.7 * size * lpp**2, 1.3 * size * lpp**2, 0)
        diameter = min(0.06 * power**0.5, 0.65 * data["Hull"][0]["draught_m"])
        row = {
            "type": kind,
            "pitch": "controllable" if kind == "cycloidal" or rng.random() < 0.4 else "fixed",
            "x_m": round(x * lpp, 1),
            "y_m": round(y * breadth, 1),
            "diameter_m": round(diameter, 2),
            "power_kw": power,
        }
        if kind == "tunnel":
            row["inlet"] = rng.choice(list(INLET))
        elif kind != "cycloidal":
            row["nozzle"] = rng.random() < 0.5
            row["contra_rotating"] = kind != "propeller" and rng.random() < 0.2
        return row

    def main(y):
        kind = rng.choice(["propeller", "propeller", "propeller", "azimuth", *STEERABLE])
        return thruster(kind, rng.uniform(-0.48, -0.44), y, 0.2)

    if count > 2 and rng.random() < 0.8:
        port = main(-rng.uniform(0.18, 0.3))
        odd = lopsided and rng.random() < 0.5
        units = [port, main(rng.uniform(0.18, 0.3)) if odd else port | {"y_m": -port["y_m"]}]
    else:
        units = [main(rng.uniform(-0.1, 0.1) if lopsided else 0.0)]
    stations = [0.42, *rng.sample([0.36, 0.3, 0.22, -0.28, -0.36], 4)]
    for x in stations[: count - len(units)]:
        kind = rng.choice(["tunnel", "tunnel", "tunnel", "azimuth", *STEERABLE])
        y = rng.uniform(-0.5, 0.5) * (0.5 - abs(x)) if lopsided and kind != "tunnel" else 0.0
        units.append(thruster(kind, x, y, 0.1))
    data["Thrusters"] = [{"thruster": f"T{k}"} | unit for k, unit in enumerate(units, 1)]


def _add_rudders_and_sectors(rng, data):
    data["Rudders"], data["Sectors"] = [], []
    for thruster in data["Thrusters"]:
        name = thruster["thruster"]
        if thruster["type"] == "propeller" and rng.random() < 0.85:
            rudder = {
                "thruster": name,
                "profile": rng.choice(list(K1)),
                "area_m2": round(rng.uniform(0.55, 1.1) * thruster["diameter_m"] ** 2, 2),
                "max_angle_deg": rng.choice([25.0, 35.0, 35.0, 45.0]),
            }
            if rng.random() < 0.15:
                rudder["k1"] = _between(rng, 1.1, 1.9, 2)
            data["Rudders"].append(rudder)
        elif thruster["type"] in STEERABLE:
            start = _between(rng, 0, 360, 0)
            for _ in range(rng.choice([0, 1, 1, 2])):
                width = _between(rng, 15, 80, 0)
                data["Sectors"].append(_sector(name, start, width))
                start += width + _between(rng, 10, 150, 0)


def _add_plant(rng, data):
    data["Vessel"][0]["class_notation"] = "DYNPOS-2"
    thrusters = data["Thrusters"]
    names = list("ABC"[: rng.randint(2, min(3, len(thrusters)))])
    demand = dict.fromkeys(names, 0.0)
    for k, thruster in enumerate(thrusters):
        if thruster["pitch"] == "controllable" and rng.random() < 0.7:
            thruster["idle_power_kw"] = round(rng.uniform(0.05, 0.2) * thruster["power_kw"], 0)
        if thruster["type"] == "propeller" and rng.random() < 0.3:
            thruster["drive"] = "diesel"
            continue
        bus = thruster["bus"] = names[k % len(names)]
        demand[bus] += thruster["power_kw"]
        if rng.random() < 0.35:
            thruster["second_bus"] = rng.choice([other for other in names if other != bus])
            thruster["second_feed"] = rng.choice(["shared", "standby"])
    tied = rng.sample(names, rng.choice([0, 0, 2, len(names)]))
    data["Buses"], data["Generators"] = [], []
    for bus in names:
        size = demand[bus] or thrusters[0]["power_kw"]
        other = _between(rng, 0.05 * size, 0.3 * size, 0)
        tie = {"tie": "Main"} if bus in tied else {}
        data["Buses"].append({"bus": bus, "other_load_kw": other} | tie)
        total = other + rng.uniform(0.35, 1.1) * size
        for k, part in enumerate(rng.choice([[1.0], [0.5, 0.5], [0.65, 0.35]]), 1):
            generator = {"generator": f"G{bus}{k}", "bus": bus, "power_kw": round(part * total, 0)}
            data["Generators"].append(generator)
    if rng.random() < 0.5:
        case = {"case": "Derated", "kind": rng.choice(["single", "mode"])}
        items = {"thruster": rng.choice(thrusters), "generator": rng.choice(data["Generators"])}
        data["Cases"] = [
            case | {"equipment": key, "name": row[key], "available_pct": _between(rng, 30, 80, 0)}
            for key, row in items.items()
        ]
        if steerable := [t["thruster"] for t in thrusters if t["type"] in STEERABLE]:
            sector = _sector(rng.choice(steerable), _between(rng, 0, 360, 0), 50.0)
            data["Sectors"].append(sector | {"case": "Derated"})


def _add_min_rpm(rng, data):
    able = [t for t in data["Thrusters"] if t["type"] != "cycloidal"]
    if able:
        able[0]["pitch"] = "fixed"
    for thruster in able:
        if thruster["pitch"] == "fixed" and (thruster is able[0] or rng.random() < 0.6):
            top = thruster["rpm_max"] = round(550 / thruster["diameter_m"], 0)
            thruster["rpm_min"] = _between(rng, 0.2 * top, 0.55 * top, 0)
            if thruster["type"] == "propeller" and rng.random() < 0.5:
                thruster["rpm_max_astern"] = round(0.85 * top, 0)


def _add_losses(rng, data):
    data["Vessel"][0]["level"] = "2"
    data["Losses"] = []
    for k, thruster in enumerate(data["Thrusters"]):
        points = []
        if k == 0 or rng.random() < 0.6:
            axis = {"tunnel": 90.0, "propeller": 0.0}.get(thruster["type"])
            middle = _between(rng, 0, 360, 0) if axis is None else axis + rng.choice([0, 180])
            half, depth = _between(rng, 15, 50, 0), _between(rng, 15, 60, 0)
            dip = [(middle - half, 0.0), (middle, depth), (middle + half, 0.0)]
            points += sorted(("direction_deg", deg % 360, loss) for deg, loss in dip)
        if rng.random() < 0.4:
            points += [("current_kn", 0.0, 0.0), ("current_kn", 4.0, _between(rng, 10, 40, 0))]
        for key, value, loss in points:
            data["Losses"].append({"thruster": thruster["thruster"], key: value, "loss_pct": loss})


def _add_curves(rng, data):
    data["Vessel"][0]["level"] = "2"
    data["PowerCurves"], data["RudderCurves"] = [], []
    for k, thruster in enumerate(data["Thrusters"]):
        if k == 0 or rng.random() < 0.5:
            inner = sorted(_between(rng, 12, 95, 0) for _ in range(3))
            for step, power in enumerate([_between(rng, 0, 10, 0), *inner, 100.0]):
                point = {"thrust_pct": 25.0 * step, "power_pct": power}
                data["PowerCurves"].append({"thruster": thruster["thruster"]} | point)
    for rudder in data["Rudders"]:
        slope, stall = rng.uniform(0.012, 0.024), rng.choice([20.0, 25.0, 45.0])
        for angle in (0.0, 10.0, 20.0, 25.0, 35.0, 45.0):
            lift = slope * min(angle, stall - 0.6 * (angle - stall))
            drag = 0.02 * slope * angle**2
            point = {"angle_deg": angle, "lift": round(lift, 3), "drag": round(drag, 3)}
            data["RudderCurves"].append({"thruster": rudder["thruster"]} | point)


def _add_mode(rng, data):
    data["Vessel"][0]["level"] = "2"
    lpp = data["Vessel"][0]["lpp_m"]
    data.setdefault("Cases", []).append({"case": "Laying", "kind": "mode"})
    pull_kn = 0.003 * lpp**2
    cable = {
        "force": "Cable",
        "fx_kn": -_between(rng, 0.3 * pull_kn, pull_kn),
        "fy_kn": _between(rng, -0.3 * pull_kn, 0.3 * pull_kn),
        "x_m": round(-0.5 * lpp, 1),
        "y_m": 0.0,
        "case": "Laying",
    }
    data["Forces"] = [cable]
    if steerable := [t["thruster"] for t in data["Thrusters"] if t["type"] in STEERABLE]:
        sector = _sector(steerable[0], _between(rng, 0, 360, 0), 40.0)
        data["Sectors"].append(sector | {"case": "Laying"})


def _add_calculated(rng, data):
    """Shallow propellers, and a skeg between the main units or to one side of the only one."""
    data["Vessel"][0]["level"] = "2"
    data["Conditions"][0] |= {"sectors": "calculated", "thrust_losses": "calculated"}
    lpp, draught = data["Vessel"][0]["lpp_m"], data["Hull"][0]["draught_m"]
    for thruster in data["Thrusters"]:
        depth = rng.uniform(0.6, 1.3) * thruster["diameter_m"]
        thruster["z_m"] = round(draught - depth, 2) if rng.random() < 0.85 else -1.0
    data["Skegs"] = [{"skeg": "K1", "x_m": _between(rng, -0.44 * lpp, -0.36 * lpp), "y_m": 0.0}]
    if rng.random() < 0.3:
        gondola = {"x_m": _between(rng, -0.4 * lpp, -0.3 * lpp), "y_m": _between(rng, -4, 4)}
        data["Skegs"].append({"skeg": "K2"} | gondola)


def _add_propellers(rng, data):
    """At its top speed each propeller would absorb from half to 1.2 times the rated power."""
    data["Vessel"][0]["level"] = "2"
    data["Propellers"] = []
    for thruster in data["Thrusters"]:
        if thruster["type"] != "cycloidal":
            diameter = thruster["diameter_m"]
            turns = thruster.setdefault("rpm_max", round(550 / diameter, 0)) / 60
            shaft_w = 1000 * thruster["power_kw"] * EFFICIENCY[thruster["type"]]
            kq = rng.uniform(0.5, 1.2) * shaft_w / (2 * math.pi * 1025 * diameter**5 * turns**3)
            row = {"thruster": thruster["thruster"], "kt": round(7 * kq, 3), "kq": round(kq, 4)}
            if thruster["type"] == "propeller" and rng.random() < 0.5:
                row |= {"kt_astern": round(4 * kq, 3), "kq_astern": round(0.8 * kq, 4)}
            data["Propellers"].append(row)
