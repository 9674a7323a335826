"""What the solver is given and what it returns."""

from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from dpcap_xl._engine.arrays import Batch, Floats, Ints
from dpcap_xl._engine.solver.atlas import Atlas
from dpcap_xl._engine.solver.reach import Reach


@dataclass(frozen=True)
class Actuator:
    """A thruster's place, and the power that it draws above idle at a share of full thrust."""

    x_m: float
    y_m: float
    span_kw: float  # times share ** 1.5, unless there is a curve
    curve: tuple[tuple[float, float], ...] = ()  # (share, kW), linear between


@dataclass(frozen=True)
class Plant:
    """The units in one case. A pool is a power limit on a weighted sum of their draws."""

    reaches: tuple[Reach, ...]
    max_shares: tuple[float, ...]
    pool_weights: tuple[tuple[float, ...], ...] = ()
    pool_limits_kw: tuple[float, ...] = ()


@dataclass
class Points(Batch):
    """At step s, point p must balance the load `basis[s] @ terms[p]` (Fx, Fy, Mz)."""

    plant: Ints
    gain: Floats  # (points, units): scales each reach
    terms: Floats  # (points, terms, 3), kN and kN·m


@dataclass(frozen=True)
class Path:
    """How loads grow. Between neighbouring knots they are close to straight."""

    basis: Floats  # (steps, terms)
    knots: Ints = field(default_factory=lambda: np.zeros(1, dtype=np.int64))


@dataclass
class Allocation(Batch):
    """Each array is (points, units)."""

    fx_kn: Floats
    fy_kn: Floats
    share: Floats
    power_kw: Floats  # above idle
    rudder_deg: Floats  # NaN where no rudder acts
    vertex: Ints

    @classmethod
    def stopped(cls, points: int, units: int) -> "Allocation":
        fx, fy, share, power = np.zeros((4, points, units))
        shape = (points, units)
        return cls(fx, fy, share, power, np.full(shape, np.nan), np.zeros(shape, dtype=np.int64))


class Fleet:
    """The units and all their plants, as arrays scaled to about 1."""

    def __init__(self, units: Sequence[Actuator], plants: Sequence[Plant]) -> None:
        reaches = list(dict.fromkeys(reach for plant in plants for reach in plant.reaches))
        self.atlas = Atlas(reaches)
        self.units = len(units)
        self.reach: Ints = np.array([[reaches.index(r) for r in p.reaches] for p in plants])
        self.max_share: Floats = np.array([plant.max_shares for plant in plants], dtype=float)
        arm_m = max(1.0, *(np.hypot(unit.x_m, unit.y_m) for unit in units))
        self.x: Floats = np.array([unit.x_m for unit in units]) / arm_m
        self.y: Floats = np.array([unit.y_m for unit in units]) / arm_m
        self.load_scale: Floats = self.atlas.scale_kn * np.array([1.0, 1.0, arm_m])
        self.scale_kw = max(1e-6, *(unit.span_kw for unit in units))
        self.span: Floats = np.array([unit.span_kw for unit in units]) / self.scale_kw
        self.curves: dict[int, tuple[Floats, Floats]] = {
            k: (np.array(unit.curve)[:, 0], np.array(unit.curve)[:, 1] / self.scale_kw)
            for k, unit in enumerate(units)
            if unit.curve
        }
        self.pools = max(len(plant.pool_limits_kw) for plant in plants)
        self.weights: Floats = np.zeros((len(plants), self.pools, self.units))
        self.limits: Floats = np.ones((len(plants), self.pools))
        for k, plant in enumerate(plants):
            if count := len(plant.pool_limits_kw):
                self.weights[k, :count] = plant.pool_weights
                self.limits[k, :count] = np.array(plant.pool_limits_kw) / self.scale_kw

    def power(self, share: Floats) -> Floats:
        power = self.span * share * np.sqrt(share)
        for unit, curve in self.curves.items():
            power[:, unit] = np.interp(share[:, unit], *curve)
        return power

    def best_share(self, worth: Floats, price: Floats, low: Floats, high: Floats) -> Floats:
        """The share in low..high with the highest worth·share − price·power."""
        root = np.minimum(np.maximum(worth, 0.0) / (1.5 * self.span * price + 1e-100), 1.0)
        share: Floats = np.minimum(np.maximum(root * root, low), high)
        for unit, curve in self.curves.items():
            options = np.clip(curve[0], low[:, unit, None], high[:, unit, None])
            value = worth[:, unit, None] * options - price[:, unit, None] * np.interp(
                options, *curve
            )
            share[:, unit] = options[np.arange(len(options)), value.argmax(axis=1)]
        return share
