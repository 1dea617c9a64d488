"""A min-cost circulation on layers, by divide and conquer with successive shortest paths.

A layer on its own needs no flow. Two solved runs of layers are joined by shifting the second to where the
links between them are bent least, saturating those that stay bent, and sending each surplus that this leaves
to the nearest node that lacks flow. The coordinates serve as potentials. No search leaves the two runs, so
the time grows little faster than the number of layers.

OR-Tools' min-cost flow knows nothing of layers. It takes a few times as long on a short story, and tens of
times on a novel (`python3 run.py benchmark flows`).
"""

import numpy as np

from storygen.solve.arrays import Ints, by_tail
from storygen.solve.kernels.heap import heap_pop, heap_push
from storygen.solve.kernels.running import Buffer, Buffers, ints, kernel, run
from storygen.solve.placement.problem.difference_constraints import join
from storygen.solve.placement.problem.network import Network
from storygen.solve.placement.problem.units import UNLIMITED


def circulate(network: Network) -> tuple[Ints, Ints]:
    """The best flow on each spacing constraint and on each link."""
    spacing, links, nodes = network.spacing, network.links, len(network)
    arcs = join(spacing, links, spacing.opposite(), links.opposite())
    constraints, half = len(spacing.tail), len(arcs.tail) // 2
    order, first = by_tail(nodes, arcs.tail)
    place = np.empty_like(order)
    place[order] = np.arange(len(order))
    graph = (first, arcs.head[order], arcs.length[order], np.roll(place, half)[order])
    gaps = (network.starts, network.first_links, place[constraints:half], network.weight)

    room = np.where(order < constraints, UNLIMITED, 0)
    scratch = (*(ints(nodes) for _ in range(5)), ints(len(order) + 1), ints(len(order) + 1))
    run(_join_all, graph, gaps, network.depth, room, network.packed.copy(), scratch)
    returnable = room[place[half:]]
    return returnable[:constraints], returnable[constraints:] - network.weight


@kernel
def _join_all(graph: Buffers, gaps: Buffers, depth: int, room: Buffer, y: Buffer, scratch: Buffers) -> None:
    _, head, length, reverse = graph
    starts, first_link, link_arc, weight = gaps
    surplus = scratch[4]
    span, searches = 1, 0
    while span < depth:
        for middle in range(span, depth, 2 * span):
            low, high = first_link[middle - 1], first_link[middle]
            shift = _median_slack(graph, gaps, y, low, high)
            if shift:
                for node in range(starts[middle], starts[min(middle + span, depth)]):
                    y[node] -= shift
            for link in range(low, high):
                arc = link_arc[link]
                left, right = head[reverse[arc]], head[arc]
                slack = y[right] - y[left] - length[arc]
                pull = weight[link] * (int(slack < 0) - int(slack > 0))
                room[arc], room[reverse[arc]] = weight[link] - pull, weight[link] + pull
                surplus[right] += pull
                surplus[left] -= pull
            for node in range(starts[middle - 1], starts[middle + 1]):
                while surplus[node] > 0:
                    searches += 1
                    _drain(graph, room, scratch, node, _search(graph, room, y, scratch, node, searches))
        span *= 2


@kernel
def _median_slack(graph: Buffers, gaps: Buffers, y: Buffer, low: int, high: int) -> int:
    """The weighted median of these links' slacks. It lies at or near 0 as a rule, so it is found by steps."""
    _, head, length, reverse = graph
    link_arc, weight = gaps[2], gaps[3]
    guess = 0
    while True:
        total = under = over = 0
        next_under, next_over = -UNLIMITED, UNLIMITED
        for link in range(low, high):
            arc = link_arc[link]
            slack = y[head[arc]] - y[head[reverse[arc]]] - length[arc]
            total += weight[link]
            if slack < guess:
                under, next_under = under + weight[link], max(next_under, slack)
            elif slack > guess:
                over, next_over = over + weight[link], min(next_over, slack)
        if 2 * max(under, over) <= total:
            return guess
        guess = next_under if under > over else next_over


@kernel
def _search(graph: Buffers, room: Buffer, y: Buffer, scratch: Buffers, source: int, search: int) -> int:
    """The nearest node that lacks flow, by Dijkstra's search on the slacks.

    Nodes are moved to make its path tight. Most arcs have no slack, and these skip the heap.
    """
    first, head, length, _ = graph
    distance, through, seen, settled, surplus, keys, heap = scratch
    seen[source], distance[source], settled[0] = search, 0, source
    read, written, level, sink, waiting = 0, 1, 0, -1, 0
    while sink < 0:
        if read == written:
            level, node = keys[0], heap[0]
            waiting = heap_pop(keys, heap, waiting)
            if distance[node] < level:
                continue
            settled[written] = node
            written += 1
            if surplus[node] < 0:
                sink = node
                break
        node = settled[read]
        read += 1
        base = level - y[node]
        for arc in range(first[node], first[node + 1]):
            if room[arc]:
                other = head[arc]
                far = base + y[other] - length[arc]
                if seen[other] != search or far < distance[other]:
                    seen[other], distance[other], through[other] = search, far, arc
                    if far > level:
                        waiting = heap_push(keys, heap, waiting, far, other)
                    elif surplus[other] < 0:
                        sink = other
                        break
                    else:
                        settled[written] = other
                        written += 1
    if level:
        for index in range(written):
            y[settled[index]] += level - distance[settled[index]]
    return sink


@kernel
def _drain(graph: Buffers, room: Buffer, scratch: Buffers, source: int, sink: int) -> None:
    """Sends as much as it can along the path that the last search found."""
    head, reverse, through, surplus = graph[1], graph[3], scratch[1], scratch[4]
    amount, node = min(surplus[source], -surplus[sink]), sink
    while node != source:
        amount = min(amount, room[through[node]])
        node = head[reverse[through[node]]]
    surplus[source] -= amount
    surplus[sink] += amount
    while sink != source:
        room[through[sink]] -= amount
        room[reverse[through[sink]]] += amount
        sink = head[reverse[through[sink]]]
