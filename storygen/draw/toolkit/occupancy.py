"""What room is taken."""

from collections.abc import Hashable, Iterator, Sequence
from functools import lru_cache
from itertools import product
from typing import NamedTuple

from storygen.draw.toolkit.geometry import Bend, Box, LinePath

_CELL_WIDTH, _CELL_HEIGHT = 128, 48  # about the size of a label, so that few cells are looked at
_SLICE = 3  # pixels; how finely `covered` measures


class _Shape(NamedTuple):
    box: Box
    bends: Sequence[Bend]
    margin: float
    owner: Hashable

    def meets(self, box: Box) -> bool:
        left, top, right, bottom = box.grown(self.margin, self.margin)
        for bend in self.bends:
            upper, lower = bend.sweep
            if upper < bottom and top < lower:
                one, other = bend.y_at(left), bend.y_at(right)
                if min(one, other) < bottom and top < max(one, other):
                    return True
        return not self.bends


class Occupancy:
    """Boxes and lines, in a grid for quick look-up."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[_Shape]] = {}

    def add(self, box: Box, bends: Sequence[Bend] = (), margin: float = 0, owner: Hashable = None) -> None:
        """A box that is given bends is taken only within `margin` of them."""
        shape = _Shape(box, bends, margin, owner)
        for cell in _cells(box):
            self._cells.setdefault(cell, []).append(shape)

    def add_bend(self, bend: Bend, margin: float = 0) -> None:
        top, bottom = bend.sweep
        self.add(Box(bend.x - 1, top - margin, bend.x + bend.dx + 1, bottom + margin), [bend], margin)

    def add_line(self, line: LinePath, margin: float = 0, name: str = "") -> None:
        """Each level part is owned by `name` and its y, so that a label can be allowed to stand on it."""
        for left, right, y in line.levels():
            self.add(Box(left, y - margin, right, y + margin), owner=(name, y))
        for bend in line.bends:
            self.add_bend(bend, margin)

    def meets(self, box: Box, besides: Hashable = None) -> bool:
        return any(self._meeting(box, besides))

    def covered(self, box: Box, besides: Hashable = None) -> int:
        """Along how many pixels of its width the box would hide something."""
        if not (shapes := list(self._meeting(box, besides))):
            return 0
        lefts = range(int(box.left), int(box.right), _SLICE)
        slices = (Box(left, box.top, left + _SLICE, box.bottom) for left in lefts)
        return _SLICE * sum(any(it.box.meets(part) and it.meets(part) for it in shapes) for part in slices)

    def _meeting(self, box: Box, besides: Hashable) -> Iterator[_Shape]:
        left, top, right, bottom = box
        for cell in _cells(box):
            for shape in self._cells.get(cell, ()):
                other = shape.box
                near = other[0] < right and left < other[2] and other[1] < bottom and top < other[3]
                if near and (besides is None or shape.owner != besides) and shape.meets(box):
                    yield shape


def _cells(box: Box) -> list[tuple[int, int]]:
    left, top, right, bottom = box
    return _block(left // _CELL_WIDTH, top // _CELL_HEIGHT, right // _CELL_WIDTH, bottom // _CELL_HEIGHT)


@lru_cache(maxsize=1 << 12)
def _block(left: float, top: float, right: float, bottom: float) -> list[tuple[int, int]]:
    return list(product(range(int(left), int(right) + 1), range(int(top), int(bottom) + 1)))
