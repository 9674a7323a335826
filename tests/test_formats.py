"""Each kind of output passes Microsoft's Open XML SDK checks, which Excel and Word rely on."""

import pytest

import dpcap_xl
from tests.ooxml import needs_ooxml_validator, ooxml_faults
from tests.support import DATA, SAMPLES, patched, reference, rows, write

pytestmark = needs_ooxml_validator

# Its results have modes, failures and every study, and are small.
STUDIES = DATA / "released" / "1.0.0-results-modes_and_studies.xlsx"


def claims(output):
    data = reference() | {"Claimed": rows("current_kn heading_deg wind_ms", (1, 90, 30), (1, 0, 9))}
    dpcap_xl.verify(write(data, output.parent), output)


OUTPUTS = {
    "template.xlsx": lambda output: dpcap_xl.template(output, lang="ru", full=True),
    "marked.xlsx": lambda output: dpcap_xl.check(SAMPLES / "mistakes.xlsx", output),
    "results.xlsx": lambda output: dpcap_xl.run(STUDIES, output),
    "report.docx": lambda output: dpcap_xl.run(STUDIES, write=False, docx=output, lang="en"),
    "comparison.xlsx": lambda output: dpcap_xl.compare([SAMPLES / "variants.xlsx"], output),
    "claims.xlsx": claims,
}


@pytest.mark.parametrize("name", OUTPUTS)
def test_an_output_has_no_fault_of_format(name, tmp_path):
    OUTPUTS[name](tmp_path / name)
    assert ooxml_faults(tmp_path / name) == []


def test_the_checks_find_a_fault(tmp_path):
    def misspell(_, content):
        return content.replace(b"<pageMargins ", b"<pageMargin ")

    path = patched(SAMPLES / "rs_test_en.xlsx", tmp_path / "faulty.xlsx", misspell)
    assert "pageMargin" in ooxml_faults(path)[0]
