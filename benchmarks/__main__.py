"""Prints the tables of docs/contributing/figures.md. Use an idle machine."""

import argparse
import compileall
import os
import platform
import subprocess
import sys
import tempfile
from pathlib import Path

import yaml

from benchmarks.common import ROOT, build, save, story
from benchmarks.ratios import AGAINST, FIRST_RELEASE

NAMES = (
    *("stories", "ratios", "overviews", "widths", "solvers", "flows", "scale"),
    *("schedules", "weeks", "sheets", "comparisons", "builds", "soak", "pages", "reading"),
)


def compile_everything() -> None:
    """Pay the costs of an installation's first run, which no table is to count."""
    compileall.compile_dir(ROOT / "storygen", quiet=1)  # as pip does for an installed copy
    with tempfile.TemporaryDirectory() as folder:
        site = Path(folder)
        save(site / "content/small.yaml", yaml.safe_dump(story(0, 12, 30)))
        save(
            site / "content/large.yaml",
            "layout: {effort: draft, break_after: off}\n" + yaml.safe_dump(story(0, 60, 200)),
        )
        build(site)


def main() -> None:
    parser = argparse.ArgumentParser("python3 run.py benchmark", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"{', '.join(NAMES)}; with none, all run")
    parser.add_argument(
        "--against", default=FIRST_RELEASE, metavar="COMMIT", help="the earlier side of `ratios`"
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.names) - set(NAMES):
        parser.error(f"there is no {', '.join(sorted(unknown))}; the names are {', '.join(NAMES)}")
    os.environ[AGAINST] = arguments.against
    print(f"Python {platform.python_version()}, {platform.machine()}, {os.cpu_count()} cores")
    compile_everything()
    for name in arguments.names or NAMES:
        print(f"\n## {name.capitalize()}\n", flush=True)
        # A process for each, so that none is charged with the memory of the one before.
        program = f"import pathlib, sys, benchmarks.{name} as it; it.main(pathlib.Path(sys.argv[1]))"
        with tempfile.TemporaryDirectory() as folder:
            subprocess.run([sys.executable, "-c", program, folder], cwd=ROOT, check=True)


if __name__ == "__main__":
    main()
