"""Weathers that a vessel meets, each in one case of its plant."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from dpcap_xl._engine.arrays import Batch, Floats, Ints
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion


@dataclass
class Weathers(Batch):
    """Each heading is where the wind, waves or current come from, clockwise from the bow."""

    case: Ints
    heading_deg: Floats
    wind_ms: Floats
    current_knots: Floats
    hs_m: Floats
    tz_s: Floats
    wave_heading_deg: Floats
    current_heading_deg: Floats

    @classmethod
    def of(
        cls,
        loads: Loads,
        case: ArrayLike,
        heading_deg: ArrayLike,
        wind_ms: ArrayLike,
        current_knots: ArrayLike,
        hs_m: ArrayLike | None = None,
        tz_s: ArrayLike | None = None,
    ) -> "Weathers":
        """Weathers whose waves and current keep the conditions' offsets from the wind (2.1.5).

        A single value stands for all the weathers. Waves that are not given are the sea area's.
        """
        conditions = loads.conditions
        sea_hs_m, sea_tz_s = conditions.sea.at(np.atleast_1d(np.asarray(wind_ms, dtype=float)))
        waves = (sea_hs_m if hs_m is None else hs_m, sea_tz_s if tz_s is None else tz_s)
        cases, headings_deg, *others = (
            np.array(values, dtype=float)
            for values in np.broadcast_arrays(case, heading_deg, wind_ms, current_knots, *waves)
        )
        winds_ms, currents_knots, heights_m, periods_s = others
        return cls(
            case=cases.astype(np.int64),
            heading_deg=headings_deg,
            wind_ms=winds_ms,
            current_knots=currents_knots,
            hs_m=heights_m,
            tz_s=periods_s,
            wave_heading_deg=headings_deg + conditions.wave_offset_deg,
            current_heading_deg=headings_deg + conditions.current_offset_deg,
        )

    def loads(self, propulsion: Propulsion, loads: Loads) -> Floats:
        """The loads in kN and kN·m, as (weathers, SOURCES, 3)."""
        sources = (
            loads.wind(self.heading_deg, self.wind_ms),
            loads.wave(self.wave_heading_deg, self.hs_m, self.tz_s),
            loads.current(self.current_heading_deg, self.current_knots),
            propulsion.external[self.case],
        )
        return np.stack(sources, axis=1) + 0.0  # adding zero turns −0.0 into 0.0
