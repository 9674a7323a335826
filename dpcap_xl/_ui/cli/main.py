"""The entry point."""

import gc
import os
import sys
from argparse import Namespace
from collections.abc import Sequence
from contextlib import suppress
from typing import TYPE_CHECKING

from dpcap_xl._text.language import Text, system_language
from dpcap_xl._ui.cli import console
from dpcap_xl._ui.cli.arguments import parse

if TYPE_CHECKING:
    from dpcap_xl._jobs.outcome import Outcome

_INTERRUPTED = 130
_STOPPED = Text(
    "Stopped. Files that were not finished are as they were.",
    "Остановлено. Незаконченные файлы остались прежними.",
)
_PRESS_ENTER = Text("Press Enter to close.", "Нажмите Enter, чтобы закрыть окно.")


def start() -> int:
    """`main`, in a process that is ours to tune."""
    # The matrices are small, so threads would only cost time to start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports and cells make many objects and few cycles, so collecting often only wastes time.
    gc.set_threshold(200_000, 20, 20)
    status = main()
    gc.freeze()
    return status


def main(argv: Sequence[str] | None = None) -> int:
    console.prepare()
    arguments = parse(sys.argv[1:] if argv is None else argv)
    language = arguments.lang or system_language()
    try:
        status = _act(arguments)
    except KeyboardInterrupt:
        print("\n" + _STOPPED(language), file=sys.stderr)
        return 0 if getattr(arguments, "watch", False) else _INTERRUPTED
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 2
    # A file dropped on the program opens a window that would close before it could be read.
    if (
        arguments.is_dropped
        and os.name == "nt"
        and sys.stdin
        and sys.stdin.isatty()
        and sys.stdout.isatty()
    ):
        with suppress(EOFError, KeyboardInterrupt):
            input(_PRESS_ENTER(language))
    return status


def _act(arguments: Namespace) -> int:
    from dpcap_xl._ui.cli.commands import execute, open_file
    from dpcap_xl._ui.cli.watch import watch

    def once() -> list["Outcome"]:
        outcomes = execute(arguments)
        for outcome in outcomes:
            if outcome.output and getattr(arguments, "open", False):
                open_file(outcome.output)
        return outcomes

    if getattr(arguments, "watch", False):
        watch(arguments, once)
    return max((outcome.exit_status for outcome in once()), default=0)
