"""The legend. Each kind of mark has its own key, so the legend follows from what is drawn."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

import svg
from markupsafe import Markup

from storygen.draw.toolkit.elements import Elements, markup, path, placed
from storygen.draw.toolkit.geometry import Box, Point, number
from storygen.draw.toolkit.text import SMALL_PRINT
from storygen.words.translation import N_, _

SAMPLE = Box(0, 0, 26, 16)  # what a key draws in
_TO_LABEL, _BETWEEN_KEYS, _BETWEEN_ROWS = 5, 16, 6
ROW_HEIGHT = SAMPLE.height + _BETWEEN_ROWS
_SHADES_IN_A_KEY, _SHADE_PITCH, _GROUPS_RANK = 3, 4, 9

Shapes = tuple[tuple[str, str], ...]  # (outline, classes)


class Key(NamedTuple):
    """An entry of the legend."""

    label: str
    shapes: Shapes
    rank: int = 0  # lower ones come first
    is_place: bool = False

    @property
    def sample(self) -> Elements:
        return [path(outline, classes, "sample") for outline, classes in self.shapes]

    def on(self, marks: Elements) -> Elements:
        """The marks, which now bring this key into the legend."""
        return [Keyed(elements=marks, keys=[self])] if marks else []


@dataclass
class Keyed(svg.Element):
    """Marks with the keys that explain them. It adds nothing to their markup."""

    keys: Sequence[Key] = ()

    def as_str(self) -> str:
        return markup(self.elements or ())


def sample_line(classes: str = "stroke", inset: float = 3) -> tuple[str, str]:
    return f"M{inset} {SAMPLE.middle:g}H{SAMPLE.right - inset}", classes


class Sign(NamedTuple):
    """A mark that always has the same shape."""

    message: str  # the label of its key, still to be translated
    shapes: Shapes  # relative to the point that it marks
    rank: int = 0
    line: tuple[float, float] | None = None  # in its key, how far a line runs to its left and right

    def at(self, *points: Point, **data: int) -> Elements:
        starts = [f"M{number(x)} {number(y)}" for x, y in points]
        marks: Elements = [
            path("".join(start + outline for start in starts), classes, **data)
            for outline, classes in self.shapes
            if points
        ]
        return Key(_(self.message), _sample_of(self), self.rank).on(marks)


@lru_cache(maxsize=64)
def _sample_of(sign: Sign) -> Shapes:
    before, after = sign.line or (0, 0)
    x, y = SAMPLE.centre + (before - after) / 2, SAMPLE.middle
    line = ((f"M{x - before:g} {y:g}H{x + after:g}", "stroke"),) if sign.line else ()
    return line + tuple((f"M{x:g} {y:g}{outline}", classes) for outline, classes in sign.shapes)


def disc(radius: float) -> str:
    half = f"a{radius} {radius} 0 1 0 "
    return f"m-{radius} 0{half}{2 * radius:g} 0{half}-{2 * radius:g} 0z"


ENTRANCE = Sign(N_("Enters"), ((disc(3.1), "entrance"),), line=(0, 17))
DEATH = Sign(N_("Dies"), (("m-4-4l8 8m0-8l-8 8", "death"),), rank=3, line=(16, 0))
CSS = (
    ".figure .sample{color:var(--muted)}"
    ".figure .entrance{fill:currentColor}"
    ".figure .death{fill:none;stroke:currentColor;stroke-width:2.4;stroke-linecap:round}"
)


def group_keys(lines: Iterable[tuple[str, str]]) -> Iterator[Key]:
    """Which hue is whose. Each of `lines` is a group, or "", and the name of a colour."""
    groups: dict[str, dict[str, None]] = {}
    for group, colour in lines:
        if group:
            groups.setdefault(group, {})[colour] = None
    for group, colours in groups.items():
        shown = list(colours)[:_SHADES_IN_A_KEY]
        top = SAMPLE.middle - _SHADE_PITCH * (len(shown) - 1) / 2
        rows = (f"M3 {top + _SHADE_PITCH * row:g}H{SAMPLE.right - 3}" for row in range(len(shown)))
        shapes = tuple((row, f"stroke {name}") for row, name in zip(rows, shown, strict=True))
        yield Key(group, shapes, _GROUPS_RANK)


def legend_of(elements: Iterable[svg.Element]) -> list[Key]:
    """The keys of all the marks among them, each once."""
    return sorted(dict.fromkeys(_keys_in(elements)), key=lambda key: key.rank)


def _keys_in(elements: Iterable[svg.Element]) -> Iterator[Key]:
    for element in elements:
        if isinstance(element, Keyed):
            yield from element.keys
        if element.elements:
            yield from _keys_in(element.elements)


def legend_values(keys: Iterable[Key]) -> list[dict[str, object]]:
    """For templates/legend.html."""
    size = {"width": SAMPLE.width, "height": SAMPLE.height}
    return [
        {"label": key.label, "sample": Markup(markup(key.sample)), "place": key.is_place, **size}
        for key in keys
    ]


def legend_width(keys: Iterable[Key]) -> float:
    """In one row."""
    return sum(SAMPLE.width + _TO_LABEL + SMALL_PRINT.width(key.label) + _BETWEEN_KEYS for key in keys)


def legend_rows(keys: Sequence[Key], room: float) -> list[Elements]:
    """Each from y = 0 down to the height of a sample."""
    rows: list[Elements] = []
    x, indent = room, SAMPLE.width + _TO_LABEL
    for key in keys:
        label = SMALL_PRINT.shorten(key.label, room - indent)
        width = indent + SMALL_PRINT.width(label)
        if x + width > room:
            rows.append([])
            x = 0
        rows[-1].append(placed([*key.sample, SMALL_PRINT.draw(label, indent, SAMPLE.middle)], (round(x), 0)))
        x += width + _BETWEEN_KEYS
    return rows
