"""From checked input to everything that a run finds."""

from collections.abc import Callable

from dpcap_xl._engine.calculation.capability import Capability, capability
from dpcap_xl._engine.calculation.wind_limits import Tick
from dpcap_xl._engine.studies.study import study
from dpcap_xl._input.building import build_project
from dpcap_xl._input.building_studies import build_studies
from dpcap_xl._input.checking.check import Checked
from dpcap_xl._jobs.remarks import remarks
from dpcap_xl._output.results import Results


def calculate(
    checked: Checked, tick: Tick | None = None, adjust: Callable[[Capability], None] | None = None
) -> Results:
    """`adjust` may change the points before anything is derived from them."""
    data = checked.book.data()
    found = capability(checked.project, tick=tick)
    if adjust:
        adjust(found)
    by_design = None
    if found.project.vessel.level == "2N":
        by_design = capability(build_project(data, "2"), economical=False)
    return Results(checked, found, by_design, study(found, build_studies(data)), remarks(found))
