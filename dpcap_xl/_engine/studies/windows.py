"""Weather windows and stoppages by month, in the form of RD 52.10.865-2017."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.studies.timeline import Timeline

UNKNOWN, STOPPED, WORKABLE = range(3)


@dataclass(frozen=True)
class Spells:
    """Durations. NaN where there are too few to tell."""

    count: int
    mean_h: float
    deviation_h: float
    longest_h: float


@dataclass(frozen=True)
class Period:
    month: int  # 0 for the whole record
    steps: int
    workable_pct: float
    unknown_pct: float
    windows: Spells
    stoppages: Spells
    chance_pct: tuple[float, ...]  # of a window of each asked length, from a step taken at random


def _spells(hours: Floats) -> Spells:
    if not len(hours):
        return Spells(0, math.nan, math.nan, math.nan)
    deviation_h = float(hours.std(ddof=1)) if len(hours) > 1 else math.nan
    return Spells(len(hours), float(hours.mean()), deviation_h, float(hours.max()))


def _runs(state: Ints, part: Ints) -> tuple[Ints, Ints]:
    """The first step and the length of each run of one state within one part."""
    starts = np.flatnonzero(np.append(True, (np.diff(state) != 0) | (np.diff(part) != 0)))
    return starts, np.diff(starts, append=len(state))


def periods(line: Timeline, state: Ints, lengths_h: Sequence[float]) -> list[Period]:
    """Each calendar month over all years, with spells cut at its ends; then the whole, uncut."""
    months = line.times().astype("datetime64[M]").astype(np.int64)
    done = np.append(0, np.cumsum(state == WORKABLE))
    needed = [max(math.ceil(length_h / line.step_h - 1e-9), 1) for length_h in lengths_h]
    fits = [done[count:] - done[:-count] == count for count in needed]

    def pct(flags: Bools) -> float:
        return 100 * float(flags.mean()) if len(flags) else math.nan

    def period(month: int, inside: Bools, starts: Ints, lengths: Ints) -> Period:
        hours = [
            lengths[inside[starts] & (state[starts] == kind)] * line.step_h
            for kind in (WORKABLE, STOPPED)
        ]
        shares = pct(state[inside] == WORKABLE), pct(state[inside] == UNKNOWN)
        chances = tuple(pct(flags[inside[: len(flags)]]) for flags in fits)
        return Period(
            month, int(inside.sum()), *shares, _spells(hours[0]), _spells(hours[1]), chances
        )

    cut = _runs(state, months)
    by_month = [
        period(month + 1, months % 12 == month, *cut) for month in np.unique(months % 12).tolist()
    ]
    return [
        *by_month,
        period(0, np.ones(len(state), dtype=bool), *_runs(state, np.zeros_like(state))),
    ]
