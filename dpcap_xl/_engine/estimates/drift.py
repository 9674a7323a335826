"""Wave drift in an irregular sea, from the mean drift loads in regular waves (A1 4.3.1).

    load = 2·∫ S(ω)·Q(ω, α) dω

Q is the load per squared wave amplitude. It is linear in ω between the table's frequencies, and
keeps its end values beyond them. So the integral is hs²/8 times a weighted mean of the table's
curves, and the weights depend on the sea's period alone.
"""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl.guideline.sea import tz_from_peak_s

MOST_ENERGY_BEYOND = 0.1  # with more of a sea's energy beyond the table, the user is warned


def spectrum_shape(ratio: Floats, gamma: float) -> Floats:
    """The JONSWAP spectrum at u = ω/ωp, apart from a constant factor.

        u⁻⁵·exp(−1.25·u⁻⁴)·γ^exp(−(u − 1)²/(2·σ²))

    γ is the peakedness. The width σ is 0.07 below the peak, and 0.09 above it.
    """
    width = np.where(ratio <= 1, 0.07, 0.09)
    peak = gamma ** np.exp(-((ratio - 1) ** 2) / (2 * width**2))
    return np.asarray(ratio**-5 * np.exp(-1.25 * ratio**-4) * peak)


@lru_cache(maxsize=8)
def _cumulative(gamma: float) -> tuple[Floats, Floats, Floats]:
    """Ratios u, and the integrals of S and of u·S up to each, with S scaled to a total of 1."""
    ratio = np.geomspace(0.3, 300, 40_001)  # less than 1e-9 of the energy lies outside
    middle = (ratio[1:] + ratio[:-1]) / 2
    energy = spectrum_shape(middle, gamma) * np.diff(ratio)
    energy /= energy.sum()
    return ratio, np.append(0.0, energy.cumsum()), np.append(0.0, (energy * middle).cumsum())


def _ratios(frequencies_rad_s: Sequence[float], tz_s: Floats, gamma: float) -> Floats:
    """ω/ωp by sea and frequency. The peak is at Tp = Tz·√((11 + γ)/(5 + γ)) (A1 4.1.7)."""
    tp_s = np.maximum(tz_s, 1e-6) / tz_from_peak_s(1.0, gamma)
    return np.outer(tp_s / (2 * np.pi), frequencies_rad_s)


def frequency_weights(frequencies_rad_s: Sequence[float], tz_s: Floats, gamma: float) -> Floats:
    """The weight of each frequency's curve, by sea and frequency. A sea's weights add up to 1.

    The energy between two frequencies is divided between them by the lever rule, and that beyond
    the table goes to the nearer end. So a constant Q gives a load of Q·hs²/8.

    >>> frequency_weights([0.4, 0.8, 1.2], np.array([6.0]), gamma=1).round(2).tolist()
    [[0.11, 0.55, 0.34]]
    """
    grid, energy_to, moment_to = _cumulative(gamma)
    ratios = _ratios(frequencies_rad_s, tz_s, gamma)
    below = np.interp(ratios, grid, energy_to)
    energy, moment = np.diff(below), np.diff(np.interp(ratios, grid, moment_to))
    to_upper = np.clip((moment - ratios[:, :-1] * energy) / np.diff(ratios), 0.0, energy)
    weights = np.zeros(ratios.shape)
    weights[:, :-1] += energy - to_upper
    weights[:, 1:] += to_upper
    weights[:, 0] += below[:, 0]
    weights[:, -1] += 1 - below[:, -1]
    return weights


def energy_beyond(frequencies_rad_s: Sequence[float], tz_s: Floats, gamma: float) -> Floats:
    """The share of each sea's energy that lies below the first frequency or above the last."""
    grid, energy_to, _ = _cumulative(gamma)
    below = np.interp(_ratios(frequencies_rad_s, tz_s, gamma), grid, energy_to)
    return np.asarray(below[:, 0] + 1 - below[:, -1])
