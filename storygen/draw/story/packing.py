"""Packing a drawing from left to right.

A *piece* keeps its order with the pieces that share some of its height, and is free to pass all others.
Whatever slides, each piece therefore finds the lines within its height just as the layout has them.
"""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from math import ceil, floor, inf


@dataclass(slots=True, eq=False)
class Piece:
    """A layer or a cluster of bends, and the pieces that it must stay to the right of."""

    x: int = 0
    latest: float = inf  # the greatest x that the pieces after it allow
    leaders: list[tuple["Piece", float]] = field(default_factory=list)

    def follow(self, leader: "Piece", distance: float) -> None:
        """Stand at least `distance` to the right of the leader's x."""
        self.leaders.append((leader, distance))
        self.x = max(self.x, ceil(leader.x + distance))

    def settle(self, wanted: float) -> None:
        """Slide right toward `wanted`. Every piece that follows this one must have settled."""
        self.x = max(self.x, floor(min(wanted, self.latest)))
        for leader, distance in self.leaders:
            leader.latest = min(leader.latest, self.x - distance)
        self.leaders.clear()


class Frontier:
    """For every height, the last piece there and how far it reaches beyond its x."""

    def __init__(self) -> None:
        self._tops = [-inf]
        self._last: list[tuple[Piece, float] | None] = [None]

    def over(self, top: float, bottom: float) -> Iterator[tuple[Piece, float, float, float]]:
        """Each piece with its reach, and the top and bottom of the part of this height that it holds."""
        first, end = bisect_right(self._tops, top) - 1, bisect_left(self._tops, bottom)
        edges = [top, *self._tops[first + 1 : end], bottom]
        for last, (upper, lower) in zip(self._last[first:end], pairwise(edges), strict=True):
            if last:
                yield *last, upper, lower

    def cover(self, top: float, bottom: float, piece: Piece, reach: float) -> None:
        first, end = bisect_left(self._tops, top), bisect_right(self._tops, bottom)
        self._last[first:end] = (piece, reach), self._last[end - 1]
        self._tops[first:end] = top, bottom
