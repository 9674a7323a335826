"""The power that each way of running draws above idle, against its share of full thrust."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Batch, Floats, Ints


@dataclass(frozen=True)
class PowerLaw:
    """The power is span_kw·share^1.5, unless there is a curve."""

    span_kw: float
    curve: tuple[tuple[float, float], ...] = ()  # (share, kW), rising and linear between rows


@dataclass
class ShareRange(Batch):
    """The shares that each way may take. Only the ways with a curve need the powers at the ends."""

    low: Floats
    high: Floats
    low_power: Floats
    high_power: Floats


class PowerLaws:
    """The laws of all the ways. Arrays of shares are (items, ways), and powers are scaled."""

    def __init__(self, laws: Sequence[PowerLaw]) -> None:
        self.scale_kw = max(1e-6, *(law.span_kw for law in laws))
        self._span: Floats = np.array([law.span_kw for law in laws]) / self.scale_kw
        self._curved: Ints = np.flatnonzero([bool(law.curve) for law in laws])
        longest = max(2, *(len(law.curve) for law in laws))
        self._shares, self._powers = np.zeros((2, len(self._curved), longest))
        # A hump is a row of a curve after which the slope falls. It makes the curve non-convex.
        self.humps: Floats = np.full((len(laws), longest), np.nan)
        for k, way in enumerate(self._curved.tolist()):
            shares, powers_kw = np.array(laws[way].curve).T
            padding = (0, longest - len(shares))
            self._shares[k] = np.pad(shares, padding, mode="edge")
            self._powers[k] = np.pad(powers_kw, padding, mode="edge") / self.scale_kw
            slopes = np.diff(powers_kw) / np.diff(shares) / self.scale_kw
            humps = shares[1:-1][np.diff(slopes) < -1e-9]
            self.humps[way, : len(humps)] = humps
        self.has_humps = not np.isnan(self.humps).all()

    def at(self, share: Floats) -> Floats:
        """The power at each share."""
        power = self._span * share * np.sqrt(share)
        for way, shares, powers in zip(self._curved, self._shares, self._powers, strict=True):
            power[:, way] = np.interp(share[:, way], shares, powers)
        return power

    def share_range(self, low: Floats, high: Floats) -> ShareRange:
        return ShareRange(low, high, self.at(low)[:, self._curved], self.at(high)[:, self._curved])

    def best(self, worth: Floats, price: Floats, allowed: ShareRange) -> tuple[Floats, Floats]:
        """The allowed share with the highest worth·share − price·power, and its power.

        Under the 1.5 law the derivative vanishes at √share = worth/(1.5·span·price). On a curve,
        the best share is one of its rows or an end of the range.
        """
        root = np.minimum(np.maximum(worth, 0.0) / (1.5 * self._span * price + 1e-100), 1.0)
        share = np.minimum(np.maximum(root * root, allowed.low), allowed.high)
        power = self._span * share * np.sqrt(share)
        if len(self._curved):
            ways = self._curved
            worth, price = worth[:, ways], price[:, ways]
            low, high = allowed.low[:, ways], allowed.high[:, ways]
            best_share, best_power = low, allowed.low_power
            for row_share, row_power in zip(self._shares.T[1:], self._powers.T[1:], strict=True):
                new_share = np.minimum(np.maximum(row_share, low), high)
                new_power = np.minimum(np.maximum(row_power, allowed.low_power), allowed.high_power)
                is_better = worth * (new_share - best_share) > price * (new_power - best_power)
                best_share = np.where(is_better, new_share, best_share)
                best_power = np.where(is_better, new_power, best_power)
            share[:, ways], power[:, ways] = best_share, best_power
        return share, power

    def convex_range(self, way: Ints, share: Floats) -> tuple[Floats, Floats]:
        """The range around each share, from hump to hump, in which its way's law is convex."""
        humps, share = self.humps[way], share[..., None]
        return (
            np.where(humps < share - 1e-9, humps, 0.0).max(axis=-1),
            np.where(humps >= share - 1e-9, humps, 1.0).min(axis=-1),
        )
