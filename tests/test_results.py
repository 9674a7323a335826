"""The results workbook: its figures, its charts, and its pages."""

import re
import shutil
import subprocess
import zipfile

import openpyxl
import pytest

import dpcap_xl
from tests.support import (
    SAMPLES,
    libreoffice,
    limits,
    needs_libreoffice,
    rows,
    small,
    values,
    write,
)


@pytest.fixture(scope="module")
def supply(tmp_path_factory):
    outcome = dpcap_xl.run(
        write(small("supply", current_kn=(0.0, 3.0)), tmp_path_factory.mktemp("supply"))
    )
    return outcome.to_json(), openpyxl.load_workbook(outcome.output, data_only=True)


def lines(sheet):
    return [[cell for cell in line if cell is not None] for line in sheet.values]


def test_details_has_every_point_with_totals_that_cancel(supply):
    result, book = supply
    header, *body = book["Details"].values
    assert (book["Details"].freeze_panes, book["Details"].auto_filter.ref[:3]) == ("F2", "A1:")
    for point, line in zip(result["points"], body, strict=True):
        row = dict(zip(header, line, strict=True))
        assert (row["Limiting wind, m/s"], row["Status"]) == (point["wind_ms"], point["status"])
        assert row["Wind\nMz, kN·m"] == pytest.approx(point["loads"]["wind"][2], abs=1e-6)
        if point["status"] == "lost":
            assert row["AZP\nFx, kN"] is None
            continue
        assert row["AZP\nFy, kN"] == pytest.approx(point["thrusters"][3]["fy_kn"], abs=1e-6)
        assert row["All loads\nMz, kN·m"] == pytest.approx(-row["All thrust\nMz, kN·m"], abs=1e-3)
        assert row["Bus A\nused, kW"] <= row["Bus A\navail., kW"] + 1e-3
        assert ("BT2" in (row["At their limit"] or "")) == (row["BT2\nF/F0, %"] >= 99.5)


def test_the_summary_has_the_lowest_limits_with_beaufort_numbers(supply):
    result, book = supply
    assert book.sheetnames[0] == "Summary"
    assert f"dpcap-xl {dpcap_xl.__version__}" in values(book["Summary"])
    assert any("2025-02-01" in str(value) for value in values(book["Summary"]))
    calm = limits(result, case="bus:A", current_kn=0)
    row = next(line for line in lines(book["Summary"]) if line[:2] == ["WCF (bus: A)", 0])
    assert row[2:6] == [min(calm), 7, min(calm[:2] + calm[-1:]), 9]


def test_capped_and_lost_points_are_numbers_that_are_marked(supply):
    _, book = supply
    formats = {
        cell.value: cell.number_format
        for line in book["Limits"].iter_rows(min_col=5)
        for cell in line
    }
    assert ("≥" in formats[32.6], "lost" in formats[0]) == (True, True)


def test_the_envelope_names_the_failure_that_sets_it(supply):
    result, book = supply
    envelope, set_by = (
        next(
            line[4:] for line in lines(book["Limits"]) if line[2].startswith(word) and line[3] == 0
        )
        for word in ("Envelope", "the failure")
    )
    for k, (wind_ms, name) in enumerate(zip(envelope, set_by, strict=True)):
        assert wind_ms == min(limits(result, current_kn=0, heading_deg=30 * k)[1:])
        assert [wind_ms] == limits(
            result, current_kn=0, heading_deg=30 * k, case=name.replace(": ", ":")
        )


def test_polar_charts_draw_the_limits_to_one_scale(supply):
    result, book = supply
    charts = book["Plots"]._charts + book["All plots"]._charts
    assert {
        (chart.tagname, chart.y_axis.scaling.min, chart.y_axis.scaling.max) for chart in charts
    } == {("radarChart", 0, 35)}
    assert len(book["All plots"]._charts) == 12
    intact, worst, _ = book["Plots"]._charts
    for chart, case in ((intact, "intact"), (worst, "bus:A")):
        drawn = [float(point.v) for point in chart.series[1].val.numRef.numCache.pt]
        assert drawn == limits(result, case=case, current_kn=3)


@pytest.mark.parametrize(
    "name", ["=1+1", "T1/T2 off", "Hull!A1", "<r>&x</r>", "{=A1}", "http://a.b", "0077", "_x0041_"]
)
def test_users_text_stays_text_in_every_output(name, tmp_path):
    data = small() | {"Cases": rows("case kind equipment name", (name, "single", "thruster", name))}
    data["Vessel"][0]["name"] = data["Hull"][0]["loading"] = data["Thrusters"][0]["thruster"] = name
    data["Variants"] = rows(
        "variant sheet item field value", (name + "!", "Thrusters", name, "power_kw", 50)
    )
    data["Claimed"] = rows("case current_kn heading_deg wind_ms", (name, 1, 0, 1))
    data["Thrusters"][0]["nozzle"] = "yes"
    path = write(data, tmp_path)
    results = dpcap_xl.run(path)
    assert results.points[-1].case == name
    assert dpcap_xl.verify(results.output).ok
    others = (
        dpcap_xl.compare(path),
        dpcap_xl.verify(path, tmp_path / "v.xlsx"),
        dpcap_xl.check(path, tmp_path / "c.xlsx"),
        dpcap_xl.template(tmp_path / "t.xlsx", source=path),
    )
    for outcome in (results, *others):
        for sheet in openpyxl.load_workbook(outcome.output):
            cells = [cell for line in sheet.iter_rows() for cell in line]
            assert not [
                cell
                for cell in cells
                if cell.data_type == "f" and (sheet.title != "Audit" or name in cell.value)
            ]
            assert not [cell for cell in cells if cell.hyperlink and cell.hyperlink.target]
        with zipfile.ZipFile(outcome.output) as archive:
            charts = b"".join(
                archive.read(part) for part in archive.namelist() if "charts/chart" in part
            )
        assert all(
            re.match(rb"'?(Chart data|Lists)'?!", cells)
            for cells in re.findall(rb"<(?:c:)?f>([^<]*)", charts)
        )


@needs_libreoffice
@pytest.mark.skipif(not shutil.which("pdftotext"), reason="needs pdftotext")
@pytest.mark.parametrize(
    ("sample", "lang"), [("rs_test_en", "en"), ("cable_layer_kara", "ru"), ("site_study", "en")]
)
def test_the_print_is_the_report_and_its_contents_give_the_right_pages(sample, lang, tmp_path):
    results = dpcap_xl.run(SAMPLES / f"{sample}.xlsx", tmp_path / "r.xlsx", lang=lang).output
    (pdf,) = libreoffice([results], tmp_path, "pdf")
    text = subprocess.run(
        ["pdftotext", "-layout", pdf, "-"], capture_output=True, check=True
    ).stdout.decode()
    pages = text.split("\f")[:-1]
    book = openpyxl.load_workbook(results)
    printed = book.worksheets[: 6 if sample == "site_study" else 5]
    assert len(pages) == sum(len(sheet.row_breaks.brk) + 1 for sheet in printed)
    assert "###" not in text
    links = [cell for line in book.worksheets[0].iter_rows() for cell in line if cell.hyperlink]
    assert len(links) >= 8
    for link in links:
        assert link.value in pages[int(link.offset(0, 15).value) - 1]


def test_the_summary_shows_a_failure_that_is_worse_than_the_wcf_at_some_heading(tmp_path):
    data = small()
    data["Cases"] = rows(
        "case kind equipment name available_pct",
        ("Bow", "single", "thruster", "Bow", 55),
        ("Screw", "single", "thruster", "Port", 50),
    )
    outcome = dpcap_xl.run(write(data, tmp_path))
    summary = lines(openpyxl.load_workbook(outcome.output)["Summary"])
    (row,) = [line for line in summary if line[:1] == ["Any single failure"]]
    bow = [p.wind_ms for p in outcome.points if p.heading_deg in (330, 0, 30)]
    assert (row[2], row[4]) == (min(p.wind_ms for p in outcome.points), min(bow))
