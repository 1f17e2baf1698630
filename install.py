"""`pip install -e .`, also on Alpine and old glibc: python install.py [EXTRA ...]

A requirement cannot depend on the C library. So where no wheel of goatd fits, pip alone would try
to compile it, though the solver can do without.
"""

import subprocess
import sys
import tomllib
from pathlib import Path

TOP = Path(__file__).resolve().parent
# The newest numpy and others have no wheels for old glibc either, but earlier ones do.
PIP = [
    sys.executable,
    "-m",
    "pip",
    "install",
    "-q",
    "--disable-pip-version-check",
    "--prefer-binary",
]


def needs_compiling(requirement: str) -> bool:
    command = [*PIP, "--dry-run", "--no-deps", "--only-binary=:all:", requirement]
    return subprocess.run(command, capture_output=True).returncode != 0


def pip_calls(extras: list[str]) -> list[list[str]]:
    project = tomllib.loads((TOP / "pyproject.toml").read_text("utf-8"))["project"]
    needed = project["dependencies"]
    [goatd] = [each for each in needed if each.startswith("goatd")]
    if not needs_compiling(goatd):
        return [["-e", f"{TOP}[{','.join(extras)}]" if extras else str(TOP)]]
    print("pip found no wheel of goatd for this system, so networkx will find the decompositions.")
    needed.remove(goatd)
    for extra in extras:
        needed += project["optional-dependencies"][extra]
    return [[*needed, "--no-warn-conflicts"], ["--no-deps", "-e", str(TOP)]]


if __name__ == "__main__":
    for arguments in pip_calls(sys.argv[1:]):
        if status := subprocess.call([*PIP, *arguments]):
            sys.exit(status)
