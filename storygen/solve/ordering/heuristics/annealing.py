"""Simulated annealing on the crossings."""

from typing import NamedTuple

from storygen.solve.kernels.random import random_below
from storygen.solve.kernels.running import Buffer, kernel, run
from storygen.solve.ordering.heuristics.moves import (
    ADDED,
    ADDED_ON_TRIPS,
    FIRST,
    LAST,
    Walk,
    adopt,
    copy_range,
    keep,
    new_walk,
    propose,
    tolerance,
    undo,
)
from storygen.solve.ordering.instance import Graph, State, new_state

_REACH = 7  # blocks reach up to 2 ** _REACH layers each way
_COLD = 0.12  # in crossings: the last temperature, at which next to no move adds one
_TRIPS_SHARE = 0.5  # of a crossing: what it costs on top if both lines are on a trip


class Cooling(NamedTuple):
    """How long an annealing runs, and how far it may stray at first."""

    work: int
    heat: float = 0.0  # in crossings; without heat, no move may add one
    blur: float = 0.0  # in crossings: the noise in each layer of a shortest path


class Annealed(NamedTuple):
    """The best ordering that an annealing met."""

    crossings: int
    node_at: Buffer


def anneal(
    graph: Graph, node_at: Buffer, cooling: Cooling, seed: int, bound: int = 0, focus: range | None = None
) -> Annealed:
    """The best ordering met, with moves that start in the layers of `focus`.

    Among equals, the best has the fewest crossings between two running trips.
    """
    state, best = new_state(node_at), node_at.copy()
    focus = focus or range(graph.layers)
    nodes = int(graph.start[focus.start]), int(graph.start[focus.stop])
    walk = new_walk(graph, state, seed)
    crossings = run(_anneal, graph, state, walk, best, cooling, bound, *nodes)
    return Annealed(crossings, best)


@kernel
def _anneal(
    graph: Graph, state: State, walk: Walk, best: Buffer, cooling: Cooling, bound: int, low: int, stop: int
) -> int:
    budget, heat, blur = cooling
    move = walk.move
    crossings = fewest = adopt(graph, state, walk)
    on_trips = fewest_on_trips = move[ADDED_ON_TRIPS]
    unsaved_first, unsaved_last = graph.layers, 0
    work = 0
    while work < budget and (fewest > bound or fewest_on_trips > 0):
        left = max(0.0, 1 - work / budget)
        work += propose(graph, state, walk, low + random_below(walk.random, stop - low), _REACH, blur * left)
        if move[FIRST] > move[LAST]:
            continue
        temperature = _COLD + (heat - _COLD) * left if heat > 0 else _COLD * left
        loss = move[ADDED] + _TRIPS_SHARE * move[ADDED_ON_TRIPS]
        if heat == 0 and move[ADDED] != 0:
            accepted = move[ADDED] < 0
        else:
            accepted = loss <= temperature * tolerance(walk.random)
        if not accepted:
            undo(graph, state, walk)
            continue
        keep(graph, state, walk)
        crossings += move[ADDED]
        on_trips += move[ADDED_ON_TRIPS]
        unsaved_first, unsaved_last = min(unsaved_first, move[FIRST]), max(unsaved_last, move[LAST])
        if crossings < fewest or (crossings == fewest and on_trips < fewest_on_trips):
            fewest, fewest_on_trips = crossings, on_trips
            copy_range(state.node_at, best, graph.start[unsaved_first], graph.start[unsaved_last + 1])
            unsaved_first, unsaved_last = graph.layers, 0
    return fewest
