"""The parts that a graph's edges hold together, by Kruskal's algorithm."""

import numpy as np

from storygen.solve.arrays import Ints
from storygen.solve.kernels.running import Buffer, Buffers, ints, kernel, run


def spanning_forest(nodes: int, tail: Ints, head: Ints, length: Ints) -> tuple[Ints, Ints, Ints]:
    """Takes each edge in turn that closes no cycle, and puts its head `length` beyond its tail.

    Returns the first node of each node's tree, its offset from that, and for each edge 1 if it was taken.
    """
    root, offset, taken = np.arange(nodes), ints(nodes), ints(len(tail))
    run(_grow, (tail, head, length, taken), len(tail), nodes, root, offset)
    return root, offset, taken


@kernel
def _grow(edges: Buffers, count: int, nodes: int, root: Buffer, offset: Buffer) -> None:
    tail, head, length, taken = edges
    for edge in range(count):
        one, tail_offset = _find(root, offset, tail[edge])
        other, head_offset = _find(root, offset, head[edge])
        if one != other:
            distance = tail_offset + length[edge] - head_offset
            root[max(one, other)], taken[edge] = min(one, other), 1
            offset[max(one, other)] = distance if one < other else -distance
    for node in range(nodes):
        root[node], offset[node] = _find(root, offset, node)


@kernel
def _find(root: Buffer, offset: Buffer, node: int) -> tuple[int, int]:
    total = 0
    while root[node] != node:
        parent = root[node]
        root[node], offset[node] = root[parent], offset[node] + offset[parent]
        total += offset[node]
        node = root[node]
    return node, total
