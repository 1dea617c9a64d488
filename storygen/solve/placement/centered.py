"""The paper's baseline: each layer packed tight around one axis, which gives the least height."""

from storygen.solve.placement.problem.budget import Budget
from storygen.solve.placement.problem.frame import Frame, Solution


def solve(frame: Frame, budget: Budget) -> Solution:
    heights = frame.packed[frame.starts[frame.layer + 1] - 1]
    return Solution(frame.packed + (heights.max() - heights) / 2, int(heights.max()), optimal=True)
