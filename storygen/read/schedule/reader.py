"""A raw document as a schedule."""

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import replace

from storygen.model.rules import Rules
from storygen.model.schedule import DAY, TRIP_KINDS, UNKNOWN, Moment, Schedule, Trip, Week
from storygen.model.weekdays import WEEK
from storygen.read import sizes, values
from storygen.read.known_names import KnownNames
from storygen.read.nodes import Fields, Mapping, Node, Text
from storygen.read.raw_document import RawDocument, declarations
from storygen.read.report import Report, listing, quote
from storygen.read.rules import read_rules, rule_nodes
from storygen.read.schedule.checks import Checks
from storygen.read.schedule.duties import Places
from storygen.read.schedule.findings import warn_of_idle_rules
from storygen.read.schedule.timeline import Timeline, TripTimes, read_timeline
from storygen.read.schedule.times import clock_text
from storygen.read.schedule.units import UNIT_KEYS, read_fleet
from storygen.read.schedule.weekdays import weekdays_of

_REQUIRED = ("from", "dep", "to", "arr", "units")
TRIP_KEYS = (
    "train",
    *_REQUIRED,
    "kind",
    "note",
    "date",
    "composition",
    "line",
    "km",
    "activity",
    "days",
    "track",
)
TRACK_KEYS = ("from", "to")
STATION_KEYS = ("name",)
COMPOSITIONS = ("fixed", "free")

NOT_GIVEN = "unknown"  # in place of an arrival

_LONGEST_NIGHT_RUN = 20 * 3600  # an unmarked overnight trip that is longer has its times swapped
_BETWEEN_UNITS = re.compile("[ +/&]+")
_KILOMETRES = re.compile(r"([0-9]{1,6}(?:[.,][0-9]{1,20})?) ?(?:km)?", re.IGNORECASE)
_UNTIMED = Moment(0, 0)


def read_schedule(raw: RawDocument, site_rules: Rules, report: Report) -> Schedule | Week:
    """The plan without its heading and options. It is whole only if no error was reported."""
    own_rules = rule_nodes(raw.get("rules"), report)
    rules = read_rules(own_rules, site_rules, report)
    errors = 0 if raw.sourced else report.errors  # a source's errors leave trips out too
    declared = declarations(raw, "units", UNIT_KEYS, report, "a unit")
    names = KnownNames("unit", declared, raw.closes("units") and bool(declared), report, values.UNIT_IN_LIST)
    trips, typed_at, timeline = _read_trips(raw, names, report)
    is_week = any(trip.days for trip in trips)
    trips, places = _each_once(trips, typed_at) if is_week else (trips, [typed_at])
    namesakes = values.choice(raw.get("next"), ("same",), report, "value of `next`")
    fleet = read_fleet(names, trips, raw.get("next") if namesakes else None, report)
    stations = declarations(raw, "stations", STATION_KEYS, report, "a station")
    in_full = {code: values.name(station.details.get("name"), report) for code, station in stations.items()}
    plan = (Week if is_week else Schedule)(
        title="",
        units=fleet.units,
        trips=tuple(trips),
        valid=values.text(raw.get("valid"), report),
        stations=tuple((code, name) for code, name in in_full.items() if name),
        first_day=timeline.first_day,
        rules=rules,
        utc_offset=timeline.utc_offset,
        spares=fleet.spares,
        unused=fleet.unused,
    )
    checks = Checks(plan, places, report)
    names.warn_of_lookalikes({unit for unit, d in declared.items() if d.own})
    if not raw.sourced:
        names.warn_of_joined_names(_BETWEEN_UNITS)
    whole = report.errors == errors  # else the trips that were left out would bring on false warnings
    findings = checks.overlaps()
    if whole:
        if not trips:
            report.error(raw.get("trips") or raw.place, "the schedule has no trip; write at least one")
        names.warn_of_unused({unit.id for unit in plan.units} | {spare.id for spare in plan.spares}, "trip")
    if report.errors == errors:
        checks.continuity(raw, timeline.undated, fleet.next_places)
    if not report.errors:
        findings += checks.limits()
        warn_of_idle_rules(checks.day_types, own_rules, raw.place, report)
    return replace(plan, findings=tuple(findings))


def _each_once(trips: list[Trip], places: Places) -> tuple[list[Trip], list[Places]]:
    """A week's trips, however the file divides their days, and where they stand on each weekday."""
    found: dict[tuple[Trip, int], dict[int, dict[str, Node]]] = {}
    copies: Counter[tuple[Trip, int]] = Counter()  # a trip that is given twice for one day is a clash
    for trip, place in zip(trips, places, strict=True):
        same = replace(trip, days=(), units=tuple(sorted(trip.units)) if trip.free else trip.units)
        for day in trip.days or WEEK:
            found.setdefault((same, copies[same, day]), {})[day] = place
            copies[same, day] += 1
    merged = [
        replace(trip, days=tuple(sorted(days)), units=tuple(next(iter(days.values()))))
        for (trip, _copy), days in found.items()
    ]
    return merged, [[days.get(day, {}) for days in found.values()] for day in WEEK]


def _read_trips(raw: RawDocument, fleet: KnownNames, report: Report) -> tuple[list[Trip], Places, Timeline]:
    composition = values.choice(raw.get("composition"), COMPOSITIONS, report, "composition")
    nodes = raw.steps("trips", report)
    named = sizes.distinct_names(nodes, ("units", "unit"), fleet.pattern)
    sizes.check_steps("schedule", named, len(nodes), raw.get("trips") or raw.place, report)
    untimed: dict[int, tuple[Trip, dict[str, Node]]] = {}
    times: dict[int, TripTimes] = {}
    for index, node in enumerate(nodes):
        given = _trip_fields(node, report)
        untimed[index] = _read_trip(node, given, composition, fleet, report)
        if "dep" in given and "arr" in given:
            end = given["dep" if untimed[index][0].open_ended else "arr"]
            times[index] = TripTimes(given["dep"], end, given.get("date"))
    timeline = read_timeline(times, raw.get("day_starts"), raw.day_first, report)
    if any(trip.days for trip, _place in untimed.values()):
        _refuse_dates(times.values(), timeline, report)
    trips, places = [], []
    for index, (departure, arrival) in timeline.moments.items():
        trip, place = untimed[index]
        trips.append(replace(trip, departure=departure, arrival=arrival))
        places.append(place)
        hours = (arrival.written - departure.written) / 3600
        if (
            index in timeline.overnight
            and trip.kind != "maintenance"
            and (advice := _doubt(departure, arrival, times[index], report))
        ):
            report.warn(
                times[index].arrival,
                f"this arrival is read as the next day's, {hours:.0f} hours after the departure; "
                f"{advice}, or add +1 if that is meant",
            )
    return trips, places, timeline


def _refuse_dates(times: Iterable[TripTimes], timeline: Timeline, report: Report) -> None:
    dated = (each.date or each.departure for each in times if each.date or timeline.first_day)
    if place := next(dated, None):
        report.error(place, "a week repeats, so its trips have `days` and no dates; give times of day only")


def _doubt(departure: Moment, arrival: Moment, typed: TripTimes, report: Report) -> str:
    """What to do if a trip passes midnight only by a slip."""
    length = arrival.written - departure.written
    if length > _LONGEST_NIGHT_RUN:
        return "swap the times"
    departs, arrives = (values.text(end, report).casefold() for end in (typed.departure, typed.arrival))
    twelve_hour_clock = departure.written % DAY < 13 * 3600 or "p" in departs
    if length > DAY // 2 and twelve_hour_clock and "m" not in arrives:
        return f"write {clock_text((arrival.written + DAY // 2) % DAY)}"
    return ""


def _trip_fields(node: Node, report: Report) -> Fields:
    if not isinstance(node, Mapping):
        report.error(node, "expected a trip, as in {from: Nh, dep: 06:18, to: Ce, arr: 07:15, units: [0755]}")
        return {}
    errors = report.errors
    given = {
        key: value
        for key, value in values.fields(node, TRIP_KEYS, report, "a trip").items()
        if not isinstance(value, Text) or values.text(value, report)
    }
    misspelt = report.errors > errors
    if values.text(given.get("kind"), report).casefold() == "maintenance" and "from" in given:
        given.setdefault("to", given["from"])
    elif _is_open_ended(given, report):
        given.setdefault("to", node.text(UNKNOWN))
    if (missing := [f"`{key}`" for key in _REQUIRED if key not in given]) and not misspelt:
        report.error(node, f"this trip has no {listing(missing)}; fill {'them' if missing[1:] else 'it'} in")
    return given


def _read_trip(
    node: Node, given: Fields, composition: str | None, fleet: KnownNames, report: Report
) -> tuple[Trip, dict[str, Node]]:
    errors = report.errors
    places: dict[str, Node] = {}
    for unit in fleet.read(given.get("units")):
        if unit.value in places:
            first = places[unit.value].line
            where = f" (first on line {first})" if first != unit.line else ""
            report.error(unit, f"unit {quote(unit.value)} is on this trip twice{where}; keep one")
        # A name above its trip stands in an anchor, which says nothing of this trip.
        places.setdefault(unit.value, unit if unit.line >= node.line else node)
    if "units" in given and not places and report.errors == errors:
        report.error(given["units"], "this trip has no unit; name at least one")
    composition = values.choice(given.get("composition"), COMPOSITIONS, report, "composition") or composition
    origin_track, destination_track = _tracks(given.get("track"), report)
    trip = Trip(
        units=tuple(places),
        origin=values.name(given.get("from"), report),
        departure=_UNTIMED,
        destination=values.name(given.get("to"), report),
        arrival=_UNTIMED,
        train=values.name(given.get("train"), report),
        kind=values.choice(given.get("kind"), TRIP_KINDS, report, "kind") or "service",
        note=values.paragraphs(given.get("note"), report),
        free=composition == "free",
        line=values.name(given.get("line"), report),
        km=_kilometres(given["km"], report) if "km" in given else None,
        activity=values.name(given.get("activity"), report),
        open_ended=_is_open_ended(given, report),
        days=weekdays_of(given["days"], report) if "days" in given else (),
        origin_track=origin_track,
        destination_track=destination_track,
    )
    return trip, places


def _tracks(node: Node | None, report: Report) -> tuple[str, str]:
    """One alone is that of the departure, as in a timetable."""
    if node is None or isinstance(node, Text):
        return values.name(node, report), ""
    if not isinstance(node, Mapping):
        report.error(node, "expected a track, or one for each end, as in {from: 3, to: 5a}")
        return "", ""
    ends = values.fields(node, TRACK_KEYS, report, "`track`")
    return values.name(ends.get("from"), report), values.name(ends.get("to"), report)


def _is_open_ended(given: Fields, report: Report) -> bool:
    return values.text(given.get("arr"), report).casefold() in (NOT_GIVEN, UNKNOWN)


def _kilometres(node: Node, report: Report) -> float | None:
    typed = values.text(node, report)
    if number := _KILOMETRES.fullmatch(typed):
        return round(float(number[1].replace(",", ".")), 3)
    if typed:
        report.error(node, f"{quote(typed)} is not a distance; write kilometres, such as 12.5")
    return None
