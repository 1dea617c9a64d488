import numpy as np
import pytest
from scipy.sparse import coo_matrix
from scipy.sparse.csgraph import connected_components

from storygen.solve.forests import spanning_forest


@pytest.mark.parametrize("seed", range(10))
def test_a_forest_spans_each_component_and_keeps_the_lengths_of_its_edges(seed):
    tail, head, length = np.random.default_rng(seed).integers(30, size=(3, 25))
    parts, part = connected_components(coo_matrix((np.ones(25), (tail, head)), (30, 30)), directed=False)
    root, offset, taken = spanning_forest(30, tail, head, length)
    assert (root == np.unique(part, return_index=True)[1][part]).all()
    assert taken.sum() == 30 - parts and not offset[root].any()
    assert (offset[head] - offset[tail] == length)[taken == 1].all()
