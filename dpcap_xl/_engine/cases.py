"""A case: the equipment that is lost, and the way in which the vessel works (2.3.1)."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Outage:
    equipment: str
    name: str
    available_pct: float = 0.0


@dataclass(frozen=True)
class Case:
    name: str
    kind: str  # intact, single, wcfdi or mode
    outages: tuple[Outage, ...] = ()
    is_own: bool = False  # from the Cases sheet
    mode: str | None = None  # of a single failure within a mode, whose forces and sectors it takes
