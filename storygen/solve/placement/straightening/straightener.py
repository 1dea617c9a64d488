"""An incremental solver of difference constraints, which makes links straight one at a time."""

from itertools import groupby

import numpy as np

from storygen.solve.arrays import Flags, Ints, by_tail
from storygen.solve.kernels.random import MODULUS
from storygen.solve.kernels.running import ints, run
from storygen.solve.placement.problem.difference_constraints import NO_ARCS, Arcs, join
from storygen.solve.placement.problem.network import Network
from storygen.solve.placement.problem.units import UNLIMITED
from storygen.solve.placement.straightening.constraint_propagation import System, straighten_each

_SPEED_UP = 40  # steps of the kernel to one unit of work
_CALL_STEPS, _RESTART_STEPS = 4000, 20  # what Python's share counts as: for a call, and for each node
_CYCLE_ROOM = 50  # the links that are kept of the average cycle
_MULTIPLIER = 16807  # another than the kernel's, so that the two draw different numbers


class Straightener:
    """Holds a valid placement, and the links that it keeps straight from now on."""

    def __init__(self, network: Network, y: Ints, rules: Arcs = NO_ARCS) -> None:
        """`y` must meet the further `rules`. The links that it has straight are held."""
        links, nodes = network.links, len(network) + 2
        hard = join(network.spacing, rules, network.ceiling(network.max_height))
        arcs = join(hard, links, links.opposite())
        self._network, self._count = network, len(links.tail)
        each = np.arange(self._count)
        owner = np.concatenate((np.full(len(hard.tail), self._count), each, each))
        order, first = by_tail(nodes, arcs.tail)

        self._graph = (first, arcs.head[order], arcs.length[order], owner[order])
        self._links = (*links, network.weight)
        room = 1 << max(nodes, self._count).bit_length()  # the ring needs a power of two
        self._scratch = tuple(ints(room) for _ in range(8))
        self._sizes = room - 1, self._count
        self._steps, self._seed = 0, 1
        self._place(y, network.max_height)

    def restart(self, y: Ints, height: int) -> None:
        """Goes on from `y` under a new ceiling. What was straight is held, as far as it still fits."""
        self._place(np.minimum(y - y.min(), height - self._network.room_below), height)
        self._steps += _RESTART_STEPS * len(y)
        lost = np.flatnonzero(self.hold(self._network.straight(y)))
        self.add(lost[np.argsort(-self._network.weight[lost], kind="stable")])

    def _place(self, y: Ints, height: int) -> None:
        self._graph[2][-1] = -height  # the last arc is the one from the bottom to the top
        self._y = np.concatenate((y, [y.min(), y.min() + height]))
        self.hold(np.ones(self._count, bool))

    def hold(self, wanted: Flags) -> Flags:
        """Holds those of these links that are straight now, and no others. Returns the bent ones."""
        straight = self._network.straight(self.y)
        self._held = np.append(wanted & straight, True).astype(np.int64)
        return wanted & ~straight

    @property
    def work(self) -> int:
        return self._steps // _SPEED_UP

    @property
    def y(self) -> Ints:
        y = np.asarray(self._y[:-2], np.int64)
        return y - int(y.min())

    def add(self, links: Ints, reach: int = UNLIMITED) -> None:
        """Holds each of these links in turn if it fits, giving up on one after `reach` pushes."""
        self._run(links, np.zeros_like(links), True, reach, room=0)

    def exchange(self) -> None:
        """Tries each link that is not held, at the price of held ones that weigh no more than it does."""
        links = np.flatnonzero(~np.asarray(self._held, bool))
        links = links[np.argsort((links + 1) * self._seed % MODULUS, kind="stable")]
        self._run(links, self._network.weight[links], True, UNLIMITED, room=0)

    def obstacles(self, links: Ints, hold: bool, reach: int = UNLIMITED) -> list[list[int]]:
        """For each link that does not fit: itself and the held links with which it cannot be straight."""
        room = _CYCLE_ROOM * len(links) + self._count + 2
        found = self._run(links, np.zeros_like(links), hold, reach, room)
        return [list(cycle) for is_end, cycle in groupby(found.tolist(), lambda link: link < 0) if not is_end]

    def _run(self, links: Ints, stakes: Ints, hold: bool, reach: int, room: int) -> Ints:
        found = np.zeros(room, np.int64)
        self._seed = self._seed * _MULTIPLIER % MODULUS
        system = System(self._graph, self._links, self._scratch, self._sizes, self._y, self._held)
        queue = links, stakes, len(links)
        steps, used = run(straighten_each, system, queue, hold, reach, self._seed, found, room)
        self._steps += steps + _CALL_STEPS + self._count
        return found[:used]


def straighten(
    network: Network,
    y: Ints,
    reach: int,
    height: int | None = None,
    rules: Arcs = NO_ARCS,
    among: Flags | bool = True,
) -> Ints:
    """Keeps what is straight, and straightens what else fits: heavy links first, then small wiggles."""
    bent = np.flatnonzero(~network.straight(y) & among)
    if not len(bent):
        return y
    straightener = Straightener(network, y, rules)
    if height is not None:
        straightener.restart(y, height)
    straightener.add(bent[np.lexsort((abs(network.links.slack(y))[bent], -network.weight[bent]))], reach)
    return straightener.y
