"""Places, as soft named areas behind the lines."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import groupby, permutations

import svg

from storygen.draw.overview.grid import Area, Grid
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
    middle = (lefts[0] + rights[-1]) / 2
    if steps[0] and lefts[0] - grid.rights[steps[0] - 1] < 2 * HALO:
        lefts[0] = min(lefts[0] + _INSET, middle, rights[0])
    if steps.stop < len(grid.lefts) and grid.lefts[steps.stop] - rights[-1] < 2 * HALO:
        rights[-1] = max(rights[-1] - _INSET, middle, lefts[-1])
    upper, lower = _edge(lefts, rights, tops), _edge(rights[::-1], lefts[::-1], bottoms[::-1])
    return f"M{number(lefts[0])} {number(tops[0])}{upper}V{number(bottoms[-1])}{lower}Z"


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


def draw_areas(grid: Grid, tints: Mapping[str, Colour], unnamed: Collection[str]) -> Iterator[svg.Element]:
    """One that has its name needs no key."""
    for index, area in sorted(enumerate(grid.areas), key=lambda pair: -len(pair[1].parties)):
        colour = ground(area.place, tints)
        shape = path(area_outline(grid, area), "area", colour, area=index)
        key = Key(area.place or _("Together"), ((_SAMPLE, colour),), 6 if area.place else 5)
        yield from key.on([shape]) if not area.place or area.place in unnamed else [shape]


class AreaNames:
    """Each name stands in the row that its area keeps free, or else as near to it as there is room."""

    def __init__(self, grid: Grid, placer: Placer, tints: Mapping[str, Colour]) -> None:
        self._grid, self._placer, self._tints = grid, placer, tints
        self.elements: list[svg.Element] = []
        self.unnamed: dict[str, None] = {}
        for index, area in sorted(enumerate(grid.areas), key=lambda pair: -len(pair[1].parties)):
            if area.place and not self._write(index, PLACE, area.place, area.steps, loosely=True):
                self.unnamed[area.place] = None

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
                if spot:
                    self._write(index, SPOT, spot, steps)

    def _write(self, index: int, style: TextStyle, text: str, steps: range, loosely: bool = False) -> bool:
        area, text = self._grid.areas[index], style.shorten(text, _LONGEST_NAME)
        boxes = self._boxes(area, steps, style.width(text), style.height, loosely)
        if found := self._placer.place(map(Spot, boxes)):
            self.elements.append(
                style.draw_in(text, found, "start", name_colour(self._tints[area.place]).name, area=index)
            )
        return bool(found)

    def _boxes(self, area: Area, steps: range, width: float, height: float, loosely: bool) -> Iterator[Box]:
        grid = self._grid
        levels = [[*level] for _, level in groupby(steps, lambda step: area.spans[step - area.first][0])]
        for level in levels:
            top = area.spans[level[0] - area.first][0] - height / 2 - 0.5
            for x in range(round(grid.lefts[level[0]]), round(grid.rights[level[-1]] + HALO - width), 6):
                yield Box(x, top, x + width, top + height)
        for lift in (0, HALO + 2, HALO + height / 2) if loosely else ():
            for level in levels:
                left, right = grid.lefts[level[0]], grid.rights[level[-1]]
                top = area.spans[level[0] - area.first][0] - height / 2 - 0.5 - lift
                for start in ((left + right - width) / 2, left - 2, right + 2 - width):
                    if not self._strays(area, box := Box(start, top, start + width, top + height)):
                        yield box

    def _strays(self, own: Area, box: Box) -> bool:
        """Whether a name would lie on the area of another place."""
        grid = self._grid
        return any(
            box.meets(Box(grid.lefts[step], top - HALO, grid.rights[step], bottom + HALO))
            for area in grid.areas
            if area.place not in ("", own.place)
            for step, (top, bottom) in enumerate(area.spans, area.first)
        )
