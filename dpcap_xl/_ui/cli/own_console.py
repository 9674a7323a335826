"""Whether Windows opened a console for this program alone, as it does for a dropped file."""

import ctypes
import os
import sys
from collections.abc import Sequence

_MOST_PROCESSES = 8
_MOST_PATH = 32768
_QUERY_LIMITED_INFORMATION = 0x1000


def owns_console() -> bool:
    """Such a console closes when the program ends, before anyone can read it."""
    if not (sys.stdin and sys.stdout and sys.stdin.isatty() and sys.stdout.isatty()):
        return False
    # A launcher starts Python, and in a virtual environment that Python starts another.
    launcher = sys.argv[0].removesuffix(".exe") + ".exe"
    interpreter = getattr(sys, "_base_executable", sys.executable)
    return are_all_ours(_console_programs(), [launcher, sys.executable, interpreter])


def are_all_ours(programs: Sequence[str], ours: Sequence[str]) -> bool:
    """A program that is there twice is a script that called us, and it keeps the console open."""
    attached, own = (
        [os.path.normcase(os.path.realpath(path)) for path in paths] for paths in (programs, ours)
    )
    return 0 < len(attached) == len(set(attached) & set(own))


def _console_programs() -> list[str]:
    """The file of each process that is attached to this console."""
    programs: list[str] = []
    if sys.platform == "win32":
        kernel = ctypes.WinDLL("kernel32")
        kernel.OpenProcess.restype = ctypes.c_void_p
        identifiers = (ctypes.c_ulong * _MOST_PROCESSES)()
        count = kernel.GetConsoleProcessList(identifiers, _MOST_PROCESSES)
        for identifier in identifiers[:count]:
            process = ctypes.c_void_p(kernel.OpenProcess(_QUERY_LIMITED_INFORMATION, 0, identifier))
            path, length = ctypes.create_unicode_buffer(_MOST_PATH), ctypes.c_ulong(_MOST_PATH)
            kernel.QueryFullProcessImageNameW(process, 0, path, ctypes.byref(length))
            kernel.CloseHandle(process)
            programs.append(path.value)
    return programs
