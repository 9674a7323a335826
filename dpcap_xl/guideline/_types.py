"""The numbers and arrays that the formulas take and give."""

from typing import Any, TypeVar

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float64]

# A plain number gives a plain number, and an array gives an array.
Number = TypeVar("Number", float, Floats)


def plain(result: ArrayLike) -> Any:
    """A single value as a Python float, and anything else as an array."""
    array = np.asarray(result, dtype=float)
    return array if array.ndim else float(array)
