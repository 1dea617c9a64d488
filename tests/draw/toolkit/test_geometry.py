from math import hypot

import pytest

from storygen.draw.toolkit.geometry import Bend, LinePath, unit_length
from storygen.model.options import Spacing

# Radii of 10 and 15 rise by 10 over a run of 20.
DOWN = Bend(100, 50, 20, 10, 10, 15)
UP = DOWN._replace(dy=-10)


def test_a_bend_is_written_as_two_arcs_that_turn_opposite_ways():
    assert LinePath(90, 50, [DOWN], 130).outline == "M90 50H100a10 10 0 0 1 8 4a15 15 0 0 0 12 6H130"
    assert LinePath(90, 50, [UP], 130).outline == "M90 50H100a10 10 0 0 0 8-4a15 15 0 0 1 12-6H130"


@pytest.mark.parametrize("bend", [DOWN, UP])
def test_heights_lie_on_the_two_circles(bend):
    side = bend.dy / 10
    for x in range(100, 121):
        centre, radius = ((100, 50 + 10 * side), 10) if x <= 108 else ((120, 50 - 5 * side), 15)
        assert hypot(x - centre[0], bend.y_at(x) - centre[1]) == pytest.approx(radius)
    assert (bend.y_at(0), bend.y_at(500)) == (50, 50 + bend.dy)


@pytest.mark.parametrize("bend", [DOWN, UP])
@pytest.mark.parametrize("offset", [-4, 4])
def test_a_bend_beside_another_keeps_its_distance(bend, offset):
    other = bend.beside(offset)
    points = [(x / 20, bend.y_at(x / 20)) for x in range(1900, 2500)]
    for x in range(100, 121):
        assert min(hypot(x - px, other.y_at(x) - py) for px, py in points) == pytest.approx(4, abs=0.01)


@pytest.mark.parametrize(
    ("together", "apart", "pixels"), [(1, 1, 20), (0.5, 2, 40), (4, 2, 10), (0.001, 1, 120)]
)
def test_the_narrower_spacing_is_a_row_unless_the_wider_would_be_huge(together, apart, pixels):
    assert unit_length(Spacing(together, apart), 20) == pixels
