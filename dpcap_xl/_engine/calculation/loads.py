"""Loads on one loading condition, in kN and kN·m, with the dynamic factor (2.1.6)."""

import math

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.cases import Case
from dpcap_xl._engine.model import CoefficientTable, Conditions, LoadingCondition, Project
from dpcap_xl.guideline import GRAVITY_MS2, KNOT_MS, coefficients
from dpcap_xl.guideline.hull import aft_fullness
from dpcap_xl.guideline.sea import H3_PER_HS

SOURCES = ("wind", "wave", "current", "external")
_BY_PERIOD_FACTOR: Floats = np.array([[1.0, 0, 0], [0, 1, 1]])  # what f(T_X) and f(T_Y) scale


def external(project: Project, case: Case | str) -> Floats:
    """The external forces that act in a case (2.1.7), with the moment of A1 5.1.4-1."""
    if isinstance(case, str):
        case = next(known for known in project.cases if known.name == case)
    total = np.zeros(3)
    for f in project.forces:
        if f.case in (None, case.name, case.mode):
            total += (f.fx_kn, f.fy_kn, f.fy_kn * f.x_m - f.fx_kn * f.y_m + f.mz_knm)
    return total


def _tabulated(table: CoefficientTable, heading_deg: Floats) -> Floats:
    """(headings, periods, 3), linear in heading. A curve that stops at 180° is mirrored."""
    heading_deg = heading_deg % 360
    curves = []
    for rows in table.rows:
        angles, *columns = np.array(rows).T
        if angles[-1] <= 180:
            side = np.where(heading_deg > 180, -1.0, 1.0)
            cx, cy, cmz = (np.interp(180 - abs(180 - heading_deg), angles, c) for c in columns)
            curves.append([cx, side * cy, side * cmz])
        else:
            curves.append([np.interp(heading_deg, angles, c, period=360) for c in columns])
    return np.array(curves).transpose(2, 0, 1)


class Loads:
    """Wave loads are `wave_basis(hs, Tz) @ wave_terms(heading)`: a part that depends on the sea
    times a part that depends on the heading. The solver follows a rising wind in that form."""

    def __init__(self, loading_condition: LoadingCondition, conditions: Conditions) -> None:
        self.loading_condition, self.conditions = loading_condition, conditions
        self._waves = loading_condition.coefficients.get("wave")
        self.max_period_s = self._waves.periods_s[-1] if self._waves else math.inf
        factor = conditions.dynamic_factor / 1000
        air = coefficients.AIR_DENSITY_KG_M3 / 2 * factor
        water = conditions.water_density * factor
        sizes = np.array([1.0, 1.0, loading_condition.lpp_m])
        # What turns each coefficient into a load: A1 2.1.3, A1 3.1.3 with 3.2.1-1, and A1 4.1.2.
        self._wind: Floats = (
            air
            * sizes
            * (
                loading_condition.wind_front_m2,
                loading_condition.wind_side_m2,
                loading_condition.wind_side_m2,
            )
        )
        areas_m2 = (
            loading_condition.breadth_m * loading_condition.draught_m,
            loading_condition.underwater_side_m2,
            loading_condition.underwater_side_m2,
        )
        self._current: Floats = water / 2 * KNOT_MS**2 * sizes * areas_m2
        self._wave: Floats = (
            water
            * GRAVITY_MS2
            * sizes
            * (loading_condition.breadth_m, loading_condition.lpp_m, loading_condition.lpp_m)
        )

    def coefficients(self, source: str, heading_deg: Floats, tz_s: Floats | float = 0.0) -> Floats:
        """C_X, C_Y and C_MZ: the user's, or else those of level 1."""
        loading_condition = self.loading_condition
        if source == "wave":
            weights = self._period_weights(np.broadcast_to(tz_s, heading_deg.shape))
            return np.asarray(
                np.einsum("nj,njk->nk", weights, self._wave_coefficients(heading_deg))
            )
        if source in loading_condition.coefficients:
            return _tabulated(loading_condition.coefficients[source], heading_deg)[:, 0]
        if source == "wind":
            return coefficients.wind(
                heading_deg, loading_condition.x_wind_m, loading_condition.lpp_m
            )
        return coefficients.current(
            heading_deg, loading_condition.x_underwater_m, loading_condition.lpp_m
        )

    def _wave_coefficients(self, heading_deg: Floats) -> Floats:
        if self._waves:
            return _tabulated(self._waves, heading_deg)
        loading_condition = self.loading_condition
        fullness = aft_fullness(
            loading_condition.aft_waterplane_m2,
            loading_condition.lpp_m,
            loading_condition.breadth_m,
        )
        shape = (
            loading_condition.bow_angle_deg,
            fullness,
            loading_condition.los_m,
            loading_condition.x_los_m,
            loading_condition.lpp_m,
        )
        return coefficients.wave(heading_deg, *shape)[:, None] * _BY_PERIOD_FACTOR

    def _period_weights(self, tz_s: Floats) -> Floats:
        if self._waves is None:
            return coefficients.wave_period_factors(
                tz_s, self.loading_condition.lpp_m, self.loading_condition.breadth_m
            )
        periods_s = self._waves.periods_s
        return np.column_stack([np.interp(tz_s, periods_s, row) for row in np.eye(len(periods_s))])

    def wind_terms(self, heading_deg: Floats) -> Floats:
        """Per (m/s)²."""
        return self.coefficients("wind", heading_deg) * self._wind

    def wave_terms(self, heading_deg: Floats) -> Floats:
        return self._wave_coefficients(heading_deg) * self._wave

    def wave_basis(self, hs_m: Floats, tz_s: Floats) -> Floats:
        return (H3_PER_HS * hs_m[:, None]) ** 2 * self._period_weights(tz_s)

    def wind(self, heading_deg: Floats, wind_ms: Floats) -> Floats:
        return self.wind_terms(heading_deg) * wind_ms[:, None] ** 2

    def wave(self, heading_deg: Floats, hs_m: Floats, tz_s: Floats) -> Floats:
        basis, terms = self.wave_basis(hs_m, tz_s), self.wave_terms(heading_deg)
        return np.asarray(np.einsum("nj,njk->nk", basis, terms))

    def current(self, heading_deg: Floats, current_knots: Floats) -> Floats:
        return (
            self.coefficients("current", heading_deg) * self._current * current_knots[:, None] ** 2
        )

    def weather(
        self,
        heading_deg: Floats,
        wind_ms: Floats,
        current_knots: Floats,
        hs_m: Floats,
        tz_s: Floats,
    ) -> Floats:
        """(points, wind | wave | current, 3) for a wind from `heading_deg` (2.1.5)."""
        parts = (
            self.wind(heading_deg, wind_ms),
            self.wave(heading_deg + self.conditions.wave_offset_deg, hs_m, tz_s),
            self.current(heading_deg + self.conditions.current_offset_deg, current_knots),
        )
        return np.stack(parts, axis=1)

    def wind_end(self) -> tuple[float, str]:
        """The highest wind that the data cover, and what ends there: sea or coefficients."""
        sea = self.conditions.sea
        if self._waves:
            wind_ms = np.arange(0, sea.wind_ms[-1], 0.001)
            beyond = sea.at(wind_ms)[1] > self.max_period_s + 1e-9
            if beyond.any():
                return round(float(wind_ms[max(int(beyond.argmax()) - 1, 0)]), 3), "coefficients"
        return sea.wind_ms[-1], "sea"

    def wind_cap(self) -> tuple[float, str]:
        """Where the search stops, and why: sea, coefficients or user."""
        end = self.wind_end()
        asked_ms = self.conditions.max_wind_ms
        return (asked_ms, "user") if asked_ms is not None and asked_ms < end[0] else end
