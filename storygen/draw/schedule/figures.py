"""The figures that a planner is asked for: the fleet, its use over the day, and where it starts and ends."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest

from storygen.draw.schedule.captions import kilometres
from storygen.draw.schedule.days import quiet_hour
from storygen.draw.schedule.facts import Facts
from storygen.draw.wording.clock import HOUR, day_name, duration, names_days
from storygen.model.names import natural_order
from storygen.model.schedule import DAY, UNKNOWN, Trip
from storygen.words.translation import _


@dataclass(frozen=True, slots=True)
class Fleet:
    """The units of one type, or all. Times and distances count each unit of a train."""

    type: str
    units: int
    peak: int  # the most that run at once
    trips: int
    service: str
    empty: str
    maintenance: str
    service_km: str
    empty_km: str
    km: str
    couplings: int
    uncouplings: int


@dataclass(frozen=True, slots=True)
class Usage:
    day: str
    type: str
    counts: tuple[int, ...]  # for each of the `hours`, the most units that run at once


@dataclass(frozen=True, slots=True)
class Balance:
    station: str
    type: str
    start: int
    end: int

    @property
    def difference(self) -> str:
        return f"{self.end - self.start:+}".replace("-", "−") if self.end != self.start else ""


@dataclass(frozen=True, slots=True)
class Figures:
    fleets: tuple[Fleet, ...]  # the last is the whole fleet
    hours: tuple[str, ...]
    usage: tuple[Usage, ...]  # day by day; the last of each day is the whole fleet's
    balances: tuple[Balance, ...]


def hours_of(trips: Sequence[Trip]) -> str:
    if any(trip.open_ended for trip in trips):
        return UNKNOWN
    return duration(sum(trip.arrival.elapsed - trip.departure.elapsed for trip in trips))


def km_of(trips: Iterable[Trip]) -> str:
    """Empty if no run has a distance, and only a lower bound if some have none."""
    runs = [trip.km for trip in trips if trip.kind != "maintenance"]
    known = [km for km in runs if km is not None]
    return "≥ " * (len(known) < len(runs)) + kilometres(sum(known)) if known else ""


def find_figures(facts: Facts) -> Figures:
    schedule = facts.schedule
    by_type: dict[str, list[str]] = {}
    for unit in sorted(schedule.units, key=lambda unit: natural_order(unit.type)):
        by_type.setdefault(unit.type, []).append(unit.id)
    fleets = [(name or _("No type"), units) for name, units in by_type.items()] if len(by_type) > 1 else []
    fleets.append(
        (_("All") if fleets else schedule.units[0].type or _("All"), [unit.id for unit in schedule.units])
    )
    peaks = [_hourly_peaks(facts, units) for _name, units in fleets]

    # An hour belongs to the day whose work it is, so a row runs on past midnight.
    busy = sorted(peaks[-1]) or [schedule.trips[0].departure.written // HOUR]
    with_days = names_days(schedule)
    dawn = quiet_hour(schedule) // HOUR if with_days else 0
    dawn = dawn if dawn < 12 else 0
    starts = sorted({(hour - dawn) // 24 * 24 for hour in busy}) if with_days else [0]
    offsets = [(hour - dawn) % 24 + dawn for hour in busy] if with_days else busy
    hours = range(min(offsets), max(offsets) + 1)
    usage = (
        Usage(
            day_name(schedule, start // 24) if with_days else "", name, tuple(peak[start + h] for h in hours)
        )
        for start in starts
        for (name, _units), peak in zip(fleets, peaks, strict=True)
    )
    return Figures(
        tuple(_fleet(facts, *fleet, peak) for fleet, peak in zip(fleets, peaks, strict=True)),
        tuple(f"{hour % (DAY // HOUR):02}" for hour in hours),
        tuple(usage),
        tuple(_balances(facts)),
    )


def _fleet(facts: Facts, name: str, units: Sequence[str], peaks: Counter[int]) -> Fleet:
    legs = [index for unit in units for index in facts.duties[unit]]
    own, trips = set(legs), [facts.schedule.trips[index] for index in legs]
    service, empty, maintenance = (
        [trip for trip in trips if trip.kind == kind] for kind in ("service", "empty", "maintenance")
    )
    changes = Counter(coupling.joins for coupling in facts.couplings if coupling.trip in own)
    return Fleet(
        name,
        len(units),
        max(peaks.values(), default=0),
        len(own),
        *(hours_of(service), hours_of(empty), hours_of(maintenance)),
        *(km_of(service), km_of(empty), km_of(trips)),
        changes[True],
        changes[False],
    )


def _hourly_peaks(facts: Facts, units: Iterable[str]) -> Counter[int]:
    """By the hour on the clock. A unit whose arrival is not given is in use until it next departs."""
    trips = facts.schedule.trips
    steps: Counter[int] = Counter()
    clock: dict[int, int] = {}
    for unit in units:
        duty = facts.duties[unit]
        for index, following in zip_longest(duty, duty[1:]):
            trip = trips[index]
            if trip.kind != "maintenance":
                end = facts.ends[index]
                end = trips[following].departure if trip.open_ended and following is not None else end
                start, stop = trip.departure.elapsed, end.elapsed
                stop += following is None and start == stop  # a last trip counts even if it has no length
                steps[start] += 1
                steps[stop] -= 1
                clock[start], clock[stop] = trip.departure.written, end.written
    peaks: Counter[int] = Counter()
    running = 0
    for start, stop in pairwise(sorted(steps)):
        if running := running + steps[start]:
            for hour in range(clock[start] // HOUR, (clock[start] + stop - start - 1) // HOUR + 1):
                peaks[hour] = max(peaks[hour], running)
    return peaks


def _balances(facts: Facts) -> Iterator[Balance]:
    schedule, names = facts.schedule, {UNKNOWN: _("Not given")} | dict(facts.schedule.stations)
    starts: Counter[tuple[str, str]] = Counter()
    ends: Counter[tuple[str, str]] = Counter()
    for unit in schedule.units:
        duty = facts.duties[unit.id]
        first, last = schedule.trips[duty[0]].origin, schedule.trips[duty[-1]].destination
        starts[names.get(first, first), unit.type] += 1
        ends[names.get(last, last), unit.type] += 1
    for place in sorted(starts | ends, key=lambda place: [*map(natural_order, place)]):
        yield Balance(*place, starts[place], ends[place])
