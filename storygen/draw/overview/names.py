"""The characters' names: before a line, after it, or on it."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

import svg

from storygen.draw.overview.areas import ground
from storygen.draw.overview.grid import Grid, Stretch
from storygen.draw.overview.lines import CHIEFS, TAIL
from storygen.draw.overview.room import Room
from storygen.draw.story.space import Box
from storygen.draw.toolkit.geometry import number, path
from storygen.draw.toolkit.palette import Colour

_GAP = 7
_AIR = 12  # beyond a name, so that it is not taken for that of the next line in its row
_DEATH_DUE, _END_DUE, _NAME_DUE = 110, 240, 400  # a line is named again this far from its nearest name
_NEAR_START = 200


class _Slot(NamedTuple):
    x: float  # of the name's left end
    y: float
    step: int | None = None  # the column, if the name stands on its line
    beside: bool = False  # above or below it


class Names:
    def __init__(self, grid: Grid, room: Room, names: Mapping[str, str]) -> None:
        self._grid, self._room, self._names = grid, room, names
        self._slots: defaultdict[Stretch, list[_Slot]] = defaultdict(list)
        for stretch in grid.stretches:
            for step, x in (
                (stretch.first, grid.lefts[stretch.first]),
                (stretch.last, grid.rights[stretch.last]),
            ):
                y = grid.rows[step][stretch.line]
                room.take(Box(x - 3, y - 4, x + 3, y + 4))  # the marks at its ends

    def name_beginnings(self) -> None:
        for stretch in self._grid.stretches:
            self._take_first(stretch, [self._before(stretch)])

    def name_the_rest(self) -> None:
        """Every stretch gets a name, if need be over other lines."""
        for stretch in (stretch for stretch in self._grid.stretches if not self._slots[stretch]):
            along, limit = list(self._along(stretch)), self._grid.lefts[stretch.first] + _NEAR_START
            slots = [
                *(s for s in along if s.x < limit),
                self._after(stretch),
                *(s for s in along if s.x >= limit),
            ]
            if self._take_first(stretch, slots):
                continue
            near = sorted(self._around(stretch), key=lambda pair: pair[0] + self._hidden(stretch, pair[1]))
            named = any(found for other, found in self._slots.items() if other.line == stretch.line)
            for cost, slot in near:
                if (not named or cost + self._hidden(stretch, slot) < 12) and self._room.has_no_label(
                    self._box(stretch, slot)
                ):
                    self._take(stretch, slot)
                    break

    def name_ends(self, dead: Collection[str]) -> None:
        """A reader looks for a name where a line begins, and where it dies or a lead's ends."""
        grid = self._grid
        last = {stretch.line: stretch for stretch in grid.stretches}
        for stretch in grid.stretches:
            wanted = stretch is last[stretch.line] and stretch.line in (*dead, *grid.overview.cast[:CHIEFS])
            if self._distance(stretch, slot := self._after(stretch)) > (_DEATH_DUE if wanted else _END_DUE):
                self._take_first(
                    stretch, [slot, *(self._beside(stretch, stretch.last, -1) if wanted else ())]
                )
        for stretch in grid.stretches:
            if self._distance(stretch, self._before(stretch)) > _END_DUE:
                steps = range(stretch.first, min(stretch.first + 2, stretch.last) + 1)
                self._take_first(stretch, [slot for step in steps for slot in self._beside(stretch, step, 1)])

    def _beside(self, stretch: Stretch, step: int, way: int) -> Iterator[_Slot]:
        """Just above or below the line, in a column."""
        grid, width = self._grid, self._width(stretch)
        left, right, y = grid.lefts[step], grid.rights[step], grid.rows[step][stretch.line]
        for x in (left + 4, (left + right - width) / 2, right - 5 - width)[::way]:
            for side in (-1, 1):
                yield _Slot(x, y + side * (grid.name_style.height / 2 + 1.5), beside=True)

    def repeat(self) -> None:
        for stretch in self._grid.stretches:
            for slot in self._along(stretch):
                if self._distance(stretch, slot) > _NAME_DUE:
                    self._take_first(stretch, [slot])

    def _distance(self, stretch: Stretch, slot: _Slot) -> float:
        return min((abs(slot.x - other.x) for other in self._slots[stretch]), default=float("inf"))

    def _width(self, stretch: Stretch) -> float:
        return self._grid.name_style.width(self._names[stretch.line])

    def _before(self, stretch: Stretch) -> _Slot:
        grid = self._grid
        returns = any(other.line == stretch.line and other.last < stretch.first for other in grid.stretches)
        x = grid.lefts[stretch.first] - _GAP - TAIL * returns - self._width(stretch)
        return _Slot(x, grid.rows[stretch.first][stretch.line])

    def _after(self, stretch: Stretch) -> _Slot:
        grid = self._grid
        returns = any(other.line == stretch.line and other.first > stretch.last for other in grid.stretches)
        return _Slot(grid.rights[stretch.last] + _GAP + TAIL * returns, grid.rows[stretch.last][stretch.line])

    def _along(self, stretch: Stretch) -> Iterator[_Slot]:
        """Wherever the line is level and on one ground for long enough."""
        grid, line, width = self._grid, stretch.line, self._width(stretch)
        steps = range(stretch.first, stretch.last + 1)
        for (y, _), run in groupby(steps, lambda t: (grid.rows[t][line], grid.parties[t][line].place)):
            first, *rest = run
            for x in range(
                round(grid.lefts[first]) + _GAP + 1,
                round(grid.rights[max(rest, default=first)] - width) - _GAP,
                8,
            ):
                yield _Slot(x, y, first)

    def _around(self, stretch: Stretch) -> Iterator[tuple[float, _Slot]]:
        """Places of last resort, each with what its distance from the line costs."""
        grid, width = self._grid, self._width(stretch)
        yield from (
            (0, slot) for slot in (self._before(stretch), *self._along(stretch), self._after(stretch))
        )
        for step in range(stretch.first, stretch.last + 1):
            left, right, y = grid.lefts[step], grid.rights[step], grid.rows[step][stretch.line]
            for x in ((left + right - width) / 2, left + _GAP, right - _GAP - width):
                yield 4, _Slot(x, y, step)
                for rows in (0.8, -0.8, 1.6, -1.6, 3, -3):
                    yield 8 * rows**2, _Slot(x, y + rows * self._grid.name_style.height)

    def _box(self, stretch: Stretch, slot: _Slot, air: float = 2) -> Box:
        top = slot.y - self._grid.name_style.height / 2
        return Box(slot.x - air, top, slot.x + self._width(stretch) + air, top + self._grid.name_style.height)

    def _hidden(self, stretch: Stretch, slot: _Slot) -> float:
        return self._room.covered(self._box(stretch, slot), None if slot.step is None else slot.y)

    def _take_first(self, stretch: Stretch, slots: list[_Slot]) -> bool:
        for slot in slots:
            box = wide = self._box(stretch, slot, 0.5 if slot.step is None else 4)
            if slot.step is None and not slot.beside:
                before = slot.x < self._grid.lefts[stretch.first]
                wide = box._replace(left=box.left - _AIR) if before else box._replace(right=box.right + _AIR)
                wide = wide._replace(left=max(wide.left, 2), right=min(wide.right, self._grid.width - 2))
            if self._room.has_no_label(box) and self._room.is_free(
                wide, None if slot.step is None else slot.y
            ):
                self._take(stretch, slot)
                return True
        return False

    def _take(self, stretch: Stretch, slot: _Slot) -> None:
        self._room.take(self._box(stretch, slot))
        self._slots[stretch].append(slot)

    def draw(
        self, index: Mapping[str, int], colours: Mapping[str, Colour], tints: Mapping[str, Colour]
    ) -> Iterator[svg.Element]:
        """A name on its line stands in a glade of the colour that lies behind it."""
        for line, stretches in groupby(self._grid.stretches, lambda stretch: stretch.line):
            glades, labels, name = [], [], self._names[line]
            for stretch in stretches:
                for slot in self._slots[stretch]:
                    labels.append(self._grid.name_style.draw(name, slot.x, slot.y))
                    if slot.step is not None:
                        party = self._grid.parties[slot.step][line]
                        alone = not party.place and len(party.members) == 1
                        outline = f"M{number(slot.x + 1)} {number(slot.y)}h{number(self._width(stretch) - 2)}"
                        glades.append(
                            path(
                                outline, "glade", "on-paper" if alone else f"on-{ground(party.place, tints)}"
                            )
                        )
            classes = [f"{colours[line].name}-text"]
            yield svg.G(class_=classes, data={"line": index[line]}, elements=[*glades, *labels])
