"""Waves or current that are sampled less often than the wind."""

from collections.abc import Sequence
from datetime import datetime

import numpy as np
import pandas as pd

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._input.reading.weather.figures import Figures

_LONGEST_STEP_MIN = 12 * 60


def _usual_step(minutes: Floats) -> float:
    steps, counts = np.unique(np.diff(np.unique(minutes)), return_counts=True)
    return float(steps[counts.argmax()]) if len(steps) else np.inf


def fill_between_samples(
    times: Sequence[datetime | None], sizes: Floats, group: Sequence[Figures]
) -> None:
    """Give each row that lies between samples the more severe of its two neighbouring samples.

    `sizes` is the wave height or the current's speed, and `group` has all the columns that go with
    it. A sample counts for less than one sampling step to either side, so a gap stays a gap.
    """
    stamps = pd.DatetimeIndex(list(times)).round("min")
    minutes = np.where(stamps.isna(), np.nan, stamps.to_numpy("datetime64[m]").astype(float))
    is_timed = ~np.isnan(minutes)
    is_sample = is_timed & ~np.isnan(sizes)
    step = _usual_step(minutes[is_sample])
    if not 1.5 * _usual_step(minutes[is_timed]) <= step <= _LONGEST_STEP_MIN:
        return
    samples = np.flatnonzero(is_sample)[np.argsort(minutes[is_sample], kind="stable")]
    is_faulty = np.any([figures.is_faulty for figures in group], axis=0)
    rows = np.flatnonzero(is_timed & ~is_sample & ~is_faulty)
    following = np.searchsorted(minutes[samples], minutes[rows])
    neighbours: Ints = samples[np.clip([following - 1, following], 0, len(samples) - 1)]
    severity = np.where(np.abs(minutes[neighbours] - minutes[rows]) < step, sizes[neighbours], -1)
    donors = neighbours[severity.argmax(axis=0), np.arange(len(rows))]
    is_near = severity.max(axis=0, initial=-1) >= 0
    for figures in group:
        figures.values[rows[is_near]] = figures.values[donors[is_near]]
        figures.filled_rows = int(np.count_nonzero(is_near))
