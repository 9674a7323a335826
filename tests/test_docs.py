"""The docs say what the code does."""

import re

import pytest

import dpcap_xl
from docs.reference_pages import pages
from tests.support import ROOT, SAMPLES

PAGES = [*ROOT.glob("README*.md"), *ROOT.glob("docs/*.md"), SAMPLES / "README.md"]


def test_the_generated_pages_are_current():
    for path, text in pages():
        assert path.read_text("utf-8") == text, "run: python -m docs.generate"


@pytest.mark.parametrize("page", PAGES, ids=lambda path: str(path.relative_to(ROOT)))
def test_links_and_sample_names_lead_to_files(page):
    text = page.read_text("utf-8")
    links = [page.parent / (a or b) for a, b in re.findall(r'\]\(([^)#]+)|src="([^"]+)"', text)]
    samples = [SAMPLES / name for name in re.findall(r"samples[/\\](\w+\.xlsx)", text)]
    assert [path for path in links + samples if not path.exists()] == []


def test_the_python_example_runs(monkeypatch, capsys):
    monkeypatch.chdir(ROOT)
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs" / "api.md").read_text("utf-8"), re.S)[1])
    assert float(capsys.readouterr().out) == pytest.approx(6.8, abs=0.05)


def test_the_table_of_the_guidelines_example_is_current():
    line = re.search(r"\| Ours \|(.*)\|", (ROOT / "docs" / "method.md").read_text("utf-8"))[1]
    points = dpcap_xl.run(SAMPLES / "guideline_example.xlsx", write=False).points[:13]
    assert [float(cell) for cell in line.split("|")] == pytest.approx(
        [p.wind_ms for p in points], abs=0.007
    )


def test_every_json_key_is_documented():
    def keys(value):
        if isinstance(value, dict):
            own = {key for key in value if key.islower()}
            return own.union(*map(keys, value.values()))
        return keys(value[0]) if isinstance(value, list) and value else set()

    outcomes = (
        dpcap_xl.run(SAMPLES / "site_study.xlsx", write=False),
        dpcap_xl.check(SAMPLES / "mistakes.xlsx"),
        dpcap_xl.verify(SAMPLES / "guideline_example.xlsx"),
        dpcap_xl.compare(SAMPLES / "variants.xlsx", write=False),
    )
    words = set(re.findall(r"\w+", (ROOT / "docs" / "api.md").read_text("utf-8")))
    assert set().union(*(keys(outcome.to_json()) for outcome in outcomes)) - words == set()
