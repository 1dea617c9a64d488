"""The times that an axis may show although it is not to scale."""

from collections.abc import Iterable, Iterator
from itertools import accumulate
from math import inf

from storygen.model.schedule import DAY, HOUR, Moment

BESIDE = 3  # from the sides of boxes to a tick that is not true of them all
_ALIGNED = 2  # sides that are closer leave no room for a tick between them
_MINUTE = 60
_ROUND_TIMES = (HOUR, HOUR // 2, HOUR // 4, 5 * _MINUTE, _MINUTE)


def true_ticks(sides: Iterable[tuple[float, Moment]]) -> Iterator[tuple[float, int]]:
    """From the x and the time of each side of a box: ticks with nothing later to their left, nothing earlier
    to their right, and no other time under them. Each is an x and a time as it is written."""
    spans: list[tuple[float, float]] = []  # of the sides that are in line with each other
    times: list[list[Moment]] = []
    for x, moment in sorted(sides, key=lambda side: side[0]):
        if not spans or x - spans[-1][1] >= _ALIGNED:
            spans.append((x, x))
            times.append([])
        spans[-1] = spans[-1][0], x
        times[-1].append(moment)
    latest = [*accumulate((max(each, key=_minute) for each in times), lambda *two: max(two, key=_minute))]
    firsts = (min(each, key=_minute) for each in reversed(times))
    earliest = [*accumulate(firsts, lambda *two: min(two, key=_minute))][::-1]
    exact = [_minute(first) == _minute(last) for first, last in zip(earliest, latest, strict=True)]

    for index, ((x, end), after) in enumerate(zip(spans, earliest, strict=True)):
        left, before = (spans[index - 1][1], latest[index - 1]) if index else (-inf, after)
        if exact[index]:
            yield x, after.written
        elif _minute(before) <= _minute(after):
            yield _between(left, before, x, after)
        if index == len(spans) - 1 and not exact[index]:
            yield end + BESIDE, latest[index].written


def _minute(moment: Moment) -> int:
    """As exactly as a box tells it."""
    return moment.elapsed // _MINUTE


def _between(left: float, before: Moment, right: float, after: Moment) -> tuple[float, int]:
    """The roundest time from one to the other, and beside the box that has it, if one does."""
    last = after.written - after.written % _MINUTE
    first = last - (_minute(after) - _minute(before)) * _MINUTE
    near = min(BESIDE, (right - left) / 2)
    if first == last or before.written // DAY != last // DAY or before.written // _MINUTE != first // _MINUTE:
        return right - near, last  # across midnight or a change of clocks, another time would be ambiguous
    time = next(last - last % step for step in _ROUND_TIMES if last - last % step > first)
    return (right - near if time == last else (left + right) / 2), time
