"""Array types and idioms."""

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Flags = NDArray[np.bool_]


def owners(starts: Ints) -> Ints:
    """For each item, the index of the run `starts[i]:starts[i + 1]` that holds it."""
    return np.repeat(np.arange(len(starts) - 1), starts[1:] - starts[:-1])


def starts_of(sizes: Ints | Flags) -> Ints:
    """Where each of these runs begins, and where the last one ends."""
    starts = np.zeros(len(sizes) + 1, np.int64)
    np.cumsum(sizes, out=starts[1:])
    return starts


def totals(keys: Ints, values: Ints | Flags, size: int) -> Ints:
    """The sum of the values of each key."""
    sums = np.zeros(size, np.int64)
    np.add.at(sums, keys, values.astype(np.int64, copy=False))
    return sums


def by_tail(nodes: int, tails: Ints) -> tuple[Ints, Ints]:
    """The order that sorts a graph's arcs by their tails, and where each node's arcs start in it."""
    return np.argsort(tails, kind="stable"), starts_of(np.bincount(tails, minlength=nodes))
