from functools import partial

import pytest

from storygen.solve.ordering.heuristics.evolution import evolve
from storygen.solve.ordering.heuristics.starts import plain_start
from storygen.solve.ordering.proofs.exact import solve_exactly
from storygen.solve.ordering.reductions import Reduction
from storygen.solve.ordering.relaxation.program import Relaxation
from tests.solve.ordering.instances import all_valid, crossings, fewest_crossings, random_instance


def relaxed(instance, work=10**6):
    relaxation = Relaxation(instance)
    relaxation.solve(work)
    return relaxation


@pytest.mark.parametrize("seed", range(120))
def test_the_model_finds_and_proves_what_brute_force_does_from_any_certificate(seed):
    instance = random_instance(seed, steps=9, chains=seed % 3 * 0.2)
    fewest, relaxation = fewest_crossings(instance.steps), relaxed(instance, (0, 1, 10**6, 10**6)[seed % 4])
    bound, rows = solve_exactly(instance, relaxation, fewest + 3, budget=5)
    assert all_valid(instance.steps, rows)
    assert bound == crossings(*rows) == fewest
    assert solve_exactly(instance, relaxation, fewest, budget=5) == (fewest, None)


def test_a_spent_budget_leaves_a_true_bound():
    instance = random_instance(1, cast=10, steps=16, absences=0)
    fewest, rows = solve_exactly(instance, relaxed(instance), 1000, budget=50)
    assert fewest == crossings(*rows)
    assert solve_exactly(instance, relaxed(instance, 0), 1000, budget=1e-4).bound < fewest


@pytest.mark.parametrize("seed", range(60))
def test_no_search_of_the_whole_gets_below_a_bound_proven_on_the_core(seed):
    """Beyond the reach of brute force, the search is a witness that shares no reasoning with the proof."""
    instance = random_instance(seed, cast=7 + seed % 4, steps=10, chains=seed % 2 * 0.2)
    core = Reduction(instance).core
    bound, rows = solve_exactly(core, relaxed(core, (1, 10**6)[seed // 30]), 1000, budget=20)
    found = evolve(instance, partial(plain_start, instance), 1_000_000, 0, 1)
    assert bound == crossings(*rows) <= found.crossings
