import numpy as np
import pytest

from benchmarks.paper_programs import PaperPrograms
from storygen.model.options import LayoutOptions, Spacing
from storygen.solve.pipeline import place
from storygen.solve.placement import quadratic
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.network import Grouping
from storygen.solve.placement.problem.units import Units
from storygen.solve.placement.quadratic_program.dual_bound import dual_bound
from storygen.solve.placement.quadratic_program.isotonic_regression import sweep
from tests.solve.orderings import SPACINGS, assert_valid, gathered, random_ordering, random_schedule


@pytest.mark.parametrize("seed", range(20))
def test_sweeps_reach_and_prove_the_qp_optimum(seed, monkeypatch):
    monkeypatch.setattr(quadratic, "FACTORISED_NODES", 0)
    ordering, spacing = random_ordering(seed, 5, 10, casts=1 + seed % 2), SPACINGS[seed % len(SPACINGS)]
    placement = place(ordering, "quadratic", LayoutOptions(spacing=spacing))
    assert_valid(ordering, placement, spacing)
    best = PaperPrograms(ordering, spacing).quadratic()
    assert placement.metrics.quadratic == pytest.approx(best, rel=2e-5, abs=1e-6)
    assert placement.optimal


@pytest.mark.parametrize("seed", range(4))
def test_a_swept_schedule_is_valid_and_has_a_true_bound(seed, monkeypatch):
    monkeypatch.setattr(quadratic, "FACTORISED_NODES", 0)
    ordering = gathered(random_schedule(seed))
    placement = place(ordering, "quadratic", LayoutOptions())
    assert_valid(ordering, placement, Spacing())
    assert placement.bound == pytest.approx(
        PaperPrograms(ordering, Spacing()).quadratic(), rel=2e-5, abs=1e-6
    )


@pytest.mark.parametrize("seed", range(15))
def test_the_bound_is_true_however_rough_the_coordinates(seed):
    ordering = random_ordering(seed, 4, 10, casts=2)
    network = Grouping.of(Frame.of(ordering, [{}] * 9, Units.of(Spacing()))).network
    best, (y, _) = PaperPrograms(ordering, Spacing()).quadratic(), sweep(network, 1e-6)
    noise = np.random.default_rng(seed).normal(size=network.depth)[network.layer]
    bounds = [dual_bound(network, y + size * noise) for size in (1e-4, 0.01, 0.3, 3)]
    assert max(bounds) <= best + 1e-6
    assert bounds[0] == pytest.approx(best, rel=1e-3)
