"""Array types, and records whose fields are parallel arrays."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Self

import numpy as np
from numpy.typing import NDArray

Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Bools = NDArray[np.bool_]
Index = NDArray[Any] | slice | tuple[slice, int]


@dataclass
class Batch:
    """Base of dataclasses in which every field has one row for each item.

    A field is an array, or another batch.
    """

    def __len__(self) -> int:
        return len(next(iter(vars(self).values())))

    def take(self, index: Index) -> Self:
        """The chosen items, as a new batch."""
        is_numbers = isinstance(index, np.ndarray) and index.dtype.kind == "i"

        def part(field: Any) -> Any:
            if isinstance(field, Batch):
                return field.take(index)
            return field.take(index, axis=0) if is_numbers else field[index]  # `take` is quicker

        return type(self)(**{name: part(field) for name, field in vars(self).items()})

    def put(self, index: Index, other: Self) -> None:
        """Replace the chosen items by those of another batch."""
        for name, field in vars(self).items():
            if isinstance(field, Batch):
                field.put(index, getattr(other, name))
            else:
                field[index] = getattr(other, name)

    @classmethod
    def join(cls, parts: Sequence[Self]) -> Self:
        """The items of several batches, one after another."""
        joined: dict[str, Any] = {}
        for name, first in vars(parts[0]).items():
            fields = [getattr(part, name) for part in parts]
            joined[name] = (
                first.join(fields) if isinstance(first, Batch) else np.concatenate(fields)
            )
        return cls(**joined)


def chunks(count: int, most: int) -> Iterator[Ints]:
    """The numbers below `count`, in nearly equal runs of at most `most`. There is always a run."""
    yield from np.array_split(np.arange(count), max(1, -(-count // most)))
