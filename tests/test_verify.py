"""Results are recalculated from the input that they carry; claims are set against ours."""

import random
import re

import openpyxl
import pytest

import dpcap_xl
from dpcap_xl._engine.calculation import wind_limits as search
from tests.support import (
    SAMPLES,
    build,
    codes,
    found,
    libreoffice,
    needs_libreoffice,
    patched,
    read_csv,
    reference,
    rows,
    small,
    write,
)

SHEETS = (
    "Summary",
    "Plots",
    "Particulars",
    "Method",
    "Studies",
    "Annex A",
    "Limits",
    "Details",
    "Audit",
    "Audit data",
    "Chart data",
)


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    data = small() | {
        "DesignWeather": rows("weather wind_ms current_kn", ("Fresh", 6, 0.5)),
        "CurrentEnvelope": rows("wind_ms", (4,)),
        "WindRose": rows("from_deg wind_from_ms wind_to_ms pct", (0, 0, 12, 60), (180, 0, 9, 40)),
        "Record": rows(
            "time wind_ms wind_from_deg", *((f"2025-03-0{k}", 3 * k, 40) for k in range(1, 10))
        ),
    }
    return dpcap_xl.run(write(data, tmp_path_factory.mktemp("results"))).output


def edited(results, folder, change):
    book = openpyxl.load_workbook(results, data_only=True)
    change(book)
    return dpcap_xl.verify(write(book, folder, "edited.xlsx"))


def test_untouched_results_pass_and_run_again_to_the_same_figures(results):
    assert found(dpcap_xl.verify(results), "error") == []
    first, again = (
        dpcap_xl.run(path, write=False).to_json()
        for path in (results.with_name("vessel.xlsx"), results)
    )
    assert first | {"findings": []} == again | {"findings": []}


def test_every_figure_is_compared(results, tmp_path):
    """All at once, each by one unit of its last shown digit."""
    changed = set()

    def change(book):
        for sheet in map(book.__getitem__, SHEETS):
            for cell in (cell for line in sheet.iter_rows() for cell in line):
                is_pointer = sheet.title == "Audit" and cell.row in (7, 8, 11)
                if isinstance(cell.value, int | float) and not is_pointer:
                    cell.value += 10.0 ** -len(cell.number_format.split(";")[-1].partition(".")[2])
                    changed.add(("figure_differs", sheet.title, cell.coordinate))

    outcome = edited(results, tmp_path, change)
    assert len(changed) > 1500
    assert changed - set(found(outcome, "error")) == set()


@pytest.mark.parametrize("sheet", SHEETS)
def test_any_one_figure_is_named_by_its_cell(sheet, results, tmp_path):
    where = []

    def change(book):
        cells = [
            c
            for line in book[sheet].iter_rows(min_row=2 + 10 * (sheet == "Audit"), min_col=2)
            for c in line
        ]
        cell = random.Random(sheet).choice([c for c in cells if isinstance(c.value, int | float)])
        cell.value += 0.3
        where.append(cell.coordinate)

    outcome = edited(results, tmp_path, change)
    assert (found(outcome, "error"), outcome.exit_status) == (
        [("figure_differs", sheet, *where)],
        1,
    )


def test_a_changed_word_row_sheet_or_input(results, tmp_path):
    def errors(change):
        return found(edited(results, tmp_path, change), "error")

    assert errors(lambda book: book["Details"].cell(3, 7, "capped")) == [
        ("figure_differs", "Details", "G3")
    ]
    assert errors(lambda book: book["Details"].delete_rows(5)) == [("row_missing", "Details", "A5")]
    assert errors(lambda book: book["Limits"].append([2, "Working", "better", 1, 30])) == [
        ("row_added", "Limits", "A3")
    ]
    assert errors(lambda book: book.remove(book["Annex A"])) == [
        ("results_sheet_missing", "Annex A", None)
    ]
    assert ("figure_differs", "Details", "F5") in errors(lambda book: book["Hull"].cell(8, 2, 150))
    assert errors(lambda book: book["Hull"].cell(8, 2, "much")) == [("not_a_number", "Hull", "B8")]
    assert {sheet for _, sheet, _ in errors(lambda book: book.remove(book["WindRose"]))} >= {
        "Studies"
    }


def test_a_figure_behind_a_formula_a_hidden_row_and_an_altered_audit(results, tmp_path):
    def with_sheet(number, old, new):
        def change(name, content):
            return (
                re.sub(old, new, content, count=1)
                if name.endswith(f"sheet{number}.xml")
                else content
            )

        return [
            item
            for item in found(dpcap_xl.verify(patched(results, tmp_path / "e.xlsx", change)))
            if item[1] in SHEETS
        ]

    for planted in (rb"\1<f>19.9</f>", rb"\1<f>19.9</f>\2"):
        assert with_sheet(7, rb'(<c r="G2"[^>]*>)(<v>[^<]*</v>)', planted) == [
            ("figure_differs", "Limits", "G2")
        ]
    assert with_sheet(1, rb'<row r="22"', rb'<row r="22" hidden="1"') == [
        ("figures_hidden", "Summary", "A22")
    ]
    assert [item[:2] for item in with_sheet(10, rb"0\.026", rb"0.020")] == [
        ("formula_differs", "Audit")
    ]


def test_a_sorted_table_still_passes(results, tmp_path):
    def reverse(book):
        body = list(book["Details"].values)[1:]
        for line, cells in zip(reversed(body), book["Details"].iter_rows(min_row=2), strict=True):
            for value, cell in zip(line, cells, strict=True):
                cell.value = value

    assert edited(results, tmp_path, reverse).ok


@pytest.mark.parametrize(
    ("old", "new"),
    [
        (rb"(<c:val>.*?<c:v>)25", rb"\g<1>26"),
        (rb"(<c:val>.*?\$B\$)\d+(:\$M\$)\d+", rb"\g<1>2\g<2>2"),
        (rb"(<c:title>.*?)Intact", rb"\1WCF"),
        (rb'(<c:max val=")25', rb"\g<1>20"),
    ],
    ids=["saved figure", "other cells", "title", "scale"],
)
def test_a_chart_that_shows_something_else(old, new, results, tmp_path):
    path = patched(
        results,
        tmp_path / "e.xlsx",
        lambda name, content: (
            re.sub(old, new, content, count=1) if name.endswith("chart1.xml") else content
        ),
    )
    assert {item[:2] for item in found(dpcap_xl.verify(path), "error")} == {
        ("chart_differs", "Plots")
    }


@needs_libreoffice
def test_results_that_libreoffice_has_saved_pass(results, tmp_path):
    russian = dpcap_xl.run(
        SAMPLES / "cable_layer_kara.xlsx", tmp_path / "ru.xlsx", lang="ru"
    ).output
    for path in libreoffice([results, russian], tmp_path):
        assert set(codes(dpcap_xl.verify(path))) <= {"step_not_ten", "search_stopped"}
    for kind in ("ods", "xls"):
        outcome = dpcap_xl.verify(libreoffice([results], tmp_path, kind)[0])
        assert (found(outcome, "error"), "charts_unchecked" in codes(outcome)) == ([], True)


def test_results_of_an_untidy_file_keep_its_warnings_and_pass(tmp_path):
    book = build(small("supply"))
    book["Generators"].merge_cells("B2:B3")
    book["Generators"].row_dimensions[4].hidden = True
    book["Thrusters"]["F2"], book["Thrusters"]["P1"], book["Thrusters"]["P2"] = (
        "2,0 м",
        "Maker",
        "=A1",
    )
    results = dpcap_xl.run(write(book, tmp_path)).output
    assert "hidden_data" in {
        cell for line in openpyxl.load_workbook(results)["Method"].values for cell in line
    }
    assert found(dpcap_xl.verify(results), "error") == []


def test_another_versions_wording_passes_but_not_its_wrong_figures(results, tmp_path):
    def age(book):
        for cell in (cell for line in book["Summary"].iter_rows() for cell in line):
            if cell.value in ("Contents", f"dpcap-xl {dpcap_xl.__version__}"):
                cell.value = "In this report" if cell.value == "Contents" else "dpcap-xl 0.9"

    outcome = edited(results, tmp_path, age)
    assert (outcome.ok, "other_version" in codes(outcome)) == (True, True)
    assert not edited(results, tmp_path, lambda book: (age(book), book["Limits"].cell(2, 7, 30))).ok


def test_another_versions_names_and_charts_are_still_compared(results, tmp_path):
    def aged(old, new):
        def change(_, content):
            return re.sub(old, new, re.sub(rb"dpcap-xl \d[\d.]*", b"dpcap-xl 0.9", content))

        return set(codes(dpcap_xl.verify(patched(results, tmp_path / "e.xlsx", change)), "error"))

    assert aged(b"wind: Working", b"wind: Ballast") == {"figure_differs"}
    assert aged(rb"<c:val>.*?</c:val>", b"<c:val><c:numLit/></c:val>") == {"chart_differs"}


def test_an_equally_good_allocation_from_another_machine_passes(tmp_path, monkeypatch):
    with monkeypatch.context() as other:
        other.setattr("dpcap_xl._engine.solver.simplex._POWER_GAP", 1e-4)
        results = dpcap_xl.run(write(small("supply"), tmp_path)).output
    assert found(dpcap_xl.verify(results), "error") == []
    with monkeypatch.context() as wasteful:
        wasteful.setattr(search, "least_power", lambda *_, **__: False)
        results = dpcap_xl.run(write(small("supply"), tmp_path)).output
    assert "figure_differs" in codes(dpcap_xl.verify(results))


def test_a_plain_input_has_nothing_to_verify(tmp_path):
    outcome = dpcap_xl.verify(write(small(), tmp_path))
    assert (codes(outcome), outcome.exit_status) == (["nothing_to_verify"], 2)


def printed(factor=1.0, key="wind_ms"):
    lines = read_csv("guideline", "example_results.csv")
    return [
        {"current_kn": 1, "heading_deg": float(r["heading_deg"]), key: factor * float(r["wind_ms"])}
        for r in lines
    ]


@pytest.mark.parametrize(
    "claims", [printed(), printed(3600 / 1852, "wind_kn")], ids=["m/s", "knots"]
)
def test_the_printed_limits_pass_as_claims(claims, tmp_path):
    outcome = dpcap_xl.verify(write(reference("rs_test_example") | {"Claimed": claims}, tmp_path))
    assert (outcome.ok, outcome.to_json()["tolerance_ms"]) == (True, 0.15)
    assert outcome.to_json()["claims"][1]["claimed_ms"] == pytest.approx(14.2)


def test_the_printed_limits_raised_by_a_tenth_are_flagged(tmp_path):
    path = write(reference("rs_test_example") | {"Claimed": printed(1.1)}, tmp_path)
    outcome = dpcap_xl.verify(path, tmp_path / "review.xlsx")
    ours = {
        float(r["heading_deg"]): float(r["wind_ms"])
        for r in read_csv("reference", "rs_test_example.csv")
    }
    flagged = {cell for _, _, cell in found(outcome, "error")}
    assert len(flagged) >= 9
    for row, claim in enumerate(printed(1.1), 2):
        limit_ms = ours[claim["heading_deg"]]
        if limit_ms < 25 and abs(claim["wind_ms"] - limit_ms - 0.15) > 0.01:
            assert (f"C{row}" in flagged) == (claim["wind_ms"] > limit_ms + 0.15)
    assert set(codes(outcome, "error")) == {"claim_overstated"}
    assert outcome.exit_status == 1
    assert "Fy -" in outcome.findings[0].message
    assert len(openpyxl.load_workbook(outcome.output).worksheets[0]._charts[0].series) == 3


def test_claims_for_failures_other_currents_and_beyond_the_data(tmp_path):
    claims = rows(
        "case current_kn heading_deg wind_ms",
        ("WCF", 0.7, 93, 20),
        ("Шина: А", 0.7, -5, 20),
        ("intact", 0, 0, 40),
        ("WCF (bus: A)", 4, 90, 0.1),
    )
    outcome = dpcap_xl.verify(
        write(small("supply") | {"Claimed": claims}, tmp_path), tmp_path / "review.xlsx"
    )
    verdicts = [(claim["case"], claim["verdict"]) for claim in outcome.to_json()["claims"]]
    assert verdicts == [
        ("bus:A", "overstated"),
        ("bus:A", "agrees"),
        ("intact", "unchecked"),
        ("bus:A", "overstated"),
    ]
    assert "claim_unchecked" in codes(outcome, "warning")


def test_a_claim_for_the_worst_failure_may_mean_either_of_two_equal_ones(tmp_path):
    data = small("supply")
    data["Vessel"][0]["class_notation"] = "DYNPOS-1"
    data["Cases"] = rows(
        "case kind equipment name",
        ("Port", "single", "thruster", "AZP"),
        ("Starboard", "single", "thruster", "AZS"),
    )
    for bus in data["Buses"]:
        bus["tie"] = "closed"
    points = dpcap_xl.run(write(data, tmp_path), write=False).points
    for case in ("Port", "Starboard"):
        claims = rows(
            "case current_kn heading_deg wind_ms",
            *(("WCF", 1, p.heading_deg, p.wind_ms) for p in points if p.case == case),
        )
        outcome = dpcap_xl.verify(write(data | {"Claimed": claims}, tmp_path))
        assert (outcome.ok, outcome.to_json()["claims"][0]["case"]) == (True, case)
