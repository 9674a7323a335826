"""The cost of whole commands and of calls."""

import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from typing import NamedTuple

BARE_IMPORT = ("-c", "import pandera.pandas, scipy.optimize, openpyxl, xlsxwriter")
# A child would inherit this process's peak memory, so a small one starts and measures it.
_MEASURER = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(time.perf_counter() - start, usage.ru_utime + usage.ru_stime, megabytes, status)
"""


class Cost(NamedTuple):
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Clock:
    rounds: int
    counts_cpu: bool  # processor time, and not the time on the wall

    def commands(self, calls, once=False):
        """The median time and the peak memory of each Python command line, and of "import".

        The commands take turns, so that a drift in the machine's speed hits all alike. Long ones
        are run `once`, between two bare imports.
        """
        turn = [("import", BARE_IMPORT), *calls.items()]
        samples = {name: [] for name, _ in turn}
        for name, arguments in [*turn, turn[0]] if once else turn * self.rounds:
            command = [sys.executable, "-c", _MEASURER, sys.executable, *map(str, arguments)]
            wall_s, cpu_s, megabytes, status = map(float, subprocess.check_output(command).split())
            if status:
                raise SystemExit(f"This failed: python {' '.join(map(str, arguments))}")
            samples[name].append(Cost(cpu_s if self.counts_cpu else wall_s, megabytes))
        return {
            name: Cost(statistics.median(c.seconds for c in own), max(c.megabytes for c in own))
            for name, own in samples.items()
        }

    def call(self, function, *arguments, **options):
        """The seconds that one call takes, and its result."""
        now = time.process_time if self.counts_cpu else time.perf_counter
        start = now()
        result = function(*arguments, **options)
        return now() - start, result

    def calls(self, works):
        """The median seconds of each of several calls without arguments, which take turns."""
        turns = [[self.call(work)[0] for work in works] for _ in range(self.rounds)]
        return [statistics.median(own) for own in zip(*turns, strict=True)]
