"""Work away from the window's thread, one task at a time, so that the window never freezes."""

import threading
import time
from collections.abc import Callable, Iterable
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from PySide6.QtCore import QObject, Qt, Signal

from dpcap_xl._text.language import Text

Progress = Callable[[float], None]
_PROGRESS_EVERY_S = 0.05


class _Cancelled(BaseException):
    """Raised from a task's progress callback. No handler of ordinary errors can swallow it."""


@dataclass(eq=False)
class Task:
    """`work` runs in the background, and the window's thread passes each result to `deliver`."""

    title: Text
    work: Callable[[Progress], Iterable[Any]]
    deliver: Callable[[Any], None]
    can_cancel: bool = True
    share: float | None = None  # None: it has not told its progress
    cancelled: threading.Event = field(default_factory=threading.Event)


class Worker(QObject):
    changed = Signal()  # a task was added, moved on, or ended
    failed = Signal(object)  # with the exception
    _called = Signal(object)

    def __init__(self, parent: QObject) -> None:
        super().__init__(parent)
        self.tasks: list[Task] = []  # the first one is running
        self._pool = ThreadPoolExecutor(max_workers=1)
        self._called.connect(self._call, Qt.ConnectionType.QueuedConnection)

    def add(self, task: Task) -> Task:
        self.tasks.append(task)
        self._pool.submit(self._carry_out, task)
        self.changed.emit()
        return task

    def cancel(self, task: Task | None) -> None:
        """Nothing more is heard of the task, even if it takes a moment to stop."""
        if task in self.tasks:
            task.cancelled.set()
            self._remove(task)

    def close(self) -> None:
        """A file that is being written is finished before the process ends."""
        for task in list(self.tasks):
            self.cancel(task)
        self._pool.shutdown(wait=False, cancel_futures=True)

    def join(self) -> None:
        self._pool.shutdown()

    def _call(self, call: Callable[[], None]) -> None:
        call()

    def _remove(self, task: Task) -> None:
        self.tasks.remove(task)
        self.changed.emit()

    def _move_on(self, task: Task, share: float) -> None:
        task.share = share
        self.changed.emit()

    def _carry_out(self, task: Task) -> None:
        """This alone runs in the background."""
        told_s = 0.0

        def tell(call: Callable[..., object], *arguments: object) -> None:
            def unless_cancelled() -> None:
                if not task.cancelled.is_set():
                    call(*arguments)

            if not task.cancelled.is_set():
                self._called.emit(unless_cancelled)

        def stop_if_cancelled() -> None:
            if task.cancelled.is_set():
                raise _Cancelled

        def progress(share: float) -> None:
            nonlocal told_s
            stop_if_cancelled()
            if time.monotonic() > told_s + _PROGRESS_EVERY_S:
                told_s = time.monotonic()
                tell(self._move_on, task, share)

        try:
            stop_if_cancelled()
            for result in task.work(progress):
                tell(task.deliver, result)
                stop_if_cancelled()
        except _Cancelled:
            return
        except Exception as error:
            tell(partial(self.failed.emit, error))
        tell(self._remove, task)
