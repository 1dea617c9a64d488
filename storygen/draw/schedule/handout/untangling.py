"""A calmer order for a group of units. Many crossings of the whole layout only make way for other groups.

A sweep keeps every line in its place until a trip gathers it, so that running trips never cross. Where there
is a choice, it follows the order that the sweep before it found, which comes from the other direction.
"""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import replace
from itertools import combinations, pairwise

from storygen.model.storyline import Group

Layers = Sequence[Sequence[Group]]

_SWEEPS = 6
_FORESIGHT = 0.9  # a crossing that may come later, against one that is certain now


def untangled(layers: Layers, free: Collection[int], guests: Collection[str]) -> Layers:
    """`free` are the trips whose units may stand in any order."""
    found = []
    for sweep in range(_SWEEPS):
        direction = -1 if sweep % 2 else 1
        layers = _sweep(layers[::direction], free, guests)[::direction]
        found.append(layers)
    return min(found, key=lambda layers: sum(len(crossings(*pair)) for pair in pairwise(layers)))


def crossings(before: Sequence[Group], after: Sequence[Group]) -> list[tuple[str, str]]:
    later = _places(after)
    lines = [line for line in _places(before) if line in later]
    if lines == sorted(lines, key=later.__getitem__):
        return []
    return [(upper, lower) for upper, lower in combinations(lines, 2) if later[upper] > later[lower]]


def _places(layer: Sequence[Group]) -> dict[str, int]:
    return {line: place for place, line in enumerate(line for group in layer for line in group.members)}


def _sweep(guide: Layers, free: Collection[int], guests: Collection[str]) -> Layers:
    layers: list[Sequence[Group]] = [[]]
    for wanted in guide:
        before = _places(layers[-1])
        hint = {line: place for line, place in _places(wanted).items() if line not in guests}
        running = {group.trip: group for group in layers[-1] if group.trip is not None}
        layer, gathered = [], []
        for group in wanted:
            if group.trip in running:
                layer.append(running[group.trip])
            elif len(group.members) == 1 and group.members[0] in before:
                layer.append(group)
            else:
                gathered.append(_arranged(group, before, hint) if group.trip in free else group)
        layer.sort(key=lambda group: before[group.members[0]])
        for group in gathered:
            layer.insert(_best_place(group, layer, before, hint), group)
        layers.append(layer)
    return layers[1:]


def _arranged(group: Group, before: Mapping[str, int], hint: Mapping[str, int]) -> Group:
    """Units keep the order in which they come; those of other pages go last."""
    coming = iter(sorted((line for line in group.members if line in before), key=before.__getitem__))
    own = [next(coming) if line in before else line for line in group.members if line in hint]
    return replace(group, members=(*own, *sorted(line for line in group.members if line not in hint)))


def _best_place(
    group: Group, layer: Sequence[Group], before: Mapping[str, int], hint: Mapping[str, int]
) -> int:
    costs = [0.0]
    for other in layer:
        change = 0.0  # for going from above `other` to below it
        for order, weight in ((before, 1), (hint, _FORESIGHT)):
            pairs = ((a, b) for a in group.members if a in order for b in other.members if b in order)
            change += weight * sum(1 if order[a] < order[b] else -1 for a, b in pairs)
        costs.append(costs[-1] + change)
    return costs.index(min(costs))
