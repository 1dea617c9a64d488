"""The width of a story's full drawing, and what `break_after` takes away."""

from collections.abc import Iterator
from pathlib import Path

import storygen
from benchmarks.common import NO_DATA, Row, print_table, real_input
from benchmarks.stories import bounded
from storygen.kinds.registry import solved_of
from storygen.model.options import LayoutOptions

OBJECTIVES = LayoutOptions().objectives
# In pixels, as measured on commit 53bad07, which gave all the moves of a gap one width.
UNPACKED = {"huck": (8050, 8351, 7823, 10537), "jean-2-4": (14042, 16392, 16703, 16591)}
LONG_STORIES = ("anna", "thrones-1")
BREAK_AFTER = 20


def widths() -> Iterator[Row]:
    for name, unpacked in UNPACKED.items():
        if not (path := real_input(name)):
            yield name, NO_DATA, "", "", ""
            continue
        solved = solved_of(storygen.layout(storygen.load(path)))
        placements = {each.objective: each for each in solved.layout.placements}
        for objective, before in zip(OBJECTIVES, unpacked, strict=True):
            width = solved.figure(placements[objective]).width
            yield name, objective, f"{before:,} px", f"{width:,} px", f"{1 - width / before:.1%}"


def breaks() -> Iterator[Row]:
    for name in LONG_STORIES:
        if not (path := real_input(name)):
            yield name, NO_DATA, "", ""
            continue
        layout = storygen.layout(storygen.load(path), objectives="linear", break_after=BREAK_AFTER)
        yield (
            name,
            bounded(layout.ordering.crossings, layout.ordering.bound),
            f"{layout.placements[0].metrics.height:g}",
            f"{solved_of(layout).figure(layout.placements[0]).width:,} px",
        )


def main(_folder: Path) -> None:
    print_table(("Input", "Objective", "First release", "Packed", "Narrower by"), widths())
    print()
    print_table((f"With `break_after: {BREAK_AFTER}`", "Crossings", "Height", "Width"), breaks())
