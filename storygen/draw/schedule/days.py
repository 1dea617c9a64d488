"""Where the days of a schedule part: at midnight on the calendar, and in the small hours for the work."""

from collections.abc import Iterator, Sequence
from itertools import pairwise

from storygen.draw.wording.clock import names_days, quiet_hour
from storygen.model.schedule import DAY, Moment, Schedule
from storygen.model.storyline import Group

Slice = tuple[int, tuple[Group, ...]]  # a layer of the ordering, and its groups in one part of it


def split_by_day(schedule: Schedule, layers: Sequence[tuple[Group, ...]]) -> list[Slice]:
    """A layer may hold tonight's last trip and tomorrow's first. Parted, each stands under its own day."""
    if not names_days(schedule):
        return list(enumerate(layers))
    dawn = quiet_hour(schedule)

    def period(moment: Moment) -> int:
        return moment.written // DAY + (moment.written - dawn) // DAY

    ends = schedule.drawn_arrivals()
    padded = [(), *layers, ()]
    running = [{group.trip for group in layer if group.trip is not None} for layer in padded]
    slices: list[Slice] = []
    for index, layer in enumerate(layers):
        before, now, after = running[index : index + 3]
        moments = {trip: schedule.trips[trip].departure for trip in now - before}
        moments |= {trip: ends[trip] for trip in now - after}
        events = sorted(moments, key=lambda trip: (moments[trip].elapsed, trip))
        parts = dict.fromkeys(events[:1], 0)
        for earlier, later in pairwise(events):
            parts[later] = parts[earlier] + (period(moments[later]) > period(moments[earlier]))
        for part in range(max(parts.values(), default=0) + 1):
            # A trip is not there before the part in which it departs, or after the one in which it arrives.
            absent = {trip: padded[index] for trip in now - before if parts[trip] > part}
            absent |= {trip: padded[index + 2] for trip in now - after if parts[trip] < part}
            slices.append((index, tuple(_without(layer, absent))))
    return slices


def _without(layer: Sequence[Group], absent: dict[int, tuple[Group, ...]]) -> Iterator[Group]:
    """The units of an absent trip stand idle, if they are in the neighbouring layer that it maps to."""
    for group in layer:
        if group.trip in absent:
            present = {unit for other in absent[group.trip] for unit in other.members}
            yield from (Group((unit,), meeting=False) for unit in group.members if unit in present)
        else:
            yield group
