"""What the workbook opens with: one plot, and the few figures that matter."""

from collections.abc import Sequence

from dpcap_xl._engine.calculation.capability import Capability, LoadingResult
from dpcap_xl._engine.calculation.plot import BOW_SECTOR_DEG
from dpcap_xl._input.case_names import case_title, failure_name, in_mode
from dpcap_xl._input.declaration import frame
from dpcap_xl._output.content.blocks import Chapter, Column
from dpcap_xl._output.content.values import Value, Words
from dpcap_xl._output.report import words
from dpcap_xl._output.report.caveats import caveats
from dpcap_xl._output.report.conclusion import remarks_sentences
from dpcap_xl._output.report.limit_plots import by_current, limit_plot
from dpcap_xl._output.report.naming import loading_title, plot_title, sentences, small
from dpcap_xl._output.report.pictures import highest_ms
from dpcap_xl._output.report.summary import headline_notes, without_repeats
from dpcap_xl._output.report.tables import Filled, add_table, key_of, limit
from dpcap_xl._output.results import Results
from dpcap_xl._text.language import Text, joined
from dpcap_xl._text.notices import Notice

_TITLE = Text("Main results", "Основные результаты")
_BOTH = Text(
    "Intact and after the worst case failure (WCF)",
    "Без отказов и при наихудшем единичном отказе (WCF)",
)
_LOWEST = Text("Lowest limiting wind speed, m/s", "Минимальная предельная скорость ветра, м/с")
_ALL_ROUND = Text("any heading", "все углы")
_NEAR_BOW = Text("bow ±30°", "нос ±30°")
_WCF_IS = Text("{subject}: the WCF is {failure}.", "{subject}. WCF: {failure}.")


def overview_chapter(results: Results, notices: Sequence[Notice]) -> Chapter:
    found, chapter = results.capability, Chapter("", _TITLE, frame.SUMMARY)
    _add_plot(chapter, found)
    _add_figures(chapter, found)
    for caveat in caveats(results):
        chapter.paragraph(caveat, "warning")
    if remarks := remarks_sentences(results, notices):
        chapter.paragraph(remarks)
    return chapter


def _add_plot(chapter: Chapter, found: Capability) -> None:
    """The weakest loading condition. With failures, only its lowest and highest current fit."""
    loading = min(found.loadings, key=lambda one: one.plot(one.main_cases[-1]).mean().wind_ms)
    currents = found.project.conditions.current_knots
    subject, curves = case_title(loading, 0), by_current(loading.plot(0), currents)
    if loading.worst is not None:
        ends = dict.fromkeys(currents.index(pick(currents)) for pick in (min, max))
        failed = by_current(loading.plot(loading.worst), currents)
        subject, curves = (
            _BOTH,
            [
                (joined(", ", name, small(own[k][0])), own[k][1])
                for name, own in ((words.INTACT, curves), ("WCF", failed))
                for k in ends
            ],
        )
    title = plot_title(found.project, loading.name, subject)
    chapter.figure("overview", "", *limit_plot(title, curves, highest=highest_ms(found)))


def _add_figures(chapter: Chapter, found: Capability) -> None:
    """A row for each loading condition, mode and current."""
    currents = found.project.conditions.current_knots
    subjects = [(loading, mode) for loading in found.loadings for mode in loading.modes.values()]
    names = [
        in_mode(mode.name, Text(one.name, one.name)) for one, mode in subjects for _ in currents
    ]
    columns: list[Filled] = [
        (Column("loading", words.LOADING), without_repeats(names)),
        (Column("current_kn", words.SHORT_CURRENT), currents * len(subjects)),
    ]
    groups = {"intact": (words.INTACT, [one.plot(mode.base) for one, mode in subjects])}
    if found.loadings[0].failures:
        groups["wcf"] = "WCF", [one.plot(mode.failures[0]) for one, mode in subjects]
        groups["worst"] = words.ANY_FAILURE, [one.envelope(mode.name)[0] for one, mode in subjects]
    for key, (group, plots) in groups.items():
        for name, title, within_deg in (
            ("lowest", _ALL_ROUND, 180),
            ("bow", _NEAR_BOW, BOW_SECTOR_DEG),
        ):
            values: list[Value] = [
                limit(plot.at_current(k).lowest(within_deg))
                for plot in plots
                for k in range(len(currents))
            ]
            columns.append((Column(key_of(key, name), title, 1, group=group), values))
    chapter.subheading(_LOWEST)
    add_table(
        chapter,
        "overview",
        "",
        columns,
        row_keys=[
            key_of(one.name, mode.name or "", knots) for one, mode in subjects for knots in currents
        ],
        note=sentences(*(_notes(loading) for loading in found.loadings)),
        lead_columns=2,
    )


def _notes(loading: LoadingResult) -> Words:
    """Which failure is the worst, and any gaps below the limits."""
    cases = loading.propulsion.project.cases
    worst = [
        _WCF_IS.filled(
            subject=in_mode(mode.name, loading_title(loading.name)),
            failure=failure_name(cases[mode.worst]),
        )
        for mode in loading.modes.values()
        if mode.worst is not None
    ]
    return sentences(*worst, headline_notes(loading, loading.headlines()))
