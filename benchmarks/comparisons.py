"""Comparing two real plans, beside building one of them."""

import shutil
import statistics
import time
from collections.abc import Iterator
from pathlib import Path

from pypdf import PdfReader

import storygen
from benchmarks.common import NO_DATA, Row, build, print_table, real_input, save, site_of

PAIR = ("dsb-plan-a", "dsb-plan-b")


def matching_seconds(files: list[Path]) -> Iterator[float]:
    plans = [storygen.load(file) for file in files]
    for _ in range(6):
        start = time.perf_counter()
        from storygen.solve.matching.schedules import match_schedules

        match_schedules(*plans)
        yield time.perf_counter() - start


def rows(folder: Path) -> Iterator[Row]:
    files = [file for file in map(real_input, PAIR) if file]
    if len(files) < len(PAIR):
        yield "All cases", NO_DATA
        return
    first, *later = matching_seconds(files)
    yield (
        "Matching trips and duties",
        f"{statistics.median(later):.2f} s, and {first:.2f} s with importing SciPy",
    )
    site = folder / "both"
    save(site / "content/both.yaml", "compare: {{before: ../{}.yaml, after: ../{}.yaml}}".format(*PAIR))
    for file in (file for plan in files for file in plan.parent.glob(f"{plan.stem}.*")):
        shutil.copyfile(file, site / file.name)
    yield "Cold build of the comparison, with its notice", f"{build(site).seconds:.1f} s"
    pages = len(PdfReader(site / "public/both/handout.pdf").pages)
    yield "Length of the notice, on A3", f"{pages} pages"
    one = build(site_of(files[0], folder / "one"), "--effort", "draft")
    yield f"Cold build of {PAIR[0]} alone, even at `draft`", f"{one.seconds:.1f} s"


def main(folder: Path) -> None:
    print_table(("Case", "Measured"), rows(folder))
