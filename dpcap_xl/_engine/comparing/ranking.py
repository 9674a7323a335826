"""Candidates under the same level 1 conditions (1.3.4), in order of merit."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from dpcap_xl._engine.calculation.capability import (
    Capability,
    Figure,
    LoadingResult,
    Plot,
    capability,
    weakest,
)
from dpcap_xl._engine.calculation.wind_limits import CAPPED, Tick
from dpcap_xl._engine.model import Project
from dpcap_xl._input.building import build_project
from dpcap_xl._input.checking.check import Checked
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._input.declaration.conditions import LEVEL_1_MAX_CURRENT_KNOTS
from dpcap_xl._input.declaration.kinds import Tier
from dpcap_xl._input.rows import in_use
from dpcap_xl._text.language import Text

TIE_MS = 0.05
_RUDDER_LIMIT = "rudder_limit_deg"
_SETTINGS = ("max_wind_ms", "heading_step_deg", _RUDDER_LIMIT)
_PAIR = Text("{label} ({value})", "{label} ({value})")


@dataclass(frozen=True)
class Ranked:
    """A candidate before the calculation."""

    name: str
    checked: Checked


@dataclass(frozen=True, eq=False)
class Candidate:
    name: str
    checked: Checked
    set_aside: list[Text]
    capability: Capability

    def governing(self, after_failure: bool) -> LoadingResult | None:
        """The loading condition with the lowest mean limit."""
        loadings = [one for one in self.capability.loadings if one.failures or not after_failure]
        return min(loadings, key=lambda one: _plot(one, after_failure).mean().wind_ms, default=None)

    def plot(self, after_failure: bool) -> Plot | None:
        loading = self.governing(after_failure)
        return _plot(loading, after_failure) if loading else None

    def figures(self, after_failure: bool) -> tuple[Figure, Figure, Figure] | None:
        """The lowest, the mean and the bow-sector limit, each in its own weakest loading
        condition."""
        if after_failure and not self.capability.loadings[0].failures:
            return None
        lowest, mean, bow = zip(
            *(_plot(one, after_failure).figures() for one in self.capability.loadings), strict=True
        )
        return weakest(lowest), weakest(mean), weakest(bow)


def _plot(loading: LoadingResult, after_failure: bool) -> Plot:
    return loading.plot(loading.failures[0] if after_failure else 0)


@dataclass(frozen=True)
class Standing:
    candidate: Candidate
    rank: int
    tied_with: list[str]
    unsure_against: list[str]  # ranked lower, but capped where it could make up the difference


@dataclass(frozen=True)
class Comparison:
    candidates: list[Candidate]  # as given
    standings: list[Standing]  # best first
    by_failure: bool  # every candidate has a worst case failure, which then decides


def common_conditions(entries: Sequence[Ranked]) -> dict[str, Any]:
    """What all candidates agree on, or else level 1's own; and all of their currents in its range.

    So the order of the candidates does not matter.
    """
    rows = [in_use(entry.checked.book.data(), "1")["Conditions"][0] for entry in entries]
    currents = dict.fromkeys(
        kn for row in rows for kn in row["current_kn"] if kn <= LEVEL_1_MAX_CURRENT_KNOTS
    )
    is_same = all(row["current_kn"] == rows[0]["current_kn"] for row in rows)
    common: dict[str, Any] = {
        "current_kn": tuple(currents if is_same else sorted(currents)) or (0.0, 1.0, 2.0)
    }
    for key in _SETTINGS:
        values = {row.get(key) for row in rows}
        if len(values) == 1 and None not in values:
            common[key] = values.pop()
    return common


def projects_of(entries: Sequence[Ranked]) -> list[Project]:
    """A rudder limit is part of a design, so one below the common limit is kept."""
    common = common_conditions(entries)
    most_deg = common.get(_RUDDER_LIMIT, SHEETS["Conditions"][_RUDDER_LIMIT].default)
    projects = []
    for entry in entries:
        book = entry.checked.book
        own = {_RUDDER_LIMIT: min(book.first("Conditions").get(_RUDDER_LIMIT, most_deg), most_deg)}
        projects.append(build_project(book.data() | {"Conditions": [common | own]}, "1"))
    return projects


def _set_aside(checked: Checked, project: Project) -> Iterator[Text]:
    book, conditions = checked.book, SHEETS["Conditions"]
    level = book.first("Vessel")["level"]
    if level != "1":
        about = SHEETS["Vessel"]["level"]
        yield _PAIR.filled(label=about.label, value=about.choice(level))
        yield from (
            t.sheet.label
            for t in book.tables.values()
            if t.rows and t.sheet.tier in (Tier.LEVEL_2, Tier.LEVEL_2N)
        )
        yield from (
            SHEETS["Thrusters"][key].label
            for key in ("thrust_kn", "thrust_astern_kn")
            if any(row.has(key) for row in book["Thrusters"])
        )
    for about in conditions.fields:
        own = book.first("Conditions").get(about.key, about.default)
        used = getattr(project.conditions, about.key, None)
        if about.series:
            own, used = tuple(kn for kn in own if kn not in project.conditions.current_knots), ()
        if about.key != "reference" and own != used:
            yield _PAIR.filled(label=about.label, value="—" if own is None else about.shown(own))


def compare_entries(
    entries: Sequence[Ranked], projects: Sequence[Project], tick: Tick | None
) -> Comparison:
    candidates = [
        Candidate(
            entry.name,
            entry.checked,
            list(_set_aside(entry.checked, project)),
            capability(project, economical=False, tick=tick),
        )
        for entry, project in zip(entries, projects, strict=True)
    ]
    by_failure = all(candidate.plot(True) for candidate in candidates)
    criteria = (True, False) if by_failure else (False,)
    means = {
        c.name: [plot.mean().wind_ms for way in criteria if (plot := c.plot(way))]
        for c in candidates
    }
    groups = [candidates]
    for n in range(len(criteria)):
        scores = {name: own[n] for name, own in means.items()}
        groups = [part for group in groups for part in _split(group, scores)]
    standings: list[Standing] = []
    for k, group in enumerate(groups):
        rank, below = len(standings) + 1, [other for later in groups[k + 1 :] for other in later]
        for candidate in sorted(
            group, key=lambda one: [-round(mean, 3) for mean in means[one.name]]
        ):
            tied = [
                other.name
                for other in candidates
                if other is not candidate
                and (other in group or _are_close(means[other.name], means[candidate.name]))
            ]
            unsure = [other.name for other in below if _is_cut_off(other, candidate, criteria[0])]
            standings.append(Standing(candidate, rank, tied, unsure))
    return Comparison(candidates, standings, by_failure)


def _are_close(one: list[float], other: list[float]) -> bool:
    return all(abs(a - b) <= TIE_MS for a, b in zip(one, other, strict=True))


def _split(group: list[Candidate], means: dict[str, float]) -> Iterator[list[Candidate]]:
    """Best first. Those within TIE_MS of a part's best stay together."""
    while group:
        best_ms = max(means[candidate.name] for candidate in group)
        yield [candidate for candidate in group if means[candidate.name] >= best_ms - TIE_MS]
        group = [candidate for candidate in group if means[candidate.name] < best_ms - TIE_MS]


def _is_cut_off(lower: Candidate, higher: Candidate, after_failure: bool) -> bool:
    """Whether the cap hides an advantage of the lower candidate."""
    low, high = lower.plot(after_failure), higher.plot(after_failure)
    return bool(low and high and ((low.status == CAPPED) & (high.status != CAPPED)).any())
