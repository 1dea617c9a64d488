"""Which day is drawn, and the trips that vehicles run on it."""

import datetime
from collections import Counter
from collections.abc import Iterator
from copy import copy
from dataclasses import dataclass, field

from storygen.model.weekdays import WEEK, Days, days_of_each
from storygen.read import limits
from storygen.read.nodes import Text
from storygen.read.report import listing, quote
from storygen.read.sources.gtfs.assignments import read_assignments
from storygen.read.sources.gtfs.calendar import Calendar, read_calendar, read_date, week_of
from storygen.read.sources.gtfs.feed import Feed, FeedRow
from storygen.words.translation import days_in_words

Links = dict[str, dict[str, bool]]  # by trip and the trip that follows it: whether riders stay aboard

_TRIP_COLUMNS = (
    ("trip_id", "route_id", "service_id"),
    ("block_id", "trip_short_name", "trip_headsign", "tods_trip_type"),
)
_IN_SERVICE = ("", "revenue", "service", "in service", "regular")


@dataclass(slots=True, eq=False)
class FeedTrip:
    """A trip or a deadhead. Its stops, times and units are filled in step by step."""

    id: str
    row: FeedRow
    block: str
    route: str = ""
    number: str = ""
    headsign: str = ""
    empty: bool = False
    origin: str = ""
    destination: str = ""
    departure: int = 0  # seconds of the service day
    arrival: int = 0
    open_ended: bool = False
    on_demand: bool = False
    ends: tuple[Text, Text] | None = None  # where its times stand
    units: list[str] = field(default_factory=list)


def read_links(feed: Feed) -> Links:
    links: Links = {}
    for row in feed.rows("transfers", (), ("from_trip_id", "to_trip_id", "transfer_type")):
        before, after, kind = row.trimmed()
        if kind in ("4", "5") and before and after and before != after:
            links.setdefault(before, {})[after] = kind == "4"
    return links


class ServiceDay:
    """Picks from a feed the trips and deadheads of the day that is drawn."""

    def __init__(self, feed: Feed, routes: set[str], links: Links) -> None:
        """With `routes`, only the vehicles that run on one of them count."""
        self._feed, self._routes, self._report = feed, routes, feed.source.report
        self._linked: dict[str, list[str]] = {}
        for before, onward in links.items():
            for after in onward:
                self._linked.setdefault(before, []).append(after)
                self._linked.setdefault(after, []).append(before)
        self._calendars: list[Calendar] = []
        self.date, self._services = self._choose()
        self._vehicles = read_assignments(feed, self.date)

    def week(self) -> dict[Days, "ServiceDay"]:
        """The days from the Monday before this one, those with the same services as one."""
        if not self.date:
            return {WEEK: self}
        dates, found = week_of(self.date), {}
        for services, days in days_of_each((self._running(date), date.weekday()) for date in dates).items():
            found[days] = day = copy(self)
            day.date, day._services = dates[days[0]], services
        first, last = self._calendars[0].reach() or (dates[0], dates[-1])
        if outside := [date.weekday() for date in dates if not first <= date <= last]:
            self._report.warn(
                self._feed.source.options["day"],
                f"the feed covers {first} to {last}, so the week of {self.date} has no trips on "
                f"{days_in_words(outside)}; write a `date` in a week that it covers in full",
            )
        return found

    def _running(self, date: datetime.date) -> frozenset[str]:
        return frozenset(service for calendar in self._calendars for service in calendar.services(date))

    def trips(self) -> dict[str, FeedTrip]:
        """Those of the chosen routes, and all others of the same blocks or linked to them."""
        blocks, reached = self._vehicles_work()
        trips: dict[str, FeedTrip] = {}
        unassigned, first = 0, None
        for row, (trip, route, _, block, number, headsign, kind) in self._rows():
            if not block and trip not in self._linked:
                if self._is_chosen(route):
                    unassigned, first = unassigned + 1, first or row
            elif self._is_chosen(route) or block in blocks or trip in reached:
                run = FeedTrip(trip, row, block, route, number, headsign, kind.casefold() not in _IN_SERVICE)
                if (other := trips.setdefault(trip, run)) is not run:
                    message = f"the trip_id {quote(trip)} is taken on line {other.row.line}; keep one"
                    self._report.error(row.text(""), message)
                self.check_count(len(trips))
        if first:
            message = (
                f"trips that have no block_id are left out: {unassigned:,} on this day, from this one on"
            )
            self._report.warn(first.text(""), message)
        return trips

    def deadheads(self, blocks: set[str]) -> dict[str, FeedTrip]:
        """Of the first version of TODS. The second has them among the trips."""
        runs = {}
        for row in self._feed.rows("deadheads", ("deadhead_id",), ("service_id", "block_id")):
            name, service, block = row.trimmed()
            block = self._vehicle(service, block)
            if service in self._services and not block:
                self._report.note(row.text(""), f"the deadhead {quote(name)} has no block_id, so is left out")
            elif service in self._services and (block in blocks or not self._routes):
                runs[name] = FeedTrip(name, row, block, empty=True)
                self.check_count(len(runs))
        return runs

    def check_count(self, trips: int) -> None:
        if trips > limits.ENTRIES:
            self._feed.source.stop(
                f"more than the limit of {limits.ENTRIES:,} trips run that day; choose some `routes`"
            )

    def _is_chosen(self, route: str) -> bool:
        return not self._routes or route in self._routes

    def _rows(self) -> Iterator[tuple[FeedRow, list[str]]]:
        for row in self._feed.rows("trips", *_TRIP_COLUMNS):
            if row.cells[2].strip() in self._services:
                cells = row.trimmed()
                cells[3] = self._vehicle(cells[2], cells[3])
                yield row, cells

    def _vehicle(self, service: str, block: str) -> str:
        """The blocks that one vehicle is assigned to count as one, under its name."""
        return self._vehicles.get((service, block)) or self._vehicles.get(("", block), block)

    def _vehicles_work(self) -> tuple[set[str], set[str]]:
        """The blocks that run on the chosen routes, and the trips that are linked to those routes."""
        chosen = [cells for _, cells in self._rows() if cells[1] in self._routes] if self._routes else []
        pending = [cells[0] for cells in chosen]
        reached = set(pending)
        while pending:
            onward = set(self._linked.get(pending.pop(), ())) - reached
            reached |= onward
            pending += onward
        return {cells[3] for cells in chosen} - {""}, reached

    def _choose(self) -> tuple[datetime.date | None, frozenset[str]]:
        """The day, and the services that run on it."""
        feed, source, report = self._feed, self._feed.source, self._report
        counts: Counter[str] = Counter()
        every = {row.trimmed()[1] for row in feed.rows("deadheads", ("deadhead_id",), ("service_id",))}
        for row in feed.rows("trips", *_TRIP_COLUMNS):
            trip, route, service, block, *_ = row.trimmed()
            every.add(service)
            if self._is_chosen(route) and (block or trip in self._linked):
                counts[service] += 1
        if not counts:
            source.stop(
                f"no trip {'of these routes' if self._routes else f'in {source.display}'} has a block_id, so "
                "nothing says which vehicle runs which, and transfers.txt links none; "
                "ask the publisher for a feed with blocks"
            )
        calendar, typed = read_calendar(feed, counts), source.option("date")
        if not (reach := calendar.reach()):
            if typed or len(counts) > 1:
                source.stop("neither calendar.txt nor calendar_dates.txt says on which days the trips run")
            return None, frozenset(counts)
        known = set(calendar.weekly).union(*calendar.exceptions.values())
        if unknown := [service for service in counts if service not in known]:
            report.warn(
                source.named_at,
                f"the trips of the service {listing(map(quote, unknown), 'and', 5)} are left out: "
                "it is in neither calendar.txt nor calendar_dates.txt",
            )
        day = read_date(typed, source.options["date"], report) if typed else calendar.busiest_day(counts)
        if not day or not any(map(calendar.services, week_of(day) if source.wants_week else [day])):
            busiest = calendar.busiest_day(counts)
            report.stop(
                source.options.get("date", source.named_at),
                f"no block runs on {day or 'any day'}; the feed covers {reach[0]} to {reach[1]}"
                + (f", so try `date: {busiest}`" if busiest else ""),
            )
        if not typed and source.wants_week:
            day = calendar.usual_week(counts) or day
            report.note(
                source.named_at, f"the week of {day} is drawn; for another, write `date` in the source"
            )
        elif not typed and calendar.services(day) != known:
            report.warn(
                source.named_at,
                f"the feed's days differ, and the busiest is drawn; "
                f"write `date: {day}` or another in the source, and `day: all` for its whole week",
            )
        self._calendars = [calendar]
        if others := every - counts.keys():
            self._calendars.append(read_calendar(feed, others))
        return day, self._running(day)
