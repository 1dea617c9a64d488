"""The order of some units on their own. Many crossings of the whole layout only make way for other units."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from storygen.model.options import LayoutOptions
from storygen.model.paging import Layers, PagingProblem, Train
from storygen.model.storyline import Group, Layer, Storyline
from storygen.solve.ordering.budgets import BUDGETS, Work
from storygen.solve.ordering.search import order_within
from storygen.solve.paging.groups import Units, families, ties_of

OPTIONS = LayoutOptions(objectives=("count",), effort="draft")
# A handout has dozens of groups, so each gets a draft's work, and a short search for fewer bends on top.
_BUDGET = replace(BUDGETS["draft"], wiggle=Work(factor=10, per_node=4000, most=10**8, least_per_node=1000))


@dataclass(frozen=True, slots=True)
class Lanes:
    """Ordered layers whose members are *lanes*, each named after the unit that starts in it.

    The units of a train that turns round trade lanes. So the solvers see no change, and it keeps its rows.
    """

    units: Units
    trains: Mapping[int, Train]  # by trip
    layers: Layers
    unit_in: Sequence[Mapping[str, str]]  # each lane, for each layer


def order_units(problem: PagingProblem, units: Units, threads: int) -> Lanes:
    own = set(units)
    trains = {train.trip: train for train in problem.trains if not own.isdisjoint(train.units)}
    layers, unit_in = zip(*_layers(list(trains.values()), own), strict=True)

    def ordered(chains: Sequence[tuple[Units, ...]]) -> Layers:
        return order_within([_BUDGET], Storyline(tuple(map(Layer, layers, chains))), OPTIONS, threads).layers

    fixed = {trip for trip, train in trains.items() if not train.free}
    found = ordered([tuple(each.members for each in layer if each.trip in fixed) for layer in layers])
    # The search lets running trips cross where that saves a crossing. If it has, hold them, and ask again.
    if (held := tuple(_with_trips_held(found))) != found:
        found = ordered([(sum((g.members for g in layer if g.trip is not None), ()),) for layer in held])

    # Units that have nothing to do with each other stand in the order given, where a reader finds them.
    related = families(ties_of(units, trains.values()))
    rank = {unit: place for place, family in enumerate(related) for unit in family}
    stacked = (tuple(sorted(layer, key=lambda each: rank[each.members[0]])) for layer in found)
    return Lanes(units, trains, tuple(stacked), unit_in)


def _layers(trains: Sequence[Train], own: set[str]) -> Iterator[tuple[tuple[Group, ...], dict[str, str]]]:
    """Each layer in which one of these units departs or arrives, with the unit in each lane."""
    events: dict[int, list[tuple[Train, Units]]] = defaultdict(list)
    for train in trains:
        for layer in (train.first, train.last):
            events[layer].append((train, tuple(unit for unit in train.units if unit in own)))
    ends = {unit: train.last for train in trains for unit in train.units}
    lane_of = {unit: unit for unit in sorted(own)}
    present: dict[str, Group] = {}
    arrived: dict[str, Units] = {}  # the lanes of the fixed train that each lane last came in
    for layer, happening in sorted(events.items()):
        for train, units in (each for each in happening if each[0].first == layer):
            lanes = tuple(lane_of[unit] for unit in units)
            before = arrived.get(lanes[0], ())
            if (
                not train.free
                and set(before) == set(lanes)
                and all(arrived[each] == before for each in lanes)
            ):
                lane_of.update(zip(units, lanes := before, strict=True))
            present |= dict.fromkeys(lanes, Group(lanes, True, train.trip))
            arrived |= dict.fromkeys(lanes, () if train.free else lanes)
        yield tuple(dict.fromkeys(present.values())), {lane: unit for unit, lane in lane_of.items()}
        for unit in (unit for train, units in happening if train.last == layer for unit in units):
            del present[lane := lane_of[unit]]
            if layer < ends[unit]:
                present[lane] = Group((lane,), meeting=False)


def _with_trips_held(layers: Layers) -> Iterator[tuple[Group, ...]]:
    """Trips that are under way keep the order that they had, and so do their units."""
    held: tuple[Group, ...] = ()
    for layer in layers:
        running = ({each.trip for each in held} & {each.trip for each in layer}) - {None}
        in_turn = iter([each for each in held if each.trip in running])
        yield (held := tuple(next(in_turn) if each.trip in running else each for each in layer))
