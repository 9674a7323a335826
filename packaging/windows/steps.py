"""What the steps of the build share."""

import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).resolve().parent
PROJECT = HERE.parent.parent


class BuildError(Exception):
    """The build cannot go on. The message says why, and what to do."""


def call(*command: str | Path) -> None:
    """Run a program, and show what it printed only if it fails."""
    done = subprocess.run(
        command,
        stdout=subprocess.PIPE,
        stderr=subprocess.STDOUT,
        text=True,
        errors="replace",
        check=False,
    )
    if done.returncode:
        raise BuildError(f"{' '.join(map(os.fspath, command))}\n{done.stdout}")


def pip_install(target: Path, *what: str | Path) -> None:
    """Unpack exactly what is named into a folder, with none of its dependencies."""
    options = ("--no-deps", "--no-compile", "--target", target)
    call(sys.executable, "-m", "pip", "install", *options, *what)
