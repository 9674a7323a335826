"""Which seas a table of wave drift says too little about."""

from dpcap_xl._engine.arrays import Bools, Floats
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.estimates.drift import MOST_ENERGY_BEYOND


def is_beyond_drift_table(loads: Loads, hs_m: Floats, tz_s: Floats) -> Bools:
    """Whether too much of each sea's energy lies outside the table's frequencies."""
    return (hs_m > 0) & (loads.energy_beyond_drift_table(hs_m, tz_s) > MOST_ENERGY_BEYOND)
