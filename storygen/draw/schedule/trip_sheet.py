"""A plan as a table with a row for each unit of each trip, which reads back as the same plan."""

from collections.abc import Iterator

from storygen.draw.toolkit.tables import Column, Row, Section, Table
from storygen.draw.wording.amounts import Amount, ClockTime, DateAndTime
from storygen.draw.wording.clock import hours_minutes
from storygen.model.language import ENGLISH
from storygen.model.schedule import DAY, Moment, Trip, Workings
from storygen.model.trip_sheet import TRIP_SHEET
from storygen.model.weekdays import days_of_each
from storygen.words.translation import _, days_in_words, in_language

_ONLY_IF_FILLED = ("day", "dep_offset", "arr_offset")


def trip_sheet(plan: Workings) -> Section:
    with in_language(ENGLISH):
        records = [*_trips(plan), *_spares(plan)]
    names = dict(plan.stations)
    for record in records:
        record |= {f"{end}_name": names.get(record[end], "") for end in ("from", "to")}
    keys = [key for key in TRIP_SHEET if key not in _ONLY_IF_FILLED or records[0].get(key)]
    rows = [Row([record.get(key, "") for key in keys]) for record in records]
    return Section(_("Trips"), [Column(TRIP_SHEET[key]) for key in keys], [Table(rows)])


def _trips(plan: Workings) -> Iterator[dict[str, str]]:
    """A unit has a row for each of its next duties on the trip's days."""
    units = {unit.id: unit for unit in plan.units}
    with_offsets = any(
        end.elapsed != end.written for trip in plan.trips for end in (trip.departure, trip.arrival)
    )
    for number, trip in enumerate(plan.trips, 1):
        shared = _trip(plan, trip) | {"trip": _count(number)}
        if with_offsets:
            shared |= {"dep_offset": _offset(plan, trip.departure), "arr_offset": _offset(plan, trip.arrival)}
        for position, unit in enumerate(map(units.__getitem__, trip.units), 1):
            for following, days in days_of_each(
                (unit.next_on(day), day) for day in trip.days or (0,)
            ).items():
                yield shared | {
                    "day": days_in_words(days) if trip.days else "",
                    "unit": unit.id,
                    "position": "" if trip.free else _count(position),
                    "type": unit.type,
                    "next": following,
                }


def _trip(plan: Workings, trip: Trip) -> dict[str, str]:
    return {
        "train": trip.train,
        "line": trip.line,
        "kind": trip.kind,
        "activity": trip.activity,
        "from": trip.origin,
        "from_track": trip.origin_track,
        "dep": time_cell(plan, trip.departure),
        "to": trip.destination,
        "to_track": trip.destination_track,
        "arr": "unknown" if trip.open_ended else time_cell(plan, trip.arrival),
        "km": "" if trip.km is None else Amount(str(trip.km), trip.km),
        "note": trip.note,
    }


def _spares(plan: Workings) -> Iterator[dict[str, str]]:
    for spare in plan.spares:
        place = {"kind": "spare", "from": spare.station, "to": spare.station}
        yield {
            "day": days_in_words(spare.days),
            "unit": spare.id,
            "type": spare.type,
            "next": spare.next,
        } | place


def time_cell(plan: Workings, moment: Moment) -> str:
    """With its date, or else counted on from the first midnight. Its text only says how wide it is."""
    if plan.first_day:
        return DateAndTime("0000-00-00 00:00:00", plan.first_day.toordinal() * DAY + moment.written)
    return ClockTime("00:00:00", moment.written)


def _count(number: int) -> str:
    return Amount(str(number), number)


def _offset(plan: Workings, moment: Moment) -> str:
    offset = (plan.utc_offset or 0) + moment.written - moment.elapsed
    return f"UTC{'-' if offset < 0 else '+'}{hours_minutes(abs(offset))}"
