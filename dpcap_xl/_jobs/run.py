from functools import partial
from pathlib import Path

from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._jobs.calculate import calculate
from dpcap_xl._jobs.job import Job, PathLike, Progress, beside, ticker, workbook_output
from dpcap_xl._jobs.json_form import results_json
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._output.report.results import results_document
from dpcap_xl._text.language import Language


def run(
    path: PathLike,
    output: PathLike | None = None,
    *,
    lang: Language | None = None,
    write: bool = True,
    progress: Progress | None = None,
) -> Outcome:
    """Check a workbook, find its limits and write the results, by default beside it.

    With `write=False` no file is written. `progress` is told the share that is done, from 0 to 1.
    """
    job, source = Job(lang), Path(path)
    with job.guard(path):
        checked = job.check(Workbook(source))
        job.notices += checked.notices
        if checked.is_usable:
            target = workbook_output(output, beside(source, "results"), [source]) if write else None
            results = calculate(checked, ticker(progress, checked.project.point_count))
            job.notices += results.remarks
            job.json, job.detail = partial(results_json, results), results
            if target:
                job.write(target, results_document(results, job.language))
    return job.outcome()
