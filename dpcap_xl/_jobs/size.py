from collections.abc import Sequence
from pathlib import Path

import numpy as np

from dpcap_xl._engine.arrays import Floats
from dpcap_xl._engine.calculation.loads import Loads
from dpcap_xl._engine.calculation.propulsion import Propulsion
from dpcap_xl._engine.comparing.sizing import Requirement, size_thrusters
from dpcap_xl._engine.model import Project
from dpcap_xl._input.building_cases import INTACT, WORST
from dpcap_xl._input.checking.check import Checked
from dpcap_xl._input.checking.names import case_names
from dpcap_xl._input.checking.thruster_rules import USUAL_KW_PER_M2
from dpcap_xl._input.declaration import common
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.words import name_key
from dpcap_xl._jobs.job import STUDIES_AND_CLAIMS, Job, PathLike
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._text.language import Language, Text
from dpcap_xl._text.notices import Refusal, notice

_UP_TO = Text("a number from 0 to {most}", "число от 0 до {most}")


def size(
    path: PathLike,
    *,
    thrusters: Sequence[str],
    wind_ms: float,
    current_kn: float,
    headings_deg: Sequence[tuple[float, float]] = (),
    case: str = INTACT,
    lang: Language | None = None,
) -> Outcome:
    """The least power of these thrusters that holds this weather in every loading condition.

    `headings_deg` are ranges, each clockwise; none means all round. `case` is a case's name, or
    "worst" for every single failure.
    """
    job = Job(lang)
    with job.guard(path):
        checked = job.check(Workbook(Path(path)), [*STUDIES_AND_CLAIMS, "Variants"])
        job.notices += checked.notices
        if checked.is_usable:
            project = checked.project
            _require_covered(project, wind_ms, current_kn)
            names = _names(project, [thrusters] if isinstance(thrusters, str) else thrusters)
            need = Requirement(
                names,
                float(wind_ms),
                float(current_kn),
                _headings(project, headings_deg),
                _cases(checked, project, case),
            )
            sizing = size_thrusters(project, need)
            job.notices += sizing.notices
            for unit in project.thrusters:
                most_kw = USUAL_KW_PER_M2[1] * unit.diameter_m**2
                if (sizing.power_kw or {}).get(unit.thruster, 0) > most_kw:
                    job.notices.append(
                        notice(
                            "sized_beyond_diameter",
                            name=unit.thruster,
                            diameter=unit.diameter_m,
                            limit=round(most_kw),
                        )
                    )
            point = sizing.weakest
            governing = {
                "loading": point.loading,
                "case": project.cases[point.case].name,
                "heading_deg": point.heading_deg,
                "wind_ms": point.wind_ms,
            }
            job.json = lambda: {
                "power_kw": sizing.power_kw,
                "factor": sizing.factor,
                "governing": governing,
            }
            job.detail = sizing
    return job.outcome()


def _require_covered(project: Project, wind_ms: float, current_knots: float) -> None:
    most_ms = min(
        Loads(hull, project.conditions).wind_end()[0] for hull in project.loading_conditions
    )
    most_knots = min(float(common.CURRENT.high), Propulsion(project).max_current_knots)
    for argument, value, most in (
        ("--wind", wind_ms, most_ms),
        ("--current", current_knots, most_knots),
    ):
        if not 0 <= value <= most:
            raise Refusal(
                "wrong_argument", argument=argument, value=value, allowed=_UP_TO.filled(most=most)
            )


def _names(project: Project, asked: Sequence[str]) -> tuple[str, ...]:
    known = {name_key(unit.thruster): unit.thruster for unit in project.thrusters}
    names = [
        part
        for text in asked
        for part in ([text] if name_key(text) in known else text.split(","))
        if part
    ]
    for name in names or [""]:
        if name_key(name) not in known:
            raise Refusal(
                "wrong_argument", argument="--thrusters", value=name, allowed=list(known.values())
            )
    return tuple(dict.fromkeys(known[name_key(name)] for name in names))


def _headings(project: Project, ranges: Sequence[tuple[float, float]]) -> Floats:
    """Each range's ends, and the workbook's headings between them."""
    grid_deg = project.conditions.headings_deg
    if not all(end in common.ANGLE for ends in ranges for end in ends):
        raise Refusal(
            "wrong_argument",
            argument="--headings",
            value=list(ranges),
            allowed=_UP_TO.filled(most=360),
        )
    parts = [
        np.append(
            grid_deg[(grid_deg - start) % 360 <= ((end - start) % 360 or 360 * (end != start))],
            [start, end],
        )
        for start, end in ranges
    ]
    return np.unique(np.concatenate(parts) % 360) if parts else grid_deg


def _cases(checked: Checked, project: Project, asked: str) -> tuple[int, ...]:
    failures = tuple(k for k, case in enumerate(project.cases) if case.kind == "single")
    names = [case.name for case in project.cases]
    if name := case_names(checked.book).get(name_key(asked)):
        return (names.index(name),)
    if asked.lower() in ("worst", WORST) and failures:
        return failures
    raise Refusal(
        "wrong_argument",
        argument="--case",
        value=asked,
        allowed=["worst"] * bool(failures) + names[:12],
    )
