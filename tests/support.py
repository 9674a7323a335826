"""Test workbooks from plain data, and ways to look at what comes back."""

import copy
import csv
import os
import shutil
import subprocess
import sys
import zipfile
from functools import cache
from pathlib import Path

import openpyxl
import pytest

import dpcap_xl
from tests.oracle import read_plain

ROOT = Path(__file__).parent.parent
DATA = ROOT / "tests" / "data"
SAMPLES = ROOT / "samples"
SAMPLE_FILES = [path for path in sorted(SAMPLES.glob("*.xlsx")) if "." not in path.stem]
FORMS = ("Vessel", "Conditions", "Site")

SOFFICE = shutil.which("soffice")
needs_libreoffice = pytest.mark.skipif(
    not SOFFICE and not os.environ.get("DPCAP_XL_REQUIRE_TOOLS"), reason="needs LibreOffice"
)


@cache
def _reference(name):
    return read_plain(DATA / "reference" / f"{name}.xlsx")


def reference(name="rs_test", **conditions):
    """A reference vessel as plain data, with a drive on each thruster so that it has no finding."""
    data = copy.deepcopy(_reference(name))
    for row in data["Thrusters"]:
        row["drive"] = "electric"
    data["Conditions"][0].update(conditions)
    return data


def small(name="rs_test", **conditions):
    """The same with few points."""
    data = reference(name, **{"current_kn": (1.0,), "heading_step_deg": 30.0, **conditions})
    data["Hull"] = data["Hull"][:1]
    return data


def at_level(data, level):
    data["Vessel"][0]["level"] = level
    return data


def rows(keys, *lines):
    return [
        {k: v for k, v in zip(keys.split(), line, strict=False) if v is not None} for line in lines
    ]


def read_csv(*parts):
    with DATA.joinpath(*parts).open(encoding="utf-8") as stream:
        return list(csv.DictReader(stream))


def keys_of(lines):
    return list(dict.fromkeys(key for line in lines for key in line))


def build(data):
    """A workbook with bare keys."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, lines in data.items():
        sheet, keys = book.create_sheet(name), keys_of(lines)
        if name == "Hull":
            table = [
                ["parameter" if k == "loading" else k, *(x.get(k) for x in lines)] for k in keys
            ]
        elif name in FORMS:
            values = ((k, v if isinstance(v, tuple) else (v,)) for k, v in lines[0].items())
            table = [["parameter", "value"], *([key, *cells] for key, cells in values)]
        else:
            table = [keys, *([line.get(key) for key in keys] for line in lines)]
        for line in table:
            sheet.append(line)
        for line in sheet.iter_rows():
            for cell in line:
                if cell.data_type == "f":
                    cell.data_type = "s"
    return book


def cell_of(data, sheet, index, key):
    """Where `build` puts a value."""
    position = keys_of(data[sheet]).index(key)
    if sheet == "Hull":
        row, column = position + 1, index + 2
    elif sheet in FORMS:
        row, column = position + 2, index + 2
    else:
        row, column = index + 2, position + 1
    return f"{openpyxl.utils.get_column_letter(column)}{row}"


def write(source, folder, name="vessel.xlsx"):
    path = folder / name
    (build(source) if isinstance(source, dict) else source).save(path)
    return path


def solve(source, folder):
    """The JSON of a run that must succeed."""
    path = source if isinstance(source, Path) else write(source, folder)
    outcome = dpcap_xl.run(path, write=False)
    assert outcome.ok, outcome.findings
    return outcome.to_json()


def limits(result, **match):
    return [p["wind_ms"] for p in result["points"] if all(p[k] == v for k, v in match.items())]


def found(outcome, severity=None):
    """Codes with their cells. Each message must render in both languages."""
    for item in outcome._notices:
        assert item.text("en") != item.text("ru")
    return [(f.code, f.sheet, f.cell) for f in outcome.findings if severity in (None, f.severity)]


def codes(outcome, severity=None):
    return [code for code, *_ in found(outcome, severity)]


def command(*arguments, **environment):
    return subprocess.run(
        [sys.executable, "-m", "dpcap_xl", *map(str, arguments)],
        capture_output=True,
        env=os.environ | {"PYTHONIOENCODING": "utf-8", "LC_ALL": "C.UTF-8", **environment},
        encoding="utf-8",
        errors="replace",
        check=False,
    )


_RECALCULATE = """<oor:items xmlns:oor="http://openoffice.org/2001/registry">
<item oor:path="/org.openoffice.Office.Calc/Formula/Load">
<prop oor:name="OOXMLRecalcMode" oor:op="fuse"><value>0</value></prop></item></oor:items>"""


def libreoffice(paths, folder, kind="xlsx"):
    """Open each file, recalculate every formula, and save it as that kind."""
    profile, out = folder / "profile", folder / f"as_{kind}"
    if not profile.exists():
        (profile / "user").mkdir(parents=True)
        (profile / "user" / "registrymodifications.xcu").write_text(_RECALCULATE)
    options = [f"-env:UserInstallation={profile.as_uri()}", "--headless", "--convert-to", kind]
    subprocess.run(
        [SOFFICE, *options, "--outdir", out, *paths], check=True, capture_output=True, timeout=300
    )
    return [out / f"{path.stem}.{kind}" for path in paths]


def patched(path, target, change):
    """A copy of a zip file, with `change(name, content)` applied to each part."""
    with zipfile.ZipFile(path) as old, zipfile.ZipFile(target, "w", zipfile.ZIP_DEFLATED) as new:
        for name in old.namelist():
            new.writestr(name, change(name, old.read(name)))
    return target


def values(sheet):
    return [cell for line in sheet.iter_rows(values_only=True) for cell in line if cell is not None]
