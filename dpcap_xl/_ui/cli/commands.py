"""Carry out a parsed command: call the public function for each file, and show what came of it."""

import json
import os
import subprocess
import sys
from argparse import Namespace
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import Any

import dpcap_xl
from dpcap_xl._input.reading.files import SUFFIXES
from dpcap_xl._jobs.inputs import expand
from dpcap_xl._jobs.job import Job, beside
from dpcap_xl._jobs.outcome import JSON_FORMAT, Outcome
from dpcap_xl._output.files import Output
from dpcap_xl._text.language import Text, system_language
from dpcap_xl._text.notices import Notice, Refusal, notice
from dpcap_xl._ui.cli import terminal
from dpcap_xl._ui.cli.console import ProgressLine

_SKIPPED = Text(
    "Skipped, as a lock file or this program's output: {names}",
    "Пропущены как служебные файлы или результаты программы: {names}",
)
_TOTALS = Text(
    "Files: {count}. Done: {done}. With errors: {failed}.",
    "Файлов: {count}. Готово: {done}. С ошибками: {failed}.",
)


def _failure(arguments: Namespace, item: Notice, path: Path | str = "") -> Outcome:
    job = Job(arguments.lang)
    with job.guard(path):
        job.notices.append(item)
    return job.outcome()


def _call(a: Namespace, path: Path | None, output: Path | None) -> Outcome:
    progress = ProgressLine(sys.stderr)
    try:
        match a.command:
            case "template":
                return dpcap_xl.template(a.output, lang=a.lang, full=a.full, source=a.source)
            case "compare":
                return dpcap_xl.compare(a.paths, output, lang=a.lang, progress=progress)
            case "verify":
                return dpcap_xl.verify(
                    a.paths[0], output, lang=a.lang, tolerance_ms=a.tolerance, progress=progress
                )
            case "size":
                asked = {
                    "wind_ms": a.wind,
                    "current_kn": a.current,
                    "headings_deg": a.headings,
                    "case": a.case,
                }
                return dpcap_xl.size(a.paths[0], thrusters=a.thrusters, lang=a.lang, **asked)
        assert path
        if a.command == "check":
            return dpcap_xl.check(path, output, lang=a.lang)
        return dpcap_xl.run(path, output, lang=a.lang, progress=progress)
    except Exception as error:
        if os.environ.get("DPCAP_XL_TRACEBACK"):
            raise
        return _failure(
            a, notice("internal_error", reason=f"{type(error).__name__}: {error}"[:200]), path or ""
        )
    finally:
        progress.clear()


def _each_file(a: Namespace, files: list[Path], is_many: bool) -> Iterator[tuple[Path, Outcome]]:
    kind = "results" if a.command == "run" else "checked"
    stems = Counter((a.output or path.parent, path.stem) for path in files)
    for k, path in enumerate(files):
        output = a.output
        if is_many:
            # Such as a.xls and a.xlsx, which would share the name of their output.
            is_shared = stems[a.output or path.parent, path.stem] > 1
            name = f"{path.stem}.{k + 1}.{kind}.xlsx" if is_shared else beside(path, kind).name
            if a.output or (is_shared and a.command == "run"):
                output = (a.output or path.parent) / name
        yield path, _call(a, path, output)


class _Command:
    """One invocation: its outcomes, shown as they come."""

    def __init__(self, arguments: Namespace) -> None:
        self.arguments = arguments
        self.is_piped = getattr(arguments, "json", None) == "-"
        self.is_many = False
        self.outcomes: list[tuple[Path | None, Outcome]] = []

    def say(self, *lines: str) -> None:
        print(*lines, sep="\n", file=sys.stderr if self.is_piped else sys.stdout, flush=True)

    def show(self, outcome: Outcome, path: Path | None = None) -> None:
        self.outcomes.append((path, outcome))
        self.say(*terminal.lines(outcome, self.arguments.command))

    def each_input(self) -> None:
        a, inputs = self.arguments, expand(self.arguments.paths)
        self.is_many = len(a.paths) > 1 or inputs.files != a.paths
        if self.is_many and a.output:
            _require_folder(a.output)
        for folder in inputs.empty_folders:
            self.show(_failure(a, notice("no_workbooks"), folder), folder)
        for path, outcome in _each_file(a, inputs.files, self.is_many):
            if self.is_many:
                self.say("", f"== {path}")
            self.show(outcome, path)
        if self.is_many:
            self._totals(inputs.skipped)

    def _totals(self, skipped: list[Path]) -> None:
        count = len(self.outcomes)
        language = (
            self.outcomes[0][1]._language if count else self.arguments.lang or system_language()
        )
        failed = [f"  {path}" for path, outcome in self.outcomes if not outcome.ok]
        self.say(
            "",
            _TOTALS(language, count=count, done=count - len(failed), failed=len(failed)),
            *failed,
        )
        if skipped:
            self.say(_SKIPPED(language, names=[path.name for path in skipped]))

    def write_json(self, file: Output | None) -> None:
        if file or self.is_piped:
            # Standard output may have any encoding, so there it is plain ASCII.
            text = json.dumps(
                _json(self.outcomes, self.is_many), ensure_ascii=not file, allow_nan=False
            )
            if file:
                file.write(lambda stream: stream.write(text.encode("utf-8", "replace") + b"\n"))
            else:
                print(text, flush=True)


def execute(a: Namespace) -> list[Outcome]:
    command, json_file = _Command(a), None
    try:
        json_file = _json_output(a)
        if a.command in ("check", "run"):
            command.each_input()
        else:
            command.show(_call(a, None, getattr(a, "output", None)))
    except Refusal as refusal:
        command.show(_failure(a, refusal.notice))
    try:
        command.write_json(json_file)
    except Refusal as refusal:
        command.show(_failure(a, refusal.notice))
    return [outcome for _, outcome in command.outcomes]


def _require_folder(path: Path) -> None:
    if path.suffix.lower() in SUFFIXES:
        raise Refusal(
            "wrong_argument",
            argument="-o",
            value=path,
            allowed=Text(
                "a folder, since there are several inputs",
                "папку, так как исходных файлов несколько",
            ),
        )
    try:
        path.mkdir(exist_ok=True)
    except OSError as error:
        raise Refusal("output_unwritable", path=path, reason=error.strerror) from error


def _json_output(a: Namespace) -> Output | None:
    if getattr(a, "json", None) in (None, "-"):
        return None
    path = Path(a.json)
    if path.suffix.lower() in (*SUFFIXES, ".csv"):
        raise Refusal(
            "wrong_argument",
            argument="--json",
            value=path,
            allowed=Text("a name that ends with .json", "имя, оканчивающееся на .json"),
        )
    return Output(path, a.paths, is_chosen=True)


def _json(outcomes: list[tuple[Path | None, Outcome]], is_many: bool) -> dict[str, Any]:
    if not is_many:
        return outcomes[0][1].to_json()
    files = [
        {"file": str(path), "exit_status": outcome.exit_status, **outcome.to_json()}
        for path, outcome in outcomes
    ]
    return {
        "format": JSON_FORMAT,
        "findings": [item for file in files for item in file["findings"]],
        "files": files,
    }


def open_file(path: Path) -> None:
    """With the program that the system has for it. The file's name is on screen if there is
    none."""
    with suppress(OSError):
        if sys.platform == "win32":
            os.startfile(path.resolve())
        else:
            opener = "open" if sys.platform == "darwin" else "xdg-open"
            subprocess.Popen(
                [opener, path.resolve()],
                stdout=subprocess.DEVNULL,
                stderr=subprocess.DEVNULL,
                start_new_session=True,
            )
