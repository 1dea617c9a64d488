"""The count search where the budget bites, and on instances too large for the paper's ILP."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.paper_programs import PaperPrograms
from storygen.model.options import LayoutOptions, Spacing
from storygen.solve.pipeline import place
from storygen.solve.placement.hitting_set.search import CountSearch
from storygen.solve.placement.problem.budget import BUDGETS, Allowance
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.layer_reduction import reduce_frame
from storygen.solve.placement.problem.network import Grouping
from storygen.solve.placement.problem.units import Units
from tests.solve.orderings import SPACINGS, assert_valid, random_ordering

NO_WORK = Allowance(0, 0, 0)


@pytest.mark.parametrize("seed", range(30))
def test_the_search_meets_the_ilp_under_any_weights(seed):
    ordering, spacing = random_ordering(100 + seed), SPACINGS[seed % 3]
    rng = np.random.default_rng(seed)
    weights = [{line: rng.choice((1, 1, 2, 7)) for line in lines} for lines in ordering.lines()[:-1]]
    network = Grouping.of(reduce_frame(Frame.of(ordering, weights, Units.of(spacing))).frame).network
    search = CountSearch(network, network.packed)
    assert (
        search.fewest(10**7) == search.count == round(PaperPrograms(ordering, spacing, weights).count().fun)
    )
    assert network.count(search.y) == search.count
    assert (network.spacing.slack(search.y) >= 0).all()


@pytest.mark.parametrize("seed", range(8))
@pytest.mark.parametrize(
    "change",
    [
        {"count": NO_WORK, "height": NO_WORK},
        {"count": Allowance(12_000, 0, 12_000)},
        {"window_nodes": 30},
        {"window_nodes": 1, "count": NO_WORK},
    ],
    ids=["no work", "little work", "windows", "a window a layer"],
)
def test_a_short_budget_gives_a_valid_layout_a_true_bound_and_no_more_wiggles_than_others(
    seed, change, monkeypatch
):
    ordering, spacing = random_ordering(seed, lines=8, steps=25), SPACINGS[seed % len(SPACINGS)]
    options = LayoutOptions(spacing=spacing, effort="draft")
    monkeypatch.setitem(BUDGETS, "draft", replace(BUDGETS["normal"], height=NO_WORK))
    exact = place(ordering, "count", options)
    monkeypatch.setitem(BUDGETS, "draft", replace(BUDGETS["draft"], **change))
    placement = place(ordering, "count", options)
    assert_valid(ordering, placement, spacing)
    assert exact.optimal
    assert 0 < placement.bound <= exact.metrics.count <= placement.metrics.count
    for objective in ("linear", "quadratic", "centered", "straight"):
        assert placement.metrics.count <= place(ordering, objective, options).metrics.count


def test_a_search_without_work_does_not_claim_the_optimum(monkeypatch):
    monkeypatch.setitem(BUDGETS, "draft", replace(BUDGETS["draft"], count=NO_WORK))
    options = LayoutOptions(spacing=Spacing(1, 2), effort="draft")
    assert not place(random_ordering(0, lines=10, steps=40), "count", options).optimal
