"""The kernels of the straightener: adding one equality to a solved system of difference constraints.

Only the nodes that the new equality displaces are visited. Where it cannot hold, the cycle that forbids it
comes back. OR-Tools' min-cost flow and SciPy's Bellman-Ford must solve the whole system for each link, which
on a novel takes over a thousand times as long (`python3 run.py benchmark flows`).
"""

from typing import NamedTuple

from storygen.solve.kernels.random import MODULUS
from storygen.solve.kernels.running import Buffer, Buffers, kernel

FITS, GAVE_UP = 0, -1
_MULTIPLIER = 48271  # of Lehmer's generator


class System(NamedTuple):
    """Difference constraints with a solution, and the working memory for changing it."""

    graph: Buffers
    links: Buffers
    scratch: Buffers
    sizes: tuple[int, int]
    y: Buffer
    held: Buffer  # per link; the last entry stands for the constraints, which always hold


@kernel
def straighten_each(
    system: System,
    queue: tuple[Buffer, Buffer, int],
    hold: bool,
    reach: int,
    seed: int,
    found: Buffer,
    room: int,
) -> tuple[int, int]:
    """Tries each link of the queue in turn. Returns the pushes made, and how much of `found` is used.

    A link may release links in its way, drawn at random, up to the weight of its stake. Each cycle that
    blocks one for good is written to `found`, followed by -1, while there is room.
    """
    weight, cycle, released, held = system.links[3], system.scratch[6], system.scratch[7], system.held
    links, stakes, queued = queue
    work = used = 0
    for index in range(queued):
        link, stake, freed = links[index], stakes[index], 0
        while True:
            size, pushes = propagate(system, link, hold, reach)
            work += pushes + max(size, 0) + 1
            choices = 0
            for place in range(size - 1):
                choices += weight[cycle[place]] <= stake
            if not choices:
                break
            seed = seed * _MULTIPLIER % MODULUS
            choice, place = seed % choices, -1
            while choice >= 0:
                place += 1
                choice -= weight[cycle[place]] <= stake
            released[freed] = cycle[place]
            freed += 1
            held[cycle[place]] = 0
            stake -= weight[cycle[place]]
        if size != FITS:
            for place in range(freed):
                held[released[place]] = 1
        if size > 0 and used + size < room:
            for place in range(size):
                found[used + place] = cycle[place]
            found[used + size] = -1
            used += size + 1
    return work, used


@kernel
def propagate(system: System, link: int, hold: bool, reach: int) -> tuple[int, int]:
    """Pushes the upper end of a link down, along with all that is in its way or tied to it.

    If the push comes round to the other end, its path is a cycle of constraints that cannot all hold, and
    is undone. Returns the number of links on the cycle, which ends in this one, and the pushes made.
    """
    graph, links, scratch, sizes, y, held = system
    first, head, length, owner = graph
    left, right, shift, _ = links
    before, state, parent, through, touched, ring, cycle, _ = scratch  # state: 0 untouched, 1 waiting, 2 done
    mask, constraint = sizes  # the last index of the ring, and of `held`
    start, goal, miss = right[link], left[link], y[left[link]] + shift[link] - y[right[link]]
    if miss == 0:
        if hold:
            held[link] = 1
        return FITS, 0
    if miss < 0:
        start, goal, miss = goal, start, -miss
    before[start] = y[start]
    y[start] += miss
    state[start] = 1
    touched[0] = ring[0] = start
    moved, read, written, pushes, blocked = 1, 0, 1, 0, False
    while read != written and pushes < reach and not blocked:
        node = ring[read & mask]
        read += 1
        pushes += 1
        state[node] = 2
        here = y[node]
        for arc in range(first[node], first[node + 1]):
            other = head[arc]
            if here + length[arc] > y[other] and held[owner[arc]]:
                parent[other] = node
                through[other] = owner[arc]
                if other == goal:
                    blocked = True
                    break
                if state[other] == 0:
                    before[other] = y[other]
                    touched[moved] = other
                    moved += 1
                y[other] = here + length[arc]
                if state[other] != 1:
                    state[other] = 1
                    # Constraints jump the queue, so that cycles of few links are found first.
                    if owner[arc] == constraint:
                        read -= 1
                        ring[read & mask] = other
                    else:
                        ring[written & mask] = other
                        written += 1

    size = FITS if read == written else GAVE_UP
    if blocked:
        size, node = 0, goal
        while node != start:
            if through[node] != constraint:
                cycle[size] = through[node]
                size += 1
            node = parent[node]
        cycle[size] = link
        size += 1
    keeps = hold and size == FITS
    for index in range(moved):
        node = touched[index]
        state[node] = 0
        if not keeps:
            y[node] = before[node]
    if keeps:
        held[link] = 1
    return size, pushes
