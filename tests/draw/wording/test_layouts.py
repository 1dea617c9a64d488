import pytest

from storygen.draw.wording.layouts import OBJECTIVE_WORDS, amount, crossings_verdict, verdict
from storygen.model.layout import Metrics, Placement
from storygen.model.options import OBJECTIVES
from storygen.model.storyline import Ordering


def test_every_objective_has_one_sentence_that_claims_no_optimum():
    assert set(OBJECTIVE_WORDS) == set(OBJECTIVES)
    for _, sentence in OBJECTIVE_WORDS.values():
        assert sentence.count(".") == 1
        assert "optimal" not in sentence


@pytest.mark.parametrize(
    ("crossings", "bound", "words"),
    [
        (0, 0, "No crossings"),
        (1, 1, "1 crossing (optimal)"),
        (7, 0, "7 crossings (no lower bound proven)"),
        (1200, 1199, "1,200 crossings (lower bound 1,199)"),
    ],
)
def test_crossings_are_optimal_only_at_their_bound(crossings, bound, words):
    assert crossings_verdict(Ordering((), crossings, bound)) == words


@pytest.mark.parametrize(
    ("objective", "bound", "words"),
    [
        ("count", 5, "Wiggle count 5, optimal for this order of lines."),
        ("centered", 3, "Height 3, optimal for this order of lines."),
        ("straight", 4, "Wiggle count 5; the lower bound for this order of lines is 4."),
        ("quadratic", 12.4999, "Quadratic wiggle 12.5; the lower bound for this order of lines is 12.49."),
    ],
)
def test_an_objective_is_called_optimal_or_has_its_bound_which_is_never_rounded_up(objective, bound, words):
    placement = Placement(objective, (), Metrics(5, 7, 12.5, 3), bound, (), optimal="optimal" in words)
    assert verdict(placement) == words


def test_amounts_are_short_but_never_lose_a_small_value():
    assert [amount(value) for value in (0, 100, 1234.5, 292.381, 0.004)] == [
        "0",
        "100",
        "1,234.5",
        "292.38",
        "0.004",
    ]
