"""Least quadratic wiggle height (the paper's QWHMin)."""

from dataclasses import replace

import numpy as np

from storygen.solve.arrays import Floats
from storygen.solve.link_weights import RUNNING
from storygen.solve.placement import linear
from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.difference_constraints import NO_ARCS, Arcs, join
from storygen.solve.placement.problem.frame import Frame, Solution
from storygen.solve.placement.problem.network import Grouping, Network
from storygen.solve.placement.problem.units import UNLIMITED, Units
from storygen.solve.placement.quadratic_program.independent_casts import clusters
from storygen.solve.placement.quadratic_program.interior_point import interior_point
from storygen.solve.placement.quadratic_program.isotonic_regression import sweep
from storygen.solve.placement.quadratic_program.rounding import round_to_grid

TOLERANCE = 1e-5  # a value this close to the dual bound, as a share of it, counts as optimal
FACTORISED_NODES = 60_000  # beyond this, the interior point method takes too much time and memory


def solve(frame: Frame, budget: Budget) -> Solution:
    y, bound = minimise(frame)
    if frame.weighted:
        _, bound = minimise(frame.unweighted())
    value = float((frame.moves(y) ** 2).sum())
    return Solution(y, bound, value <= bound * (1 + TOLERANCE) + (TOLERANCE * frame.units.smaller) ** 2)


def minimise(frame: Frame) -> tuple[Floats, float]:
    """Each point's y, and for a frame without weights a lower bound."""
    return frame.once(_minimise)


def _minimise(frame: Frame) -> tuple[Floats, float]:
    grouping = Grouping.of(frame)
    network, rigid = grouping.network, _unbent_trips(grouping)
    # A limit that is far away would only cost the solvers precision.
    y, bound = _coordinate(replace(network, max_height=UNLIMITED), rigid, frame.units)
    if (y + network.extent).max() > frame.max_height:
        y, within = _coordinate(network, rigid, frame.units)
        bound = max(bound, within)
    return y[frame.group] + grouping.offset, bound


def _coordinate(network: Network, rigid: Arcs, units: Units) -> tuple[Floats, float]:
    railed, node = network.with_rail()
    spacing, links = railed.spacing, railed.links
    rigid = join(rigid.renumbered(node), links.where(~np.isin(links.tail, node)))
    # An interior point method would drive the clusters apart without end, so each is solved where it stands.
    cluster = clusters(railed.program)
    program = railed.program._replace(hard=spacing.where(cluster[spacing.tail] == cluster[spacing.head]))
    small, part, offset = program.contracted(rigid)
    anchors = part[np.unique(cluster, return_index=True)[1]]
    if small.nodes <= FACTORISED_NODES and (solved := interior_point(small, anchors, units.larger)):
        rough, bound = solved[0][part] + offset, solved[1]
    else:
        rough = np.zeros(len(railed))
        rough[node], bound = sweep(network, TOLERANCE / 4)
    return round_to_grid(program, rough, rigid, spacing, units)[node], bound


def _unbent_trips(grouping: Grouping) -> Arcs:
    """The links in mid-trip that `linear` leaves straight. A weight alone would bend each a little."""
    frame = grouping.frame
    running = frame.weight[frame.continued] >= RUNNING
    if not running.any():
        return NO_ARCS
    points = frame.continued[running & (frame.moves(linear.minimise(frame)) == 0)]
    return grouping.network.links.where(grouping.links_of(points))
