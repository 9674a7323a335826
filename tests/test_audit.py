"""The audit sheet: LibreOffice, made to recalculate, gets the solver's figures."""

import random
import re

import openpyxl
import pytest

import dpcap_xl
from dpcap_xl._output.audit.terms import call, term
from tests import oracle
from tests.support import (
    SAMPLES,
    at_level,
    codes,
    libreoffice,
    needs_libreoffice,
    patched,
    rows,
    small,
    values,
    write,
)

PASSES = "Every check passes"
EXCEL_2016 = {
    *(
        "ABS",
        "AND",
        "ATAN",
        "CHOOSE",
        "COS",
        "COUNTIF",
        "DEGREES",
        "EXACT",
        "EXP",
        "IF",
        "INDEX",
        "MATCH",
        "MAX",
    ),
    *("MIN", "MOD", "N", "NA", "OR", "PI", "RADIANS", "SIN", "SQRT", "SUMPRODUCT", "TANH"),
}


def random_vessel(seed, **options):
    data = oracle.random_vessel(seed, **options)
    data["Conditions"][0]["heading_step_deg"] = 60.0
    return data


def fetch_and_kt():
    data = at_level(small(sea_area="fetch", fetch_km=40, water_depth_m=12, wave_offset_deg=20), "2")
    data["Thrusters"][1].update(rpm_min=150, rpm_max=420, rpm_max_astern=380)
    return data | {
        "Propellers": rows("thruster kt kq kt_astern kq_astern", ("Port", 0.35, 0.04, 0.25, 0.04))
    }


VESSELS = {
    "rudders": small,
    "sectors_and_buses": lambda: small("supply", current_kn=(0.0, 3.0)),
    "fetch_and_kt": fetch_and_kt,
    "cable_layer": lambda: SAMPLES / "cable_layer_kara.xlsx",
    "trials": lambda: SAMPLES / "trials_2n.xlsx",
    "curves": lambda: random_vessel(3, plant=True, curves=True, losses=True),
    "least_thrust": lambda: random_vessel(5, plant=True, min_rpm=True),
}


def run(name, folder):
    source = VESSELS[name]()
    outcome = dpcap_xl.run(
        write(source, folder) if isinstance(source, dict) else source, folder / "results.xlsx"
    )
    assert outcome.ok, outcome.findings
    return outcome


def picked(results, target, point):
    """The results with the four picks typed in, and nothing recalculated."""
    case = re.sub(r"^(thruster|rudder|generator|bus):", r"\1: ", point["case"])
    typed = {
        "E5": point["loading"],
        "E6": case,
        "E7": point["current_kn"],
        "E8": point["heading_deg"],
    }

    def pick(_, content):
        for cell, value in typed.items() if b"Audit of one point" in content else ():
            body = (
                f' t="inlineStr"><is><t>{value}</t></is>'
                if isinstance(value, str)
                else f"><v>{value}</v>"
            )
            content = re.sub(
                rf'(<c r="{cell}" s="\d+").*?</c>'.encode(),
                rf"\1{body}</c>".encode(),
                content,
                count=1,
            )
        return content

    return patched(results, target, pick)


def audit(path):
    sheet = openpyxl.load_workbook(path, data_only=True)["Audit"]
    return sheet, {
        line[0]: [cell for cell in line[4:] if cell is not None] for line in sheet.values
    }


@needs_libreoffice
@pytest.mark.parametrize("name", VESSELS)
def test_libreoffice_gets_the_solvers_figures(name, tmp_path):
    outcome = run(name, tmp_path)
    points = random.Random(1).sample(
        [p for p in outcome.to_json()["points"] if p["status"] != "lost"], 4
    )
    files = [
        picked(outcome.output, tmp_path / f"p{k}.xlsx", point) for k, point in enumerate(points)
    ]
    for point, path in zip(points, libreoffice(files, tmp_path), strict=True):
        sheet, row = audit(path)
        assert row["Verdict"] == [PASSES], [line[0] for line in sheet.values if "FAILS" in line]
        assert not [value for value in values(sheet) if str(value).startswith(("#", "Err:"))]
        assert row["Significant wave height"] + row["Mean period"] == pytest.approx(
            [point["hs_m"], point["tz_s"]]
        )
        assert row["All loads"] == pytest.approx(
            [sum(axis) for axis in zip(*point["loads"].values(), strict=True)], abs=1e-5
        )
        for label, key in (
            ("Longitudinal force", "fx_kn"),
            ("Side force", "fy_kn"),
            ("Power drawn", "power_kw"),
        ):
            own = row.get(label) or row[f"{label} (looked up)"]
            assert own == pytest.approx([unit[key] for unit in point["thrusters"]], abs=0.01)
    # Which also shows that LibreOffice's values are the ones that we would have saved.
    assert codes(dpcap_xl.verify(path), "error") == []


@needs_libreoffice
def test_the_formulas_are_live_and_a_lost_point_says_so(tmp_path):
    outcome = run("sectors_and_buses", tmp_path)
    lost = next(point for point in outcome.to_json()["points"] if point["status"] == "lost")
    files = [picked(outcome.output, tmp_path / "lost.xlsx", lost)]
    for k, (sheet, cell, value) in enumerate(
        [
            ("Hull", "B8", 700),
            ("Thrusters", "F3", 1.9),
            ("Generators", "C4", 900),
            ("Sectors", "B3", 30),
        ]
    ):
        book = openpyxl.load_workbook(outcome.output)
        book[sheet][cell] = value
        files.append(write(book, tmp_path, f"edited{k}.xlsx"))
    verdicts = [audit(path)[1]["Verdict"] for path in libreoffice(files, tmp_path)]
    assert verdicts == [["Lost: there is no allocation"], *[["A CHECK FAILS"]] * 4]


@pytest.mark.parametrize("name", VESSELS)
def test_the_saved_values_pass_and_only_old_functions_are_used(name, tmp_path):
    results = run(name, tmp_path).output
    assert audit(results)[1]["Verdict"] == [PASSES]
    formulas = [
        value
        for value in values(openpyxl.load_workbook(results)["Audit"])
        if str(value).startswith("=")
    ]
    assert {
        function for text in formulas for function in re.findall(r"([A-Z.]+)\(", text)
    } <= EXCEL_2016
    assert max(map(len, formulas)) < 8192


def test_brackets_follow_the_spreadsheets_rules():
    a, b = term(2), term(-3)
    assert ((b**2).text, (a**b).text, (a - (a - 1)).text, (a / (a * 4)).text) == (
        "(-3)^2",
        "2^(-3)",
        "2-(2-1)",
        "2/(2*4)",
    )
    assert (((a**2) ** 3).text, call("MOD", b, 360).value) == ("(2^2)^3", 357)
