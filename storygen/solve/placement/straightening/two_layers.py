"""Fewest wiggles between two layers on their own (the paper's Theorem 3 and its corollary).

Within one gap, links can be straight together if each can with the next, so the best set is a heaviest chain.
"""

import numpy as np

from storygen.solve.kernels.running import Buffer, Buffers, kernel, run
from storygen.solve.placement.problem.arrays import Flags
from storygen.solve.placement.problem.network import Network


def best_chains(network: Network) -> Flags:
    """The links that are straight when each gap is solved without regard to the others."""
    links = network.links
    first = np.searchsorted(links.tail, network.starts)
    given = (first, links.tail, links.head, links.slack(network.packed), network.weight)
    total, record, parent, chosen = (np.zeros_like(links.tail) for _ in range(4))
    run(_heaviest_chains, given, network.depth, total, record, parent, chosen)
    return np.asarray(chosen, bool)


def gap_bound(network: Network) -> int:
    """A lower bound on the weighted wiggle count."""
    return int(network.weight[~best_chains(network)].sum())


@kernel
def _heaviest_chains(
    given: Buffers, depth: int, total: Buffer, record: Buffer, parent: Buffer, chosen: Buffer
) -> None:
    """`total` is the weight of the best chain that ends in a link, and `record` the best total so far."""
    first, left, right, drop, weight = given
    for gap in range(depth):
        last = -1
        for lower in range(first[gap], first[gap + 1]):
            best, parent[lower] = 0, -1
            for upper in range(lower - 1, first[gap] - 1, -1):
                if record[upper] <= best:
                    break
                # A meeting cannot stretch to the distance that the two need on the other side.
                excess = drop[lower] - drop[upper]
                if (
                    total[upper] > best
                    and right[upper] <= right[lower]
                    and not (excess > 0 and left[upper] == left[lower])
                    and not (excess < 0 and right[upper] == right[lower])
                ):
                    best, parent[lower] = total[upper], upper
            total[lower] = best + weight[lower]
            if last < 0 or total[lower] > total[last]:
                last = lower
            record[lower] = total[last]
        while last >= 0:
            chosen[last] = 1
            last = parent[last]
