"""One service day of a feed, with a unit for each vehicle."""

import datetime
import re
from collections import Counter
from collections.abc import Hashable, Iterable
from functools import partial
from itertools import pairwise

from storygen.model.document import OTHER_DATES
from storygen.read import values
from storygen.read.nodes import Keys, Node
from storygen.read.raw_document import RawDocument
from storygen.read.report import listing, quote
from storygen.read.schedule.reader import NOT_GIVEN
from storygen.read.schedule.times import clock_text
from storygen.read.sizes import check_steps
from storygen.read.sources.gtfs.calendar import week_of
from storygen.read.sources.gtfs.clocks import local_times
from storygen.read.sources.gtfs.feed import Feed, open_feed
from storygen.read.sources.gtfs.places import Stops
from storygen.read.sources.gtfs.routes import Route, read_routes
from storygen.read.sources.gtfs.service_day import FeedTrip, Links, ServiceDay, read_links
from storygen.read.sources.gtfs.stop_times import repeated, timed
from storygen.read.sources.gtfs.vehicles import assign_vehicles
from storygen.read.sources.source import Source
from storygen.read.sources.table.trips.labels import LONGEST_LABEL
from storygen.words.translation import date_in_full, days_in_words, from_to

_FASTEST = 30  # metres a second, as the crow flies; no empty run explains a jump that needs more
_SAYS_WHITHER = re.compile(r"(?:to|towards?|nach|richtung|naar|richting|vers|direction) ", re.IGNORECASE)


def read(source: Source) -> RawDocument:
    report, top = source.report, source.named_at
    if source.option("day") and not source.wants_week:
        report.stop(source.options["day"], "a feed takes only `day: all`; choose one day by its `date`")
    with open_feed(source) as feed:
        routes, chosen = read_routes(feed)
        links = read_links(feed)
        picked = ServiceDay(feed, chosen, links)
        by_day = {
            days: _within_duties(_runs(feed, day, links), chosen, routes, source)
            for days, day in (picked.week() if source.wants_week else {(): picked}).items()
        }
        runs = [run for own in by_day.values() for run in own]
        if not runs and not report.errors:
            source.stop(
                f"no trip of that {'week' if source.wants_week else 'day'} has both a vehicle and its times; "
                "choose another `date`, or ask the publisher for a feed with blocks of timed trips"
            )
        stops = Stops(feed)
        ends = {
            run: ((run.departure, stops.zone(run.origin)), (run.arrival, stops.zone(run.destination)))
            for run in runs
        }
        # A week repeats, so it keeps to the agency's clock, and knows no change of it.
        date = None if source.wants_week else picked.date
        clocks = local_times(feed, date, (end for both in ends.values() for end in both))
    if date and not source.option("date"):
        report.summary.add(OTHER_DATES, f"all but {date}")

    duties = [duty for own in by_day.values() for duty in _duties(own).items()]
    turns = [(unit, *pair) for unit, duty in duties for pair in pairwise(duty)]
    places = stops.places(
        [(run.origin, run.destination) for run in runs], ((a.destination, b.origin) for _, a, b in turns)
    )
    # A public feed leaves out all its empty runs. One that lists some has simply missed this one.
    lists_empty_runs = any(run.empty for run in runs)
    in_time = set() if lists_empty_runs else {(u, b) for u, a, b in turns if _has_time(a, b, stops)}
    in_area = {
        (unit, b)
        for unit, a, b in turns
        if (a.on_demand and stops.may_lie_in(a.destination, b.origin))
        or (b.on_demand and stops.may_lie_in(b.origin, a.destination))
    }
    couple = values.truth(source.options.get("coupled"), report, default=True)
    raw = RawDocument("schedule", top)
    nodes: list[Node] = []
    for days, own in by_day.items():
        trains, when = _trains(own, routes, places, couple), days_in_words(days)
        numbers = Counter(train[0].number for train in trains)
        for train in trains:
            run, place = train[0], train[0].row.text("")
            units = {unit: (each, each.row.text(unit)) for each in train for unit in each.units}
            raw.unlisted_runs.update(name for unit, (each, name) in units.items() if (unit, each) in in_time)
            raw.within_areas.update(name for unit, (each, name) in units.items() if (unit, each) in in_area)
            departure, arrival = (clocks[end] for end in ends[run])
            start, end = run.ends or (place, place)
            keys: Keys = {
                **_words(run, routes.get(run.route, Route(run.route)).name, numbers),
                "days": when,
                "from": places[run.origin],
                "dep": start.text(departure),
                "to": places[run.destination],
                "arr": end.text(NOT_GIVEN if run.open_ended else arrival),
                "track": place.mapping(
                    {
                        "from": stops.platform(run.origin, places[run.origin]),
                        "to": stops.platform(run.destination, places[run.destination]),
                    }
                ),
                "units": place.sequence([name for _, name in units.values()]),
                "kind": "empty" * run.empty,
                "composition": "free" * (len(units) > 1),
            }
            nodes.append(place.mapping(keys))
    raw.sourced = {"trips": top.sequence(nodes)}
    if picked.date:
        raw.valid_in_words = partial(_week_in_full if source.wants_week else date_in_full, picked.date)
    if lists_empty_runs or source.wants_week:  # then the order of rows tells nothing of the night
        raw.sourced["day_starts"] = top.text("00:00")
    return raw


def _runs(feed: Feed, day: ServiceDay, links: Links) -> list[FeedTrip]:
    """One day's trips and deadheads, with their times and vehicles."""
    trips = day.trips()
    blocks = {run.block for run in trips.values()}
    check_steps("schedule", len(blocks), len(trips), feed.source.named_at, feed.source.report)
    ridden_on = {after for onward in links.values() for after, in_seat in onward.items() if in_seat}
    runs = list(repeated(feed, timed(feed, "stop_times", trips, ridden_on), day))
    runs += timed(feed, "deadhead_times", day.deadheads(blocks))
    assign_vehicles(runs, links)
    return runs


def _week_in_full(date: datetime.date) -> str:
    monday, *_others, sunday = week_of(date)
    return from_to(date_in_full(monday), date_in_full(sunday))


def _duties(runs: Iterable[FeedTrip]) -> dict[str, list[FeedTrip]]:
    duties: dict[str, list[FeedTrip]] = {}
    for run in sorted(runs, key=lambda run: (run.departure, run.arrival)):
        for unit in run.units:
            duties.setdefault(unit, []).append(run)
    return duties


def _within_duties(
    runs: list[FeedTrip], chosen: set[str], routes: dict[str, Route], source: Source
) -> list[FeedTrip]:
    """Other routes, and trips without an arrival, are left out only where no wait would take their place."""
    kept: dict[FeedTrip, list[str]] = {}
    between: list[tuple[str, FeedTrip, list[FeedTrip], FeedTrip]] = []
    for unit, duty in _duties(runs).items():
        asked = [
            at for at, run in enumerate(duty) if not run.open_ended and (not chosen or run.route in chosen)
        ]
        if not asked:
            continue
        first, last = asked[0], asked[-1]
        while first and duty[first - 1].empty:
            first -= 1
        while last + 1 < len(duty) and duty[last + 1].empty:
            last += 1
        for run in duty[first : last + 1]:
            kept.setdefault(run, []).append(unit)
        for before, after in pairwise(asked if chosen else ()):
            if others := [
                run for run in duty[before + 1 : after] if not run.empty and run.route not in chosen
            ]:
                between.append((unit, duty[before], others, duty[after]))

    def named(runs: Iterable[FeedTrip]) -> str:
        return listing(
            dict.fromkeys(quote(routes.get(run.route, Route(run.route)).name) for run in runs), "and", 5
        )

    for unit, earlier, others, later in between:
        source.report.warn(
            others[0].row.text(""),
            f"unit {quote(unit)} runs the route {named(others)} between {clock_text(earlier.arrival)} and "
            f"{clock_text(later.departure)}; that is drawn too, or the unit would seem to wait, "
            "so add it to `routes`",
        )
    if outside := [run for run in runs if run not in kept and not run.open_ended]:
        source.report.note(
            outside[0].row.text(""),
            f"before and after their work on these routes, the units also run the route {named(outside)}; "
            f"trips left out: {len(outside):,}, from this one on",
        )
    for run, units in kept.items():
        run.units = [unit for unit in run.units if unit in units]
    return [run for run in runs if run in kept]


def _has_time(before: FeedTrip, after: FeedTrip, stops: Stops) -> bool:
    metres = stops.metres(before.destination, after.origin)
    return metres is not None and metres <= _FASTEST * (after.departure - before.arrival + 60)


def _trains(
    runs: list[FeedTrip], routes: dict[str, Route], places: dict[str, str], couple: bool
) -> list[list[FeedTrip]]:
    """A feed lists a train once for each of its portions. Off the rails, only a shared number shows that."""
    trains: dict[Hashable, list[FeedTrip]] = {}
    for run in runs:
        numbered = any(map(str.isdigit, run.number))
        key: Hashable = run
        if couple and (numbered or routes.get(run.route, Route("")).on_rails):
            course = places[run.origin], run.departure, places[run.destination], run.arrival
            key = run.route, run.number, run.empty, course
        if any(unit in other.units for other in trains.get(key, ()) for unit in run.units):
            key = run
        trains.setdefault(key, []).append(run)
    return list(trains.values())


def _words(run: FeedTrip, line: str, numbers: Counter[str]) -> dict[str, str]:
    """A trip_short_name that is a word for many trips, such as Express, tells none of them apart."""
    is_class = bool(run.number) and numbers[run.number] > 1 and not any(map(str.isdigit, run.number))
    names = (line, run.id) if is_class else (run.id, line)
    label = next((name for name in names if 0 < len(name) <= LONGEST_LABEL), run.id)
    if run.empty:
        return {"train": run.number if run.number and not is_class else run.id, "note": run.headsign}
    whither = "to" if line and run.headsign and not _SAYS_WHITHER.match(run.headsign) else ""
    note = " ".join(
        filter(None, (line * (not is_class or label != line), run.number * is_class, whither, run.headsign))
    )
    return {"train": label if is_class else run.number or label, "line": line, "note": note}
