"""What the labels of a frame share at every level of detail: the room, the warnings and the units' names."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from itertools import chain

from storygen.draw.schedule.captions import WARNING_WIDTH, Tag, Wording
from storygen.draw.schedule.frame import Frame, Level, Track, TripBox
from storygen.draw.schedule.signs import tabs, warning_sign
from storygen.draw.schedule.style import PAD, ROW, SIGN, SLOT, SMALL, SPACE, TAB, UNIT
from storygen.draw.toolkit.elements import Anchor, Elements
from storygen.draw.toolkit.geometry import Box, Point
from storygen.draw.toolkit.labels import Cover, Placer, Spot, off_lines_if_possible
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import TextStyle

TAG_OFFSET = SPACE + 3  # from the end of a line to its tag
_APART = 3.5  # between labels, or two numbers would read as one
_INTO_BOX = 4  # by which a warning between tight boxes moves on, to leave the earlier one its number
_REPEAT = 560  # how far a level line runs before it is named again
_SOONEST = 150  # the same after a bend
_LAST_REPEAT = 60  # before the end of the line, which has its tag


@dataclass(frozen=True, slots=True)
class OtherPages:
    """What a frame on paper says of the other pages, in words."""

    before: str = ""  # where its lines come from
    after: str = ""
    guests: Mapping[str, str] = field(default_factory=dict)  # by line, a unit that has its own elsewhere
    details: Mapping[str, str] = field(default_factory=dict)  # by unit, the pages that show more of it


class Labels:
    """A frame's text, as it is placed. By its `pads`, each trip's box reaches beyond its lines."""

    def __init__(
        self,
        frame: Frame,
        bounds: Box,
        wording: Wording,
        colours: Mapping[str, Colour],
        pads: dict[int, float],
    ) -> None:
        self.frame, self.wording, self.pads, self._colours = frame, wording, pads, colours
        self.of_trips: defaultdict[int, Elements] = defaultdict(list)
        self.of_lines: Elements = []
        self.unnumbered: set[int] = set()  # the trips whose numbers have found no room
        self.placer = placer = Placer(bounds, _APART)
        self._numbers = {unit: number for number, unit in enumerate(colours)}
        for box in frame.boxes:
            pad = pads[box.trip]
            for level in box.levels:
                placer.marks.add(Box(level.left, level.top - pad, level.right, level.bottom + pad))
            for bend in chain(*(line.bends for line in box.lines.values())):
                placer.marks.add_bend(bend, pad)
        for x, _ in frame.clock.days[1:]:
            placer.lines.add(Box(x, bounds.top, x, bounds.bottom))
        for track in frame.tracks:
            placer.lines.add_line(track.path)

    def mark_warnings(self, tight: bool = False) -> None:
        """On a unit's line, just before a trip that it cannot run as planned. A tag has the first trip's.

        If rows are `tight`, it lies over the boxes, since beside them it could be taken for another row's.
        """
        facts, cover = self.wording.facts, Cover.LINES_AND_MARKS if tight else Cover.LINES
        tagged = {(track.line, facts.duties[track.line][0]) for track in self.frame.tracks if track.starts}
        for box in self.frame.boxes:
            for line, y in box.levels[0].rows.items():
                if box.departs and facts.warns(line, box.trip) and (line, box.trip) not in tagged:
                    room = Box(box.left - WARNING_WIDTH - 2, y - 7.5, box.left - 2, y + 5.5)
                    room = room.moved(_INTO_BOX * tight, 0)
                    if self.placer.fits(Spot(room, cover)):
                        self.placer.labels.add(room)
                    else:
                        room = self.placer.place_near(room, (box.left, y))
                    self._warn(line, (room.centre, room.top + 7.5))

    def _warn(self, unit: str, point: Point) -> None:
        self.of_lines += warning_sign(self.wording.facts).at(point, line=self._numbers[unit])

    def write_tag(self, unit: str, tag: Tag, box: Box, side: int) -> None:
        """In two rows if its box is high enough. `side` is -1 at the start of the line, and 1 at its end."""
        sign, number = tag.warns * WARNING_WIDTH, self._numbers[unit]
        left = box.left + sign * (side > 0)
        anchor: Anchor = "start"
        if box.height > UNIT.height + 1:
            x, anchor = (left, "start") if side > 0 else (box.right - sign, "end")
            name, detail = (x, box.top + UNIT.height / 2), (x, box.bottom - SMALL.height / 2)
        else:
            name, detail = (left, box.middle), (left + UNIT.width(tag.name) + SPACE, box.middle + 0.5)
        self.of_lines.append(
            UNIT.draw(tag.name, *name, anchor, f"{self._colours[unit].name}-text", {"line": number})
        )
        if tag.detail:
            self.of_lines.append(SMALL.draw(tag.detail, *detail, anchor, "", {"line": number}))
        if tag.warns:
            self._warn(unit, (box.left + SIGN if side > 0 else box.right - SIGN, box.middle))

    def beside(self, box: TripBox, text: str, style: TextStyle, side: int) -> Box:
        """Just above (-1) or below (1) the middle of a trip's box."""
        face, offset = box.face, self.pads[box.trip] + style.height / 2 + 0.1
        return style.box(text, face.centre, face.top - offset if side < 0 else face.bottom + offset, "middle")

    def number_beside(self, box: TripBox, train: str, style: TextStyle) -> None:
        """For a box that is too narrow for it: above it, below it, or else at the end of a leader."""
        slide = max(0, style.width(train) / 2 - 2)  # it still covers the middle of its box
        choices = [
            self.beside(box, train, style, side).moved(share * slide, 0)
            for shares in ((0, 0.25, -0.25, 0.5, -0.5), (0.75, -0.75, 1, -1))
            for side in (-1, 1)
            for share in shares
        ]
        found = self.place_or_point(choices, (box.face.centre, box.face.top))
        self.of_trips[box.trip].append(style.draw_in(train, found))

    def place_or_point(self, choices: Sequence[Box], target: Point) -> Box:
        return self.placer.place(off_lines_if_possible(choices)) or self.placer.place_near(choices[0], target)

    def name_in_box(self, face: Level, line: str, name: str) -> Box | None:
        """Under the unit's line; for the last of several, whose row has the times, above it."""
        y, air = face.rows[line], TAB + 3
        side = -1 if len(face.rows) > 1 and y == face.bottom else 1
        if any(0 < side * (other - y) < PAD + 2 for other in face.rows.values()):
            return None
        xs = (face.left + share * (face.right - face.left) for share in (0.5, 0.3, 0.7))
        boxes = (SMALL.box(name, x, y + side * SLOT, "middle") for x in xs)
        inside = (box for box in boxes if face.left + air <= box.left and box.right <= face.right - air)
        return self.placer.place(Spot(box, Cover.LINES_AND_MARKS, (air, air)) for box in inside)

    def repeat_name(self, track: Track, boxes: Sequence[TripBox] = ()) -> None:
        """Soon after each bend and every so often, so that a line can be followed without colour.

        It may stand in the `boxes`, which are in the order of time.
        """
        name, line, air = self.wording.name(track.line), track.path, TAB + 2
        width, named, row = SMALL.width(name), line.left, line.y
        faces, found = [box.face for box in reversed(boxes)], []
        for left, right, y in line.levels():
            x, bent, end = left + SPACE, abs(y - row) >= ROW / 2, min(right, line.right - _LAST_REPEAT)
            while (x := max(x, named + (_SOONEST if bent else _REPEAT))) + width < end:
                while faces and faces[-1].right < x + width:
                    faces.pop()
                if faces and faces[-1].left < x + width:
                    box, x = self.name_in_box(faces[-1], track.line, name), faces.pop().right + SPACE
                else:
                    box, x = self.placer.place([Spot(SMALL.box(name, x, y - SLOT), air=(air, air))]), x + 12
                if box:
                    named, row, bent = box.right, y, False
                    found.append(box)
        colour, number = self._colours[track.line].name, self._numbers[track.line]
        self.of_lines += tabs(found, colour, line=number)
        self.of_lines += (SMALL.draw_in(name, box, "start", f"{colour}-text", line=number) for box in found)
