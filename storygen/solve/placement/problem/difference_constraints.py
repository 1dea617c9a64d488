"""Systems of difference constraints, and their least solution."""

from typing import NamedTuple

import numpy as np

from storygen.solve.arrays import Flags, Ints, starts_of
from storygen.solve.forests import spanning_forest
from storygen.solve.kernels.running import Buffer, Buffers, ints, kernel, run


class Arcs(NamedTuple):
    """Constraints y[head] - y[tail] >= length, or == length where they are passed as `exact`."""

    tail: Ints
    head: Ints
    length: Ints

    def where(self, chosen: Flags | Ints | slice) -> "Arcs":
        return Arcs(self.tail[chosen], self.head[chosen], self.length[chosen])

    def opposite(self) -> "Arcs":
        """The constraints y[head] - y[tail] <= length."""
        return Arcs(self.head, self.tail, -self.length)

    def renumbered(self, node: Ints) -> "Arcs":
        return Arcs(node[self.tail], node[self.head], self.length)

    def slack(self, y: Ints) -> Ints:
        return y[self.head] - y[self.tail] - self.length


NO_ARCS = Arcs(*np.zeros((3, 0), np.int64))


def join(*parts: Arcs) -> Arcs:
    return Arcs(*(np.concatenate(column) for column in zip(*parts, strict=True)))


def rigid_parts(nodes: int, exact: Arcs) -> tuple[Ints, Ints]:
    """Each node's part, of those that the equalities hold together, and its offset from the part's first."""
    root, offset, _ = spanning_forest(nodes, *exact)
    return starts_of(root == np.arange(nodes))[root], offset


def between_parts(least: Arcs, part: Ints, offset: Ints) -> Arcs:
    """What the constraints ask of rigid parts. Of parallel arcs, the longest says it all."""
    parts = int(part.max(initial=0)) + 1
    least = least.where(part[least.tail] != part[least.head])
    pairs, pair = np.unique(part[least.tail] * parts + part[least.head], return_inverse=True)
    length = np.full(len(pairs), np.iinfo(np.int64).min)
    np.maximum.at(length, pair, -least.slack(offset))
    return Arcs(pairs // parts, pairs % parts, length)


def least_solution(nodes: int, least: Arcs, exact: Arcs, floor: Ints | int = 0) -> Ints:
    """The solution y >= floor of a feasible system in which every y is least, and with that the height."""
    part, offset = rigid_parts(nodes, exact)
    parts = int(part.max(initial=-1)) + 1
    y = np.full(parts, np.iinfo(np.int64).min)
    np.maximum.at(y, part, floor - offset)
    arcs = between_parts(least, part, offset)  # which come sorted by their tails
    graph = np.searchsorted(arcs.tail, np.arange(parts + 1)), arcs.head, arcs.length
    if not run(_relax, graph, parts, y, np.arange(parts), ints(parts, 1)):
        raise ArithmeticError("the constraints contradict each other")
    return np.asarray(y[part] + offset)


@kernel
def _relax(graph: Buffers, size: int, y: Buffer, queue: Buffer, queued: Buffer) -> bool:
    """Bellman-Ford with a ring of the nodes that have moved. Returns whether there is a solution."""
    first, head, length = graph
    read, written = 0, size
    while read < written:
        if read > size * size:
            return False
        node = queue[read % size]
        read += 1
        queued[node] = 0
        for arc in range(first[node], first[node + 1]):
            other = head[arc]
            if y[node] + length[arc] > y[other]:
                y[other] = y[node] + length[arc]
                if not queued[other]:
                    queued[other] = 1
                    queue[written % size] = other
                    written += 1
    return True
