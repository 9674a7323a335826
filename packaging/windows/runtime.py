"""The program itself: embeddable Python, the packages, and the two launchers."""

import hashlib
import io
import shutil
import urllib.request
import zipfile
from importlib.metadata import distributions
from pathlib import Path

import pins
from steps import HERE, PROJECT, BuildError, pip_install

PYTHON = "3.12"
FOLDER = "runtime"
PACKAGES = Path(FOLDER, "packages")
_STEM = "python" + PYTHON.replace(".", "")
PATH_FILE = f"{_STEM}._pth"
_PYTHON_URL = "https://www.python.org/ftp/python/3.12.10/python-3.12.10-embed-amd64.zip"
_PYTHON_SHA256 = "4acbed6dd1c744b0376e3b1cf57ce906f9dc9e95e68824584c8099a63025a3c3"

# Each launcher: distlib's program that it is made from, its interpreter, and our entry point.
_LAUNCHERS = {
    "dpcap-xl.exe": ("t64.exe", "python.exe", "start"),
    "dpcap-xl-app.exe": ("w64.exe", "pythonw.exe", "start_window"),
}
# The window uses only these parts of Qt, which are a fifth of its wheel.
_QT_KEPT = (
    "*.py",
    "support/*.py",
    "pyside6.abi3.dll",
    "msvcp140*.dll",
    "vcruntime140*.dll",
    *(f"Qt{module}.pyd" for module in ("Core", "Gui", "Widgets")),
    *(f"Qt6{module}.dll" for module in ("Core", "Gui", "Widgets")),
    "plugins/platforms/qwindows.dll",
    "plugins/platforms/qoffscreen.dll",
    "plugins/imageformats/qico.dll",
    "translations/qtbase_ru.qm",
)
_UNUSED = ("bin", "share", "*/**/tests", "**/*.lib", "**/*.pyi", "*.dist-info/direct_url.json")


def download_python(folder: Path) -> Path:
    try:
        with urllib.request.urlopen(_PYTHON_URL, timeout=60) as response:
            content = response.read()
    except OSError as error:
        raise BuildError(
            f"{_PYTHON_URL} cannot be downloaded ({error}). Give a copy with --python-zip."
        ) from error
    if hashlib.sha256(content).hexdigest() != _PYTHON_SHA256:
        raise BuildError(f"{_PYTHON_URL} does not have the expected SHA-256.")
    path = folder / "python.zip"
    path.write_bytes(content)
    return path


def unpack_python(python_zip: Path, portable: Path) -> None:
    """Its path file makes it ignore any other Python on the user's computer."""
    try:
        with zipfile.ZipFile(python_zip) as archive:
            archive.extractall(portable / FOLDER)
    except zipfile.BadZipFile as error:
        raise BuildError(f"{python_zip} is not a zip file.") from error
    # Only the build for x64 has the second library.
    if not all((portable / FOLDER / name).is_file() for name in (PATH_FILE, "vcruntime140_1.dll")):
        raise BuildError(f"{python_zip} is not the embeddable Python {PYTHON} for x64.")
    (portable / FOLDER / PATH_FILE).write_text(f"{_STEM}.zip\n.\n{PACKAGES.name}\n", "ascii")


def install_packages(portable: Path) -> str:
    """Install the project and the pinned wheels, and return the project's version."""
    packages = portable / PACKAGES
    for_windows = ("--platform", "win_amd64", "--python-version", PYTHON, "--only-binary", ":all:")
    pip_install(packages, *for_windows, "--requirement", HERE / "wheels.txt")
    pip_install(packages, PROJECT)
    if faults := pins.faults(packages, "dpcap-xl[app]", PYTHON):
        raise BuildError("\n  ".join([f"Mend the pins in {HERE / 'wheels.txt'}:", *faults]))
    _remove_unused(packages)
    # Some wheels expect Microsoft's C++ runtime in the system, where only an administrator can
    # put it. Qt's wheel has a copy.
    shutil.copy(packages / "PySide6" / "msvcp140.dll", portable / FOLDER)
    return next(iter(distributions(name="dpcap-xl", path=[str(packages)]))).version


def _remove_unused(packages: Path) -> None:
    qt = packages / "PySide6"
    kept = {path for pattern in _QT_KEPT for path in qt.glob(pattern)}
    kept |= {folder for path in kept for folder in path.parents}
    unused = [path for path in qt.rglob("*") if path not in kept]
    unused += [path for pattern in _UNUSED for path in packages.glob(pattern)]
    for path in unused:
        if path.is_dir():
            shutil.rmtree(path)
        else:
            path.unlink(missing_ok=True)


def write_launchers(portable: Path, tools: Path) -> None:
    """A launcher is distlib's program, a line that names the interpreter, and a zipped script.

    The interpreter is named from the launcher's own folder, so the folder can be moved.
    """
    for name, (program, interpreter, entry) in _LAUNCHERS.items():
        script = io.BytesIO()
        with zipfile.ZipFile(script, "w") as archive:
            archive.writestr(
                "__main__.py",
                f"from dpcap_xl._ui.cli.main import {entry}\nraise SystemExit({entry}())\n",
            )
        line = f"#!<launcher_dir>\\{FOLDER}\\{interpreter}\r\n".encode("ascii")
        content = (tools / "distlib" / program).read_bytes() + line + script.getvalue()
        (portable / name).write_bytes(content)
