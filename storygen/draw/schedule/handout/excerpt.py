"""The plan of one group of units: its lines untangled, and the rows of all other units closed up."""

from collections import Counter
from collections.abc import Collection, Mapping, Sequence
from itertools import chain, pairwise
from math import sqrt

from storygen.draw.schedule.handout.groups import LONGEST_SHARED, families
from storygen.draw.schedule.handout.stacking import Link, Stack
from storygen.draw.schedule.handout.untangling import crossings, untangled
from storygen.draw.schedule.plan import Plan, sweep
from storygen.draw.toolkit.geometry import Bend
from storygen.model.storyline import Group

_LABEL_LAYERS = 10
_RUNNING, _LABEL = 10, 0.3  # a bend in a trip, or in the row kept for a label, against that of an idle line
_TOLERANCE = 1.05


class Excerpt:
    def __init__(
        self, whole: Plan, units: Sequence[str], free: Collection[int], rows: int, with_guests: bool = True
    ) -> None:
        own = set(units)
        self._longest_shared = LONGEST_SHARED if with_guests else 0
        runs = [run for unit in units for run in whole.duties[unit]]
        kept = sorted({layer for run in runs for layer in (run.first, run.last)})
        self.guests: dict[str, str] = {}
        layers = [
            [self._part(group, own) for group in whole.layers[index] if not own.isdisjoint(group.members)]
            for index in kept
        ]
        # Units that have nothing to do with each other stand in the order given, where a reader finds them.
        partners = {
            unit: own.intersection(chain(*(run.members[0] for run in whole.duties[unit]))) for unit in units
        }
        ranks = {unit: rank for rank, family in enumerate(families(partners)) for unit in family}
        for layer in layers:
            layer.sort(key=lambda group: next(ranks[line] for line in group.members if line in own))
        self._layers = untangled(layers, free, self.guests)
        self._rows = self._stacked(own, rows)
        self.depth = max(row for layer in self._rows for row in layer.values())

    def plan(self, row: float) -> Plan:
        rows = [{line: round(place * row, 1) for line, place in layer.items()} for layer in self._rows]
        return Plan(self._layers, rows, [_routed(*pair, row) for pair in pairwise(rows)], self.guests)

    def _part(self, group: Group, own: set[str]) -> Group:
        if own.issuperset(group.members):
            return group
        members = []
        for unit in group.members:
            if unit in own:
                members.append(unit)
            elif len(group.members) <= self._longest_shared:
                members.append(f"{unit}\n{group.trip}")
                self.guests[members[-1]] = unit
        return Group(tuple(members), group.meeting, group.trip)

    def _stacked(self, own: set[str], rows: int) -> list[dict[str, int]]:
        """In the fewest rows that cost hardly more bends than a whole page's do."""
        padded = [[group.members for group in layer] for layer in self._layers]
        for direction in (1, -1):
            _prolong(padded[::direction], own, rows)
        links = self._links(padded)

        def stacked(height: int) -> tuple[float, Stack]:
            stack = Stack(padded, height)
            stack.level(links)
            return sum(links[link] for link in stack.bent), stack

        allowed, stack = stacked(rows)
        least = max(sum(map(len, layer)) for layer in padded)
        while least < rows:
            cost, lower = stacked(height := (least + rows) // 2)
            if cost <= _TOLERANCE * allowed:
                rows, stack = height, lower
            else:
                least = height + 1
        stack.polish()
        found = [
            {line: stack.row((index, line)) for group in layer for line in group.members}
            for index, layer in enumerate(self._layers)
        ]
        # Close up the rows that nothing uses.
        used = {
            row: place for place, row in enumerate(sorted({r for layer in found for r in layer.values()}))
        }
        return [{line: used[row] for line, row in layer.items()} for layer in found]

    def _links(self, padded: Sequence[Sequence[tuple[str, ...]]]) -> dict[Link, float]:
        """What it costs to bend each line after each layer, dearest first."""
        lines = [{line: group for group in layer for line in group.members} for layer in self._layers]
        costs: dict[Link, float] = {}
        for gap, (layer, following) in enumerate(pairwise(padded)):
            present = {line for members in following for line in members}
            crossed = Counter(line for pair in crossings(*self._layers[gap : gap + 2]) for line in pair)
            opposite = _reversals(*self._layers[gap : gap + 2]) if crossed else {}
            for line in (line for members in layer for line in members if line in present):
                before, after = lines[gap].get(line), lines[gap + 1].get(line)
                link = (gap, line), (gap + 1, opposite.get(line, line))
                if before is None or after is None:
                    costs[link] = _LABEL
                elif before.trip is not None and before.trip == after.trip:
                    costs[link] = _RUNNING
                else:  # of two lines that cross, the one that crosses more should move
                    costs[link] = 1 - crossed[line] / (2 * len(present))
        return dict(sorted(costs.items(), key=lambda item: -item[1]))


def _reversals(before: Sequence[Group], after: Sequence[Group]) -> dict[str, str]:
    """For each unit of a train that turns round, the one that takes its row. So the train keeps its rows."""
    order = [line for group in before for line in group.members]
    opposite: dict[str, str] = {}
    for group in after:
        turned = group.members[::-1]
        if (
            len(turned) > 1
            and turned[0] in order
            and tuple(order[order.index(turned[0]) :][: len(turned)]) == turned
        ):
            opposite.update(zip(turned, group.members, strict=True))
    return opposite


def _prolong(layers: Sequence[list[tuple[str, ...]]], units: set[str], rows: int) -> None:
    """Keep a unit's row past its end, unless a line crosses it. That is where its label stands."""
    added: Counter[str] = Counter()
    for before, after in pairwise(layers):
        order = [line for members in before for line in members]
        places = {line: place for place, members in enumerate(after) for line in members}
        for position, line in enumerate(order):
            if line in units and line not in places and added[line] < _LABEL_LAYERS and len(places) < rows:
                above = max((places[other] for other in order[:position] if other in places), default=-1)
                if all(places[other] > above for other in order[position:] if other in places):
                    after.insert(above + 1, (line,))
                    added[line] += 1
                    places = {line: place for place, members in enumerate(after) for line in members}


def _routed(before: Mapping[str, float], after: Mapping[str, float], row: float) -> dict[str, Bend]:
    """Two arcs for each line that moves. Lines that move side by side turn one after the other."""
    bends = {
        line: Bend(0, y, 0, after[line] - y, 0, 0) for line, y in before.items() if after.get(line, y) != y
    }
    leads: dict[str, float] = {}
    for sign in (1, -1):
        bundles: list[list[str]] = []
        for line in (line for line, bend in bends.items() if bend.dy * sign > 0):
            if not bundles or sweep(bends[line])[0] > sweep(bends[bundles[-1][-1]])[1]:
                bundles.append([])
            bundles[-1].append(line)
        for bundle in bundles:
            leads |= {line: sign * row * ((len(bundle) - 1) / 2 - place) for place, line in enumerate(bundle)}
    drops = {line: abs(bend.dy) for line, bend in bends.items()}
    sums = {line: max(drop, 2 * (abs(leads[line]) + row)) for line, drop in drops.items()}
    dx = max((sqrt(2 * sums[line] * drop - drop**2) for line, drop in drops.items()), default=0)
    for line, drop in drops.items():
        half = (dx**2 + drop**2) / (4 * drop)
        bends[line] = bends[line]._replace(dx=dx, first=half + leads[line], second=half - leads[line])
    return bends
