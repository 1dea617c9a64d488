"""A plan, or a page's part of it, with every x chosen."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from storygen.draw.schedule.plan import Plan, Run
from storygen.draw.toolkit.geometry import Bend

Course = tuple[float, list[Bend]]  # the y at the left end, and the bends from there on


class Stretch(NamedTuple):
    """A level part of a box."""

    left: float
    right: float
    rows: dict[str, float]  # top to bottom

    @property
    def top(self) -> float:
        return next(iter(self.rows.values()))

    @property
    def bottom(self) -> float:
        return next(reversed(self.rows.values()))


@dataclass(frozen=True, slots=True)
class Box:
    trip: int
    left: float
    right: float
    departs: bool  # false where it began on an earlier page
    arrives: bool
    courses: dict[str, Course]
    top: Course
    bottom: Course
    stretches: list[Stretch]

    @property
    def face(self) -> Stretch:
        """Where its text goes."""
        return max(self.stretches, key=lambda stretch: stretch.right - stretch.left)


@dataclass(frozen=True, slots=True)
class Track:
    line: str
    left: float
    right: float
    starts: bool  # false where it began on an earlier page
    ends: bool
    y: float
    bends: list[Bend]

    @property
    def last_y(self) -> float:
        return self.bends[-1].y + self.bends[-1].dy if self.bends else self.y

    def levels(self) -> Iterator[tuple[float, float, float]]:
        """The left, right and y of each part between bends."""
        x, y = self.left, self.y
        for bend in self.bends:
            yield x, bend.x, y
            x, y = bend.x + bend.dx, bend.y + bend.dy
        yield x, self.right, y


class Axis(NamedTuple):
    times: list[tuple[float, int]]  # (x, the time as written)
    days: list[tuple[float, int]]  # (x, day) where each starts
    to_scale: bool


@dataclass(frozen=True, slots=True)
class Frame:
    """It runs from x = 0 to `width`. The labels at the ends of lines may stand in margins beyond."""

    width: float
    height: float
    boxes: list[Box]
    tracks: list[Track]
    axis: Axis
    anchors: Sequence[float]  # the x of each layer


def fitted(bend: Bend, x: float, width: float) -> Bend:
    """A plan's bend, squeezed to `width`."""
    return bend._replace(x=x, dx=width, squeeze=width / bend.dx)


def cut_out(
    plan: Plan,
    width: float,
    layers: range,
    bends: Mapping[int, Mapping[str, Bend]],
    extent: Callable[[Run], tuple[float, float]],
) -> tuple[list[Box], list[Track]]:
    """`extent` gives the x of a departure and an arrival, infinite where that is on another page."""
    boxes, first_layer = [], layers.start
    for run in plan.runs_in(layers):
        left, right = extent(run)
        if left <= width and right >= 0:
            boxes.append(_box(plan, run, first_layer, bends, (left, right), width))
    turns: dict[str, list[Bend]] = {}
    for gap in sorted(bends):
        for line, bend in bends[gap].items():
            turns.setdefault(line, []).append(bend)
    tracks = []
    for line, duty in plan.duties.items():
        left, right = extent(duty[0])[0], extent(duty[-1])[1]
        if left <= width and right >= 0 and line not in plan.guests:
            y = plan.rows[min(max(duty[0].first, first_layer), duty[-1].last)][line]
            ends = max(left, 0), min(right, width), left >= 0, right <= width
            tracks.append(Track(line, *ends, y, turns.get(line, [])))
    return boxes, tracks


def _box(
    plan: Plan,
    run: Run,
    first_layer: int,
    bends: Mapping[int, Mapping[str, Bend]],
    extent: tuple[float, float],
    width: float,
) -> Box:
    def rows(layer: int) -> dict[str, float]:
        return {line: plan.rows[layer][line] for line in run.members_at(layer)}

    left, right = max(extent[0], 0), min(extent[1], width)
    start, level = left, rows(min(max(run.first, first_layer), run.last))
    courses: dict[str, Course] = {line: (y, []) for line, y in level.items()}
    edges: list[Course] = [(min(level.values()), []), (max(level.values()), [])]
    stretches = []
    for gap in sorted(run.breaks.keys() & bends.keys()):
        cause = bends[gap][run.breaks[gap]]
        stretches.append(Stretch(start, min(max(start, cause.x), right), level))
        start, level = min(max(start, cause.x + cause.dx), right), rows(gap + 1)
        for line in courses.keys() & bends[gap].keys():
            courses[line][1].append(bends[gap][line])
        for side, (_, edge) in zip((0, -1), edges, strict=True):
            before, after = run.members_at(gap)[side], run.members_at(gap + 1)[side]
            y = plan.rows[gap][before]
            if (dy := level[after] - y) and before == after:
                edge.append(bends[gap][before])
            elif dy:  # the units of a free composition change places while the train moves
                edge.append(Bend(cause.x, y, cause.dx, dy, abs(dy) / 2, abs(dy) / 2, cause.dx / abs(dy)))
    stretches.append(Stretch(start, right, level))
    top, bottom = edges
    return Box(run.trip, left, right, extent[0] >= 0, extent[1] <= width, courses, top, bottom, stretches)
