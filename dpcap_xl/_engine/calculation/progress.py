"""Progress that keeps moving while the solver works on points that may take any time."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from time import monotonic

_EVERY_S = 0.1
_HALFWAY_S = 8.0


@contextmanager
def pulsing(tick: Callable[[float], None] | None, count: float) -> Iterator[Callable[[], None]]:
    """A pulse for the solver, through which `tick` is told of `count` points in all.

    Nobody knows how long the points will take. So the share that is told creeps towards the whole
    with the time, and the rest is told when the work ends. The clock affects no result.
    """
    start_s = last_s = monotonic()
    told = 0.0

    def pulse() -> None:
        nonlocal last_s, told
        if tick and (now_s := monotonic()) >= last_s + _EVERY_S:
            done = count * (now_s - start_s) / (now_s - start_s + _HALFWAY_S)
            # Multiples of a power of 2 add up without rounding, so the whole is reached exactly.
            more = (done - told) // 2**-20 * 2**-20
            last_s, told = now_s, told + more
            tick(more)

    yield pulse
    if tick:
        tick(count - told)
