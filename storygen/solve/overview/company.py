"""Who is shown with whom in a stretch of scenes, by greedy correlation clustering."""

from collections.abc import Collection, Sequence
from itertools import permutations

import numpy as np
from numpy.typing import NDArray

from storygen.solve.overview.outline import Outline

Counts = NDArray[np.int32]

_CALLOUT_WEIGHT = 3  # a scene that is called out counts as so many
_NEVER = -(1 << 24)  # stays negative, and within 32 bits, when one is added for each line


class Tally:
    """Running totals over bins of scenes: how often two of the cast meet, and how often one is at a place."""

    def __init__(
        self, outline: Outline, bins: Sequence[Sequence[int]], cast: Sequence[str], callouts: Collection[int]
    ) -> None:
        number = {line: index for index, line in enumerate(cast)}
        pairs: list[tuple[int, int, int]] = []
        visits: list[tuple[int, int, int]] = []
        places = {place: index for index, place in enumerate(outline.regions)}
        for row, scenes in enumerate(bins, 1):
            for scene in scenes:
                weight = _CALLOUT_WEIGHT if scene in callouts else 1
                for members, place, _ in outline.beats[scene].sightings:
                    present = [number[line] for line in members if line in number]
                    pairs += [(row, a, b) for a, b in permutations(present, 2)] * weight
                    if place:
                        visits += [(row, a, places.setdefault(place, len(places))) for a in present] * weight
        self.met = _totals(pairs, (len(bins) + 1, len(cast), len(cast)))
        self.visits = _totals(visits, (len(bins) + 1, len(cast), len(places) + 1))
        self._regions = len(outline.regions)

    def parties(self, length: int, strictness: int) -> tuple[NDArray[np.intp], Counts, Counts]:
        """For each stretch of so many bins: a label for each line, which is the same within a party; the
        meetings that this loses, plus `strictness` for each false pair; and the visits that cannot show."""
        met, visits = (totals[length:] - totals[:-length] for totals in (self.met, self.visits))
        most, chief = visits.max(axis=2), visits.argmax(axis=2)
        settled = (chief < self._regions) & (most > 0)
        neighbours = settled[:, :, None] & settled[:, None, :] & (chief[:, :, None] == chief[:, None, :])
        labels, gained = cluster(np.where((met > 0) | neighbours, met, np.int32(-strictness)))
        return labels, met.sum(axis=(1, 2)) // 2 - gained, visits.sum(axis=(1, 2)) - most.sum(axis=1)


def _totals(entries: list[tuple[int, int, int]], shape: tuple[int, int, int]) -> Counts:
    counts = np.zeros(shape, np.int32)
    np.add.at(counts, tuple(np.array(entries, np.intp).reshape(-1, 3).T), 1)
    return counts.cumsum(axis=0, dtype=np.int32)


def cluster(gains: Counts) -> tuple[NDArray[np.intp], Counts]:
    """In each square of `gains`, joins the two groups that gain most, while any do. Returns the lines' labels
    and the total gain. It uses up `gains`."""
    count, size, _ = gains.shape
    labels, gained = np.tile(np.arange(size), (count, 1)), np.zeros(count, np.int32)
    gains[:, range(size), range(size)] = _NEVER
    squares = np.arange(count)
    for _ in range(size - 1):
        flat = gains.reshape(len(squares), size * size)
        best = flat.argmax(axis=1)
        gain = flat[np.arange(len(squares)), best]
        if not (going := gain > 0).all():
            gains, squares, best, gain = gains[going], squares[going], best[going], gain[going]
        if not len(squares):
            break
        each, (kept, joined) = np.arange(len(squares)), np.divmod(best, size)
        gains[each, kept] = gains[each, :, kept] = gains[each, kept] + gains[each, joined]
        gains[each, joined] = gains[each, :, joined] = _NEVER
        labels[squares] = np.where(labels[squares] == joined[:, None], kept[:, None], labels[squares])
        gained[squares] += gain
    return labels, gained
