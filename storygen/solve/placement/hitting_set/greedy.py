"""A set of links to bend, and the covering constraints that it has to meet."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from storygen.solve.arrays import Flags, Ints
from storygen.solve.forests import spanning_forest

# What each task counts as, in units of work.
_NEW_COVER, _SWAP, _VISIT = 10, 2, 3
_UPDATES = 4  # of covers, in one unit


class Cover(NamedTuple):
    """At least `need` of these links bend: one of a cycle, or all but one of a clique."""

    links: tuple[int, ...]
    need: int


class GreedyHittingSet:
    """The covers that are known so far, and a choice of links that is mended to meet them."""

    def __init__(self, weight: Ints) -> None:
        self.weight: list[int] = weight.tolist()
        self.covers: list[Cover] = []
        self.chosen = [False] * len(weight)
        self.cost = 0
        self.work = 0
        self._known: set[Cover] = set()
        self._covers_of: list[list[int]] = [[] for _ in self.weight]
        self._surplus: list[int] = []  # of each cover: its chosen links, less its need
        self._chosen_in: list[dict[int, None]] = []  # dicts serve as sets that keep their order
        self._unmet: dict[int, None] = {}

    @property
    def bent(self) -> Flags:
        return np.array(self.chosen, bool)

    def add(self, links: Iterable[int], need: int = 1) -> bool:
        """Returns whether the cover is new."""
        cover, index = Cover(tuple(sorted(links)), need), len(self.covers)
        if cover in self._known:
            return False
        self._known.add(cover)
        self.covers.append(cover)
        for link in cover.links:
            self._covers_of[link].append(index)
        self._chosen_in.append({link: None for link in cover.links if self.chosen[link]})
        self._surplus.append(len(self._chosen_in[index]) - need)
        if self._surplus[index] < 0:
            self._unmet[index] = None
        self.work += _NEW_COVER + len(cover.links)
        return True

    def flip(self, link: int) -> None:
        self.chosen[link] = chosen = not self.chosen[link]
        self.cost += self.weight[link] if chosen else -self.weight[link]
        for index in self._covers_of[link]:
            if chosen:
                self._chosen_in[index][link] = None
                self._surplus[index] += 1
                if self._surplus[index] == 0:
                    del self._unmet[index]
            else:
                del self._chosen_in[index][link]
                self._surplus[index] -= 1
                if self._surplus[index] == -1:
                    self._unmet[index] = None
        self.work += 1 + len(self._covers_of[link]) // _UPDATES

    def start_from(self, bent: Flags) -> None:
        for link in np.flatnonzero(bent != self.bent).tolist():
            self.flip(link)

    def prune(self) -> None:
        """Lets go of the links that no cover needs."""
        for link in np.flatnonzero(self.bent).tolist():
            if self._needless(link):
                self.flip(link)

    def complete(self) -> None:
        """Meets each cover by the link that costs least, counting the chosen links that it makes needless."""
        while self._unmet:
            self._swap_in(min(self._candidates(), key=self._price))

    def _candidates(self) -> list[int]:
        """The links that would help the cover that has been unmet for longest."""
        return [link for link in self.covers[next(iter(self._unmet))].links if not self.chosen[link]]

    def _price(self, link: int) -> tuple[int, int]:
        cost, unmet = self.cost, len(self._unmet)
        flipped = self._swap_in(link)
        price = self.cost - cost, len(self._unmet) - unmet
        for each in reversed(flipped):
            self.flip(each)
        return price

    def _swap_in(self, link: int) -> list[int]:
        self.flip(link)
        flipped = [link]
        for index in self._covers_of[link]:
            if self._surplus[index] == 1:
                for other in list(self._chosen_in[index]):
                    if other != link and self._needless(other):
                        self.flip(other)
                        flipped.append(other)
        self.work += _SWAP + len(self._covers_of[link])
        return flipped

    def _needless(self, link: int) -> bool:
        return all(self._surplus[index] > 0 for index in self._covers_of[link])

    def parts(self) -> list[tuple[list[int], list[Cover]]]:
        """The links and covers of each problem that shares no link with the others, smallest first."""
        firsts = np.array([cover.links[0] for cover in self.covers for _ in cover.links], np.int64)
        members = np.array([link for cover in self.covers for link in cover.links], np.int64)
        part = spanning_forest(len(self.weight), firsts, members, np.zeros_like(members))[0].tolist()
        covers: dict[int, list[Cover]] = {}
        for cover in self.covers:
            covers.setdefault(part[cover.links[0]], []).append(cover)
        self.work += _VISIT * len(self.covers)
        return [
            (sorted({link for cover in its for link in cover.links}), its)
            for its in sorted(covers.values(), key=len)
        ]
