"""Our three solvers of flows and difference constraints, each beside the libraries that could replace it."""

from collections.abc import Iterator
from functools import partial
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array
from scipy.sparse.csgraph import bellman_ford

import storygen
from benchmarks.common import DATA, NO_DATA, Row, print_table, real_input
from benchmarks.solvers import LINEAR, ordering_of, timed
from storygen.kinds.registry import kind_of
from storygen.model.options import Spacing
from storygen.solve.kernels import running
from storygen.solve.kernels.random import random_below
from storygen.solve.link_weights import link_weights
from storygen.solve.ordering.components import split
from storygen.solve.ordering.heuristics.evolution import evolve
from storygen.solve.ordering.heuristics.moves import ADDED, FIRST, LAST, adopt, keep, new_walk, propose, undo
from storygen.solve.ordering.heuristics.starts import plain_start
from storygen.solve.ordering.instance import new_state
from storygen.solve.ordering.polishing.incremental_heights import conclude, mend, new_heights
from storygen.solve.placement.circulation.optimal_face import circulate_any
from storygen.solve.placement.circulation.successive_shortest_paths import circulate
from storygen.solve.placement.problem.difference_constraints import join
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.layer_reduction import reduce_frame
from storygen.solve.placement.problem.network import Grouping, Network
from storygen.solve.placement.problem.program import Program
from storygen.solve.placement.problem.units import Units
from storygen.solve.placement.straightening.straightener import Straightener

NOVELS = ("anna-1", "huck", "jean-2-4")
MOVES = 20_000


def network_of(name: str) -> Network:
    ordering = ordering_of(name)
    frame = Frame.of(ordering, link_weights(ordering.layers, straight_trips=True), Units.of(Spacing()))
    return Grouping.of(reduce_frame(frame).frame).network


def row(task: str, name: str, network: Network, ours: float, or_tools: float, scipy: float = 0) -> Row:
    theirs = (
        f"{1000 * each:,.1f} ms, {each / ours:,.1f} times" if each else "" for each in (or_tools, scipy)
    )
    return task, name, f"{len(network):,}", f"{1000 * ours:.3g} ms", *theirs


def warm(work) -> float:
    work()
    return timed(work, 3)[0]


def circulation(name: str) -> Row:
    network = network_of(name)
    ours, theirs = warm(lambda: circulate(network)), warm(lambda: circulate_any(network.program))
    return row("The circulation of `linear`", name, network, ours, theirs)


def one_more_link(name: str) -> Row:
    """The libraries get the system that holds in the end, and have to find that it has no negative cycle."""
    network = network_of(name)
    bent = np.flatnonzero(~network.straight(network.packed))

    def straighten_all() -> np.ndarray:
        straightener = Straightener(network, network.packed)
        straightener.obstacles(bent, hold=True)
        return network.straight(straightener.y)

    held = network.links.where(straighten_all())
    arcs = join(network.spacing, held, held.opposite())
    program = Program(len(network), arcs, network.links.where(bent[:1]), network.weight[bent[:1]])
    # SciPy adds up parallel arcs, and takes a length of 0 for no arc.
    _, once = np.unique(arcs.tail * len(network) + arcs.head, return_index=True)
    graph = csr_array((1e-9 - arcs.length[once], (arcs.tail[once], arcs.head[once])), (len(network),) * 2)
    theirs = warm(lambda: circulate_any(program)), warm(lambda: bellman_ford(graph, indices=0))
    return row("Straightening one more link", name, network, warm(straighten_all) / len(bent), *theirs)


@running.kernel
def _wander(graph, state, walk, heights) -> int:
    """Makes moves that add no crossing, and mends the heights after each."""
    adopt(graph, state, walk)
    made = 0
    while made < MOVES:
        first, last = walk.move[FIRST], walk.move[LAST]
        if first <= last and (walk.move[ADDED] <= 0 or not made):
            mend(graph, state, heights, first, last)
            conclude(heights, True)
            keep(graph, state, walk)
            made += 1
        elif first <= last:
            undo(graph, state, walk)
        propose(graph, state, walk, random_below(walk.random, graph.nodes), 6, 0.0)
    return made


def heights_after_a_move(name: str) -> Row:
    """Our time includes finding the move."""
    components, _ = split(kind_of(storygen.load(real_input(name))).storyline(), straight_trips=True)
    instance = max((component.instance for component in components), key=lambda each: each.size)
    graph, start = instance.graph, evolve(instance, partial(plain_start, instance), 3_000_000, 0, 1).node_at

    def wander() -> None:
        state = new_state(start)
        walk, heights = new_walk(graph, state, 0), new_heights(graph, 1, 1, squared=False)
        running.run(_wander, graph, state, walk, heights)

    network = network_of(name)
    theirs = warm(lambda: circulate_any(network.program))
    return row("Heights after one move", name, network, warm(wander) / MOVES, theirs)


def rows() -> Iterator[Row]:
    yield from map(circulation, LINEAR)
    yield from map(one_more_link, NOVELS)
    yield from map(heights_after_a_move, NOVELS)


def main(_folder: Path) -> None:
    header = ("Task", "Input", "Nodes", "Ours", "OR-Tools", "SciPy")
    print_table(header, rows() if DATA else [("All cases", NO_DATA, "", "", "", "")])
