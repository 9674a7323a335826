"""Write a file so that nothing is lost: neither the old one, nor an input, nor the work."""

import errno
import os
import secrets
from collections.abc import Callable, Iterable
from itertools import count
from pathlib import Path
from typing import IO

from dpcap_xl._text.notices import Notice, Refusal, notice

OUTPUT_STEMS = (".results", ".checked", ".comparison")


def is_locked(path: Path) -> bool:
    """Windows refuses to open a file that Excel holds. Elsewhere only a lock file tells."""
    if not path.is_file():
        return False
    try:
        path.open("r+b").close()
    except OSError:
        return True
    locks = (f"~${path.name}", f".~lock.{path.name}#")
    return os.name != "nt" and any(os.path.exists(path.with_name(name)) for name in locks)


def _spare(path: Path) -> Path:
    """Such as a.new-1.results.xlsx. An earlier spare of a default name is replaced if it can be."""
    is_default = path.stem.endswith(OUTPUT_STEMS)
    tail = "".join(path.suffixes[-1 - is_default :])
    names = (path.with_name(f"{path.name.removesuffix(tail)}.new-{k}{tail}") for k in count(1))
    return next(name for name in names if not (is_locked(name) if is_default else name.exists()))


class Output:
    """Made before the long work, so that a file that cannot be written is noticed first.

    If the file is open in another program, a name that the user chose is refused, and a default
    one gives way to a spare name.
    """

    def __init__(self, path: Path, inputs: Iterable[Path], *, is_chosen: bool) -> None:
        self.path, self._is_chosen = path, is_chosen
        self.notices: list[Notice] = []
        try:
            if path.exists() and any(other.exists() and path.samefile(other) for other in inputs):
                raise Refusal("output_is_input", path=path)
            if is_locked(path):
                if is_chosen:
                    raise Refusal("output_locked", path=path)
                self._give_way()
            if path.exists() and not path.is_file():
                raise IsADirectoryError(errno.EISDIR, os.strerror(errno.EISDIR))
            probe = self._temporary()
            probe.touch(exist_ok=False)
            probe.unlink()
        except OSError as error:
            raise Refusal("output_unwritable", path=path, reason=error.strerror) from error

    def _temporary(self) -> Path:
        return self.path.with_name(f".{secrets.token_hex(4)}.part")

    def _give_way(self) -> None:
        wanted, self.path = self.path, _spare(self.path)
        self.notices.append(notice("output_renamed", path=wanted, spare=self.path))

    def write(self, save: Callable[[IO[bytes]], object]) -> Path:
        """Replace the file only once the new one is whole."""
        wanted, part = self.path, self._temporary()
        try:
            with part.open("xb") as stream:
                save(stream)
                stream.flush()
                os.fsync(stream.fileno())
            try:
                if is_locked(wanted):
                    raise PermissionError
                part.replace(wanted)
            except PermissionError:
                self._give_way()
                part.replace(self.path)
        except OSError as error:
            raise Refusal("output_unwritable", path=self.path, reason=error.strerror) from error
        finally:
            part.unlink(missing_ok=True)
        if self.path != wanted and self._is_chosen:
            raise Refusal("output_kept", path=wanted, spare=self.path)
        return self.path
