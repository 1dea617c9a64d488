"""An ordering as flat arrays. A *point* is one line in one layer; points run layer by layer, top down."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from threading import Lock
from typing import Any, NamedTuple, TypeVar, cast

import numpy as np

from storygen.model.storyline import Ordering
from storygen.solve.arrays import Flags, Floats, Ints, owners, starts_of
from storygen.solve.placement.problem.units import UNLIMITED, Units

Result = TypeVar("Result")


class Solution(NamedTuple):
    """What an objective returns: coordinates, and what is proven about them."""

    y: Ints | Floats  # of each point of the frame, in units
    bound: float  # proven, on the objective's unweighted metric, in units (squared for `quadratic`)
    optimal: bool  # y meets the bound


@dataclass(frozen=True, eq=False)
class Frame:
    """What an objective is given. It also keeps the results that objectives share."""

    starts: Ints  # of each layer
    opens: Flags  # the point is the first of its group
    following: Ints  # the line's point in the next layer, or -1
    weight: Ints  # of a wiggle on the way to that point
    units: Units
    max_height: int = UNLIMITED  # no layer needs more
    _solved: dict[object, tuple[Lock, list[Any]]] = field(default_factory=dict, init=False)

    @classmethod
    def of(cls, ordering: Ordering, weights: Sequence[Mapping[str, int]], units: Units) -> "Frame":
        lines = ordering.lines()
        starts = starts_of(np.array([len(layer) for layer in lines], np.int64))
        size = int(starts[-1])
        sizes = np.fromiter((len(group.members) for layer in ordering.layers for group in layer), np.int64)
        opens = np.zeros(size + 1, bool)
        opens[starts_of(sizes)] = True
        following = np.full(size, -1)
        weight = np.ones(size, np.int64)
        bounds = starts.tolist()
        for gap, heavy in enumerate(weights):
            first, middle = bounds[gap : gap + 2]
            ahead = {line: point for point, line in enumerate(lines[gap + 1], middle)}
            following[first:middle] = [ahead.get(line, -1) for line in lines[gap]]
            if heavy:
                weight[first:middle] = [heavy.get(line, 1) for line in lines[gap]]
        return cls(starts, opens[:size], following, weight, units)

    def __len__(self) -> int:
        return len(self.opens)

    @property
    def depth(self) -> int:
        return len(self.starts) - 1

    @property
    def weighted(self) -> bool:
        return bool((self.weight > 1).any())

    def within(self, height: float) -> "Frame":
        """Under a limit on the height, which is raised to what the fullest layer needs."""
        frame = replace(self, units=self.units.dividing(height))
        return replace(frame, max_height=max(frame.units.within(height), int(frame.packed.max(initial=0))))

    def unweighted(self) -> "Frame":
        return self.once(_without_weights) if self.weighted else self

    def once(self, solver: Callable[["Frame"], Result]) -> Result:
        """What `solver` makes of this frame. All objectives share it, so none may change it."""
        lock, results = self._solved.setdefault(solver, (Lock(), []))
        with lock:
            if not results:
                results.append(solver(self))
        return cast(Result, results[0])

    def moves(self, y: Ints | Floats) -> Floats:
        """How far each line moves on the way from each of the `continued` points."""
        return np.abs(y[self.following[self.continued]] - y[self.continued], dtype=float)

    @cached_property
    def layer(self) -> Ints:
        return owners(self.starts)

    @cached_property
    def group(self) -> Ints:
        return starts_of(self.opens)[1:] - 1

    @cached_property
    def packed(self) -> Ints:
        """Each point's y when its layer starts at 0 and wastes no room."""
        running: Ints = np.cumsum(np.where(self.opens, self.units.apart, self.units.together))
        return np.subtract(running, running[self.starts[self.layer]])

    @cached_property
    def continued(self) -> Ints:
        """The points that have a following one."""
        return np.flatnonzero(self.following >= 0)

    @cached_property
    def preceding(self) -> Ints:
        preceding = np.full(len(self), -1)
        preceding[self.following[self.continued]] = self.continued
        return preceding

    @cached_property
    def stacked(self) -> Ints:
        """The points that have another below them."""
        return np.flatnonzero(self.layer[1:] == self.layer[:-1])


def _without_weights(frame: Frame) -> Frame:
    return replace(frame, weight=np.ones_like(frame.weight))
