"""An XlsxWriter workbook whose parts go straight into the file, compressed by a second thread.

On its own, XlsxWriter puts each part in a temporary file and compresses them all at the end, which
takes as long as making them.
"""

import io
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import IO, Any
from zipfile import ZIP_DEFLATED, ZipFile

from xlsxwriter import Workbook
from xlsxwriter.packager import Packager

_CHUNK_CHARACTERS = 500_000
_MOST_WAITING = 8  # chunks, which bounds the memory that they take


class _Archive:
    """Takes one part after another. Only the worker touches the zip file."""

    def __init__(self, archive: ZipFile, worker: ThreadPoolExecutor) -> None:
        self._archive, self._worker = archive, worker
        self._waiting: deque[Future[object]] = deque()
        self._entry: IO[bytes] = io.BytesIO()
        self._part = _Part(self)

    def _queue(self, step: Callable[[], object]) -> None:
        self._waiting.append(self._worker.submit(step))
        if len(self._waiting) > _MOST_WAITING:
            self._waiting.popleft().result()

    def begin(self, name: str) -> io.StringIO:
        def open_entry() -> None:
            self._entry.close()
            self._entry = self._archive.open(name, "w")

        self._part.flush()
        self._queue(open_entry)
        return self._part

    def add(self, text: str) -> None:
        content = text.encode()
        self._queue(lambda: self._entry.write(content))

    def finish(self) -> None:
        """Raises whatever the worker met, such as a full disk."""
        self._part.flush()
        self._queue(lambda: self._entry.close())
        while self._waiting:
            self._waiting.popleft().result()

    def stop(self) -> None:
        self._worker.shutdown(cancel_futures=True)
        self._entry.close()


class _Part(io.StringIO):
    """XlsxWriter writes to a StringIO if it is given one."""

    def __init__(self, archive: _Archive) -> None:
        super().__init__()
        self._archive, self._size = archive, 0
        self._pieces: list[str] = []

    def write(self, text: str) -> int:
        self._pieces.append(text)
        self._size += len(text)
        if self._size > _CHUNK_CHARACTERS:
            self.flush()
        return len(text)

    def flush(self) -> None:
        if self._pieces:
            self._archive.add("".join(self._pieces))
            self._pieces, self._size = [], 0


@contextmanager
def workbook_in(stream: IO[bytes], options: dict[str, object]) -> Iterator[Any]:
    """The workbook is saved when the block ends."""
    with (
        ZipFile(stream, "w", ZIP_DEFLATED, compresslevel=2) as file,
        ThreadPoolExecutor(1) as worker,
    ):
        archive, packager = _Archive(file, worker), Packager()
        packager._filename = archive.begin
        book = Workbook(io.BytesIO(), options | {"in_memory": True})  # its own archive stays empty
        book._get_packager = lambda: packager
        try:
            yield book
            book.close()
            archive.finish()
        finally:
            archive.stop()
