"""The quadratic program for networks too large to factorise: over-relaxed sweeps, a layer at a time.

With its neighbours fixed, a layer's best coordinates are an isotonic regression, which pooling solves.
Under a limit on the height, they are the same regression cut off at both ends.
"""

import numpy as np

from storygen.solve.arrays import Floats, by_tail, owners
from storygen.solve.kernels.running import Buffer, Buffers, ints, kernel, run
from storygen.solve.placement.problem.difference_constraints import join
from storygen.solve.placement.problem.network import Network
from storygen.solve.placement.problem.units import UNLIMITED
from storygen.solve.placement.quadratic_program.dual_bound import dual_bound, dual_bound_within

_OVERSHOOT = 1.95  # over-relaxation; near 2 is fastest on long lines, and 2 no longer converges
_SWEEPS = 200  # between two looks at the bound
_MOST_LOOKS = 6  # after these, the result stands with whatever bound it has
_INERTIA = 1e-6  # holds a node without links where it is, unless it is pushed


def sweep(network: Network, tolerance: float) -> tuple[Floats, float]:
    """Coordinates and a lower bound, once the two are within the tolerance or the sweeps are used up."""
    nodes, links = len(network), network.links
    arcs = join(links, links.opposite())
    order, first = by_tail(nodes, arcs.tail)
    weight = np.tile(network.weight, 2)[order].astype(float)
    # A node's height is its y less its packed y, so that a valid layer is one whose heights never decrease.
    wanted = arcs.slack(network.packed)[order] * weight
    force, mass = (np.bincount(owners(first), each, nodes).astype(float) for each in (wanted, weight))
    limited = network.max_height < UNLIMITED
    highest = (network.max_height - network.packed - network.room_below).astype(float)
    lowest = np.full(nodes, 0.0 if limited else -np.inf)
    graph = (network.starts, first, arcs.head[order], weight, force, mass + _INERTIA, lowest, highest)
    pools = (np.zeros(nodes), np.zeros(nodes), ints(nodes + 1))

    y, bound = network.packed.astype(float), 0.0
    for _ in range(_MOST_LOOKS):
        heights = (y if limited else _level(network, y)) - network.packed
        run(_sweeps, graph, network.depth, heights, pools, _SWEEPS)
        y = heights + network.packed
        bound = max(bound, dual_bound_within(network, y, highest) if limited else dual_bound(network, y))
        if network.program.squares(y) <= bound * (1 + tolerance):
            break
    return y, bound


def _level(network: Network, y: Floats) -> Floats:
    """Shifts the layers so that each gap's moves average nothing, which sweeps are slow at."""
    left, right, shift = network.links
    gap, weight = network.layer[right], network.weight
    drift = np.bincount(gap, weight * (y[right] - y[left] - shift), network.depth)
    return y - np.cumsum(drift / np.maximum(np.bincount(gap, weight, network.depth), 1))[network.layer]


@kernel
def _sweeps(graph: Buffers, depth: int, heights: Buffer, pools: Buffers, sweeps: int) -> None:
    starts, first, head, weight, force, mass, lowest, highest = graph
    moment, total, opens = pools
    for _ in range(sweeps):
        for layer in range(depth):
            count = 0
            for node in range(starts[layer], starts[layer + 1]):
                pull = force[node] + _INERTIA * heights[node]
                for arc in range(first[node], first[node + 1]):
                    pull += weight[arc] * heights[head[arc]]
                pooled = mass[node]
                pull = _OVERSHOOT * pull + (1 - _OVERSHOOT) * pooled * heights[node]
                opens[count] = node
                while count and moment[count - 1] * pooled > pull * total[count - 1]:
                    count -= 1
                    pull += moment[count]
                    pooled += total[count]
                moment[count], total[count] = pull, pooled
                count += 1
            opens[count] = starts[layer + 1]
            for pool in range(count):
                height = moment[pool] / total[pool]
                for node in range(opens[pool], opens[pool + 1]):
                    heights[node] = min(max(height, lowest[node]), highest[node])
