"""An outcome as a few lines of text."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence

from dpcap_xl._engine.calculation.capability import Figure
from dpcap_xl._engine.calculation.wind_limits import CAPPED, LOST
from dpcap_xl._engine.claims import Review
from dpcap_xl._engine.comparing.ranking import Comparison
from dpcap_xl._engine.comparing.sizing import Sizing
from dpcap_xl._input.checking.checklist import STATUS_WORDS
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._output.report import claims, comparison, findings, words
from dpcap_xl._output.report.words import case_title
from dpcap_xl._output.results import Results
from dpcap_xl._text.catalogue import SEVERITY_WORDS
from dpcap_xl._text.language import Language, Text, clause_text, fixed, joined, show
from dpcap_xl._text.notices import tidied
from dpcap_xl.guideline.sea import beaufort

_COUNTS = Text(
    "Errors: {error}. Warnings: {warning}.", "Ошибок: {error}. Предупреждений: {warning}."
)
_WRITTEN = Text("Written: {path}", "Записано: {path}")
_NOT_WRITTEN = Text("No results are written.", "Результаты не записаны.")
_VERIFIED = (
    Text("Verification passed.", "Проверка пройдена."),
    Text("Verification FAILED.", "Проверка НЕ ПРОЙДЕНА."),
)
_LOWEST = Text(
    "{name}. Lowest limiting wind, m/s (Beaufort):",
    "{name}. Наименьший предельный ветер, м/с (баллы Бофорта):",
)
_SIZED = Text("{name}: {power} kW", "{name}: {power} кВт")
_NOT_NEEDED = Text(
    "The requirement is met without these thrusters.",
    "Требование выполняется и без этих движителей.",
)
_GOVERNED = Text(
    "The weakest point is {loading}, {case}, {heading}°: {wind} m/s.",
    "Наихудшая точка — «{loading}», «{case}», {heading}°: {wind} м/с.",
)


def _table(rows: Sequence[Sequence[object]], language: Language) -> Iterator[str]:
    cells = [[show(value, language) for value in row] for row in rows]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    for row in cells:
        yield (
            "  "
            + "  ".join(text.ljust(width) for text, width in zip(row, widths, strict=True)).rstrip()
        )


def _figure(figure: Figure, decimals: int = 1) -> Text:
    if figure.status == LOST:
        return words.STATUSES[LOST]
    return joined("", "≥" * (figure.status == CAPPED), fixed(figure.wind_ms, decimals))


def _with_force(figure: Figure) -> Text:
    return (
        _figure(figure)
        if figure.status == LOST
        else joined(" ", _figure(figure), f"({beaufort(figure.wind_ms)})")
    )


def _results(results: Results, language: Language) -> Iterator[str]:
    project = results.capability.project
    yield _LOWEST(language, name=project.vessel.name)
    rows: list[list[object]] = [[words.LOADING, words.CASE, words.CURRENT, words.LOWEST, words.BOW]]
    for loading in results.capability.loadings:
        for line in loading.headlines():
            is_first = line.current_knots == project.conditions.current_knots[0]
            names = [loading.name, case_title(loading, line.case)] if is_first else ["", ""]
            rows.append(
                [*names, line.current_knots, _with_force(line.lowest), _with_force(line.bow)]
            )
    yield from _table(rows, language)


def _comparison(compared: Comparison, language: Language) -> Iterator[str]:
    yield comparison.rule(compared)(language)
    rows: list[list[object]] = [["", "", words.INTACT, "WCF", ""]]
    for one in compared.standings:
        means = [
            _figure(plot.mean(), 2) if (plot := one.candidate.plot(way)) else "—"
            for way in (False, True)
        ]
        rows.append([one.rank, one.candidate.name, *means, comparison.remark(one)])
    yield from _table(rows, language)


def _sizing(sizing: Sizing, language: Language) -> Iterator[str]:
    if sizing.power_kw is None:
        return
    if not sizing.factor:
        yield _NOT_NEEDED(language)
        return
    for name, power_kw in sizing.power_kw.items():
        decimals = max(0, 3 - int(math.log10(power_kw)))
        yield _SIZED(
            language,
            name=name,
            power=fixed(math.ceil(power_kw * 10**decimals) / 10**decimals, decimals),
        )
    point = sizing.weakest
    yield _GOVERNED(
        language,
        loading=point.loading,
        case=point.case_label,
        heading=point.heading_deg,
        wind=fixed(point.wind_ms, 2),
    )


def lines(outcome: Outcome, command: str) -> Iterator[str]:
    language, detail = outcome._language, outcome._detail
    last_file = ""
    for item in sorted(tidied(outcome._notices), key=lambda item: item.file):
        if item.file != last_file:
            yield f"{(last_file := item.file)}:"
        clause = f" [{clause_text(item.clause)(language)}]" if item.clause else ""
        where = " ".join(filter(None, (SEVERITY_WORDS[item.severity](language), str(item.place))))
        yield f"  {where}: {item.text(language)}{clause}"
    match detail:
        case Results():
            yield from _results(detail, language)
        case Comparison():
            yield from _comparison(detail, language)
        case Sizing():
            yield from _sizing(detail, language)
        case Review():
            yield claims.counts(detail)(language)
        case list():
            yield findings.CHECKLIST(language) + ":"
            yield from _table(
                [
                    [i.clause, STATUS_WORDS[i.status], i.text]
                    for i in detail
                    if i.status != "not_applicable"
                ],
                language,
            )
    counts = Counter(item.severity for item in outcome._notices)
    if command == "check" or counts["error"] or counts["warning"]:
        yield _COUNTS(language, error=counts["error"], warning=counts["warning"])
    if command == "verify" and outcome.exit_status < 2:
        yield _VERIFIED[outcome.exit_status](language)
    if outcome.output:
        yield _WRITTEN(language, path=outcome.output)
    elif command in ("run", "compare") and outcome.exit_status == 1:
        yield _NOT_WRITTEN(language)
