import pytest

from storygen.solve.ordering.heuristics.starts import global_start, sweep_start
from storygen.solve.ordering.instance import Instance, Step
from storygen.solve.ordering.proofs.exact import solve_exactly
from storygen.solve.ordering.reductions import Reduction
from storygen.solve.ordering.relaxation.program import Relaxation
from tests.solve.ordering.instances import all_valid, crossings, fewest_crossings, random_instance


@pytest.mark.parametrize("seed", range(80))
def test_the_core_has_the_same_optimum_and_expands_without_a_new_crossing(seed):
    instance = random_instance(seed)
    reduction = Reduction(instance)
    assert fewest_crossings(reduction.core.steps) == fewest_crossings(instance.steps)
    best = solve_exactly(reduction.core, Relaxation(reduction.core), known=1000, budget=5).orders
    for rows in (best, sweep_start(reduction.core, seed), global_start(reduction.core, seed)):
        assert all_valid(reduction.core.steps, rows)
        expanded = reduction.expand(rows)
        assert all_valid(instance.steps, expanded)
        assert crossings(*expanded) == crossings(*rows)


def test_repeats_and_walk_ons_leave_the_core():
    pair, other_pair = Step((0, 1, 2), ((0, 1),)), Step((0, 1, 2), ((1, 2),))
    walk_on = Step((0, 1, 2, 3), ((2, 3),))
    assert Reduction(Instance([pair, pair, walk_on, other_pair, other_pair])).core.steps == [pair, other_pair]
