"""Putting labels on a frame so that none overlaps another."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.room import Rect, Room, covering
from storygen.draw.schedule.signs import Point
from storygen.draw.schedule.style import PAD, SLIM_PAD
from storygen.draw.toolkit.geometry import number
from storygen.draw.toolkit.text import Anchor, Label, TextStyle

_STEP_X, _STEP_Y = 12, 4
_APART = 3.5  # or two numbers would read as one
_NEAR, _FAR = 5, 24  # rings of the search within which a label keeps off lines, and off boxes


class Lettering:
    """What is taken by labels, boxes and lines, within `bounds`."""

    def __init__(self, frame: Frame, slim: set[int], bounds: Rect, slim_pad: float = SLIM_PAD) -> None:
        self.bounds, self.slim_pad = bounds, slim_pad
        self.labels, self.boxes, self.lines = Room(), Room(), Room()
        self.leaders: list[str] = []
        self.plates: list[str] = []
        for box in frame.boxes:
            pad = slim_pad if box.trip in slim else PAD
            for level in box.stretches:
                self.boxes.take(Rect(level.left, level.top - pad, level.right, level.bottom + pad))
            for _, bends in box.courses.values():
                for bend in bends:
                    for rect in covering(bend, pad):
                        self.boxes.take(rect)
        for x, _ in frame.axis.days[1:]:
            self.lines.take(Rect(x, bounds.top, x, bounds.bottom))
        for track in frame.tracks:
            for left, right, y in track.levels():
                self.lines.take(Rect(left, y, right, y))
            for bend in track.bends:
                for rect in covering(bend, 0):
                    self.lines.take(rect)

    def write(
        self,
        style: TextStyle,
        text: str,
        x: float,
        middle: float,
        anchor: Anchor = "start",
        classes: str = "",
        **data: int,
    ) -> Label:
        rect = extent(style, text, x, middle, anchor)
        self.labels.take(rect)
        self.shield(rect)
        return style.draw(text, x, middle, anchor, classes, data)

    def shield(self, rect: Rect) -> None:
        """Fade the lines that run through a label."""
        if not self.lines.is_free(rect):
            left, top, right, bottom = map(number, rect)
            self.plates.append(f"M{left} {top}H{right}V{bottom}H{left}Z")

    def is_free(self, rect: Rect, of_lines: bool = True) -> bool:
        return (
            self._is_clear_of_labels(rect)
            and self.boxes.is_free(rect)
            and (not of_lines or self.lines.is_free(rect))
        )

    def _is_clear_of_labels(self, rect: Rect) -> bool:
        left, top, right, bottom = self.bounds
        inside = left <= rect.left and rect.right <= right and top <= rect.top and rect.bottom <= bottom
        return inside and self.labels.is_free(
            Rect(rect.left - _APART, rect.top, rect.right + _APART, rect.bottom)
        )

    def first_free(self, choices: Sequence[Rect]) -> Rect | None:
        """The first choice that is clear of everything, or else the first that only a line crosses."""
        tries = ((rect, of_lines) for of_lines in (True, False) for rect in choices)
        return next((rect for rect, of_lines in tries if self.is_free(rect, of_lines)), None)

    def nearest_free(self, wanted: Rect, target: Point) -> Rect:
        """A free place as near to `wanted` as there is one, with a leader from it to `target`."""
        near = (rect for rect in _moved(wanted, range(_NEAR)) if self.is_free(rect))
        span = max(self.bounds.right - self.bounds.left, self.bounds.bottom - self.bounds.top)
        rings = range(int(2 * span / _STEP_X))
        far = (rect for rect in _moved(wanted, rings[:_FAR]) if self.is_free(rect, False))
        over_boxes = (rect for rect in _moved(wanted, rings) if self._is_clear_of_labels(rect))
        found = next(chain(near, far, over_boxes), wanted)
        x, y = target
        start = min(max(x, found.left), found.right), min(max(y, found.top + 2), found.bottom - 2)
        self.leaders.append(f"M{number(start[0])} {number(start[1])}L{number(x)} {number(y)}")
        return found


def _moved(rect: Rect, rings: Iterable[int]) -> Iterator[Rect]:
    """`rect` at growing distances."""
    steep = _STEP_X // _STEP_Y
    for ring in rings:
        for across in sorted(range(-ring, ring + 1), key=abs):
            reach = (ring - abs(across)) * steep
            for down in range(max(0, reach - steep + 1), reach + 1):
                for dy in (-down * _STEP_Y, down * _STEP_Y):
                    dx = across * _STEP_X
                    yield Rect(rect.left + dx, rect.top + dy, rect.right + dx, rect.bottom + dy)


def extent(style: TextStyle, text: str, x: float, middle: float, anchor: Anchor = "start") -> Rect:
    width, half = style.width(text), style.height / 2
    left = x if anchor == "start" else x - width if anchor == "end" else x - width / 2
    return Rect(left, middle - half, left + width, middle + half)
