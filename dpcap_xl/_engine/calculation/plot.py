"""One capability plot, and the few figures that sum it up."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats, Ints
from dpcap_xl._engine.calculation.gaps import united
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LIMIT, LOST, WindLimits
from dpcap_xl.guideline.appendix2 import NORTH_SEA_WIND_MS

BOW_SECTOR_DEG = 30
# Force f runs from item f to item f + 1. The North Sea table's rows are the ends of forces 1 to 11.
_BEAUFORT_ENDS_MS = (0.0, 0.2, *NORTH_SEA_WIND_MS[1:])


class WindFigure(NamedTuple):
    """A wind speed. If capped, the true value is at least this."""

    wind_ms: float
    status: int


def weakest(figures: Iterable[WindFigure]) -> WindFigure:
    return min(figures, key=lambda figure: (figure.wind_ms, figure.status != LOST))


def lowest_points(limits: WindLimits, points: Ints) -> Ints:
    """Of points that run over cases along the first axis, those with the lowest limit.

    A lost point is the lowest of all. Of equal ones, the first is taken.
    """
    pick = np.where(limits.status[points] == LOST, -1, limits.wind_ms[points]).argmin(axis=0)
    return np.asarray(np.take_along_axis(points, pick[None], axis=0)[0])


@dataclass(frozen=True)
class Plot:
    """Limits by current and heading."""

    headings_deg: Floats
    wind_ms: Floats
    status: Ints
    gaps_ms: Floats  # (currents, headings, gaps, 2): lighter winds that least thrust does not allow
    upper_ms: Floats  # where the work budget ran out, what the limit cannot exceed; else NaN

    @classmethod
    def of(cls, headings_deg: Floats, limits: WindLimits, points: Ints) -> "Plot":
        """The plot of some of the points, which are given by current and heading."""
        own = limits.take(points)
        return cls(headings_deg, own.wind_ms, own.status, own.gaps_ms, own.upper_ms)

    @classmethod
    def envelope(cls, headings_deg: Floats, limits: WindLimits, points: Ints) -> "Plot":
        """The lowest limits of several cases, whose points are given by case, current and heading.

        A gap that any of the cases leaves below the envelope is a gap of the envelope.
        """
        plot = cls.of(headings_deg, limits, lowest_points(limits, points))
        return replace(plot, gaps_ms=united(limits.gaps_ms[points], plot.wind_ms))

    @classmethod
    def without_gaps(cls, headings_deg: Floats, values: Floats, status: Ints) -> "Plot":
        """The plot of other limits than those of wind, such as the highest currents."""
        gaps = np.full((*values.shape, 1, 2), np.nan)
        return cls(headings_deg, values, status, gaps, np.full(values.shape, np.nan))

    @property
    def gap_from_ms(self) -> Floats:
        """The lightest wind in any gap, or NaN where there is no gap."""
        return np.asarray(np.fmin.reduce(self.gaps_ms[..., 0], axis=-1))

    @property
    def gap_to_ms(self) -> Floats:
        """The strongest wind in any gap, or NaN where there is no gap."""
        return np.asarray(np.fmax.reduce(self.gaps_ms[..., 1], axis=-1))

    def at_current(self, index: int) -> "Plot":
        row = slice(index, index + 1)
        arrays = self.wind_ms[row], self.status[row], self.gaps_ms[row], self.upper_ms[row]
        return Plot(self.headings_deg, *arrays)

    def _near_bow(self, within_deg: float) -> Bools:
        return 180 - np.abs(180 - self.headings_deg) <= within_deg + 1e-9

    def lowest(self, within_deg: float = 180) -> WindFigure:
        """The lowest limit within this angle of the bow."""
        inside = self._near_bow(within_deg)
        wind_ms, status = self.wind_ms[:, inside].ravel(), self.status[:, inside].ravel()
        k = np.lexsort((status != LOST, wind_ms))[0]
        return WindFigure(float(wind_ms[k]), int(status[k]))

    def mean(self) -> WindFigure:
        is_lost, is_capped = (self.status == LOST).all(), (self.status == CAPPED).any()
        return WindFigure(
            float(self.wind_ms.mean()), LOST if is_lost else CAPPED if is_capped else LIMIT
        )

    def figures(self) -> tuple[WindFigure, WindFigure, WindFigure]:
        """The lowest limit, the mean limit, and the lowest limit in the bow sector."""
        return self.lowest(), self.mean(), self.lowest(BOW_SECTOR_DEG)

    def beaufort(self, within_deg: float = 180) -> int | None:
        """The highest force that is held as a whole at each heading within this angle of the bow.

        A limit of 16.3 m/s lies inside force 7 (13.9 to 17.1 m/s), so it gives 6. A force that
        reaches into a gap of least thrust is not held. None means that no whole force is.
        """
        inside, limit_ms = self._near_bow(within_deg), self.lowest(within_deg).wind_ms
        for force in reversed(range(len(_BEAUFORT_ENDS_MS) - 1)):
            low_ms, high_ms = _BEAUFORT_ENDS_MS[force : force + 2]
            in_gap = (self.gaps_ms[..., 0] < high_ms) & (self.gaps_ms[..., 1] > low_ms)
            if high_ms <= limit_ms + 1e-9 and not in_gap[:, inside].any():
                return force
        return None

    def above(self, other: "Plot") -> Floats:
        """By how much this plot exceeds another; NaN where both are capped."""
        is_unknown = (self.status == CAPPED) & (other.status == CAPPED)
        return np.where(is_unknown, np.nan, self.wind_ms - other.wind_ms)
