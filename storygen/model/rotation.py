"""How units go from duty to duty, night after night. A plain schedule repeats as a week of one day."""

from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from storygen.model.schedule import DAY, HOUR, Spare, Trip, Week, Workings
from storygen.model.weekdays import WEEK, days_of_each

_DAWN = 6 * HOUR  # a plan whose last trip departs before this has not begun another day


class Slot(NamedTuple):
    """A duty on one day."""

    day: int
    duty: str


class Night(NamedTuple):
    """A unit stands from the last trip of a duty to its next trip, through any days that it is spare."""

    ends: Slot
    arriving: int
    starts: Slot
    departing: int
    shift: int  # seconds that bring the times of the departing trip onto the clock of the arriving one
    seconds: int | None  # negative in a clash, and None if the arrival is not given


class Cycle(NamedTuple):
    """The duties that one unit works in turn."""

    slots: list[Slot]
    closed: bool  # it then begins them again; else the plan does not say how it goes on


class Rotation:
    """Trips are indices into `trips`, which are those of the whole week."""

    def __init__(self, workings: Workings) -> None:
        self.trips, self.is_week = workings.trips, isinstance(workings, Week)
        self.days = WEEK if self.is_week else (0,)
        self.period = DAY if self.is_week else _period(workings.trips)  # from one day to the next
        self.types = {spare.id: spare.type for spare in workings.spares}
        self.types |= {unit.id: unit.type for unit in workings.units}
        self.duties: dict[Slot, list[int]] = {}  # a spare has no trips
        self.standing: dict[Slot, str] = {}  # the station of each spare
        self.next: dict[Slot, str] = {}
        for day in self.days:
            duties = workings.duties(day)
            for unit in (unit for unit in workings.units if duties[unit.id]):
                slot = Slot(day, unit.id)
                self.duties[slot], self.next[slot] = duties[unit.id], unit.next_on(day)
            for spare in (spare for spare in workings.spares if day in (spare.days or self.days)):
                slot = Slot(day, spare.id)
                self.duties[slot], self.next[slot], self.standing[slot] = [], spare.next, spare.station
        self.onward: dict[Slot, Slot] = {}
        self.waiting: dict[Slot, Slot] = {}  # spares whose duty does not run today, and what each last did
        for slot in [slot for slot, duty in self.next.items() if duty in self.types]:
            self._hand_over(slot)

    def _hand_over(self, first: Slot) -> None:
        slot, duty = first, self.next[first]
        while (following := Slot((slot.day + 1) % len(self.days), duty)) not in self.duties:
            self.duties[following], self.next[following], self.waiting[following] = [], duty, first
            self.standing[following] = self.ends_at(first)
            self.onward[slot] = following
            slot = following
        self.onward[slot] = following

    def last_trip(self, slot: Slot) -> int:
        """The one that arrives last, which in a clash need not depart last."""
        return max(reversed(self.duties[slot]), key=lambda index: self.trips[index].arrival.elapsed)

    def starts_at(self, slot: Slot) -> str:
        return self.standing.get(slot) or self.trips[self.duties[slot][0]].origin

    def ends_at(self, slot: Slot) -> str:
        return self.standing.get(slot) or self.trips[self.duties[slot][-1]].destination

    @cached_property
    def backward(self) -> dict[Slot, Slot]:
        """Where two units take over one duty, the first of them."""
        return {after: before for before, after in reversed(self.onward.items())}

    def beyond(self, slot: Slot, before: bool = False) -> Iterator[tuple[Slot, int]]:
        """The duties that follow one, or that come before it, each with the seconds to its day."""
        links, seen = self.backward if before else self.onward, set[Slot]()
        while slot in links and (slot := links[slot]) not in seen:
            seen.add(slot)
            yield slot, len(seen) * self.period

    def way(self, slot: Slot, before: bool = False) -> list[tuple[Slot, int, int]]:
        """The trips beyond a duty up to the first that is no maintenance, each with its duty and the
        seconds to its day. Nothing if the plan does not say."""
        found = []
        for other, shift in self.beyond(slot, before):
            for index in self.duties[other][:: -1 if before else 1]:
                found.append((other, shift, index))
                if self.trips[index].kind != "maintenance":
                    return found
        return []

    @cached_property
    def spares(self) -> list[Spare]:
        """Those that the plan names and those that wait, each with its days."""
        found = days_of_each(
            (Spare(slot.duty, station, self.types[slot.duty], self.next[slot]), slot.day)
            for slot, station in self.standing.items()
        )
        return [replace(spare, days=days) for spare, days in found.items()]

    @cached_property
    def nights(self) -> list[Night]:
        return [night for slot in self.onward if self.duties[slot] for night in self._night(slot)]

    def _night(self, slot: Slot) -> Iterator[Night]:
        for following, shift in self.beyond(slot):
            if duty := self.duties[following]:
                last = self.trips[arriving := self.last_trip(slot)]
                seconds = self.trips[duty[0]].departure.elapsed + shift - last.arrival.elapsed
                yield Night(slot, arriving, following, duty[0], shift, None if last.open_ended else seconds)
                return

    @cached_property
    def cycles(self) -> list[Cycle]:
        """Every duty of every day is in one. A closed cycle begins on a Monday."""
        cycles, seen = [], set[Slot]()
        for first in sorted(self.duties, key=lambda slot: (slot in self.backward, slot.day)):
            slots, slot = [], first
            while slot not in seen:
                slots.append(slot)
                seen.add(slot)
                slot = self.onward.get(slot, slot)
            if slots:
                cycles.append(Cycle(slots, self.onward.get(slots[-1]) == first))
        return cycles

    @property
    def is_closed(self) -> bool:
        return all(cycle.closed for cycle in self.cycles)

    @cached_property
    def units_needed(self) -> dict[str, int]:
        """By type: a unit for each duty and each spare of its fullest day."""
        counts = Counter((self.types[slot.duty], slot.day) for slot in self.duties)
        return {name: max(counts[name, day] for day in self.days) for name, _day in counts}

    @property
    def fleet_size(self) -> int:
        """Exact if every cycle is closed, and otherwise a lower bound."""
        if all(self.types[before.duty] == self.types[after.duty] for before, after in self.onward.items()):
            return sum(self.units_needed.values())
        return max(Counter(slot.day for slot in self.duties).values())


def _period(trips: tuple[Trip, ...]) -> int:
    """The whole days after which a plain schedule repeats."""
    departures = [trip.departure.elapsed for trip in trips] or [0]
    first, last = min(departures), max(departures)
    return (max(min((last - first) // DAY, (last - _DAWN) // DAY - first // DAY), 0) + 1) * DAY
