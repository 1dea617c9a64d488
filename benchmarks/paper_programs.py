"""The paper's LP, QP and ILP as printed: a variable for each character and time step, and no reduction.

They share no code with storygen's solvers, which the tests hold to them and `solvers` times against them.
"""

from collections.abc import Collection, Mapping, Sequence
from itertools import pairwise

import clarabel
import numpy as np
import scipy.sparse as sp
from scipy.optimize import Bounds, LinearConstraint, OptimizeResult, milp

from storygen.model.options import Spacing
from storygen.model.storyline import Ordering

Point = tuple[int, str]


class PaperPrograms:
    """The variables of the LP and ILP are each point's y, then each move's w or z, then the height."""

    def __init__(
        self,
        ordering: Ordering,
        spacing: Spacing,
        weights: Sequence[Mapping[str, int]] = (),
        max_height: float = np.inf,
    ) -> None:
        points = [(t, line) for t, lines in enumerate(ordering.lines()) for line in lines]
        self._index = {point: number for number, point in enumerate(points)}
        self._moving = [(t, line) for t, line in points if (t + 1, line) in self._index]
        self._moves = self._differences([((t, line), (t + 1, line)) for t, line in self._moving])
        self._weight = np.array(
            [weights[t].get(line, 1) if weights else 1 for t, line in self._moving], float
        )
        layers = list(enumerate(ordering.layers))
        self._together = self._differences(
            [((t, a), (t, b)) for t, groups in layers for g in groups for a, b in pairwise(g.members)]
        )
        self._apart = self._differences(
            [((t, g.members[-1]), (t, h.members[0])) for t, groups in layers for g, h in pairwise(groups)]
        )
        self._spacing = spacing
        self._max_height = max_height
        self._big = min(max(spacing.together, spacing.apart) * len(points), max_height)

    def linear(self, straight: Collection[str] = (), seconds: float = np.inf) -> OptimizeResult:
        """LWHMin, with no wiggle in the `straight` lines."""
        return self._solve(self._costs(self._weight, 0), self._rows(1), straight=straight, seconds=seconds)

    def count(self, seconds: float = np.inf) -> OptimizeResult:
        """WCMin."""
        return self._solve(self._costs(self._weight, 0), self._rows(self._big), binary=True, seconds=seconds)

    def least_height(self, objective: str, value: float) -> float:
        """The least height of the layouts whose `linear` or `count` is no more than the value."""
        binary = objective == "count"
        capped = LinearConstraint(self._costs(self._weight, 0), ub=value + 1e-7)
        rows = [*self._rows(self._big if binary else 1, True), capped]
        return self._solve(self._costs(0 * self._weight, 1), rows, binary=binary).fun

    def quadratic(self) -> float:
        together, apart = self._together.shape[0], self._apart.shape[0]
        # Without a limit there are no rows for 0 <= y <= max_height.
        each = sp.eye(len(self._index), format="csr")[: None if self._max_height < np.inf else 0]
        box = np.repeat([0, self._max_height], each.shape[0])
        settings = clarabel.DefaultSettings()
        settings.verbose = False
        return (
            clarabel.DefaultSolver(
                sp.triu(2 * self._moves.T @ sp.diags(self._weight) @ self._moves).tocsc(),
                np.zeros(len(self._index)),
                sp.vstack([self._together, -self._apart, -each, each]).tocsc(),
                np.r_[np.full(together, self._spacing.together), np.full(apart, -self._spacing.apart), box],
                [clarabel.ZeroConeT(together), clarabel.NonnegativeConeT(apart + len(box))],
                settings,
            )
            .solve()
            .obj_val
        )

    def _differences(self, pairs: list[tuple[Point, Point]]) -> sp.csr_matrix:
        columns = [self._index[point] for pair in pairs for point in pair]
        cells = (np.repeat(np.arange(len(pairs)), 2), columns)
        return sp.csr_matrix((np.tile([-1.0, 1.0], len(pairs)), cells), (len(pairs), len(self._index)))

    def _costs(self, of_moves: np.ndarray, of_height: float) -> np.ndarray:
        return np.r_[np.zeros(len(self._index)), of_moves, of_height]

    def _rows(self, factor: float, with_height: bool = False) -> list[LinearConstraint]:
        """Cons-Δ and Cons-Δ̄; then W1 and W2 for a factor of 1, or M1 and M2 for a factor of Y."""
        points, moves = len(self._index), len(self._moving)
        together, apart = self._spacing.together, self._spacing.apart

        def row(of_y: sp.spmatrix, of_rest: sp.spmatrix | None = None) -> sp.spmatrix:
            return sp.hstack(
                [of_y, sp.csr_matrix((of_y.shape[0], moves + 1)) if of_rest is None else of_rest]
            )

        room = factor * sp.eye(moves, moves + 1)
        rows = [
            LinearConstraint(row(self._together), together, together),
            LinearConstraint(row(self._apart), lb=apart),
            LinearConstraint(row(self._moves, room), lb=0),
            LinearConstraint(row(-self._moves, room), lb=0),
        ]
        if with_height:
            height = sp.hstack([sp.csr_matrix((points, moves)), np.ones((points, 1))])
            rows.append(LinearConstraint(row(-sp.eye(points), height), lb=0))
        return rows

    def _solve(
        self,
        costs: np.ndarray,
        rows: list[LinearConstraint],
        binary: bool = False,
        straight: Collection[str] = (),
        seconds: float = np.inf,
    ) -> OptimizeResult:
        points = len(self._index)
        most = [0 if line in straight else 1 if binary else np.inf for _, line in self._moving]
        return milp(
            costs,
            constraints=rows,
            bounds=Bounds(0, np.r_[np.full(points, self._big if binary else self._max_height), most, np.inf]),
            integrality=np.r_[np.zeros(points), np.full(len(most), binary), 0],
            options={"time_limit": seconds, "mip_rel_gap": 0},
        )
