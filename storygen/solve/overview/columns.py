"""Cutting the scenes into the columns that lose the fewest meetings, by dynamic programming."""

from collections.abc import Collection, Sequence
from itertools import pairwise
from math import ceil

import numpy as np

from storygen.solve.overview.company import Tally
from storygen.solve.overview.outline import Outline

_BINS = 8  # possible cuts for each column
_LONGEST = 2.5  # times the mean column
# What else a column costs, where a meeting that it loses costs 1.
_HIDDEN_VISIT = 0.25  # someone's scene that is not at their chief place
_UNEVEN = 0.15  # times its length in scenes, and again in mean columns
_NEW_CUT = 3  # after an edit, a cut where there was none


class Cutter:
    """The costs of all columns for one cast, from which any number of them from `least` on can be cut."""

    def __init__(
        self,
        outline: Outline,
        order: Sequence[int],
        cast: Sequence[str],
        callouts: Collection[int],
        least: int,
        strictness: int,
        kept: Collection[int] = (),
    ) -> None:
        """Cuts are best made at the positions in `kept`, if there are any."""
        self._order, count = order, len(order)
        borders = set(outline.sections) - {0} if len(outline.sections) <= least else set()
        finest = min(count, _BINS * max(least, 12))
        steps = (step * count // finest for step in range(finest + 1))
        self._edges = edges = sorted({*borders, *steps, *(edge for edge in kept if 0 < edge < count)})
        tally = Tally(outline, [order[a:b] for a, b in pairwise(edges)], cast, callouts)

        # Long sections must make do with the columns that the short ones leave.
        mean, bins = count / least, len(edges) - 1
        longest = min(bins, ceil(bins * max(_LONGEST / least, 1 / (least - len(borders)))))
        positions = np.array(edges)
        self._cost = cost = np.full((bins + 1, bins + 1), np.inf)
        for length in range(1, longest + 1):
            _, lost, hidden = tally.parties(length, strictness)
            uneven = _UNEVEN * (positions[length:] - positions[:-length]) ** 2 / mean
            cost[range(bins + 1 - length), range(length, bins + 1)] = lost + _HIDDEN_VISIT * hidden + uneven
        for border in map(edges.index, borders):
            cost[:border, border + 1 :] = np.inf
        if kept:
            cost += [_NEW_CUT * mean * (edge not in kept) for edge in edges]

    def cut(self, count: int) -> list[list[int]]:
        least, sources = self._cost[0], []
        for _ in range(min(count, len(self._edges) - 1) - 1):
            totals = least[:, None] + self._cost
            sources.append(totals.argmin(axis=0))
            least = totals.min(axis=0)
        cuts = [len(self._edges) - 1]
        for source in reversed(sources):
            cuts.append(int(source[cuts[-1]]))
        return [sorted(self._order[self._edges[a] : self._edges[b]]) for a, b in pairwise([0, *cuts[::-1]])]
