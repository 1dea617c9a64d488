"""The most lines that run through the whole story without a wiggle (the paper's Theorem 3), then `linear`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from storygen.solve.placement import linear
from storygen.solve.placement.problem.arrays import Flags, Ints
from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.layer_reduction import reduce_frame
from storygen.solve.placement.problem.network import Grouping
from storygen.solve.placement.problem.solution import Solution
from storygen.solve.placement.straightening.two_layers import gap_bound


def solve(frame: Frame, budget: Budget) -> Solution:
    weight = frame.weight[frame.continued]
    found = candidates(frame, budget) or [linear.minimise(frame)]
    best = min(found, key=lambda y: (weight @ frame.moves(y), np.ptp(y)))
    return Solution(best, gap_bound(Grouping.of(frame.unweighted()).network), optimal=False)


def candidates(frame: Frame, budget: Budget) -> list[Ints]:
    """A layout for as many of the largest sets as the budget allows; none if no line runs throughout."""
    tracks = _tracks(frame)
    if not tracks.size:
        return []
    reduced, source, _ = reduce_frame(frame)
    grouping = Grouping.of(reduced)
    network = grouping.network
    layouts = []
    for lines in islice(_longest_paths(_compatible(frame, tracks)), 1 + budget.straight_work // len(network)):
        points = source[tracks[:, lines].ravel()]
        fixed = grouping.links_of(points[reduced.following[points] >= 0])
        # No flow fills a link that outweighs all others together, so it stays straight.
        weight = np.where(fixed, network.weight.sum() + 1, network.weight)
        layouts.append(grouping.points(linear.coordinate(replace(network, weight=weight)))[source])
    return layouts


def _tracks(frame: Frame) -> Ints:
    """The points of the lines that are present throughout: a row per layer, a column per line."""
    rows = [np.arange(frame.starts[1])]
    for _ in range(frame.depth - 1):
        rows.append(np.where(rows[-1] >= 0, frame.following[rows[-1]], -1))
    return np.array(rows)[:, rows[-1] >= 0]


def _compatible(frame: Frame, tracks: Ints) -> Flags:
    """Whether the second line can keep one distance below the first in all layers."""
    packed, group = frame.packed[tracks], frame.group[tracks]
    lines = tracks.shape[1]
    compatible = np.zeros((lines, lines), bool)
    for upper in range(lines):
        needed = packed[:, upper + 1 :] - packed[:, upper, None]
        rigid = group[:, upper + 1 :] == group[:, upper, None]
        compatible[upper, upper + 1 :] = ((needed > 0) & ~(rigid & (needed < needed.max(0)))).all(0)
    return compatible


def _longest_paths(arcs: Flags) -> Iterator[list[int]]:
    """All the longest paths of a graph whose arcs lead from lower to higher numbers."""
    reach = np.zeros(len(arcs), np.int64)
    for line in reversed(range(len(arcs))):
        reach[line] = 1 + reach[arcs[line]].max(initial=0)
    longest = int(reach.max(initial=0))
    paths: list[list[int]] = [[]]
    while paths:
        path = paths.pop()
        if len(path) == longest:
            yield path
        else:
            onward = (reach == longest - len(path)) & (arcs[path[-1]] if path else True)
            paths += ([*path, line] for line in reversed(np.flatnonzero(onward).tolist()))
