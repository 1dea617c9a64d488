"""Measuring, shortening and escaping labels. svg.py escapes nothing, so all text passes through here."""

import html
import re
import unicodedata
from bisect import bisect_right
from collections.abc import Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

import svg

from storygen.draw.toolkit.font import BOLD, REGULAR, em_width
from storygen.draw.toolkit.geometry import short

Anchor = Literal["start", "middle", "end"]

LINE_HEIGHT = 1.3  # in em: a label's box, with room for a browser's rounding
_BASELINE = 0.34  # in em, below the middle of that box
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


@dataclass
class Label(svg.Element):
    """svg.Text has 68 fields to set and write, and a large drawing has tens of thousands of labels."""

    element_name = "text"

    text_anchor: Anchor | None = None
    class_: str | None = None
    x: float | None = None
    y: float | None = None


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

    def draw(
        self,
        text: str,
        x: float,
        middle: float,
        anchor: Anchor = "start",
        classes: str = "",
        data: Mapping[str, int] | None = None,
    ) -> Label:
        """A label whose box is `height` high and centred on the y of `middle`."""
        return Label(
            text=escape(_in_reading_order(one_line(text))),
            x=short(x),
            y=short(middle + _BASELINE * self.size),
            text_anchor=None if anchor == "start" else anchor,
            class_=f"{self.name} {classes}".rstrip(),
            data=dict(data) if data else None,
        )
