"""A rolling stock schedule, checked and with its times on one axis."""

import datetime
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Literal, get_args

from storygen.model.document import BaseDocument
from storygen.model.rules import NO_RULES, Finding, Rules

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


@dataclass(frozen=True, slots=True)
class Unit:
    """One vehicle, or one set of vehicles that is never divided."""

    id: str
    type: str = ""
    next: str = ""  # the duty that this unit takes over the next day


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

    @property
    def label(self) -> str:
        return self.train or self.line


@dataclass(frozen=True, slots=True)
class Schedule(BaseDocument):
    """Which units run which trips."""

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

    def duties(self) -> dict[str, list[int]]:
        """Each unit's trips, as indices into `trips`, in the order in which it runs them."""
        times = [(trip.departure.elapsed, trip.arrival.elapsed) for trip in self.trips]
        duties: dict[str, list[int]] = {unit.id: [] for unit in self.units}
        for index in sorted(range(len(times)), key=times.__getitem__):
            for unit in self.trips[index].units:
                duties[unit].append(index)
        return duties

    def drawn_arrivals(self) -> list[Moment]:
        """A line cannot be in two boxes at once, so of two trips that clash, the first ends early."""
        ends = [trip.arrival for trip in self.trips]
        for duty in self.duties().values():
            for before, after in pairwise(duty):
                if (departure := self.trips[after].departure).elapsed < ends[before].elapsed:
                    ends[before] = departure
        return ends
