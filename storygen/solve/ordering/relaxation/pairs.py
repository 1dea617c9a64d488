"""Crossings as the broken edges of a signed graph, and the way back from its sides to an ordering.

Two lines are *tied* in a layer where either is in a meeting or a chain. There, a vertex says which is above.
All pairs from the same two groups share one, and vertex 0 stands for what chains have settled. An edge joins
two successive ties of a pair, and is broken if the two cross an odd number of times between them.
"""

from itertools import pairwise

import numpy as np

from storygen.solve.kernels.running import Buffer, ints
from storygen.solve.ordering.instance import Graph, Instance, Orders
from storygen.solve.ordering.relaxation.signed_graph import SignedGraph


def most_ties(graph: Graph) -> int:
    return int(np.diff(graph.start)[graph.layer[_is_tied(graph)]].sum())


def _is_tied(graph: Graph) -> Buffer:
    return graph.in_meeting() | (graph.chain >= 0)


class Pairs:
    """The ties of each pair of lines, and the signed `graph` that they form."""

    def __init__(self, instance: Instance) -> None:
        self._instance, graph = instance, instance.graph
        tied = _is_tied(graph)
        layers = ((first, tied[first:stop]) for first, stop in pairwise(graph.start.tolist()))
        ties = np.concatenate([first + np.argwhere(np.triu(its | its[:, None], 1)) for first, its in layers])
        pair = graph.line[ties[:, 0]] * graph.nodes + graph.line[ties[:, 1]]
        by_key = np.argsort(pair, kind="stable")
        # The two nodes of each tie, pair by pair. The first is above where its vertex's side equals `turned`.
        self.first, self.second = ties[by_key].T
        self.vertex, self.turned = self._vertices()
        # The ties that are followed by another of their pair, and the edge to that one.
        self.linked = np.flatnonzero(np.diff(pair[by_key]) == 0)
        size = int(self.vertex.max(initial=0)) + 1
        one, other = np.sort([self.vertex[self.linked], self.vertex[self.linked + 1]], axis=0)
        key = (one * size + other) * 2 + (self.turned[self.linked] ^ self.turned[self.linked + 1])
        edges, self.edge, weight = np.unique(key, return_inverse=True, return_counts=True)
        self.graph = SignedGraph(size, edges // 2 // size, edges // 2 % size, edges % 2, weight)

    def _vertices(self) -> tuple[Buffer, Buffer]:
        graph, a, b = self._instance.graph, self.first, self.second
        apart = graph.group[a] != graph.group[b]
        one, other = np.where(apart, graph.group[a], a), np.where(apart, graph.group[b], b)
        key = (np.minimum(one, other) * graph.nodes + np.maximum(one, other)) * 2 + apart
        vertex, turned = 1 + np.unique(key, return_inverse=True)[1], one > other

        rank = ints(graph.nodes)
        for first, step in zip(graph.start, self._instance.steps, strict=False):
            for chain in step.chains:
                rank[first + np.searchsorted(sorted(step.lines), chain)] = np.arange(len(chain))
        chained = np.flatnonzero((graph.chain[a] >= 0) & (graph.chain[a] == graph.chain[b]))
        settled = ints(len(a) + 1, -1)
        settled[vertex[chained]] = turned[chained] ^ (rank[a[chained]] > rank[b[chained]])
        return np.where(settled[vertex] < 0, vertex, 0), turned ^ (settled[vertex] == 1)

    def orders(self, side: Buffer) -> Orders:
        """Each layer by the votes of its pairs. A pair that is not tied votes to stay as it was."""
        graph = self._instance.graph
        # A pair starts out as its first tie wants it.
        opening = np.delete(np.arange(len(self.first)), self.linked + 1)
        lines = graph.line[self.first[opening]], graph.line[self.second[opening]]
        born = graph.layer[np.unique(graph.line, return_index=True)[1]]
        offset = np.maximum(born[lines[0]], born[lines[1]]) * graph.nodes
        keys = graph.layer * graph.nodes + graph.line
        a = np.concatenate((self.first, np.searchsorted(keys, offset + lines[0])))
        b = np.concatenate((self.second, np.searchsorted(keys, offset + lines[1])))
        lower = np.where(side[self.vertex] == self.turned, -1, 1)
        lower = np.concatenate((lower, lower[opening]))

        by_key = np.argsort(graph.layer[a], kind="stable")
        cuts = np.searchsorted(graph.layer[a[by_key]], np.arange(1, graph.layers))
        orders, place = [], ints(graph.nodes)
        for step, first, ties in zip(self._instance.steps, graph.start, np.split(by_key, cuts), strict=False):
            nodes = slice(first, first + len(step.lines))
            was, known = place[graph.before[nodes]], graph.before[nodes] >= 0
            votes = np.sign(was[:, None] - was) * (known[:, None] & known)
            one, other = a[ties] - first, b[ties] - first
            votes[one, other], votes[other, one] = lower[ties], -lower[ties]
            height = dict(zip(sorted(step.lines), votes.sum(axis=1).tolist(), strict=True))
            orders.append(step.arranged(height))
            place[nodes] = np.argsort(orders[-1])
        return orders
