"""A rolling stock schedule, checked and with its times on one axis, and a week of such schedules."""

import datetime
from dataclasses import dataclass, field, fields, replace
from functools import cached_property
from itertools import pairwise
from typing import Literal, get_args

from storygen.model.document import BaseDocument
from storygen.model.rules import NO_RULES, Finding, Rules
from storygen.model.weekdays import WEEK, Days, days_of_each, unless_all

TripKind = Literal["service", "empty", "maintenance"]
TRIP_KINDS: tuple[TripKind, ...] = get_args(TripKind)

HOUR = 3600
DAY = 24 * HOUR
UNKNOWN = "?"  # a destination that the plan does not give


@dataclass(frozen=True, slots=True)
class Moment:
    """A time in seconds since midnight of the schedule's first day, counted in two ways.

    The two differ only after a clock change or between time zones.
    """

    elapsed: int  # true time: sort, subtract and scale by this
    written: int  # the clock as the author wrote it, plus DAY for each day: show this

    @property
    def day(self) -> int:
        """How many midnights have passed since the first day began."""
        return self.written // DAY

    @property
    def time(self) -> datetime.time:
        return datetime.time(self.written % DAY // HOUR, self.written % HOUR // 60, self.written % 60)


@dataclass(frozen=True, slots=True)
class Unit:
    """One vehicle, or one set of vehicles that is never divided."""

    id: str
    type: str = ""
    next: str = ""  # the duty that this unit takes over the next day
    next_by_day: tuple[str, ...] = ()  # in its place, for each weekday, where that differs from day to day

    def next_on(self, day: int) -> str:
        return self.next_by_day[day] if self.next_by_day else self.next

    @classmethod
    def of(cls, name: str, unit_type: str, following: dict[int, str]) -> "Unit":
        """Given its next duty for each day on which it runs."""
        if len(duties := set(following.values())) == 1:
            return cls(name, unit_type, duties.pop())
        return cls(name, unit_type, "", tuple(following.get(day, "") for day in WEEK))


@dataclass(frozen=True, slots=True)
class Spare:
    """A duty that stands at one station all day."""

    id: str
    station: str
    type: str = ""
    next: str = ""
    days: Days = ()  # in a week; none means all days of a day type


@dataclass(frozen=True, slots=True)
class Trip:
    """One run of a train from one station to another."""

    units: tuple[str, ...]  # front to rear
    origin: str
    departure: Moment
    destination: str
    arrival: Moment  # never before the departure
    train: str = ""
    kind: TripKind = "service"
    note: str = ""
    free: bool = False  # the order of `units` means nothing
    line: str = ""
    km: float | None = None
    activity: str = ""  # the plan's own word for it, such as "charging"
    open_ended: bool = False  # the plan gives no arrival; `arrival` repeats the departure, and is never shown
    days: Days = ()  # in a week, those on which it runs; its times count from the midnight of each
    origin_track: str = ""
    destination_track: str = ""

    @property
    def label(self) -> str:
        return self.train or self.line

    @property
    def is_ordered(self) -> bool:
        """Whether its units stand in a known order."""
        return not self.free and self.kind != "maintenance"


@dataclass(frozen=True, slots=True)
class Workings(BaseDocument):
    """Which units run which trips: what a schedule and a week have in common."""

    title: str
    units: tuple[Unit, ...]  # only those that have a trip
    trips: tuple[Trip, ...]  # in the file's order; a unit is on two at once only if the rules allow it
    description: str = ""
    tags: tuple[str, ...] = ()
    valid: str = ""
    stations: tuple[tuple[str, str], ...] = ()  # (code, name); a station need not be listed
    first_day: datetime.date | None = None  # None where the file has times of day only
    rules: Rules = NO_RULES
    findings: tuple[Finding, ...] = ()
    utc_offset: int | None = field(default=None, compare=False)  # of `elapsed`, if the file gives offsets
    spares: tuple[Spare, ...] = ()
    unused: tuple[Unit, ...] = field(default=(), compare=False)  # listed, but neither on a trip nor spare

    @property
    def types(self) -> dict[str, str]:
        """Of each duty, whether it runs or is spare."""
        return {spare.id: spare.type for spare in self.spares} | {unit.id: unit.type for unit in self.units}

    def duties(self, day: int = 0) -> dict[str, list[int]]:
        """Each unit's trips, as indices into `trips`, in the order in which it runs them."""
        times = [(trip.departure.elapsed, trip.arrival.elapsed) for trip in self.trips]
        duties: dict[str, list[int]] = {unit.id: [] for unit in self.units}
        for index in sorted(self.running_on(day), key=times.__getitem__):
            for unit in self.trips[index].units:
                duties[unit].append(index)
        return duties

    def running_on(self, day: int) -> list[int]:
        return [index for index, trip in enumerate(self.trips) if not trip.days or day in trip.days]


@dataclass(frozen=True, slots=True)
class Schedule(Workings):
    """One day or several in a row. It may be a day type of a week."""

    days: Days = ()  # of a day type
    week: "Week | None" = field(default=None, compare=False, repr=False)

    @property
    def day_types(self) -> "tuple[Schedule, ...]":
        return (self,)

    @cached_property
    def revision(self) -> str:
        return self.week.revision if self.week else super(Schedule, self).revision

    def drawn_arrivals(self) -> list[Moment]:
        """A line cannot be in two boxes at once, so of two trips that clash, the first ends early."""
        ends = [trip.arrival for trip in self.trips]
        for duty in self.duties().values():
            for before, after in pairwise(duty):
                if (departure := self.trips[after].departure).elapsed < ends[before].elapsed:
                    ends[before] = departure
        return ends


@dataclass(frozen=True, slots=True)
class Week(Workings):
    """A plan that repeats from Monday to Sunday. Each trip is there once, with its days."""

    @cached_property
    def day_types(self) -> tuple[Schedule, ...]:
        """The weekdays that have the same trips, Monday's first. A day without trips is in none."""
        alike = days_of_each((tuple(self.running_on(day)), day) for day in WEEK)
        return tuple(self._day_type(indices, days) for indices, days in alike.items() if indices)

    def on(self, day: int) -> Schedule | None:
        return next((schedule for schedule in self.day_types if day in schedule.days), None)

    def _day_type(self, indices: tuple[int, ...], days: Days) -> Schedule:
        trips = tuple(replace(self.trips[index], days=()) for index in indices)
        running = {unit for trip in trips for unit in trip.units}
        own, places = set(days), {index: place for place, index in enumerate(indices)}
        return replace(
            Schedule(**{each.name: getattr(self, each.name) for each in fields(self)}, days=days, week=self),
            trips=trips,
            units=tuple(
                Unit.of(unit.id, unit.type, {day: unit.next_on(day) for day in days})
                for unit in self.units
                if unit.id in running
            ),
            spares=tuple(replace(s, days=unless_all(s.days, days)) for s in self.spares if own & {*s.days}),
            findings=tuple(
                replace(finding, trip=places[finding.trip], days=unless_all(finding.days, days))
                for finding in self.findings
                if own & {*finding.days}
            ),
        )
