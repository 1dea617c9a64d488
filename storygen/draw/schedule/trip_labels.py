"""The text of the boxes."""

from collections.abc import Iterable
from itertools import product

import svg

from storygen.draw.schedule.captions import Caption
from storygen.draw.schedule.frame import Box, Stretch
from storygen.draw.schedule.lettering import Lettering, extent
from storygen.draw.schedule.style import INSET, SLIM_PAD, SLOT, SMALL, SPACE, TRAIN
from storygen.draw.toolkit.text import TextStyle


def write_caption(lettering: Lettering, box: Box, caption: Caption) -> list[svg.Element]:
    """On the box's face; but a band's departure and arrival stand at its very ends, if those have room."""
    face = box.face

    def place(side: int) -> Stretch:
        end = box.stretches[side]
        width = max(SMALL.width(row[side]) for row in caption) + 2 * INSET
        return end if end.right - end.left >= width else face

    start, end = place(0), place(-1)
    texts: list[svg.Element] = []
    for (first, middle, last), style, classes in (
        (caption.upper, TRAIN, ""),
        (caption.lower, SMALL, "muted"),
    ):
        y = [level.top - SLOT if style is TRAIN else level.bottom + SLOT for level in (start, face, end)]
        if first:
            texts.append(lettering.write(SMALL, first, start.left + INSET, y[0]))
        if middle:
            half = style.width(middle) / 2 + INSET
            low = face.left + (SMALL.width(first) + SPACE if first else 0) + half
            high = face.right - (SMALL.width(last) + SPACE if last else 0) - half
            x = min(max((face.left + face.right) / 2, low), high)
            texts.append(lettering.write(style, middle, x, y[1], "middle", classes))
        if last:
            texts.append(lettering.write(SMALL, last, end.right - INSET, y[2], "end"))
    return texts


def write_beside(lettering: Lettering, box: Box, train: str, style: TextStyle = TRAIN) -> svg.Element:
    """The number of a box that is too narrow for it: above it, below it, or else at the end of a leader."""
    face = box.face
    centre, offset = (face.left + face.right) / 2, lettering.slim_pad + style.height / 2 + 0.1
    slide = max(0, style.width(train) / 2 - 2)  # it still covers the middle of its box
    choices = [
        extent(style, train, centre + share * slide, y, "middle")
        for shares in ((0, 0.25, -0.25, 0.5, -0.5), (0.75, -0.75, 1, -1))
        for y in (face.top - offset, face.bottom + offset)
        for share in shares
    ]
    rect = lettering.first_free(choices) or lettering.nearest_free(choices[0], (centre, face.top))
    return lettering.write(style, train, rect.left, (rect.top + rect.bottom) / 2)


def write_under(lettering: Lettering, box: Box, choices: Iterable[str]) -> list[svg.Element]:
    """The first of `choices` that has room under a narrow box, or else above one of several units."""
    face = box.face
    centre, offset = (face.left + face.right) / 2, SLIM_PAD + SMALL.height / 2 + 0.1
    ys = [face.bottom + offset, *([face.top - offset] if len(face.rows) > 1 else [])]
    for y, text in product(ys, choices):
        if lettering.is_free(extent(SMALL, text, centre, y, "middle")):
            return [lettering.write(SMALL, text, centre, y, "middle")]
    return []
