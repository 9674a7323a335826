"""The measured quantities of a weather record, with the unit and the possible values of each."""

from typing import NamedTuple

from dpcap_xl._input.declaration.kinds import Range, Unit
from dpcap_xl._input.declaration.site import RECORD


class Quantity(NamedTuple):
    key: str  # the field of the Record sheet that it gives
    unit: Unit
    bounds: Range


def _like(key: str, is_component: bool = False) -> Quantity:
    about = RECORD[key]
    assert about.unit
    assert about.range
    bounds = Range(-about.range.high, about.range.high) if is_component else about.range
    return Quantity(key, about.unit, bounds)


# Where a record has several quantities for one field, the first of them is taken.
QUANTITIES = {
    "wind_speed": _like("wind_ms"),
    "wind_from": _like("wind_from_deg"),
    "wind_to": _like("wind_from_deg"),
    "wind_east": _like("wind_ms", is_component=True),
    "wind_north": _like("wind_ms", is_component=True),
    "wave_height": _like("hs_m"),
    "wave_height_3": _like("hs_m"),
    "mean_period": _like("tz_s"),
    # No sea has a peak under a second, but a column "tp" of precipitation has such figures.
    "peak_period": _like("tp_s")._replace(bounds=Range(1, 40)),
    "energy_period": _like("tz_s"),
    "wave_from": _like("wave_from_deg"),
    "wave_to": _like("wave_from_deg"),
    "current_speed": _like("current_kn"),
    "current_to": _like("current_to_deg"),
    "current_from": _like("current_from_deg"),
    "current_east": _like("current_kn", is_component=True),
    "current_north": _like("current_kn", is_component=True),
}
