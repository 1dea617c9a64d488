"""What every objective returns."""

from typing import NamedTuple

from storygen.solve.placement.problem.arrays import Floats, Ints


class Solution(NamedTuple):
    y: Ints | Floats  # of each point of the frame, in units
    bound: float  # proven, on the objective's unweighted metric, in units (squared for `quadratic`)
    optimal: bool  # y meets the bound
