"""The formulas and tables of the Register's guideline on DP capability plots.

The names in `__all__` are public, and keep working in every later release. The modules behind
them may change. "A1 5.3.2" is a clause of the guideline's appendix 1; where its print is not
followed, the function says so and docs/method.md gives the evidence.

x points forward from midships and y to starboard. A heading is where the weather comes from, in
degrees clockwise from the bow. A function takes plain numbers, or NumPy arrays for the quantities
that one would sweep. Three components, such as Fx, Fy and Mz, lie along the result's last axis.

The wind load on the guideline's example vessel, in 6.2 m/s from the starboard beam, with the
dynamic factor of level 1:

>>> from dpcap_xl import guideline
>>> coefficients = guideline.wind_coefficients(90, x_wind_m=0.4, lpp_m=29.4)
>>> load = guideline.wind_load(coefficients, 6.2, front_m2=46, side_m2=142, lpp_m=29.4)
>>> fx_kn, fy_kn, mz_knm = 1.25 * load
>>> print(f"{fy_kn:.1f} kN, {mz_knm:.1f} kN·m")
-3.8 kN, -1.5 kN·m
"""

from dpcap_xl.guideline.coefficients import (
    current_coefficients,
    wave_coefficients,
    wind_coefficients,
)
from dpcap_xl.guideline.constants import EDITION, GRAVITY_MS2, HORSEPOWER_KW, KNOT_MS
from dpcap_xl.guideline.hull import aft_fullness, bow_angle_deg, windage_centre_m, windage_m2
from dpcap_xl.guideline.loads import current_load, wave_load, wind_load
from dpcap_xl.guideline.sea import SEA_AREAS, period_from_wavelength_s, sea_state, tz_from_peak_s
from dpcap_xl.guideline.thrust import (
    bollard_power_kw,
    bollard_thrust_kn,
    level_1_thrust_kn,
    min_thrust_share,
    power_kw,
    rudder_force,
    rudder_lift_drag,
)

__all__ = [
    "EDITION",
    "GRAVITY_MS2",
    "HORSEPOWER_KW",
    "KNOT_MS",
    "SEA_AREAS",
    "aft_fullness",
    "bollard_power_kw",
    "bollard_thrust_kn",
    "bow_angle_deg",
    "current_coefficients",
    "current_load",
    "level_1_thrust_kn",
    "min_thrust_share",
    "period_from_wavelength_s",
    "power_kw",
    "rudder_force",
    "rudder_lift_drag",
    "sea_state",
    "tz_from_peak_s",
    "wave_coefficients",
    "wave_load",
    "wind_coefficients",
    "wind_load",
    "windage_centre_m",
    "windage_m2",
]
