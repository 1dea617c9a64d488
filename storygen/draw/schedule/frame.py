"""A plan, or a page's part of it, with every x chosen."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from storygen.draw.schedule.plan import Plan, TripSpan
from storygen.draw.toolkit.geometry import Bend, LinePath


class Level(NamedTuple):
    """A level part of a box."""

    left: float
    right: float
    rows: dict[str, float]  # top to bottom

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def top(self) -> float:
        return next(iter(self.rows.values()))

    @property
    def bottom(self) -> float:
        return next(reversed(self.rows.values()))


@dataclass(frozen=True, slots=True)
class TripBox:
    """A trip as it is drawn: a box, or a band where its lines bend."""

    trip: int
    left: float
    right: float
    departs: bool  # false where it began on an earlier page
    arrives: bool
    lines: dict[str, LinePath]
    top: LinePath  # whichever line is uppermost
    bottom: LinePath
    levels: list[Level]

    @property
    def is_cut(self) -> bool:
        return not (self.departs and self.arrives)

    @property
    def face(self) -> Level:
        """Where its text goes."""
        return max(self.levels, key=lambda level: level.right - level.left)


class Track(NamedTuple):
    """Where a unit's line runs."""

    line: str
    path: LinePath
    starts: bool  # false where it began on an earlier page
    ends: bool


class Clock(NamedTuple):
    """What time it is along a frame."""

    times: list[tuple[float, int]]  # (x, the time as written)
    days: list[tuple[float, int]]  # (x, day) where each starts
    to_scale: bool
    widened: bool = False  # at some minutes, to make room for bends


@dataclass(frozen=True, slots=True)
class Frame:
    """It runs from x = 0 to `width`. The labels at the ends of lines may stand in margins beyond."""

    width: float
    height: float
    boxes: list[TripBox]
    tracks: list[Track]
    clock: Clock
    anchors: Sequence[float]  # the x of each layer


def fitted(bend: Bend, x: float, width: float) -> Bend:
    """A plan's bend, squeezed to `width`."""
    return bend._replace(x=x, dx=width, squeeze=width / bend.dx)


def cut_out(
    plan: Plan,
    width: float,
    layers: range,
    bends: Mapping[int, Mapping[str, Bend]],
    extent: Callable[[TripSpan], tuple[float, float]],
) -> tuple[list[TripBox], list[Track]]:
    """`extent` gives the x of a departure and an arrival, infinite where that is on another page."""
    boxes, first_layer = [], layers.start
    for span in plan.spans_in(layers):
        left, right = extent(span)
        if left <= width and right >= 0:
            boxes.append(_box(plan, span, first_layer, bends, (left, right), width))
    turns: dict[str, list[Bend]] = {}
    for gap in sorted(bends):
        for line, bend in bends[gap].items():
            turns.setdefault(line, []).append(bend)
    tracks = []
    for line, duty in plan.duties.items():
        left, right = extent(duty[0])[0], extent(duty[-1])[1]
        if left <= width and right >= 0 and line not in plan.guests:
            y = plan.rows[min(max(duty[0].first, first_layer), duty[-1].last)][line]
            drawn = LinePath(max(left, 0), y, turns.get(line, []), min(right, width))
            tracks.append(Track(line, drawn, left >= 0, right <= width))
    return boxes, tracks


def _box(
    plan: Plan,
    span: TripSpan,
    first_layer: int,
    bends: Mapping[int, Mapping[str, Bend]],
    extent: tuple[float, float],
    width: float,
) -> TripBox:
    def rows(layer: int) -> dict[str, float]:
        return {line: plan.rows[layer][line] for line in span.members_at(layer)}

    left, right = max(extent[0], 0), min(extent[1], width)
    start, level = left, rows(min(max(span.first, first_layer), span.last))
    first, turns = level, {line: list[Bend]() for line in level}
    edges: list[tuple[float, list[Bend]]] = [(min(level.values()), []), (max(level.values()), [])]
    levels = []
    for gap in sorted(span.breaks.keys() & bends.keys()):
        cause = bends[gap][span.breaks[gap]]
        levels.append(Level(start, min(max(start, cause.x), right), level))
        start, level = min(max(start, cause.x + cause.dx), right), rows(gap + 1)
        for line in turns.keys() & bends[gap].keys():
            turns[line].append(bends[gap][line])
        for side, (_, edge) in zip((0, -1), edges, strict=True):
            before, after = span.members_at(gap)[side], span.members_at(gap + 1)[side]
            y = plan.rows[gap][before]
            if (dy := level[after] - y) and before == after:
                edge.append(bends[gap][before])
            elif dy:  # the units of a free composition change places while the train moves
                edge.append(Bend(cause.x, y, cause.dx, dy, abs(dy) / 2, abs(dy) / 2, cause.dx / abs(dy)))
    levels.append(Level(start, right, level))
    top, bottom = (LinePath(left, *edge, right) for edge in edges)
    lines = {line: LinePath(left, y, turns[line], right) for line, y in first.items()}
    return TripBox(span.trip, left, right, extent[0] >= 0, extent[1] <= width, lines, top, bottom, levels)
