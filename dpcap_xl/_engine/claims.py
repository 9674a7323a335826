"""Another program's limits beside ours (1.3.7)."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from dpcap_xl._engine.arrays import Floats, Ints
from dpcap_xl._engine.calculation.capability import Figure, LoadingResult, Plot, capability
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LOST, Where, loads_at, wind_limits
from dpcap_xl._engine.model import Project
from dpcap_xl._engine.studies.asked import Claim
from dpcap_xl._input.building_cases import WORST, case_label
from dpcap_xl._input.building_studies import build_claims
from dpcap_xl._input.checking.check import Checked
from dpcap_xl._text.language import fixed
from dpcap_xl._text.notices import Notice, Place, notice

TOLERANCE_MS = 0.15
MAX_OVERLAYS = 120  # charts for one loading condition
_STEPS_DEG = (10, 15, 5, 2, 1)


@dataclass(frozen=True)
class Verdict:
    claim: Claim
    place: Place
    case: int
    ours: Figure
    outcome: str  # agrees, overstated or unchecked
    load: Floats  # at the claimed wind, or where the wave data end

    @property
    def excess_ms(self) -> float:
        return self.claim.wind_ms - self.ours.wind_ms


@dataclass(frozen=True)
class Overlay:
    loading: str
    case: int
    current_knots: float
    ours: Plot
    claimed_ms: Floats  # at our headings; NaN where there is no claim


@dataclass(frozen=True)
class Review:
    project: Project
    tolerance_ms: float
    verdicts: list[Verdict]
    overlays: list[Overlay]

    @property
    def notices(self) -> list[Notice]:
        return [self._notice(verdict) for verdict in self.verdicts if verdict.outcome != "agrees"]

    def _notice(self, verdict: Verdict) -> Notice:
        claim = verdict.claim
        return notice(
            f"claim_{verdict.outcome}",
            verdict.place,
            loading=claim.loading,
            case=case_label(self.project.cases[verdict.case]),
            current=claim.current_knots,
            heading=claim.heading_deg,
            claimed=fixed(claim.wind_ms, 2),
            limit=fixed(verdict.ours.wind_ms, 2),
            **dict(zip(("fx", "fy", "mz"), map(fixed, verdict.load), strict=True)),
        )


def review_claims(checked: Checked, tolerance_ms: float) -> Review:
    """Our search goes as far as the wave data, whatever highest wind the workbook asks for."""
    project, table = checked.project, checked.book["Claimed"]
    claims = build_claims(checked.book.data())
    places = [table.place(row, "wind_ms" if row.has("wind_ms") else "wind_kn") for row in table]
    propulsion = Propulsion(project)
    has_worst = any(claim.case == WORST for claim in claims)
    loadings = capability(project, economical=False).loadings if has_worst else None
    verdicts, overlays = [], []
    for k, loading_condition in enumerate(project.loading_conditions):
        own = [n for n, claim in enumerate(claims) if claim.loading == loading_condition.loading]
        if own:
            loads, mine = Loads(loading_condition, project.conditions), [claims[n] for n in own]
            index = {case.name: n for n, case in enumerate(project.cases)}
            if loadings and (of_worst := [claim for claim in mine if claim.case == WORST]):
                index[WORST] = _worst_meant(loadings[k], of_worst)
            cases = np.array([index[claim.case] for claim in mine])
            verdicts += _judge(
                propulsion, loads, mine, cases, [places[n] for n in own], tolerance_ms
            )
            overlays += _overlays(propulsion, loads, mine, cases)
    return Review(project, tolerance_ms, sorted(verdicts, key=lambda v: v.place), overlays)


def _worst_meant(loading: LoadingResult, claims: Sequence[Claim]) -> int:
    """Of failures that are equally bad, such as mirrored ones, the one that the claims fit best."""
    current_knots, heading_deg, claimed_ms = _columns(claims)

    def excess_ms(case: int) -> float:
        where = Where(np.full(len(claims), case), current_knots, heading_deg)
        limits, _ = wind_limits(loading.propulsion, loading.loads, where)
        return float(np.maximum(claimed_ms - limits.wind_ms, 0).sum().round(2))

    return min(loading.modes[None].equally_worst, key=excess_ms)


def _columns(claims: Sequence[Claim]) -> Floats:
    return np.array([(claim.current_knots, claim.heading_deg, claim.wind_ms) for claim in claims]).T


def _judge(
    propulsion: Propulsion,
    loads: Loads,
    claims: Sequence[Claim],
    cases: Ints,
    places: Sequence[Place],
    tolerance_ms: float,
) -> list[Verdict]:
    current_knots, heading_deg, claimed_ms = _columns(claims)
    end_ms = loads.wind_end()[0]
    where = Where(cases, current_knots, heading_deg)
    limits, _ = wind_limits(propulsion, loads, where, cap_ms=end_ms)
    load = loads_at(propulsion, loads, where, np.minimum(claimed_ms, end_ms))[2].sum(axis=1)
    is_higher = (
        claimed_ms > limits.wind_ms + np.where(limits.status == LOST, 0, tolerance_ms) + 1e-9
    )
    outcomes = np.select(
        [~is_higher, limits.status == CAPPED], ["agrees", "unchecked"], "overstated"
    )
    return [
        Verdict(
            claim,
            places[k],
            int(cases[k]),
            Figure(float(limits.wind_ms[k]), int(limits.status[k])),
            str(outcomes[k]),
            load[k],
        )
        for k, claim in enumerate(claims)
    ]


def _overlays(
    propulsion: Propulsion, loads: Loads, claims: Sequence[Claim], cases: Ints
) -> list[Overlay]:
    """A polar chart needs even headings: the usual step that all claims fall on, or else 1°."""
    step_deg = next((s for s in _STEPS_DEG if all(c.heading_deg % s == 0 for c in claims)), 1)
    headings_deg = np.arange(0.0, 360, step_deg)
    curves: dict[tuple[int, float], Floats] = {}
    for claim, case in zip(claims, cases.tolist(), strict=True):
        curve = curves.setdefault((case, claim.current_knots), np.full(len(headings_deg), np.nan))
        curve[round(claim.heading_deg / step_deg) % len(headings_deg)] = claim.wind_ms
    shown = list(curves)[:MAX_OVERLAYS]
    where = Where.join(
        [Where.grid(np.array([case]), np.array([kn]), headings_deg) for case, kn in shown]
    )
    limits, _ = wind_limits(propulsion, loads, where, cap_ms=loads.wind_end()[0])
    points = np.arange(len(where)).reshape(len(shown), 1, -1)
    return [
        Overlay(
            loads.loading_condition.loading,
            *key,
            Plot.of(headings_deg, limits, points[k]),
            curves[key],
        )
        for k, key in enumerate(shown)
    ]
