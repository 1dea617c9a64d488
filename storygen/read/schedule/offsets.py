"""The offset from UTC of a time that is written without one, in a file where others have one.

All times here are wall-clock seconds, counted from the day before `date.min`.
"""

from bisect import bisect_left
from collections.abc import Iterable
from functools import partial
from itertools import accumulate

from storygen.model.schedule import DAY

_HOUR = 3600


class Offsets:
    """Infers a missing offset from the times that have one."""

    def __init__(self, stated: Iterable[tuple[int, int]]) -> None:
        """`stated` holds (wall clock, offset) of each time that has an offset."""
        self._stated = sorted(set(stated))
        # Beside any offset but that of a British summer, UTC is not the local time.
        if any(offset not in (0, _HOUR) for _, offset in self._stated):
            self._stated = [(clock, offset) for clock, offset in self._stated if offset]
        # When the clocks go back, an earlier time on the clock can be the later one.
        self._latest = list(accumulate(self._stated, partial(max, key=_true_time)))
        self._earliest = list(accumulate(self._stated[::-1], partial(min, key=_true_time)))[::-1]

    def candidates(self, clock: int, other_end: int | None) -> list[int]:
        """The likeliest first: that of the trip's other end, unless the clocks change nearby."""
        if not self._stated:
            return [0]
        index = bisect_left(self._stated, (clock, -DAY))
        before = self._latest[index - 1] if index else self._earliest[0]
        after = self._earliest[index] if index < len(self._stated) else before
        nearest = [offset for _, offset in sorted((before, after), key=lambda s: abs(s[0] - clock))]
        nearest += [offset for _, offset in self._stated[max(index - 1, 0) : index + 1]]
        own = [] if other_end is None else [other_end]
        if (change := _clock_change(before, after)) is not None:
            return [before[1] if clock < change else after[1], *own, *nearest]
        return own + nearest


def _true_time(stated: tuple[int, int]) -> int:
    return stated[0] - stated[1]


def _clock_change(before: tuple[int, int], after: tuple[int, int]) -> int | None:
    """When the clocks changed between two times: forward at 02:00 or back at 03:00, on a Sunday if any."""
    if not 0 < abs(after[1] - before[1]) <= _HOUR:
        return None
    hour = 2 * _HOUR if after[1] > before[1] else 3 * _HOUR
    first = (before[0] - hour) // DAY + 1
    last = (after[0] - 2 * _HOUR) // DAY
    day = last - last % 7 if last - last % 7 >= first else last
    return day * DAY + hour if first <= last else None
