"""Fewest wiggles (the paper's WCMin), then least height, then least linear wiggle height."""

from dataclasses import replace
from itertools import pairwise

import numpy as np

from storygen.model.layout import LEAST_MOVE
from storygen.solve.arrays import Floats, Ints
from storygen.solve.placement import centered, linear, quadratic, straight
from storygen.solve.placement.circulation.optimal_face import least_linear
from storygen.solve.placement.hitting_set.search import CountSearch
from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.difference_constraints import join, least_solution
from storygen.solve.placement.problem.frame import Frame, Solution
from storygen.solve.placement.problem.layer_reduction import reduce_frame
from storygen.solve.placement.problem.network import Grouping, Network
from storygen.solve.placement.problem.program import Program
from storygen.solve.placement.problem.units import UNLIMITED
from storygen.solve.placement.straightening.straightener import straighten
from storygen.solve.placement.straightening.two_layers import straight_by_gap

_SEAM_REACH = 10_000  # pushes to spend on a link between two windows
_FULL_WINDOWS = 10  # so many get the whole allowance each; more have to share it
_PLAIN_PARTS = 8  # the solve without weights is mainly for the bound, so its height gets one such part


def solve(frame: Frame, budget: Budget) -> Solution:
    start = linear.minimise(frame)
    y, bound = _minimise(frame, start, budget)
    candidates: list[Ints | Floats] = [y]
    if frame.weighted:
        plain, bound = _minimise(
            frame.unweighted(), y, replace(budget, height=budget.height.share(_PLAIN_PARTS))
        )
        candidates.append(plain)
    most = _wiggles(frame, y)[0]
    if most > bound:
        # Weights, or a search that ran out of work, must not leave more wiggles than another objective has.
        rivals = [start, centered.solve(frame, budget).y, quadratic.minimise(frame)[0]]
        rivals += straight.candidates(frame, budget)
        most = min(_wiggles(frame, rival)[0] for rival in rivals)
        candidates += rivals
    allowed = (each for each in candidates if _wiggles(frame, each)[0] <= most)
    best = min(allowed, key=lambda each: _wiggles(frame, each)[1])
    return Solution(best, bound, _wiggles(frame, best)[0] <= bound)


def _wiggles(frame: Frame, y: Ints | Floats) -> tuple[int, int]:
    """The plain count and the weighted one."""
    bent = frame.moves(y) * frame.units.size > LEAST_MOVE
    return int(bent.sum()), int(frame.weight[frame.continued][bent].sum())


def _minimise(frame: Frame, start: Ints, budget: Budget) -> tuple[Ints, int]:
    """Each point's y, and a lower bound on the weighted count."""
    if not frame.moves(start).any():
        return start, 0
    reduced, source, kept = reduce_frame(frame)
    grouping = Grouping.of(reduced)
    network, start = grouping.network, start[kept][reduced.opens]
    # The search is far stronger without a ceiling, and its bound holds under any.
    y, bound = fewest(replace(network, max_height=UNLIMITED), start, budget)
    if network.height(y) > network.max_height:
        y, within = fewest(network, start, budget)
        bound = max(bound, within)
    return grouping.points(y)[source], bound


def fewest(network: Network, start: Ints, budget: Budget) -> tuple[Ints, int]:
    """Each node's y, and a lower bound on the weighted count."""
    y = start.copy()
    # Windows share no constraint, so their layouts fit together, and their bounds add up with the seams'.
    seams = np.ones(len(network.weight), bool)
    cuts, bound = network.cuts(budget.window_nodes), 0
    parts = 1 + len(cuts) // _FULL_WINDOWS
    for first, end in pairwise(cuts):
        window, nodes, links = network.window(first, end)
        search = CountSearch(window, y[nodes])
        bound += search.fewest(budget.count.share(parts).of(len(window)))
        search.flatten(budget.height.share(parts).of(len(window)))
        y[nodes], seams[links] = _tidy(window, search.y), False
    if seams.any():
        bound += int(network.weight[seams & ~straight_by_gap(network)].sum())
        y = straighten(network, _aligned(network, y, cuts), _SEAM_REACH, among=seams)
    return y, bound


def _aligned(network: Network, y: Ints, cuts: list[int]) -> Ints:
    """Shifts each window to where the seam before it is straightest, if the limit on the height allows."""
    shifts = np.zeros(network.depth, np.int64)
    for cut in cuts[1:-1]:
        seam = slice(*network.first_links[cut - 1 : cut + 1])
        slacks, which = np.unique(network.links.where(seam).slack(y), return_inverse=True)
        if len(slacks):
            shifts[cut] = slacks[np.bincount(which, network.weight[seam]).argmax()]
    aligned = y - np.cumsum(shifts)[network.layer]
    return aligned if network.height(aligned) <= network.max_height else y


def _tidy(network: Network, y: Ints) -> Ints:
    """Makes the wiggles as small as they can be in the least height that the straight links allow."""
    fixed = network.links.where(network.straight(y))
    height = network.height(least_solution(len(network), network.spacing, fixed))
    hard = join(network.spacing, network.ceiling(height))
    return least_linear(Program(len(network) + 2, hard, network.links, network.weight), fixed)[:-2]
