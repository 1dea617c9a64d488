"""On paper, bends that fall at one minute would be drawn on each other. This finds them room."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterator, Mapping, Sequence
from itertools import accumulate

from storygen.draw.schedule.plan import Plan
from storygen.draw.schedule.windows import Window
from storygen.draw.toolkit.geometry import Bend

# Lengths are in pixels.
_ALONE, _PER_NEIGHBOUR, _WIDEST = 8, 8, 32  # the width that a bend needs
_NEAR = 10  # bends of two gaps that are nearer are neighbours
_APART = 4  # two lines that are nearer are seen as one
_MOST_ADDED = 0.1  # of a frame's width
_FLATNESS = 3  # arcs that are so much wider than high have no upright part, however they are squeezed
_SAMPLES = (0.15, 0.3, 0.5, 0.7, 0.85)  # of the height that two bends share


class Scale:
    """From times to x, in even steps but for the room that is `added` at the pivots of some gaps."""

    def __init__(
        self, start: int, per_second: float, gaps: range, pivots: Sequence[float], added: Sequence[float]
    ) -> None:
        self._start, self._per_second, self._gaps, self._pivots = start, per_second, gaps, pivots
        self._offsets = [0, *accumulate(added)]

    def x(self, time: float, layer: int) -> float:
        passed = min(max(layer - self._gaps.start, 0), len(self._offsets) - 1)
        return (time - self._start) * self._per_second + self._offsets[passed]

    def before(self, time: float, gap: int = -1) -> float:
        """Left of any room at this very time, but right of that of `gap`."""
        return self.x(time, max(gap + 1, bisect_left(self._pivots, time)))

    def after(self, time: float, gap: int) -> float:
        """Right of any room at this very time, but left of that of `gap`."""
        return self.x(time, min(gap, bisect_right(self._pivots, time)))


def needed_widths(plan: Plan, gaps: range, xs: Sequence[float]) -> dict[int, dict[str, float]]:
    """For the lines that bend between trips. `xs` has where the pivot of each of these gaps stands."""
    standing = {gap: standing_bends(plan, gap) for gap in gaps}
    needs: dict[int, dict[str, float]] = {}
    for gap, x in zip(gaps, xs, strict=True):
        near = gaps[bisect_left(xs, x - _NEAR) : bisect_right(xs, x + _NEAR)]
        others = [(line, bend) for each in near for line, bend in standing[each].items()]
        needs[gap] = {}
        for line, bend in standing[gap].items():
            neighbours = {name for name, other in others if name != line and _shared_height(bend, other)}
            needs[gap][line] = min(_ALONE + _PER_NEIGHBOUR * len(neighbours), _WIDEST)
    return needs


def added_room(
    needs: Mapping[int, Mapping[str, float]],
    windows: Sequence[Mapping[str, Window]],
    per_second: float,
    width: float,
) -> list[float]:
    """For each gap. If there is too little for all, bends without neighbours go without."""

    def lacking(gap: int, least: float) -> Iterator[float]:
        for line, need in needs[gap].items():
            if need > least:
                yield need - (windows[gap][line].latest - windows[gap][line].earliest) * per_second

    for least in (0, _ALONE):
        added = [max([0.0, *lacking(gap, least)]) for gap in needs]
        if sum(added) <= _MOST_ADDED * width:
            return added
    share = _MOST_ADDED * width / sum(added)
    return [each * share for each in added]


def standing_bends(plan: Plan, gap: int) -> dict[str, Bend]:
    """Those of the lines that are on no trip meanwhile."""
    groups = (each for each in plan.layers[gap] if each.trip is not None and plan.spans[each.trip].last > gap)
    running = {line for group in groups for line in group.members}
    return {line: bend for line, bend in plan.bends[gap].items() if line not in running}


def slanted(bend: Bend) -> Bend:
    """Two lines that cross where both are upright seem only to touch."""
    run = _FLATNESS * abs(bend.dy)
    radius = (run**2 + bend.dy**2) / (4 * abs(bend.dy))
    return bend._replace(first=radius, second=radius, squeeze=bend.dx / run)


def moved_clear(bend: Bend, low: float, high: float, placed: Sequence[Bend]) -> Bend:
    """To where it runs along the others least, between `low` and `high`.

    It moves by under half its width, so that it is gone before a line that takes its row has come.
    """
    others = [other for other in placed if other.x < high and low < other.x + other.dx]
    shifts = (share * bend.dx for share in (0, -0.22, 0.22, -0.45, 0.45))
    choices = [bend._replace(x=min(max(bend.x + shift, low), max(low, high - bend.dx))) for shift in shifts]
    return min(choices, key=lambda choice: sum(sum(_closeness(choice, other)) for other in others))


def _shared_height(one: Bend, other: Bend) -> float:
    return max(0, min(one.sweep[1], other.sweep[1]) - max(one.sweep[0], other.sweep[0]))


def _closeness(one: Bend, other: Bend) -> Iterator[float]:
    top, height = max(one.sweep[0], other.sweep[0]), _shared_height(one, other)
    for y in (top + share * height for share in _SAMPLES if height):
        yield height * max(0, _APART - abs(one.x_at(y) - other.x_at(y)))
