"""The names of units: at the ends of their lines, and again along them."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

import svg

from storygen.draw.schedule.captions import WARNING_WIDTH, Tag
from storygen.draw.schedule.frame import Box, Stretch, Track
from storygen.draw.schedule.lettering import Lettering, extent
from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.signs import Point, path, signs, tab
from storygen.draw.schedule.style import INSET, PAD, ROW, SIGN, SLOT, SMALL, SPACE, TAB, UNIT
from storygen.draw.toolkit.text import Anchor

TAG_OFFSET = SPACE + 3  # from the end of a line to its label
_REPEAT = 560  # how far a level line runs before it is named again
_SOONEST = 150  # the same after a bend


class Ink(NamedTuple):
    """How a line's labels are tied to it."""

    colour: str
    line: int

    @property
    def text(self) -> str:
        return f"{self.colour}-text"


def write_tag(
    lettering: Lettering, tag: Tag, end: Point, side: int, ink: Ink, train: Stretch | None
) -> list[svg.Element]:
    """Left (-1) or right (1) of `end`. Where the row is taken, it moves aside, or into its own box."""
    x, y = end[0] + side * TAG_OFFSET, end[1]

    def beside(width: float, middle: float, height: float) -> Rect:
        left = x if side > 0 else x - width
        return Rect(left, middle - height / 2, left + width, middle + height / 2)

    rect = beside(tag.width, y, UNIT.height + SMALL.height)
    stacked = lettering.is_free(rect) or (
        lettering.is_free(rect, False) and lettering.lines.is_free(Rect(x, y - 1, x + side, y + 1))
    )
    if not stacked:
        choices = [beside(tag.inline_width, y + offset, UNIT.height) for offset in (-SLOT - 1, SLOT + 1)]
        found = lettering.first_free(choices)
        if train and not found:
            found = _place_in_train(lettering, train, choices[0], y, side)
        if train and not found:
            found = _place_in_train(lettering, train, rect, y, side)
            stacked = found is not None
        rect = found or lettering.nearest_free(choices[0], end)
    return _tag_texts(lettering, tag, rect, side, ink, stacked)


def write_inline_tag(lettering: Lettering, tag: Tag, end: Point, side: int, ink: Ink) -> list[svg.Element]:
    """On one line, for rows that are too close for two."""
    left = end[0] + TAG_OFFSET / 2 if side > 0 else end[0] - TAG_OFFSET / 2 - tag.inline_width
    tops = (end[1] + offset - UNIT.height / 2 for offset in (0, -SLOT - 1, SLOT + 1))
    choices = [Rect(left, top, left + tag.inline_width, top + UNIT.height) for top in tops]
    rect = lettering.first_free(choices) or lettering.nearest_free(choices[0], end)
    return _tag_texts(lettering, tag, rect, side, ink, stacked=False)


def _tag_texts(
    lettering: Lettering, tag: Tag, rect: Rect, side: int, ink: Ink, stacked: bool
) -> list[svg.Element]:
    lettering.labels.take(rect)
    lettering.shield(rect)
    left, middle = rect.left + tag.warns * WARNING_WIDTH, (rect.top + rect.bottom) / 2
    anchor: Anchor = "end" if stacked and side < 0 else "start"
    if stacked:
        x = left if side > 0 else rect.right
        name, detail = (x, rect.top + UNIT.height / 2), (x, rect.bottom - SMALL.height / 2)
    else:
        name, detail = (left, middle), (left + UNIT.width(tag.name) + SPACE, middle + 0.5)
    texts = [UNIT.draw(tag.name, *name, anchor, ink.text, {"line": ink.line})]
    if tag.detail:
        texts.append(SMALL.draw(tag.detail, *detail, anchor, "", {"line": ink.line}))
    return [*texts, *signs("warning", [(rect.left + SIGN, middle)] * tag.warns, line=ink.line)]


def _place_in_train(lettering: Lettering, train: Stretch, size: Rect, y: float, side: int) -> Rect | None:
    """Between the line at `y` and its neighbour, at the left (-1) or right (1) of their box."""
    width, height = size.right - size.left, size.bottom - size.top
    top = y + 2 if y < train.bottom else y - 2 - height
    bottom = top + height
    if len(train.rows) == 1 or any(
        top - 2 < other < bottom + 2 for other in train.rows.values() if other != y
    ):
        return None
    for inset in (INSET, INSET + 2 * SIGN + 1):  # the second clears a coupling sign
        left = train.left + inset if side < 0 else train.right - inset - width
        rect = Rect(left, top, left + width, bottom)
        if inset + width < train.right - train.left and lettering.labels.is_free(_widened(rect, TAB)):
            return rect
    return None


def _place_in_box(lettering: Lettering, face: Stretch, line: str, name: str) -> Rect | None:
    """Under the unit's line; for the last of several, whose row has the times, above it."""
    y, rows = face.rows[line], list(face.rows.values())
    side = -1 if len(rows) > 1 and y == face.bottom else 1
    if any(0 < side * (other - y) < PAD + 2 for other in rows):
        return None
    for share in (0.5, 0.3, 0.7):
        rect = extent(SMALL, name, face.left + share * (face.right - face.left), y + side * SLOT, "middle")
        padded = _widened(rect, TAB + 3)
        if padded.left >= face.left and padded.right <= face.right and lettering.labels.is_free(padded):
            return rect
    return None


def _widened(rect: Rect, margin: float) -> Rect:
    return Rect(rect.left - margin, rect.top, rect.right + margin, rect.bottom)


def name_guests(lettering: Lettering, guests: Iterable[tuple[Box, str, Sequence[str]]]) -> list[svg.Element]:
    """For each (box, line, names), the first name that has room."""
    tabs, texts = [], []
    for box, line, names in guests:
        for name in names:
            if rect := _place_in_box(lettering, box.face, line, name):
                tabs.append(tab(rect))
                texts.append(lettering.write(SMALL, name, rect.left, rect.top + SMALL.height / 2))
                break
    return [path("".join(tabs), "tab guest"), *texts] if tabs else []


def repeat_name(
    lettering: Lettering, track: Track, boxes: Sequence[Box], name: str, ink: Ink
) -> list[svg.Element]:
    """Name a line soon after each bend and every so often, so that it can be followed without colour."""
    width, named, row = SMALL.width(name), track.left, track.y
    faces = [box.face for box in boxes]
    upcoming = 0
    tabs, texts = [], []
    for left, right, y in track.levels():
        x, bent = left + SPACE, abs(y - row) >= ROW / 2
        while (x := max(x, named + (_SOONEST if bent else _REPEAT))) + width < min(right, track.right - 60):
            while upcoming < len(faces) and faces[upcoming].right < x + width:
                upcoming += 1
            if upcoming < len(faces) and faces[upcoming].left < x + width:
                rect = _place_in_box(lettering, faces[upcoming], track.line, name)
                x = faces[upcoming].right + SPACE
                upcoming += 1
            else:
                rect = extent(SMALL, name, x, y - SLOT)
                rect = rect if lettering.is_free(_widened(rect, TAB + 2)) else None
                x += 12
            if rect:
                named, row, bent = rect.right, y, False
                middle = (rect.top + rect.bottom) / 2
                tabs.append(tab(rect))
                texts.append(
                    lettering.write(SMALL, name, rect.left, middle, "start", ink.text, line=ink.line)
                )
    return [path("".join(tabs), f"tab {ink.colour}", line=ink.line), *texts] if tabs else []
