"""Every objective under a limit on the height, against the paper's programs with bounds on y."""

import math
from dataclasses import replace
from itertools import combinations, pairwise, product

import pytest

from benchmarks.paper_programs import PaperPrograms
from storygen.model.options import OBJECTIVES, LayoutOptions, Spacing
from storygen.solve.pipeline import place, placer
from storygen.solve.placement import quadratic
from storygen.solve.placement.problem.budget import BUDGETS
from tests.solve.orderings import (
    SPACINGS,
    assert_straightest,
    assert_valid,
    gathered,
    ordering_of,
    random_ordering,
    random_schedule,
)

# Each meeting shares two lines with the next, so without a bend each lies two rows below the last.
STAIRCASE = ordering_of("abcd", "cdef", "efgh", "ghij")


def least_height(ordering, spacing):
    return max(
        (len(groups) - 1) * spacing.apart + sum(len(it.members) - 1 for it in groups) * spacing.together
        for groups in ordering.layers
    )


def instance(seed, lines=6, steps=8):
    """An ordering that `linear` draws taller than need be, and a limit between the two heights."""
    spacing, casts = SPACINGS[seed % len(SPACINGS)], 2 if seed % 5 == 0 else 1
    for attempt in range(100 * seed, 100 * seed + 100):
        ordering = random_ordering(attempt, lines // casts, steps, casts)
        free = place(ordering, "linear", LayoutOptions(spacing=spacing)).metrics.height
        if free > (least := least_height(ordering, spacing)) + 0.5:
            return ordering, spacing, least + (0, 0.5, 0, 0.75 * (free - least))[seed % 4]
    raise AssertionError("no ordering was tall enough")


def placed(ordering, objective, spacing, limit, **options):
    placement = place(ordering, objective, LayoutOptions(spacing=spacing, max_height=limit, **options))
    assert_valid(ordering, placement, spacing)
    assert placement.metrics.height <= placement.max_height == pytest.approx(limit, abs=1e-5)
    return placement


def near(value):
    return pytest.approx(value, rel=2e-5, abs=1e-4)


@pytest.mark.parametrize("seed", range(24))
def test_linear_is_the_lp_optimum_in_the_least_height(seed):
    ordering, spacing, limit = instance(seed)
    placement = placed(ordering, "linear", spacing, limit)
    paper = PaperPrograms(ordering, spacing, max_height=limit)
    best = paper.linear().fun
    assert placement.metrics.linear == placement.bound == near(best)
    assert placement.metrics.height == near(paper.least_height("linear", best))


@pytest.mark.parametrize("swept", [False, True])
@pytest.mark.parametrize("seed", range(24))
def test_quadratic_is_the_qp_optimum(seed, swept, monkeypatch):
    if swept:
        monkeypatch.setattr(quadratic, "FACTORISED_NODES", 0)
    else:
        monkeypatch.setattr(quadratic, "sweep", lambda *_: pytest.fail("Clarabel gave up"))
    ordering, spacing, limit = instance(seed)
    placement = placed(ordering, "quadratic", spacing, limit)
    best = near(PaperPrograms(ordering, spacing, max_height=limit).quadratic())
    assert (placement.metrics.quadratic, placement.bound, placement.optimal) == (best, best, True)


@pytest.mark.parametrize("seed", range(24))
def test_count_is_the_ilp_optimum(seed):
    ordering, spacing, limit = instance(seed, steps=6)
    placement = placed(ordering, "count", spacing, limit)
    best = round(PaperPrograms(ordering, spacing, max_height=limit).count().fun)
    assert placement.metrics.count == placement.bound == best


@pytest.mark.parametrize("objective", ["count", "loose"])
@pytest.mark.parametrize("seed", range(4))
def test_windows_keep_within_one_height_and_have_a_true_bound(objective, seed, monkeypatch):
    ordering, spacing, limit = instance(seed, steps=20)
    exact = placed(ordering, objective, spacing, limit)
    monkeypatch.setitem(BUDGETS, "normal", replace(BUDGETS["normal"], window_nodes=15))
    placement = placed(ordering, objective, spacing, limit)
    assert exact.optimal
    assert placement.bound <= exact.metrics.count <= placement.metrics.count


@pytest.mark.parametrize("seed", range(16))
def test_straight_keeps_the_largest_set_that_fits(seed):
    ordering, spacing, limit = instance(seed, steps=4)
    placement = placed(ordering, "straight", spacing, limit)
    assert_straightest(ordering, placement, PaperPrograms(ordering, spacing, max_height=limit))


@pytest.mark.parametrize("seed", range(12))
def test_loose_has_the_fewest_wiggles_of_all_choices_of_rows(seed):
    ordering = instance(6 * seed)[0]
    limit = least_height(ordering, Spacing()) + seed % 2
    choices = [
        [dict(zip(lines, rows, strict=True)) for rows in combinations(range(limit + 1), len(lines))]
        for lines in ordering.lines()
    ]
    fewest = [0] * len(choices[0])
    for left, right in pairwise(choices):
        reached = [math.inf] * len(right)
        for (so_far, before), (index, after) in product(zip(fewest, left, strict=True), enumerate(right)):
            bent = sum(after.get(line, row) != row for line, row in before.items())
            reached[index] = min(reached[index], so_far + bent)
        fewest = reached
    placement = placed(ordering, "loose", Spacing(), limit)
    assert placement.metrics.count == placement.bound == min(fewest)


@pytest.mark.parametrize("seed", range(6))
def test_a_schedule_with_unbent_trips_has_the_plain_bounds(seed):
    ordering = gathered(random_schedule(seed, trips=5))
    limit = least_height(ordering, Spacing())
    paper = PaperPrograms(ordering, Spacing(), max_height=limit)
    plain = {"linear": paper.linear().fun, "count": paper.count().fun, "quadratic": paper.quadratic()}
    for objective in OBJECTIVES:
        placement = placed(ordering, objective, Spacing(), limit)
        assert objective not in plain or placement.bound == near(plain[objective])


@pytest.mark.parametrize(
    ("spacing", "limit", "height", "linear"),
    [(1, 9, 9, 0), (1, 7, 7, 4), (1, 4.5, 4.5, 9), (1, 3, 3, 12), (1, 1, 3, 12), (2, 7, 7, 22)],
)
def test_a_staircase_trades_height_for_wiggle(spacing, limit, height, linear):
    placement = place(STAIRCASE, "linear", LayoutOptions(spacing=Spacing(spacing, spacing), max_height=limit))
    assert (placement.metrics.height, placement.max_height) == (height, height)
    assert (placement.metrics.linear, placement.optimal) == (linear, True)


@pytest.mark.parametrize("layers", [["ab"], ["", "ab", "", "b c", "cd"]])
def test_below_the_least_height_every_objective_takes_that(layers):
    ordering = ordering_of(*layers)
    for placement in map(placer(ordering, LayoutOptions(max_height=0.001)), OBJECTIVES):
        assert placement.metrics.height == placement.max_height == least_height(ordering, Spacing())


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_limit_that_is_far_away_changes_no_coordinate(objective):
    ordering = random_ordering(1, lines=7, steps=12)
    free = place(ordering, objective, LayoutOptions())
    assert place(ordering, objective, LayoutOptions(max_height=10**6)) == replace(free, max_height=10**6)
