"""What the workbook opens with: one plot, and the few figures that matter."""

from collections.abc import Sequence

from dpcap_xl._engine.calculation.capability import Capability
from dpcap_xl._input.case_names import case_title
from dpcap_xl._input.declaration import frame
from dpcap_xl._output.content.blocks import Chapter, Column
from dpcap_xl._output.content.values import Limit
from dpcap_xl._output.report import words
from dpcap_xl._output.report.caveats import caveats
from dpcap_xl._output.report.conclusion import remarks_sentences
from dpcap_xl._output.report.limit_plots import by_current, limit_plot
from dpcap_xl._output.report.naming import plot_title, sentences, small
from dpcap_xl._output.report.pictures import case_key, highest_ms, others_lower_note
from dpcap_xl._output.report.summary import headline_notes, without_repeats
from dpcap_xl._output.report.tables import Filled, add_table, briefly, key_of, limit
from dpcap_xl._output.results import Results
from dpcap_xl._text.language import Text, joined
from dpcap_xl._text.notices import Notice

_TITLE = Text("Main results", "Основные результаты")
_BOTH = Text(
    "Intact and after the worst case failure (WCF)",
    "Без отказов и при наихудшем единичном отказе (WCF)",
)
_LOWEST = Text("Lowest limiting wind speed, m/s", "Минимальная предельная скорость ветра, м/с")
_DASH = Text(
    "A dash means that at some headings the vessel is not held even with no wind.",
    "Прочерк означает, что при некоторых курсовых углах судно не удерживается даже без ветра.",
)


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
    shown = list(dict.fromkeys(currents.index(pick(currents)) for pick in (min, max)))
    if loading.worst is not None:
        sides = (words.INTACT, curves), ("WCF", by_current(loading.plot(loading.worst), currents))
        subject = _BOTH
        curves = [
            (joined(", ", name, small(own[k][0])), own[k][1]) for name, own in sides for k in shown
        ]
    title = plot_title(found.project, loading.name, subject)
    picture, note = limit_plot(title, curves, highest=highest_ms(found))
    note = sentences(note, others_lower_note(loading, loading.worst, shown))
    chapter.figure("overview", "", picture, note)


def _add_figures(chapter: Chapter, found: Capability) -> None:
    """A row for each main case of each loading condition, and a column for each current."""
    rows: dict[tuple[str, Text], list[Limit]] = {}
    keys, notes = {}, []
    for loading in found.loadings:
        lines = loading.headlines()
        notes.append(headline_notes(loading, lines))
        for line in lines:
            row = loading.name, case_title(loading, line.case, line.mode)
            rows.setdefault(row, []).append(limit(line.lowest))
            keys[row] = key_of(loading.name, case_key(loading, line.case, line.mode))
    loadings, cases = zip(*rows, strict=True)
    # The plot's title already names a loading condition that is the only one.
    names = without_repeats(loadings) if len(found.loadings) > 1 else [""] * len(rows)
    columns: list[Filled] = [
        (Column("loading", words.LOADING), names),
        (Column("case", _LOWEST), cases),
    ]
    for k, knots in enumerate(found.project.conditions.current_knots):
        column = Column(
            key_of("lowest_ms", knots),
            words.KNOTS.filled(value=knots),
            1,
            group=words.SOURCES["current"],
        )
        columns.append((column, [briefly(row[k]) for row in rows.values()]))
    note = sentences(*notes)
    add_table(
        chapter,
        "overview",
        "",
        columns,
        row_keys=list(keys.values()),
        note=note,
        lead_columns=2,
        lost=_DASH,
    )
