"""The ordering problem over numbered lines, and its flat form for the kernels."""

from bisect import bisect, insort
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np

from storygen.solve.kernels.running import Buffer, ints

Orders = list[list[int]]  # an ordering: each layer's lines, top to bottom


class Step(NamedTuple):
    """One layer. A line is unbroken: after an absence, a character goes on under a new number."""

    lines: tuple[int, ...]
    meetings: tuple[tuple[int, ...], ...] = ()  # those of two or more lines
    chains: tuple[tuple[int, ...], ...] = ()  # likewise

    def only(self, kept: set[int]) -> "Step":
        def restricted(parts: tuple[tuple[int, ...], ...]) -> tuple[tuple[int, ...], ...]:
            rests = (tuple(line for line in part if line in kept) for part in parts)
            return tuple(rest for rest in rests if len(rest) > 1)

        lines = tuple(line for line in self.lines if line in kept)
        return Step(lines, restricted(self.meetings), restricted(self.chains))

    def pinned(self, order: Sequence[int]) -> "Step":
        return Step(self.lines, self.meetings, (tuple(order),) if len(order) > 1 else ())

    @property
    def is_fixed(self) -> bool:
        """Whether the chains leave just one order."""
        return len(self.lines) <= max(map(len, self.chains), default=1)

    def groups(self) -> list[tuple[int, ...]]:
        meeting = set(chain.from_iterable(self.meetings))
        return [*self.meetings, *((line,) for line in self.lines if line not in meeting)]

    def arranged(self, height: Mapping[int, float]) -> list[int]:
        """A valid order that follows `height`. Lines without one go with their meeting, or else last."""

        def middle(group: list[int]) -> float:
            if len(group) == 1:
                return height.get(group[0], float("inf"))
            known = [height[line] for line in group if line in height]
            return sum(known) / len(known) if known else float("inf")

        groups = sorted(map(list, self.groups()), key=middle)
        for group in groups:
            if len(group) > 1:
                group.sort(key=lambda line: height.get(line, float("inf")))
        for lines in self.chains:
            rank = {line: place for place, line in enumerate(lines)}
            slots = [slot for slot, group in enumerate(groups) if not rank.keys().isdisjoint(group)]
            ranked = {}
            for group in (groups[slot] for slot in slots):
                members = sorted(rank.keys() & group, key=rank.__getitem__)
                in_turn = iter(members)
                ranked[rank[members[0]]] = [next(in_turn) if line in rank else line for line in group]
            for slot, key in zip(slots, sorted(ranked), strict=True):
                groups[slot] = ranked[key]
        return list(chain.from_iterable(groups))


class Graph(NamedTuple):
    """A node is a line in a layer. Layer t has the nodes from start[t] up to start[t + 1]."""

    layers: int
    nodes: int
    start: Buffer
    layer: Buffer
    line: Buffer  # renumbered from 0
    group: Buffer  # the same for the nodes of a meeting
    before: Buffer  # the line's node in the layer before, or -1
    after: Buffer
    chain: Buffer  # the same for the nodes of a chain, or -1
    weight: Buffer  # what a bend costs between here and `after`
    running: Buffer  # 1 if the line is on a trip from here to `after`

    def in_meeting(self) -> Buffer:
        return np.bincount(self.group)[self.group] > 1


class State(NamedTuple):
    """An ordering. Each is the inverse of the other, and both count from start[t] in layer t."""

    node_at: Buffer
    place: Buffer


def new_state(node_at: Buffer) -> State:
    place = ints(len(node_at))
    place[node_at] = np.arange(len(node_at))
    return State(node_at.copy(), place)


@dataclass(frozen=True)
class Instance:
    """Layers of numbered lines, which are to be ordered."""

    steps: Sequence[Step]
    weights: Sequence[dict[int, int]] = ()  # per gap, where a bend costs more than 1
    running: Sequence[set[int]] = ()  # per gap, the lines that are on a trip

    @cached_property
    def size(self) -> int:
        return sum(len(step.lines) for step in self.steps)

    @cached_property
    def is_fixed(self) -> bool:
        return all(step.is_fixed for step in self.steps)

    def pinned_window(self, first: int, stop: int, orders: Orders) -> "Instance":
        """A window whose orderings all fit into `orders`: where it is cut, its end layer may not change."""
        steps, gaps = list(self.steps[first:stop]), slice(first, stop - 1)
        if first > 0:
            steps[0] = steps[0].pinned(orders[first])
        if stop < len(orders):
            steps[-1] = steps[-1].pinned(orders[stop - 1])
        return Instance(steps, self.weights[gaps], self.running[gaps])

    @cached_property
    def has_chains(self) -> bool:
        return any(step.chains for step in self.steps)

    @cached_property
    def line_of_node(self) -> Buffer:
        # Sorted within each layer, so that a node can be found by its line without a table.
        return np.fromiter(chain.from_iterable(sorted(s.lines) for s in self.steps), np.int64, self.size)

    @cached_property
    def graph(self) -> Graph:
        sizes = [len(step.lines) for step in self.steps]
        start = np.cumsum([0, *sizes], dtype=np.int64)
        layer = np.repeat(np.arange(len(sizes), dtype=np.int64), sizes)
        line = np.unique(self.line_of_node, return_inverse=True)[1].astype(np.int64)
        before, after = ints(self.size, -1), ints(self.size, -1)
        by_line = np.argsort(line, kind="stable")
        linked = line[by_line[:-1]] == line[by_line[1:]]
        after[by_line[:-1][linked]] = by_line[1:][linked]
        before[by_line[1:][linked]] = by_line[:-1][linked]

        group, chains = np.arange(self.size, dtype=np.int64), ints(self.size, -1)
        weight, running = ints(self.size, 1), ints(self.size)
        for t, step in enumerate(self.steps):
            node = dict(zip(sorted(step.lines), range(start[t], start[t + 1]), strict=True))
            for labels, parts in ((group, step.meetings), (chains, step.chains)):
                for part in parts:
                    labels[[node[member] for member in part]] = node[part[0]]
            if t < len(self.weights):
                for member in self.weights[t].keys() & node.keys():
                    weight[node[member]] = self.weights[t][member]
            if t < len(self.running):
                running[[node[member] for member in self.running[t] & node.keys()]] = 1
        return Graph(len(sizes), self.size, start, layer, line, group, before, after, chains, weight, running)

    def upright(self, orders: Orders) -> Orders:
        """The ordering or its mirror image, with early lines on top, so that an edit seldom flips it."""
        lean = sum(
            line * (2 * place + 1 - len(order)) for order in orders for place, line in enumerate(order)
        )
        return orders if lean >= 0 or self.has_chains else [order[::-1] for order in orders]

    def node_at(self, orders: Orders) -> Buffer:
        lines = np.fromiter(chain.from_iterable(orders), np.int64, self.size)
        return np.argsort(np.lexsort((lines, self.graph.layer))).astype(np.int64)

    def orders(self, node_at: Buffer) -> Orders:
        lines = self.line_of_node[node_at].tolist()
        return [lines[first:stop] for first, stop in pairwise(self.graph.start.tolist())]


def crossings_between(left: Sequence[int], right: Sequence[int]) -> int:
    if left == right:
        return 0
    rank = {line: place for place, line in enumerate(right)}
    seen: list[int] = []
    total = 0
    for place in (rank[line] for line in left if line in rank):
        if seen and place < seen[-1]:
            total += len(seen) - bisect(seen, place)
            insort(seen, place)
        else:
            seen.append(place)
    return total


def count_crossings(orders: Orders) -> int:
    return sum(crossings_between(left, right) for left, right in pairwise(orders))
