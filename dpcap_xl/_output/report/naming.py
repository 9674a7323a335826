"""Cases, levels and ranges of headings as a reader should see them, never as keys."""

import numpy as np

from dpcap_xl._engine.arrays import Bools, Floats
from dpcap_xl._engine.calculation.capability import LoadingResult
from dpcap_xl._engine.cases import Case, Outage
from dpcap_xl._engine.model import Project
from dpcap_xl._input.declaration import SHEETS
from dpcap_xl._output.content.values import Words
from dpcap_xl._output.report import words
from dpcap_xl._text.language import Text, joined

_OUTAGES = {
    "thruster": Text("loss of thruster “{name}”", "отказ движителя «{name}»"),
    "rudder": Text(
        "rudder of “{name}” stuck amidships", "руль движителя «{name}» заклинен в нулевом положении"
    ),
    "generator": Text("loss of generator “{name}”", "отказ генератора «{name}»"),
    "bus": Text("loss of bus “{name}”", "обесточивание секции «{name}»"),
}
_DERATED = {
    "thruster": Text(
        "thruster “{name}” limited to {pct} % of its thrust",
        "тяга движителя «{name}» ограничена до {pct} %",
    ),
    "generator": Text(
        "generator “{name}” limited to {pct} % of its power",
        "мощность генератора «{name}» ограничена до {pct} %",
    ),
}
_OWN_CASES = {
    "single": Text("failure “{name}”", "отказ «{name}»"),
    "wcfdi": Text(
        "worst case failure design intent (WCFDI) “{name}”",
        "наихудший проектный отказ (WCFDI) «{name}»",
    ),
    "mode": Text("mode “{name}”", "режим «{name}»"),
}
_WORST = Text("Worst case failure (WCF): {failure}", "Наихудший единичный отказ (WCF): {failure}")
_LOADING = Text("Loading condition “{name}”", "Случай нагрузки «{name}»")
_LEVEL = Text("level {level}", "{level}")
_SEA = Text("Sea area: {area}", "Район: {area}")


def capital(text: Text) -> Text:
    """The text as the start of a sentence."""
    return Text(*(one[:1].upper() + one[1:] for one in text))


def small(text: Text) -> Text:
    """A title of ours, for use inside a sentence."""
    return Text(*(one[:1].lower() + one[1:] for one in text))


def sentences(*parts: Words | None) -> Words:
    """The parts that are given, one after another."""
    given = [part for part in parts if part]
    return joined(" ", *given) if given else ""


def outage_name(outage: Outage) -> Text:
    """Such as: loss of bus “A”."""
    is_derated = outage.available_pct > 0 and outage.equipment in _DERATED
    pattern = (_DERATED if is_derated else _OUTAGES)[outage.equipment]
    return pattern.filled(name=outage.name, pct=outage.available_pct)


def failure_name(project: Project, case: int) -> Text:
    """A case without its mode, for use inside a sentence: loss of bus “A”."""
    own = project.cases[case]
    if own.mode:
        own = next(one for one in project.cases if own.name == f"{own.mode} + {one.name}")
    return _plain_name(own)


def _plain_name(case: Case) -> Text:
    if case.is_own:
        return _OWN_CASES[case.kind].filled(name=case.name)
    return outage_name(case.outages[0]) if case.outages else small(words.INTACT)


def in_mode(mode: str | None, title: Text) -> Text:
    """Such as: Mode “Laying”. Loss of bus “A”."""
    if mode is None:
        return title
    return joined(". ", capital(_OWN_CASES["mode"].filled(name=mode)), title)


def case_name(project: Project, case: int) -> Text:
    """A case with its mode, for a table's cell. It is the same in every loading condition."""
    return in_mode(project.cases[case].mode, capital(failure_name(project, case)))


def case_title(loading: LoadingResult, case: int | None, mode: str | None = None) -> Text:
    """As `case_name`, but the worst case failure is called so.

    None stands for the worst of all single failures, within `mode` if one is given.
    """
    if case is None:
        return in_mode(mode, words.ANY_FAILURE)
    project = loading.propulsion.project
    if case == loading.worst:
        return in_mode(project.cases[case].mode, _WORST.filled(failure=failure_name(project, case)))
    return case_name(project, case)


def loading_title(name: str) -> Text:
    return _LOADING.filled(name=name)


def level_name(level: str) -> Text:
    """Such as "level 2N", which in Russian is the guideline's "ДУ2Н"."""
    return _LEVEL.filled(level=SHEETS["Vessel"]["level"].choice(level))


def sea_area_name(project: Project) -> Text:
    return SHEETS["Conditions"]["sea_area"].choice(project.conditions.sea_area)


def plot_title(project: Project, loading_name: str, subject: Words) -> list[Words]:
    """The lines that let a plot stand alone: its case, vessel, loading condition, level and sea."""
    return [
        subject,
        joined(". ", project.vessel.name, loading_title(loading_name)),
        joined(
            ". ",
            capital(level_name(project.vessel.level)),
            _SEA.filled(area=sea_area_name(project)),
        ),
    ]


def current_name(current_knots: float) -> Text:
    """Such as: Current 1.5 kn."""
    return words.AT_CURRENT.filled(value=current_knots)


def degrees(angle_deg: float) -> Text:
    return joined("", round(float(angle_deg), 1), "°")


def heading_ranges(headings_deg: Floats, chosen: Bools) -> Text:
    """Such as 330°–30°, 180°."""
    if chosen.all() or not chosen.any():
        return words.ALL if chosen.any() else words.NONE
    starts = np.flatnonzero(chosen & ~np.roll(chosen, 1))
    ends = np.flatnonzero(chosen & ~np.roll(chosen, -1))
    ends = np.roll(ends, -int(ends[0] < starts[0]))
    spans = [
        joined("–", *(degrees(headings_deg[k]) for k in dict.fromkeys(pair)))
        for pair in zip(starts.tolist(), ends.tolist(), strict=True)
    ]
    return joined(", ", *spans)
