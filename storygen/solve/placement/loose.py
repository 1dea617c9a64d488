"""Fewest wiggles when meetings may stretch: a longest common subsequence of each two layers stays straight.

This is the paper's Observation 2. No two lines come closer than their spacing, and the room that is left goes
to small wiggles and tight meetings. Where that is too tall, the gaps depend on each other,
and the search of `count` takes over.
"""

from dataclasses import replace

import numpy as np

from storygen.solve.placement import count, linear
from storygen.solve.placement.circulation.optimal_face import least_linear
from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.difference_constraints import Arcs, join
from storygen.solve.placement.problem.frame import Frame, Solution
from storygen.solve.placement.problem.network import Grouping
from storygen.solve.placement.problem.program import Program
from storygen.solve.placement.straightening.two_layers import straight_by_gap

_COHESION = 2  # what stretching a meeting costs, where a wiggle of the same height costs 1


def solve(frame: Frame, budget: Budget) -> Solution:
    upper = frame.stacked
    spacing = Arcs(upper, upper + 1, frame.packed[upper + 1] - frame.packed[upper])
    network = Grouping.of(replace(frame.unweighted(), opens=np.ones_like(frame.opens))).network
    network = replace(network, spacing=spacing)
    meetings = spacing.where(~frame.opens[upper + 1])
    weight = np.concatenate((network.weight, np.full(len(meetings.tail), _COHESION)))
    program = Program(len(frame), spacing, join(network.links, meetings), weight)

    # Of equally long subsequences, take one that `linear` agrees with, or the lines drift far apart.
    start = linear.minimise(frame)
    agreed = frame.weight[frame.continued] * (frame.moves(start) == 0)
    common = straight_by_gap(replace(network, weight=agreed.sum() + 1 + agreed))
    y, bound = least_linear(program, network.links.where(common)), int((~common).sum())
    if network.height(y) > frame.max_height:
        y, proven = count.fewest(network, start, budget)
        limited = program._replace(
            nodes=len(frame) + 2, hard=join(spacing, network.ceiling(frame.max_height))
        )
        y, bound = least_linear(limited, network.links.where(network.straight(y)))[:-2], max(bound, proven)
    return Solution(y, bound, network.count(y) <= bound)
