"""Build the portable folder and the installer for Windows, on Linux or on Windows.

It needs Python 3.11 or later with pip, and NSIS 3. docs/windows.md describes the result.
"""

import argparse
import shutil
import sys
import tempfile
from pathlib import Path

import documents
import installer
import runtime
from steps import HERE, BuildError, pip_install

PORTABLE = "dpcap-xl"
MOST_INSTALLER_MB = 150


def _arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("-o", "--output", type=Path, required=True, metavar="FOLDER")
    parser.add_argument(
        "--python-zip",
        type=Path,
        metavar="EMBEDDABLE.zip",
        help=f"embeddable Python {runtime.PYTHON} for x64 (default: download it from python.org)",
    )
    parser.add_argument("--no-installer", action="store_true", help="make only the portable folder")
    return parser.parse_args()


def _require_replaceable(portable: Path) -> None:
    if portable.exists() and not (portable / runtime.FOLDER / runtime.PATH_FILE).is_file():
        raise BuildError(f"{portable} is not an earlier build. Choose another folder with -o.")


def build(output: Path, python_zip: Path | None, *, with_installer: bool) -> None:
    """An earlier build in `output` is replaced only once the new one is whole."""
    makensis = installer.find_makensis() if with_installer else None
    _require_replaceable(output / PORTABLE)
    output.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=output, prefix="building-") as temporary:
        work = Path(temporary)
        portable, tools = work / PORTABLE, work / "tools"
        print("Unpacking Python and the pinned wheels.", flush=True)
        runtime.unpack_python(python_zip or runtime.download_python(work), portable)
        pip_install(tools, "--requirement", HERE / "tools.txt")
        sys.path.insert(0, str(tools))
        version = runtime.install_packages(portable)
        runtime.write_launchers(portable, tools)
        documents.add(portable, tools)
        made = [portable]
        if makensis:
            print("Compressing the installer.", flush=True)
            made.append(installer.compile_installer(makensis, portable, version))
            if (size_mb := made[-1].stat().st_size / 1e6) > MOST_INSTALLER_MB:
                raise BuildError(f"The installer has {size_mb:.0f} MB, over {MOST_INSTALLER_MB}.")
        if (output / PORTABLE).exists():
            shutil.rmtree(output / PORTABLE)
        for path in made:
            print(f"Written: {path.replace(output / path.name)}")


def main() -> None:
    arguments = _arguments()
    try:
        build(
            arguments.output.resolve(),
            arguments.python_zip,
            with_installer=not arguments.no_installer,
        )
    except (BuildError, OSError) as error:
        sys.exit(f"The build failed. {error}")


if __name__ == "__main__":
    main()
