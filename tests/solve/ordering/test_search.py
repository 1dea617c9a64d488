from dataclasses import replace

import pytest

import storygen
from storygen.model.options import OBJECTIVES, LayoutOptions, Spacing
from storygen.model.storyline import Group, Layer, Storyline
from storygen.solve.ordering import search
from storygen.solve.ordering.budgets import BUDGETS, Budget, Work
from storygen.solve.ordering.polishing import tie_breaking
from storygen.solve.pipeline import order, place
from tests.rendering import layer
from tests.solve.ordering.instances import (
    all_valid,
    best_orderings,
    crossings,
    fewest_crossings,
    least_linear_wiggle,
    random_storyline,
)

NORMAL, DRAFT = LayoutOptions(), LayoutOptions(effort="draft")


def storyline_of(*layers):
    """Each layer is a string such as "ab c": a meeting of a and b, and c on its own."""
    return Storyline(
        tuple(Layer(tuple(Group(tuple(word), len(word) > 1) for word in text.split())) for text in layers)
    )


@pytest.mark.parametrize("seed", range(72))
def test_normal_effort_proves_what_brute_force_finds(seed):
    storyline = random_storyline(seed, cast=1 + seed % 5, steps=1 + seed % 11)
    spacing = [Spacing(), Spacing(0.3, 2), Spacing(1000, 0.001), Spacing(1, 2**0.5)][seed % 4]
    ordering = order(storyline, LayoutOptions(objectives=(OBJECTIVES[seed % 6],), spacing=spacing))
    assert all_valid(storyline.layers, ordering.lines())
    assert ordering.crossings == ordering.bound == crossings(*ordering.lines())
    assert ordering.crossings == fewest_crossings(storyline.layers)


@pytest.mark.parametrize("seed", range(20))
def test_a_draft_is_valid_and_claims_no_more_than_is_true(seed):
    storyline = random_storyline(seed, steps=10)
    ordering = order(storyline, DRAFT)
    assert all_valid(storyline.layers, ordering.lines())
    assert ordering.bound <= fewest_crossings(storyline.layers) <= ordering.crossings
    assert ordering.crossings == crossings(*ordering.lines())


@pytest.mark.parametrize("seed", range(20))
def test_of_all_best_orderings_the_one_with_least_wiggle_is_chosen(seed):
    storyline = random_storyline(seed, cast=4, steps=5)
    least = min(least_linear_wiggle(storyline.layers, rows) for rows in best_orderings(storyline.layers))
    assert least_linear_wiggle(storyline.layers, order(storyline, NORMAL).lines()) == least


@pytest.mark.parametrize("seed", range(6))
def test_best_keeps_what_normal_found_where_its_own_search_finds_less(seed, monkeypatch):
    nothing = Work(0, 0, 0, 0)
    monkeypatch.setitem(BUDGETS, "best", Budget(nothing, nothing, nothing))
    monkeypatch.setitem(BUDGETS, "normal", replace(BUDGETS["normal"], relaxation=nothing, proofs=None))
    storyline = random_storyline(seed, cast=8, steps=12, chains=0)
    normal, best = (order(storyline, LayoutOptions(effort=effort)) for effort in ("normal", "best"))
    assert normal.crossings > normal.bound
    assert best == normal


def test_each_first_objective_gets_the_ordering_that_suits_it():
    totals = {first: {"count": 0, "quadratic": 0} for first in ("count", "quadratic")}
    for seed in range(4):
        storyline = random_storyline(seed, cast=9, steps=14, chains=0)
        for first, total in totals.items():
            ordering = order(storyline, LayoutOptions(objectives=(first,)))
            for objective in total:
                total[objective] += getattr(place(ordering, objective, NORMAL).metrics, objective)
    assert totals["count"]["count"] < totals["quadratic"]["count"]
    assert totals["quadratic"]["quadratic"] < totals["count"]["quadratic"]


def test_casts_that_never_meet_do_not_cross():
    ordering = order(storyline_of("ab xy", "a b x y", "ab xy", "", "bx"), NORMAL)
    assert (ordering.crossings, ordering.bound, ordering.layers[3]) == (0, 0, ())


def test_units_that_never_couple_stand_in_the_order_of_their_names():
    running = [["M10"], ["M10", "M2"], ["M10", "M9", "M2"], ["M10", "M9"]]
    layers = [Layer(tuple(Group((unit,), True, int(unit[1:])) for unit in units)) for units in running]
    assert order(Storyline(tuple(layers)), DRAFT).lines()[2] == ["M2", "M9", "M10"]


def test_a_fixed_order_is_proven_even_in_a_draft():
    layers = storyline_of("a b c", "a b c").layers
    fixed = (replace(layers[0], chains=(tuple("abc"),)), replace(layers[1], chains=(tuple("cba"),)))
    ordering = order(Storyline(fixed), DRAFT)
    assert (ordering.lines(), ordering.crossings, ordering.bound) == ([list("abc"), list("cba")], 3, 3)


@pytest.mark.parametrize("options", [DRAFT, NORMAL])
def test_an_idle_line_crosses_rather_than_a_running_trip(options):
    """c must get from below a to above it, and can wait with that until its trip has ended."""

    def step(trips, chain=""):
        groups = (Group((unit,), unit in trips, trips.get(unit)) for unit in "ac")
        return Layer(tuple(groups), (tuple(chain),) * bool(chain))

    for idle in range(1, 6):
        trips = [{"a": 0} if t == idle else {"a": 0, "c": 1 + (t > idle)} for t in range(7)]
        layers = [step(each, {0: "ac", 6: "ca"}.get(t, "")) for t, each in enumerate(trips)]
        rows = order(Storyline(tuple(layers)), options).lines()
        assert rows.index(["c", "a"]) in (idle, idle + 1)
        assert crossings(*rows) == 1


def test_smoothing_in_windows_adds_no_crossing_and_ignores_the_number_of_threads(monkeypatch):
    monkeypatch.setattr(tie_breaking, "_WINDOW", 60)
    storyline = random_storyline(3, steps=60, absences=0)
    alone, together = (order(storyline, NORMAL, jobs) for jobs in (1, 3))
    assert alone == together
    assert all_valid(storyline.layers, alone.lines())
    assert alone.crossings == alone.bound == fewest_crossings(storyline.layers)


@pytest.mark.parametrize(
    ("name", "fewest", "most"),
    [
        ("stories/anna-1", 20, {"count": 35, "linear": 60, "quadratic": 76}),
        ("stories/huck", 42, {"count": 74, "linear": 185, "quadratic": 260}),
        ("stories/matrix", 10, {}),
        ("stories/star-wars", 39, {}),
        ("stories/inception", 22, {}),
        ("schedules/sbb-2-days", 31, {}),
    ],
)
def test_real_inputs_reach_their_proven_optimum(real_inputs, name, fewest, most):
    ordering = order(layer(storygen.load(real_inputs / f"{name}.yaml")), NORMAL, jobs=2)
    assert (ordering.crossings, ordering.bound) == (fewest, fewest)
    for objective, limit in most.items():
        assert getattr(place(ordering, objective, NORMAL).metrics, objective) <= limit


@pytest.mark.parametrize(("name", "fewest"), [("huck", 42), ("jean-2-4", 154), ("jean", 244)])
def test_a_draft_of_a_novel_is_close_to_the_optimum_and_so_is_its_bound(real_inputs, name, fewest):
    ordering = order(layer(storygen.load(real_inputs / f"stories/{name}.yaml")), DRAFT)
    assert 0.9 * fewest <= ordering.bound <= fewest <= ordering.crossings <= 1.1 * fewest


def test_a_story_too_dense_for_the_relaxation_is_ordered_without_a_bound(monkeypatch):
    monkeypatch.setattr(search, "_MOST_TIES", 0)
    storyline = storyline_of("ab c", "bc a", "ac b", "ab c")
    ordering = order(storyline, NORMAL)
    assert all_valid(storyline.layers, ordering.lines())
    assert ordering.bound == 0 < ordering.crossings == fewest_crossings(storyline.layers)
