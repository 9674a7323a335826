"""Findings that only the calculation can make."""

from collections.abc import Iterator

import numpy as np

from dpcap_xl._engine.calculation.capability import Capability, LoadingResult
from dpcap_xl._engine.calculation.wind_limits import CAPPED, Where, wind_limits
from dpcap_xl._input.building_cases import case_label
from dpcap_xl._text.language import Text, fixed
from dpcap_xl._text.notices import Notice, notice

# With no load at all even a dead ship stays put, so calm water is taken as the lightest air.
CALM_WIND_MS = 0.2
_WCFDI_MARGIN_MS = 0.02
_ENDS = {
    "sea": Text("the wave data", "данные о волнении"),
    "coefficients": Text("the wave coefficients", "волновые коэффициенты"),
}


def remarks(found: Capability) -> list[Notice]:
    notices = [
        item for loading in found.loadings for item in (*_redundancy(loading), *_gaps(loading))
    ]
    for loading in found.loadings:
        wind_ms, why = loading.loads.wind_cap()
        is_asked_higher = (found.project.conditions.max_wind_ms or 0) > wind_ms
        is_own_sea = found.project.conditions.sea_area != "north_sea" or why == "coefficients"
        if why in _ENDS and (
            is_asked_higher or is_own_sea or (loading.limits.status == CAPPED).any()
        ):
            notices.append(
                notice("search_stopped", loading=loading.name, wind=fixed(wind_ms), what=_ENDS[why])
            )
    if count := sum(int(loading.limits.power_unproven.sum()) for loading in found.loadings):
        notices.append(notice("power_unproven", count=count))
    return notices


def _redundancy(loading: LoadingResult) -> Iterator[Notice]:
    project = loading.propulsion.project
    labels = [case_label(case) for case in project.cases]
    if loading.failures and project.vessel.class_notation != "DYNPOS-1":
        where = Where.grid(np.array(loading.failures), np.zeros(1), np.arange(0.0, 360, 30))
        cap_ms = min(CALM_WIND_MS, loading.loads.wind_end()[0])
        limits, _ = wind_limits(
            loading.propulsion, loading.loads, where, cap_ms=cap_ms, min_thrust=False
        )
        for case in dict.fromkeys(where.case[limits.status != CAPPED].tolist()):
            yield notice("calm_lost", loading=loading.name, case=labels[case])
    intents = {
        k: loading.plot(k).mean().wind_ms
        for k, case in enumerate(project.cases)
        if case.kind == "wcfdi"
    }
    if intents:
        intent = min(intents, key=intents.__getitem__)
        for case in loading.failures:
            mean_ms = loading.plot(case).mean().wind_ms
            if mean_ms < intents[intent] - _WCFDI_MARGIN_MS:
                figures = {"mean": fixed(mean_ms, 2), "intent": fixed(intents[intent], 2)}
                yield notice(
                    "wcfdi_exceeded",
                    loading=loading.name,
                    case=labels[case],
                    wcfdi=labels[intent],
                    **figures,
                )


def _gaps(loading: LoadingResult) -> Iterator[Notice]:
    points = np.flatnonzero(~np.isnan(loading.limits.gap_ms))
    if len(points):
        first, where = points[0], loading.where
        yield notice(
            "thrust_gap",
            count=len(points),
            loading=loading.name,
            case=case_label(loading.propulsion.project.cases[where.case[first]]),
            current=float(where.current_knots[first]),
            heading=float(where.heading_deg[first]),
            wind=fixed(loading.limits.gap_ms[first]),
        )
