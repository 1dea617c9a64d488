"""The axis above a drawing: bands for its chapters or days, and under them ticks for its scenes or times."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from math import ceil, inf
from typing import NamedTuple

import svg

from storygen.draw.toolkit.elements import Elements, joined_path, path
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.labels import Placer, Spot
from storygen.draw.toolkit.text import TextStyle

BAND_NAME = TextStyle("band-name", 12, bold=True)
HOUR = TextStyle("hour", 11)
FLAG_NOTE = TextStyle("flag-note", 10.5)
FLAG_TITLE = TextStyle("flag-title", 11.5)
CSS = "".join(style.css for style in (BAND_NAME, HOUR, FLAG_NOTE, FLAG_TITLE)) + (
    ".figure .band{fill:var(--band)}"
    ".figure .band-rule{fill:none;stroke:var(--rule);stroke-opacity:.6}"
    ".figure .flag{fill:none;stroke:var(--muted);stroke-opacity:.55}"
    ".figure .ruler{fill:none;stroke:var(--muted)}"
    ".figure .grid{fill:none;stroke:var(--rule);stroke-width:.7}"
)

BAND_HEIGHT, RULER_HEIGHT = 22, 21
BAND_INSET = 1.5  # on either side, which parts two bands
INDENT = 4  # from the side of a band or the pole of a flag to its text
FLAG_AIR = 5  # above the flags
_NOTCH = 5  # the length of a ruler's tick

# For the page's scripts.
MEASURES = {
    "bandHeight": BAND_HEIGHT,
    "bandInset": BAND_INSET,
    "indent": INDENT,
    "flagAir": FLAG_AIR,
    "bandName": BAND_NAME.measures,
    "flagTitle": FLAG_TITLE.measures,
}


class Band(NamedTuple):
    """It lasts until the next begins."""

    x: float
    name: str
    forms: Sequence[str] = ()  # what it may say in place of its name, the fullest first


class Tick(NamedTuple):
    """A time, centred above a notch in the ruler."""

    x: float
    label: str


class Flag(NamedTuple):
    """Rows of text to the right of a pole, for what begins there."""

    x: float
    notes: Sequence[str]
    title: Sequence[str] = ()
    mark: int | None = None  # the one that it names

    @property
    def width(self) -> float:
        return INDENT + max([0, *map(FLAG_NOTE.width, self.notes), *map(FLAG_TITLE.width, self.title)])

    @property
    def height(self) -> float:
        return len(self.notes) * FLAG_NOTE.height + len(self.title) * FLAG_TITLE.height


def band_width(name: str) -> float:
    """The least that shows it whole."""
    return BAND_NAME.width(name) + 2 * (INDENT + BAND_INSET)


@dataclass(frozen=True, slots=True)
class Axis:
    """It has ticks or flags. One whose text has no room between `left` and `right` is left out."""

    left: float
    right: float
    bands: Sequence[Band] = ()
    ticks: Sequence[Tick] = ()
    flags: Sequence[Flag] = ()
    ruled: tuple[float, float] | None = None  # from where to where the ruler under the ticks runs

    @property
    def height(self) -> int:
        flags = ceil(FLAG_AIR + max(flag.height for flag in self.flags) + 1) if self.flags else 0
        return BAND_HEIGHT * bool(self.bands) + (RULER_HEIGHT if self.ruled else flags)

    def moved(self, dx: float) -> "Axis":
        return replace(
            self,
            left=self.left + dx,
            right=self.right + dx,
            bands=[band._replace(x=band.x + dx) for band in self.bands],
            ticks=[tick._replace(x=tick.x + dx) for tick in self.ticks],
            flags=[flag._replace(x=flag.x + dx) for flag in self.flags],
            ruled=self.ruled and (self.ruled[0] + dx, self.ruled[1] + dx),
        )

    def draw(self) -> Elements:
        """From y = 0 down to `height`."""
        room = Placer(Box(self.left, -inf, self.right, inf), gap=INDENT)
        return [*self._bands(), *(self._ticks(room, *self.ruled) if self.ruled else self._flags(room))]

    def band_rules(self, top: float, bottom: float, kind: str = "band-rule") -> Elements:
        """Down the drawing, wherever a band begins within it."""
        return _rules([band.x for band in self.bands if band.x > self.left], top, bottom, kind)

    def grid(self, top: float, bottom: float) -> Elements:
        return _rules([each.x for each in self.ticks or self.flags], top, bottom, "grid")

    def _bands(self) -> Elements:
        boxes, names = [], list[svg.Element]()
        for band, end in zip(self.bands, [*(band.x for band in self.bands[1:]), self.right], strict=False):
            boxes.append(box := Box(band.x + BAND_INSET, 0, end - BAND_INSET, BAND_HEIGHT))
            if name := BAND_NAME.fullest(band.forms or [band.name], box.width - INDENT - 1):
                names.append(BAND_NAME.draw(name, box.left + INDENT, box.middle))
        return [*joined_path((box.outline for box in boxes if box.width > 0), "band"), *names]

    def _ticks(self, room: Placer, start: float, end: float) -> Iterator[svg.Element]:
        height = self.height
        outline, middle = f"M{number(start)} {height - 0.5}H{number(end)}", height - _NOTCH - HOUR.height / 2
        for x, label in self.ticks:
            half = HOUR.width(label) / 2 + 0.1  # an x is rounded when it is written
            within = min(max(x, self.left + half), self.right - half)
            if room.place([Spot(HOUR.box(label, within, middle, "middle"))]):
                outline += f"M{number(x)} {height - _NOTCH}v{_NOTCH - 0.5}"
                yield HOUR.draw(label, within, middle, "middle")
        yield path(outline, "ruler")

    def _flags(self, room: Placer) -> Iterator[svg.Element]:
        top, height, poles = BAND_HEIGHT * bool(self.bands) + FLAG_AIR, self.height, []
        for flag in self.flags:
            if not room.place([Spot(Box(flag.x, 0, flag.x + flag.width, 1))]):
                continue
            poles.append(f"M{number(flag.x)} {top + 2}V{height}")
            y, data = float(top), None if flag.mark is None else {"mark": flag.mark}
            for style, rows, classes in ((FLAG_NOTE, flag.notes, "muted"), (FLAG_TITLE, flag.title, "")):
                for row in rows:
                    if row:
                        yield style.draw(row, flag.x + INDENT, y + style.height / 2, "start", classes, data)
                    y += style.height
        yield from joined_path(poles, "flag")


def _rules(xs: Sequence[float], top: float, bottom: float, kind: str) -> Elements:
    return joined_path((f"M{number(x)} {number(top)}V{number(bottom)}" for x in xs), kind)
