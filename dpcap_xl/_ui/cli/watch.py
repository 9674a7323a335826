"""Do a command again whenever its input is saved."""

import sys
import time
from argparse import Namespace
from collections.abc import Callable
from pathlib import Path
from typing import NoReturn

from dpcap_xl._jobs.inputs import candidates_in, matching
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._output.files import OUTPUT_STEMS, is_locked
from dpcap_xl._text.language import Text, system_language

_POLL_S = 0.2
_WAITING = Text(
    "{time} Waiting for the input to be saved. Ctrl-C stops.",
    "{time} Ожидание сохранения исходных данных. Ctrl-C — выход.",
)

Stamps = dict[Path, tuple[int, int] | None]


def _stamps(arguments: Namespace) -> Stamps:
    stamps: Stamps = {}
    for path in arguments.paths:
        files = [
            file for file in matching(path) if file == path or not file.stem.endswith(OUTPUT_STEMS)
        ]
        if path.is_dir():
            output = arguments.output and arguments.output.resolve()
            files = [
                f
                for f in candidates_in(path)
                if not f.stem.endswith(OUTPUT_STEMS) and f.resolve() != output
            ]
        for file in files:
            try:
                status = file.stat()
                stamps[file] = status.st_mtime_ns, status.st_size
            except OSError:
                stamps[file] = None  # a program that saves by renaming leaves no file for a moment
    return stamps


def watch(arguments: Namespace, act: Callable[[], list[Outcome]]) -> NoReturn:
    while True:
        done = _stamps(arguments)
        outcomes = act()
        language = outcomes[0]._language if outcomes else system_language()
        if len(outcomes) == 1 and outcomes[0].exit_status < 2:
            arguments.lang = language  # for when the file is half written and cannot tell
        print(_WAITING(language, time=time.strftime("%H:%M:%S")), file=sys.stderr, flush=True)
        was_locked = any(
            item.code == "output_locked" for outcome in outcomes for item in outcome._notices
        )
        last = done
        while True:
            time.sleep(_POLL_S)
            now = _stamps(arguments)
            is_released = (
                was_locked
                and arguments.output
                and arguments.output.is_file()
                and not is_locked(arguments.output)
            )
            # A file that is still changing is half written.
            if now == last and (now != done or is_released):
                break
            last = now
