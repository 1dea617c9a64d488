"""The paper's baseline: each layer packed tight around one axis, which gives the least height."""

import numpy as np

from storygen.solve.arrays import Ints
from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.frame import Frame
from storygen.solve.placement.problem.solution import Solution


def solve(frame: Frame, budget: Budget) -> Solution:
    return Solution(doubled_y(frame) / 2, int(frame.packed.max()), optimal=True)


def doubled_y(frame: Frame) -> Ints:
    """Twice the coordinates, which are whole numbers."""
    heights = frame.packed[frame.starts[frame.layer + 1] - 1]
    return np.asarray(2 * frame.packed + heights.max() - heights)
