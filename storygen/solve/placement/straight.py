"""The most lines that run through the whole story without a wiggle (the paper's Theorem 3), then `linear`."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import islice

import numpy as np

from storygen.solve.arrays import Floats, Ints
from storygen.solve.placement import linear
from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.frame import Frame, Solution
from storygen.solve.placement.problem.layer_reduction import reduce_frame
from storygen.solve.placement.problem.network import Grouping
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
    for lines in islice(_largest_sets(frame, tracks), 1 + budget.straight_work // len(network)):
        points = source[tracks[:, lines].ravel()]
        fixed = grouping.links_of(points[reduced.following[points] >= 0])
        # No flow fills a link that outweighs all others together, so it stays straight.
        weight = np.where(fixed, network.weight.sum() + 1, network.weight)
        layouts.append(grouping.points(linear.coordinate(replace(network, weight=weight)))[source])
    return layouts


def _tracks(frame: Frame) -> Ints:
    """The points of the lines that are present throughout: a row per layer, a column per line."""
    layers = [np.arange(frame.starts[1])]
    for _ in range(frame.depth - 1):
        layers.append(np.where(layers[-1] >= 0, frame.following[layers[-1]], -1))
    return np.array(layers)[:, layers[-1] >= 0]


def _distances(frame: Frame, tracks: Ints) -> Floats:
    """The least distance that the second line can keep below the first in all layers, or infinity."""
    packed, group = frame.packed[tracks], frame.group[tracks]
    lines = tracks.shape[1]
    distance = np.full((lines, lines), np.inf)
    for upper in range(lines):
        needed = packed[:, upper + 1 :] - packed[:, upper, None]
        rigid = group[:, upper + 1 :] == group[:, upper, None]
        possible = ((needed > 0) & ~(rigid & (needed < needed.max(0)))).all(0)
        distance[upper, upper + 1 :] = np.where(possible, needed.max(0), np.inf)
    return distance


def _largest_sets(frame: Frame, tracks: Ints) -> Iterator[list[int]]:
    """All the largest sets of lines that can stay straight within the height, each from the top down."""
    distance, packed = _distances(frame, tracks), frame.packed[tracks]
    above = packed.max(0)
    # room[k] is the least that each line needs below itself if k more straight lines are to follow.
    room = [(frame.packed[frame.starts[1:] - 1, None] - packed).max(0)]
    while (above + room[-1] <= frame.max_height).any():
        room.append((distance + room[-1]).min(1))
    sets: list[tuple[list[int], Floats]] = [([], above)]  # each with the y that a next line would have
    while sets:
        lines, y = sets.pop()
        if missing := len(room) - 1 - len(lines):
            onward = np.flatnonzero(y + room[missing - 1] <= frame.max_height).tolist()
            sets += (([*lines, line], y[line] + distance[line]) for line in reversed(onward))
        else:
            yield lines
