"""The fewest wiggles of each gap on its own, while the ordering changes.

Their sum is a lower bound on the count. A move changes only the gaps that it touches, so this is quick.
"""

from typing import NamedTuple

from storygen.solve.kernels.running import Buffer, ints, kernel
from storygen.solve.ordering.instance import Graph, State
from storygen.solve.straight_links import GapLinks, heaviest_straight_set


class GapWiggles(NamedTuple):
    """The counts, and the working memory for renewing them."""

    together: int
    apart: int
    links: GapLinks  # of the gap at hand
    wiggles: Buffer  # per gap
    kept_wiggles: Buffer  # as they were before the move
    packed: Buffer  # per node: its height if the layer wastes no room
    group_top: Buffer  # per node: that of the first in its group


def new_gap_wiggles(graph: Graph, together: int, apart: int) -> GapWiggles:
    links = GapLinks._make(ints(graph.nodes) for _ in GapLinks._fields)
    return GapWiggles(together, apart, links, *map(ints, (graph.layers,) * 2 + (graph.nodes,) * 2))


@kernel
def recount_wiggles(graph: Graph, state: State, gaps: GapWiggles, first: int, last: int) -> int:
    """The rise in wiggles over the gaps that follow the layers `first` to `last`."""
    height, top, group = 0, 0, -1
    for place in range(graph.start[first], graph.start[min(last + 2, graph.layers)]):
        node = state.node_at[place]
        height += gaps.together if graph.group[node] == group else gaps.apart
        top = top if graph.group[node] == group else height
        gaps.packed[node], gaps.group_top[node], group = height, top, graph.group[node]
    links, rise = gaps.links, 0
    for t in range(first, last + 1):
        count = weight = 0
        for place in range(graph.start[t], graph.start[t + 1]):
            node = state.node_at[place]
            if graph.after[node] >= 0:
                links.left[count], links.right[count] = graph.group[node], gaps.group_top[graph.after[node]]
                links.drop[count] = gaps.packed[graph.after[node]] - gaps.packed[node]
                links.weight[count] = graph.weight[node]
                count, weight = count + 1, weight + graph.weight[node]
        gaps.wiggles[t] = weight - links.total[heaviest_straight_set(links, 0, count)] if count else 0
        rise += gaps.wiggles[t] - gaps.kept_wiggles[t]
    return rise
