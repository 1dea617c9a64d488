"""The kernels that pack odd cycles into a signed graph, by the augmented Lagrangian method.

A cycle with an odd number of twisted edges has a broken one, whatever the sides. So if cycles get amounts
that load no edge beyond its weight, their sum is a lower bound. An edge that is full gets a price. A cycle's
amount grows while its edges cost less than 1, and shortest paths find more such cycles.
"""

from typing import NamedTuple

from storygen.solve.kernels.heap import heap_pop, heap_push
from storygen.solve.kernels.running import Buffer, Buffers, kernel
from storygen.solve.ordering.relaxation.signed_graph import SignedGraph

_UNIT = 1 << 20  # the length of an edge whose price is 1
_STEP = _UNIT // 100  # what each edge adds to that, since short cycles pack better
_CHEAP = 0.99  # a cycle that costs less is taken up
_DEAR = 1.05  # an unused one that costs more is dropped
_STRIDE = 0.3  # the most that an amount grows at once
_VERTEX_STEPS = 16  # what taking a vertex from the heap counts as
_REACHED, _SETTLED = 1, 2


class Packing(NamedTuple):
    """Odd cycles with their amounts, and what these do to the edges."""

    room: int  # for the edges of all cycles
    first: Buffer  # per cycle: where its edges begin
    edges: Buffer
    amount: Buffer  # per cycle
    overload: Buffer  # per edge: its load less its weight
    toll: Buffer  # per edge: the Lagrange multiplier
    price: Buffer  # per edge: toll and overload, but no less than 0


@kernel
def _adjust(packing: Packing, cycle: int) -> float:
    """One step of coordinate ascent. Returns what the cycle cost before it."""
    low, stop = packing.first[cycle], packing.first[cycle + 1]
    cost, priced = 0.0, 1
    for k in range(low, stop):
        cost += packing.price[packing.edges[k]]
        priced += packing.price[packing.edges[k]] > 0
    change = max(min((1 - cost) / priced, _STRIDE), -packing.amount[cycle])
    if change != 0.0:
        packing.amount[cycle] += change
        for k in range(low, stop):
            edge = packing.edges[k]
            packing.overload[edge] += change
            packing.price[edge] = max(0.0, packing.toll[edge] + packing.overload[edge])
    return cost


@kernel
def balance(packing: Packing, cycles: int, edges: int, turns: int) -> int:
    """Settle the amounts and tolls, and return how many cycles are still of use."""
    for _ in range(turns):
        for k in range(2 * cycles):
            _adjust(packing, k - cycles * (k >= cycles))
        for edge in range(edges):
            packing.toll[edge] = packing.price[edge]
            packing.price[edge] = max(0.0, packing.toll[edge] + packing.overload[edge])
    kept = used = 0
    for cycle in range(cycles):
        low, stop = packing.first[cycle], packing.first[cycle + 1]
        if _adjust(packing, cycle) < _DEAR or packing.amount[cycle] > 0:
            packing.first[kept], packing.amount[kept] = used, packing.amount[cycle]
            kept += 1
            for k in range(low, stop):
                packing.edges[used] = packing.edges[k]
                used += 1
    packing.first[kept] = used
    return kept


@kernel
def gather(
    graph: SignedGraph,
    arcs: Buffers,
    packing: Packing,
    tree: Buffers,
    cycles: int,
    low: int,
    stop: int,
    origin: int,
) -> tuple[int, int]:
    """Grow a tree of shortest paths, and take up each cheap odd cycle that an edge closes with it.

    It keeps to the vertices from `low` up to `stop`. Returns the number of cycles, and the steps taken.
    """
    first, head, edge_of = arcs
    state, distance, through, parent, side, keys, heap = tree
    for vertex in range(low, stop):
        state[vertex] = 0
    steps = 0
    for k in range(stop - low):
        root = low + (origin + k) % (stop - low)
        if state[root]:
            continue
        state[root], distance[root], side[root] = _REACHED, 0, 0
        waiting = heap_push(keys, heap, 0, 0, root)
        while waiting:
            vertex = heap[0]
            waiting = heap_pop(keys, heap, waiting)
            if state[vertex] == _SETTLED:
                continue
            state[vertex] = _SETTLED
            steps += _VERTEX_STEPS
            for arc in range(first[vertex], first[vertex + 1]):
                other, edge = head[arc], edge_of[arc]
                if not low <= other < stop:
                    continue
                other_side = (side[vertex] + graph.twisted[edge]) & 1
                if state[other] != _SETTLED:
                    far = distance[vertex] + int(packing.price[edge] * _UNIT) + _STEP
                    if not state[other] or far < distance[other]:
                        state[other], distance[other], side[other] = _REACHED, far, other_side
                        through[other], parent[other] = edge, vertex
                        waiting = heap_push(keys, heap, waiting, far, other)
                elif other_side != side[other] and packing.first[cycles] + graph.vertices < packing.room:
                    used, cost, one = packing.first[cycles], packing.price[edge], vertex
                    packing.edges[used] = edge
                    while one != other and cost < _CHEAP:
                        if distance[one] < distance[other]:
                            one, other = other, one
                        used += 1
                        packing.edges[used] = through[one]
                        cost += packing.price[through[one]]
                        one = parent[one]
                    steps += used - packing.first[cycles]
                    if cost < _CHEAP:
                        packing.first[cycles + 1], packing.amount[cycles] = used + 1, 0.0
                        _adjust(packing, cycles)
                        cycles += 1
    return cycles, steps
