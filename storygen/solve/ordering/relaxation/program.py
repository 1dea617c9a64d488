"""The linear program of odd cycles. Its amounts are a proof, and its prices say where lines should cross."""

from collections.abc import Iterator
from itertools import pairwise
from random import Random
from typing import NamedTuple

import numpy as np

from storygen.solve.arrays import by_tail
from storygen.solve.forests import spanning_forest
from storygen.solve.kernels.running import Buffer, ints, run
from storygen.solve.ordering.instance import Instance, Orders
from storygen.solve.ordering.relaxation.odd_cycles import Packing, balance, gather
from storygen.solve.ordering.relaxation.pairs import Pairs

WHOLE = 1 << 20  # one crossing, in the units of a certificate

_TREES, _TURNS = 16, 2  # of each round: for finding cycles, and for balancing them
_TREE_VERTICES = 15_000  # the fewest vertices that a tree is confined to
_ROOM = 40  # cycles through an edge, on average
_CLOSE = 0.02  # crossings between two values that count as the same
_STEPS_PER_VISIT, _EDGES_PER_VISIT = 4, 2  # in growing a tree, and in balancing the cycles
_PATIENCE = 1.2  # the work grows by this factor between two certificates
_SPARE_WISH = 3  # how much an edge's unused weight adds to its wish to hold
_WISH_UNIT, _PRICE_UNIT = 4096, 25_600  # beside these, a random byte only decides between near equals


class Certificate(NamedTuple):
    """Cycles of paths with whole amounts that overload none, so no rounding error can raise the bound."""

    first: Buffer
    paths: Buffer
    amount: Buffer

    def load(self, paths: int) -> Buffer:
        return np.bincount(self.paths, np.repeat(self.amount, np.diff(self.first)), paths).astype(np.int64)


class Relaxation:
    """The program of one instance. It has a true bound, and can be rounded, after any amount of work."""

    def __init__(self, instance: Instance) -> None:
        self.pairs = Pairs(instance)
        self._graph, self.path, self._lightest = self.pairs.graph.shortened()
        graph, count = self._graph, len(self._lightest)
        tails = np.concatenate((graph.one, graph.other))
        order, first = by_tail(graph.vertices, tails)
        self._arcs = first, np.roll(tails, count)[order], order % max(count, 1)
        self._tree = *(ints(graph.vertices) for _ in range(5)), ints(2 * count + 1), ints(2 * count + 1)
        room = _ROOM * count + 2  # memory that is never written takes no space
        cycles = np.zeros(room, np.int64), np.zeros(room, np.int64), np.zeros(room)
        self._packing = Packing(room, *cycles, -graph.weight.astype(float), np.zeros(count), np.zeros(count))
        self._cycles, self._random = 0, Random(0)
        self._solved = count == 0
        self.certificate = Certificate(ints(1), ints(0), ints(0))

    @property
    def bound(self) -> int:
        return -(-int(self.certificate.amount.sum()) // WHOLE)

    def solve(self, work: int) -> None:
        """Go on until the program is solved, or the work is done."""
        graph, packing = self._graph, self._packing
        spent = looked = 0
        while spent < work and not self._solved:
            known = self._cycles
            for tree in self._trees():
                self._cycles, steps = run(gather, graph, self._arcs, packing, self._tree, self._cycles, *tree)
                spent += steps // _STEPS_PER_VISIT
            is_complete = self._cycles == known
            spent += _TURNS * int(packing.first[self._cycles]) // _EDGES_PER_VISIT
            self._cycles = run(balance, packing, self._cycles, len(graph.one), _TURNS)
            if spent >= min(work, _PATIENCE * looked):
                looked = spent
                self.certificate = max(self.certificate, self._certify(), key=lambda each: each.amount.sum())
                value = self.certificate.amount.sum() / WHOLE + _CLOSE
                priced = int((packing.price * WHOLE).astype(np.int64) @ graph.weight) / WHOLE
                if value >= priced - _CLOSE:
                    self._solved = is_complete or value >= self.pairs.graph.broken(self._sides(0))

    def _trees(self) -> Iterator[tuple[int, int, int]]:
        """Vertices run in order of time. Most cycles are short, and best found from a root close by."""
        vertices, random = self._graph.vertices, self._random
        for _ in range(_TREES):
            size = _TREE_VERTICES << random.randrange(max(vertices // _TREE_VERTICES, 1).bit_length())
            cuts = range(random.randrange(1, size), vertices, size) if 2 * size <= vertices else ()
            for low, stop in pairwise([0, *cuts, vertices]):
                yield low, stop, random.randrange(stop - low)

    def _certify(self) -> Certificate:
        """Each cycle shrinks by the worst overload among its paths."""
        packing, capacity = self._packing, self._graph.weight * WHOLE
        first = packing.first[: self._cycles + 1].copy()
        amount = (packing.amount[: self._cycles] * WHOLE).astype(np.int64)
        rough = Certificate(first, packing.edges[: first[-1]].copy(), amount)
        share = capacity * WHOLE // np.maximum(rough.load(len(capacity)), capacity)
        return rough._replace(amount=amount * np.minimum.reduceat(share[rough.paths], first[:-1]) // WHOLE)

    def rounded(self, seed: int) -> Orders:
        return self.pairs.orders(self._sides(seed))

    def _sides(self, seed: int) -> Buffer:
        """An edge at price 1 wishes to break. One at price 0 wishes to hold, the more if it is not full."""
        graph = self.pairs.graph
        price = np.zeros(len(graph.one))
        price[self._lightest] = np.minimum(self._packing.price, 1)
        noise = np.frombuffer(Random(seed).randbytes(len(price)), np.uint8)
        if seed % 2:  # each way of rounding fails where the other does not
            order = np.argsort(noise / _PRICE_UNIT - abs(price - 0.5), kind="stable")
            twisted = graph.twisted ^ (price > 0.5)
            edges = graph.one[order], graph.other[order], twisted[order]
            return spanning_forest(graph.vertices, *edges)[1] % 2
        spare = np.maximum(graph.weight - (self._packing.overload + self._graph.weight)[self.path], 0)
        wish = graph.weight * (1 - 2 * price) + _SPARE_WISH * spare
        return graph.sides((wish * _WISH_UNIT).astype(np.int64) + noise)
