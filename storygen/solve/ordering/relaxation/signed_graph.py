"""Graphs whose vertices each take one of two sides, and whose edges ask for equal or opposite sides."""

from typing import NamedTuple

import numpy as np

from storygen.solve.kernels.running import Buffer, ints, kernel, run

_MERGED_PARTS = 5  # one such part of the strongest edges is joined before all are weighed again


class SignedGraph(NamedTuple):
    """An edge is *broken* if its two vertices do not have the sides that it asks for."""

    vertices: int
    one: Buffer  # per edge, like all below
    other: Buffer
    twisted: Buffer  # 1 if the edge asks for opposite sides
    weight: Buffer  # the cost of breaking it

    def broken(self, side: Buffer) -> int:
        return int(self.weight @ (side[self.one] ^ side[self.other] ^ self.twisted))

    def shortened(self) -> tuple["SignedGraph", Buffer, Buffer]:
        """One edge for each path that does not fork. Also each edge's path, and each path's lightest edge."""
        count = len(self.one)
        ends = np.concatenate((self.one, self.other))
        order = np.argsort(ends, kind="stable")
        inner = order[np.bincount(ends)[ends[order]] == 2].reshape(-1, 2)
        joints = SignedGraph(count, inner[:, 0] % count, inner[:, 1] % count, *[ints(len(inner))] * 2)
        root, _, joined = joints.forest(np.arange(len(inner)))
        path = np.unique(root, return_inverse=True)[1]
        outer = np.delete(np.arange(2 * count), inner[joined == 1].ravel())
        forks, end = np.unique(
            ends[outer[np.argsort(path[outer % count], kind="stable")]], return_inverse=True
        )
        by_weight = np.lexsort((self.weight, path))
        lightest = by_weight[np.unique(path[by_weight], return_index=True)[1]]
        twisted = np.bincount(path, self.twisted).astype(np.int64) % 2
        return (
            SignedGraph(len(forks), end[::2].copy(), end[1::2].copy(), twisted, self.weight[lightest]),
            path,
            lightest,
        )

    def sides(self, wish: Buffer) -> Buffer:
        """Sides that respect how much each edge wishes to hold, or if that is negative, to break.

        Vertices are joined along their strongest edges, and the edges between the same two parts add up.
        """
        part, side = np.arange(self.vertices), ints(self.vertices)
        one, other, pull = self.one, self.other, np.where(self.twisted, -wish, wish)
        while (apart := one != other).any():
            key = np.minimum(one, other) * self.vertices + np.maximum(one, other)
            keys, which = np.unique(key[apart], return_inverse=True)
            one, other, pull = (
                *np.divmod(keys, self.vertices),
                np.bincount(which, pull[apart]).astype(np.int64),
            )
            strength, strongest = abs(pull), ints(self.vertices)
            for ends in (one, other):
                np.maximum.at(strongest, ends, strength)
            chosen = np.flatnonzero(strength == np.minimum(strongest[one], strongest[other]))
            chosen = chosen[np.argsort(-strength[chosen], kind="stable")[: len(chosen) // _MERGED_PARTS + 1]]
            root, turn, _ = SignedGraph(
                self.vertices, one, other, (pull < 0).astype(np.int64), strength
            ).forest(chosen)
            part, side = root[part], side ^ turn[part]
            one, other, pull = root[one], root[other], np.where(turn[one] ^ turn[other], -pull, pull)
        return side

    def forest(self, order: Buffer) -> tuple[Buffer, Buffer, Buffer]:
        """Kruskal's, with the edges in this order: each vertex's root and side, and which edges were taken.

        A root is its tree's first vertex, and has side 0. No edge of the forest is broken.
        """
        root, side, taken = np.arange(self.vertices), ints(self.vertices), ints(len(self.one))
        run(_grow, self, order, len(order), root, side, taken)
        return root, side, taken


@kernel
def _grow(graph: SignedGraph, order: Buffer, count: int, root: Buffer, side: Buffer, taken: Buffer) -> None:
    for k in range(count):
        edge = order[k]
        one, one_side = _find(root, side, graph.one[edge])
        other, other_side = _find(root, side, graph.other[edge])
        if one != other:
            root[max(one, other)], taken[edge] = min(one, other), 1
            side[max(one, other)] = (one_side + other_side + graph.twisted[edge]) & 1
    for vertex in range(graph.vertices):
        root[vertex], side[vertex] = _find(root, side, vertex)


@kernel
def _find(root: Buffer, side: Buffer, vertex: int) -> tuple[int, int]:
    turns = 0
    while root[vertex] != vertex:
        parent = root[vertex]
        root[vertex], side[vertex] = root[parent], (side[vertex] + side[parent]) & 1
        turns += side[vertex]
        vertex = root[vertex]
    return vertex, turns & 1
