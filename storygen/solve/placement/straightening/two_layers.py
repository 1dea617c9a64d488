"""Fewest wiggles of each gap on its own."""

import numpy as np

from storygen.solve.arrays import Flags
from storygen.solve.kernels.running import Buffer, ints, kernel, run
from storygen.solve.placement.problem.network import Network
from storygen.solve.straight_links import GapLinks, heaviest_straight_set


def straight_by_gap(network: Network) -> Flags:
    """The links that are straight when each gap is solved without regard to the others."""
    links = network.links
    chosen, *scratch = (ints(len(links.tail)) for _ in range(4))
    given = GapLinks(links.tail, links.head, links.slack(network.packed), network.weight, *scratch)
    run(_choose, given, network.first_links, network.depth, chosen)
    return np.asarray(chosen, bool)


def gap_bound(network: Network) -> int:
    """A lower bound on the weighted wiggle count."""
    return int(network.weight[~straight_by_gap(network)].sum())


@kernel
def _choose(links: GapLinks, first: Buffer, depth: int, chosen: Buffer) -> None:
    for gap in range(depth):
        link = heaviest_straight_set(links, first[gap], first[gap + 1])
        while link >= 0:
            chosen[link] = 1
            link = links.parent[link]
