"""What is already taken, so that a label can find room."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from typing import NamedTuple

from storygen.draw.toolkit.geometry import Bend

_CELL_WIDTH, _CELL_HEIGHT = 256, 64
_MARGIN = 5  # between a line and a label


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    def cells(self) -> Iterator[tuple[int, int]]:
        columns = range(int(self.left // _CELL_WIDTH), int(self.right // _CELL_WIDTH) + 1)
        return product(columns, range(int(self.top // _CELL_HEIGHT), int(self.bottom // _CELL_HEIGHT) + 1))

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


class _Shapes:
    """Boxes. One that is given bends is taken only along them."""

    def __init__(self) -> None:
        self._cells: defaultdict[tuple[int, int], list[tuple[Box, Sequence[Bend]]]] = defaultdict(list)

    def add(self, box: Box, bends: Sequence[Bend] = ()) -> None:
        shape = box, bends
        for cell in box.cells():
            self._cells[cell].append(shape)

    def meet(self, box: Box) -> bool:
        return any(
            box.meets(other) and (not bends or any(_passes(bend, box) for bend in bends))
            for cell in box.cells()
            for other, bends in self._cells.get(cell, ())
        )


def _passes(bend: Bend, box: Box) -> bool:
    if abs(bend.y - box.top) > abs(bend.dy) + box.bottom - box.top + _MARGIN:
        return False
    top, bottom = sorted((bend.y_at(box.left - _MARGIN), bend.y_at(box.right + _MARGIN)))
    return top - _MARGIN < box.bottom and box.top < bottom + _MARGIN


class Space:
    """What lines and marks occupy, and what labels have taken."""

    def __init__(self) -> None:
        self._lines, self._labels = _Shapes(), _Shapes()

    def occupy(self, box: Box, bends: Sequence[Bend] = ()) -> None:
        self._lines.add(box, bends)

    def occupy_level(self, left: float, right: float, y: float) -> None:
        self._lines.add(Box(left, y - _MARGIN, right, y + _MARGIN))

    def has_no_line(self, box: Box) -> bool:
        return not self._lines.meet(box)

    def has_no_label(self, box: Box) -> bool:
        return not self._labels.meet(box)

    def take(self, box: Box) -> None:
        self._labels.add(box)
