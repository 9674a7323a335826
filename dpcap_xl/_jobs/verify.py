"""A reviewer's check of results: ours by a new calculation, and another program's as claims."""

from pathlib import Path
from typing import Any

from dpcap_xl._engine.calculation.capability import heartbeat
from dpcap_xl._engine.claims import TOLERANCE_MS
from dpcap_xl._input.checking.check import Checked
from dpcap_xl._input.reading.files import Workbook
from dpcap_xl._jobs.claims import claim_notices, review_claims
from dpcap_xl._jobs.job import (
    STUDIES_AND_CLAIMS,
    Job,
    PathLike,
    Progress,
    beside,
    ticker,
    workbook_output,
)
from dpcap_xl._jobs.json_form import claims_json
from dpcap_xl._jobs.outcome import Outcome
from dpcap_xl._jobs.verification.origin import Origin, origin_of
from dpcap_xl._jobs.verification.results import carried_input, compare_results
from dpcap_xl._jobs.verification.verdict import NOTHING_COMPARED, ComparisonFindings, Verification
from dpcap_xl._output.report.claims import review_report
from dpcap_xl._output.results_workbook import results_document
from dpcap_xl._text.language import Language, Text
from dpcap_xl._text.notices import Place, Refusal, has_errors, notice

_NOT_FOR_CLAIMS = [key for key in (*STUDIES_AND_CLAIMS, "Variants") if key != "Claimed"]
_TOLERANCES = Text("0 to 10 m/s", "от 0 до 10 м/с")


def verify(
    path: PathLike,
    output: PathLike | None = None,
    *,
    lang: Language | None = None,
    tolerance_ms: float = TOLERANCE_MS,
    progress: Progress | None = None,
) -> Outcome:
    """Recalculate a results workbook and name what differs; and judge a Claimed sheet's limits.

    A claim may exceed our limit by `tolerance_ms`. For results, `output` is the reviewer's own
    clean copy of them, and any claims are overlaid in NAME.claims.xlsx beside it. For an input
    workbook, `output` is the overlay of its claims.
    """
    job = Job(lang)
    with job.guard(path):
        workbook = Workbook(Path(path))
        checked = job.check(workbook, () if workbook.is_results else _NOT_FOR_CLAIMS)
        if not 0 <= tolerance_ms <= 10:
            raise Refusal(
                "wrong_argument", argument="--tolerance", value=tolerance_ms, allowed=_TOLERANCES
            )
        claimed = checked.book["Claimed"]
        if not (workbook.is_results or claimed.rows or claimed.is_unreadable):
            raise Refusal("nothing_to_verify")
        origin, notices = None, checked.notices
        if workbook.is_results:
            origin = origin_of(workbook)
            checked, notices = carried_input(workbook, origin, checked)
        job.notices += notices
        if checked.is_usable:
            _judge(job, workbook, origin, checked, output, float(tolerance_ms), progress)
        elif origin:
            job.notices += origin.notices
            _conclude(
                job,
                Verification(origin.release, notices, ComparisonFindings([], [NOTHING_COMPARED])),
            )
    return job.outcome()


def _judge(
    job: Job,
    workbook: Workbook,
    origin: Origin | None,
    checked: Checked,
    output: PathLike | None,
    tolerance_ms: float,
    progress: Progress | None,
) -> None:
    source, claimed = workbook.path, checked.book["Claimed"]
    # Input that is now refused can be compared with old results, but must not give new ones.
    is_wanted = output is not None and not has_errors(job.notices)
    target = overlay = workbook_output(output, source, [source]) if is_wanted else None
    if origin and target and claimed.rows:
        overlay = workbook_output(None, beside(target.path, "claims"), [source])
    verdict, results = Verification(input_notices=list(job.notices)), None
    tick = ticker(progress, checked.project.point_count)
    if origin:
        verdict.results, results = compare_results(workbook, origin, checked, tick)
        verdict.release = origin.release
        if checked.book["Variants"].rows:
            job.notices.append(notice("variants_left_aside", Place(checked.book["Variants"].name)))
        job.notices += results.remarks + verdict.results.notices
    if claimed.rows:
        verdict.claims = review_claims(checked, tolerance_ms, heartbeat(tick))
        verdict.claim_notices = claim_notices(checked, verdict.claims)
        job.notices += verdict.claim_notices
    _conclude(job, verdict)
    if overlay and verdict.claims:
        report = review_report(checked.project.vessel.name, verdict.claims, job.notices)
        job.write_report(overlay, report)
    if target and results:
        job.write(target, results_document(results, job.language))


def _conclude(job: Job, verdict: Verification) -> None:
    def json() -> dict[str, Any]:
        claims = claims_json(verdict.claims) if verdict.claims else {}
        return {"verdict": verdict.to_json(job.language), **claims}

    job.json, job.detail = json, verdict
