"""Choosing what to move: a block is a run of neighbouring lines in each of several layers.

A single line, a bundle that travels together and a line with all of its meetings are all blocks.
"""

from typing import NamedTuple

from storygen.solve.kernels.random import random_below
from storygen.solve.kernels.running import Buffer, ints, kernel
from storygen.solve.ordering.instance import Graph, State

_BUNDLE_SIZES = 4  # a line takes up to 1, 2, 4 or 8 neighbours along, and half of the time none
_FLIP_ODDS = 3  # one in so many blocks of several lines is turned upside down


class Block(NamedTuple):
    """The lines that one move takes out and puts back."""

    span: Buffer  # the first and the last layer, then a number that is new for each block
    top: Buffer  # per layer: the block holds the places from `top` up to `bottom`
    bottom: Buffer
    flipped: Buffer  # per layer: 1 if the block is to be turned upside down
    enlisted: Buffer  # per line: the number of the last block that it travelled with


def new_block(graph: Graph) -> Block:
    layers = graph.layers + 1
    return Block(ints(3), ints(layers), ints(layers), ints(layers), ints(graph.nodes))


@kernel
def choose_block(graph: Graph, state: State, block: Block, random: Buffer, seed: int, reach: int) -> None:
    """Grow a block around the node `seed`, by at most `reach` layers each way."""
    block.span[2] += 1
    layer = graph.layer[seed]
    companions = 0
    if not random_below(random, 2):
        companions = 1 + random_below(random, 1 << random_below(random, _BUNDLE_SIZES))
    takes_meetings = random_below(random, 3)  # 0: never, 1: always, 2: those that bring in a new line
    loyalty = random_below(random, 3)  # of 2: the odds that someone met on the way comes along
    flip = (companions > 0 or takes_meetings > 0) and random_below(random, _FLIP_ODDS) == 0

    top = max(graph.start[layer], state.place[seed] - random_below(random, companions + 1))
    for place in range(top, min(top + companions + 1, graph.start[layer + 1])):
        block.enlisted[graph.line[state.node_at[place]]] = block.span[2]

    for side in range(2):
        onward = graph.after if side else graph.before
        leader = seed
        for _ in range(1 + random_below(random, reach + 1)):
            layer = graph.layer[leader]
            block.span[side] = layer
            _gather(graph, state, block, random, leader, takes_meetings, loyalty)
            block.flipped[layer] = flip and _may_flip(graph, state, block, layer)
            leader = onward[leader]
            for place in range(block.top[layer], block.bottom[layer]):
                if leader < 0:
                    leader = onward[state.node_at[place]]
            if leader < 0:
                break


@kernel
def _gather(
    graph: Graph, state: State, block: Block, random: Buffer, leader: int, takes_meetings: int, loyalty: int
) -> None:
    node_at, group, number = state.node_at, graph.group, block.span[2]
    layer = graph.layer[leader]
    first, stop = graph.start[layer], graph.start[layer + 1]
    top = state.place[leader]
    bottom = top + 1
    while top > first and block.enlisted[graph.line[node_at[top - 1]]] == number:
        top -= 1
    while bottom < stop and block.enlisted[graph.line[node_at[bottom]]] == number:
        bottom += 1

    outer_top, outer_bottom = top, bottom
    while outer_top > first and group[node_at[outer_top - 1]] == group[node_at[top]]:
        outer_top -= 1
    while outer_bottom < stop and group[node_at[outer_bottom]] == group[node_at[bottom - 1]]:
        outer_bottom += 1
    # A block lies within one meeting, or is made of whole groups.
    widen = takes_meetings == 1 or group[node_at[top]] != group[node_at[bottom - 1]]
    if takes_meetings == 2 and not widen:
        passing = 0
        for place in range(outer_top, outer_bottom):
            node = node_at[place]
            passing += top <= place < bottom or graph.before[node] < 0 or graph.after[node] < 0
        widen = 2 * passing > outer_bottom - outer_top
    if widen:
        top, bottom = outer_top, outer_bottom
        for place in range(top, bottom):
            if loyalty == 2 or (loyalty == 1 and random_below(random, 2) == 0):
                block.enlisted[graph.line[node_at[place]]] = number
    block.top[layer] = top
    block.bottom[layer] = bottom


@kernel
def _may_flip(graph: Graph, state: State, block: Block, layer: int) -> bool:
    chained = 0
    for place in range(block.top[layer], block.bottom[layer]):
        chained += graph.chain[state.node_at[place]] >= 0
    return chained < 2
