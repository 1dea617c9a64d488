"""Places, as soft named areas behind the lines."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from itertools import groupby, permutations
from typing import NamedTuple

import svg

from storygen.draw.overview.grid import Area, Grid, unbroken
from storygen.draw.overview.leaders import Led, Target, place_led
from storygen.draw.overview.short_names import out_of_capitals
from storygen.draw.overview.style import HALO, PLACE, SPOT, TINT
from storygen.draw.toolkit.elements import path
from storygen.draw.toolkit.geometry import Box, LinePath, band_outline, number
from storygen.draw.toolkit.labels import Placer, Spot
from storygen.draw.toolkit.legend import SAMPLE, Key
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.stylesheet import Styles
from storygen.draw.toolkit.text import TextStyle
from storygen.draw.toolkit.tints import name_colour, place_tints, tint_styles
from storygen.words.translation import _

_LONGEST_NAME = 170
_FURTHEST = 60  # a name from its area
_NAME_DUE = 520  # a long area is named again after this distance
_INSET = 3  # keeps two areas that follow each other from merging
_NEAR = 90  # pixels; the tints of areas further apart are hardly compared
_ACROSS = LinePath(2, SAMPLE.middle, (), SAMPLE.right - 2)
_SAMPLE = band_outline(_ACROSS, _ACROSS, HALO, HALO - 1)


def area_outline(grid: Grid, area: Area) -> str:
    """Its stroke, which is wide and round, makes it soft."""
    steps = area.steps
    tops, bottoms = [top for top, _ in area.spans], [bottom for _, bottom in area.spans]
    lefts, rights = grid.lefts[steps[0] : steps.stop], grid.rights[steps[0] : steps.stop]
    lefts[0], rights[-1] = _reach(grid, steps[0], steps[-1])
    upper, lower = _edge(lefts, rights, tops), _edge(rights[::-1], lefts[::-1], bottoms[::-1])
    return f"M{number(lefts[0])} {number(tops[0])}{upper}V{number(bottoms[-1])}{lower}Z"


def _reach(grid: Grid, first: int, last: int) -> tuple[float, float]:
    """The left and right of an area over these columns, without its soft edge."""
    left, right = grid.lefts[first], grid.rights[last]
    middle = (left + right) / 2
    if first and left - grid.rights[first - 1] < 2 * HALO:
        left = min(left + _INSET, middle, grid.rights[first])
    if last + 1 < len(grid.lefts) and grid.lefts[last + 1] - right < 2 * HALO:
        right = max(right - _INSET, middle, grid.lefts[last])
    return left, right


def _edge(starts: list[float], ends: list[float], ys: list[float]) -> str:
    outline = ""
    for end, start, y, then in zip(ends, starts[1:], ys, ys[1:], strict=False):
        if y != then:
            middle = number((end + start) / 2)
            outline += (
                f"H{number(end)}C{middle} {number(y)} {middle} {number(then)} {number(start)} {number(then)}"
            )
    return f"{outline}H{number(ends[-1])}"


def ground(place: str, tints: Mapping[str, Colour]) -> str:
    return tints[place].name if place else "company"


def clearings(grid: Grid, line: str, box: Box, tints: Mapping[str, Colour]) -> Iterator[svg.Element]:
    """They hide a line under its name: first in the colour of the paper, then in that of each area there."""
    parts = [(box.left, box.right, "")]
    for area in (area for area in grid.areas if area.is_drawn):
        held = [step for step, it in enumerate(area.parties, area.first) if line in it.members]
        for first, last in unbroken(held):
            left, right = _reach(grid, first, last)
            if left - HALO < box.right and box.left < right + HALO:
                parts.append(
                    (
                        max(box.left, left - HALO),
                        min(box.right, right + HALO),
                        f"on-{ground(area.place, tints)}",
                    )
                )
    for left, right, colour in parts:
        yield path(f"M{number(left)} {number(box.middle)}H{number(right)}", "clearing", "slim", colour)


def area_tints(grid: Grid, given: Mapping[str, str]) -> dict[str, Colour]:
    areas = [area for area in grid.areas if area.place]
    sizes = Counter(area.place for area in areas for party in area.parties for _member in party.members)
    nearness: defaultdict[str, dict[str, float]] = defaultdict(dict)
    for one, other in permutations(areas, 2):
        near = 1 / (1 + (_distance(grid, one, other) / _NEAR) ** 2)
        nearness[one.place][other.place] = max(nearness[one.place].get(other.place, 0), near)
    return place_tints(TINT, sizes, nearness, given)


def _distance(grid: Grid, one: Area, other: Area) -> float:
    """At the columns in which the two are nearest."""
    steps = (min(max(step, one.steps[0]), one.steps[-1]) for step in other.steps)
    return min(
        max(0, grid.lefts[max(a, b)] - grid.rights[min(a, b)])
        + max(0, top - one.spans[a - one.first][1], one.spans[a - one.first][0] - bottom)
        for a, b, (top, bottom) in zip(steps, other.steps, other.spans, strict=True)
    )


def area_styles(tints: Collection[Colour]) -> Styles:
    rules = (
        f".figure .{name}{{color:var(--{name})}}.figure text.{name}-name{{fill:var(--{name}-name)}}"
        for name in (tint.name for tint in tints)
    )
    return tint_styles(tints) + Styles("".join(rules), [*map(name_colour, tints)])


def draw_areas(grid: Grid, tints: Mapping[str, Colour]) -> Iterator[svg.Element]:
    """One that has its name needs no key."""
    together = Key(_("Together"), ((_SAMPLE, "company"),), 5)
    for index, area in sorted(enumerate(grid.areas), key=lambda pair: -len(pair[1].parties)):
        if area.is_drawn:
            shape = path(area_outline(grid, area), "area", ground(area.place, tints), area=index)
            yield from [shape] if area.place else together.on([shape])


class _Label(NamedTuple):
    area: int
    style: TextStyle
    rows: Sequence[str]
    box: Box
    led: Led | None = None


class AreaNames:
    """Each name stands in the row that its area keeps free, or else just above or below the area."""

    def __init__(self, grid: Grid, placer: Placer) -> None:
        self._grid, self._placer = grid, placer
        self._labels: list[_Label] = []
        self._cased = out_of_capitals(
            {name for area in grid.areas for party in area.parties for name in (party.place, party.spot)}
            - {""}
        )
        for index, area in sorted(enumerate(grid.areas), key=lambda pair: -len(pair[1].parties)):
            if area.place and not self._write(index, PLACE, area.place, area.steps, loosely=True):
                grid.forget_place(index)

    def draw(self, tints: Mapping[str, Colour]) -> Iterator[svg.Element]:
        for index, style, rows, box, led in self._labels:
            yield from [led.draw()] if led else []
            colour = name_colour(tints[self._grid.areas[index].place]).name
            for at, row in enumerate(rows):
                middle = box.top + (at + 0.5) * box.height / len(rows)
                yield style.draw(row, box.centre, middle, "middle", colour, {"area": index})

    def add_details(self) -> None:
        """The spots within places, and names once more, in whatever room is left."""
        grid = self._grid
        for index, area in enumerate(grid.areas):
            named_at, step = grid.lefts[area.first], area.first
            for spot, parties in groupby(area.parties, lambda party: party.spot):
                steps = range(step, step := step + len(list(parties)))
                for later in steps:
                    due = area.place and grid.lefts[later] - named_at > _NAME_DUE
                    if due and self._write(index, PLACE, area.place, range(later, steps.stop)):
                        named_at = grid.lefts[later]
                if spot and area.place:
                    self._write(index, SPOT, spot, steps)

    def _write(self, index: int, style: TextStyle, text: str, steps: range, loosely: bool = False) -> bool:
        """A name that must be written may be broken into two rows."""
        area, text = self._grid.areas[index], style.shorten(self._cased[text], _LONGEST_NAME)
        text = text.removeprefix(f"{self._cased[area.place]}: ")
        halves = ([text[:at], text[at + 1 :]] for at, letter in enumerate(text) if letter == " ")
        broken = min(halves, key=lambda rows: max(map(style.width, rows)), default=[text])
        tries = [([text], False), ([text], True), (broken, True)] if loosely else [([text], False)]
        for rows, outside in tries:
            width, height = max(map(style.width, rows)), len(rows) * style.height
            boxes = self._around(area, width, height) if outside else self._within(area, steps, width, height)
            if found := self._placer.place(map(Spot, boxes)):
                self._labels.append(_Label(index, style, rows, found))
                return True
        return loosely and self._lead(index, broken)

    def _lead(self, index: int, rows: Sequence[str]) -> bool:
        """The last resort, for an area with more than one line. The leader ends within it."""
        grid, area = self._grid, self._grid.areas[index]
        xs = ((grid.lefts[step] + grid.rights[step]) / 2 for step in area.steps)
        targets = [
            Target(x, y, y)
            for x, (top, low) in zip(xs, area.spans, strict=True)
            for y in (top, low + HALO / 2)
        ]
        forms = [[" ".join(rows)], rows]
        sizes = [(max(map(PLACE.width, form)), len(form) * PLACE.height) for form in forms]
        is_shared = any(len(party.members) > 1 for party in area.parties)
        if is_shared and (led := place_led(self._placer, targets, sizes, _FURTHEST)):
            self._labels.append(_Label(index, PLACE, forms[led.size], led.box, led))
            return True
        return False

    def _within(self, area: Area, steps: range, width: float, height: float) -> Iterator[Box]:
        for left, right, y in self._levels(area, steps, 0):
            for x in range(round(left), round(right + HALO - width), 6):
                yield Box(x, y - height / 2 - 0.5, x + width, y + height / 2 - 0.5)

    def _around(self, area: Area, width: float, height: float) -> Iterator[Box]:
        """It overhangs the area's top row, or else touches its upper or lower edge."""
        in_row = PLACE.height / 2 - height - 0.5
        for edge, drop in ((0, in_row), (0, in_row - HALO - 2), (0, -HALO - height), (1, HALO)):
            for left, right, y in self._levels(area, area.steps, edge):
                middle = (left + right - width) / 2
                for start in (middle, left - 2, right + 2 - width, middle - HALO, middle + HALO):
                    if not self._strays(area, box := Box(start, y + drop, start + width, y + drop + height)):
                        yield box

    def _levels(self, area: Area, steps: range, edge: int) -> Iterator[tuple[float, float, float]]:
        """The left, right and y of each level part of the top row (0) or the bottom row (1)."""
        for y, level in groupby(steps, lambda step: area.spans[step - area.first][edge]):
            first, *rest = level
            yield self._grid.lefts[first], self._grid.rights[max(rest, default=first)], y

    def _strays(self, own: Area, box: Box) -> bool:
        """Whether a name would lie on the area of another place."""
        grid = self._grid
        return any(
            box.meets(Box(grid.lefts[step], top - HALO, grid.rights[step], bottom + HALO))
            for area in grid.areas
            if area.place not in ("", own.place)
            for step, (top, bottom) in enumerate(area.spans, area.first)
        )
