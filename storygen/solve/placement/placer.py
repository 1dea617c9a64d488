"""One objective's coordinates, metrics, bound and arcs for an ordering."""

import math
from collections.abc import Callable
from decimal import ROUND_FLOOR, Context
from functools import partial
from importlib import import_module
from itertools import pairwise

import numpy as np

from storygen.model.layout import BOUNDED_METRIC, LEAST_MOVE, Gap, Metrics, Placement
from storygen.model.options import LayoutOptions, Objective
from storygen.model.storyline import Ordering
from storygen.solve.arrays import Floats
from storygen.solve.link_weights import link_weights
from storygen.solve.placement.problem.budget import BUDGETS, Budget
from storygen.solve.placement.problem.frame import Frame, Solution
from storygen.solve.placement.problem.units import Units
from storygen.solve.routing import route

_DIMENSION = {"count": 0, "linear": 1, "height": 1, "quadratic": 2}  # the power of the unit in each metric
_SOLVER_NOISE = 1e-9  # the share of its value by which Clarabel may be off


def placer(ordering: Ordering, options: LayoutOptions) -> Callable[[Objective], Placement]:
    frame = Frame.of(
        ordering, link_weights(ordering.layers, options.straight_trips), Units.of(options.spacing)
    )
    if options.max_height is not None:
        frame = frame.within(options.max_height)
    return partial(_find_placement, frame, ordering.lines(), options)


def _find_placement(
    frame: Frame, lines: list[list[str]], options: LayoutOptions, objective: Objective
) -> Placement:
    units = frame.units
    limit = None if options.max_height is None else _without_dust(frame.max_height * units.size)
    if not len(frame):
        gaps = (Gap(0, ()),) * (frame.depth - 1)
        return Placement(
            objective, ((),) * frame.depth, Metrics(0, 0, 0, 0), 0, gaps, optimal=True, max_height=limit
        )

    solution = _solver(objective)(frame, BUDGETS[options.effort])
    y = np.round((solution.y - solution.y.min()) * units.size, units.decimals)
    metrics, metric = _measure(frame, y), BOUNDED_METRIC[objective]
    value = getattr(metrics, metric)
    bound = solution.bound * units.size ** _DIMENSION[metric]
    if metric == "quadratic":
        bound = _safe_quadratic_bound(bound, value, math.fsum(frame.moves(y) ** 2))
    else:
        bound = value if solution.optimal else min(value, type(value)(_without_dust(bound)))
    layers = tuple(tuple(y[first:end].tolist()) for first, end in pairwise(frame.starts.tolist()))
    gaps = route(frame, lines, y, options.min_radius)
    return Placement(objective, layers, metrics, bound, gaps, solution.optimal or value <= bound, limit)


def _measure(frame: Frame, y: Floats) -> Metrics:
    """The paper's four measures, plain and unweighted. `y` is in the units of `spacing`."""
    moves = frame.moves(y)
    moves = moves[moves > 0]
    return Metrics(
        count=int((moves > LEAST_MOVE).sum()),
        linear=_without_dust(math.fsum(moves)),
        quadratic=_without_dust(math.fsum(moves**2)),
        height=_without_dust(y.max() - y.min()),
    )


def _without_dust(value: float) -> float:
    """0.3 in place of 0.30000000000000004."""
    return float(f"{value:.10g}")


def _safe_quadratic_bound(dual: float, reported: float, exact: float) -> float:
    """A numerical solver's bound, rounded so that it is above neither the optimum nor this layout's value."""
    if reported <= exact and math.isclose(reported, dual, rel_tol=_SOLVER_NOISE):
        return reported
    lowered = min(dual, reported, exact) * (1 - _SOLVER_NOISE)
    return float(Context(prec=9, rounding=ROUND_FLOOR).create_decimal(lowered))


def _solver(objective: Objective) -> Callable[[Frame, Budget], Solution]:
    """Each objective has a module of its name, which imports only the libraries that it needs."""
    solve: Callable[[Frame, Budget], Solution] = import_module(f"storygen.solve.placement.{objective}").solve
    return solve
