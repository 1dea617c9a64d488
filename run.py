#!/usr/bin/env python3
"""Usage: python3 run.py COMMAND [ARGUMENTS]

  build      Build the example gallery into public/. Arguments go to `storygen build`.
  test       Run the tests on all cores. Arguments go to pytest.
  lowest     Run the tests with the lowest version of each library that pyproject.toml allows.
  lint       Run ruff and mypy. Arguments go to `ruff check`.
  benchmark  Measure speed and quality. Arguments go to `python -m benchmarks`.
  pictures   Draw the pictures of the manual again.
  messages   Collect the words that pages show, and merge them into the catalogues of all languages.

Each command sets up its own virtual environment, .venv-COMMAND, when that is missing or out of date.
Commands run in the folder of this file, so relative paths start there.
"""

# Keep to syntax that old Pythons can parse, or they never get to this message.
import sys

if sys.version_info < (3, 11):  # noqa: UP036
    sys.exit(
        f"run.py: storygen needs Python 3.11 or later, and this is {sys.version.split()[0]}.\n"
        "Install a newer one and run this command with it."
    )

import importlib.util
import json
import os
import subprocess
import tomllib
from pathlib import Path

ROOT = Path(__file__).resolve().parent

# A file's tests stay on one core, so that they can share its costly fixtures.
# The files start in the order that tests/conftest.py gives them.
PYTEST = ["pytest", "--numprocesses=auto", "--dist=loadfile", "--no-loadscope-reorder"]

# For each command: what pip installs, and the modules to run. The first takes the user's arguments.
COMMANDS = {
    "build": (".", [["storygen", "build"]]),
    "test": (".[test]", [PYTEST]),
    "lowest": (".[test,benchmark]", [PYTEST]),
    "lint": (".[lint]", [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"]]),
    "pictures": (".", [["docs.pictures"]]),
    "messages": (".", [["tools.messages"]]),
    "benchmark": (".[benchmark]", [["benchmarks"]]),
}


def call(*command: str | Path) -> int:
    with subprocess.Popen(command, cwd=ROOT) as process:
        while True:
            try:
                status = process.wait()
            except KeyboardInterrupt:
                continue  # Ctrl-C reaches the child too; let it tidy up.
            return status if status >= 0 else 128 - status


def read_settings() -> dict:
    return tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))


def lowest_versions() -> list[str]:
    """Each lower bound as an exact version."""
    project = read_settings()["project"]
    groups = [project["dependencies"], *project["optional-dependencies"].values()]
    return sorted(
        {line.partition(",")[0].replace(">=", "==") for group in groups for line in group if ">=" in line}
    )


def recipe(requirement: str) -> str:
    """All that an environment is made from. It is out of date when this has changed."""
    settings = read_settings()
    return json.dumps([sys.version, str(ROOT), requirement, settings["build-system"], settings["project"]])


def set_up(folder: Path, requirement: str, pins: list[str]) -> Path:
    """The Python of an up-to-date virtual environment in `folder`."""
    python = folder / ("Scripts/python.exe" if os.name == "nt" else "bin/python")
    stamp, wanted = folder / "recipe.json", recipe(requirement)
    if python.exists() and stamp.exists() and stamp.read_text(encoding="utf-8") == wanted:
        return python

    if not all(map(importlib.util.find_spec, ("venv", "ensurepip"))):
        sys.exit(
            "run.py: this Python cannot create a virtual environment: it lacks venv or ensurepip.\n"
            f"On Debian and Ubuntu: sudo apt install python3.{sys.version_info[1]}-venv"
        )
    print(f"Setting up {folder.name}. This takes a minute or two, once.", file=sys.stderr, flush=True)
    if call(sys.executable, "-m", "venv", "--clear", folder):
        sys.exit(f"run.py: could not create {folder}; see the message above.")
    if call(
        python, "-m", "pip", "install", "--quiet", "--disable-pip-version-check", *pins, "-e", requirement
    ):
        sys.exit("run.py: pip could not install the dependencies; see the message above, then try again.")
    stamp.write_text(wanted, encoding="utf-8")  # Last, so that an interrupted set-up starts again.
    return python


def main(arguments: list[str]) -> int:
    if arguments[:1] in (["-h"], ["--help"]):
        print(__doc__)
        return 0
    if not arguments or arguments[0] not in COMMANDS:
        print(__doc__, file=sys.stderr)
        return 2
    name, *further = arguments
    requirement, (first, *others) = COMMANDS[name]
    python = set_up(ROOT / f".venv-{name}", requirement, lowest_versions() if name == "lowest" else [])
    return max(call(python, "-m", *step) for step in [first + further, *others])


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
