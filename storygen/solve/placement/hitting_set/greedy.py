"""A set of links to bend, and rows for it to meet that each say "at least so many of these bend"."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from storygen.solve.placement.problem.arrays import Flags, Ints


class Row(NamedTuple):
    links: tuple[int, ...]
    need: int


class GreedyHittingSet:
    def __init__(self, weight: Ints) -> None:
        self.weight: list[int] = weight.tolist()
        self.rows: list[Row] = []
        self.chosen = [False] * len(weight)
        self.cost = 0
        self.work = 0
        self._known: set[Row] = set()
        self._rows_of: list[list[int]] = [[] for _ in self.weight]
        self._surplus: list[int] = []  # of each row: its chosen links, less its need
        self._chosen_in: list[dict[int, None]] = []  # dicts serve as sets that keep their order
        self._unmet: dict[int, None] = {}

    @property
    def bent(self) -> Flags:
        return np.array(self.chosen, bool)

    def add(self, links: Iterable[int], need: int = 1) -> bool:
        """Returns whether the row is new."""
        row, index = Row(tuple(sorted(links)), need), len(self.rows)
        if row in self._known:
            return False
        self._known.add(row)
        self.rows.append(row)
        for link in row.links:
            self._rows_of[link].append(index)
        self._chosen_in.append({link: None for link in row.links if self.chosen[link]})
        self._surplus.append(len(self._chosen_in[index]) - need)
        if self._surplus[index] < 0:
            self._unmet[index] = None
        self.work += 10 + len(row.links)
        return True

    def flip(self, link: int) -> None:
        self.chosen[link] = chosen = not self.chosen[link]
        self.cost += self.weight[link] if chosen else -self.weight[link]
        for index in self._rows_of[link]:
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
        self.work += 1 + len(self._rows_of[link]) // 4

    def start_from(self, bent: Flags) -> None:
        for link in np.flatnonzero(bent != self.bent).tolist():
            self.flip(link)

    def prune(self) -> None:
        """Lets go of the links that no row needs."""
        for link in np.flatnonzero(self.bent).tolist():
            if self._needless(link):
                self.flip(link)

    def complete(self) -> None:
        """Meets each row by the link that costs least, counting the chosen links that it makes needless."""
        while self._unmet:
            self._swap_in(min(self._candidates(), key=self._price))

    def _candidates(self) -> list[int]:
        """The links that would help the row that has been unmet for longest."""
        return [link for link in self.rows[next(iter(self._unmet))].links if not self.chosen[link]]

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
        for index in self._rows_of[link]:
            if self._surplus[index] == 1:
                for other in list(self._chosen_in[index]):
                    if other != link and self._needless(other):
                        self.flip(other)
                        flipped.append(other)
        self.work += 2 + len(self._rows_of[link])
        return flipped

    def _needless(self, link: int) -> bool:
        return all(self._surplus[index] > 0 for index in self._rows_of[link])

    def parts(self) -> list[tuple[list[int], list[Row]]]:
        """The links and rows of each problem that shares no link with the others, smallest first."""
        parts = []
        seen_rows, seen_links = [False] * len(self.rows), [False] * len(self.weight)
        for root in range(len(self.rows)):
            if seen_rows[root]:
                continue
            seen_rows[root] = True
            links, indices = [], [root]
            for index in indices:
                fresh = [link for link in self.rows[index].links if not seen_links[link]]
                links += fresh
                for link in fresh:
                    seen_links[link] = True
                    for other in self._rows_of[link]:
                        if not seen_rows[other]:
                            seen_rows[other] = True
                            indices.append(other)
            parts.append((sorted(links), [self.rows[index] for index in sorted(indices)]))
        self.work += 3 * len(self.rows)
        return sorted(parts, key=lambda part: len(part[1]))
