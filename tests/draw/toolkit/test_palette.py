import random
from itertools import combinations, pairwise

import pytest
from coloraide import Color

from storygen.draw.toolkit.palette import (
    BASE_COLOURS,
    PALETTE,
    Colour,
    colour_of_name,
    difference,
    line_colours,
)
from storygen.model.storyline import Group, Ordering


def ordering_of(*rows):
    return Ordering(tuple((Group(tuple(row), True),) for row in rows), 0, 0)


def contrast(colour, ground):
    return min(
        Color(own).contrast(other) for own, other in zip((colour.light, colour.dark), ground, strict=True)
    )


def family(colour):
    return colour.name.partition("-")[0]


def test_lines_and_names_have_the_contrast_that_wcag_asks_for_in_light_and_dark():
    for colour in PALETTE:
        assert contrast(colour, BASE_COLOURS["paper"]) >= 3, colour
        for ground in ("paper", "band"):
            assert contrast(colour.for_text(), BASE_COLOURS[ground]) >= 4.5, colour


def test_any_two_shades_of_a_family_differ_for_every_reader():
    assert min(difference(a, b) for a, b in combinations(PALETTE, 2) if family(a) == family(b)) > 0.04


def test_difference_knows_colour_blindness_and_the_dark_page():
    red, green = Colour("red", "#c84a30", "#c84a30"), Colour("green", "#6c8424", "#6c8424")
    assert Color(red.light).distance(green.light, space="oklab") > 0.15
    assert difference(red, green) < 0.04
    assert difference(Colour("a", "#000000", "#ffffff"), Colour("b", "#ff0000", "#ffffff")) == 0


@pytest.mark.parametrize("seed", range(12))
def test_neighbours_are_told_apart(seed):
    rng = random.Random(seed)
    rows = [[str(line) for line in range(rng.randint(2, 90))]]
    for _ in range(len(rows[0])):
        row, place = list(rows[-1]), rng.randrange(len(rows[0]) - 1)
        row[place : place + 2] = row[place + 1], row[place]
        rows.append(row)
    colours = line_colours(ordering_of(*rows), dict.fromkeys(rows[0], ""), {})
    assert min(difference(colours[a], colours[b]) for row in rows for a, b in pairwise(row)) > 0.05


@pytest.mark.parametrize("pattern", ["{}", "07{:02}", "unit-{:03}"])
def test_units_whose_numbers_are_close_are_told_apart(pattern):
    colours = [colour_of_name(pattern.format(number)) for number in range(50)]
    assert len(set(colours[:37])) == 37
    for step, least in ((1, 0.08), (2, 0.04), (3, 0.04)):
        pairs = list(zip(colours, colours[step:], strict=False))
        assert min(difference(a, b) for a, b in pairs) > least
        assert all(family(a) != family(b) for a, b in pairs)
    for a, b in ((a, b) for first, a in enumerate(colours) for b in colours[first + 1 : first + 11]):
        assert (
            min(
                Color(a.light).distance(b.light, space="oklab"), Color(a.dark).distance(b.dark, space="oklab")
            )
            > 0.07
        )


def test_a_small_cast_shares_no_colour():
    cast = "abcdefghijklmnop"
    assert len(set(line_colours(ordering_of(cast), dict.fromkeys(cast, ""), {}).values())) == len(cast)


def test_a_group_has_a_hue_of_its_own_and_its_neighbours_differ():
    groups = dict.fromkeys("abcdefghi", "Many") | {"j": "Few", "k": "Few", "l": ""}
    colours = line_colours(ordering_of(groups), groups, {})
    hues = {(groups[line], family(colour)) for line, colour in colours.items()}
    assert len(hues) == len({hue for _, hue in hues}) == 3
    assert min(difference(colours[a], colours[b]) for a, b in pairwise(groups)) > 0.06


def test_an_authors_colour_is_kept_and_sets_the_hue_of_its_group():
    colours = line_colours(ordering_of("ab"), {"a": "G", "b": "G"}, {"a": "#228b22", "b": ""})
    assert (colours["a"].light, family(colours["b"])) == ("#228b22", "green")


@pytest.mark.parametrize("value", ["#ffffff", "#000000"])
def test_an_authors_colour_never_vanishes_into_the_page(value):
    [colour] = line_colours(ordering_of("a"), {"a": ""}, {"a": value}).values()
    assert contrast(colour, BASE_COLOURS["paper"]) >= 1.3
    assert contrast(colour.for_text(), BASE_COLOURS["paper"]) >= 4.5
