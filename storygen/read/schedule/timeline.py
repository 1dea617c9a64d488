"""Puts the times of all trips on one axis."""

import datetime
from dataclasses import dataclass
from itertools import product

from storygen.model.schedule import DAY, Moment
from storygen.read import limits, values
from storygen.read.nodes import Node
from storygen.read.report import Report, line_of, quote
from storygen.read.schedule.dates import TypedDate, day_number, puts_day_first, split_date, week_start
from storygen.read.schedule.offsets import Offsets
from storygen.read.schedule.times import TypedTime, clock_text, parse_time, plain


@dataclass(slots=True)
class TripTimes:
    """Where a trip's times stand in the file."""

    departure: Node
    arrival: Node
    date: Node | None  # the operating day of times that have no date


@dataclass(frozen=True, slots=True)
class Timeline:
    """The departure and arrival of every trip, counted from the first day."""

    moments: dict[int, tuple[Moment, Moment]]  # of each trip whose times could be read
    overnight: frozenset[int]  # the trips that arrive on the next day without saying so
    first_day: datetime.date | None
    utc_offset: int | None
    undated: bool = False  # no departure says on which day it is


@dataclass(slots=True)
class _Clock:
    """A time as a clock shows it, with its offset from UTC if that is known."""

    seconds: int  # wall clock; a date counts as its ordinal number of days
    offset: int | None


def read_timeline(
    trips: dict[int, TripTimes], day_starts: Node | None, day_first: bool | None, report: Report
) -> Timeline:
    reader = _ClockReader(report, day_starts)
    typed = {
        index: (reader.time(trip.departure), reader.time(trip.arrival), reader.date(trip.date))
        for index, trip in trips.items()
    }
    reader.day_first = puts_day_first(date for date, _ in reader.dates) if day_first is None else day_first
    if reader.weekdays:
        reader.first_number = week_start(reader.weekdays)
    clocks: dict[int, tuple[_Clock, _Clock]] = {}
    overnight = set()
    for index, (departure, arrival, date) in typed.items():
        trip = trips[index]
        if not departure or not arrival or (trip.date and date is None):
            continue
        if ends := reader.clocks(trip, departure, arrival, date):
            clocks[index] = ends
            if not arrival.says_day and ends[1].seconds // DAY > ends[0].seconds // DAY:
                overnight.add(index)
    stated = [(end.seconds, end.offset) for ends in clocks.values() for end in ends if end.offset is not None]
    offsets = Offsets(stated)
    settled = {
        index: both
        for index, pair in clocks.items()
        if (both := _settle(*pair, offsets, trips[index], report))
    }
    if not settled:
        return Timeline({}, frozenset(), None, None)

    every = [end for ends in settled.values() for end in ends]
    midnight = min(every)[0] // DAY * DAY if reader.dates else 0
    base = min(every, key=lambda end: end[0] - end[1])[1]
    _check_length(settled, midnight, trips, report)

    def moment(end: tuple[int, int]) -> Moment:
        return Moment(elapsed=end[0] - midnight - (end[1] - base), written=end[0] - midnight)

    return Timeline(
        {index: (moment(start), moment(end)) for index, (start, end) in settled.items()},
        frozenset(overnight),
        datetime.date.fromordinal(midnight // DAY) if midnight else None,
        base if stated else None,
        not any(date is not None or (start and start.says_day) for start, _, date in typed.values()),
    )


class _ClockReader:
    """Reads the times and dates of trips, and reports each faulty one once."""

    def __init__(self, report: Report, day_starts: Node | None) -> None:
        self.report = report
        self.dates: list[tuple[TypedDate, Node]] = []
        self.first_number = limits.DAYS  # of the days that are given without a date
        self.numbered: Node | None = None
        self.weekdays: list[int] = []
        self.day_first: bool | None = None
        self._times: dict[str, TypedTime] = {}
        self._told: set[str] = set()
        self.day_starts = 0
        if day_starts and values.text(day_starts, report) and (start := self.time(day_starts)):
            self.dates.clear()
            if start.says_day:
                report.error(day_starts, "`day_starts` must be a time of day before 24:00, such as 03:00")
            else:
                self.day_starts = start.seconds

    def time(self, node: Node) -> TypedTime | None:
        typed = values.text(node, self.report)
        if typed not in self._times:
            try:
                self._times[typed] = parse_time(typed)
            except ValueError as error:
                if typed:
                    self.report.error(node, f"{quote(typed)} {error}")
                return None
        time = self._times[typed]
        if time.date:
            self.dates.append((time.date, node))
        return time

    def date(self, node: Node | None) -> TypedDate | int | None:
        if not node:
            return None
        typed = values.text(node, self.report)
        if (number := day_number(plain(typed))) is not None:
            self.first_number, self.numbered = min(self.first_number, number), self.numbered or node
            if not typed[-1].isdigit():
                self.weekdays.append(number)
            return number
        date, rest = split_date(plain(typed))
        if not date or rest.strip(" t0:.z"):
            self.report.error(node, f"{quote(typed)} is not a date; write one such as 2026-12-21")
            return None
        self.dates.append((date, node))
        return date

    def clocks(
        self, trip: TripTimes, departure: TypedTime, arrival: TypedTime, date: TypedDate | int | None
    ) -> tuple[_Clock, _Clock] | None:
        dated = departure.date or (isinstance(date, TypedDate) if self.dates else date is not None)
        if not dated and (first := self.dates[0][1] if self.dates else self.numbered):
            other = line_of(first, trip.departure)
            self._error_once(
                "undated",
                trip.departure,
                f"has no date, but {other} has; give every departure a date, or none",
            )
            return None
        day = self._day(
            departure.date or date, trip.departure if departure.date else trip.date or trip.departure
        )
        arrival_day = self._day(arrival.date, trip.arrival) if arrival.date else day
        if day is None or arrival_day is None:
            return None
        start, end = day + departure.seconds, arrival_day + arrival.seconds
        if not departure.says_day and departure.seconds < self.day_starts:
            start += DAY
        if not arrival.says_day:
            end = start + (end - start) % DAY
        return _Clock(start, departure.offset), _Clock(end, arrival.offset)

    def _day(self, date: TypedDate | int | None, node: Node) -> int | None:
        if isinstance(date, int):
            later = date - self.first_number
            return (later % 7 if later < 0 else later) * DAY
        try:
            return date.read(self.day_first).toordinal() * DAY if date else 0
        except ValueError as error:
            if date and date.day_first and date.month_first:
                self._error_once("ambiguous", node, str(error))
            else:
                self.report.error(node, f"{quote(values.text(node, self.report))} {error}")
            return None

    def _error_once(self, cause: str, node: Node, rest: str) -> None:
        """For a fault that has one cure for the whole file."""
        if cause not in self._told:
            self._told.add(cause)
            self.report.error(node, f"{quote(values.text(node, self.report))} {rest}")


_Ends = tuple[tuple[int, int], tuple[int, int]]  # (wall clock, offset) of departure and arrival


def _settle(start: _Clock, end: _Clock, offsets: Offsets, trip: TripTimes, report: Report) -> _Ends | None:
    """Gives both ends an offset with which the trip arrives no sooner than it departs."""
    choices = [
        offsets.candidates(clock.seconds, other.offset) if clock.offset is None else [clock.offset]
        for clock, other in ((start, end), (end, start))
    ]
    for start_offset, end_offset in product(*choices):
        if start.seconds - start_offset <= end.seconds - end_offset:
            return (start.seconds, start_offset), (end.seconds, end_offset)
    if start.seconds > limits.DAYS * DAY:
        advice = "correct one of them or, across a clock change, give both an offset such as +01:00"
    else:
        day = start.seconds // DAY + (end.seconds % DAY < start.seconds % DAY)
        advice = f"days count from the schedule's first, so write {clock_text(end.seconds % DAY)}+{day}"
    arrival, departure = values.text(trip.arrival, report), values.text(trip.departure, report)
    report.error(trip.arrival, f"the arrival {arrival} is before the departure {departure}; {advice}")
    return None


def _check_length(
    settled: dict[int, _Ends], midnight: int, trips: dict[int, TripTimes], report: Report
) -> None:
    last = max(settled, key=lambda index: settled[index][1])
    if (days := (settled[last][1][0] - midnight) // DAY) > limits.DAYS:
        first = trips[min(settled, key=settled.__getitem__)].departure
        place = trips[last].arrival
        report.error(
            place,
            f"this is {days:,} days after the schedule begins, on {line_of(first, place)}, and the limit is "
            f"{limits.DAYS:,}; check both times",
        )
