"""Check that the pinned wheels are all that the project needs on Windows.

pip cannot do this for another system, because it reads a requirement's markers by the system that
it runs on.
"""

from importlib.metadata import distributions
from pathlib import Path


def faults(packages: Path, requirement: str, python: str) -> list[str]:
    """Follow a requirement through the packages in a folder, and say what does not fit."""
    from packaging.requirements import Requirement
    from packaging.utils import canonicalize_name

    windows = {
        "os_name": "nt",
        "sys_platform": "win32",
        "platform_system": "Windows",
        "platform_machine": "AMD64",
        "platform_python_implementation": "CPython",
        "implementation_name": "cpython",
        "python_version": python,
        "python_full_version": f"{python}.0",
    }
    pinned = {canonicalize_name(one.name): one for one in distributions(path=[str(packages)])}
    found: list[str] = []
    followed: set[tuple[str, str]] = set()
    waiting = [("The build", Requirement(requirement))]
    while waiting:
        user, needed = waiting.pop()
        name = canonicalize_name(needed.name)
        if name not in pinned:
            found.append(f"{user} needs {needed.name}{needed.specifier}, which is not pinned.")
            continue
        package = pinned[name]
        if not needed.specifier.contains(package.version, prereleases=True):
            found.append(f"{user} needs {name}{needed.specifier}; the pin is {package.version}.")
        for extra in ("", *needed.extras):
            if (name, extra) not in followed:
                followed.add((name, extra))
                waiting += [
                    (package.name, further)
                    for further in map(Requirement, package.requires or ())
                    if not further.marker or further.marker.evaluate(windows | {"extra": extra})
                ]
    return sorted(set(found))
