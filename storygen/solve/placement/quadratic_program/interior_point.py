"""The quadratic program on Clarabel."""

from types import SimpleNamespace

import clarabel
import numpy as np

from storygen.solve.arrays import Floats, Ints, starts_of
from storygen.solve.placement.problem.program import Program

_GAP = 1e-11  # of primal and dual value; so small that rounding can tell which links are straight


def interior_point(program: Program, anchors: Ints, scale: int) -> tuple[Floats, float] | None:
    """Nearly valid coordinates and a lower bound, unless the solver fails.

    The anchors, each free to slide with its cluster, are drawn to 0. The solver sees multiples of `scale`.
    """
    nodes, (upper, lower, room), (left, right, shift), weight = program
    shifts, rows = shift / scale, np.arange(len(upper))
    hessian = _sparse(
        np.concatenate((left, right, np.minimum(left, right), anchors)),
        np.concatenate((left, right, np.maximum(left, right), anchors)),
        np.concatenate((2.0 * weight, 2.0 * weight, -2.0 * weight, np.ones(len(anchors)))),
        (nodes, nodes),
    )
    slope = np.bincount(left, 2 * weight * shifts, nodes) - np.bincount(right, 2 * weight * shifts, nodes)
    signs = np.repeat((1.0, -1.0), len(rows))
    spacing = _sparse(np.concatenate((rows, rows)), np.concatenate((upper, lower)), signs, (len(rows), nodes))

    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.direct_solve_method = "qdldl"  # one thread, and the same result on every run
    settings.tol_gap_abs = settings.tol_gap_rel = _GAP
    cones = [clarabel.NonnegativeConeT(len(rows))]
    result = clarabel.DefaultSolver(
        hessian, slope.tolist(), spacing, (-room / scale).tolist(), cones, settings
    ).solve()
    if result.status not in (clarabel.SolverStatus.Solved, clarabel.SolverStatus.AlmostSolved):
        return None
    certified = result.r_dual <= settings.tol_feas
    dual = result.obj_val_dual + float((weight * shifts**2).sum()) if certified else 0
    return np.array(result.x) * scale, max(dual, 0) * scale**2


def _sparse(rows: Ints, columns: Ints, values: Floats, shape: tuple[int, int]) -> SimpleNamespace:
    """What Clarabel reads of a `scipy.sparse.csc_matrix`, without the time that importing scipy takes."""
    cells, cell = np.unique(columns * shape[0] + rows, return_inverse=True)
    return SimpleNamespace(
        data=np.bincount(cell, values).tolist(),
        indices=(cells % shape[0]).tolist(),
        indptr=starts_of(np.bincount(cells // shape[0], minlength=shape[1])).tolist(),
        shape=shape,
        has_canonical_format=True,
    )
