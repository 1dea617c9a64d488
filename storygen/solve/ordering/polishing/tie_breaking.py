"""The choice among orderings with equally few crossings."""

from fractions import Fraction
from itertools import islice, pairwise, product

import numpy as np

from storygen.model.options import LayoutOptions, Objective, Spacing
from storygen.solve.ordering.heuristics.annealing import Cooling, anneal
from storygen.solve.ordering.instance import Instance, Orders, count_crossings
from storygen.solve.ordering.polishing.wiggle_annealing import (
    COUNT,
    FORCED,
    LINEAR,
    QUADRATIC,
    Prices,
    Smoothed,
    cost,
    smooth,
)
from storygen.solve.threads import in_threads

# Every walk pays for all metrics, so that the first objective does not gain at the cost of the others.
_BY_HEIGHT = Prices(forced=0.7, linear=1.0, quadratic=0.16, wiggles=1.2), LINEAR
_BY_COUNT = Prices(forced=1.0, linear=0.6, quadratic=0.03, wiggles=1.5), COUNT
# What the walk pays, and the metric by which it keeps its best.
_AIMS: dict[Objective, tuple[Prices, int]] = {
    "linear": _BY_HEIGHT,
    "count": _BY_COUNT,
    "quadratic": (Prices(forced=0.2, linear=0.3, quadratic=0.5, wiggles=0.2), QUADRATIC),
    "centered": _BY_HEIGHT,
    "straight": _BY_COUNT,
    "loose": _BY_COUNT,
}

_WINDOW = 5000  # nodes; in a longer one a walk loses in one place what it gains in another
_WALK = 40_000  # visits per node, beyond which another walk gains more than a longer one
_MOST_WALKS = 8  # of one window
_SHORTEST_WINDOW = 16  # layers, since the two at its ends may not change
_DECIDING = 1000  # times its price: the deciding metric outweighs the others, which then break ties
_FINEST_RATIO = 8  # the most units in a spacing


def spare_trips(instance: Instance, orders: Orders, work: int) -> Orders:
    """Trade crossings of two running trips, which bend one of them, for crossings of idle lines."""
    if not any(instance.running) or (crossings := count_crossings(orders)) == 0:
        return orders
    return instance.orders(
        anneal(instance.graph, instance.node_at(orders), Cooling(work), 0, crossings).node_at
    )


def lessen_wiggle(
    instance: Instance, orders: Orders, options: LayoutOptions, work: int, threads: int
) -> Orders:
    """Smooth each window in several independent walks, and keep the best."""
    spacing = _whole_numbers(options.spacing)
    unit = sum(spacing) / 2
    prices, deciding = _AIMS[options.objectives[0]]
    walking = Prices._make(np.divide(prices, (1, unit, unit * unit, 1)).tolist())
    keeping = Prices._make(
        price * (_DECIDING if k == deciding else 1) for k, price in enumerate(walking, FORCED)
    )
    windows = _windows(instance)
    walks = min(max(work // instance.size // _WALK // 2 * 2, 1 + (len(windows) == 1)), _MOST_WALKS)
    parts = {window: instance.pinned_window(*window, orders) for window in windows}

    def walk(task: tuple[tuple[int, int], int]) -> Smoothed:
        window, seed = task
        part = parts[window]
        start, share = part.node_at(orders[slice(*window)]), work * part.size // instance.size // walks
        return smooth(part.graph, start, (walking, keeping), spacing, share, seed)

    smoothed = list(orders)
    results = in_threads(walk, product(windows, range(walks)), threads)
    for window in windows:
        best = min(islice(results, walks), key=lambda each: (each.score[:FORCED], cost(each.score, walking)))
        smoothed[slice(*window)] = parts[window].orders(best.node_at)
    return smoothed


def _windows(instance: Instance) -> list[tuple[int, int]]:
    """Windows of about equal size that share their end layers."""
    start, last = instance.graph.start, instance.graph.layers - 1
    pairs = -(-instance.size // (2 * _WINDOW))  # so that two threads are equally busy
    count = max(1, min(2 * pairs, 2 * instance.size // _WINDOW + 1, last // _SHORTEST_WINDOW))
    cuts = np.searchsorted(start, np.arange(1, count) * instance.size // count).tolist()
    return [(first, end + 1) for first, end in pairwise(sorted({0, *(min(cut, last) for cut in cuts), last}))]


def _whole_numbers(spacing: Spacing) -> tuple[int, int]:
    """Small integers in nearly the same ratio: heights move one unit at a time."""
    small, large = sorted((spacing.together, spacing.apart))
    ratio = max(Fraction(small / large).limit_denominator(_FINEST_RATIO), Fraction(1, _FINEST_RATIO))
    pair = ratio.numerator, ratio.denominator
    return pair if spacing.together <= spacing.apart else (pair[1], pair[0])
