"""The exact search for the fewest wiggles.

Links can all be straight exactly when they close no infeasible cycle with the spacing constraints, so the
links to bend are a lightest hitting set of those cycles. The cycles are far too many to list. Each round
solves the hitting set for the known ones, which gives a lower bound, and tries to straighten the links that
it spares, which gives a layout and more cycles.
"""

from collections.abc import Iterator
from itertools import chain, islice

import numpy as np

from storygen.solve.arrays import Flags, Floats, Ints
from storygen.solve.placement.hitting_set.conflict_cliques import Conflicts
from storygen.solve.placement.hitting_set.greedy import GreedyHittingSet
from storygen.solve.placement.hitting_set.lower_bounds import LowerBounds
from storygen.solve.placement.problem.difference_constraints import least_solution
from storygen.solve.placement.problem.network import Network
from storygen.solve.placement.straightening.straightener import Straightener

_NEARBY = 150  # pushes; a cycle that a relaxation violates is seldom further away
_PROGRESS = 0.2  # a relaxation that gains less in a round has done its part
_PATIENCE = 3  # rounds of exchanges that may bring no gain
_DIVE = 6  # greedy rounds after each exact one
_VIOLATION = 1e-3  # a cover that the relaxation misses by less is not worth adding
_DESCENT = 8  # the ceiling first comes down in so many steps, which are halved whenever one fails
_NODES_PER_STALL = 100  # the exact rounds end quickly on a small network, and seldom at all on a large one


class CountSearch:
    """Improves a valid layout of a network: first its count, and then its height."""

    def __init__(self, network: Network, y: Ints) -> None:
        self.y = y  # the best layout so far
        self.count = network.count(y)
        self._network = network
        self._conflicts = Conflicts(network)
        self._greedy = GreedyHittingSet(network.weight)
        self._bounds = LowerBounds(self._greedy)
        for clique in self._conflicts.covering_cliques():
            self._greedy.add(clique, len(clique) - 1)
        self._straightener = Straightener(network, y)
        self._limit = 0

    def fewest(self, work: int) -> int:
        """Lowers the count until it is proven or the work is done, and returns a lower bound on it."""
        self._limit = self._work + work
        for y in chain(self._relaxed_rounds(), self._exchanges(), self._exact_rounds()):
            self._accept(y, self.count - 1)
            if self._settled(self.count - 1):
                break
        return min(self._bounds.bound, self.count)

    def flatten(self, work: int) -> None:
        """Lowers the height without adding a wiggle. A ceiling is one more constraint that closes cycles.

        Exchanges lower it quickly. Where they stall, the exact rounds find a way down or rule one out.
        """
        network = self._network
        self._limit = self._work + work
        least = int(network.room_below.max())
        line = int(network.spacing.length.min(initial=least + 1))
        step, stalls = (self._compact() - least) // _DESCENT, 0
        while (height := self._compact()) > least and not self._settled(self.count):
            step = min(step, height - least) if step >= line else 1
            self._straightener.restart(self.y, height - step)
            rounds = self._exchanges()
            if stalls > len(network) // _NODES_PER_STALL:
                rounds = chain(rounds, self._exact_rounds())
            if self._first_within_count(rounds):
                stalls = 0
            elif not self._settled(self.count):
                step, stalls = step // 2, stalls + (step == 1)
                # A different layout of the same height may be easier to lower.
                self._straightener.restart(self.y, height)
                for y in islice(self._exchanges(), 2):
                    self._accept(y, self.count)

    def _compact(self) -> int:
        """Gives the best layout the least height that its straight links allow, and returns that."""
        network = self._network
        self.y = least_solution(len(network), network.spacing, network.links.where(network.straight(self.y)))
        self.count = network.count(self.y)
        return network.height(self.y)

    def _first_within_count(self, rounds: Iterator[Ints]) -> bool:
        for y in rounds:
            if self._accept(y, self.count):
                return True
            if self._settled(self.count):
                break
        return False

    @property
    def _work(self) -> int:
        return self._straightener.work + self._greedy.work + self._bounds.work

    def _accept(self, y: Ints, target: int) -> bool:
        count = self._network.count(y)
        if count <= target:
            self.y, self.count = y, count
        return count <= target

    def _settled(self, target: int) -> bool:
        """Whether it is no use to look further for a layout whose count is at most the target."""
        return self._bounds.bound > target or self._work >= self._limit

    def _relaxed_rounds(self) -> Iterator[Ints]:
        """Cheap rounds on the linear relaxation, for as long as they raise the bound."""
        reached = -1.0
        while True:
            bent, value = self._bounds.relax(self._limit - self._work)
            grown = self._cut(bent)
            yield self._straightener.y
            if not grown or value < reached + _PROGRESS:
                return
            reached = value

    def _exchanges(self) -> Iterator[Ints]:
        """Local search from the straightener's layout, for as long as it gains."""
        least, idle = np.inf, 0
        while idle < _PATIENCE:
            self._straightener.exchange()
            y = self._straightener.y
            yield y
            count = self._network.count(y)
            least, idle = (count, 0) if count < least else (least, idle + 1)

    def _exact_rounds(self) -> Iterator[Ints]:
        self._greedy.start_from(~self._network.straight(self._straightener.y))
        while True:
            self._bounds.solve(self._limit - self._work)
            yield self._straightener.y
            yield from islice(self._dive(), _DIVE)
            yield from self._exchanges()

    def _cut(self, bent: Floats) -> bool:
        """Adds covers that this solution of the relaxation violates, and returns whether there were any."""
        straightener = self._straightener
        cycles = self._straighten(bent == 0)
        partly = np.flatnonzero((bent > 0) & (bent < 1))
        partly = partly[np.lexsort((-self._network.weight[partly], bent[partly]))]
        cycles += straightener.obstacles(partly, hold=False, reach=_NEARBY)
        cycles += straightener.obstacles(partly, hold=True)

        share = bent.tolist()
        cliques = [self._conflicts.straightest_clique(link, share) for link in partly.tolist()]
        covers = [(cycle, 1) for cycle in cycles] + [(clique, len(clique) - 1) for clique in cliques]
        violated = [
            (links, need) for links, need in covers if sum(share[link] for link in links) < need - _VIOLATION
        ]
        return sum(self._greedy.add(*cover) for cover in violated) > 0

    def _dive(self) -> Iterator[Ints]:
        """Mends the hitting set greedily until it hits every cycle. That finds many for each exact solve."""
        while True:
            self._greedy.complete()
            cycles = self._straighten(~self._greedy.bent)
            for cycle in cycles:
                self._greedy.add(cycle)
            yield self._straightener.y
            if not cycles:
                return

    def _straighten(self, wanted: Flags) -> list[list[int]]:
        links = np.flatnonzero(self._straightener.hold(wanted))
        links = links[np.argsort(-self._network.weight[links], kind="stable")]
        return self._straightener.obstacles(links, hold=True)
