"""Measuring, shortening and escaping labels. svg.py escapes nothing, so all text passes through here."""

import html
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache

from storygen.draw.toolkit.elements import Anchor, Text
from storygen.draw.toolkit.font import BOLD, REGULAR, em_width
from storygen.draw.toolkit.geometry import Box, short

LINE_HEIGHT = 1.3  # in em: a label's box, with room for a browser's rounding
_BASELINE = 0.34  # in em, below the middle of that box
_ANCHORED_AT = {"start": 0, "middle": 0.5, "end": 1}  # as a share of the width
_NOT_XML = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_BLANKS = re.compile(r"[ \t\r\n]+")


@lru_cache(maxsize=1 << 12)
def escape(text: str) -> str:
    """Text that is safe as an element's content and as an attribute's value."""
    return html.escape(_NOT_XML.sub("\ufffd", text))


@lru_cache(maxsize=1 << 12)
def one_line(text: str) -> str:
    return _BLANKS.sub(" ", text).strip(" ")


def _in_reading_order(text: str) -> str:
    """Embed right-to-left text, so that its punctuation and numbers land on the right side."""
    if not text.isascii():
        directions = map(unicodedata.bidirectional, text)
        if next((d for d in directions if d in ("L", "R", "AL")), "L") != "L":
            return f"\u202b{text}\u202c"
    return text


@dataclass(frozen=True, slots=True)
class TextStyle:
    name: str  # its CSS class
    size: float
    bold: bool = False

    @property
    def height(self) -> float:
        return self.size * LINE_HEIGHT

    @property
    def css(self) -> str:
        return f".figure .{self.name}{{font-size:{self.size:g}px;font-weight:{self._weight}}}"

    @property
    def measures(self) -> dict[str, object]:
        """For the page's scripts."""
        font = f"{self._weight} {self.size:g}px"
        return {
            "name": self.name,
            "font": font,
            "size": self.size,
            "height": self.height,
            "baseline": _BASELINE * self.size,
        }

    @property
    def _weight(self) -> int:
        return BOLD if self.bold else REGULAR

    def width(self, text: str) -> float:
        return em_width(one_line(text), self._weight) * self.size

    def shorten(self, text: str, room: float) -> str:
        """`text`, cut with an ellipsis if it is wider than `room`; empty if nothing fits."""
        text = one_line(text)
        if self.width(text) <= room:
            return text
        kept = text[: self._fitting(text, room - self.width("…"))].rstrip()
        return f"{kept}…" if kept else ""

    def fullest(self, forms: Sequence[str], room: float) -> str:
        """The first that fits, or else the last one cut, unless that would make another number of it."""
        if fitting := next((form for form in forms if self.width(form) <= room), ""):
            return fitting
        whole, cut = one_line(forms[-1]), self.shorten(forms[-1], room)
        return "" if cut and whole[len(cut) - 2 : len(cut)].isdecimal() else cut

    def wrap(self, text: str, room: float, most: int) -> list[str]:
        """At most `most` lines, broken at spaces where there are any; the last may be cut."""
        lines: list[str] = []
        rest = one_line(text)
        while len(lines) < most - 1 and self.width(rest) > room:
            fitting = max(1, self._fitting(rest, room))
            space = rest.rfind(" ", 0, fitting + 1)
            cut = space if space > 0 else fitting
            lines.append(rest[:cut])
            rest = rest[cut:].lstrip(" ")
        return [*lines, self.shorten(rest, room)] if rest else lines

    def _fitting(self, text: str, room: float) -> int:
        """How many leading characters fit."""
        ends = range(1, min(len(text), int(room / self.size * 6)) + 1)
        return bisect_right(ends, room, key=lambda end: self.width(text[:end]))

    def box(self, text: str, x: float, middle: float, anchor: Anchor = "start") -> Box:
        """The room that `draw` takes."""
        width, half = self.width(text), self.height / 2
        left = x - width * _ANCHORED_AT[anchor]
        return Box(left, middle - half, left + width, middle + half)

    def draw_in(self, text: str, box: Box, anchor: Anchor = "start", classes: str = "", **data: int) -> Text:
        return self.draw(text, box.left + box.width * _ANCHORED_AT[anchor], box.middle, anchor, classes, data)

    def draw(
        self,
        text: str,
        x: float,
        middle: float,
        anchor: Anchor = "start",
        classes: str = "",
        data: Mapping[str, int] | None = None,
    ) -> Text:
        """A label whose box is `height` high and centred on the y of `middle`."""
        return Text(
            text=escape(_in_reading_order(one_line(text))),
            x=short(x),
            y=short(middle + _BASELINE * self.size),
            text_anchor=None if anchor == "start" else anchor,
            class_=f"{self.name} {classes}".rstrip(),
            data=dict(data) if data else None,
        )


SMALL_PRINT = TextStyle("small-print", 12)
