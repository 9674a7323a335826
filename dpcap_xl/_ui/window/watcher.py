"""Look at files several times a second, in a thread that a slow network drive may hold up.

The system's own notifications are unreliable on such drives, and lose a file that is saved by
renaming, which is how Excel saves.
"""

import threading
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from PySide6.QtCore import QObject, Signal

if TYPE_CHECKING:
    from dpcap_xl._jobs.inputs import Stamps

_POLL_S = 0.1


class FileStates(NamedTuple):
    paths: tuple[Path, ...]
    inputs: "Stamps"  # of the workbooks that the paths stand for
    others: "Stamps"
    is_steady: bool  # nothing has changed since the last look, so no file is half written


class Watcher(QObject):
    looked = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.paths: tuple[Path, ...] = ()
        self.others: tuple[Path, ...] = ()
        self._closed = threading.Event()

    def start(self) -> None:
        threading.Thread(target=self._keep_looking, daemon=True).start()

    def close(self) -> None:
        self._closed.set()

    def _keep_looking(self) -> None:
        from dpcap_xl._jobs.inputs import stamps

        last = None
        while not self._closed.wait(_POLL_S):
            if paths := self.paths:
                try:
                    now = stamps(paths), stamps(self.others)
                except OSError:  # such as a network drive that has gone
                    now = dict.fromkeys(paths), {}
                if not self._closed.is_set():
                    self.looked.emit(FileStates(paths, *now, is_steady=now == last))
                last = now
