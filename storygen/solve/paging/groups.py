"""Dealing the units of a tall plan into groups that each fit the height of a page.

This is a heuristic of our own, with no bound. A *family* is a set of units that shared trips link. One that
is too tall is clustered, and the clusters trade units. The parts are then packed first-fit, type by type.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import accumulate, combinations
from math import ceil
from operator import add
from typing import NamedTuple

from storygen.model.names import natural_order
from storygen.model.paging import PagingProblem, Train

Units = tuple[str, ...]
Ties = Mapping[str, Counter[str]]  # how many trips each unit shares with each other

LONGEST_SHARED = 12  # of a longer train, a page shows only its own units
_UNEVENNESS = 1.1  # how much larger than an even share a cluster may grow, or the last part gets the crumbs
_NEARLY_STRONGEST = 0.8  # clusters tied this strongly, against the strongest tie, merge in the same round
_TRADING_ROUNDS = 6  # times that each unit is offered to the other parts


class _Bundle(NamedTuple):
    """Units that stay together."""

    units: list[str]
    rows: list[int]  # how many they need in each layer


def unit_groups(problem: PagingProblem, rows: int) -> list[Units]:
    """Units that often run together share a group. With their partners from other groups, they fit `rows`."""
    types = dict(problem.types)
    ties = ties_of(sorted(types, key=natural_order), problem.trains)

    def rank(unit: str) -> tuple[object, ...]:
        return natural_order(types[unit]), natural_order(unit)

    def bundle(units: list[str]) -> _Bundle:
        return _Bundle(units, _rows_needed(problem, set(units), LONGEST_SHARED))

    # Only a family that is too tall is split, and a type stays together.
    fleets: dict[str, list[_Bundle]] = {}
    for family in sorted(
        (sorted(family, key=rank) for family in families(ties)), key=lambda each: rank(each[0])
    ):
        parts, size = [bundle(family)], len(family)
        while any(max(part.rows) > rows for part in parts) and size > 1:
            size = min(size - 1, rows)
            parts = [*map(bundle, _split({unit: ties[unit] for unit in family}, size))]
        fleets.setdefault(types[family[0]], []).extend(parts)
    bundles = _packed([each for fleet in fleets.values() for each in _packed(fleet, rows)], rows)
    return sorted((tuple(sorted(each.units, key=rank)) for each in bundles), key=lambda group: rank(group[0]))


def fullest_layer(problem: PagingProblem, units: Iterable[str]) -> int:
    """How many of these units are in a layer at once."""
    return max(_rows_needed(problem, set(units), 0))


def _rows_needed(problem: PagingProblem, own: set[str], longest_shared: int) -> list[int]:
    changes = [0] * (max(train.last for train in problem.trains) + 2)
    arrived: dict[str, int] = {}
    for train in (train for train in problem.trains if not own.isdisjoint(train.units)):
        for unit in train.units if len(train.units) <= longest_shared else own.intersection(train.units):
            changes[arrived.get(unit, train.first)] += 1
            changes[train.last + 1] -= 1
            if unit in own:  # it keeps its row until its next trip, which a guest does not
                arrived[unit] = train.last + 1
    return list(accumulate(changes))


def ties_of(units: Iterable[str], trains: Iterable[Train]) -> Ties:
    """In a long train, only the units that are near each other count as tied."""
    ties: dict[str, Counter[str]] = {unit: Counter() for unit in units}
    for train in trains:
        for start in range(0, len(train.units), LONGEST_SHARED - 1):
            near = [unit for unit in train.units[start : start + LONGEST_SHARED] if unit in ties]
            for one, other in combinations(sorted(near), 2):
                ties[one][other] = ties[other][one] = ties[one][other] + 1
    return ties


def families(ties: Ties) -> Iterator[list[str]]:
    """The units that are linked by shared trips, in the order of the first of each."""
    seen: set[str] = set()
    for first in ties:
        if first not in seen:
            family = [first]
            seen.add(first)
            for unit in family:
                family += [other for other in ties[unit] if other not in seen]
                seen.update(ties[unit])
            yield family


def _packed(parts: Sequence[_Bundle], rows: int) -> list[_Bundle]:
    """Few bundles, and even ones: each part joins the first that has room."""

    def filled(limit: int) -> list[_Bundle]:
        bundles: list[_Bundle] = []
        for part in parts:
            for place, bundle in enumerate(bundles):
                if max(both := [*map(add, bundle.rows, part.rows)]) <= limit:
                    bundles[place] = _Bundle(bundle.units + part.units, both)
                    break
            else:
                bundles.append(part)
        return bundles

    best = filled(rows)
    while len(best) > 1 and rows > 1 and len(tighter := filled(rows := rows - 1)) <= len(best):
        best = tighter
    return best


def _split(ties: Ties, size: int) -> list[list[str]]:
    """One family in parts of at most `size` units that share few trips."""
    parts: list[list[str]] = [[] for _ in range(ceil(len(ties) / size))]
    clusters = _clusters(ties, min(size, ceil(_UNEVENNESS * ceil(len(ties) / len(parts)))))
    for cluster in sorted(clusters, key=len, reverse=True):
        if len(emptiest := min(parts, key=len)) + len(cluster) <= size:
            emptiest += cluster
        else:
            parts.append(cluster)
    return _traded([part for part in parts if part], ties, size)


def _clusters(shared: Ties, size: int) -> list[list[str]]:
    """Average-linkage clustering that merges nothing past `size`."""
    members = {unit: [unit] for unit in shared}
    ties = {unit: partners.copy() for unit, partners in shared.items()}
    while merges := [
        (trips / (len(members[a]) * len(members[b])), a, b)
        for a, partners in ties.items()
        for b, trips in partners.items()
        if a < b and len(members[a]) + len(members[b]) <= size
    ]:
        taken: set[str] = set()
        strongest = max(merges)[0]
        for strength, a, b in sorted(merges, reverse=True):
            if strength < _NEARLY_STRONGEST * strongest or a in taken or b in taken:
                continue
            taken.update((a, b))
            members[a] += members.pop(b)
            for other, trips in ties.pop(b).items():
                del ties[other][b]
                if other != a:
                    ties[a][other] = ties[other][a] = ties[a][other] + trips
    return list(members.values())


def _traded(groups: Sequence[list[str]], ties: Ties, size: int) -> list[list[str]]:
    """Move and swap units while that leaves fewer trips shared between groups."""
    home = {unit: index for index, group in enumerate(groups) for unit in group}

    def gain(unit: str, target: int) -> int:
        pulls = ties[unit].items()
        return sum(trips * ((home[other] == target) - (home[other] == home[unit])) for other, trips in pulls)

    def move(unit: str, target: int) -> None:
        groups[home[unit]].remove(unit)
        groups[target].append(unit)
        home[unit] = target

    for unit in [*ties] * _TRADING_ROUNDS:
        origin = home[unit]
        best, target = max(((gain(unit, home[other]), home[other]) for other in ties[unit]), default=(0, 0))
        if best > 0 and len(groups[target]) < size:
            move(unit, target)
        elif best > 0:
            back, partner = max(
                (gain(other, origin) - 2 * ties[unit][other], other) for other in groups[target]
            )
            if best + back > 0:
                move(unit, target)
                move(partner, origin)
    return [group for group in groups if group]
