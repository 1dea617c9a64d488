"""A population of annealed orderings, whose members take runs of layers from each other.

Annealing rarely undoes a poor choice that spans many layers. Different starts make different
choices, and a splice brings the better one over.
"""

from collections.abc import Callable, Sequence
from functools import partial
from operator import attrgetter
from random import Random

import numpy as np

from storygen.solve.kernels.running import Buffer
from storygen.solve.ordering.heuristics.annealing import Annealed, Cooling, anneal
from storygen.solve.ordering.instance import Graph, Instance, Orders, crossings_between
from storygen.solve.threads import in_threads

_SPARSITY = 14  # the population is the root of the visits per node, divided by this
_MOST_MEMBERS = 32
_FOUNDER_WORK = 400  # visits per node, or if that is more:
_FOUNDER_PARTS = 4  # one such part of all the work goes to the founders
_CHILD_WORK = 400  # visits per node of the splice
_FOUNDER_ODDS = 0.3  # that the donor is a founder, which brings back choices that have died out
_SHORTEST_SPLICE = 6  # layers; annealing mends anything shorter by itself
_CUT_PARTS, _CUT_REACH = 3, 12  # an end of a splice may shift by one such part of it, up to so many layers
_HEAT, _BLUR = 0.8, 0.2  # mild, so that a start keeps its shape
_MARGIN = 4  # layers beside a splice that are annealed with it

_crossings = attrgetter("crossings")


def evolve(
    instance: Instance, start: Callable[[int], Orders], work: int, bound: int, threads: int
) -> Annealed:
    """The best ordering found with `work`, or the first that meets `bound`."""
    graph = instance.graph
    count = min(max(round((work / graph.nodes) ** 0.5 / _SPARSITY), 2), _MOST_MEMBERS)
    each = min(work // count, max(_FOUNDER_WORK * graph.nodes, work // count // _FOUNDER_PARTS))

    def found(seed: int) -> Annealed:
        return anneal(graph, instance.node_at(start(seed)), Cooling(each, _HEAT, _BLUR), seed, bound)

    founders: list[Annealed] = []
    for founder in in_threads(found, range(count), threads):
        if founder.crossings <= bound:
            return founder
        founders.append(founder)

    members = sorted(founders, key=_crossings)
    left = total = work - count * each
    random = Random(0)
    while left > count and members[0].crossings > bound:
        members = members[: 2 + round((count - 2) * left / total)]
        # One length for a whole generation keeps the threads equally busy.
        length = _splice_length(graph.layers, random)
        breed = partial(_child, instance, members, founders, length, bound)
        children = in_threads(breed, [(k, random.getrandbits(32)) for k in range(len(members))], threads)
        fitter = (min(pair, key=_crossings) for pair in zip(children, members, strict=True))
        members = sorted(fitter, key=_crossings)
        annealed = min(length + 2 * _MARGIN, graph.layers)
        left -= len(members) * _CHILD_WORK * graph.nodes * annealed // graph.layers
    return members[0]


def _splice_length(layers: int, random: Random) -> int:
    """About evenly spread over the orders of magnitude."""
    length = _SHORTEST_SPLICE << random.randrange(max(1, (layers // (2 * _SHORTEST_SPLICE)).bit_length()))
    return min(layers, random.randrange(length, 2 * length))


def _child(
    instance: Instance,
    members: Sequence[Annealed],
    founders: Sequence[Annealed],
    length: int,
    bound: int,
    parent_and_seed: tuple[int, int],
) -> Annealed:
    graph, (index, seed) = instance.graph, parent_and_seed
    random = Random(seed)
    parent = members[index].node_at
    others = [*members[:index], *members[index + 1 :]]
    donor = random.choice(founders if random.random() < _FOUNDER_ODDS else others).node_at
    if not instance.has_chains and random.random() < 0.5:
        donor = donor[graph.start[graph.layer] + graph.start[graph.layer + 1] - 1 - np.arange(graph.nodes)]

    first = random.randint(-length // 2, graph.layers - length // 2)
    slack = min(length // _CUT_PARTS, _CUT_REACH)
    cuts = [
        range(max(t - slack, 0), min(max(t + slack, 0), graph.layers) + 1) for t in (first, first + length)
    ]
    first = min(cuts[0], key=_junction(graph, parent, donor), default=graph.layers)
    stop = min(cuts[1], key=_junction(graph, donor, parent), default=graph.layers)
    child = parent.copy()
    child[graph.start[first] : graph.start[stop]] = donor[graph.start[first] : graph.start[stop]]
    focus = range(max(first - _MARGIN, 0), min(stop + _MARGIN, graph.layers))
    work = _CHILD_WORK * int(graph.start[focus.stop] - graph.start[focus.start])
    return anneal(graph, child, Cooling(work, _HEAT, _BLUR), seed, bound, focus)


def _junction(graph: Graph, left: Buffer, right: Buffer) -> Callable[[int], int]:
    """The crossings of changing from `left` to `right` just before a layer."""

    def crossings(t: int) -> int:
        if t in (0, graph.layers):
            return 0
        before, here, after = graph.start[t - 1 : t + 2]
        return crossings_between(graph.after[left[before:here]].tolist(), right[here:after].tolist())

    return crossings
