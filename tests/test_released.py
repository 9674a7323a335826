"""The two promises: old programs keep working, and old workbooks keep opening."""

import inspect

import pytest

import dpcap_xl
from tests.support import DATA, codes, read_csv

RELEASED = DATA / "released"
# Entries are added here, and never changed or removed.
ARGUMENTS = {
    "template": ("output", "lang full source"),
    "check": ("path output", "lang"),
    "run": ("path output", "lang write progress"),
    "verify": ("path output", "lang tolerance_ms progress"),
    "compare": ("paths output", "lang write progress"),
    "size": ("path", "thrusters wind_ms current_kn headings_deg case lang"),
}


@pytest.mark.parametrize("name", ARGUMENTS)
def test_the_functions_keep_their_arguments(name):
    positional, keywords = (names.split() for names in ARGUMENTS[name])
    parameters = list(inspect.signature(getattr(dpcap_xl, name)).parameters)
    assert parameters[: len(positional)] == positional
    assert set(keywords) <= set(parameters)


@pytest.mark.parametrize(
    "path", sorted(RELEASED.glob("*-input-*.xlsx")), ids=lambda path: path.name
)
def test_a_released_full_template_opens_whole(path):
    outcome = dpcap_xl.run(path, write=False)
    assert codes(outcome) == ["search_stopped"] * bool(outcome.findings)
    expected = [float(row["wind_ms"]) for row in read_csv("reference", "rs_test.csv")]
    assert [point.wind_ms for point in outcome.points] == pytest.approx(expected, abs=0.02)


@pytest.mark.parametrize(
    "path", sorted(RELEASED.glob("*-results-*.xlsx")), ids=lambda path: path.name
)
def test_released_results_still_pass(path):
    assert codes(dpcap_xl.verify(path), "error") == []
