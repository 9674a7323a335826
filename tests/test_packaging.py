"""The parts of the Windows build that need neither the network nor Windows."""

import importlib
import tomllib
import zipfile

import pytest
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

from tests.support import ROOT

WINDOWS = ROOT / "packaging" / "windows"


@pytest.fixture
def step(monkeypatch):
    monkeypatch.syspath_prepend(WINDOWS)
    return importlib.import_module


def test_the_pins_satisfy_the_project():
    project = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]
    lines = (WINDOWS / "wheels.txt").read_text("utf-8").splitlines()
    pins = dict(line.split("==") for line in lines if not line.startswith("#"))
    pins = {canonicalize_name(name): version for name, version in pins.items()}
    for text in project["dependencies"] + project["optional-dependencies"]["app"]:
        needed = Requirement(text)
        assert pins[canonicalize_name(needed.name)] in needed.specifier


def test_a_pin_that_is_missing_or_too_old_is_named(step, tmp_path):
    for name, needs in (
        ("top", ["old>=2", "clock; sys_platform == 'win32'", "unix; os_name == 'posix'"]),
        ("old", ["unasked; extra == 'more'"]),
    ):
        folder = tmp_path / f"{name}-1.0.dist-info"
        folder.mkdir()
        lines = [f"Name: {name}", "Version: 1.0", *(f"Requires-Dist: {text}" for text in needs)]
        (folder / "METADATA").write_text("\n".join(lines))
    assert step("pins").faults(tmp_path, "top", "3.12") == [
        "top needs clock, which is not pinned.",
        "top needs old>=2; the pin is 1.0.",
    ]


def test_another_python_is_refused(step, tmp_path, monkeypatch):
    runtime, error = step("runtime"), step("steps").BuildError
    with zipfile.ZipFile(tmp_path / "other.zip", "w") as archive:
        archive.writestr("python311._pth", "")
    with pytest.raises(error, match="not the embeddable Python"):
        runtime.unpack_python(tmp_path / "other.zip", tmp_path / "portable")
    monkeypatch.setattr(runtime, "_PYTHON_URL", (tmp_path / "other.zip").as_uri())
    with pytest.raises(error, match="SHA-256"):
        runtime.download_python(tmp_path)


def test_a_folder_that_is_not_a_build_is_not_replaced(step, tmp_path):
    (tmp_path / "dpcap-xl").mkdir()
    with pytest.raises(step("steps").BuildError, match="not an earlier build"):
        step("build").build(tmp_path, tmp_path / "python.zip", with_installer=False)


def test_the_uninstaller_names_only_what_was_installed(step, tmp_path):
    for name in ("runtime/a.py", "samples/b.xlsx"):
        (tmp_path / name).parent.mkdir()
        (tmp_path / name).touch()
    sample = tmp_path / "samples" / "b.xlsx"
    assert list(step("installer").removals(tmp_path)) == [
        rf'!insertmacro DeleteUnlessEdited "$INSTDIR\samples\b.xlsx" "{sample}"',
        r'RMDir "$INSTDIR\samples"',
        r'Delete "$INSTDIR\runtime\a.py"',
        r'RMDir /r "$INSTDIR\runtime\__pycache__"',
        r'RMDir "$INSTDIR\runtime"',
    ]


def test_the_manuals_links_survive_as_html(step):
    page = step("documents").as_html("# Имя файла\n\n[a](usage.md#files), [b](https://x/y.md)")
    assert '<h1 id="имя-файла">' in page
    assert 'href="usage.html#files"' in page
    assert 'href="https://x/y.md"' in page
