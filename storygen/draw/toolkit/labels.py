"""Placing labels. A chart says where one may go, best first, and the first spot that is free gets it."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from enum import IntEnum
from itertools import chain
from typing import NamedTuple

from storygen.draw.toolkit.elements import Elements, joined_path
from storygen.draw.toolkit.geometry import Box, Point, number
from storygen.draw.toolkit.occupancy import Occupancy

CSS = (
    ".figure .clearing{fill:none;stroke:var(--paper);stroke-width:11}"
    ".figure .plate{fill:var(--paper);fill-opacity:.86}"
    ".figure .leader{fill:none;stroke:var(--muted);stroke-width:.8}"
)

_STEP_X, _STEP_Y = 12, 4  # between the rings in which a displaced label looks for room
_NEAR, _FAR = 5, 24  # within so many rings it keeps off lines, and off marks


class Cover(IntEnum):
    """What a label may stand on. It never stands on another label."""

    NOTHING = 0
    LINES = 1
    LINES_AND_MARKS = 2


class Spot(NamedTuple):
    """Where a label may go."""

    box: Box
    cover: Cover = Cover.NOTHING
    air: tuple[float, float] = (0, 0)  # to its left and right, which must be just as free
    on: Hashable = None  # the owner of a line that it may stand on, whatever its `cover`


class Placer:
    """The room within `bounds`. A chart adds its `lines` and `marks`, then its labels by their worth."""

    def __init__(self, bounds: Box, gap: float = 0) -> None:
        """Two labels side by side keep `gap` apart, or they would read as one."""
        self.bounds, self._gap = bounds, gap
        self.lines, self.marks, self.labels = Occupancy(), Occupancy(), Occupancy()
        self._taken: list[Box] = []
        self._leaders: list[str] = []

    def fits(self, spot: Spot) -> bool:
        box, cover, (before, after), on = spot
        airy = Box(box.left - before, box.top, box.right + after, box.bottom) if before or after else box
        return (
            self.bounds.holds(box)
            and (cover > Cover.NOTHING or not self.lines.meets(airy, on))
            and (cover > Cover.LINES or not self.marks.meets(airy))
            and not self.labels.meets(airy if max(before, after) > self._gap else box.grown(self._gap))
        )

    def take(self, box: Box) -> Box:
        """For a label that the chart has made room for."""
        self.labels.add(box)
        self._taken.append(box)
        return box

    def place(self, spots: Iterable[Spot]) -> Box | None:
        return next((self.take(spot.box) for spot in spots if self.fits(spot)), None)

    def place_near(self, wanted: Box, target: Point) -> Box:
        """For a label that must show: as near to `wanted` as there is room, with a leader to `target`."""
        rings = range(int(2 * max(self.bounds.width, self.bounds.height) / _STEP_X))
        reaches = zip(Cover, (_NEAR, _FAR, len(rings)), strict=True)
        spots = (Spot(box, cover) for cover, reach in reaches for box in _around(wanted, rings[:reach]))
        box, (x, y) = self.place(spots) or self.take(wanted), target
        start = min(max(x, box.left), box.right), min(max(y, box.top + 2), box.bottom - 2)
        self._leaders.append(f"M{number(start[0])} {number(start[1])}L{number(x)} {number(y)}")
        return box

    def plates(self) -> Elements:
        """Drawn between the lines and the labels, these fade the lines that run through a label."""
        return joined_path((box.outline for box in self._taken if self.lines.meets(box)), "plate")

    def leaders(self) -> Elements:
        return joined_path(self._leaders, "leader")


def off_lines_if_possible(boxes: Sequence[Box]) -> Iterator[Spot]:
    return chain(map(Spot, boxes), (Spot(box, Cover.LINES) for box in boxes))


def clearing(boxes: Iterable[Box], ground: str = "") -> Elements:
    """Hides the line on which labels stand, in the colour of the paper or of the tint named `ground`."""
    outlines = (f"M{box.left:.0f} {box.middle:.0f}h{box.width:.0f}" for box in boxes)
    return joined_path(outlines, "clearing", ground and f"on-{ground}")


def _around(box: Box, rings: Iterable[int]) -> Iterator[Box]:
    """`box` at growing distances."""
    steep = _STEP_X // _STEP_Y
    for ring in rings:
        for across in sorted(range(-ring, ring + 1), key=abs):
            reach = (ring - abs(across)) * steep
            for down in range(max(0, reach - steep + 1), reach + 1):
                yield from (box.moved(across * _STEP_X, way * down * _STEP_Y) for way in (-1, 1))
