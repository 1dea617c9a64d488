"""Taking a block out and putting it back along a shortest path.

The states of a layer are the slots between the lines that stay. From layer to layer, distances
follow the faces of the wiring diagram, which takes time linear in lines plus crossings.
"""

from typing import NamedTuple

import numpy as np

from storygen.solve.kernels.random import random_below
from storygen.solve.kernels.running import Buffer, ints, kernel
from storygen.solve.ordering.heuristics.blocks import Block
from storygen.solve.ordering.instance import Graph, State

_CROSSING = 1024  # the length of one crossing; the noise that breaks ties is far smaller
_TRIPS_CROSSING = 256  # on top of that, where both lines are on a trip
_NOISE = 32  # the most that is added in each layer
_KICK = 64 * _CROSSING  # the price of the slot that a block is to leave
_BARRED = 1 << 50  # that of a slot which it may not take
_MULTIPLIER, _INCREMENT = 1103515245, 12345  # of the noise's generator, which needs no division


class Paths(NamedTuple):
    """The working memory of the search for a shortest path."""

    slot: Buffer  # per layer: the result, as the number of other lines above the block
    came_from: Buffer  # at start[t] + slot: the best slot in layer t - 1
    distance: Buffer  # per slot of the current layer
    slope: Buffer  # per slot: its own cost, less that of the slot above
    face_distance: Buffer  # per slot among the lines that are in both layers
    face_source: Buffer
    wires: Buffer  # those lines, as their nodes in the later layer


def new_paths(graph: Graph) -> Paths:
    width = int(np.diff(graph.start).max()) + 2
    return Paths(ints(graph.layers), ints(graph.nodes), *(ints(width) for _ in range(5)))


@kernel
def find_path(
    graph: Graph, state: State, block: Block, paths: Paths, random: Buffer, kicked: int, blur: float
) -> None:
    """Fill paths.slot. In layer `kicked` the block leaves its slot if it can."""
    first, last = block.span[0], block.span[1]
    for t in range(max(first - 1, 0), last + 2):
        if t < first or t > last:
            block.top[t] = block.bottom[t] = graph.start[t]
            block.flipped[t] = 0
    distance, slope = paths.distance, paths.slope
    noise, loudness = random_below(random, 1 << 30), _NOISE + int(_CROSSING * blur)
    slots = 0
    for t in range(first, last + 1):
        slots = graph.start[t + 1] - graph.start[t] - (block.bottom[t] - block.top[t]) + 1
        for slot in range(slots):
            slope[slot] = 0
        if t > first:
            _advance(graph, state, block, paths, t)
        else:
            for slot in range(slots):
                distance[slot] = 0
        for side in range(2):
            other = t - 1 + 2 * side
            if 0 <= other < graph.layers:
                _add_partings(graph, state, block, slope, t, other)
        own = 0
        for slot in range(slots):
            own += slope[slot]
            noise = (noise * _MULTIPLIER + _INCREMENT) & 0x7FFFFFFF
            distance[slot] += own + (noise * loudness >> 31)
        _bar_slots(graph, state, block, distance, t, slots)
        if t == kicked:
            distance[block.top[t] - graph.start[t]] += _KICK

    best = 0
    for slot in range(slots):
        if distance[slot] < distance[best]:
            best = slot
    for t in range(last, first - 1, -1):
        paths.slot[t] = best
        best = paths.came_from[graph.start[t] + best]


@kernel
def _advance(graph: Graph, state: State, block: Block, paths: Paths, t: int) -> None:
    """Carry the distances from layer t - 1 to layer t, for the lines that are in the block in both."""
    node_at, place_of = state.node_at, state.place
    distance, face, source, wires = paths.distance, paths.face_distance, paths.face_source, paths.wires
    top, bottom = block.top[t], block.bottom[t]
    old_top, old_bottom = block.top[t - 1], block.bottom[t - 1]
    toll = trip_toll = count = slot = 0
    face[0], source[0] = distance[0], 0
    for place in range(graph.start[t - 1], graph.start[t]):
        node = node_at[place]
        onward = graph.after[node]
        joins = onward >= 0 and top <= place_of[onward] < bottom
        if old_top <= place < old_bottom:
            if joins:
                toll += _CROSSING
                trip_toll += _TRIPS_CROSSING * graph.running[node]
            continue
        slot += 1
        if onward >= 0 and not joins:
            wires[count] = node
            count += 1
            face[count], source[count] = distance[slot], slot
        elif distance[slot] < face[count]:
            face[count], source[count] = distance[slot], slot

    for k in range(count):
        length = face[k] + toll + trip_toll * graph.running[wires[k]]
        if length < face[k + 1]:
            face[k + 1], source[k + 1] = length, source[k]
    for k in range(count - 1, -1, -1):
        length = face[k + 1] + toll + trip_toll * graph.running[wires[k]]
        if length < face[k]:
            face[k], source[k] = length, source[k + 1]

    # Each swap of an insertion sort is a crossing, behind which a new face opens.
    for sorted_count in range(1, count):
        k = sorted_count
        while k > 0 and place_of[graph.after[wires[k - 1]]] > place_of[graph.after[wires[k]]]:
            wires[k - 1], wires[k] = wires[k], wires[k - 1]
            from_above = face[k - 1] + toll + trip_toll * graph.running[wires[k - 1]]
            from_below = face[k + 1] + toll + trip_toll * graph.running[wires[k]]
            face[k] = min(from_above, from_below)
            source[k] = source[k - 1] if from_above <= from_below else source[k + 1]
            k -= 1

    base = graph.start[t]
    k = slot = 0
    distance[0], paths.came_from[base] = face[0], source[0]
    for place in range(base, graph.start[t + 1]):
        if not top <= place < bottom:
            slot += 1
            if k < count and graph.after[wires[k]] == node_at[place]:
                k += 1
            distance[slot], paths.came_from[base + slot] = face[k], source[k]


@kernel
def _add_partings(graph: Graph, state: State, block: Block, slope: Buffer, t: int, other: int) -> None:
    """Add the crossings of lines that are in the block in just one of two neighbouring layers.

    A line that leaves the block may also cross one that joins it. That depends on both slots and is
    left out; the caller counts exactly.
    """
    node_at, place_of = state.node_at, state.place
    link = graph.after if other > t else graph.before
    base, top, bottom = graph.start[t], block.top[t], block.bottom[t]
    other_top, other_bottom = block.top[other], block.bottom[other]

    for member in range(top, bottom):
        parted = link[node_at[member]]
        if parted < 0 or other_top <= place_of[parted] < other_bottom:
            continue
        on_trip = graph.running[min(parted, node_at[member])]
        slot = 0
        for place in range(base, graph.start[t + 1]):
            if not top <= place < bottom:
                slot += 1
                there = link[node_at[place]]
                if there >= 0 and not other_top <= place_of[there] < other_bottom:
                    toll = _CROSSING + _TRIPS_CROSSING * (on_trip & graph.running[min(there, node_at[place])])
                    slope[slot] += toll if place_of[there] > place_of[parted] else -toll

    back = graph.before if other > t else graph.after
    for guest in range(other_top, other_bottom):
        here = back[node_at[guest]]
        if here < 0 or top <= place_of[here] < bottom:
            continue
        slot = place_of[here] - base + 1 - (bottom - top if place_of[here] >= bottom else 0)
        for member in range(top, bottom):
            there = link[node_at[member]]
            if there >= 0 and other_top <= place_of[there] < other_bottom:
                is_above = (place_of[there] < guest) != (block.flipped[other] == 1)
                slope[slot] += _CROSSING if is_above else -_CROSSING


@kernel
def _bar_slots(graph: Graph, state: State, block: Block, distance: Buffer, t: int, slots: int) -> None:
    """Rule out the slots that would split a meeting or break a chain."""
    node_at, group = state.node_at, graph.group
    base, top, bottom = graph.start[t], block.top[t], block.bottom[t]
    size, stop = bottom - top, graph.start[t + 1]
    own = group[node_at[top]]
    in_meeting = (top > base and group[node_at[top - 1]] == own) or (
        bottom < stop and group[node_at[bottom]] == own
    )
    least, most = 0, slots - 1
    for member in range(top, bottom):
        chain = graph.chain[node_at[member]]
        if chain >= 0:
            for place in range(base, stop):
                if graph.chain[node_at[place]] == chain:
                    if place < top:
                        least = max(least, place - base + 1)
                    elif place >= bottom:
                        most = min(most, place - base - size)

    above = -1
    for slot in range(slots):
        place = base + slot + (size if base + slot >= top else 0)
        below = group[node_at[place]] if place < stop else -2
        fits = (above == own or below == own) if in_meeting else above != below
        if not fits or slot < least or slot > most:
            distance[slot] = _BARRED
        above = below
