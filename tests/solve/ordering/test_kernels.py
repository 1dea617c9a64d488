"""Annealing and smoothing, interpreted and compiled."""

from contextlib import nullcontext
from functools import partial
from itertools import groupby

import numpy as np
import pytest

from storygen.model.options import Spacing
from storygen.model.storyline import Group, Ordering
from storygen.solve.ordering.heuristics.annealing import Cooling, anneal
from storygen.solve.ordering.heuristics.evolution import evolve
from storygen.solve.ordering.heuristics.starts import plain_start, sweep_start
from storygen.solve.ordering.polishing.wiggle_annealing import COUNT, FORCED, LINEAR, smooth
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.network import Grouping
from storygen.solve.placement.problem.units import Units
from storygen.solve.placement.straightening.two_layers import gap_bound
from tests.solve.interpreter import interpreted
from tests.solve.ordering.instances import (
    all_valid,
    crossings,
    fewest_crossings,
    least_linear_wiggle,
    random_instance,
)

PRICES = (0.7, 1.0, 0.1, 1.2), (0.7, 1e6, 0.1, 1.2)


@pytest.mark.parametrize("seed", range(16))
def test_machine_code_does_exactly_what_the_interpreter_does_within_bounds(seed):
    instance = random_instance(seed, cast=3 + seed % 6, steps=2 + seed)
    start = instance.node_at(sweep_start(instance, seed))
    results = []
    for way in (interpreted, nullcontext):
        with way():
            found = anneal(instance.graph, start, Cooling(6000, 2.0, 1.0), seed)
            smoothed = smooth(instance.graph, start, PRICES, (2, 3), 6000, seed)
        results.append((found.crossings, found.node_at.tolist(), smoothed.score, smoothed.node_at.tolist()))
    assert results[0] == results[1]


@pytest.mark.parametrize("seed", range(40))
def test_evolution_reaches_the_optimum_of_a_small_instance(seed):
    instance = random_instance(seed, steps=12, chains=seed % 2 * 0.3)
    found = evolve(instance, partial(plain_start, instance), 1_000_000, 0, 1)
    rows = instance.orders(found.node_at)
    assert all_valid(instance.steps, rows)
    assert found.crossings == crossings(*rows) == fewest_crossings(instance.steps)


@pytest.mark.parametrize("seed", range(8))
def test_splices_keep_a_large_ordering_valid_on_any_number_of_threads(seed):
    instance = random_instance(seed, cast=14, steps=60, chains=seed % 2 * 0.2)
    alone, together = (
        evolve(instance, partial(plain_start, instance), 8000 * instance.size, 0, count) for count in (1, 3)
    )
    rows = instance.orders(alone.node_at)
    assert all_valid(instance.steps, rows)
    assert alone.crossings == crossings(*rows)
    assert np.array_equal(alone.node_at, together.node_at)


@pytest.mark.parametrize("seed", range(30))
def test_mended_heights_are_as_good_as_the_linear_program(seed):
    instance = random_instance(seed, cast=8, steps=12)
    spacing = [(1, 1), (1, 3), (5, 2)][seed % 3]
    start = sweep_start(instance, seed)
    score, node_at = smooth(instance.graph, instance.node_at(start), PRICES, spacing, 100_000, seed)
    rows = instance.orders(node_at)
    assert all_valid(instance.steps, rows)
    assert (score[0], score[LINEAR]) == (
        crossings(*rows),
        least_linear_wiggle(instance.steps, rows, *spacing),
    )
    assert (score[0], score[LINEAR]) <= (
        crossings(*start),
        least_linear_wiggle(instance.steps, start, *spacing),
    )


@pytest.mark.parametrize("seed", range(20))
def test_the_walk_keeps_count_of_the_wiggles_that_the_gaps_force(seed):
    instance = random_instance(seed, cast=8, steps=12)
    together, apart = [(1, 1), (1, 3), (5, 2)][seed % 3]
    start = instance.node_at(sweep_start(instance, seed))
    score, node_at = smooth(instance.graph, start, PRICES, (together, apart), 100_000, seed)
    layers = []
    for step, row in zip(instance.steps, instance.orders(node_at), strict=True):
        group_of = {line: group for group in step.groups() for line in group}
        layers.append(tuple(Group(tuple(map(str, run)), True) for _, run in groupby(row, group_of.get)))
    frame = Frame.of(
        Ordering(tuple(layers), 0, 0), [{}] * (len(layers) - 1), Units.of(Spacing(together, apart))
    )
    assert score[FORCED] == gap_bound(Grouping.of(frame).network) <= score[COUNT]
