import os
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace
from functools import partial
from pathlib import Path

from dpcap_xl._engine.comparing.ranking import Ranked, compare_entries, projects_of
from dpcap_xl._input.declaration import limits
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.variants import variant_notices, variants_of
from dpcap_xl._jobs.inputs import expand
from dpcap_xl._jobs.job import (
    STUDIES_AND_CLAIMS,
    Job,
    PathLike,
    Progress,
    beside,
    ticker,
    workbook_output,
)
from dpcap_xl._jobs.json_form import comparison_json
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._output.files import OUTPUT_STEMS
from dpcap_xl._output.report.comparison import comparison_document
from dpcap_xl._text.language import Language
from dpcap_xl._text.notices import Refusal, has_errors, notice


def compare(
    paths: PathLike | Iterable[PathLike],
    output: PathLike | None = None,
    *,
    lang: Language | None = None,
    write: bool = True,
    progress: Progress | None = None,
) -> Outcome:
    """Rank workbooks, or those in a folder, or one workbook's variants, at level 1.

    A candidate with errors is reported and left out, and the others are still compared.
    """
    job = Job(lang)
    named = [Path(path) for path in ([paths] if isinstance(paths, str | os.PathLike) else paths)]
    inputs = expand(named)
    # A workbook beside its own earlier results is a comparison too.
    files = named if len(named) == 2 and len(inputs.files) == 1 and inputs.skipped else inputs.files
    for path in inputs.skipped:
        if (
            path not in files
            and not path.stem.endswith(OUTPUT_STEMS)
            and not path.name.startswith("~$")
        ):
            job.notices.append(replace(notice("skipped_output"), file=str(path)))
    with job.guard():
        if len(files) > limits.CANDIDATES:
            raise Refusal("nothing_to_compare", count=len(files), limit=limits.CANDIDATES)
        entries, sources = _entries(job, files)
        if len(entries) < 2 and has_errors(job.notices):
            return job.outcome()
        if not 2 <= len(entries) <= limits.CANDIDATES:
            raise Refusal("nothing_to_compare", count=len(entries), limit=limits.CANDIDATES)
        default = beside(
            files[0] if len(files) == 1 else files[0].with_name("candidates"), "comparison"
        )
        target = workbook_output(output, default, files) if write else None
        projects = projects_of(entries)
        comparison = compare_entries(
            entries, projects, ticker(progress, sum(p.point_count for p in projects))
        )
        for candidate, source in zip(comparison.candidates, sources, strict=True):
            what = candidate.set_aside + [
                t.sheet.label
                for t in [candidate.checked.book["Variants"]]
                if t.rows and len(files) > 1
            ]
            if what:
                job.notices.append(
                    replace(notice("set_aside", name=candidate.name, what=what), file=str(source))
                )
        job.json, job.detail = partial(comparison_json, comparison), comparison
        if target:
            job.write(target, comparison_document(comparison, job.notices, job.language))
    return job.outcome()


def _entries(job: Job, files: list[Path]) -> tuple[list[Ranked], list[Path]]:
    """The usable candidates under names that differ, and the file of each."""
    entries, sources = [], []
    for path in files:
        with job.guard(path):
            checked = job.check(Workbook(path), STUDIES_AND_CLAIMS)
            job.notices += checked.notices
            if checked.is_usable:
                variants = variants_of(checked) if len(files) == 1 else {}
                job.notices += variant_notices(variants)
                own = [Ranked(checked.book.first("Vessel")["name"], checked)]
                own += [
                    Ranked(name, variant) for name, variant in variants.items() if variant.is_usable
                ]
                entries += own
                sources += [path] * len(own)
    for suffixes in ([path.stem for path in sources], range(1, len(entries) + 1)):
        counts = Counter(entry.name for entry in entries)
        entries = [
            replace(e, name=f"{e.name} ({suffix})") if counts[e.name] > 1 else e
            for e, suffix in zip(entries, suffixes, strict=True)
        ]
    return entries, sources
