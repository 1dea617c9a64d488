"""A lower bound on the quadratic wiggle height, from coordinates that are nearly the best.

Any circulation with no negative flow on a spacing constraint gives a bound. Each link carries its tension,
each constraint the pressure that this puts on it, and what does not balance is sent along a spanning forest.
"""

import numpy as np

from storygen.solve.arrays import Floats, by_tail
from storygen.solve.kernels.running import Buffer, Buffers, kernel, run
from storygen.solve.placement.problem.difference_constraints import Arcs, join
from storygen.solve.placement.problem.network import Network

_MOST_TRIES = 8  # at balancing, each without the constraints that the last one made pull
_TOUCHING = 1e-9  # of its length: a constraint with less slack may carry pressure


def dual_bound(network: Network, y: Floats) -> float:
    links, spacing, weight = network.links, network.spacing, network.weight
    tension, load = _forces(network, y)
    pressure = load[spacing.head] - load[network.starts[network.layer[spacing.head]]]
    touching = y[spacing.head] - y[spacing.tail] - spacing.length < _TOUCHING * spacing.length
    pressed = touching & (pressure > 0)
    for _ in range(_MOST_TRIES):
        arcs = join(links, spacing.where(pressed))
        flow = _balance(len(y), arcs, np.concatenate((tension, pressure[pressed])), len(tension))
        pull, push = np.split(flow, [len(tension)])
        if (push >= 0).all():
            return max(0, float((flow * arcs.length).sum() - (pull**2 / (4 * weight)).sum()))
        pressed[pressed] = push >= 0
    return 0


def dual_bound_within(network: Network, y: Floats, spare: Floats) -> float:
    """Under a limit on the height, which leaves each node's layer this `spare` room, nothing has to balance.

    The worst that a layer can do to the tensions is to be packed, with all its spare room in one place.
    """
    tension, load = _forces(network, y)
    worst = np.zeros(network.depth)
    np.maximum.at(worst, network.layer, spare * (load[network.starts[network.layer + 1]] - load[:-1]))
    packed = tension * network.links.slack(network.packed) + tension**2 / (4 * network.weight)
    return float(-packed.sum() - worst.sum())


def _forces(network: Network, y: Floats) -> tuple[Floats, Floats]:
    """Each link's tension, and the running sum of the forces that these put on the nodes."""
    links = network.links
    tension = -2 * network.weight * (y[links.head] - y[links.tail] - links.length)
    return tension, np.concatenate(([0], np.cumsum(_inflow(len(y), links, tension))))


def _inflow(nodes: int, arcs: Arcs, flow: Floats) -> Floats:
    return np.asarray(np.bincount(arcs.head, flow, nodes) - np.bincount(arcs.tail, flow, nodes), float)


def _balance(nodes: int, arcs: Arcs, flow: Floats, preferred: int) -> Floats:
    """A circulation near this flow. As far as they can, the first `preferred` arcs make up the difference."""
    both = join(arcs, arcs.opposite())
    order, first = by_tail(nodes, both.tail)
    graph = (first, both.tail[order], both.head[order], (order % len(flow) < preferred).astype(np.int64))
    scratch = (np.full(nodes, -2), np.zeros(nodes, np.int64), np.zeros(len(order), np.int64))
    sent = np.zeros(len(order))
    run(_drain_forest, graph, nodes, scratch, _inflow(nodes, arcs, flow), sent)
    change = np.empty(len(order))
    change[order] = sent
    return flow - change[: len(flow)] + change[len(flow) :]


@kernel
def _drain_forest(graph: Buffers, nodes: int, scratch: Buffers, surplus: Buffer, sent: Buffer) -> None:
    """Sends each node's surplus to its root. `sent` is what goes against each arc."""
    first, tail, head, preferred = graph
    through, visited, postponed = scratch  # through: -2 before a node is reached, -1 for a root
    read = written = waiting = root = 0
    while read < nodes:
        if read == written:
            if waiting:
                waiting -= 1
                node, arc = head[postponed[waiting]], postponed[waiting]
            else:
                node, arc = root, -1
                root += 1
            if through[node] != -2:
                continue
            through[node], visited[written] = arc, node
            written += 1
        node = visited[read]
        read += 1
        for arc in range(first[node], first[node + 1]):
            if through[head[arc]] != -2:
                continue
            if preferred[arc]:
                through[head[arc]], visited[written] = arc, head[arc]
                written += 1
            else:
                postponed[waiting] = arc
                waiting += 1
    for index in range(nodes - 1, -1, -1):
        node = visited[index]
        if through[node] >= 0:
            sent[through[node]] = surplus[node]
            surplus[tail[through[node]]] += surplus[node]
