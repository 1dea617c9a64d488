"""Where each unit stands, from the run that brings it to the run that takes it away, nights included."""

from collections import Counter
from collections.abc import Callable, Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from storygen.model.rotation import Rotation, Slot
from storygen.model.schedule import HOUR, UNKNOWN, Moment, Trip


class Step(NamedTuple):
    """What a unit does: a trip of one of its duties, or a day as a spare."""

    slot: Slot
    place: int | None  # among the rotation's trips; a spare has none
    trip: Trip  # a spare's stands at its station all day
    shift: int  # seconds that bring its times onto the clock of the day in question

    @property
    def start(self) -> Moment:
        return Moment(self.trip.departure.elapsed + self.shift, self.trip.departure.written + self.shift)

    @property
    def end(self) -> Moment:
        return Moment(self.trip.arrival.elapsed + self.shift, self.trip.arrival.written + self.shift)


class StationStay(NamedTuple):
    """At a jump, the step `before` has ended at another station, or the one `after` begins at another."""

    station: str
    before: Step | None  # None where the plan does not say
    arrives: bool  # by that step
    within: tuple[Step, ...] = ()  # maintenance here, and days as a spare
    after: Step | None = None
    departs: bool = False

    @property
    def arriving(self) -> Step | None:
        return self.before if self.arrives else None

    @property
    def departing(self) -> Step | None:
        return self.after if self.departs else None

    @property
    def steps(self) -> list[Step]:
        """Those at this station."""
        return [step for step in (self.arriving, *self.within, self.departing) if step]

    @property
    def start(self) -> Moment | None:
        """From when the unit is known to be here."""
        if self.arriving and not self.arriving.trip.open_ended:
            return self.arriving.end
        return self.within[0].start if self.within else None

    @property
    def end(self) -> Moment | None:
        if self.departing:
            return self.departing.start
        return max((step.end for step in self.within), key=lambda end: end.elapsed, default=None)

    @property
    def seconds(self) -> int | None:
        """None unless both ends are known, and 0 in a clash."""
        if not self.arriving or not self.departing or self.arriving.trip.open_ended:
            return None
        return max(self.departing.start.elapsed - self.arriving.end.elapsed, 0)


def stays_of_duty(rotation: Rotation, slot: Slot, station: Callable[[str], str]) -> list[StationStay]:
    """On one day, with the nights before and after. `station` gives the name of a code."""

    def stands(step: Step) -> bool:
        return step.trip.kind == "maintenance" and station(step.trip.origin) == station(step.trip.destination)

    def up_to_a_run(direction: int) -> list[Step]:
        found = []
        for other, shift in rotation.beyond(slot, direction < 0):
            for step in _steps(rotation, other, direction * shift)[::direction]:
                found.append(step)
                if not stands(step):
                    return found[::direction]
            if other == slot:  # it never moves
                return []
        return found[::direction]

    stays = [StationStay(UNKNOWN, None, False)]
    for step in (*up_to_a_run(-1), *_steps(rotation, slot, 0), *up_to_a_run(1)):
        stay, origin = stays.pop(), station(step.trip.origin)
        if stay.station == UNKNOWN:
            stay = stay._replace(station=origin)
        elif origin not in (stay.station, UNKNOWN):
            stays.append(stay._replace(after=step))
            stay = StationStay(origin, stay.steps[-1], False)
        if stands(step):
            stays.append(stay._replace(within=(*stay.within, step)))
        else:
            stays.append(stay._replace(after=step, departs=True))
            stays.append(StationStay(station(step.trip.destination), step, True))
    return [stay for stay in stays if stay.station != UNKNOWN and any(not step.shift for step in stay.steps)]


def _steps(rotation: Rotation, slot: Slot, shift: int) -> list[Step]:
    if place := rotation.standing.get(slot):
        start, end = Moment(0, 0), Moment(rotation.period, rotation.period)
        return [Step(slot, None, Trip((slot.duty,), place, start, place, end, kind="maintenance"), shift)]
    return [Step(slot, index, rotation.trips[index], shift) for index in rotation.duties[slot]]


def most_at_once(spans: Iterable[tuple[float, float]], hours: range) -> tuple[int, ...]:
    """In each of these hours. A span holds its start, and not its end."""
    changes = Counter[float]({hour * HOUR: 0 for hour in range(hours.start, hours.stop + 1)})
    for start, end in _within(spans, hours.start * HOUR, hours.stop * HOUR):
        changes[start] += 1
        changes[end] -= 1
    most, present = dict.fromkeys(hours, 0), 0
    for time, _later in pairwise(sorted(changes)):
        present += changes[time]
        most[int(time // HOUR)] = max(most[int(time // HOUR)], present)
    return tuple(most.values())


def _within(spans: Iterable[tuple[float, float]], first: int, last: int) -> Iterator[tuple[float, float]]:
    clipped = ((max(start, first), min(end, last)) for start, end in spans)
    return (span for span in clipped if span[0] < span[1])
