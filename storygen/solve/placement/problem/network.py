"""The model that all objectives share: a *node* per group and layer, since a meeting is rigid.

Neighbouring lines that go from one group to another, side by side, wiggle or not as one. They form a *link*,
which is straight when its two nodes differ by its length.
"""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from storygen.solve.arrays import Flags, Ints, owners, starts_of, totals
from storygen.solve.placement.problem.difference_constraints import Arcs, join
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.program import Program
from storygen.solve.placement.problem.units import UNLIMITED


@dataclass(frozen=True, eq=False)
class Network:
    """Nodes in layers, kept apart by spacing constraints and drawn together by links."""

    starts: Ints  # the first node of each layer
    extent: Ints  # from a node's first line, whose y is the node's, to its last
    spacing: Arcs  # from each node to the one below it; sorted by tail
    links: Arcs  # sorted by tail
    weight: Ints  # of each link
    max_height: int = UNLIMITED

    def __len__(self) -> int:
        return len(self.extent)

    @property
    def depth(self) -> int:
        return len(self.starts) - 1

    @property
    def program(self) -> Program:
        return Program(len(self), self.spacing, self.links, self.weight)

    @cached_property
    def layer(self) -> Ints:
        return owners(self.starts)

    @cached_property
    def first_links(self) -> Ints:
        """Where the links that leave each layer begin."""
        return np.searchsorted(self.links.tail, self.starts)

    @cached_property
    def packed(self) -> Ints:
        """Each node's y when its layer starts at 0 and wastes no room."""
        running = starts_of(totals(self.spacing.tail, self.spacing.length, len(self)))
        return running[:-1] - running[self.starts[self.layer]]

    @cached_property
    def room_below(self) -> Ints:
        """The least distance from each node to the last line of its layer."""
        return (self.packed + self.extent)[self.starts[self.layer + 1] - 1] - self.packed

    def height(self, y: Ints) -> int:
        return int((y + self.extent).max() - y.min())

    def count(self, y: Ints) -> int:
        return int(self.weight[~self.straight(y)].sum())

    def straight(self, y: Ints) -> Flags:
        straight: Flags = self.links.slack(y) == 0
        return straight

    def ceiling(self, height: int) -> Arcs:
        """Constraints that limit the height, by way of two more nodes: the top and the bottom."""
        filled = self.starts[1:] > self.starts[:-1]
        first, last = self.starts[:-1][filled], self.starts[1:][filled] - 1
        top, bottom = np.full(len(first), len(self)), np.full(len(first), len(self) + 1)
        return join(
            Arcs(top, first, np.zeros_like(first)),
            Arcs(last, bottom, self.extent[last]),
            Arcs(bottom[:1], top[:1], np.array([-height])),
        )

    def with_rail(self) -> tuple["Network", Ints]:
        """The limit on the height as one more line, and where our nodes are in that network.

        This *rail* runs above all others, and no layer may reach further below it than the limit.
        Its links outweigh all others together, so that it stays straight.
        """
        if self.max_height == UNLIMITED:
            return self, np.arange(len(self))
        node, starts = np.arange(len(self)) + self.layer + 1, self.starts + np.arange(self.depth + 1)
        rail, extent = starts[:-1], np.insert(self.extent, self.starts[:-1], 0)
        filled = np.diff(self.starts) > 0
        top, last = rail[filled], starts[1:][filled] - 1
        spacing = join(
            self.spacing.renumbered(node),
            Arcs(top, top + 1, np.zeros_like(top)),
            Arcs(last, top, extent[last] - self.max_height),
        )
        links = join(self.links.renumbered(node), Arcs(rail[:-1], rail[1:], np.zeros_like(rail[1:])))
        weight = np.append(self.weight, np.full(self.depth - 1, self.weight.sum() + 1))
        order = np.argsort(links.tail, kind="stable")
        spacing = spacing.where(np.argsort(spacing.tail))
        return Network(starts, extent, spacing, links.where(order), weight[order]), node

    def window(self, first: int, end: int) -> tuple["Network", slice, Ints]:
        """The layers from `first` up to `end` on their own, and which of our nodes and links they hold."""
        low, high = self.starts[[first, end]].tolist()

        def inside(arcs: Arcs) -> tuple[Arcs, Ints]:
            chosen = np.arange(*np.searchsorted(arcs.tail, (low, high)).tolist())
            chosen = chosen[arcs.head[chosen] < high]
            return Arcs(arcs.tail[chosen] - low, arcs.head[chosen] - low, arcs.length[chosen]), chosen

        links, chosen = inside(self.links)
        starts, spacing = self.starts[first : end + 1] - low, inside(self.spacing)[0]
        return (
            Network(starts, self.extent[low:high], spacing, links, self.weight[chosen], self.max_height),
            slice(low, high),
            chosen,
        )

    def cuts(self, nodes: int) -> list[int]:
        """Layers, with the first and the end, that divide the network into windows of about so many nodes."""
        pieces = -(-len(self) // nodes)
        inner = np.searchsorted(self.starts, np.arange(1, pieces) * len(self) // pieces)
        return sorted({0, *inner.tolist(), self.depth})


@dataclass(frozen=True, eq=False)
class Grouping:
    """A frame's network, and the way between the two."""

    frame: Frame
    network: Network
    offset: Ints  # of each point below its node
    leaders: Ints  # the first point of each link

    @classmethod
    def of(cls, frame: Frame) -> "Grouping":
        node, tops = frame.group, np.flatnonzero(frame.opens)
        offset = frame.packed - frame.packed[tops][node]
        extent = (np.bincount(node) - 1) * frame.units.together
        upper = node[frame.stacked[frame.opens[frame.stacked + 1]]]
        spacing = Arcs(upper, upper + 1, extent[upper] + frame.units.apart)

        left = frame.continued
        right = frame.following[left]
        leads = frame.opens[left] | frame.opens[right]
        leads[1:] |= (left[1:] != left[:-1] + 1) | (right[1:] != right[:-1] + 1)
        leads[:1] = True
        weight = totals(np.cumsum(leads) - 1, frame.weight[left], int(leads.sum()))
        left, right = left[leads], right[leads]
        links = Arcs(node[left], node[right], offset[left] - offset[right])
        network = Network(
            starts_of(frame.opens)[frame.starts], extent, spacing, links, weight, frame.max_height
        )
        return cls(frame, network, offset, left)

    def links_of(self, points: Ints) -> Flags:
        """The links that lead on from these points, which all have a following one."""
        chosen = np.zeros(len(self.leaders), bool)
        chosen[np.searchsorted(self.leaders, points, "right") - 1] = True
        return chosen

    def points(self, y: Ints) -> Ints:
        return y[self.frame.group] + self.offset
