"""Small invented inputs that release 1.0.0 misread or refused, with their right results."""

import pytest

import dpcap_xl
from tests.support import DATA, codes, found, limits, solve

FILES = DATA / "faults" / "files"


def file(number):
    return next(path for path in FILES.glob(f"{number:02}_*.xlsx") if "weather" not in path.name)


def about_reading(number):
    outcome = dpcap_xl.check(file(number))
    return [(f.severity, f.code, f.cell) for f in outcome.findings if "Движители" in f.sheet]


@pytest.mark.parametrize(
    ("number", "workable_pct", "unknown_pct"),
    [
        *((number, 0, 0) for number in (2, 4, 7)),
        (5, 75, 25),
        *((number, 100, 0) for number in (6, 10, 12, 13, 15, 16, 17)),
    ],
)
def test_records(number, workable_pct, unknown_pct, tmp_path):
    whole = solve(file(number), tmp_path)["record"][-1]
    assert (whole["workable_pct"], whole["unknown_pct"]) == (workable_pct, unknown_pct)


def test_a_missing_code_is_a_warning():
    assert codes(dpcap_xl.check(file(5)), "warning") == ["record_bad_rows"]


def test_the_real_header_is_found_and_its_unknown_names_are_asked_about():
    outcome = dpcap_xl.check(file(14), lang="en")
    assert [(code, cell) for code, _, cell in found(outcome, "error")] == [("record_layout", "A2")]
    assert "“ws”, “wd”" in outcome.findings[0].message


@pytest.mark.parametrize(
    ("number", "error"),
    [(1, ("wrong_unit", "G1")), (9, ("several_in_a_row", "J3")), (24, ("wrong_unit", "G3"))],
)
def test_one_cause_gives_one_error(number, error):
    outcome = dpcap_xl.check(file(number))
    assert [(code, cell) for code, _, cell in found(outcome, "error")] == [error]


@pytest.mark.parametrize(
    ("number", "finding"),
    [
        (21, ("note", "total_row", "A5")),
        (26, ("warning", "copied_sheet", None)),
        (28, ("note", "signature_block", "A6")),
    ],
)
def test_what_is_not_read_is_named_once(number, finding):
    assert [item for item in about_reading(number) if "drive" not in item[1]] == [finding]


def test_the_same_vessel_in_each_layout_has_the_same_limits(tmp_path):
    plain = limits(solve(file(20), tmp_path))
    for number in (21, 22, 26, 28, 29, 30, 31):
        assert limits(solve(file(number), tmp_path)) == plain
