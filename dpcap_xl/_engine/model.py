"""A vessel, its plant and the conditions to calculate for."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.cases import Case
from dpcap_xl.guideline.sea import Sea

Curve = tuple[tuple[float, float], ...]
# Rows of a heading and the three components of a load, in order of heading.
LoadCurve = tuple[tuple[float, float, float, float], ...]


@dataclass(frozen=True)
class Vessel:
    name: str
    class_notation: str
    level: str
    loa_m: float
    lpp_m: float
    breadth_m: float
    depth_m: float | None
    project: str | None
    document_number: str | None
    revision: str | None
    author: str | None  # who drew the calculation up
    date: date | str | None
    organisation: str | None = None
    checked_by: str | None = None
    approved_by: str | None = None


@dataclass(frozen=True)
class CoefficientTable:
    """Rows of heading, C_X, C_Y and C_MZ for each period. Wind and current have one, at 0 s."""

    periods_s: tuple[float, ...]
    rows: tuple[LoadCurve, ...]


@dataclass(frozen=True)
class DriftTable:
    """Mean drift load per squared wave amplitude, with a curve for each frequency.

    Frequencies rise. A row has the heading, Fx and Fy in kN/m², and Mz in kN·m/m².
    """

    frequencies_rad_s: tuple[float, ...]
    rows: tuple[LoadCurve, ...]


@dataclass(frozen=True)
class WindageElement:
    """A part of the vessel above the water (A1 1.2.2)."""

    element: str | None
    kind: str  # a key of guideline.hull.WINDAGE_FACTOR
    front_m2: float
    side_m2: float
    x_m: float
    z_m: float | None


@dataclass(frozen=True)
class LoadingCondition:
    """One loading condition, with the bow angle and the windage worked out.

    A measure that only a level 1 formula needs may be absent where the user's data replace it.
    """

    loading: str
    loa_m: float
    lpp_m: float
    breadth_m: float
    draught_m: float
    los_m: float | None
    x_los_m: float | None
    bow_angle_deg: float | None
    aft_waterplane_m2: float | None
    wind_front_m2: float
    wind_side_m2: float
    x_wind_m: float | None
    z_wind_m: float | None
    underwater_side_m2: float
    x_underwater_m: float | None
    coefficients: Mapping[str, CoefficientTable]  # by source: wind, wave or current
    wind_type: str | None = None
    drift: DriftTable | None = None
    windage: tuple[WindageElement, ...] = ()  # empty unless a total comes from them
    x_bow_m: float | None = None  # this and the next are kept only if the bow angle comes from them
    x_b4_m: float | None = None

    def method(self, source: str) -> str:
        """Where a load comes from: table, ship_type, drift or level_1, the first that is given."""
        if source in self.coefficients:
            return "table"
        if source == "wind" and self.wind_type:
            return "ship_type"
        if source == "wave" and self.drift:
            return "drift"
        return "level_1"

    def has_level_1_measures(self, source: str) -> bool:
        """Whether the level 1 formula of this load can be worked out."""
        return all(getattr(self, key) is not None for key in LEVEL_1_MEASURES[source])


# The measures that the loads use, in the order of table 3.1.
HULL_MEASURES = (
    "breadth_m",
    "draught_m",
    "los_m",
    "x_los_m",
    "bow_angle_deg",
    "aft_waterplane_m2",
    "wind_front_m2",
    "wind_side_m2",
    "x_wind_m",
    "underwater_side_m2",
    "x_underwater_m",
)

# The measures that enter a load's level 1 coefficients, and not the user's own.
LEVEL_1_MEASURES = {
    "wind": ("x_wind_m",),
    "wave": ("bow_angle_deg", "aft_waterplane_m2", "los_m", "x_los_m"),
    "current": ("x_underwater_m",),
}


@dataclass(frozen=True)
class Rudder:
    profile: str | None  # may be absent beside k1 or a curve
    area_m2: float
    max_angle_deg: float
    k1: float | None
    drive_power_kw: float | None
    curve: tuple[tuple[float, float, float], ...]  # angle, lift, drag


@dataclass(frozen=True)
class Thruster:
    thruster: str
    type: str
    pitch: str | None  # may be absent unless the unit is a propeller or has a least speed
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
    z_m: float | None = None  # the propeller's centre above the baseline
    effective: bool = False  # the measured bollard pull already includes the losses


@dataclass(frozen=True)
class Sector:
    """Directions in which a unit may not push, clockwise from one edge to the other."""

    thruster: str
    from_deg: float
    to_deg: float
    case: str | None
    protects: str | None = None  # the sector lapses while this unit is not running
    calculated: bool = False  # worked out from the layout, not typed


@dataclass(frozen=True)
class Skeg:
    """The aft end of a skeg or gondola."""

    skeg: str
    x_m: float
    y_m: float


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
    calculated_sectors: bool = False
    calculated_losses: bool = False
    spectrum_gamma: float = 1.0
    print_cases: tuple[str, ...] = ()

    @property
    def headings_deg(self) -> Floats:
        count = round(360 / self.heading_step_deg)
        return np.arange(count) * 360.0 / count


@dataclass(frozen=True)
class Project:
    vessel: Vessel
    loading_conditions: tuple[LoadingCondition, ...]
    thrusters: tuple[Thruster, ...]
    sectors: tuple[Sector, ...]  # only the typed ones: see calculation.sectors.all_sectors
    buses: tuple[Bus, ...]
    generators: tuple[Generator, ...]
    cases: tuple[Case, ...]  # intact first
    forces: tuple[Force, ...]
    conditions: Conditions
    skegs: tuple[Skeg, ...] = ()

    @property
    def installed_kw(self) -> float:
        return sum(unit.power_kw for unit in self.thrusters)

    @property
    def point_count(self) -> int:
        plots = len(self.loading_conditions) * len(self.cases) * len(self.conditions.current_knots)
        return plots * len(self.conditions.headings_deg)
