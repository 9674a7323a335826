"""Array types, and records whose fields are parallel arrays."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Index = NDArray[Any] | slice


@dataclass
class Batch:
    """Base of dataclasses in which every field is an array with one row per item."""

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def take(self, index: Index) -> Self:
        return type(self)(**{name: array[index] for name, array in vars(self).items()})

    def put(self, index: Index, other: Self) -> None:
        for name, array in vars(self).items():
            array[index] = getattr(other, name)

    @classmethod
    def join(cls, parts: Sequence[Self]) -> Self:
        names = vars(parts[0])
        return cls(**{name: np.concatenate([getattr(p, name) for p in parts]) for name in names})
