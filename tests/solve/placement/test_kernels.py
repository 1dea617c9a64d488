import numpy as np
import pytest

from storygen.model.options import OBJECTIVES, LayoutOptions, Spacing
from storygen.solve.pipeline import place
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.network import Grouping
from storygen.solve.placement.problem.units import Units
from storygen.solve.placement.quadratic_program.isotonic_regression import sweep
from storygen.solve.placement.straightening.straightener import Straightener
from tests.solve.interpreter import interpreted
from tests.solve.orderings import random_ordering


def results(ordering):
    spacing = Spacing(2, 3)
    network = Grouping.of(Frame.of(ordering, [{}] * 19, Units.of(spacing))).network
    straightener = Straightener(network, network.packed)
    straightener.exchange()
    cycles = straightener.obstacles(np.arange(len(network.weight)), hold=True)
    placements = [place(ordering, name, LayoutOptions(spacing=spacing)) for name in OBJECTIVES]
    return placements, cycles, straightener.y.tolist(), sweep(network, 1e-6)[0].round(9).tolist()


@pytest.mark.parametrize("seed", range(4))
def test_machine_code_does_exactly_what_the_interpreter_does_within_bounds(seed):
    ordering = random_ordering(seed, lines=8, steps=20)
    with interpreted():
        expected = results(ordering)
    assert results(ordering) == expected
