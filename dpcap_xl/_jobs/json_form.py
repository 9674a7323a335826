"""Results as JSON. Keys are only ever added."""

import math
from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.calculation.capability import Capability, LoadingResult
from dpcap_xl._engine.calculation.loads import SOURCES
from dpcap_xl._engine.calculation.states import pools
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LOST, STATUS_NAMES
from dpcap_xl._engine.claims import Review
from dpcap_xl._engine.comparing.ranking import Candidate, Comparison
from dpcap_xl._engine.studies.study import Studied
from dpcap_xl._output.results import Results

Json = dict[str, Any]


def _finite(value: Any) -> Any:
    """JSON has no NaN or infinity."""
    if isinstance(value, dict):
        return {key: _finite(item) for key, item in value.items()}
    return None if isinstance(value, float) and not math.isfinite(value) else value


def _rows(values: Floats) -> Any:
    return np.where(np.isfinite(values), values, np.array(None)).tolist()


def _points(loading: LoadingResult) -> list[Json]:
    project, where, limits = loading.propulsion.project, loading.where, loading.limits
    allocation, parts = loading.allocation, loading.breakdown
    names = [unit.thruster for unit in project.thrusters]
    groups = [[project.buses[k].bus for k in group] for group in pools(project)]
    columns = {
        "fx_kn": allocation.fx_kn,
        "fy_kn": allocation.fy_kn,
        "power_kw": parts.power_kw,
        "thrust_pct": 100 * allocation.share,
        "direction_deg": parts.direction_deg,
        "rudder_deg": allocation.rudder_deg,
    }
    units = _rows(np.stack(list(columns.values()), axis=-1))
    power = np.stack([parts.available_kw, parts.pool_kw], axis=-1).tolist()
    figures = _rows(
        np.column_stack(
            [
                where.current_knots,
                where.heading_deg,
                limits.wind_ms,
                limits.hs_m,
                limits.tz_s,
                limits.gap_ms,
            ]
        )
    )
    keys = ("current_kn", "heading_deg", "wind_ms", "hs_m", "tz_s", "gap_wind_ms")
    return [
        {
            "loading": loading.name,
            "case": project.cases[case].name,
            **dict(zip(keys, figures[k], strict=True)),
            "status": STATUS_NAMES[status],
            "loads": dict(zip(SOURCES, loads, strict=True)),
            "thrusters": [
                {"thruster": name, **dict(zip(columns, own, strict=True))}
                for name, own in zip(names, units[k], strict=True)
                if status != LOST
            ],
            "buses": [
                {"buses": group, "available_kw": own[0], "used_kw": own[1]}
                for group, own in zip(groups, power[k], strict=True)
                if status != LOST
            ],
        }
        for k, (case, status, loads) in enumerate(
            zip(where.case.tolist(), limits.status.tolist(), limits.loads.tolist(), strict=True)
        )
    ]


def _worst_failures(found: Capability) -> Json:
    return {one.name: found.project.cases[one.worst].name for one in found.loadings if one.worst}


def _worst_failures_by_mode(found: Capability) -> Json:
    """By loading condition and then by mode, the key of the case `MODE + FAILURE`."""
    cases = found.project.cases
    by_loading = {
        one.name: {
            name: cases[mode.worst].name for name, mode in one.modes.items() if name and mode.worst
        }
        for one in found.loadings
    }
    return {loading: modes for loading, modes in by_loading.items() if modes}


def _studies(found: Capability, studied: Studied) -> Json:
    project = found.project
    headings = list(enumerate(project.conditions.headings_deg.tolist()))

    def subject(one: Any) -> Json:
        return {"loading": one.loading, "case": project.cases[one.case].name}

    return {
        "operability": [
            {
                **subject(one),
                "current_kn": one.current_knots,
                "vessel_heading_deg": heading,
                "pct": float(one.pct[k]),
            }
            for one in studied.roses
            for k, heading in headings
        ],
        "workability": [
            subject(one)
            | {"current_kn": one.current_knots}
            | {
                key: getattr(one, key)
                for key in ("best_heading_deg", "best_pct", "free_pct", "above_cap_pct")
            }
            for one in studied.roses
        ],
        "design_weather": [
            _finite(
                {
                    **subject(one),
                    "weather": one.weather.weather,
                    "heading_deg": heading,
                    "utilisation_pct": float(one.utilisation_pct[k]),
                    "within_margin": bool(one.is_within[k]),
                    "power_kw": float(one.power_kw[k]),
                    "bus_power_kw": dict(
                        zip((bus.bus for bus in project.buses), one.bus_kw[k].tolist(), strict=True)
                    ),
                }
            )
            for one in studied.margins
            for k, heading in headings
        ],
        "current_envelope": [
            {
                **subject(one),
                "wind_ms": one.wind_ms,
                "heading_deg": heading,
                "current_kn": float(one.current_knots[k]),
                "status": STATUS_NAMES[one.status[k]],
            }
            for one in studied.envelopes
            for k, heading in headings
        ],
        "record": [
            subject(one)
            | _finite(asdict(period))
            | {
                "month": period.month or None,
                "chance_pct": [
                    _finite({"window_h": h, "pct": pct})
                    for h, pct in zip(studied.site.window_h, period.chance_pct, strict=True)
                ],
            }
            for one in studied.records
            for period in one.periods
        ],
    }


def point_rows(results: Results) -> Iterator[tuple[str, str, float, float, float, str]]:
    """Each point's loading condition, case, current, heading, limit and status, and no more."""
    names = [case.name for case in results.capability.project.cases]
    for loading in results.capability.loadings:
        where, limits = loading.where, loading.limits
        columns = where.case, where.current_knots, where.heading_deg, limits.wind_ms, limits.status
        for case, current, heading, wind, status in zip(
            *(column.tolist() for column in columns), strict=True
        ):
            yield loading.name, names[case], current, heading, wind, STATUS_NAMES[status]


def results_json(results: Results) -> Json:
    found = results.capability
    points = [point for loading in found.loadings for point in _points(loading)]
    return {
        "points": points,
        "worst_failure": _worst_failures(found),
        "worst_failure_by_mode": _worst_failures_by_mode(found),
        **_studies(found, results.studied),
    }


def _figures(candidate: Candidate, after_failure: bool) -> Json | None:
    plot, figures = candidate.plot(after_failure), candidate.figures(after_failure)
    if plot is None or figures is None:
        return None
    speeds = zip(("lowest_ms", "mean_ms", "bow_ms"), figures, strict=True)
    counts = (("capped_points", CAPPED), ("lost_points", LOST))
    return {key: figure.wind_ms for key, figure in speeds} | {
        key: int((plot.status == status).sum()) for key, status in counts
    }


def comparison_json(comparison: Comparison) -> Json:
    return {
        "ranking": [one.candidate.name for one in comparison.standings],
        "ranked_by": "worst_failure" if comparison.by_failure else "intact",
        "candidates": [
            {
                "name": one.candidate.name,
                "rank": one.rank,
                "tied_with": one.tied_with,
                "lead_uncertain_over": one.unsure_against,
                "installed_kw": one.candidate.capability.project.installed_kw,
                "intact": _figures(one.candidate, False),
                "after_failure": _figures(one.candidate, True),
                "worst_failure": _worst_failures(one.candidate.capability),
            }
            for one in comparison.standings
        ],
    }


def claims_json(review: Review) -> Json:
    claims = [
        {
            "loading": one.claim.loading,
            "case": review.project.cases[one.case].name,
            "current_kn": one.claim.current_knots,
            "heading_deg": one.claim.heading_deg,
            "claimed_ms": one.claim.wind_ms,
            "wind_ms": one.ours.wind_ms,
            "status": STATUS_NAMES[one.ours.status],
            "verdict": one.outcome,
            "load": _rows(one.load) if one.outcome != "unchecked" else None,
        }
        for one in review.verdicts
    ]
    return {"tolerance_ms": review.tolerance_ms, "claims": claims}
