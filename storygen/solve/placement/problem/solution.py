"""What every objective returns."""

from typing import NamedTuple

from storygen.solve.arrays import Floats, Ints


class Solution(NamedTuple):
    """Coordinates, and what is proven about them."""

    y: Ints | Floats  # of each point of the frame, in units
    bound: float  # proven, on the objective's unweighted metric, in units (squared for `quadratic`)
    optimal: bool  # y meets the bound
