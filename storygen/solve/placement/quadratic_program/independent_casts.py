"""The parts of a drawing that can slide apart for ever, as casts that never meet can."""

import numpy as np

from storygen.solve.arrays import Ints
from storygen.solve.placement.problem.difference_constraints import between_parts, rigid_parts
from storygen.solve.placement.problem.program import Program


def clusters(program: Program) -> Ints:
    """Each node's cluster. Links tie nodes into one, and so do constraints that lead round in a circle.

    Constraints between clusters can always be met by sliding them, so they have no bearing on the wiggle.
    """
    part, offset = rigid_parts(program.nodes, program.links)
    upper, lower, _ = between_parts(program.hard, part, offset)
    below: list[list[int]] = [[] for _ in range(int(part.max()) + 1)]
    above: list[list[int]] = [[] for _ in below]
    for one, other in zip(upper.tolist(), lower.tolist(), strict=True):
        below[one].append(other)
        above[other].append(one)

    # Kosaraju's algorithm for strongly connected components.
    cluster = [-1] * len(below)
    for root in reversed(_finishing_order(below)):
        waiting = [root]
        while waiting:
            node = waiting.pop()
            if cluster[node] < 0:
                cluster[node] = root
                waiting += above[node]
    return np.array(cluster, np.int64)[part]


def _finishing_order(successors: list[list[int]]) -> list[int]:
    """The order in which a depth-first search leaves the nodes."""
    seen, finished = [False] * len(successors), []
    waiting = [(node, False) for node in range(len(successors))]
    while waiting:
        node, leaving = waiting.pop()
        if leaving:
            finished.append(node)
        elif not seen[node]:
            seen[node] = True
            waiting += [(node, True), *((other, False) for other in successors[node])]
    return finished
