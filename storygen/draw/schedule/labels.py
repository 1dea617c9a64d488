"""All the text of a frame. What must show is placed first, and what is merely useful takes the room left."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field

import svg

from storygen.draw.schedule.captions import WARNING_WIDTH, Wording
from storygen.draw.schedule.frame import Box, Frame
from storygen.draw.schedule.lettering import Lettering
from storygen.draw.schedule.line_labels import Ink, name_guests, repeat_name, write_tag
from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.signs import Point, path, signs
from storygen.draw.schedule.style import SIGN
from storygen.draw.schedule.trip_labels import write_beside, write_caption, write_under


@dataclass(frozen=True, slots=True)
class Neighbours:
    """Where lines come from and go on, in words, and the plan's units from other pages."""

    before: str = ""
    after: str = ""
    guests: Mapping[str, str] = field(default_factory=dict)


@dataclass(frozen=True, slots=True)
class Labels:
    of_trips: dict[int, list[svg.Element]]
    of_lines: list[svg.Element]
    slim: set[int]  # the trips whose text stands outside the box
    plates: list[svg.Element]  # go between the lines and the labels that they would run through


def label(
    frame: Frame,
    bounds: Rect,
    wording: Wording,
    inks: Mapping[str, Ink],
    page: Neighbours,
    changes: Iterable[Point],
) -> Labels:
    """`changes` are the coupling signs, which no label may cover."""
    captions = {box.trip: wording.caption(box.trip, box.face.right - box.face.left) for box in frame.boxes}
    slim = [box for box in frame.boxes if captions[box.trip] is None]
    lettering = Lettering(frame, {box.trip for box in slim}, bounds)
    for x, y in changes:
        lettering.labels.take(Rect(x - SIGN / 2, y - SIGN, x + SIGN / 2, y + SIGN))  # labels add a margin
    texts: dict[int, list[svg.Element]] = {}
    duties: dict[str, list[Box]] = {}
    for box in frame.boxes:
        if caption := captions[box.trip]:
            texts[box.trip] = write_caption(lettering, box, caption)
            for line in box.courses:
                duties.setdefault(line, []).append(box)

    names = mark_warnings(lettering, frame, wording, inks)
    for track in frame.tracks:
        unit = track.line
        start = wording.start(unit) if track.starts else wording.resumed(unit, page.before)
        end = wording.end(unit) if track.ends else wording.broken_off(unit, page.after)
        boxes = duties.get(unit, [])
        first = next((box.stretches[0] for box in boxes if box.left == track.left), None)
        last = next((box.stretches[-1] for box in boxes if box.right == track.right), None)
        names += write_tag(lettering, start, (track.left, track.y), -1, inks[unit], first)
        names += write_tag(lettering, end, (track.right, track.last_y), 1, inks[unit], last)
    for box in slim:
        train = wording.train(box.trip)
        texts[box.trip] = [write_beside(lettering, box, train)] if train else []

    for box in slim:
        texts[box.trip] += write_under(lettering, box, wording.summaries(box.trip))
    guests = (
        (box, line, (wording.guest(unit, box.trip), wording.name(unit)))
        for line, unit in page.guests.items()
        for box in duties.get(line, ())
    )
    names += name_guests(lettering, guests)
    for track in frame.tracks:
        unit = track.line
        names += repeat_name(lettering, track, duties.get(unit, []), wording.name(unit), inks[unit])

    if lettering.leaders:
        names.append(path("".join(lettering.leaders), "leader"))
    plates: list[svg.Element] = [path("".join(lettering.plates), "plate")] if lettering.plates else []
    return Labels(texts, names, {box.trip for box in slim}, plates)


def mark_warnings(
    lettering: Lettering, frame: Frame, wording: Wording, inks: Mapping[str, Ink]
) -> list[svg.Element]:
    """On a unit's line, just before a trip that it cannot run as planned."""
    marks = []
    for box in frame.boxes:
        for line, y in box.stretches[0].rows.items():
            if box.departs and wording.facts.warns(line, box.trip):
                rect = Rect(box.left - WARNING_WIDTH - 2, y - 7.5, box.left - 2, y + 5.5)
                if not lettering.is_free(rect, of_lines=False):
                    rect = lettering.nearest_free(rect, (box.left, y))
                lettering.labels.take(rect)
                marks += signs(
                    "warning", [(rect.left + WARNING_WIDTH / 2, rect.top + 7.5)], line=inks[line].line
                )
    return marks
