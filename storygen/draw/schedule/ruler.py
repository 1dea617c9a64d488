"""The axis above a frame: its days and its times."""

from math import inf

from storygen.draw.schedule.frame import Clock, Frame
from storygen.draw.schedule.style import SPACE
from storygen.draw.toolkit import axis
from storygen.draw.toolkit.axis import Axis, Band, Tick
from storygen.draw.toolkit.geometry import Box
from storygen.draw.wording.clock import day_name, hours_minutes, names_days
from storygen.model.schedule import HOUR, Schedule

_SPARSEST = 260  # a compact axis shows another time of the same hour after this many pixels


class Ruler:
    """Every frame's axis has the same `height`."""

    def __init__(self, schedule: Schedule) -> None:
        self._schedule, self._with_days = schedule, names_days(schedule)
        self.height = axis.RULER_HEIGHT + axis.BAND_HEIGHT * self._with_days

    def axis(self, frame: Frame, bounds: Box) -> Axis:
        clock = frame.clock
        days = [Band(x, day_name(self._schedule, day)) for x, day in clock.days if self._with_days]
        days[:1] = [day._replace(x=bounds.left) for day in days[:1]]  # it may have little room of its own
        ticks = [Tick(x, hours_minutes(time)) for x, time in shown_times(clock)]
        ends = [0, frame.width, *(tick.x for tick in ticks)]
        return Axis(bounds.left, bounds.right, days, ticks, ruled=(min(ends), max(ends)))


def shown_times(clock: Clock) -> list[tuple[float, int]]:
    """A compact axis shows the first time of each hour that it can."""
    if clock.to_scale:
        return clock.times
    shown: list[tuple[float, int]] = []
    least = axis.HOUR.width("00:00") + 4 * SPACE
    for x, written in clock.times:
        last_x, last = shown[-1] if shown else (-inf, -1)
        if x - last_x >= (_SPARSEST if written // HOUR == last // HOUR else least):
            shown.append((x, written))
    return shown
