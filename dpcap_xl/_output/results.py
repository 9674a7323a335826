"""Everything that a run finds, ready to be written."""

from dataclasses import dataclass

from dpcap_xl._engine.calculation.capability import Capability
from dpcap_xl._engine.studies.study import Studied
from dpcap_xl._input.checking.check import Checked
from dpcap_xl._text.notices import Notice


@dataclass(frozen=True)
class Results:
    checked: Checked
    capability: Capability
    by_design: Capability | None  # at level 2N: the same vessel at level 2
    studied: Studied
    remarks: list[Notice]
