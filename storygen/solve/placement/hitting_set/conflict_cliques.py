"""Links of one gap that cannot both be straight, and cliques of them, of which one at most can."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

import numpy as np

from storygen.solve.placement.problem.network import Network


class Conflicts:
    """A link's rivals are a set of bits, counted from the first link of its gap."""

    def __init__(self, network: Network) -> None:
        left, right, _ = network.links
        drop, first = network.links.slack(network.packed), network.first_links
        self._base: list[int] = first[network.layer[left]].tolist()
        self._rivals = [0] * len(left)
        for low, high in pairwise(first.tolist()):
            tail, head, excess = left[low:high], right[low:high], drop[low:high] - drop[low:high, None]
            # They cross, or a meeting would have to stretch to their distance on the other side.
            clash = (head < head[:, None]) | (excess > 0) & (tail == tail[:, None])
            clash |= (excess < 0) & (head == head[:, None])
            upper, lower = np.nonzero(np.triu(clash, 1))
            for one, other in zip(upper.tolist(), lower.tolist(), strict=True):
                self._rivals[low + one] |= 1 << other
                self._rivals[low + other] |= 1 << one

    def covering_cliques(self) -> Iterator[list[int]]:
        """Maximal cliques that between them hold every conflict."""
        uncovered = self._rivals[:]
        for link, base in enumerate(self._base):
            while uncovered[link]:
                members, candidates = 1 << (link - base), self._rivals[link]
                while candidates:
                    bit = next(_bits(candidates & uncovered[link] or candidates))
                    members |= 1 << bit
                    candidates &= self._rivals[base + bit]
                clique = [base + bit for bit in _bits(members)]
                for member in clique:
                    uncovered[member] &= ~members
                yield clique

    def straightest_clique(self, link: int, bent: Sequence[float]) -> list[int]:
        """A maximal clique around the link, grown from the rivals that a relaxation bends least."""
        base, clique, candidates = self._base[link], [link], self._rivals[link]
        while candidates:
            clique.append(min((base + bit for bit in _bits(candidates)), key=bent.__getitem__))
            candidates &= self._rivals[clique[-1]]
        return clique


def _bits(mask: int) -> Iterator[int]:
    while mask:
        lowest = mask & -mask
        yield lowest.bit_length() - 1
        mask ^= lowest
