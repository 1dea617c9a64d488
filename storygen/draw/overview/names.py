"""The characters' names: before a line, after it, or on it."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from itertools import groupby
from typing import NamedTuple

import svg

from storygen.draw.overview.areas import clearings
from storygen.draw.overview.grid import Grid, Segment
from storygen.draw.overview.leaders import Led, Target, place_led
from storygen.draw.overview.lines import TAIL
from storygen.draw.toolkit.elements import Elements, group
from storygen.draw.toolkit.labels import Placer, Spot
from storygen.draw.toolkit.palette import Colour

_GAP = 9
_AIR = 12  # beyond a name, so that it is not taken for that of the next line in its row
_DEATH_DUE, _END_DUE, _NAME_DUE = 110, 240, 400  # a line is named again this far from its nearest name
_NEAR_START = 200
_SHORT_LEADER = 60  # a line that has a name elsewhere gets no longer leader for another
_ENTRANCE_LEADER = 130  # except where it first enters


class _Slot(NamedTuple):
    x: float  # of the name's left end
    y: float
    on_line: bool = False
    beside: bool = False  # above or below it
    led: Led | None = None


class Names:
    """Its methods place them in rounds, between which other labels get their turn."""

    def __init__(self, grid: Grid, placer: Placer, names: Mapping[str, str]) -> None:
        self._grid, self._placer, self._names = grid, placer, names
        self._slots: defaultdict[Segment, list[_Slot]] = defaultdict(list)

    def name_beginnings(self) -> None:
        for segment in self._grid.segments:
            self._take_first(segment, [self._before(segment)])

    def name_the_rest(self) -> None:
        """Every line gets a name, if need be at the end of a leader."""
        for segment in (segment for segment in self._grid.segments if not self._slots[segment]):
            along, limit = list(self._along(segment)), self._grid.lefts[segment.first] + _NEAR_START
            slots = [
                *(s for s in along if s.x < limit),
                self._after(segment),
                *(s for s in along if s.x >= limit),
            ]
            steps = range(segment.first, segment.last + 1)
            self._take_first(
                segment, [*slots, *(s for step in steps for s in self._beside(segment, step, 1))]
            )
        for segment in (segment for segment in self._grid.segments if not self._slots[segment]):
            named = any(found for other, found in self._slots.items() if other.line == segment.line)
            reach = _SHORT_LEADER if self._returns(segment) else _ENTRANCE_LEADER
            self._lead(segment, segment.last, reach if named else self._grid.height)

    def name_last_ends(self, lines: Collection[str]) -> None:
        """A reader looks for a name where someone dies, and where a lead's line ends."""
        for line, segment in {segment.line: segment for segment in self._grid.segments}.items():
            if line in lines and self._distance(segment, slot := self._after(segment)) > _DEATH_DUE:
                self._take_first(segment, [slot, *self._beside(segment, segment.last, -1)])

    def name_other_ends(self) -> None:
        grid = self._grid
        for segment in grid.segments:
            if self._distance(segment, slot := self._after(segment)) > _END_DUE:
                self._take_first(segment, [slot])
        for segment in grid.segments:
            if self._distance(segment, self._before(segment)) > _END_DUE:
                steps = range(segment.first, min(segment.first + 2, segment.last) + 1)
                self._take_first(segment, [slot for step in steps for slot in self._beside(segment, step, 1)])
                if self._distance(segment, self._before(segment)) > _END_DUE:
                    self._lead(segment, steps[-1], _SHORT_LEADER)

    def _beside(self, segment: Segment, step: int, way: int) -> Iterator[_Slot]:
        """Just above or below the line in a column, where it is level along most of the name."""
        grid, width = self._grid, self._width(segment)
        left, right, y = grid.lefts[step], grid.rights[step], grid.rows[step][segment.line]
        start, end = next(
            (a, b) for a, b, _ in grid.path(segment).levels() if a - 1 <= left <= right <= b + 1
        )
        for x in (left + 4, (left + right - width) / 2, right - 5 - width)[::way]:
            for side in (-1, 1) if min(end, x + width) - max(start, x) >= width / 2 else ():
                slot = _Slot(x, y + side * (grid.name_style.height / 2 + 1.5), beside=True)
                if not self._placer.lines.meets(self._spot(segment, slot).box.moved(0, side * _GAP)):
                    yield slot

    def repeat(self) -> None:
        for segment in self._grid.segments:
            for slot in self._along(segment):
                if self._distance(segment, slot) > _NAME_DUE and not self._hides_a_change(segment, slot):
                    self._take_first(segment, [slot])

    def _hides_a_change(self, segment: Segment, slot: _Slot) -> bool:
        """Whether the line goes into another place or company under the name."""
        grid, right = self._grid, slot.x + self._width(segment)
        steps = range(segment.first, segment.last + 1)
        under = (
            grid.parties[t][segment.line] for t in steps if slot.x < grid.rights[t] and grid.lefts[t] < right
        )
        return len({party.place or party.members for party in under}) > 1

    def _distance(self, segment: Segment, slot: _Slot) -> float:
        return min((abs(slot.x - other.x) for other in self._slots[segment]), default=float("inf"))

    def _width(self, segment: Segment) -> float:
        return self._grid.name_style.width(self._names[segment.line])

    def _returns(self, segment: Segment) -> bool:
        return any(other.line == segment.line and other.last < segment.first for other in self._grid.segments)

    def _before(self, segment: Segment) -> _Slot:
        grid = self._grid
        x = grid.lefts[segment.first] - _GAP - TAIL * self._returns(segment) - self._width(segment)
        return _Slot(x, grid.rows[segment.first][segment.line])

    def _after(self, segment: Segment) -> _Slot:
        grid = self._grid
        returns = any(other.line == segment.line and other.first > segment.last for other in grid.segments)
        return _Slot(grid.rights[segment.last] + _GAP + TAIL * returns, grid.rows[segment.last][segment.line])

    def _along(self, segment: Segment) -> Iterator[_Slot]:
        """Wherever the line is level for long enough."""
        width = self._width(segment)
        for left, right, y in self._grid.path(segment).levels():
            for x in range(round(left) + _GAP, round(right - width) - _GAP + 2, 8):
                yield _Slot(x, y, on_line=True)

    def _lead(self, segment: Segment, last: int, furthest: float) -> None:
        """With a leader to one of its columns up to `last`."""
        grid = self._grid
        points = ((grid.lefts[t] + _GAP, grid.rows[t][segment.line]) for t in range(segment.first, last + 1))
        size = self._width(segment), grid.name_style.height
        if led := place_led(self._placer, [Target(x, y, y) for x, y in points], [size], furthest):
            self._slots[segment].append(_Slot(led.box.left, led.box.middle, led=led))

    def _spot(self, segment: Segment, slot: _Slot) -> Spot:
        box = self._grid.name_style.box(self._names[segment.line], slot.x, slot.y).grown(0, -0.5)
        if slot.on_line:
            return Spot(box, air=(4, 4), on=(segment.line, slot.y))
        if slot.beside:
            return Spot(box)
        return Spot(box, air=(_AIR, 0) if slot.x < self._grid.lefts[segment.first] else (0, _AIR))

    def _take_first(self, segment: Segment, slots: Iterable[_Slot]) -> None:
        slot = next((it for it in slots if self._placer.place([self._spot(segment, it)])), None)
        self._slots[segment] += [slot] if slot else []

    def draw(
        self, index: Mapping[str, int], colours: Mapping[str, Colour], tints: Mapping[str, Colour]
    ) -> Iterator[svg.Element]:
        """A name on its line stands in a clearing of the colours that lie behind it."""
        style = self._grid.name_style
        for line, segments in groupby(self._grid.segments, lambda segment: segment.line):
            cleared, labels, name = Elements(), Elements(), self._names[line]
            for slot in (slot for segment in segments for slot in self._slots[segment]):
                labels.append(style.draw(name, slot.x, slot.y))
                if slot.on_line:
                    cleared += clearings(self._grid, line, style.box(name, slot.x, slot.y).grown(3), tints)
                if slot.led:
                    cleared.append(slot.led.draw("own", colours[line].name))
            yield group([*cleared, *labels], f"{colours[line].name}-text", line=index[line])
