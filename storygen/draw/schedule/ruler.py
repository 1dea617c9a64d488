"""The time axis above a frame, and its grid."""

from math import inf

import svg

from storygen.draw.schedule.frame import Frame
from storygen.draw.schedule.room import Rect
from storygen.draw.schedule.signs import path
from storygen.draw.schedule.style import DAY_NAME, HOUR, SPACE
from storygen.draw.toolkit.geometry import number
from storygen.draw.wording.clock import day_name, hours_minutes, names_days
from storygen.model.schedule import Schedule

_TIMES_HEIGHT, _DAYS_HEIGHT = 22, 18
_SPARSEST = 260  # a compact axis shows a time at least this often, where a layer starts


class Ruler:
    def __init__(self, schedule: Schedule) -> None:
        self._schedule = schedule
        self._with_days = names_days(schedule)
        self.height = _TIMES_HEIGHT + _DAYS_HEIGHT * self._with_days

    def days(self, frame: Frame) -> list[tuple[float, str]]:
        return [(x, day_name(self._schedule, day)) for x, day in frame.axis.days if self._with_days]

    def axis(self, frame: Frame, bounds: Rect) -> list[svg.Element]:
        """From y = 0 down to `height`."""
        times = _shown_times(frame)
        ticks = "".join(f"M{number(x)} {self.height - 5}v4.5" for x, _ in times)
        elements: list[svg.Element] = [
            path(f"M0 {self.height - 0.5}H{number(frame.width)}{ticks}", "midnight")
        ]
        middle, half = self.height - 5 - HOUR.height / 2, HOUR.width("00:00") / 2
        for x, written in times:
            x = min(max(x, bounds.left + half), bounds.right - half)
            elements.append(HOUR.draw(hours_minutes(written), x, middle, "middle"))
        limit = bounds.right
        for place, (x, name) in reversed([*enumerate(self.days(frame))]):
            # A day that has little room gives way to the next; the first may move into the margin.
            x = min(x, (bounds.right if place else limit) - DAY_NAME.width(name))
            if x >= bounds.left and x + DAY_NAME.width(name) <= limit + 0.01:
                elements.append(DAY_NAME.draw(name, x, _DAYS_HEIGHT / 2))
                limit = x - 2 * SPACE
        return elements

    def grid(self, frame: Frame, bounds: Rect) -> list[svg.Element]:
        def rules(xs: list[float], classes: str) -> list[svg.Element]:
            outline = "".join(f"M{number(x)} {number(bounds.top)}V{number(bounds.bottom)}" for x in xs)
            return [path(outline, classes)] if xs else []

        hours = [x for x, _ in frame.axis.times] if frame.axis.to_scale else []
        return rules(hours, "hours") + rules([x for x, _ in self.days(frame)[1:]], "midnight")


def _shown_times(frame: Frame) -> list[tuple[float, int]]:
    """A compact axis is not to scale, and marks the first departure of each hour."""
    shown: list[tuple[float, int]] = []
    least = HOUR.width("00:00") + (SPACE if frame.axis.to_scale else 4 * SPACE)
    for x, written in frame.axis.times:
        last_x, last = shown[-1] if shown else (-inf, -1)
        same_hour = written // 3600 == last // 3600 and not frame.axis.to_scale
        if x - last_x >= (_SPARSEST if same_hour else least):
            shown.append((x, written))
    return shown
