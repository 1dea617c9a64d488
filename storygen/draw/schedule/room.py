"""Keeping track of what is taken."""

from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise, product
from typing import NamedTuple

from storygen.draw.schedule.style import ROW
from storygen.draw.toolkit.geometry import Bend

_CELL_WIDTH, _CELL_HEIGHT = 128, 32
_STRIP = 8


class Rect(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float


class Room:
    """Rectangles, in a grid for quick look-up."""

    def __init__(self) -> None:
        self._cells: dict[tuple[int, int], list[Rect]] = {}

    def take(self, rect: Rect) -> None:
        for cell in _cells(rect):
            self._cells.setdefault(cell, []).append(rect)

    def is_free(self, rect: Rect) -> bool:
        left, top, right, bottom = rect
        for cell in _cells(rect):
            for other in self._cells.get(cell, ()):
                if other[0] < right and left < other[2] and other[1] < bottom and top < other[3]:
                    return False
        return True


def _cells(rect: Rect) -> list[tuple[int, int]]:
    left, top, right, bottom = rect
    return _span(left // _CELL_WIDTH, top // _CELL_HEIGHT, right // _CELL_WIDTH, bottom // _CELL_HEIGHT)


@lru_cache(maxsize=1 << 12)
def _span(left: float, top: float, right: float, bottom: float) -> list[tuple[int, int]]:
    return list(product(range(int(left), int(right) + 1), range(int(top), int(bottom) + 1)))


def covering(bend: Bend, margin: float) -> Iterator[Rect]:
    """A staircase of rectangles over a bend."""
    steps = min(16, 2 + int(abs(bend.dy) / ROW))
    xs = [bend.x + bend.dx * step / steps for step in range(1, steps)]
    points = [(bend.x, bend.y), *((x, bend.y_at(x)) for x in xs), (bend.x + bend.dx, bend.y + bend.dy)]
    for (left, one), (right, other) in pairwise(points):
        yield Rect(left - 1, min(one, other) - margin, right + 1, max(one, other) + margin)


class Skyline:
    """For each height, the greatest value that was put there."""

    def __init__(self, height: float, floor: float) -> None:
        self._strips = [floor] * (int((height + 2 * ROW) // _STRIP) + 1)

    def highest(self, top: float, bottom: float) -> float:
        return max(self._strips[_strips(top, bottom)])

    def lift(self, top: float, bottom: float, value: float) -> None:
        strips = _strips(top, bottom)
        self._strips[strips] = [old if old > value else value for old in self._strips[strips]]


def _strips(top: float, bottom: float) -> slice:
    return slice(int((top + ROW) // _STRIP), int((bottom + ROW) // _STRIP) + 1)
