"""The title block, the contents and the summary (appendix 3, chapter 1)."""

from collections.abc import Sequence
from datetime import date
from itertools import pairwise
from typing import Any

import numpy as np

from dpcap_xl._engine.calculation.capability import Figure, Headline, LoadingResult
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LOST
from dpcap_xl._engine.model import Project
from dpcap_xl._input.declaration import SHEETS, frame, units
from dpcap_xl._output.report import words
from dpcap_xl._output.report.points import limiting
from dpcap_xl._output.results import Results
from dpcap_xl._output.sheets import styles
from dpcap_xl._output.sheets.document import Document, Link
from dpcap_xl._output.sheets.flow import Column, Flow, Section, Styled
from dpcap_xl._text.language import Text, joined
from dpcap_xl._version import __version__
from dpcap_xl.guideline import EDITION
from dpcap_xl.guideline.sea import beaufort

_GUIDELINE = Text(
    "Russian Maritime Register of Shipping, guideline for calculating DP capability plots, in "
    "force from {date}",
    "РС, Руководство по расчету диаграмм удержания судов с системами динамического "
    "позиционирования, действует с {date}",
).filled(date=date.fromisoformat(EDITION))
_TITLE = Text("DP capability plots", "Диаграммы удержания")
_PURPOSE = Text(
    "The highest wind in which the vessel holds position and heading, by a static balance of "
    "forces. It is an estimate: the real vessel may differ (2.3.4).",
    "Наибольшая скорость ветра, при которой судно удерживает позицию и курс, по статическому "
    "балансу сил. Это оценка: возможности реального судна могут отличаться (2.3.4).",
)
_COUNTS = Text(
    "Warnings: {warnings} (chapter 7). Departures from the guideline's method: {departures} "
    "(chapter 6).",
    "Предупреждений: {warnings} (разд. 7). Отличий от методики Руководства: {departures} (разд. "
    "6).",
)
_UNPRINTED = Text(
    "The workbook also holds, out of the print: “{0}” and “{1}” for every case, “{2}”, “{3}” with "
    "live formulas, and the input.",
    "В книге есть и листы, которые не печатаются: «{0}» и «{1}» для всех случаев, «{2}», «{3}» с "
    "формулами и исходные данные.",
)
_WCF = Text(
    "WCF: the worst case failure, which has the lowest mean limit; at some headings another may "
    "be worse.",
    "WCF: наихудший единичный отказ, с наименьшим средним пределом; на отдельных курсовых углах "
    "другой отказ может быть хуже.",
)
PROGRAM = Text("Program", "Программа")
_SAME, _LONG_TEXT = Text("the same", "то же"), 28
_BEAUFORT = Text("Bft", "балл")
_KEY = styles.WORDS._replace(is_bold=True, fill=styles.PALE_BLUE)


def add_summary(
    document: Document, results: Results, version: str, warnings: int, later: Sequence[Flow]
) -> None:
    """Laid out until the contents, which take room themselves, have their page numbers."""
    sections: list[tuple[Section, int]] = []
    for _ in range(3):
        flow = Flow(document, frame.SUMMARY)
        document.pages.pop()
        _title_block(flow, results, version)
        _contents(flow, sections)
        _summary(flow, results, warnings)
        firsts = np.cumsum([1, *(one.page_count for one in (flow, *later))]).tolist()
        sections = [
            (s, first + s.page)
            for one, first in zip((flow, *later), firsts, strict=False)
            for s in one.sections
        ]
    document.pages.insert(0, flow.page)


def _title_block(flow: Flow, results: Results, version: str) -> None:
    vessel, sheet = results.capability.project.vessel, SHEETS["Vessel"]
    flow.paragraph(joined(": ", _TITLE, vessel.name), styles.TITLE)

    def pair(key: str) -> list[Any]:
        value = getattr(vessel, key)
        return [
            sheet[key].label,
            sheet[key].choice(value) if sheet[key].choices else joined("", value or "—"),
        ]

    rows = [
        pair(left) + pair(right)
        for left, right in (
            ("name", "document_number"),
            ("project", "revision"),
            ("class_notation", "author"),
            ("level", "date"),
        )
    ]
    flow.table(
        [
            Column("", 8, _KEY),
            Column("", 11, styles.NAME),
            Column("", 7, _KEY),
            Column("", 10, styles.NAME),
        ],
        rows,
    )
    add_origin(flow, version)


def add_origin(flow: Flow, version: str = __version__) -> None:
    flow.table(
        [Column("", 8, _KEY), Column("", 28)],
        [[frame.METHOD, _GUIDELINE], [PROGRAM, f"dpcap-xl {version}"]],
    )


def _contents(flow: Flow, sections: Sequence[tuple[Section, int]]) -> None:
    flow.heading(Text("Contents", "Содержание"))
    cells: list[list[Any]] = [
        [Link(s.title, s.place), float(page)] for s, page in sections if s.level == 0
    ]
    half = (len(cells) + 1) // 2
    columns = [
        Column("", 15, styles.LINK),
        Column("", 2, styles.LINK._replace(align="right")),
        Column("", 2, styles.PLAIN),
    ]
    flow.table(
        [*columns, *columns[:2]],
        (
            [*left, None, *right]
            for left, right in zip(cells[:half], [*cells[half:], [None, None]], strict=False)
        ),
    )


def _figure(figure: Figure, flow: Flow) -> list[Any]:
    force = Styled(
        float(beaufort(figure.wind_ms)), styles.decimals(0, "≥" * (figure.status == CAPPED))
    )
    return [
        words.limit_cell(figure, flow.document.language),
        None if figure.status == LOST else force,
    ]


def _row(flow: Flow, loading: LoadingResult, line: Headline) -> list[Any]:
    weakest: list[Any] = [None, None]
    if line.lowest.status != CAPPED:
        weakest = [
            float(loading.where.heading_deg[line.point]),
            *limiting(loading, np.array([line.point])),
        ]
    figures = *_figure(line.lowest, flow), *_figure(line.bow, flow)
    return [words.case_title(loading, line.case), line.current_knots, *figures, *weakest]


def _shortened(rows: list[list[Any]]) -> list[list[Any]]:
    """A long text that repeats the one above is not spelled out again."""
    return rows[:1] + [
        [
            _SAME
            if isinstance(cell, Text) and cell == above and len(cell.en) > _LONG_TEXT
            else cell
            for above, cell in zip(*pair, strict=True)
        ]
        for pair in pairwise(rows)
    ]


def _summary(flow: Flow, results: Results, warnings: int) -> None:
    flow.heading(Text("Introduction", "Введение"), 0, "1")
    flow.heading(Text("Summary", "Аннотация"), 1, "1.1")
    flow.lead(_PURPOSE, styles.PROSE)
    weakest = Text("Weakest heading", "Наихудший курсовой угол")
    columns = [
        Column(words.CASE, 9, styles.NAME),
        Column(words.CURRENT, 4, styles.GIVEN),
        *(
            Column(title, span, styles.GIVEN, group)
            for group in (words.LOWEST, words.BOW)
            for title, span in ((units.MS.label, 3), (_BEAUFORT, 2))
        ),
        Column("α, °", 2, styles.decimals(0), weakest),
        Column(Text("At their limit", "На пределе"), 11, styles.NAME, weakest),
    ]
    for loading in results.capability.loadings:
        flow.heading(
            joined(": ", Text("Lowest limiting wind", "Наименьший предельный ветер"), loading.name)
        )
        flow.table(columns, _shortened([_row(flow, loading, line) for line in loading.headlines()]))
    flow.paragraph(
        joined(" ", words.MARKS, *[_WCF] * bool(results.capability.loadings[0].failures)),
        styles.SMALL,
    )
    flow.gap()
    flow.paragraph(_COUNTS.filled(warnings=warnings, departures=len(results.checked.departures)))
    language = flow.document.language
    flow.paragraph(
        _UNPRINTED(language).format(
            *(
                sheet(language)
                for sheet in (frame.LIMITS, frame.DETAILS, frame.ALL_PLOTS, frame.AUDIT)
            )
        ),
        styles.SMALL,
    )
    _vessel(flow, results.capability.project)


def _vessel(flow: Flow, project: Project) -> None:
    flow.heading(Text("The vessel", "Данные о судне"), 1, "1.2")
    sheet, vessel = SHEETS["Vessel"], project.vessel
    draughts = joined("; ", *(hull.draught_m for hull in project.loading_conditions))
    titles = [
        *(words.with_unit(sheet[key].label, units.M) for key in ("loa_m", "breadth_m")),
        words.with_unit(SHEETS["Hull"]["draught_m"].label, units.M),
        SHEETS["Thrusters"].label,
    ]
    titles.append(words.with_unit(Text("Their power", "Их мощность"), units.KW))
    values = [
        vessel.loa_m,
        vessel.breadth_m,
        draughts,
        float(len(project.thrusters)),
        project.installed_kw,
    ]
    flow.table(
        [
            Column(title, span, styles.CENTRED)
            for title, span in zip(titles, (8, 6, 9, 6, 7), strict=True)
        ],
        [values],
    )
