"""Compile installer.nsi for a portable folder."""

import os
import shutil
from collections.abc import Iterator
from pathlib import Path, PureWindowsPath

from documents import WORKBOOK_FOLDERS
from steps import HERE, PROJECT, BuildError, call


def find_makensis() -> str:
    usual = Path(os.environ.get("PROGRAMFILES(X86)", ""), "NSIS")
    if found := shutil.which("makensis") or shutil.which("makensis", path=usual):
        return found
    raise BuildError("NSIS 3 (makensis) is not found. Install it, or give --no-installer.")


def _escaped(path: os.PathLike[str]) -> str:
    return os.fspath(path).replace("$", "$$")


def removals(portable: Path) -> Iterator[str]:
    """The uninstaller names each file that was installed, so it can remove nothing else."""
    for path in sorted(portable.rglob("*"), reverse=True):  # a folder follows what it holds
        inner = path.relative_to(portable)
        installed = f"$INSTDIR\\{_escaped(PureWindowsPath(inner))}"
        if path.is_dir():
            if any(path.glob("*.py")):
                yield f'RMDir /r "{installed}\\__pycache__"'
            yield f'RMDir "{installed}"'
        elif inner.parts[0] in WORKBOOK_FOLDERS:
            yield f'!insertmacro DeleteUnlessEdited "{installed}" "{path}"'
        else:
            yield f'Delete "{installed}"'


def _round_times(portable: Path) -> None:
    """The uninstaller knows an unedited workbook by its time, which NSIS keeps to even seconds."""
    for name in WORKBOOK_FOLDERS:
        for path in (portable / name).rglob("*"):
            even_s = int(path.stat().st_mtime) // 2 * 2
            os.utime(path, (even_s, even_s))


def compile_installer(makensis: str, portable: Path, version: str) -> Path:
    installer = portable.with_name(f"dpcap-xl-{version}-setup.exe")
    _round_times(portable)
    listing = portable.with_name("removals.nsh")
    listing.write_text("\n".join(removals(portable)) + "\n", "utf-8-sig")
    names = {
        "VERSION": version,
        "PORTABLE": portable,
        "REMOVALS": listing,
        "ICON": PROJECT / "dpcap_xl" / "_ui" / "window" / "icon.ico",
        "INSTALLER": installer,
    }
    definitions = (f"-D{name}={value}" for name, value in names.items())
    call(makensis, "-V2", "-WX", "-INPUTCHARSET", "UTF8", *definitions, HERE / "installer.nsi")
    return installer
