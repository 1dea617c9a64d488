"""Dealing the units of a tall plan into groups that each fit the height of a page.

This is a heuristic of our own, with no bound: agglomerative clustering of the units that share trips, and
then first-fit packing of the clusters, type by type.
"""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from heapq import heappop, heappush
from itertools import combinations
from math import sqrt
from typing import NamedTuple

import numpy as np

from storygen.model.names import natural_order
from storygen.model.paging import PagingProblem, Train
from storygen.solve.arrays import Ints

Units = tuple[str, ...]

LONGEST_SHARED = 12  # of a longer train, a page shows only its own units


class Fleet:
    """The trains of any set of units, and the rows that they need."""

    def __init__(self, problem: PagingProblem) -> None:
        self.types = dict(problem.types)
        self._duties: dict[str, list[Train]] = {unit: [] for unit in self.types}
        for train in problem.trains:
            for unit in train.units:
                self._duties[unit].append(train)
        self._length = max(train.last for train in problem.trains) + 2

    def trains(self, units: Iterable[str]) -> dict[int, Train]:
        return {train.trip: train for unit in units for train in self._duties[unit]}

    def rows(self, units: Collection[str], longest_shared: int = LONGEST_SHARED) -> Ints:
        """For each layer. A unit has a row for its whole duty, and a guest for its one trip."""
        spans = [(self._duties[unit][0].first, self._duties[unit][-1].last + 1) for unit in units]
        for train in self.trains(units).values():
            if 1 < len(train.units) <= longest_shared:
                spans += [(train.first, train.last + 1) for unit in train.units if unit not in units]
        coming, going = (np.bincount(layers, minlength=self._length) for layers in zip(*spans, strict=True))
        return np.cumsum(coming - going)


class _Bundle(NamedTuple):
    """Units that stay together, and the rows that they need in each layer."""

    units: Units
    rows: Ints


def unit_groups(fleet: Fleet, rows: int) -> list[Units]:
    """By type and name. With its guests, each fits `rows`."""
    rank = {unit: (natural_order(kind), natural_order(unit)) for unit, kind in fleet.types.items()}

    def ranked(groups: Iterable[Units]) -> list[Units]:
        inside = (tuple(sorted(group, key=rank.__getitem__)) for group in groups)
        return sorted(inside, key=lambda group: rank[group[0]])

    by_type: dict[str, list[_Bundle]] = {}
    for units in ranked(_clusters(fleet, rows)):
        by_type.setdefault(fleet.types[units[0]], []).append(_Bundle(units, fleet.rows(units)))
    bundles = [bundle for of_type in by_type.values() for bundle in _packed(of_type, rows)]
    return ranked(bundle.units for bundle in _packed(bundles, rows))


def _clusters(fleet: Fleet, rows: int) -> Iterable[Units]:
    """Merge the two that share the most trips for their sizes, while any that share one fit `rows`."""
    ties: dict[Units, Counter[Units]] = {(unit,): Counter() for unit in fleet.types}
    queue: list[tuple[float, Units, Units]] = []

    def tie(one: Units, other: Units, trips: int) -> None:
        ties[one][other] = ties[other][one] = trips
        heappush(queue, (-trips / sqrt(len(one) * len(other)), one, other))

    # In a long train, only units that are near each other count as sharing it.
    near = (
        sorted(train.units[start : start + LONGEST_SHARED])
        for train in fleet.trains(fleet.types).values()
        for start in range(0, len(train.units), LONGEST_SHARED - 1)
    )
    for (first, second), trips in Counter(pair for units in near for pair in combinations(units, 2)).items():
        tie((first,), (second,), trips)
    while queue:
        _strength, one, other = heappop(queue)
        if one in ties and other in ties and fleet.rows(merged := one + other).max() <= rows:
            partners, ties[merged] = ties.pop(one) + ties.pop(other), Counter()
            for partner in partners.keys() & ties.keys():
                tie(merged, partner, partners[partner])
    return ties


def _packed(parts: Sequence[_Bundle], rows: int) -> list[_Bundle]:
    """Few bundles, and even ones: each part joins the first that has room."""

    def filled(limit: int) -> list[_Bundle]:
        bundles: list[_Bundle] = []
        for part in parts:
            for place, bundle in enumerate(bundles):
                if (both := bundle.rows + part.rows).max() <= limit:
                    bundles[place] = _Bundle(bundle.units + part.units, both)
                    break
            else:
                bundles.append(part)
        return bundles

    best = filled(rows)
    while len(best) > 1 and rows > 1 and len(tighter := filled(rows := rows - 1)) <= len(best):
        best = tighter
    return best
