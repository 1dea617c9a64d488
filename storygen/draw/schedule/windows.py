"""`axis: time`: when each line may bend without running into a box or into another line's row."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from math import inf

from storygen.draw.schedule.plan import Plan
from storygen.draw.schedule.skyline import Skyline
from storygen.draw.schedule.style import PAD
from storygen.draw.toolkit.geometry import Bend

Extent = tuple[float, float]  # the y of a top and a bottom line
Event = tuple[int, Extent]  # a departure or an arrival

_CLOSE = 2 * PAD  # rows that are nearer would put two boxes on each other


@dataclass(slots=True)
class Window:
    """When a bend may start and end."""

    rows: list[Extent]  # where the bend must keep in step with boxes and with the bends of other gaps
    earliest: float = -inf
    latest: float = inf


def bend_windows(
    plan: Plan, events: Sequence[Sequence[Event]], pivots: Sequence[float]
) -> list[dict[str, Window]]:
    """For each gap and each line that bends in it. `pivots[gap]` lies between the events of the two layers,
    and in every window of that gap."""
    windows, trips = [], []
    for gap, bends in enumerate(plan.bends):
        spans = (span for span in plan.spans_in(range(gap, gap + 1)) if span.last > gap)
        trips.append({line: span.trip for span in spans for line in span.members[0] if line in bends})
        # An idle line may pass behind any box, so only the rows that it leaves and joins hold it back.
        windows.append(
            {
                line: Window([bend.sweep] if line in trips[-1] else [(y, y) for y in bend.sweep])
                for line, bend in bends.items()
            }
        )
    for direction in (1, -1):
        _limit(windows, events, pivots, plan.height, direction)
    for bends, gap_windows, running in zip(plan.bends, windows, trips, strict=True):
        _keep_order(gap_windows, [*_precedences(bends, running)])
    return windows


def _limit(
    windows: Sequence[dict[str, Window]],
    events: Sequence[Sequence[Event]],
    pivots: Sequence[float],
    height: float,
    direction: int,
) -> None:
    """Sweep forward (1) for the earliest start of each bend, or backward (-1) for its latest end."""
    boxes, bends = Skyline(height, -inf), Skyline(height, -inf)
    for gap in range(len(windows))[::direction]:
        for time, (top, bottom) in events[gap if direction > 0 else gap + 1]:
            boxes.lift(top - PAD / 2, bottom + PAD / 2, direction * time)
        pivot = direction * pivots[gap]
        for window in windows[gap].values():
            limit = max(_highest(boxes, window.rows), (_highest(bends, window.rows) + pivot) / 2)
            if direction > 0:
                window.earliest = limit
            else:
                window.latest = -limit
        for window in windows[gap].values():
            for top, bottom in window.rows:
                bends.lift(top, bottom, pivot)


def _highest(skyline: Skyline, rows: Sequence[Extent]) -> float:
    return max(skyline.highest(top - PAD, bottom + PAD) for top, bottom in rows)


def _precedences(bends: Mapping[str, Bend], running: dict[str, int]) -> Iterator[tuple[str, str]]:
    """Pairs of lines of which the first may not bend later than the second."""
    leaders: dict[int, str] = {}
    for line, trip in running.items():
        leader = leaders.setdefault(trip, line)
        yield from ((leader, line), (line, leader))
    near: list[tuple[float, str]] = []
    for (top, bottom), line in sorted((bend.sweep, line) for line, bend in bends.items()):
        near = [each for each in near if each[0] + _CLOSE > top]
        for _, other in near:
            for first, second in ((line, other), (other, line)):
                if (first in running and second in running) or _makes_way(bends[first], bends[second]):
                    yield first, second
        near.append((bottom, line))


def _makes_way(first: Bend, second: Bend) -> bool:
    """Whether `second` takes the row that `first` leaves, or follows it without ever passing it."""
    ahead_before, ahead_after = first.y - second.y, first.y + first.dy - second.y - second.dy
    follows = all(ahead * second.dy > 0 for ahead in (ahead_before, ahead_after, first.dy))
    return follows or abs(second.y + second.dy - first.y) < _CLOSE


def _keep_order(windows: dict[str, Window], precedences: Sequence[tuple[str, str]]) -> None:
    """Narrow the windows until none starts or ends before that of a line which goes first."""
    later: dict[str, list[str]] = {line: [] for line in windows}
    earlier: dict[str, list[str]] = {line: [] for line in windows}
    for first, second in precedences:
        later[first].append(second)
        earlier[second].append(first)
    for line, start in _greatest_upstream(
        {line: each.earliest for line, each in windows.items()}, later
    ).items():
        windows[line].earliest = start
    for line, end in _greatest_upstream(
        {line: -each.latest for line, each in windows.items()}, earlier
    ).items():
        windows[line].latest = -end


def _greatest_upstream(values: dict[str, float], onward: dict[str, list[str]]) -> dict[str, float]:
    """For each line, the greatest value of those from which it can be reached."""
    found: dict[str, float] = {}
    for source in sorted(values, key=values.__getitem__, reverse=True):
        pending = [source]
        while pending:
            if (line := pending.pop()) not in found:
                found[line] = values[source]
                pending += onward[line]
    return found
