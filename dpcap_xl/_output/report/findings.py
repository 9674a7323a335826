"""The tables of findings and of completeness."""

from collections.abc import Sequence
from pathlib import PurePath
from typing import NamedTuple

from dpcap_xl._input.checking.checklist import STATUS_WORDS, Item
from dpcap_xl._input.declaration import frame
from dpcap_xl._output.content.blocks import Chapter
from dpcap_xl._output.content.blocks import Column as ReportColumn
from dpcap_xl._output.content.values import Tone, Toned
from dpcap_xl._output.report.tables import add_table
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.flow import Column, Flow, Styled
from dpcap_xl._text.catalogue import SEVERITY_WORDS, Severity
from dpcap_xl._text.language import Language, Text, clause_text
from dpcap_xl._text.notices import Notice

TITLE = Text("Findings", "Замечания")
NONE = Text("There are no findings.", "Замечаний нет.")
CHECKLIST = Text("Completeness of the input", "Полнота исходных данных")
STATUS = Text("Status", "Состояние")
ITEM = Text("Requirement", "Требование")
HEADINGS = (
    Text("Severity", "Важность"),
    Text("Cell", "Ячейка"),
    frame.CLAUSE,
    Text("Finding", "Замечание"),
    Text("Code", "Код"),
)
SPANS = (6, 6, 3, 15, 6)


class Entry(NamedTuple):
    """A finding in words."""

    severity: Severity
    place: str
    clause: str
    text: str
    code: str


def entry(item: Notice, language: Language) -> Entry:
    place = " ".join(filter(None, (PurePath(item.file).name, str(item.place))))
    return Entry(
        item.severity, place, clause_text(item.clause)(language), item.text(language), item.code
    )


_TONES: dict[Severity, Tone] = {"error": "bad", "warning": "warning"}


def add_notices(chapter: Chapter, notices: Sequence[Notice], caption: Text | str = "") -> None:
    """The table of findings, in the order given, or a sentence saying that there are none."""
    if not notices:
        chapter.paragraph(NONE)
        return
    severities = [
        Toned(SEVERITY_WORDS[n.severity], _TONES[n.severity])
        if n.severity in _TONES
        else SEVERITY_WORDS[n.severity]
        for n in notices
    ]
    places = [" ".join(filter(None, (PurePath(n.file).name, str(n.place)))) for n in notices]
    add_table(
        chapter,
        "findings",
        caption,
        [
            (ReportColumn("severity", HEADINGS[0]), severities),
            (ReportColumn("place", HEADINGS[1]), places),
            (
                ReportColumn("clause", HEADINGS[2]),
                [n.clause and clause_text(n.clause) for n in notices],
            ),
            (ReportColumn("text", HEADINGS[3]), [n.both() for n in notices]),
        ],
        row_keys=[f"{n.code}/{k}" for k, n in enumerate(notices)],
    )


def add_findings(flow: Flow, entries: Sequence[Entry]) -> None:
    if not entries:
        flow.paragraph(NONE)
        return
    small = styles.WORDS._replace(size_pt=8)
    columns = [
        Column(title, span, style)
        for title, span, style in zip(
            HEADINGS, SPANS, (styles.WORDS, small, small, styles.WORDS, small), strict=True
        )
    ]
    flow.table(
        columns,
        (
            [
                Styled(SEVERITY_WORDS[e.severity], styles.SEVERITY[e.severity]),
                *(text or None for text in e[1:]),
            ]
            for e in entries
        ),
    )


def add_checklist(flow: Flow, items: Sequence[Item]) -> None:
    columns = [Column(frame.CLAUSE, 4), Column(ITEM, 23), Column(STATUS, 9)]
    looks = {"missing": styles.SEVERITY["warning"]}
    flow.table(
        columns,
        (
            [i.clause, i.text, Styled(STATUS_WORDS[i.status], looks.get(i.status, styles.WORDS))]
            for i in items
        ),
    )
