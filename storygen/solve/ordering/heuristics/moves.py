"""Proposing a move, counting its crossings, and keeping or undoing it."""

from typing import NamedTuple

from storygen.solve.kernels.random import random_below, random_state
from storygen.solve.kernels.running import Buffer, ints, kernel
from storygen.solve.ordering.heuristics.blocks import Block, choose_block, new_block
from storygen.solve.ordering.heuristics.reinsertion import Paths, find_path, new_paths
from storygen.solve.ordering.instance import Graph, State

# The entries of Walk.move
FIRST, LAST, ADDED, ADDED_ON_TRIPS = range(4)

_MOVE_WORK = 8  # visits that a move counts as, beside those of its layers
_CROSSINGS_PER_VISIT = 4
_LOG_OF_2 = 0.693


class Walk(NamedTuple):
    """The working memory of one search."""

    random: Buffer
    block: Block
    paths: Paths
    move: Buffer  # the first and last layer that changed, and the crossings that this added
    kept: Buffer  # node_at, as it was before the move
    crossings: Buffer  # at 2 t: those in gap t; at 2 t + 1: those among them between two trips
    proposed: Buffer  # the same, after the move


def new_walk(graph: Graph, state: State, seed: int) -> Walk:
    counts = 2 * graph.layers
    parts = new_block(graph), new_paths(graph), ints(4), state.node_at.copy(), ints(counts), ints(counts)
    return Walk(random_state(seed), *parts)


@kernel
def adopt(graph: Graph, state: State, walk: Walk) -> int:
    """Start the walk from `state`, and return its crossings."""
    walk.move[FIRST], walk.move[LAST] = 0, graph.layers - 1
    _recount(graph, state, walk)
    keep(graph, state, walk)
    added: int = walk.move[ADDED]
    return added


@kernel
def propose(graph: Graph, state: State, walk: Walk, seed: int, reach: int, blur: float) -> int:
    """Re-insert a block around the node `seed`, and return the work done.

    If nothing moved, move[FIRST] > move[LAST].
    """
    block, random, move = walk.block, walk.random, walk.move
    choose_block(graph, state, block, random, seed, 2 << random_below(random, reach))
    kicked = graph.layer[seed] if random_below(random, 2) else -1
    find_path(graph, state, block, walk.paths, random, kicked, blur)

    work: int = graph.start[block.span[1] + 1] - graph.start[block.span[0]] + _MOVE_WORK
    move[FIRST], move[LAST] = graph.layers, -1
    for t in range(block.span[0], block.span[1] + 1):
        work += walk.crossings[2 * t] // _CROSSINGS_PER_VISIT
        top, bottom = block.top[t], block.bottom[t]
        size, target = bottom - top, graph.start[t] + walk.paths.slot[t]
        if target == top and not (block.flipped[t] and size > 1):
            continue
        move[FIRST], move[LAST] = min(move[FIRST], t), t
        for place in range(min(top, target), max(top, target) + size):
            if target <= place < target + size:
                old = bottom - 1 - (place - target) if block.flipped[t] else top + place - target
            else:
                old = place + size if place < target else place - size
            state.node_at[place] = walk.kept[old]
            state.place[walk.kept[old]] = place
    _recount(graph, state, walk)
    return work


@kernel
def _recount(graph: Graph, state: State, walk: Walk) -> None:
    wires, move = walk.paths.wires, walk.move
    move[ADDED] = move[ADDED_ON_TRIPS] = 0
    for t in range(max(move[FIRST] - 1, 0), move[LAST] + 1):
        count = crossings = on_trips = 0
        for place in range(graph.start[t], graph.start[t + 1]):
            node = state.node_at[place]
            if graph.after[node] >= 0:
                wire = 2 * state.place[graph.after[node]] + graph.running[node]
                k = count
                while k > 0 and wires[k - 1] > wire:
                    crossings += 1
                    on_trips += wires[k - 1] & wire & 1
                    wires[k] = wires[k - 1]
                    k -= 1
                wires[k] = wire
                count += 1
        walk.proposed[2 * t], walk.proposed[2 * t + 1] = crossings, on_trips
        move[ADDED] += crossings - walk.crossings[2 * t]
        move[ADDED_ON_TRIPS] += on_trips - walk.crossings[2 * t + 1]


@kernel
def keep(graph: Graph, state: State, walk: Walk) -> None:
    first, last = walk.move[FIRST], walk.move[LAST]
    copy_range(state.node_at, walk.kept, graph.start[first], graph.start[last + 1])
    copy_range(walk.proposed, walk.crossings, 2 * max(first - 1, 0), 2 * last + 2)


@kernel
def undo(graph: Graph, state: State, walk: Walk) -> None:
    for place in range(graph.start[walk.move[FIRST]], graph.start[walk.move[LAST] + 1]):
        state.node_at[place] = walk.kept[place]
        state.place[walk.kept[place]] = place


@kernel
def copy_range(source: Buffer, target: Buffer, first: int, stop: int) -> None:
    for index in range(first, stop):
        target[index] = source[index]


@kernel
def tolerance(random: Buffer) -> float:
    """The loss that Metropolis' rule accepts this time, at temperature 1.

    It is -log of a uniform number, along chords, since the last bit of log differs between systems.
    """
    uniform, halvings = random_below(random, 1 << 30) + 1, 0
    while uniform < 1 << 29:
        uniform, halvings = 2 * uniform, halvings + 1
    return _LOG_OF_2 * (halvings + 2 - uniform / (1 << 29))
