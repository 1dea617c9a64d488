"""A frame's labels in full. What must show is placed first, and what is merely useful takes the room left."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from itertools import product

from storygen.draw.schedule.captions import Caption, Tag
from storygen.draw.schedule.frame import Level, TripBox
from storygen.draw.schedule.labels import TAG_OFFSET, Labels, OtherPages
from storygen.draw.schedule.signs import tabs
from storygen.draw.schedule.style import INSET, SIGN, SLOT, SMALL, SPACE, TRAIN, UNIT
from storygen.draw.toolkit.elements import Anchor
from storygen.draw.toolkit.geometry import Box, Point
from storygen.draw.toolkit.labels import Cover, Spot, off_lines_if_possible
from storygen.draw.toolkit.text import TextStyle


def label_in_full(labels: Labels, captions: Mapping[int, Caption | None], pages: OtherPages) -> None:
    """A box that has no caption is too narrow for any."""
    frame, wording = labels.frame, labels.wording
    slim = [box for box in frame.boxes if not captions[box.trip]]
    duties: defaultdict[str, list[TripBox]] = defaultdict(list)
    for box in frame.boxes:
        if caption := captions[box.trip]:
            _write_caption(labels, box, caption)
            for name in box.lines:
                duties[name].append(box)

    labels.mark_warnings()
    for unit, line, starts, ends in frame.tracks:
        start = wording.start(unit) if starts else wording.resumed(unit, pages.before)
        end = wording.end(unit) if ends else wording.broken_off(unit, pages.after)
        first = next((box.levels[0] for box in duties[unit] if box.left == line.left), None)
        last = next((box.levels[-1] for box in duties[unit] if box.right == line.right), None)
        labels.write_tag(unit, start, _place_tag(labels, start, (line.left, line.y), -1, first), -1)
        labels.write_tag(unit, end, _place_tag(labels, end, (line.right, line.end_y), 1, last), 1)
    for box in slim:
        if train := wording.train(box.trip):
            labels.number_beside(box, train, TRAIN)
        if box.is_cut:
            labels.number_beside(box, wording.times(box.trip), SMALL)

    for box in slim:
        if not box.is_cut:
            _write_under(labels, box, wording.summaries(box.trip))
    for guest, unit in pages.guests.items():
        for box in duties[guest]:
            _name_guest(labels, box, guest, (wording.guest(unit, box.trip), wording.name(unit)))
    for track in frame.tracks:
        labels.repeat_name(track, duties[track.line])


def _write_caption(labels: Labels, box: TripBox, caption: Caption) -> None:
    """On the box's face; but a band's departure and arrival stand at its very ends, if those have room."""
    face = box.face

    def level_for(side: int) -> Level:
        end = box.levels[side]
        return (
            end
            if end.right - end.left >= max(SMALL.width(row[side]) for row in caption) + 2 * INSET
            else face
        )

    def write(style: TextStyle, text: str, x: float, y: float, anchor: Anchor, classes: str = "") -> None:
        if text:
            labels.placer.take(style.box(text, x, y, anchor))
            labels.of_trips[box.trip].append(style.draw(text, x, y, anchor, classes))

    start, end = level_for(0), level_for(-1)
    for (first, middle, last), style, classes in (
        (caption.upper, TRAIN, ""),
        (caption.lower, SMALL, "muted"),
    ):
        y = [level.top - SLOT if style is TRAIN else level.bottom + SLOT for level in (start, face, end)]
        half = style.width(middle) / 2 + INSET
        low = face.left + (SMALL.width(first) + SPACE if first else 0) + half
        high = face.right - (SMALL.width(last) + SPACE if last else 0) - half
        write(SMALL, first, start.left + INSET, y[0], "start")
        write(style, middle, min(max(face.centre, low), high), y[1], "middle", classes)
        write(SMALL, last, end.right - INSET, y[2], "end")


def _write_under(labels: Labels, box: TripBox, choices: Sequence[str]) -> None:
    """The first of `choices` that has room under a narrow box, or else above one of several units."""
    for side, text in product((1, -1) if len(box.lines) > 1 else (1,), choices):
        if found := labels.placer.place([Spot(labels.beside(box, text, SMALL, side))]):
            labels.of_trips[box.trip].append(SMALL.draw_in(text, found, "middle"))
            return


def _name_guest(labels: Labels, box: TripBox, line: str, names: Sequence[str]) -> None:
    for name in names:
        if found := labels.name_in_box(box.face, line, name):
            labels.of_lines += [*tabs([found], "guest"), SMALL.draw_in(name, found)]
            return


def _place_tag(labels: Labels, tag: Tag, end: Point, side: int, train: Level | None) -> Box:
    """Left (-1) or right (1) of `end`. Where the row is taken, it moves aside, or into its own box."""
    placer, x, y = labels.placer, end[0] + side * TAG_OFFSET, end[1]

    def beside(width: float, middle: float, height: float) -> Box:
        left = x if side > 0 else x - width
        return Box(left, middle - height / 2, left + width, middle + height / 2)

    stacked = beside(tag.width, y, UNIT.height + SMALL.height)
    inline = [beside(tag.inline_width, y + offset, UNIT.height) for offset in (-SLOT - 1, SLOT + 1)]
    # On another line that goes on in its row, it would seem to name that one.
    row_is_free = not placer.lines.meets(Box(x, y, x, y).grown(1, 1))
    spots = [Spot(stacked, Cover.LINES if row_is_free else Cover.NOTHING), *off_lines_if_possible(inline)]
    for size in (inline[0], stacked):
        spots += _in_train(train, size, y, side) if train else ()
    return placer.place(spots) or placer.place_near(inline[0], end)


def _in_train(train: Level, size: Box, y: float, side: int) -> Iterator[Spot]:
    """Between the line at `y` and its neighbour, at the left (-1) or right (1) of their box."""
    top = y + 2 if y < train.bottom else y - 2 - size.height
    others = [other for other in train.rows.values() if other != y]
    if others and not any(top - 2 < other < top + size.height + 2 for other in others):
        for inset in (INSET, INSET + 2 * SIGN + 1):  # the second clears a coupling sign
            left = train.left + inset if side < 0 else train.right - inset - size.width
            if inset + size.width < train.right - train.left:
                yield Spot(Box(left, top, left + size.width, top + size.height), Cover.LINES_AND_MARKS)
