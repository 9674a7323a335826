"""Waves as a function of the wind (A1 4.1, appendix 2)."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl.guideline import appendix2
from dpcap_xl.guideline._types import Floats, Number, plain
from dpcap_xl.guideline.constants import GRAVITY_MS2

SEA_AREAS = ("north_sea", *appendix2.ARCTIC_HS_M)
H3_PER_HS = 1.32  # A1 4.1.9-1
FETCH_MAX_WIND_MS = 50.0  # the fetch formulas have no end of their own


def tz_from_peak_s(tp_s: Number, gamma: float = 1.0) -> Number:
    """Tz, the mean zero-crossing period of a JONSWAP sea (A1 4.1.7-1).

        Tz = Tp·√((5 + γ)/(11 + γ))

    Args:
        tp_s: Tp, the period of the spectrum's peak.
        gamma: γ, the spectrum's peakedness. 1 is the Pierson–Moskowitz spectrum.

    >>> round(tz_from_peak_s(10), 2)
    7.07
    """
    return tp_s * math.sqrt((5 + gamma) / (11 + gamma))


def period_from_wavelength_s(wavelength_m: Number) -> Number:
    """T, the period of a wave in deep water (A1 4.1.4-1).

        T = √(2π·λ/g)

    Args:
        wavelength_m: λ, the length of the wave.

    >>> round(period_from_wavelength_s(100), 2)
    8.0
    """
    period_s: Number = plain(np.sqrt(2 * math.pi * wavelength_m / GRAVITY_MS2))
    return period_s


@dataclass(frozen=True)
class TabulatedSea:
    """hs and Tz are linear between rows, from calm to the last row and no further."""

    wind_ms: tuple[float, ...]
    hs_m: tuple[float, ...]
    tz_s: tuple[float, ...]

    def at(self, wind_ms: Floats) -> tuple[Floats, Floats]:
        return np.interp(wind_ms, self.wind_ms, self.hs_m), np.interp(
            wind_ms, self.wind_ms, self.tz_s
        )


@dataclass(frozen=True)
class FetchSea:
    """Waves from the fetch L and the depth d, by RD 52.10.865-2017, formulas 1, 3 and 8.

        k  = 1 − (1 + 0.006·√(g·L/V²))⁻²
        h  = 0.16·(V²/g)·k·tanh(0.625·(g·d/V²)^0.8/k)
        Tz = 19.5·(V/g)·(g·h/V²)^0.625,   hs = 1.596·h

    V is the wind and h the mean wave height, all in SI units. With no fetch k is 1, and with no
    depth the tanh is 1. The ratio of hs to h is that of deep water, too high for shallow water.
    """

    fetch_km: float | None
    depth_m: float | None
    wind_ms: tuple[float, ...] = (0.0, FETCH_MAX_WIND_MS)

    def at(self, wind_ms: Floats) -> tuple[Floats, Floats]:
        speed_ms = np.maximum(wind_ms, 1e-6)
        length_m = speed_ms**2 / GRAVITY_MS2
        growth = np.ones_like(length_m)
        if self.fetch_km is not None:
            growth = 1 - (1 + 0.006 * np.sqrt(1000 * self.fetch_km / length_m)) ** -2
        mean_height_m = 0.16 * length_m * growth
        if self.depth_m is not None:
            mean_height_m *= np.tanh(0.625 * (self.depth_m / length_m) ** 0.8 / growth)
        tz_s = 19.5 * speed_ms / GRAVITY_MS2 * (mean_height_m / length_m) ** 0.625
        return 1.596 * mean_height_m * (wind_ms > 0), tz_s


Sea = TabulatedSea | FetchSea


def tabulated(rows: Sequence[tuple[float, float, float | None]]) -> TabulatedSea:
    """From rows of wind, hs and Tz. Below the first period, Tz keeps that value."""
    ordered = sorted(rows, key=lambda row: row[0])
    if ordered[0][0] > 0:
        ordered.insert(0, (0.0, 0.0, None))
    wind_ms, hs_m, _ = zip(*ordered, strict=True)
    with_period = [(wind, tz) for wind, _, tz in ordered if tz is not None]
    timed_ms, timed_s = zip(*with_period, strict=True)
    tz_s = np.interp(wind_ms, timed_ms, timed_s)
    return TabulatedSea(wind_ms, hs_m, tuple(tz_s.tolist()))


def north_sea() -> TabulatedSea:
    """Appendix 2, table 1: the waves of level 1 (A1 4.2.1)."""
    periods = (None, *appendix2.NORTH_SEA_TZ_S)
    return tabulated(
        list(zip(appendix2.NORTH_SEA_WIND_MS, appendix2.NORTH_SEA_HS_M, periods, strict=True))
    )


def arctic(area: str) -> TabulatedSea:
    """Appendix 2, tables 2 to 5, as far as both the height and the period are given."""
    hs_m, tz_s = appendix2.ARCTIC_HS_M[area], appendix2.ARCTIC_TZ_S[area]
    wind_ms = appendix2.ARCTIC_WIND_MS[: len(hs_m)]
    tz_at_hs_m = appendix2.ARCTIC_TZ_AT_HS_M[: len(tz_s)]
    heights = np.union1d(hs_m, tz_at_hs_m)
    heights = heights[heights <= min(hs_m[-1], tz_at_hs_m[-1])]
    columns = np.interp(heights, hs_m, wind_ms), heights, np.interp(heights, tz_at_hs_m, tz_s)
    return TabulatedSea(*(tuple(column.tolist()) for column in columns))


def of_area(area: str) -> TabulatedSea:
    """The waves of one of the areas of appendix 2."""
    if area not in SEA_AREAS:
        raise ValueError(f"The sea area must be one of: {', '.join(SEA_AREAS)}.")
    return north_sea() if area == "north_sea" else arctic(area)


def sea_state(wind_ms: Number, area: str = "north_sea") -> tuple[Number, Number]:
    """The significant wave height hs in metres and the period Tz in seconds (appendix 2).

    Both are linear between the rows of the table. Below the first period, Tz keeps that value.
    Nothing is extrapolated: a wind beyond the table raises ValueError.

    Args:
        wind_ms: The mean wind speed at a height of 10 m.
        area: One of `SEA_AREAS`. Level 1 uses the North Sea (A1 4.2.1).

    >>> sea_state(13.8)
    (3.1, 6.0)
    """
    waves, winds_ms = of_area(area), np.asarray(wind_ms, dtype=float)
    if np.any(winds_ms < 0) or np.any(winds_ms > waves.wind_ms[-1]):
        raise ValueError(f"The table of {area} covers winds from 0 to {waves.wind_ms[-1]:g} m/s.")
    hs_m, tz_s = waves.at(winds_ms)
    return plain(hs_m), plain(tz_s)
