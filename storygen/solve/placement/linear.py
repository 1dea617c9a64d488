"""Least linear wiggle height (the paper's LWHMin), then least height."""

from storygen.solve.arrays import Ints
from storygen.solve.placement.circulation.optimal_face import optimal_face
from storygen.solve.placement.circulation.successive_shortest_paths import circulate
from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.difference_constraints import join, least_solution
from storygen.solve.placement.problem.frame import Frame, Solution
from storygen.solve.placement.problem.layer_reduction import reduce_frame
from storygen.solve.placement.problem.network import Grouping, Network
from storygen.solve.placement.straightening.straightener import straighten

_REACH = 200  # pushes to spend on sparing one wiggle


def solve(frame: Frame, budget: Budget) -> Solution:
    y = minimise(frame)
    value = int(frame.moves(y).sum())
    bound = int(frame.moves(minimise(frame.unweighted())).sum()) if frame.weighted else value
    return Solution(y, bound, value <= bound)


def minimise(frame: Frame) -> Ints:
    return frame.once(_minimise)


def _minimise(frame: Frame) -> Ints:
    reduced, source, _ = reduce_frame(frame)
    grouping = Grouping.of(reduced)
    return grouping.points(coordinate(grouping.network))[source]


def coordinate(network: Network) -> Ints:
    """Of the best placements the flattest, with as few wiggles as a quick pass finds."""
    network, node = network.with_rail()
    least, exact = optimal_face(network.program, *circulate(network))
    y = least_solution(len(network), least, exact)
    return straighten(network, y, _REACH, network.height(y), join(least, exact, exact.opposite()))[node]
