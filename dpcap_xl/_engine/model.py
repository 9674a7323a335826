"""A vessel, its plant and the conditions to calculate for."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from datetime import date

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.cases import Case
from dpcap_xl.guideline.sea import Sea

Curve = tuple[tuple[float, float], ...]


@dataclass(frozen=True)
class Vessel:
    name: str
    class_notation: str
    level: str
    loa_m: float
    lpp_m: float
    breadth_m: float
    depth_m: float
    project: str | None
    document_number: str | None
    revision: str | None
    author: str | None
    date: date | str | None


@dataclass(frozen=True)
class CoefficientTable:
    """Rows of heading, C_X, C_Y and C_MZ for each period. Wind and current have one, at 0 s."""

    periods_s: tuple[float, ...]
    rows: tuple[tuple[tuple[float, float, float, float], ...], ...]


@dataclass(frozen=True)
class LoadingCondition:
    """One loading condition, with the bow angle and the windage worked out."""

    loading: str
    lpp_m: float
    breadth_m: float
    draught_m: float
    los_m: float
    x_los_m: float
    bow_angle_deg: float
    aft_waterplane_m2: float
    wind_front_m2: float
    wind_side_m2: float
    x_wind_m: float
    z_wind_m: float | None
    underwater_side_m2: float
    x_underwater_m: float
    coefficients: Mapping[str, CoefficientTable]  # by source; the rest follow level 1


# Those that the loads use, in the order of table 3.1.
HULL_MEASURES = tuple(
    f.name for f in fields(LoadingCondition) if f.type is float and f.name != "lpp_m"
)


@dataclass(frozen=True)
class Rudder:
    profile: str
    area_m2: float
    max_angle_deg: float
    k1: float | None
    drive_power_kw: float | None
    curve: tuple[tuple[float, float, float], ...]  # angle, lift, drag


@dataclass(frozen=True)
class Thruster:
    thruster: str
    type: str
    pitch: str
    x_m: float
    y_m: float
    diameter_m: float
    power_kw: float
    inlet: str | None
    nozzle: bool
    contra_rotating: bool
    drive: str | None
    rpm_min: float | None
    rpm_max: float | None
    rpm_max_astern: float | None
    idle_power_kw: float
    thrust_kn: float | None
    thrust_astern_kn: float | None
    bus: str | None
    second_bus: str | None
    second_feed: str | None
    rudder: Rudder | None
    kt: float | None
    kq: float | None
    kt_astern: float | None
    kq_astern: float | None
    bollard_kn: float | None
    bollard_astern_kn: float | None
    power_curve: Curve  # % of thrust, % of power
    loss_by_direction: Curve  # degrees, %
    loss_by_current: Curve  # knots, %


@dataclass(frozen=True)
class Sector:
    thruster: str
    from_deg: float
    to_deg: float
    case: str | None


@dataclass(frozen=True)
class Bus:
    bus: str
    other_load_kw: float
    tie: str | None


@dataclass(frozen=True)
class Generator:
    generator: str
    bus: str
    power_kw: float


@dataclass(frozen=True)
class Force:
    force: str
    fx_kn: float
    fy_kn: float
    x_m: float
    y_m: float
    mz_knm: float
    case: str | None


@dataclass(frozen=True)
class Conditions:
    current_knots: tuple[float, ...]
    max_wind_ms: float | None
    heading_step_deg: float
    rudder_limit_deg: float
    sea_area: str
    sea: Sea
    dynamic_factor: float
    thrust_factor: float
    water_density: float
    wave_offset_deg: float
    current_offset_deg: float

    @property
    def headings_deg(self) -> Floats:
        count = round(360 / self.heading_step_deg)
        return np.arange(count) * 360.0 / count


@dataclass(frozen=True)
class Project:
    vessel: Vessel
    loading_conditions: tuple[LoadingCondition, ...]
    thrusters: tuple[Thruster, ...]
    sectors: tuple[Sector, ...]
    buses: tuple[Bus, ...]
    generators: tuple[Generator, ...]
    cases: tuple[Case, ...]  # intact first
    forces: tuple[Force, ...]
    conditions: Conditions

    @property
    def installed_kw(self) -> float:
        return sum(unit.power_kw for unit in self.thrusters)

    @property
    def point_count(self) -> int:
        plots = len(self.loading_conditions) * len(self.cases) * len(self.conditions.current_knots)
        return plots * len(self.conditions.headings_deg)
