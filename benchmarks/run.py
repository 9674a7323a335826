"""Every speed and memory figure of docs/benchmark.md, as ratios within one run.

From the project's root, on Linux or macOS: python -m benchmarks.run
"""

import math
import os
import platform
import random
import statistics
import subprocess
import sys
import tempfile
import time
from datetime import datetime, timedelta
from pathlib import Path

from benchmarks.warm_highs import warm_highs
from dpcap_xl._engine.calculation.capability import capability
from dpcap_xl._input.building import build_project
from tests import oracle
from tests.support import DATA, reference, rows, write

ROUNDS = 5
SAMPLED_POINTS = 30
BARE_IMPORT = ("-c", "import pandera.pandas, scipy.optimize, openpyxl, xlsxwriter")
# A child would inherit this process's peak memory, so a small one starts and measures it.
MEASURER = """
import os, subprocess, sys, time
start = time.perf_counter()
child = subprocess.Popen(sys.argv[1:], stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
_, status, usage = os.wait4(child.pid, 0)
megabytes = usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)
print(time.perf_counter() - start, megabytes, status)
"""


def report(what, figures, ratio, target):
    relation, bound = target.split()
    is_met = ratio >= float(bound) if relation == ">=" else ratio <= float(bound)
    cells = what, figures, f"{float(f'{ratio:.3g}'):g}", target, "yes" if is_met else "NO"
    print("|", " | ".join(cells), "|", flush=True)


def commands(calls, rounds=ROUNDS):
    """The median seconds and the peak megabytes of each. They take turns, so drift hits all
    alike."""
    samples = {name: [] for name in calls}
    for _ in range(rounds):
        for name, arguments in calls.items():
            line = subprocess.check_output(
                [sys.executable, "-c", MEASURER, sys.executable, *map(str, arguments)]
            )
            seconds, megabytes, status = map(float, line.split())
            if status:
                raise SystemExit(f"{name} failed")
            samples[name].append((seconds, megabytes))
    return {
        name: (statistics.median(s for s, _ in own), max(m for _, m in own))
        for name, own in samples.items()
    }


def timed(work):
    start = time.perf_counter()
    result = work()
    return time.perf_counter() - start, result


def per_point(name):
    data = reference(name)
    project = build_project(data)
    seconds, found = timed(lambda: capability(project))
    chance, baseline_s, worst_ms = random.Random(1), 0.0, 0.0
    for _ in range(SAMPLED_POINTS):
        loading = chance.choice(found.loadings)
        k, where = chance.randrange(len(loading.where)), loading.where
        point = (
            loading.name,
            project.cases[where.case[k]].name,
            where.current_knots[k],
            where.heading_deg[k],
        )
        spent_s, (wind_ms, _) = timed(lambda point=point: oracle.limit(data, *point))
        baseline_s += spent_s
        worst_ms = max(worst_ms, abs(wind_ms - loading.limits.wind_ms[k]))
    ours_ms, theirs_ms = 1000 * seconds / project.point_count, 1000 * baseline_s / SAMPLED_POINTS
    figures = f"{ours_ms:.2f} ms against {theirs_ms:.0f} ms; limits within {worst_ms:.3f} m/s"
    report(f"Baseline over ours, per point: {name}", figures, theirs_ms / ours_ms, ">= 200")
    return found


def weather(folder, count):
    """The supply vessel with a synthetic three-hourly record, and its heading free."""
    chance, east, north = random.Random(2), 0.0, 0.0
    lines = ["time,wind_ms,wind_from_deg,hs_m,current_kn,current_to_deg"]
    for k in range(count):
        east, north = (0.93 * value + chance.gauss(0, 2.6) for value in (east, north))
        wind_ms, moment = math.hypot(east, north), datetime(2010, 1, 1) + timedelta(hours=3 * k)
        hs_m = min(11.0, 0.3 + 0.012 * wind_ms**2) * chance.uniform(0.8, 1.1)
        from_deg = math.degrees(math.atan2(east, north)) % 360
        tide = f"{abs(2 * math.sin(k * 1.52)):.2f},{k * 87 % 360}"
        lines.append(f"{moment},{wind_ms:.1f},{from_deg:.0f},{hs_m:.2f},{tide}")
    (folder / f"{count}.csv").write_text("\n".join(lines))
    return write(
        reference("supply") | {"Site": [{"record_file": f"{count}.csv"}]}, folder, f"{count}.xlsx"
    )


def whole_commands(folder):
    def run(path):
        return "-m", "dpcap_xl", "run", path, "-o", folder / "out.xlsx"

    changes = ((f"V{k}", "Thrusters", "Bow", "power_kw", 50 + 5 * k) for k in range(10))
    variants = write(
        reference() | {"Variants": rows("variant sheet item field value", *changes)},
        folder,
        "variants.xlsx",
    )
    calls = {"import": BARE_IMPORT} | {
        name: run(DATA / "reference" / f"{name}.xlsx")
        for name in ("rs_test", "supply", "drillship")
    }
    calls |= {
        "variants": ("-m", "dpcap_xl", "compare", variants),
        "record": run(weather(folder, 29_000)),
    }
    cost = commands(calls)
    bare_s, supply_s = cost["import"][0], cost["supply"][0]
    for name, most in (("rs_test", 1.5), ("supply", 6), ("drillship", 15)):
        seconds, megabytes = cost[name]
        report(
            f"`run` over the bare import: {name}",
            f"{seconds:.2f} s against {bare_s:.2f} s",
            seconds / bare_s,
            f"<= {most}",
        )
        report(f"Peak memory over 500 MB: {name}", f"{megabytes:.0f} MB", megabytes / 500, "<= 1")
    report(
        "Ten RS TEST variants over one `run`",
        f"{cost['variants'][0]:.2f} s",
        cost["variants"][0] / cost["rs_test"][0],
        "<= 2",
    )
    added_s, added_mb = (cost["record"][k] - cost["supply"][k] for k in (0, 1))
    report(
        "What 29,000 rows of weather add, over `run`: supply",
        f"{added_s:.1f} s, {added_mb:.0f} MB",
        added_s / supply_s,
        "<= 2",
    )

    large = {
        "fine": run(write(reference("supply", heading_step_deg=1.0), folder, "fine.xlsx")),
        "long": run(weather(folder, 116_000)),
    }
    cost = commands({name: calls[name] for name in ("supply", "record")} | large, rounds=3)
    supply_s, added_s = cost["supply"][0], cost["record"][0] - cost["supply"][0]
    report(
        "Ten times the points over `run`: supply",
        "{:.1f} s, {:.0f} MB".format(*cost["fine"]),
        cost["fine"][0] / supply_s,
        "<= 10",
    )
    more_s, more_mb = (cost["long"][k] - cost["supply"][k] for k in (0, 1))
    report(
        "Four times the rows: added time",
        f"{more_s:.1f} s, {more_mb:.0f} MB",
        more_s / added_s,
        "<= 4.5",
    )


def many_sectors():
    project = build_project(oracle.many_sectors_vessel())
    seconds, _ = timed(lambda: capability(project))
    count = project.point_count
    each_ms = 1000 * seconds / count
    return f"{count} points in {seconds:.1f} s, {each_ms:.1f} ms a point"


def main():
    machine = f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores"
    print(f"{machine}, Python {platform.python_version()}\n")
    print("| Measure | Figures | Ratio | Target | Met |\n|---|---|---|---|---|")
    supply, _ = per_point("supply"), per_point("drillship")
    with tempfile.TemporaryDirectory() as folder:
        whole_commands(Path(folder))
    print(f"\n- 12 thrusters with two sectors each: {many_sectors()}.")
    solves, seconds = warm_highs(supply)
    print(f"- Warm HiGHS on supply: {solves:.1f} solves and {1000 * seconds:.2f} ms a point.")


if __name__ == "__main__":
    main()
