import numpy as np
import pytest
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from benchmarks.paper_programs import PaperPrograms
from storygen.model.options import LayoutOptions, Spacing
from storygen.solve.pipeline import place
from storygen.solve.placement import quadratic
from storygen.solve.placement.problem.difference_constraints import Arcs, join
from storygen.solve.placement.problem.program import Program
from storygen.solve.placement.quadratic_program.independent_casts import clusters
from tests.solve.orderings import assert_valid, ordering_of, random_ordering


@pytest.mark.parametrize("seed", range(20))
def test_clusters_are_the_strongly_connected_components(seed):
    rng = np.random.default_rng(seed)
    hard, links = (Arcs(*rng.integers(15, size=(3, arcs))) for arcs in (16, 4))
    tail, head, _ = join(hard, links, links.opposite())
    _, expected = connected_components(coo_matrix((np.ones(24), (tail, head)), (15, 15)), connection="strong")
    found = clusters(Program(15, hard, links, np.ones(4, np.int64)))
    assert ((found == found[:, None]) == (expected == expected[:, None])).all()


@pytest.mark.parametrize("seed", range(10))
def test_many_casts_are_solved_by_the_interior_point_method_and_stay_close(seed, monkeypatch):
    monkeypatch.delattr(quadratic, "sweep")
    ordering = random_ordering(seed, lines=3, steps=30, casts=8)
    placement = place(ordering, "quadratic", LayoutOptions())
    assert_valid(ordering, placement, Spacing())
    assert placement.optimal
    assert placement.bound == pytest.approx(PaperPrograms(ordering, Spacing()).quadratic(), rel=2e-5)
    assert placement.metrics.height < 2 * 3 * 8


def test_a_line_that_meets_nobody_still_presses_its_neighbours_apart():
    placement = place(ordering_of("ab", "a x b", "ab"), "quadratic", LayoutOptions())
    assert placement.y == ((0.5, 1.5), (0, 1, 2), (0.5, 1.5))
