"""Invented vessels of many thrusters, with all that makes their allocation hard, as plain data."""

from random import Random

from tests import oracle

FEATURES = ("sectors", "dips", "least_thrust", "tight_buses", "curves")
_HUMPED = ((0, 8), (20, 14), (40, 30), (60, 52), (80, 73), (100, 100))  # as read off a graph


def features_of(seed):
    """The seed's low five bits choose the mix, so 32 seeds in a row give every one."""
    return [name for bit, name in enumerate(FEATURES) if seed >> bit & 1]


def hard_vessel(seed, units=None, heading_step_deg=10.0):
    """A drillship with 12 to 24 units in pairs, intact only, at one current.

    Half the seeds have equal units in two straight rows, where many allocations tie. The others
    have units of all sizes, with some tunnels and propellers.
    """
    rng, features = Random(seed), features_of(seed)
    units, is_regular = units or rng.choice([12, 16, 20, 24, 24]), rng.random() < 0.5
    base = oracle.many_sectors_vessel()
    data = {
        "Vessel": [base["Vessel"][0] | {"class_notation": "DYNPOS-1", "level": "2"}],
        "Hull": base["Hull"],
        "Conditions": [
            {"current_kn": (rng.choice([0.0, 1.5, 1.5]),), "heading_step_deg": heading_step_deg}
        ],
        "Thrusters": [_thruster(rng, k, units, is_regular) for k in range(units)],
    }
    pattern = rng.random()
    for name in features:
        add = globals()[f"_add_{name}"]
        for thruster in data["Thrusters"]:
            add(Random(pattern if is_regular else rng.random()), data, thruster)
    if "tight_buses" in features:
        _add_generators(rng, data)
    return data


def _thruster(rng, k, units, is_regular):
    power_kw = round(20_000 / units * (1 if is_regular else rng.uniform(0.6, 1.4)))
    kind = "azimuth"
    if not is_regular and rng.random() < 0.25:
        kind = "propeller" if k < 4 else "tunnel"
    return {
        "thruster": f"T{k}",
        "type": kind,
        "pitch": "fixed",
        "x_m": round(-92 + 184 * (k // 2) / ((units - 1) // 2), 1),
        "y_m": (-1) ** k * (14.0 if is_regular else round(rng.uniform(4, 20), 1)),
        "diameter_m": round(0.065 * power_kw**0.5, 2),
        "power_kw": float(power_kw),
    } | ({"inlet": "rounded"} if kind == "tunnel" else {"nozzle": True})


def _rows(data, sheet, thruster, rows):
    data.setdefault(sheet, []).extend({"thruster": thruster["thruster"]} | row for row in rows)


def _add_sectors(rng, data, thruster):
    if thruster["type"] == "azimuth":
        side = 1 if thruster["y_m"] > 0 or rng.random() < 0.3 else -1
        half = rng.choice([10.0, 15.0, 25.0])
        middles = side * 90, rng.choice([0, 180])
        sectors = ({"from_deg": (m - half) % 360, "to_deg": (m + half) % 360} for m in middles)
        _rows(data, "Sectors", thruster, sectors)


def _add_dips(rng, data, thruster):
    half, depth = rng.choice([10.0, 20.0, 30.0]), rng.choice([15.0, 30.0, 60.0])
    middles = rng.choice([(45, 135, 225, 315), (90, 270), (0, 120, 240)])
    corners = sorted(
        ((m + side * half) % 360, depth * (side == 0)) for m in middles for side in (-1, 0, 1)
    )
    _rows(data, "Losses", thruster, ({"direction_deg": d, "loss_pct": p} for d, p in corners))


def _add_least_thrust(rng, data, thruster):
    thruster |= {"rpm_max": 200.0, "rpm_min": rng.choice([50.0, 80.0, 110.0])}


def _add_tight_buses(rng, data, thruster):
    buses = len(data["Thrusters"]) // 3
    thruster["bus"] = f"B{data['Thrusters'].index(thruster) % buses}"


def _add_generators(rng, data):
    share, demand_kw = rng.uniform(0.45, 0.8), {}
    for thruster in data["Thrusters"]:
        demand_kw[thruster["bus"]] = demand_kw.get(thruster["bus"], 0) + thruster["power_kw"]
    data["Buses"] = [{"bus": bus, "other_load_kw": 200.0} for bus in demand_kw]
    data["Generators"] = [
        {"generator": f"G{bus}", "bus": bus, "power_kw": round(200 + share * kw, 0)}
        for bus, kw in demand_kw.items()
    ]


def _add_curves(rng, data, thruster):
    curve = _HUMPED
    if rng.random() < 0.5:
        inner = sorted(rng.sample(range(12, 95), 4))
        curve = zip(range(0, 101, 20), [5, *inner, 100], strict=True)
    rows = ({"thrust_pct": float(t), "power_pct": float(p)} for t, p in curve)
    _rows(data, "PowerCurves", thruster, rows)
