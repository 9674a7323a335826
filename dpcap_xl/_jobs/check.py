from pathlib import Path

from dpcap_xl._input.checking.checklist import checklist
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._input.variants import variant_notices, variants_of
from dpcap_xl._jobs.job import Job, PathLike, workbook_output
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._output.template.marked import save_marked
from dpcap_xl._text.language import Language
from dpcap_xl._text.notices import tidied

_MOST_MARKS = 500  # of one kind on one sheet


def check(
    path: PathLike, output: PathLike | None = None, *, lang: Language | None = None
) -> Outcome:
    """Check a workbook and its variants. With `output`, save a copy with the findings marked."""
    job, source = Job(lang), Path(path)
    with job.guard(path):
        workbook = Workbook(source)
        checked = job.check(workbook)
        job.notices += checked.notices
        if checked.is_usable:
            job.notices += variant_notices(variants_of(checked))
        items, language = checklist(checked.book, checked.notices), job.language
        job.detail = items
        job.json = lambda: {
            "checklist": [
                {"clause": i.clause, "item": i.text(language), "status": i.status} for i in items
            ]
        }
        if output is not None:
            target = workbook_output(output, source, [source], "marked")
            marks = tidied(job.notices, _MOST_MARKS)
            job.output = target.write(
                lambda stream: save_marked(workbook, marks, items, language, stream)
            )
    return job.outcome()
