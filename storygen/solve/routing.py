"""The arcs of a whole placement, with one width for all the moves of a gap."""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from storygen.model.arcs import route_gap
from storygen.model.layout import LEAST_MOVE, Gap
from storygen.solve.arrays import Floats
from storygen.solve.placement.problem.frame import Frame

_STILL = Gap(0, ())


def route(frame: Frame, lines: Sequence[Sequence[str]], y: Floats, min_radius: float) -> tuple[Gap, ...]:
    movers = frame.continued[frame.moves(y) > LEAST_MOVE]
    before, after = y[movers], y[frame.following[movers]]
    places = movers - frame.starts[frame.layer[movers]]
    gaps = []
    for layer, (first, end) in enumerate(pairwise(np.searchsorted(movers, frame.starts[:-1]).tolist())):
        if first == end:
            gaps.append(_STILL)
            continue
        moves = list(zip(before[first:end].tolist(), after[first:end].tolist(), strict=True))
        dx, radii = route_gap(moves, min_radius)
        names = (lines[layer][place] for place in places[first:end].tolist())
        gaps.append(Gap(dx, tuple((name, *pair) for name, pair in zip(names, radii, strict=True))))
    return tuple(gaps)
