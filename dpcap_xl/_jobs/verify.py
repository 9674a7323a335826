from functools import partial
from pathlib import Path

from dpcap_xl._engine.claims import TOLERANCE_MS, review_claims
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._jobs.job import Job, PathLike, Progress, ticker, workbook_output
from dpcap_xl._jobs.json_form import claims_json
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._jobs.verification.results import verify_results
from dpcap_xl._output.report.claims import review_document
from dpcap_xl._text.language import Language, Text
from dpcap_xl._text.notices import Refusal


def verify(
    path: PathLike,
    output: PathLike | None = None,
    *,
    lang: Language | None = None,
    tolerance_ms: float = TOLERANCE_MS,
    progress: Progress | None = None,
) -> Outcome:
    """Recalculate a results workbook and name what differs; and judge a Claimed sheet's limits.

    A claim may exceed our limit by `tolerance_ms`. With `output`, save the findings and overlays.
    """
    job, source = Job(lang), Path(path)
    with job.guard(path):
        workbook = Workbook(source)
        checked = job.check(workbook)
        if not 0 <= tolerance_ms <= 10:
            raise Refusal(
                "wrong_argument",
                argument="--tolerance",
                value=tolerance_ms,
                allowed=Text("0 to 10 m/s", "от 0 до 10 м/с"),
            )
        claimed = checked.book["Claimed"]
        if not (workbook.is_results or claimed.rows or claimed.is_unreadable):
            raise Refusal("nothing_to_verify")
        is_copy = workbook.is_results and checked.is_usable
        job.notices += checked.content if is_copy else checked.notices
        if checked.is_usable:
            target = workbook_output(output, source, [source]) if output is not None else None
            project = checked.project
            if workbook.is_results:
                job.notices += verify_results(
                    workbook, checked, ticker(progress, project.point_count)
                )
            review = review_claims(checked, float(tolerance_ms)) if claimed.rows else None
            if review:
                job.notices += review.notices
                job.json, job.detail = partial(claims_json, review), review
            if target:
                job.write(
                    target, review_document(project.vessel.name, review, job.notices, job.language)
                )
    return job.outcome()
