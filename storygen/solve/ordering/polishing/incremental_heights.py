"""Least-wiggle heights that are mended, not solved again, after the ordering changes.

This is the primal-dual method on the min-cost flow behind `linear`, with convex costs so that it
serves `quadratic` too. Each link pulls its ends together, each pair of touching neighbours pushes
apart, and heights are optimal when the forces cancel at every node. A move upsets a few nodes only.

The annealing needs heights after every move. OR-Tools' min-cost flow cannot start from an earlier solution,
and takes tens to hundreds of times as long for each (`python3 run.py benchmark flows`).
"""

from typing import NamedTuple

from storygen.solve.kernels.running import Buffer, ints, kernel
from storygen.solve.ordering.heuristics.moves import copy_range
from storygen.solve.ordering.instance import Graph, State

# The entries of Heights.touched
_LOW, _HIGH, _SEARCH = range(3)

_UP, _DOWN, _AFTER, _BEFORE = range(4)  # the ways from a node to its neighbours
_UNLIMITED = 1 << 30  # more force than any node has to pass on


class Heights(NamedTuple):
    """A height for each node, the forces that prove them optimal, and the working memory."""

    together: int
    apart: int
    squared: int  # 1 if a link costs the square of its rise
    touched: Buffer  # the lowest and the highest node that the move changed
    weight: Buffer  # of the link to `after`
    y: Buffer
    pull: Buffer  # on the link to `after`
    push: Buffer  # against the node below
    kept_weight: Buffer  # these four as they were before the move
    kept_y: Buffer
    kept_pull: Buffer
    kept_push: Buffer
    excess: Buffer  # the net force upward
    seen: Buffer  # the number of the last search that reached the node
    parent: Buffer
    way: Buffer
    queue: Buffer


def new_heights(graph: Graph, together: int, apart: int, squared: bool) -> Heights:
    given = (together, apart, int(squared), ints(3), graph.weight.copy())
    return Heights._make((*given, *(ints(graph.nodes) for _ in Heights._fields[len(given) :])))


@kernel
def _distance(graph: Graph, heights: Heights, upper: int, lower: int) -> int:
    return heights.together if graph.group[upper] == graph.group[lower] else heights.apart


@kernel
def _most_pull(heights: Heights, weight: int, rise: int) -> int:
    """What one more unit of rise costs."""
    if heights.squared:
        return weight * (2 * rise + 1)
    return weight if rise >= 0 else -weight


@kernel
def mend(graph: Graph, state: State, heights: Heights, first: int, last: int) -> tuple[int, int, int]:
    """Make the heights optimal again after layers `first` to `last` changed.

    Returns the rise in their cost and in the bent links, and the work done.
    """
    work = _settle(graph, state, heights, first, last)
    y, old, change, bends = heights.y, heights.kept_y, 0, 0
    for node in range(
        graph.start[max(graph.layer[heights.touched[_LOW]] - 1, 0)], heights.touched[_HIGH] + 1
    ):
        onward = graph.after[node]
        if onward >= 0:
            rise, old_rise = abs(y[onward] - y[node]), abs(old[onward] - old[node])
            change += graph.weight[node] * (rise - old_rise) * (rise + old_rise if heights.squared else 1)
            bends += graph.weight[node] * (min(rise, 1) - min(old_rise, 1))
    return change, bends, work


@kernel
def _settle(graph: Graph, state: State, heights: Heights, first: int, last: int) -> int:
    y, pull, push, excess = heights.y, heights.pull, heights.push, heights.excess
    outer_first, outer_last = max(first - 1, 0), min(last + 1, graph.layers - 1)
    low, stop = graph.start[outer_first], graph.start[outer_last + 1]
    heights.touched[_LOW], heights.touched[_HIGH] = low, stop - 1
    for t in range(first, last + 1):
        _space_out(graph, state, heights, t)
    for node in range(low, graph.start[last + 1]):
        if graph.after[node] >= 0:
            rise, weight = y[graph.after[node]] - y[node], heights.weight[node]
            least, most = _most_pull(heights, weight, rise - 1), _most_pull(heights, weight, rise)
            pull[node] = max(least, min(most, pull[node]))

    for t in range(outer_first, outer_last + 1):
        from_above = 0
        for place in range(graph.start[t], graph.start[t + 1]):
            node = state.node_at[place]
            force = (pull[graph.before[node]] if graph.before[node] >= 0 else 0) - pull[node] - from_above
            from_above = 0
            if place + 1 < graph.start[t + 1]:
                below = state.node_at[place + 1]
                if graph.group[below] == graph.group[node]:
                    from_above = -force
                elif y[below] - y[node] == heights.apart:
                    from_above = max(0, -force)
            push[node] = from_above
            excess[node] = force + from_above

    work: int = stop - low
    for node in range(low, stop):
        while excess[node] > 0:
            work += _relieve(graph, state, heights, node)
    return work


@kernel
def _space_out(graph: Graph, state: State, heights: Heights, t: int) -> None:
    """Give layer t valid heights, leaving most nodes where they were."""
    y, node_at = heights.y, state.node_at
    first, stop = graph.start[t], graph.start[t + 1]
    # A node that is out of sequence has moved, and its old height says nothing.
    anchor = first
    run = longest = 0
    for place in range(first + 1, stop):
        upper, lower = node_at[place - 1], node_at[place]
        run = run + 1 if y[lower] > y[upper] else 0
        if run > longest:
            longest, anchor = run, place - run // 2
    for place in range(anchor + 1, stop):
        upper, node = node_at[place - 1], node_at[place]
        strays = place + 1 < stop and y[node_at[place + 1]] <= y[node]
        least = y[upper] + _distance(graph, heights, upper, node)
        y[node] = least if strays or graph.group[upper] == graph.group[node] else max(least, y[node])
    for place in range(anchor - 1, first - 1, -1):
        node, lower = node_at[place], node_at[place + 1]
        strays = place > first and y[node_at[place - 1]] >= y[node]
        most = y[lower] - _distance(graph, heights, node, lower)
        y[node] = most if strays or graph.group[lower] == graph.group[node] else min(most, y[node])


@kernel
def _capacity(graph: Graph, heights: Heights, node: int, other: int, way: int) -> int:
    """How much force `node` can pass on to `other` without either moving."""
    y = heights.y
    if way >= _AFTER:
        link = node if way == _AFTER else other
        held = heights.pull[link] if way == _AFTER else -heights.pull[link]
        spare: int = _most_pull(heights, heights.weight[link], y[other] - y[node]) - held
        return spare
    if graph.group[node] == graph.group[other]:
        return _UNLIMITED
    if way == _UP:
        return _UNLIMITED if y[node] - y[other] == heights.apart else 0
    return int(heights.push[node])


@kernel
def _relieve(graph: Graph, state: State, heights: Heights, source: int) -> int:
    """Pass force from `source` to a node that lacks it. While none is in reach, lift all that are."""
    seen, queue, touched, excess = heights.seen, heights.queue, heights.touched, heights.excess
    touched[_SEARCH] += 1
    search = seen[source] = touched[_SEARCH]
    queue[0] = source
    head = work = 0
    count, sink = 1, -1
    while sink < 0:
        if head == count:
            for k in range(count):
                heights.y[queue[k]] -= 1
            head = 0
        node = queue[head]
        head += 1
        work += 1
        place, t = state.place[node], graph.layer[node]
        for way in range(4):
            if way == _UP:
                other = state.node_at[place - 1] if place > graph.start[t] else -1
            elif way == _DOWN:
                other = state.node_at[place + 1] if place + 1 < graph.start[t + 1] else -1
            else:
                other = graph.after[node] if way == _AFTER else graph.before[node]
            if other >= 0 and seen[other] != search and _capacity(graph, heights, node, other, way) > 0:
                seen[other], heights.parent[other], heights.way[other] = search, node, way
                queue[count] = other
                count += 1
                touched[_LOW], touched[_HIGH] = min(touched[_LOW], other), max(touched[_HIGH], other)
                if excess[other] < 0:
                    sink = other

    amount, other = min(excess[source], -excess[sink]), sink
    while other != source:
        amount = min(amount, _capacity(graph, heights, heights.parent[other], other, heights.way[other]))
        other = heights.parent[other]
    excess[source] -= amount
    excess[sink] += amount
    other = sink
    while other != source:
        node, way = heights.parent[other], heights.way[other]
        if way == _UP:
            heights.push[other] += amount
        elif way == _DOWN:
            heights.push[node] -= amount
        elif way == _AFTER:
            heights.pull[node] += amount
        else:
            heights.pull[other] -= amount
        other = node
    return work


@kernel
def conclude(heights: Heights, is_kept: bool) -> None:
    """Keep what `mend` did, or take it back."""
    now = heights.weight, heights.y, heights.pull, heights.push
    kept = heights.kept_weight, heights.kept_y, heights.kept_pull, heights.kept_push
    for k in range(4):
        source, target = now[k] if is_kept else kept[k], kept[k] if is_kept else now[k]
        copy_range(source, target, heights.touched[_LOW], heights.touched[_HIGH] + 1)
