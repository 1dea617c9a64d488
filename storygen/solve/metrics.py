"""The paper's four measures of a placement, plain and unweighted."""

import math

from storygen.model.layout import LEAST_MOVE, Metrics
from storygen.solve.arrays import Floats
from storygen.solve.placement.problem.frame import Frame


def measure(frame: Frame, y: Floats) -> Metrics:
    """`y` is in the units of `spacing`, for each point of the frame."""
    moves = frame.moves(y)
    moves = moves[moves > 0]
    return Metrics(
        count=int((moves > LEAST_MOVE).sum()),
        linear=without_dust(math.fsum(moves)),
        quadratic=without_dust(math.fsum(moves**2)),
        height=without_dust(y.max() - y.min()),
    )


def without_dust(value: float) -> float:
    """0.3 in place of 0.30000000000000004."""
    return float(f"{value:.10g}")
