"""From a storyline to independent instances, and from their orderings back."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise
from typing import Any

from storygen.model.names import natural_order
from storygen.model.storyline import Group, Storyline
from storygen.solve.link_weights import link_weights
from storygen.solve.ordering.instance import Instance, Orders, Step


@dataclass(frozen=True)
class Component:
    """Lines that are tied together by meetings or chains. Stacked, components do not cross."""

    first: int  # the storyline's layer at which it begins
    instance: Instance


def split(storyline: Storyline, straight_trips: bool) -> tuple[list[Component], list[str]]:
    """The components, and the name of each numbered line."""
    whole, names = number_lines(storyline, straight_trips)
    leader = list(range(len(names)))

    def find(line: int) -> int:
        while leader[line] != line:
            leader[line] = leader[leader[line]]
            line = leader[line]
        return line

    for step in whole.steps:
        for tied in (*step.meetings, *step.chains):
            for one, other in pairwise(tied):
                leader[find(other)] = find(one)
    roots = [find(line) for line in range(len(names))]

    first: dict[int, int] = {}
    steps: dict[int, list[Step]] = defaultdict(list)
    for t, step in enumerate(whole.steps):
        for root, lines in groupby(sorted(step.lines, key=roots.__getitem__), roots.__getitem__):
            first.setdefault(root, t)
            meetings = tuple(meeting for meeting in step.meetings if roots[meeting[0]] == root)
            chains = tuple(chain for chain in step.chains if roots[chain[0]] == root)
            steps[root].append(Step(tuple(lines), meetings, chains))
    components = []
    for root, t in first.items():
        gaps = slice(t, t + len(steps[root]) - 1)
        components.append(Component(t, Instance(steps[root], whole.weights[gaps], whole.running[gaps])))
    return components, names


def number_lines(storyline: Storyline, straight_trips: bool) -> tuple[Instance, list[str]]:
    heavy = link_weights([layer.groups for layer in storyline.layers], straight_trips)
    names: list[str] = []
    steps, weights, running = [], [], []
    number: dict[str, int] = {}
    trip_of: dict[str, int] = {}
    for t, layer in enumerate(storyline.layers):
        earlier, number = number, {}
        for name in (name for group in layer.groups for name in group.members):
            if name not in earlier:
                earlier[name] = len(names)
                names.append(name)
            number[name] = earlier[name]
        meetings = [group.members for group in layer.groups]
        ties = (
            tuple(tuple(map(number.__getitem__, part)) for part in parts if len(part) > 1)
            for parts in (meetings, layer.chains)
        )
        steps.append(Step(tuple(number.values()), *ties))
        earlier_trip = trip_of
        trip_of = {name: g.trip for g in layer.groups if g.trip is not None for name in g.members}
        if t > 0:
            weights.append({earlier[name]: weight for name, weight in heavy[t - 1].items()})
            running.append({number[name] for name, trip in trip_of.items() if earlier_trip.get(name) == trip})
    return Instance(steps, weights, running), names


def stack(
    storyline: Storyline, names: Sequence[str], solved: Sequence[tuple[Component, Orders]]
) -> tuple[tuple[Group, ...], ...]:
    """The groups of each layer, top to bottom, with the components one below the other."""
    orders: Orders = [[] for _ in storyline.layers]
    is_schedule = any(group.trip is not None for layer in storyline.layers for group in layer.groups)

    def rank(pair: tuple[Component, Orders]) -> Any:
        """A planner looks units up by name. In a story, a passer-by should not push others aside."""
        part = pair[1]
        return min(natural_order(names[line]) for line in set().union(*part)) if is_schedule else -len(part)

    for component, part in sorted(solved, key=rank):
        for t, order in enumerate(part, component.first):
            orders[t] += order
    layers = []
    for layer, order in zip(storyline.layers, orders, strict=True):
        group_of = {name: group for group in layer.groups for name in group.members}
        runs = groupby((names[line] for line in order), group_of.__getitem__)
        layers.append(tuple(g if len(g.members) == 1 else replace(g, members=tuple(run)) for g, run in runs))
    return tuple(layers)
