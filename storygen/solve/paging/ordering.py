"""The order of some units on their own. Many crossings of the whole layout only make way for other units."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from storygen.model.options import LayoutOptions
from storygen.model.paging import Layers, Train
from storygen.model.storyline import Group, Layer, Storyline
from storygen.solve.ordering.budgets import BUDGETS, Work
from storygen.solve.ordering.search import order_within
from storygen.solve.paging.groups import Units

OPTIONS = LayoutOptions(objectives=("count",), effort="draft")
# A handout has dozens of groups, so each gets a draft's work, and a short search for fewer bends on top.
_BUDGET = replace(BUDGETS["draft"], wiggle=Work(factor=10, per_node=4000, most=10**8, least_per_node=1000))


@dataclass(frozen=True, slots=True)
class Lanes:
    """Ordered layers whose members are *lanes*, of which each unit has one at a time.

    The units of a train that turns round trade lanes. So the solvers see no change, and it keeps its rows.
    """

    units: Units
    trains: Mapping[int, Train]  # by trip
    layers: Layers
    unit_in: Sequence[Mapping[str, str]]  # each lane, for each layer


def order_units(units: Units, trains: Mapping[int, Train], threads: int) -> Lanes:
    """Units that have nothing to do with each other stand in the order given, where a reader finds them."""
    lanes = {unit: str(place) for place, unit in enumerate(units)}  # since the search stacks them by name
    layers, unit_in = zip(*_layers(trains.values(), lanes), strict=True)

    def ordered(chains: Sequence[tuple[Units, ...]]) -> Layers:
        return order_within([_BUDGET], Storyline(tuple(map(Layer, layers, chains))), OPTIONS, threads).layers

    fixed = {trip for trip, train in trains.items() if not train.free}
    found = ordered([tuple(each.members for each in layer if each.trip in fixed) for layer in layers])
    # In a large tangle the search may leave running trips crossed. Then hold them, and ask again.
    if (held := tuple(_with_trips_held(found))) != found:
        found = ordered([(sum((g.members for g in layer if g.trip is not None), ()),) for layer in held])
    return Lanes(units, trains, found, unit_in)


def _layers(
    trains: Collection[Train], lanes: Mapping[str, str]
) -> Iterator[tuple[tuple[Group, ...], dict[str, str]]]:
    """Each layer in which one of these units departs or arrives, with the unit in each lane."""
    events: dict[int, list[tuple[Train, list[str]]]] = defaultdict(list)
    for train in trains:
        for layer in (train.first, train.last):
            events[layer].append((train, [unit for unit in train.units if unit in lanes]))
    left = Counter(unit for train in trains for unit in train.units)  # the trips that each has yet to end
    lane_of, present = dict(lanes), dict[str, Group]()
    latest: dict[str, Units] = {}  # the lanes of each lane's latest train, if that was fixed
    for layer, happening in sorted(events.items()):
        for train, units in (each for each in happening if each[0].first == layer):
            taken = tuple(lane_of[unit] for unit in units)
            before = latest.get(taken[0], ())
            if not train.free and len(before) == len(taken) and set(map(latest.get, taken)) == {before}:
                lane_of.update(zip(units, taken := before, strict=True))
            present |= dict.fromkeys(taken, Group(taken, True, train.trip))
            latest |= dict.fromkeys(taken, () if train.free else taken)
        yield tuple(dict.fromkeys(present.values())), {lane: unit for unit, lane in lane_of.items()}
        for unit in (unit for train, units in happening if train.last == layer for unit in units):
            del present[lane := lane_of[unit]]
            left[unit] -= 1
            if left[unit]:
                present[lane] = Group((lane,), meeting=False)


def _with_trips_held(layers: Layers) -> Iterator[tuple[Group, ...]]:
    """Trips that are under way keep the order that they had, and so do their units."""
    held: tuple[Group, ...] = ()
    for layer in layers:
        running = ({each.trip for each in held} & {each.trip for each in layer}) - {None}
        in_turn = iter([each for each in held if each.trip in running])
        yield (held := tuple(next(in_turn) if each.trip in running else each for each in layer))
