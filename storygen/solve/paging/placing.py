"""Rows and arcs for some ordered units, within the height of a page."""

from collections import Counter
from collections.abc import Container, Mapping, Sequence
from dataclasses import replace
from functools import cache
from itertools import count, pairwise

from storygen.model.arcs import route_gap
from storygen.model.layout import Gap, Placement
from storygen.model.paging import GroupLayout, Layers
from storygen.model.storyline import Group, Ordering
from storygen.solve import pipeline
from storygen.solve.link_weights import link_weights
from storygen.solve.paging.ordering import OPTIONS, Lanes

_LABEL_LAYERS = 10  # for which a row is kept free before and after a duty
_TOLERANCE = 1.05  # fewer rows are worth this many times the bends


def place_units(lanes: Lanes, rows: int, longest_shared: int) -> GroupLayout:
    """Trains of up to `longest_shared` units are shown whole, with guests."""
    layers, guests = _with_guests(lanes, longest_shared)
    padded = [list(layer) for layer in layers]
    for direction in (1, -1):
        _keep_rows_for_labels(padded[::direction], lanes.unit_in[0], rows)
    ordering = Ordering(tuple(map(tuple, padded)), 0, 0)
    ys = map(dict, map(zip, ordering.lines(), _in_few_rows(ordering, rows).y))
    found = [
        {unit_in.get(line, line): y[line] for each in layer for line in each.members}
        for layer, y, unit_in in zip(layers, ys, lanes.unit_in, strict=True)
    ]
    # Close up the rows that only labels have used.
    used = {y: row for row, y in enumerate(sorted({y for layer in found for y in layer.values()}))}
    closed = [{line: used[y] for line, y in layer.items()} for layer in found]
    return GroupLayout(
        lanes.units,
        tuple(guests.items()),
        tuple(map(_as_units, layers, lanes.unit_in)),
        tuple(tuple(layer.values()) for layer in closed),
        tuple(_arcs(*pair) for pair in pairwise(closed)),
    )


def _with_guests(lanes: Lanes, longest_shared: int) -> tuple[Layers, dict[str, str]]:
    """The layers, and the unit that each new line stands for. A guest crosses nothing, so was not ordered."""
    own = set(lanes.units)
    taken = {*lanes.unit_in[0], *(unit for train in lanes.trains.values() for unit in train.units)}
    unused = (name for name in map(str, count()) if name not in taken)
    guests: dict[str, str] = {}

    def guest(unit: str) -> str:
        guests[line := next(unused)] = unit
        return line

    @cache
    def joined(group: Group) -> Group:
        if group.trip is None or len(units := lanes.trains[group.trip].units) > longest_shared:
            return group
        if lanes.trains[group.trip].free:
            units = tuple(sorted(units, key=lambda unit: (unit not in own, unit)))
        in_turn = iter(group.members)
        return replace(group, members=tuple(next(in_turn) if unit in own else guest(unit) for unit in units))

    return tuple(tuple(map(joined, layer)) for layer in lanes.layers), guests


def _keep_rows_for_labels(layers: Sequence[list[Group]], lanes: Container[str], rows: int) -> None:
    """Carry each lane on past its end, while there is room and until a line would cross it."""
    added: Counter[str] = Counter()
    for before, after in pairwise(layers):
        order = [line for each in before for line in each.members]
        places = {line: place for place, each in enumerate(after) for line in each.members}
        for position, line in enumerate(order):
            if line in lanes and line not in places and added[line] < _LABEL_LAYERS and len(places) < rows:
                above = max((places[other] for other in order[:position] if other in places), default=-1)
                if all(places[other] > above for other in order[position:] if other in places):
                    after.insert(above + 1, Group((line,), meeting=False))
                    added[line] += 1
                    places = {line: place for place, each in enumerate(after) for line in each.members}


def _in_few_rows(ordering: Ordering, rows: int) -> Placement:
    """By bisection, the fewest rows that cost hardly more bends than all of them do.

    `count` would spare one bend in ten, at several times the work.
    """
    weights = link_weights(ordering.layers, OPTIONS.straight_trips)

    def within(height: float) -> Placement:
        return pipeline.place(ordering, "linear", replace(OPTIONS, max_height=height))

    def cost(placement: Placement) -> int:
        bends = zip(weights, placement.gaps, strict=True)
        return sum(weight.get(line, 1) for weight, gap in bends for line, *_ in gap.radii)

    best = within(rows - 1)
    allowed, least = _TOLERANCE * cost(best), max(map(len, ordering.lines())) - 1
    while least < best.metrics.height:
        if cost(lower := within(height := (least + best.metrics.height) // 2)) <= allowed:
            best = lower
        else:
            least = int(height) + 1
    return best


def _as_units(layer: Sequence[Group], unit_in: Mapping[str, str]) -> tuple[Group, ...]:
    return tuple(Group(tuple(map(unit_in.get, g.members, g.members)), g.meeting, g.trip) for g in layer)


def _arcs(before: Mapping[str, int], after: Mapping[str, int]) -> Gap:
    """Those of the placement are for lanes, and not for the units that trade them."""
    moves = {line: (row, after[line]) for line, row in before.items() if after.get(line, row) != row}
    dx, radii = route_gap(list(moves.values()), OPTIONS.min_radius)
    return Gap(dx, tuple((line, *pair) for line, pair in zip(moves, radii, strict=True)))
