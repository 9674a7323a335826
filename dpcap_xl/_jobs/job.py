"""The steps that the public functions share."""

import os
from collections.abc import Callable, Collection, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

from dpcap_xl._engine.calculation.wind_limits import Tick, UnsoundError
from dpcap_xl._input.checking.check import Checked, check
from dpcap_xl._input.declaration import SHEETS, frame
from dpcap_xl._input.declaration.kinds import Tier
from dpcap_xl._input.given_frames import Frames, FramesWorkbook
from dpcap_xl._input.reading.book import InputTable
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.reading.sheets import read_book
from dpcap_xl._jobs.outcome import Outcome, PointRows
from dpcap_xl._output.content.blocks import Report
from dpcap_xl._output.files import Output
from dpcap_xl._output.marked.copy import is_untouched
from dpcap_xl._output.sheets.document import Document
from dpcap_xl._output.sheets.report import report_document
from dpcap_xl._output.sheets.xlsx import save
from dpcap_xl._text.language import LANGUAGES, Language, system_language
from dpcap_xl._text.notices import Notice, Refusal, has_errors, notice

PathLike = str | os.PathLike[str]
Input = PathLike | Frames  # a file, or its sheets as `read` gives them
Progress = Callable[[float], None]
STUDIES_AND_CLAIMS = [
    key for key, sheet in SHEETS.items() if sheet.tier == Tier.EXTRA and key != "Variants"
]


class Job:
    """Gathers an outcome. Within `guard`, a refusal ends the work and becomes a finding."""

    def __init__(self, language: Language | None) -> None:
        if language not in (None, *LANGUAGES):
            raise ValueError(f"lang must be one of {LANGUAGES}, not {language!r}")
        self._language = language
        self.notices: list[Notice] = []
        self.output: Path | None = None
        self.json: Callable[[], dict[str, Any]] = dict
        self.detail: object = None
        self.pulse: Callable[[], None] = lambda: None  # a sign of life while outputs are written
        self.point_rows: PointRows = tuple

    @property
    def language(self) -> Language:
        return self._language or system_language()

    def default_to(self, language: Language) -> None:
        self._language = self._language or language

    @contextmanager
    def guard(self, source: Input = "") -> Iterator[None]:
        """Findings made within it are about that file."""
        start = len(self.notices)
        try:
            yield
        except Refusal as refusal:
            self.notices.append(refusal.notice)
        except UnsoundError as error:
            self.notices.append(notice("point_failed", **error.point))
        file = "" if isinstance(source, Mapping) else os.fspath(source)
        self.notices[start:] = [
            replace(item, file=item.file or file) for item in self.notices[start:]
        ]

    def open(self, source: Input) -> Workbook:
        """The file, or a stand-in for one that holds the given tables."""
        return FramesWorkbook(source) if isinstance(source, Mapping) else Workbook(Path(source))

    def check(self, workbook: Workbook, without: Collection[str] = ()) -> Checked:
        """`without` names sheets that this work does not use, whose faults must not stop it."""
        book = read_book(workbook)
        if names := [book[key].name for key in without if book[key].is_filled]:
            self.notices.append(notice("sheets_left_aside", names=names))
        book.tables |= {key: InputTable(book[key].sheet, book[key].name) for key in without}
        checked = check(book)
        self.default_to(
            frame.results_language(workbook.names) if workbook.is_results else checked.book.language
        )
        return checked

    def write(self, output: Output, document: Document) -> None:
        self.output = output.write(lambda stream: save(document, stream, self.pulse))
        self.notices += output.notices

    def write_report(self, output: Output, report: Report) -> None:
        """As a workbook with no working sheets but its charts' data."""
        document = report_document(report, self.language, frame.CHART_DATA)
        document.pages.append(document.data)
        self.write(output, document)

    def outcome(self) -> Outcome:
        return Outcome(
            self.notices, self.language, self.output, self.json, self.detail, self.point_rows
        )


def beside(path: Path, kind: str) -> Path:
    """The default name of an output."""
    return path.with_name(f"{path.stem}.{kind}.xlsx")


def results_output(chosen: PathLike | None, source: Workbook) -> Output | None:
    """Where the results go. Tables have no file to lie beside, so they need a chosen path."""
    if chosen is None and isinstance(source, FramesWorkbook):
        return None
    return workbook_output(chosen, beside(source.path, "results"), [source.path])


def workbook_output(
    chosen: PathLike | None, default: Path, inputs: Iterable[Path], kind: str = ""
) -> Output:
    path = default if chosen is None else Path(chosen)
    if path.suffix.lower() != ".xlsx":
        raise Refusal("output_type", path=path)
    output = Output(path, inputs, is_chosen=chosen is not None)
    if _is_precious(output.path, kind):
        raise Refusal("output_is_input", path=path)
    return output


def _is_precious(path: Path, kind: str) -> bool:
    """No output replaces what may be somebody's input. A template replaces only an empty one."""
    try:
        workbook = Workbook(path)
        if frame.is_output(workbook.names) or (kind == "marked" and is_untouched(workbook)):
            return kind == "template"
        book = read_book(workbook)
    except Refusal as refusal:
        return refusal.notice.code not in ("file_missing", "file_type", "file_damaged")
    typed = {
        key for table in book.tables.values() for row in table for key in (*row.values, *row.bad)
    }
    if typed - {"format", "loading"} or has_errors(book.notices):
        return True
    return kind == "template" and not frame.has_sheet(workbook.names, frame.GUIDE)


def ticker(progress: Progress | None, total: int) -> Tick | None:
    """Turns counts of points into the share that is done."""
    if progress is None:
        return None
    done = 0.0

    def tick(count: float) -> None:
        nonlocal done
        done += count
        progress(min(done / total, 1.0))

    return tick
