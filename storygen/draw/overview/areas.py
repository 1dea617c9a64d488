"""Places, as soft named areas behind the lines."""

from collections.abc import Iterator, Mapping
from itertools import groupby

import svg

from storygen.draw.overview.grid import Grid, Stay
from storygen.draw.overview.room import Room
from storygen.draw.overview.style import HALO, PLACE, SPOT
from storygen.draw.overview.tints import name_colour
from storygen.draw.story.space import Box
from storygen.draw.toolkit.geometry import number
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import TextStyle

_LONGEST_NAME = 170
_NAME_DUE = 520  # a long area is named again after this distance
_INSET = 3  # keeps two areas that follow each other from merging


def area_outline(grid: Grid, stay: Stay) -> str:
    """Its stroke, which is wide and round, makes it soft."""
    steps = stay.steps
    tops, bottoms = [top for top, _ in stay.spans], [bottom for _, bottom in stay.spans]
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


def draw_areas(grid: Grid, tints: Mapping[str, Colour]) -> Iterator[svg.Element]:
    for index, stay in sorted(enumerate(grid.stays), key=lambda pair: -len(pair[1].parties)):
        yield svg.Path(
            class_=["area", ground(stay.place, tints)],
            data={"area": index},
            extra={"d": area_outline(grid, stay)},
        )


class AreaNames:
    """Each name stands in the row that its area keeps free, or else as near to it as there is room."""

    def __init__(self, grid: Grid, room: Room, tints: Mapping[str, Colour]) -> None:
        self._grid, self._room, self._tints = grid, room, tints
        self.elements: list[svg.Element] = []
        self.unnamed: dict[str, None] = {}
        for index, stay in sorted(enumerate(grid.stays), key=lambda pair: -len(pair[1].parties)):
            if stay.place and not self._write(index, PLACE, stay.place, stay.steps, loosely=True):
                self.unnamed[stay.place] = None

    def add_details(self) -> None:
        """The spots within places, and names once more, in whatever room is left."""
        grid = self._grid
        for index, stay in enumerate(grid.stays):
            named_at, step = grid.lefts[stay.first], stay.first
            for spot, parties in groupby(stay.parties, lambda party: party.spot):
                steps = range(step, step := step + len(list(parties)))
                for later in steps:
                    due = stay.place and grid.lefts[later] - named_at > _NAME_DUE
                    if due and self._write(index, PLACE, stay.place, range(later, steps.stop)):
                        named_at = grid.lefts[later]
                if spot:
                    self._write(index, SPOT, spot, steps)

    def _write(self, index: int, style: TextStyle, text: str, steps: range, loosely: bool = False) -> bool:
        stay, text = self._grid.stays[index], style.shorten(text, _LONGEST_NAME)
        for box in self._boxes(stay, steps, style.width(text), style.height, loosely):
            if self._room.is_free(box):
                self._room.take(box._replace(left=box.left - 3, right=box.right + 3))
                colour, middle = name_colour(self._tints[stay.place]).name, (box.top + box.bottom) / 2
                self.elements.append(style.draw(text, box.left, middle, "start", colour, {"area": index}))
                return True
        return False

    def _boxes(self, stay: Stay, steps: range, width: float, height: float, loosely: bool) -> Iterator[Box]:
        grid = self._grid
        levels = [[*run] for _, run in groupby(steps, lambda step: stay.spans[step - stay.first][0])]
        for run in levels:
            top = stay.spans[run[0] - stay.first][0] - height / 2 - 0.5
            for x in range(round(grid.lefts[run[0]]), round(grid.rights[run[-1]] + HALO - width), 6):
                yield Box(x, top, x + width, top + height)
        for lift in (0, HALO + 2, HALO + height / 2) if loosely else ():
            for run in levels:
                left, right = grid.lefts[run[0]], grid.rights[run[-1]]
                top = stay.spans[run[0] - stay.first][0] - height / 2 - 0.5 - lift
                for start in ((left + right - width) / 2, left - 2, right + 2 - width):
                    if not self._strays(stay, box := Box(start, top, start + width, top + height)):
                        yield box

    def _strays(self, own: Stay, box: Box) -> bool:
        """Whether a name would lie on the area of another place."""
        grid = self._grid
        return any(
            box.meets(Box(grid.lefts[step], top - HALO, grid.rights[step], bottom + HALO))
            for stay in grid.stays
            if stay.place not in ("", own.place)
            for step, (top, bottom) in enumerate(stay.spans, stay.first)
        )
