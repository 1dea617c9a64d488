"""A frame as SVG elements, for the screen and for a handout's page alike."""

from collections.abc import Mapping, Sequence

import svg

from storygen.draw.schedule.captions import Wording
from storygen.draw.schedule.changes import Changes
from storygen.draw.schedule.frame import Box, Frame, Track
from storygen.draw.schedule.labels import Neighbours, label
from storygen.draw.schedule.line_labels import Ink
from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.signs import path, signs
from storygen.draw.schedule.style import PAD, SLIM_PAD
from storygen.draw.toolkit.geometry import band_path, line_path, number
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import escape

_THINNEST = 1  # a trip that takes no time still shows


class Painter:
    def __init__(self, wording: Wording, colours: Mapping[str, Colour]) -> None:
        self._wording, self._colours, self._marks = wording, colours, wording.facts.marks
        self._trips = wording.facts.schedule.trips
        self._inks = {unit: Ink(colour.name, i) for i, (unit, colour) in enumerate(colours.items())}
        self._changes = Changes(wording.facts)

    def paint(self, frame: Frame, bounds: Rect, page: Neighbours) -> list[svg.Element]:
        changes = {
            box.trip: self._changes.places(box, frame.axis.to_scale, page.guests) for box in frame.boxes
        }
        taken = (point for kinds in changes.values() for points in kinds.values() for point in points)
        labels = label(frame, bounds, self._wording, self._inks, page, taken)
        # Lines that move are drawn last, so that they cross over those that stand still.
        elements = [self._line(track) for track in sorted(frame.tracks, key=lambda track: len(track.bends))]
        elements += [*self._under_broken_bars(frame), *labels.plates]
        for bent in (True, False):
            boxes = [box for box in frame.boxes if (len(box.stretches) > 1) == bent]
            for box in boxes:
                inside = [self._outline(box, box.trip in labels.slim), *labels.of_trips[box.trip]]
                elements.append(svg.G(data={"mark": self._marks[box.trip]}, elements=inside))
            elements += [*_open_ends(boxes, labels.slim), *self._bars(boxes, page.guests)]
        for trip, kinds in changes.items():
            elements += [
                sign for kind, points in kinds.items() for sign in signs(kind, points, mark=self._marks[trip])
            ]
        return elements + labels.of_lines

    def _under_broken_bars(self, frame: Frame) -> list[svg.Element]:
        """Boxes let the lines behind them show, and a unit's own line would fill the gaps of its dashes."""
        outlines = [
            line_path(box.left, y, bends, box.right)
            for box in frame.boxes
            if self._trips[box.trip].kind != "service"
            for y, bends in box.courses.values()
        ]
        return [path("".join(outlines), "erased")] if outlines else []

    def _line(self, track: Track) -> svg.Element:
        outline = line_path(track.left, track.y, track.bends, track.right)
        stroke = path(outline, "stroke")
        stroke.data = {"character": escape(track.line)}
        crossing = [bend for bend in track.bends if abs(bend.dy) >= PAD]
        casing = path("".join(line_path(b.x, b.y, [b], b.x + b.dx) for b in crossing), "casing")
        return svg.G(
            class_=["line", self._colours[track.line].name],
            data={"line": self._inks[track.line].line},
            elements=[casing, stroke] if crossing else [stroke],
        )

    def _outline(self, box: Box, slim: bool) -> svg.Element:
        kind, right = self._trips[box.trip].kind, max(box.right, box.left + _THINNEST)
        ends = (box.stretches[0], box.stretches[-1])
        corner = 0 if kind == "maintenance" else min(3, *((end.right - end.left) / 2 for end in ends))
        outline = band_path(box.left, right, box.top, box.bottom, SLIM_PAD if slim else PAD, corner)
        return path(outline, "box" if kind == "service" else f"box {kind}")

    def _bars(self, boxes: Sequence[Box], guests: Mapping[str, str]) -> list[svg.Element]:
        """The units' lines within the boxes, as one path for each unit and kind of trip."""
        outlines: dict[tuple[str | None, str], list[str]] = {}
        for box in boxes:
            for line, (y, bends) in box.courses.items():
                key = None if line in guests else line, self._trips[box.trip].kind
                outlines.setdefault(key, []).append(line_path(box.left, y, bends, box.right))
        return [
            path("".join(parts), f"run {kind} guest")
            if unit is None
            else path("".join(parts), f"run {kind} {self._colours[unit].name}", line=self._inks[unit].line)
            for (unit, kind), parts in outlines.items()
        ]


def _open_ends(boxes: Sequence[Box], slim: set[int]) -> list[svg.Element]:
    """Rub out the side of a box whose trip goes on beyond the page."""
    sides = []
    for box in boxes:
        pad = (SLIM_PAD if box.trip in slim else PAD) + 1
        for closed, x, level in ((box.departs, box.left + 1, 0), (box.arrives, box.right - 1, -1)):
            if not closed:
                top, bottom = box.stretches[level].top - pad, box.stretches[level].bottom + pad
                sides.append(f"M{number(x)} {number(top)}V{number(bottom)}")
    return [path("".join(sides), "open-end")] if sides else []
