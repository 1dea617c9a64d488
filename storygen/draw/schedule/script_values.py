"""What the scripts of a schedule's page know of it. site_src/theme/duties.js unpacks it."""

from collections.abc import Iterator
from datetime import timedelta

from storygen.draw.schedule.figures import Values
from storygen.draw.wording.clock import day_name, names_days
from storygen.draw.wording.trips import kind_name, next_duty, station_with_codes
from storygen.model.facts import Facts
from storygen.model.names import natural_order
from storygen.model.rotation import Slot
from storygen.model.schedule import DAY, UNKNOWN, Schedule, Unit
from storygen.model.station_stays import StationStay, Step, stays_of_duty
from storygen.model.weekdays import day_key, days_of_each, unless_all
from storygen.words.translation import _, days_in_words

Entry = tuple[object, ...]


def script_values(facts: Facts) -> Values:
    """Times are seconds as they are written. Stations and trips are places in their lists."""
    schedule, lists = facts.schedule, _Lists(facts)
    units = {unit.id: _unit(facts, unit, lists) for unit in schedule.units}
    types = {spare.id: spare.type for spare in facts.spares}
    spares = [(name, kind, _stays(facts, name, lists)) for name, kind in types.items()]
    trips = [*lists.trips()]
    times = [moment.written for trip in schedule.trips for moment in (trip.departure, trip.arrival)]
    first, last = min(times), max(times)
    stations = [_station(facts, name) for name in lists.stations]
    return {
        "stations": stations,
        "choices": sorted(
            (each[:2] for each in stations if each[1]), key=lambda each: natural_order(each[0])
        ),
        "days": _days(schedule, first, last),
        "namesDays": names_days(schedule),
        "weekdays": [(day, day_key(day), days_in_words([day])) for day in schedule.days],
        # A plan of one day that runs past midnight begins halfway through its rest.
        "dawn": (first + last - DAY) // 2 if last // DAY > first // DAY else first // DAY * DAY,
        "trips": trips,
        "units": units,
        "spares": spares,
        "findings": [facts.marks[finding.trip] for finding in facts.findings],
    }


class _Lists:
    """Numbers the stations and the trips. The chart's marks come first, and then the trips of other days."""

    def __init__(self, facts: Facts) -> None:
        self._facts = facts
        self._trips = {(facts.in_whole[index], 0): mark for index, mark in facts.marks.items()}
        self.stations: dict[str, int] = {}

    def station(self, name: str) -> int:
        return self.stations.setdefault(name, len(self.stations))

    def trip(self, place: int, shift: int) -> int:
        return self._trips.setdefault((place, shift), len(self._trips))

    def step(self, step: Step | None) -> int | None:
        return None if step is None or step.place is None else self.trip(step.place, step.shift)

    def trips(self) -> Iterator[Entry]:
        facts = self._facts
        for place, shift in self._trips:
            trip = facts.rotation.trips[place]
            moves = len(facts.calls(trip)) > 1
            label = (trip.label or trip.activity) if moves else (trip.activity or trip.note)
            ends = (self.station(facts.station(code)) for code in (trip.origin, trip.destination))
            arrival = None if trip.open_ended else trip.arrival.written + shift
            yield label or kind_name(trip.kind), *ends, trip.departure.written + shift, arrival, moves


def _unit(facts: Facts, unit: Unit, lists: _Lists) -> Values:
    """`before` and `after` have the trips beyond its duty, each with the days on which that is so."""
    mornings, evenings = facts.mornings.get(unit.id, ()), facts.evenings.get(unit.id, ())
    nights = {
        "before": [(lists.trip(each.arriving, -each.shift), each.starts.day) for each in mornings],
        "after": [(lists.trip(each.departing, each.shift), each.ends.day) for each in evenings],
    }
    return {
        "trips": [facts.marks[index] for index in facts.duties[unit.id]],
        "stays": _stays(facts, unit.id, lists),
        "next": next_duty(unit) and _("next {duty}", duty=next_duty(unit)),
    } | {
        side: [
            (trip, days_in_words(unless_all(days, facts.days))) for trip, days in days_of_each(found).items()
        ]
        for side, found in nights.items()
    }


def _stays(facts: Facts, duty: str, lists: _Lists) -> list[Entry]:
    """Each with its weekdays, unless it has all of them."""
    slots = (slot for day in facts.days if (slot := Slot(day, duty)) in facts.rotation.duties)
    found = days_of_each(
        (entry, slot.day)
        for slot in slots
        for stay in stays_of_duty(facts.rotation, slot, facts.station)
        if (entry := _stay(stay, lists))
    )
    return [(*entry, unless_all(days, facts.days)) for entry, days in found.items()]


def _stay(stay: StationStay, lists: _Lists) -> Entry:
    """After a jump within its duty, a unit is where it has arrived until it is known to be elsewhere."""
    since = stay.arriving.end if stay.arriving else None
    has_jumped = stay.before and not stay.arrives and not stay.before.shift
    if has_jumped and not (since := stay.start):
        return ()
    until = stay.after.start.written if stay.after else None
    work = tuple(lists.step(step) for step in stay.within if step.place is not None)
    trips = lists.step(stay.arriving), lists.step(stay.after)
    return lists.station(stay.station), since.written if since else None, until, *trips, work


def _station(facts: Facts, name: str) -> tuple[str, str | None, list[str]]:
    """With the name that the chart's marks give it as a place, and its codes."""
    codes = facts.stations.get(name, [])
    return name, None if name == UNKNOWN else station_with_codes(facts, codes[0]) if codes else name, codes


def _days(schedule: Schedule, first: int, last: int) -> list[tuple[int, str, str]]:
    """Each with its key in an address, and its name. None are listed if a time of day is unambiguous."""
    if not names_days(schedule) and last - first < DAY:
        return []
    date = schedule.first_day
    return [
        (day, str(date + timedelta(day) if date else day + 1), day_name(schedule, day))
        for day in range(first // DAY, last // DAY + 1)
    ]
