"""A weather record laid on even steps of time."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from dpcap_xl._arrays import Ints
from dpcap_xl._model.project import Record

# These may be empty where what they describe is zero.
_MEANINGLESS_WITHOUT = {
    "wind_from_deg": "wind_ms",
    "tz_s": "hs_m",
    "wave_from_deg": "hs_m",
    "current_to_deg": "current_kn",
    "current_from_deg": "current_kn",
}


@dataclass(frozen=True)
class Timeline:
    start_s: int
    step_s: int
    steps: int
    rows: Ints  # the good rows of the record
    slots: Ints  # and the step of each
    bad_rows: int

    @property
    def step_h(self) -> float:
        return self.step_s / 3600

    @property
    def unknown_steps(self) -> int:
        return self.steps - len(self.rows)

    def times(self) -> NDArray[np.datetime64]:
        return (self.start_s + self.step_s * np.arange(self.steps)).astype("datetime64[s]")


def _commonest(values: Ints) -> int:
    distinct, counts = np.unique(values, return_counts=True)
    return int(distinct[counts.argmax()])


def timeline_of(record: Record) -> Timeline | None:
    """The step is the commonest one. None if fewer than two rows are good."""
    seconds = np.array(record.times, dtype="datetime64[s]").astype(np.int64)
    distinct, inverse, counts = np.unique(seconds, return_inverse=True, return_counts=True)
    if len(distinct) < 2:
        return None
    step_s = _commonest(np.diff(distinct))
    is_on_step = seconds % step_s == _commonest(distinct % step_s)
    is_good = is_on_step & (counts[inverse] == 1)
    for key, values in record.columns.items():
        size = record.columns.get(_MEANINGLESS_WITHOUT.get(key, ""))
        is_given = values > 0 if key == "tz_s" else ~np.isnan(values)
        is_good &= is_given | (size is not None and size == 0)
    rows = np.flatnonzero(is_good)
    if len(rows) < 2:
        return None
    start_s, end_s = seconds[is_on_step][[0, -1]].tolist()
    bad_rows = len(seconds) - len(rows) + record.untimed_rows
    return Timeline(
        start_s,
        step_s,
        (end_s - start_s) // step_s + 1,
        rows,
        (seconds[rows] - start_s) // step_s,
        bad_rows,
    )
