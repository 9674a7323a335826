"""Rules for the studies and for claimed limits."""

from itertools import pairwise

import numpy as np

from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.studies.rose import sector_width_deg
from dpcap_xl._engine.studies.weather import sea_state
from dpcap_xl._input.building_cases import WORST
from dpcap_xl._input.checking.rule import Faults, Known, Label, at, one_of, rule
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._input.reading.book import Row
from dpcap_xl._text.language import fixed

_CALM_MS, _ROUNDING_MS = 0.5, 0.11
_ROUNDING_PCT, _FAR_OFF_PCT = 0.5, 5.0


@rule("DesignWeather", "CurrentEnvelope", late=True)
def within_the_data(row: Row, known: Known) -> Faults:
    given = (np.array([row.get(key, np.nan)]) for key in ("wind_ms", "hs_m", "tz_s"))
    wind_ms, hs_m, tz_s = given
    project = known.project
    for hull in project.loading_conditions:
        if not sea_state(Loads(hull, project.conditions), wind_ms, hs_m, tz_s)[2][0]:
            yield at("wind_ms", "beyond_wave_data")
            return


@rule("WindRose")
def speed_class(row: Row, known: Known) -> Faults:
    if row.get("wind_to_ms", np.inf) < row["wind_from_ms"]:
        yield at("wind_from_ms", "exceeds", other=Label("wind_to_ms"), limit=row["wind_to_ms"])
        return
    rows = known.group("WindRose", row, "from_deg")
    classes = sorted({(r["wind_from_ms"], r.get("wind_to_ms", np.inf)) for r in rows})
    for (low, high), (following, _) in pairwise(classes):
        if following < high:
            yield at("wind_from_ms", "classes_overlap", low=low, following=following)
            return


@rule("WindRose")
def whole_rose(row: Row, known: Known) -> Faults:
    rows = known.group("WindRose", row)
    total_pct = sum(other["pct"] for other in rows)
    if abs(total_pct - 100) > _ROUNDING_PCT:
        code = "rose_total" if abs(total_pct - 100) > _FAR_OFF_PCT else "rose_scaled"
        yield at("pct", code, total=fixed(total_pct, 2))
    directions = {other["from_deg"] % 360 for other in rows}
    width_deg = sector_width_deg(directions)
    is_given = known.book.first("Site").has("rose_sector_deg")
    if not is_given and abs(width_deg * len(directions) - 360) > len(directions):
        yield at("from_deg", "rose_sectors", width=width_deg)


@rule("WindRose")
def classes_meet(row: Row, known: Known) -> Faults:
    """Such as 0-4, 5-9, which leave out the winds between. Calm stands apart by nature."""
    rows = known.group("WindRose", row)
    classes = sorted({(other["wind_from_ms"], other.get("wind_to_ms", np.inf)) for other in rows})
    reached_ms = 0.0
    for low_ms, high_ms in classes:
        if reached_ms > _CALM_MS and low_ms > reached_ms + _ROUNDING_MS:
            yield at("wind_from_ms", "classes_apart", low=reached_ms, high=low_ms)
            return
        reached_ms = max(reached_ms, high_ms)


@rule("CurrentEnvelope")
def envelope_within_losses(row: Row, known: Known) -> Faults:
    ends_knots: dict[str, float] = {}
    for loss in known.rows("Losses"):
        if loss.has("current_kn"):
            ends_knots[loss["thruster"]] = max(
                loss["current_kn"], ends_knots.get(loss["thruster"], 0.0)
            )
    if ends_knots and min(ends_knots.values()) < row.get(
        "max_current_kn", SHEETS["CurrentEnvelope"]["max_current_kn"].default
    ):
        yield at("max_current_kn", "envelope_cut", end=min(ends_knots.values()))


@rule("Claimed")
def claim(row: Row, known: Known) -> Faults:
    yield from one_of(row, "wind_ms", "wind_kn", needed=False)
    if not row.has("wind_ms") and not row.has("wind_kn"):
        yield at("wind_ms", "no_claim")
        row.values["wind_ms"] = 0.0
    if not row.has("loading") and len(known.rows("Hull")) > 1:
        yield at("loading", "missing_value")


@rule("Claimed", late=True)
def claimed_failure(row: Row, known: Known) -> Faults:
    if row["case"] == WORST and not any(case.kind == "single" for case in known.project.cases):
        yield at("case", "no_failures")
