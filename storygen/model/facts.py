"""What follows from a schedule's trips. Warnings, drawings and tables all take it from here."""

from collections import Counter
from collections.abc import Hashable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from itertools import pairwise
from typing import NamedTuple

from storygen.model.couplings import Coupling, find_couplings
from storygen.model.rotation import Night, Rotation, Slot
from storygen.model.rules import Finding
from storygen.model.schedule import UNKNOWN, Moment, Schedule, Spare, Trip, Workings
from storygen.model.totals import Totals
from storygen.model.weekdays import Days, days_of_each, unless_all


class Call(NamedTuple):
    """A departure or an arrival, with the codes of its station and of the trip's other end."""

    departs: bool
    here: str
    there: str
    time: Moment


class Stay(NamedTuple):
    """A unit stands between two trips of its duty."""

    arriving: int
    departing: int
    code: str  # of the station at which it has arrived
    seconds: int | None  # None if the arrival is not given, and 0 in a clash


class Jump(NamedTuple):
    """A unit has arrived at one station, and is to depart from another."""

    units: tuple[str]  # as a `Finding` has them
    trip: int  # at which it is marked: the departing one, or else the last of the unit's duty
    arriving: int
    destination: str  # of the arriving trip
    origin: str  # of the departing one
    next_duty: str  # which departs, if the unit's own duty has ended
    days: Days = ()  # in a day type, unless it holds on all its days


class Facts:
    """Trips are indices into the schedule's. Each fact is worked out when it is first asked for."""

    def __init__(self, schedule: Schedule) -> None:
        self.schedule, self.duties = schedule, schedule.duties()
        self._trips, self._names = schedule.trips, dict(schedule.stations)
        self.whole: Workings = schedule.week or schedule
        self.days = schedule.days or (0,)  # as the rotation has them

    def station(self, code: str) -> str:
        """Its name, or else the code. Codes with one name, such as bus stands, are one station."""
        return self._names.get(code, code)

    def calls(self, trip: Trip) -> list[Call]:
        """Maintenance that stays at one station has only its start."""
        departure = Call(True, trip.origin, trip.destination, trip.departure)
        if trip.kind == "maintenance" and self.station(trip.origin) == self.station(trip.destination):
            return [departure]
        return [departure, Call(False, trip.destination, trip.origin, trip.arrival)]

    @cached_property
    def codes(self) -> list[str]:
        """All that a trip starts or ends at."""
        return sorted({code for trip in self._trips for code in (trip.origin, trip.destination)})

    @cached_property
    def stations(self) -> dict[str, list[str]]:
        """Each with its codes. A destination that is not given is no station."""
        stations: dict[str, list[str]] = {}
        for code in self.codes:
            if code != UNKNOWN:
                stations.setdefault(self.station(code), []).append(code)
        return stations

    @cached_property
    def marks(self) -> dict[int, int]:
        """The trips, numbered by departure."""
        by_time = sorted(range(len(self._trips)), key=lambda index: self._trips[index].departure.elapsed)
        return {index: mark for mark, index in enumerate(by_time)}

    @cached_property
    def ends(self) -> list[Moment]:
        """When each trip ends, or is cut short by one that clashes with it."""
        return self.schedule.drawn_arrivals()

    @cached_property
    def neighbours(self) -> dict[tuple[str, int, bool], int]:
        """The trip that a unit runs before (True) or after (False) another."""
        stays = [(unit, stay) for unit, found in self.stays.items() for stay in found]
        before = {(unit, stay.departing, True): stay.arriving for unit, stay in stays}
        return before | {(unit, stay.arriving, False): stay.departing for unit, stay in stays}

    @cached_property
    def couplings(self) -> tuple[Coupling, ...]:
        """In the order of their trips. Those of the night may differ between the days of a day type."""
        found: dict[Hashable, Coupling] = {}
        for day in self.days if self.evenings or self.mornings else self.days[:1]:
            for each in find_couplings(self._trips, self.neighbours, partial(self._overnight, day)):
                others = tuple(
                    night and (night.arriving, night.departing, night.shift) for night in each.nights
                )
                first = found.setdefault(key := (each.trip, each.joins, each.parts, others), each)
                if self.evenings or self.mornings:
                    found[key] = replace(first, days=unless_all((*first.days, day), self.days))
        return tuple(sorted(found.values(), key=lambda each: (each.trip, not each.joins)))

    def _overnight(self, day: int, unit: str, before: bool) -> tuple[Night, Hashable] | None:
        for night in (self.mornings if before else self.evenings).get(unit, ()):
            slot = night.starts if before else night.ends
            if slot.day == day and (way := self.rotation.way(slot, before)):
                return night, tuple(step[1:] for step in way)
        return None

    @cached_property
    def rotation(self) -> Rotation:
        return Rotation(self.whole)

    @cached_property
    def in_whole(self) -> list[int]:
        """The index that each trip has in the rotation."""
        return self.whole.running_on(self.days[0])

    @cached_property
    def is_chained(self) -> bool:
        """Whether any duty has a next."""
        units, spares = self.whole.units, self.whole.spares
        return any(unit.next or unit.next_by_day for unit in units) or any(spare.next for spare in spares)

    @cached_property
    def evenings(self) -> dict[str, list[Night]]:
        """By unit: the nights after its duty, as far as they are known. Their trips are the rotation's."""
        return self._nights(before=False)

    @cached_property
    def mornings(self) -> dict[str, list[Night]]:
        return self._nights(before=True)

    def _nights(self, before: bool) -> dict[str, list[Night]]:
        found: dict[str, list[Night]] = {}
        for night in self.rotation.nights if self.is_chained else ():
            if (slot := night.starts if before else night.ends).day in self.days:
                found.setdefault(slot.duty, []).append(night)
        return found

    @cached_property
    def spares(self) -> list[Spare]:
        """Those that the plan names, and the units that wait for a duty which does not run that day."""
        if not self.schedule.week:
            return list(self.schedule.spares)
        return [
            replace(spare, days=unless_all(spare.days, self.days))
            for spare in self.rotation.spares
            if {*spare.days} & {*self.days}
        ]

    @cached_property
    def standing_by(self) -> list[Spare]:
        """The spares of the day that has most."""
        return max(([s for s in self.spares if day in (s.days or self.days)] for day in self.days), key=len)

    @cached_property
    def stays(self) -> dict[str, list[Stay]]:
        """By unit."""
        return {unit: list(self._stays(duty)) for unit, duty in self.duties.items()}

    def _stays(self, duty: list[int]) -> Iterator[Stay]:
        free = self._trips[duty[0]].arrival.elapsed
        for arriving, departing in pairwise(duty):
            before, after = self._trips[arriving], self._trips[departing]
            seconds = None if before.open_ended else max(after.departure.elapsed - free, 0)
            yield Stay(arriving, departing, before.destination, seconds)
            free = max(free, after.arrival.elapsed)  # a trip that clashes with another may end before it

    def standing(self, unit: str) -> int | None:
        """In seconds, like `span`. None where an arrival that it takes is not given."""
        known = [stay.seconds for stay in self.stays[unit] if stay.seconds is not None]
        return sum(known) if len(known) == len(self.stays[unit]) else None

    def span(self, unit: str) -> int | None:
        """From its first departure to its last arrival."""
        trips = [self._trips[index] for index in self.duties[unit]]
        end = max(trip.arrival.elapsed for trip in trips)
        return None if trips[-1].open_ended else end - trips[0].departure.elapsed

    @cached_property
    def jumps(self) -> dict[tuple[str, int], Jump]:
        """Within a duty, by the unit and the trip that it cannot reach."""
        pairs = ((unit, stay) for unit, stays in self.stays.items() for stay in stays)
        found = (self._jump(unit, stay.arriving, stay.departing) for unit, stay in pairs)
        return {(jump.units[0], jump.trip): jump for jump in found if jump}

    @cached_property
    def night_jumps(self) -> list[Jump]:
        """Of the units whose next duty starts elsewhere."""
        rotation, found = self.rotation, []
        for unit in (unit for unit in self.schedule.units if unit.next or unit.next_by_day):
            for day in self.days:
                if following := self.out_of_reach(Slot(day, unit.id)):
                    last = self.duties[unit.id][-1]
                    places = self._trips[last].destination, rotation.starts_at(following)
                    found.append((Jump((unit.id,), last, last, *places, following.duty), day))
        return [jump._replace(days=unless_all(days, self.days)) for jump, days in days_of_each(found).items()]

    @cached_property
    def stranded(self) -> dict[str, Jump]:
        """The first of those for each unit."""
        return {jump.units[0]: jump for jump in reversed(self.night_jumps)}

    def out_of_reach(self, slot: Slot) -> Slot | None:
        """The duty that follows one, after any days of waiting for it, if it starts elsewhere."""
        rotation = self.rotation
        following = next((each for each, _ in rotation.beyond(slot) if each not in rotation.waiting), None)
        is_jump = following and self._is_jump(rotation.ends_at(slot), rotation.starts_at(following))
        return following if is_jump else None

    def _jump(self, unit: str, arriving: int, departing: int) -> Jump | None:
        places = self._trips[arriving].destination, self._trips[departing].origin
        return Jump((unit,), departing, arriving, *places, "") if self._is_jump(*places) else None

    def _is_jump(self, destination: str, origin: str) -> bool:
        joins_up = destination == UNKNOWN or self.station(destination) == self.station(origin)
        return not joins_up and self.schedule.rules.jumps != "allow"

    @cached_property
    def broken(self) -> dict[tuple[str, int], list[Finding]]:
        """The other rules that a unit breaks on a trip."""
        broken: dict[tuple[str, int], list[Finding]] = {}
        for finding in self.schedule.findings:
            for unit in finding.units:
                broken.setdefault((unit, finding.trip), []).append(finding)
        return broken

    def warns(self, unit: str, trip: int) -> bool:
        return (unit, trip) in self.jumps or (unit, trip) in self.broken

    @cached_property
    def findings(self) -> list[Finding | Jump]:
        """All that is counted or listed as a finding, by the departure of its trip."""
        found: list[Finding | Jump] = [*self.schedule.findings, *self.jumps.values(), *self.night_jumps]
        return sorted(found, key=lambda finding: self.marks[finding.trip])

    @cached_property
    def types(self) -> dict[str, list[str]]:
        """The units of each."""
        types: dict[str, list[str]] = {}
        for unit in self.schedule.units:
            types.setdefault(unit.type, []).append(unit.id)
        return types

    def totals(self, units: Iterable[str]) -> Totals:
        return Totals(self._trips, [self.duties[unit] for unit in units], self.couplings)

    @cached_property
    def balances(self) -> dict[tuple[str, str], tuple[int, int]]:
        """By station and type: how many units start there, and how many end there."""
        duties = [(self.duties[unit.id], unit.type) for unit in self.schedule.units]
        starts = Counter((self.station(self._trips[duty[0]].origin), kind) for duty, kind in duties)
        ends = Counter((self.station(self._trips[duty[-1]].destination), kind) for duty, kind in duties)
        for spare in self.standing_by:
            for counts in (starts, ends):
                counts[self.station(spare.station), spare.type] += 1
        return {place: (starts[place], ends[place]) for place in starts | ends}
