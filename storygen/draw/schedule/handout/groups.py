"""Dealing the units of a tall plan into groups that each fit the height of a page."""

from collections import Counter
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import combinations
from math import ceil
from operator import add
from typing import NamedTuple

from storygen.model.names import natural_order
from storygen.model.schedule import Schedule
from storygen.model.storyline import Group

LONGEST_SHARED = 12  # of a longer train, a page shows only its own units
_TRADING_ROUNDS = 6


class _Bundle(NamedTuple):
    units: list[str]
    rows: list[int]  # how many they need in each layer


def unit_groups(schedule: Schedule, layers: Sequence[Sequence[Group]], rows: int) -> list[list[str]]:
    """Units that often run together share a group. With their partners from other groups, they fit `rows`."""
    types = {unit.id: unit.type for unit in sorted(schedule.units, key=lambda unit: natural_order(unit.id))}
    shared: Counter[tuple[str, str]] = Counter()
    for trip in schedule.trips:
        for start in range(0, len(trip.units), LONGEST_SHARED - 1):
            shared.update(combinations(sorted(trip.units[start : start + LONGEST_SHARED]), 2))
    ties: dict[str, Counter[str]] = {unit: Counter() for unit in types}
    for (a, b), trips in shared.items():
        ties[a][b] = ties[b][a] = trips

    def rank(unit: str) -> tuple[object, ...]:
        return natural_order(types[unit]), natural_order(unit)

    def need(group: Sequence[str]) -> list[int]:
        own = set(group)
        shown = ([each.members for each in layer if not own.isdisjoint(each.members)] for layer in layers)
        return [
            sum(len(units if len(units) <= LONGEST_SHARED else own & set(units)) for units in layer)
            for layer in shown
        ]

    # Only a family that is too tall is split, and a type stays together.
    fleets: dict[str, list[_Bundle]] = {}
    for family in sorted(
        (sorted(family, key=rank) for family in families(ties)), key=lambda each: rank(each[0])
    ):
        parts, size = [_Bundle(family, need(family))], len(family)
        while any(max(part.rows) > rows for part in parts) and size > 1:
            size = min(size - 1, rows)
            parts = [
                _Bundle(part, need(part)) for part in _split({unit: ties[unit] for unit in family}, size)
            ]
        fleets.setdefault(types[family[0]], []).extend(parts)
    bundles = _bundled([bundle for fleet in fleets.values() for bundle in _bundled(fleet, rows)], rows)
    return sorted((sorted(bundle.units, key=rank) for bundle in bundles), key=lambda group: rank(group[0]))


def families(ties: Mapping[str, Collection[str]]) -> Iterator[list[str]]:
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


def _bundled(parts: Sequence[_Bundle], rows: int) -> list[_Bundle]:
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


def _split(ties: Mapping[str, Counter[str]], size: int) -> list[list[str]]:
    """One family in parts of at most `size` units that share few trips."""
    parts: list[list[str]] = [[] for _ in range(ceil(len(ties) / size))]
    # No larger than an even share needs, or the last part would be left with the crumbs.
    clusters = _clusters(ties, min(size, ceil(1.1 * ceil(len(ties) / len(parts)))))
    for cluster in sorted(clusters, key=len, reverse=True):
        if len(emptiest := min(parts, key=len)) + len(cluster) <= size:
            emptiest += cluster
        else:
            parts.append(cluster)
    return _traded([part for part in parts if part], ties, size)


def _clusters(shared: Mapping[str, Counter[str]], size: int) -> list[list[str]]:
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
            if strength < 0.8 * strongest or a in taken or b in taken:
                continue
            taken.update((a, b))
            members[a] += members.pop(b)
            for other, trips in ties.pop(b).items():
                del ties[other][b]
                if other != a:
                    ties[a][other] = ties[other][a] = ties[a][other] + trips
    return list(members.values())


def _traded(groups: Sequence[list[str]], ties: Mapping[str, Counter[str]], size: int) -> list[list[str]]:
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
