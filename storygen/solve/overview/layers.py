"""The columns as layers for the solvers, with a line for each area."""

from collections.abc import Collection, Sequence
from dataclasses import replace
from itertools import pairwise

from storygen.model.overview import AREA
from storygen.model.storyline import Group, Layer, Ordering, Storyline
from storygen.solve.ordering.instance import count_crossings
from storygen.solve.overview.parties import Evidence

_VACANCY = 2  # columns for which a region that has emptied keeps its height
# What a wiggle costs, where that of a lesser character costs 1.
_PLACE, _LEAD, _FIRST_LEAD = 3, 4, 7
_IDLE = 4  # times as much between two columns in which a line is idle


def layer_columns(columns: Sequence[Evidence], leads: Sequence[str], regions: Collection[str]) -> Storyline:
    """A place that holds several parties has a line for each, which goes on with most of its members."""
    layers: list[list[Group]] = []
    last: dict[str, tuple[int, str, set[str]]] = {}  # for each area's line: its last column, place and people
    for index, column in enumerate(columns):
        groups = []
        for party in sorted(column.parties, key=lambda party: -len(party.members)):
            if not party.place:
                groups.append(Group(party.members, meeting=not party.guessed))
                continue
            vacancy = _VACANCY if party.place in regions else 0
            free = {
                line: (seen, len(people.intersection(party.members)))
                for line, (seen, place, people) in last.items()
                if place == party.place and index - vacancy - 1 <= seen < index
            }
            line = max(free, key=free.__getitem__, default=f"{AREA}{len(last)}")
            if line in last and not vacancy and not free[line][1]:
                line = f"{AREA}{len(last)}"  # others come into a room, and need not go to its height
            for vacant in layers[last[line][0] + 1 :] if line in last else ():
                vacant.append(Group((line,), meeting=False))
            last[line] = index, party.place, set(party.members)
            groups.append(Group((line, *party.members), meeting=True))
        layers.append(groups)
    idle = [{line for party in column.parties for line in party.guessed} for column in columns]
    weighted = (
        _weighted(groups, then, now & later, leads)
        for groups, then, (now, later) in zip(
            layers, [*layers[1:], []], pairwise([*idle, set()]), strict=True
        )
    )
    present = ({line for group in groups for line in group.members} for groups in layers)
    return Storyline(
        tuple(
            Layer(groups, tuple(tuple(line for line in order if line in here) for order in column.orders))
            for groups, column, here in zip(weighted, columns, present, strict=True)
        )
    )


def _weighted(
    groups: Sequence[Group], then: Sequence[Group], idle: set[str], leads: Sequence[str]
) -> tuple[Group, ...]:
    """The leads bend least, and the first of them least of all. An idle line has no reason to bend."""
    ahead = {line for group in then for line in group.members}

    def weight(line: str) -> int:
        if line[0] == AREA:
            return _PLACE
        own = _FIRST_LEAD if line in leads[:1] else _LEAD if line in leads else 1
        return own * (_IDLE if line in idle else 1)

    return tuple(
        replace(group, weights=tuple((line, weight(line)) for line in group.members if line in ahead))
        for group in groups
    )


def with_names_on_top(ordering: Ordering) -> Ordering:
    """Moves each area's line to the top of its party. The crossings that are left are those of characters."""
    layers = tuple(
        tuple(replace(g, members=tuple(sorted(g.members, key=lambda line: line[0] != AREA))) for g in layer)
        for layer in ordering.layers
    )
    numbers: dict[str, int] = {}
    rows = [
        [numbers.setdefault(line, len(numbers)) for line in row if line[0] != AREA]
        for row in ordering.lines()
    ]
    return Ordering(layers, count_crossings(rows), 0)


def in_the_order_of(ordering: Ordering, storyline: Storyline) -> Ordering:
    """`storyline` differs from the one that was ordered only in that some idle lines have left."""
    layers = []
    for row, layer in zip(ordering.lines(), storyline.layers, strict=True):
        rank = {line: place for place, line in enumerate(row)}
        groups = (replace(g, members=tuple(sorted(g.members, key=rank.__getitem__))) for g in layer.groups)
        layers.append(tuple(sorted(groups, key=lambda group: rank[group.members[0]])))
    return with_names_on_top(replace(ordering, layers=tuple(layers)))
