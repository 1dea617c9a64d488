import math

import pytest

from storygen.model.layout import LEAST_MOVE
from storygen.model.options import Spacing
from storygen.solve.placement.problem.units import Units


@pytest.mark.parametrize(
    ("pair", "whole"),
    [((2.5, 2.5), (1, 1)), ((0.3, 1.7), (3, 17)), ((1, 1 / 3), (3, 1)), ((1, 1.0000001), (1, 1))],
)
def test_simple_ratios_are_recognised(pair, whole):
    units = Units.of(Spacing(*pair))
    assert (units.together, units.apart) == whole


@pytest.mark.parametrize(
    "pair", [(1, math.pi), (0.001, 0.001 * math.e), (1000, 0.001 * 2**0.5), (1, 1.000002)]
)
def test_other_ratios_are_met_closely_in_units_that_count_as_a_move(pair):
    units = Units.of(Spacing(*pair))
    assert (units.together * units.size, units.apart * units.size) == pytest.approx(pair, abs=3e-6)
    assert units.size / 2 > LEAST_MOVE
