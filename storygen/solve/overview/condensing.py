"""The fewest columns that tell the truth about one cast."""

from collections.abc import Collection, Sequence
from typing import NamedTuple

from storygen.model.overview import LEAST_SHOWN
from storygen.solve.overview.columns import Cutter
from storygen.solve.overview.outline import Outline
from storygen.solve.overview.parties import Evidence, find_parties, truth

COLUMNS = (26, 32, 38, 44, 50)
ROOMY = 38  # more columns than this are narrow, and are cut only for a small cast that needs them
_AMPLY_SHOWN, _MOST_FALSE = 0.92, 0.04
# How many meetings it costs to show a pair together who never met. The last allows no such pair.
_STRICTNESS = (3, 8, 24, 1 << 19)


class Condenser(NamedTuple):
    outline: Outline
    order: Sequence[int]  # of the scenes, with threads side by side
    callouts: Collection[int]  # the scenes that the columns should show

    def condense(
        self, cast: Sequence[str], counts: Sequence[int], kept: Collection[int] = ()
    ) -> list[Evidence]:
        """In the first of these numbers of columns that shows nearly all meetings, or else in the last. Only
        meetings are ever given up: false company is refused more and more strictly until it is rare."""
        outline, order, callouts = self
        for strictness in _STRICTNESS:
            cutter = None
            for count in counts:
                if count >= len(order):
                    columns = [[scene] for scene in range(len(order))]
                else:
                    cutter = cutter or Cutter(outline, order, cast, callouts, counts[0], strictness, kept)
                    columns = cutter.cut(count)
                found = find_parties(outline, columns, cast, callouts, strictness)
                if (measured := truth(outline, found)).shown >= (
                    _AMPLY_SHOWN if count < ROOMY else LEAST_SHOWN
                ):
                    break
            if measured.false <= _MOST_FALSE:
                break
        return found
