"""Dropping the layers that can copy a neighbour's coordinates.

Such a copy adds no height, and by the triangle inequality it never adds a wiggle or linear wiggle height.
It can add quadratic wiggle height, which is lower for two half moves than for a whole one.
"""

from typing import NamedTuple

import numpy as np

from storygen.solve.arrays import Flags, Ints, starts_of
from storygen.solve.placement.problem.frame import Frame

_KEPT_SHARE = 0.98  # after a pass that keeps more of the layers, another is not worth its time


class Reduction(NamedTuple):
    """The frame that remains, and the way back from it."""

    frame: Frame
    source: Ints  # for each of the given points, the remaining one that it copies
    kept: Ints  # for each remaining point, the given one that it is


def reduce_frame(frame: Frame) -> Reduction:
    source = kept = np.arange(len(frame))
    while True:
        before = frame.depth
        for forward in (False, True):
            dropped = _can_copy(frame, forward)
            if dropped.any():
                kept = kept[~dropped[frame.layer]]
                frame, copied = _without(frame, dropped, forward)
                source = copied[source]
        if frame.depth > _KEPT_SHARE * before:
            return Reduction(frame, source, kept)


def _can_copy(frame: Frame, forward: bool) -> Flags:
    """The layers for which every nice placement of the next layer (or the previous) is nice, too."""
    twin = frame.following if forward else frame.preceding
    entering = np.where(frame.preceding >= 0, frame.weight[frame.preceding], 0)
    leaving = np.where(frame.following >= 0, frame.weight, 0)
    # The copy shifts a wiggle to the layer's other side, where it must not cost more.
    misfit = (twin < 0) | (entering > leaving if forward else leaving > entering)

    upper, lower = twin[frame.stacked], twin[frame.stacked + 1]
    together = (lower == upper + 1) & ~frame.opens[lower]
    apart = frame.packed[lower] - frame.packed[upper] >= frame.units.apart
    misfit[frame.stacked] |= ~np.where(frame.opens[frame.stacked + 1], apart, together)

    able = np.ones(frame.depth, bool)
    able[frame.layer[misfit]] = False
    return able


def _without(frame: Frame, dropped: Flags, forward: bool) -> tuple[Frame, Ints]:
    kept = ~dropped[frame.layer]
    source = np.where(kept, np.arange(len(frame)), frame.following if forward else frame.preceding)
    while not kept[source].all():
        source = source[source]
    source = (np.cumsum(kept) - 1)[source]

    left, right = source[frame.continued], source[frame.following[frame.continued]]
    remains = left != right
    following = np.full(int(kept.sum()), -1)
    weight = np.ones_like(following)
    following[left[remains]] = right[remains]
    weight[left[remains]] = frame.weight[frame.continued[remains]]
    starts = starts_of(np.diff(frame.starts)[~dropped])
    return Frame(starts, frame.opens[kept], following, weight, frame.units, frame.max_height), source
