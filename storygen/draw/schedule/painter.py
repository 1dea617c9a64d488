"""A frame as SVG elements, for the screen and for paper, in full or in brief."""

from collections.abc import Mapping, Sequence
from typing import Literal, NamedTuple

from storygen.draw.schedule.brief_labels import label_in_brief
from storygen.draw.schedule.captions import Wording
from storygen.draw.schedule.frame import Frame, Track, TripBox
from storygen.draw.schedule.full_labels import label_in_full
from storygen.draw.schedule.labels import Labels, OtherPages
from storygen.draw.schedule.ruler import Ruler
from storygen.draw.schedule.signs import CouplingSigns, guest_key, standing_key, trip_key
from storygen.draw.schedule.style import BRIEF_PAD, PAD, SIGN, SLIM_PAD
from storygen.draw.toolkit.axis import Axis
from storygen.draw.toolkit.elements import Elements, group, joined_path, path
from storygen.draw.toolkit.geometry import Box, LinePath, band_outline, number
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import escape

# In brief, boxes are low and opaque, hold little but a train number, and have no coupling signs.
# Tight is in brief with no room between the rows, so a number shows only if its box holds it.
Detail = Literal["full", "brief", "tight"]

_THINNEST = 1  # a trip that takes no time still shows
_CORNER = 3


class Painting(NamedTuple):
    axis: Axis
    body: Elements  # with the frame's own origin
    unnumbered: set[int]  # the trips whose numbers have found no room, which happens only in brief


class Painter:
    """`colours` has the units in the order of the chart's lines."""

    def __init__(self, wording: Wording, colours: Mapping[str, Colour], detail: Detail = "full") -> None:
        self._wording, self._colours, self._detail = wording, colours, detail
        self._brief = detail != "full"
        self._trips, self._marks = wording.facts.schedule.trips, wording.facts.marks
        self._numbers = {unit: number for number, unit in enumerate(colours)}
        self._ruler, self._couplings = Ruler(wording.facts.schedule), CouplingSigns(wording.facts)

    def paint(self, frame: Frame, bounds: Box, pages: OtherPages) -> Painting:
        labels, signs = self._labels_and_signs(frame, bounds, pages)
        axis = self._ruler.axis(frame, bounds)
        body = axis.grid(bounds.top, bounds.bottom) if frame.clock.to_scale else []
        body += axis.band_rules(bounds.top, bounds.bottom, "ruler")
        # Lines that move are drawn last, so that they cross over those that stand still.
        tracks = sorted(frame.tracks, key=lambda track: len(track.path.bends))
        body += standing_key().on(
            [
                group(
                    self._line(track), "line", self._colours[track.line].name, line=self._numbers[track.line]
                )
                for track in tracks
            ]
        )
        body += [*self._under_broken_bars(frame), *labels.placer.plates()]
        for bent in (True, False):
            boxes = [box for box in frame.boxes if (len(box.levels) > 1) == bent]
            for box in boxes:
                outline = self._outline(box, labels.pads[box.trip])
                body.append(group([*outline, *labels.of_trips[box.trip]], mark=self._marks[box.trip]))
            body += [*_open_ends(boxes, labels.pads), *self._bars(boxes, pages.guests)]
        return Painting(axis, [*body, *signs, *labels.of_lines, *labels.placer.leaders()], labels.unnumbered)

    def _labels_and_signs(self, frame: Frame, bounds: Box, pages: OtherPages) -> tuple[Labels, Elements]:
        wording, signs = self._wording, Elements()
        if self._brief:
            labels = Labels(
                frame, bounds, wording, self._colours, {box.trip: BRIEF_PAD for box in frame.boxes}
            )
            label_in_brief(labels, pages, tight=self._detail == "tight")
            return labels, signs
        captions = {
            box.trip: wording.caption(box.trip, box.face.right - box.face.left, box.is_cut)
            for box in frame.boxes
        }
        pads: dict[int, float] = {trip: PAD if caption else SLIM_PAD for trip, caption in captions.items()}
        labels = Labels(frame, bounds, wording, self._colours, pads)
        for box in frame.boxes:
            for sign, points in self._couplings.of(box, frame.clock.to_scale, pages.guests):
                signs += sign.at(*points, mark=self._marks[box.trip])
                for x, y in points:  # labels keep some distance of their own to either side
                    labels.placer.labels.add(Box(x, y, x, y).grown(SIGN / 2, SIGN))
        label_in_full(labels, captions, pages)
        return labels, signs

    def _under_broken_bars(self, frame: Frame) -> Elements:
        """Boxes let the lines behind them show, and a unit's own line would fill the gaps of its dashes."""
        boxes = (box for box in frame.boxes if self._trips[box.trip].kind != "service")
        return joined_path((line.outline for box in boxes for line in box.lines.values()), "erased")

    def _line(self, track: Track) -> Elements:
        crossing = (bend for bend in track.path.bends if abs(bend.dy) >= PAD)
        casing = joined_path((LinePath(b.x, b.y, [b], b.x + b.dx).outline for b in crossing), "casing")
        return [*casing, path(track.path.outline, "stroke", character=escape(track.line))]

    def _outline(self, box: TripBox, pad: float) -> Elements:
        kind, top = self._trips[box.trip].kind, box.top._replace(right=max(box.right, box.left + _THINNEST))
        halves = ((end.right - end.left) / 2 for end in (box.levels[0], box.levels[-1]))
        corner = 0 if self._brief or kind == "maintenance" else min(_CORNER, *halves)
        outline = band_outline(top, box.bottom, pad, corner)
        shape = path(outline, "box", kind * (kind != "service"), "brief" * self._brief)
        return trip_key(kind, self._brief).on([shape])

    def _bars(self, boxes: Sequence[TripBox], guests: Mapping[str, str]) -> Elements:
        """The units' lines within the boxes, as one path for each unit and kind of trip."""
        outlines: dict[tuple[str | None, str], list[str]] = {}
        for box in boxes:
            if len(box.lines) > 1 or not self._brief:  # there, a lone unit's row has the number
                for name, line in box.lines.items():
                    key = None if name in guests else name, self._trips[box.trip].kind
                    outlines.setdefault(key, []).append(line.outline)
        bars = Elements()
        for (unit, kind), parts in outlines.items():
            if unit is None:
                bars += guest_key().on(joined_path(parts, "run", kind, "guest"))
            else:
                bars += joined_path(parts, "run", kind, self._colours[unit].name, line=self._numbers[unit])
        return bars


def _open_ends(boxes: Sequence[TripBox], pads: Mapping[int, float]) -> Elements:
    """Rub out the side of a box whose trip goes on beyond the page."""
    sides = []
    for box in boxes:
        pad = pads[box.trip] + 1
        for closed, x, level in ((box.departs, box.left + 1, 0), (box.arrives, box.right - 1, -1)):
            if not closed:
                top, bottom = box.levels[level].top - pad, box.levels[level].bottom + pad
                sides.append(f"M{number(x)} {number(top)}V{number(bottom)}")
    return joined_path(sides, "open-end")
