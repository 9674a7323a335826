"""Both wash losses of one unit in one case (2.3.13)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.estimates.neighbours import Notch
from dpcap_xl._engine.estimates.skegs import Dip


def _lowest(losses: Sequence[Notch | Dip], direction_deg: Floats) -> Floats:
    factor = np.ones(np.shape(direction_deg))
    for loss in losses:
        factor = np.minimum(factor, loss.factor(direction_deg))
    return factor


@dataclass(frozen=True)
class Wash:
    """Of several neighbours the lowest factor counts, and likewise of skegs. The two multiply."""

    notches: tuple[Notch, ...] = ()
    dips: tuple[Dip, ...] = ()

    def __bool__(self) -> bool:
        return bool(self.notches or self.dips)

    @property
    def corners_deg(self) -> list[float]:
        """The directions, from 0° to 360°, at which any of the losses begins, peaks or ends."""
        losses: tuple[Notch | Dip, ...] = self.notches + self.dips
        return sorted({angle for loss in losses for angle in loss.corners_deg})

    def neighbour_factor(self, direction_deg: Floats) -> Floats:
        return _lowest(self.notches, direction_deg)

    def skeg_factor(self, direction_deg: Floats) -> Floats:
        return _lowest(self.dips, direction_deg)

    def factor(self, direction_deg: Floats) -> Floats:
        """The share of thrust that is left in each direction of the force."""
        return self.neighbour_factor(direction_deg) * self.skeg_factor(direction_deg)
