"""Everything that a run finds, ready to be written."""

from collections.abc import Callable
from dataclasses import dataclass

from dpcap_xl._calculation.capability import Capability, capability
from dpcap_xl._calculation.remarks import remarks
from dpcap_xl._calculation.wind_limits import Tick
from dpcap_xl._checking.check import Checked
from dpcap_xl._model.building import build_project, build_studies
from dpcap_xl._notices import Notice
from dpcap_xl._studies.study import Studied, study


@dataclass(frozen=True)
class Results:
    checked: Checked
    capability: Capability
    by_design: Capability | None  # at level 2N: the same vessel at level 2
    studied: Studied
    remarks: list[Notice]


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
