"""Our `linear` and `count` beside the paper's plain LP and big-M ILP on HiGHS, on the same orderings."""

import math
import os
import statistics
import time
from collections.abc import Callable
from dataclasses import replace
from itertools import chain, starmap
from pathlib import Path
from typing import TypeVar

import storygen
from benchmarks.common import DATA, NO_DATA, Row, print_table, real_input
from benchmarks.paper_programs import PaperPrograms
from storygen.kinds.registry import kind_of
from storygen.model.options import Spacing
from storygen.model.storyline import Ordering
from storygen.solve import pipeline
from storygen.solve.placement import count, linear
from storygen.solve.placement.problem.budget import BUDGETS, Allowance, Budget
from storygen.solve.placement.problem.frame import Frame, Solution
from storygen.solve.placement.problem.units import Units

LINEAR = ("anna-1", "huck-ordered", "jean-2-4-ordered", "jean", "anna", "sbb-28-days", "dsb-day")
COUNT = {"anna-1": 30, "huck-ordered": 30, "jean-2-4-ordered": 120}  # each with the cap on HiGHS, in seconds

Result = TypeVar("Result")


def timed(work: Callable[[], Result], repeats: int = 1) -> tuple[float, Result]:
    times = []
    for _ in range(repeats):
        start = time.process_time()
        result = work()
        times.append(time.process_time() - start)
    return statistics.median(times), result


def ordering_of(name: str) -> Ordering:
    document = storygen.load(real_input(name))
    return pipeline.order(kind_of(document).storyline(), replace(document.options, effort="draft"))


def ours(
    solve: Callable[..., Solution], ordering: Ordering, budget: Budget = BUDGETS["normal"]
) -> tuple[float, Solution]:
    def work() -> Solution:
        frame = Frame.of(ordering, [{}] * (len(ordering.layers) - 1), Units.of(Spacing()))
        return solve(frame, budget)

    work()
    return timed(work, 3)


def silently(work: Callable[[], Result]) -> Result:
    """HiGHS prints from C, into the middle of the table."""
    terminal = os.dup(1)
    with Path(os.devnull).open("w") as nothing:
        os.dup2(nothing.fileno(), 1)
    try:
        return work()
    finally:
        os.dup2(terminal, 1)
        os.close(terminal)


def linear_row(name: str) -> Row:
    ordering = ordering_of(name)
    seconds, solution = ours(linear.solve, ordering)
    theirs, result = timed(PaperPrograms(ordering, Spacing()).linear, 3)
    return (
        f"linear, {name}",
        f"{solution.bound:g} in {seconds:.3f} s",
        f"{result.fun:g} in {theirs:.3f} s",
        f"{theirs / seconds:.1f}",
    )


def count_row(name: str, cap: float) -> Row:
    ordering = ordering_of(name)
    budget = replace(BUDGETS["normal"], height=Allowance(0, 0, 0))
    seconds, solution = ours(count.solve, ordering, budget)
    with_height, _ = ours(count.solve, ordering)
    programs = PaperPrograms(ordering, Spacing())
    theirs, result = silently(lambda: timed(lambda: programs.count(cap)))
    found = "nothing" if result.x is None else f"{round(result.fun)}"
    proof = "proven" if result.success else f"bound {math.ceil((result.mip_dual_bound or 0) - 1e-6)}"
    return (
        f"count, {name}",
        f"{solution.bound:g}, {'proven' if solution.optimal else 'a bound only'}, in {seconds:.3f} s "
        f"({with_height:.2f} s with the height)",
        f"{found}, {proof}, in {theirs:.1f} s",
        f"{'' if result.success else 'over '}{theirs / seconds:.0f}",
    )


def main(_folder: Path) -> None:
    rows = chain(map(linear_row, LINEAR), starmap(count_row, COUNT.items()))
    header = "Case", "storygen", "The paper's program on HiGHS", "Ratio"
    print_table(header, rows if DATA else [("All cases", NO_DATA, "", "")])
