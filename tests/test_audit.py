"""The audit sheet: LibreOffice, made to recalculate, gets the solver's figures."""

import random
import re
from functools import cache
from math import cos, radians, sin

import openpyxl
import pytest

import dpcap_xl
from dpcap_xl._input.case_names import case_name
from dpcap_xl._input.declaration import frame
from dpcap_xl._jobs.calculate import calculate
from dpcap_xl._jobs.job import Job
from dpcap_xl._output.audit.picks import Picks
from dpcap_xl._output.audit.sheet import add_audit, failed_checks
from dpcap_xl._output.audit.terms import call, term
from dpcap_xl._output.report.data_sheets import details_table
from dpcap_xl._output.sheets.data_tables import add_data_table
from dpcap_xl._output.sheets.document import Document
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
from tests.test_estimates import with_drift

PASSES, FAILS = "Every check is met", "A CHECK IS NOT MET"
EXCEL_2016 = set(
    "ABS AND ATAN ATAN2 CHOOSE COS COUNTIF DEGREES EXACT EXP IF INDEX ISNUMBER MATCH MAX MIN MOD N "
    "NA NORMSDIST OR PI RADIANS SIN SQRT SUM SUMPRODUCT TANH".split()
)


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


def three_kinds_of_load():
    """Each loading condition has other methods: ship type and drift, own tables, and level 1."""
    data = with_drift(lambda w: 250 * w / (0.4 + w * w), spectrum_gamma=3.3, wave_offset_deg=25)
    data["Vessel"][0]["class_notation"] = "DYNPOS-1"
    (hull,) = data["Hull"]
    data["Hull"] = [hull | {"wind_type": "ferry"}, hull | {"loading": "B"}, hull | {"loading": "C"}]
    for row in data["Drift"]:
        row["loading"] = "Loaded"
    sizes = [("wind", 0.8, None, 360), ("current", 0.4, None, 181)]
    sizes += [("wave", 0.02, 4.0, 181), ("wave", 0.008, 9.0, 181)]
    data["Coefficients"] = rows(
        "loading source period_s heading_deg cx cy cmz",
        *(
            ("B", source, period_s, deg, -size * cos(a) / 3, -size * sin(a), -size * sin(2 * a) / 9)
            for source, size, period_s, end_deg in sizes
            for deg in range(0, end_deg, 20)
            for a in [radians(deg)]
        ),
    )
    return data


def effective_trials():
    data = at_level(small(thrust_losses="calculated"), "2N")
    for unit in data["Thrusters"]:
        unit["z_m"] = 0.8
    del data["Thrusters"][0]["z_m"]
    trials = ("Bow", 5.58, True, "2026-06-15", "Trial"), ("Port", 30, True, "2026-06-15", "Trial")
    return data | {"Trials": rows("thruster bollard_kn effective date reference", *trials)}


VESSELS = {
    "rudders": small,
    "sectors_and_buses": lambda: small("supply", current_kn=(0.0, 3.0)),
    "fetch_and_kt": fetch_and_kt,
    "cable_layer": lambda: SAMPLES / "cable_layer_kara.xlsx",
    "trials": lambda: SAMPLES / "trials_2n.xlsx",
    "curves": lambda: random_vessel(3, plant=True, curves=True, losses=True),
    "least_thrust": lambda: random_vessel(5, plant=True, min_rpm=True),
    "supply_losses": lambda: small("supply_losses"),
    "losses_modes_and_kq": lambda: random_vessel(
        4, plant=True, calculated=True, modes=True, kq=True
    ),
    "three_kinds_of_load": three_kinds_of_load,
    "effective_trials": effective_trials,
}


@pytest.fixture(scope="module")
def outcome_of(tmp_path_factory):
    """Each vessel is calculated once."""

    @cache
    def run(name):
        source, folder = VESSELS[name](), tmp_path_factory.mktemp(name)
        path = write(source, folder) if isinstance(source, dict) else source
        outcome = dpcap_xl.run(path, folder / "results.xlsx")
        assert outcome.ok, outcome.findings
        return outcome

    return run


def picked(outcome, target, point):
    """The results with the four picks typed in, and nothing recalculated."""
    results = outcome.output
    keys = list(dict.fromkeys(one["case"] for one in outcome.to_json()["points"]))
    lists = openpyxl.load_workbook(results, read_only=True)["Audit data"].values
    case = next(line for line in lists if line[0] == "Case")[1 + keys.index(point["case"])]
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
def test_libreoffice_gets_the_solvers_figures(name, outcome_of, tmp_path):
    outcome = outcome_of(name)
    points = random.Random(1).sample(
        [p for p in outcome.to_json()["points"] if p["status"] != "lost"], 4
    )
    files = [picked(outcome, tmp_path / f"p{k}.xlsx", point) for k, point in enumerate(points)]
    for point, path in zip(points, libreoffice(files, tmp_path), strict=True):
        sheet, row = audit(path)
        assert row["Verdict"] == [PASSES], [line[0] for line in sheet.values if "NOT MET" in line]
        assert not [value for value in values(sheet) if str(value).startswith(("#", "Err:"))]
        assert row["Significant wave height"] + row["Mean period"] == pytest.approx(
            [point["hs_m"], point["tz_s"]]
        )
        assert row["Sum of the loads"] == pytest.approx(
            [sum(axis) for axis in zip(*point["loads"].values(), strict=True)], rel=1e-6, abs=1e-5
        )
        for label, key in (
            ("Longitudinal force", "fx_kn"),
            ("Side force", "fy_kn"),
            ("Power drawn", "power_kw"),
        ):
            assert row[label] == pytest.approx([unit[key] for unit in point["thrusters"]], abs=0.01)
    # Which also shows that LibreOffice's values are the ones that we would have saved.
    assert codes(dpcap_xl.verify(path), "error") == []


@needs_libreoffice
def test_the_formulas_are_live_and_a_lost_point_says_so(outcome_of, tmp_path):
    outcome = outcome_of("sectors_and_buses")
    lost = next(point for point in outcome.to_json()["points"] if point["status"] == "lost")
    files = [picked(outcome, tmp_path / "lost.xlsx", lost)]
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
    assert verdicts == [["The vessel is not held, so there is no allocation"], *[[FAILS]] * 4]


@pytest.mark.parametrize("name", VESSELS)
def test_the_saved_values_pass_and_only_old_functions_are_used(name, outcome_of):
    results = outcome_of(name).output
    assert audit(results)[1]["Verdict"] == [PASSES]
    book = openpyxl.load_workbook(results)
    formulas = [
        value
        for value in values(book["Audit"]) + values(book["Audit data"])
        if str(value).startswith("=")
    ]
    assert {
        function for text in formulas for function in re.findall(r"([A-Z][A-Z.2]*)\(", text)
    } <= EXCEL_2016
    assert max(map(len, formulas)) < 8192


def audited(results, picks=None):
    """A document with only the Details sheet and the audit."""
    document, details = Document("en", "", frame.CHART_DATA), details_table(results.capability)
    columns = {column.key: number for number, column in enumerate(details.columns, 1)}
    add_audit(document, results, add_data_table(document, details), columns, picks)
    return document


def calculated(data, folder):
    job = Job("en")
    return calculate(job.check(job.open(write(data, folder))))


@pytest.mark.parametrize("seed", [3, 11, 17])
def test_the_checks_are_met_at_any_point_of_a_random_vessel(seed, tmp_path):
    options = {"losses": seed % 2, "curves": seed % 3 == 0, "kq": seed % 3 == 2}
    data = random_vessel(seed, plant=True, calculated=True, modes=True, **options)
    data["Conditions"][0]["current_kn"] = (0.5,)
    results, rng = calculated(data, tmp_path), random.Random(seed)
    for case in rng.choices(results.capability.project.cases, k=8):
        picks = Picks("Working", case_name(case).en, 0.5, 60.0 * rng.randrange(6))
        assert failed_checks(audited(results, picks)) == [], picks


def test_a_vessel_that_is_held_nowhere_does_not_fail_its_audit(tmp_path):
    data = small(current_kn=(6.0,), heading_step_deg=90.0, current_offset_deg=45.0)
    results = calculated(at_level(data, "2"), tmp_path)
    assert not results.capability.loadings[0].limits.wind_ms.any()
    assert failed_checks(audited(results)) == []


def test_run_writes_nothing_if_the_audit_disagrees_with_the_calculation(tmp_path, monkeypatch):
    monkeypatch.setattr("dpcap_xl._output.audit.loads.AIR_DENSITY_KG_M3", 1.3)
    outcome = dpcap_xl.run(write(small(), tmp_path), tmp_path / "results.xlsx")
    assert codes(outcome, "error") == ["audit_failed"]
    assert not (tmp_path / "results.xlsx").exists()


def test_brackets_follow_the_spreadsheets_rules():
    a, b = term(2), term(-3)
    assert ((b**2).text, (a**b).text, (a - (a - 1)).text, (a / (a * 4)).text) == (
        "(-3)^2",
        "2^(-3)",
        "2-(2-1)",
        "2/(2*4)",
    )
    assert (((a**2) ** 3).text, call("MOD", b, 360).value) == ("(2^2)^3", 357)
