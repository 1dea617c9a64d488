"""A frame's labels in brief: a train number in each low box, and one row of text at each end of a duty."""

from storygen.draw.schedule.captions import Tag
from storygen.draw.schedule.frame import TripBox
from storygen.draw.schedule.labels import TAG_OFFSET, Labels, OtherPages
from storygen.draw.schedule.style import BRIEF_TRAIN, SLOT, SMALL, SPACE, UNIT
from storygen.draw.toolkit.elements import Anchor
from storygen.draw.toolkit.geometry import Box, Point
from storygen.draw.toolkit.labels import Spot
from storygen.draw.toolkit.text import TextStyle

_INSET = 2.5  # from a box's side to a station
_REACH = 150  # how far beyond the ends of a line its numbers may stand, in all


def label_in_brief(labels: Labels, pages: OtherPages, tight: bool) -> None:
    frame, wording = labels.frame, labels.wording
    trips, short = wording.facts.schedule.trips, wording.short
    numbers = {box.trip: _number(labels, box) for box in frame.boxes}
    labels.mark_warnings(tight)
    for box in frame.boxes:
        trip, number = trips[box.trip], numbers[box.trip]
        word = trip.activity or trip.note if trip.kind == "maintenance" else ""
        _write_inside(labels, box, BRIEF_TRAIN if number else SMALL, number or word, "middle")
    for unit, line, starts, ends in frame.tracks:
        start = wording.brief_start(unit) if starts else Tag(wording.name(unit), "")
        end = wording.brief_end(unit, pages.details.get(unit, ""))
        _write_tag(labels, unit, start, (line.left, line.y), -1)
        _write_tag(labels, unit, end._replace(warns=end.warns and ends), (line.right, line.end_y), 1)

    # Leaders would bury a line that is shorter than its numbers laid end to end.
    spare = {track.line: track.path.right - track.path.left + _REACH for track in frame.tracks}
    for box in frame.boxes:
        spare[next(iter(box.lines))] -= BRIEF_TRAIN.width(numbers[box.trip]) + SPACE
    crowded = {box.trip: any(spare[line] < 0 for line in box.lines) for box in frame.boxes}
    for box in sorted(frame.boxes, key=lambda box: crowded[box.trip]):
        if (number := numbers[box.trip]) and not labels.of_trips[box.trip]:
            above = Spot(labels.beside(box, number, BRIEF_TRAIN, -1))
            if tight or (crowded[box.trip] and not labels.placer.fits(above)):
                labels.unnumbered.add(box.trip)
            else:
                labels.number_beside(box, number, BRIEF_TRAIN)

    for box in (box for box in frame.boxes if box.is_cut):
        times = wording.times(box.trip)
        if not _write_inside(labels, box, SMALL, times, "end" if box.departs else "start"):
            labels.number_beside(box, times, SMALL)
    for box in frame.boxes:
        trip = trips[box.trip]
        classes = "muted" * (trip.kind != "maintenance")
        if _write_inside(labels, box, SMALL, short[trip.destination], "end", classes) and not wording.stays(
            trip
        ):
            _write_inside(labels, box, SMALL, short[trip.origin], "start", classes)
    for track in frame.tracks:
        labels.repeat_name(track)


def _number(labels: Labels, box: TripBox) -> str:
    elsewhere = len(labels.wording.facts.schedule.trips[box.trip].units) - len(box.lines)
    return f"{labels.wording.train(box.trip)} {f'+{elsewhere}' if elsewhere else ''}".strip()


def _write_inside(
    labels: Labels, box: TripBox, style: TextStyle, text: str, anchor: Anchor, classes: str = ""
) -> bool:
    """On a lone unit's line, which its box hides, or else between the first two."""
    face, rows = box.face, list(box.face.rows.values())[:2]
    x = {"start": face.left + _INSET, "middle": face.centre, "end": face.right - _INSET}[anchor]
    room = style.box(text, x, sum(rows) / len(rows), anchor)
    # Its box keeps it apart from the numbers of the next, and hides the lines without a plate.
    spaced = room if anchor == "middle" else room.grown(_INSET, -1)
    if not text or room.left < face.left + 1 or room.right > face.right or labels.placer.labels.meets(spaced):
        return False
    labels.placer.labels.add(room)
    labels.of_trips[box.trip].append(style.draw_in(text, room, anchor, classes))
    return True


def _write_tag(labels: Labels, unit: str, tag: Tag, end: Point, side: int) -> None:
    left = end[0] + TAG_OFFSET / 2 if side > 0 else end[0] - TAG_OFFSET / 2 - tag.inline_width
    box = Box(left, end[1], left + tag.inline_width, end[1]).grown(0, UNIT.height / 2)
    choices = [box.moved(0, offset) for offset in (0, -SLOT - 1, SLOT + 1)]
    labels.write_tag(unit, tag, labels.place_or_point(choices, end), side)
