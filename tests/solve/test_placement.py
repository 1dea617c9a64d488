"""Every objective against the paper's plain programs, or against brute force."""

import math
from concurrent.futures import ThreadPoolExecutor
from itertools import combinations, pairwise
from unittest.mock import Mock

import pytest

from benchmarks.paper_programs import PaperPrograms
from storygen.model.options import OBJECTIVES, LayoutOptions, Spacing
from storygen.solve.pipeline import place, placer
from storygen.solve.placement import linear
from tests.solve.orderings import (
    SPACINGS,
    assert_straightest,
    assert_valid,
    ordering_of,
    random_ordering,
)


def instance(seed, lines=5, steps=6):
    casts = 2 if seed % 5 == 0 else 1
    return random_ordering(seed, -(-lines // casts), steps, casts), SPACINGS[seed % len(SPACINGS)]


def placed(ordering, objective, spacing, effort="normal"):
    placement = place(ordering, objective, LayoutOptions(spacing=spacing, effort=effort))
    assert_valid(ordering, placement, spacing)
    return placement


def near(value):
    return pytest.approx(value, rel=2e-5, abs=1e-4)


@pytest.mark.parametrize("seed", range(60))
def test_linear_is_the_lp_optimum_in_the_least_height(seed):
    ordering, spacing = instance(seed, lines=7, steps=3 + seed % 12)
    placement, paper = placed(ordering, "linear", spacing), PaperPrograms(ordering, spacing)
    best = paper.linear().fun
    assert placement.metrics.linear == placement.bound == near(best)
    assert placement.metrics.height == near(paper.least_height("linear", best))


@pytest.mark.parametrize("seed", range(60))
def test_quadratic_is_the_qp_optimum(seed):
    ordering, spacing = instance(seed, lines=7, steps=3 + seed % 12)
    placement = placed(ordering, "quadratic", spacing)
    assert placement.metrics.quadratic == near(PaperPrograms(ordering, spacing).quadratic())
    assert placement.optimal


@pytest.mark.parametrize("seed", range(60))
def test_count_is_the_ilp_optimum_in_the_least_height(seed):
    ordering, spacing = instance(seed)
    placement, paper = placed(ordering, "count", spacing), PaperPrograms(ordering, spacing)
    best = round(paper.count().fun)
    assert placement.metrics.count == placement.bound == best
    assert placement.metrics.height == near(paper.least_height("count", best))


@pytest.mark.parametrize("seed", range(20))
def test_centered_packs_each_layer_around_one_axis(seed):
    ordering, spacing = instance(seed)
    placement = placed(ordering, "centered", spacing)
    assert placement.metrics.height == placement.bound
    assert placement.bound == near(PaperPrograms(ordering, spacing).least_height("linear", math.inf))
    for groups, row in zip(ordering.layers, placement.y, strict=True):
        if row:
            assert row[0] + row[-1] == near(placement.metrics.height)
            packed = (len(groups) - 1) * spacing.apart + (len(row) - len(groups)) * spacing.together
            assert row[-1] - row[0] == near(packed)


@pytest.mark.parametrize("seed", range(40))
def test_straight_keeps_a_largest_set_straight_at_the_least_linear_cost(seed):
    ordering, spacing = instance(seed, lines=6, steps=4)
    placement, paper = placed(ordering, "straight", spacing), PaperPrograms(ordering, spacing)
    assert_straightest(ordering, placement, paper)
    assert placement.bound <= placed(ordering, "count", spacing).metrics.count


@pytest.mark.parametrize("seed", range(40))
def test_loose_bends_only_what_a_longest_common_subsequence_leaves(seed):
    ordering, spacing = instance(seed, lines=7, steps=8)
    fewest = 0
    for left, right in pairwise(ordering.lines()):
        ranks = [right.index(line) for line in left if line in right]
        subsets = (each for size in range(len(ranks) + 1) for each in combinations(ranks, size))
        fewest += len(ranks) - max(len(each) for each in subsets if list(each) == sorted(each))
    placement = placed(ordering, "loose", spacing)
    assert placement.metrics.count == placement.bound == fewest


@pytest.mark.parametrize("objective", OBJECTIVES)
@pytest.mark.parametrize(
    ("layers", "height"),
    [
        (["a"], 0),
        (["a", "a", "a"], 0),
        (["ab c"], 5),
        (["a", "", "a"], 0),
        (["", "ab", "cd", ""], 2),
        (["ab cd", "ab cd"], 7),
        (["", ""], 0),
    ],
)
def test_nothing_wiggles_where_nothing_has_to(objective, layers, height):
    placement = placed(ordering_of(*layers), objective, Spacing(2, 3))
    assert (placement.metrics.count, placement.metrics.height, placement.optimal) == (0, height, True)
    assert [gap.dx for gap in placement.gaps] == [0] * (len(layers) - 1)


@pytest.mark.parametrize(
    "pair",
    [
        (0.001, 1000),
        (1000, 0.001),
        (0.001 * 2**0.5, 1000 / 3),
        (0.001, 0.001 * math.pi),
        (1000, 1000 / math.e),
        (1, 1.0000001),
        (1, 1.000004),
        (0.3333333, 1),
        (1e-5, 1e3),
    ],
    ids=str,
)
@pytest.mark.parametrize("seed", range(3))
def test_any_positive_spacing_gives_valid_layouts_and_true_bounds(pair, seed):
    ordering, spacing = random_ordering(seed, lines=7, steps=10), Spacing(*pair)
    placements = {objective: placed(ordering, objective, spacing) for objective in OBJECTIVES}
    del placements["loose"]
    for objective in ("linear", "count", "quadratic"):
        values = [getattr(placement.metrics, objective) for placement in placements.values()]
        assert placements[objective].optimal
        assert placements[objective].bound <= min(values) * (1 + 2e-5)


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_scaling_the_spacing_scales_the_layout(objective):
    ordering = random_ordering(1, lines=7, steps=12)
    small, large = (placed(ordering, objective, Spacing(0.3 * scale, 0.7 * scale)) for scale in (1, 10))
    assert [10 * y for row in small.y for y in row] == pytest.approx([y for row in large.y for y in row])


@pytest.mark.parametrize("objective", OBJECTIVES)
def test_a_placement_repeats_itself_and_prints_nothing(objective, capfd):
    ordering = random_ordering(2, lines=9, steps=25)
    assert placed(ordering, objective, Spacing(), "draft") == placed(ordering, objective, Spacing(), "draft")
    assert capfd.readouterr() == ("", "")


def test_objectives_share_their_work_and_get_what_they_get_alone(monkeypatch):
    ordering, options = random_ordering(3, lines=8, steps=20), LayoutOptions()
    alone = [place(ordering, objective, options) for objective in OBJECTIVES]
    solver = Mock(wraps=linear._minimise)
    monkeypatch.setattr(linear, "_minimise", solver)
    with ThreadPoolExecutor(3) as pool:
        assert list(pool.map(placer(ordering, options), OBJECTIVES)) == alone
    assert solver.call_count == 1
