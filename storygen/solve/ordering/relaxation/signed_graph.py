"""Graphs whose vertices each take one of two sides, and whose edges ask for equal or opposite sides."""

from typing import NamedTuple

import numpy as np

from storygen.solve.forests import spanning_forest
from storygen.solve.kernels.running import Buffer, ints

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
        root, _, joined = spanning_forest(count, inner[:, 0] % count, inner[:, 1] % count, ints(len(inner)))
        path = np.unique(root, return_inverse=True)[1]
        outer = np.delete(np.arange(2 * count), inner[joined == 1].ravel())
        forks, end = np.unique(
            ends[outer[np.argsort(path[outer % count], kind="stable")]], return_inverse=True
        )
        by_weight = np.lexsort((self.weight, path))
        lightest = by_weight[np.unique(path[by_weight], return_index=True)[1]]
        twisted = np.bincount(path, self.twisted).astype(np.int64) % 2
        short = SignedGraph(len(forks), end[::2].copy(), end[1::2].copy(), twisted, self.weight[lightest])
        return short, path, lightest

    def sides(self, wish: Buffer) -> Buffer:
        """Sides that respect how much each edge wishes to hold, or if that is negative, to break.

        Vertices are joined along their strongest edges, and the edges between the same two parts add up.
        """
        part, side = np.arange(self.vertices), ints(self.vertices)
        one, other, pull = self.one, self.other, np.where(self.twisted, -wish, wish)
        while (apart := one != other).any():
            key = np.minimum(one, other) * self.vertices + np.maximum(one, other)
            keys, which = np.unique(key[apart], return_inverse=True)
            one, other = np.divmod(keys, self.vertices)
            pull = np.bincount(which, pull[apart]).astype(np.int64)
            strength, strongest = abs(pull), ints(self.vertices)
            for ends in (one, other):
                np.maximum.at(strongest, ends, strength)
            chosen = np.flatnonzero(strength == np.minimum(strongest[one], strongest[other]))
            chosen = chosen[np.argsort(-strength[chosen], kind="stable")[: len(chosen) // _MERGED_PARTS + 1]]
            opposed = (pull[chosen] < 0).astype(np.int64)
            root, twists, _ = spanning_forest(self.vertices, one[chosen], other[chosen], opposed)
            turn = twists % 2
            part, side = root[part], side ^ turn[part]
            one, other, pull = root[one], root[other], np.where(turn[one] ^ turn[other], -pull, pull)
        return side
