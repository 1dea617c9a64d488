"""A schedule as the keys of a YAML file."""

import datetime

from storygen.model.schedule import DAY, Moment, Workings
from storygen.model.weekdays import Days, days_of_each
from storygen.read.schedule.reader import NOT_GIVEN
from storygen.read.schedule.times import clock_text
from storygen.read.yaml_writer import Bare, Value
from storygen.words.translation import days_in_words


def schedule_keys(schedule: Workings) -> dict[str, Value]:
    all_free = all(trip.free for trip in schedule.trips)
    with_offsets = any(
        m.elapsed != m.written for trip in schedule.trips for m in (trip.departure, trip.arrival)
    )
    return {
        "valid": schedule.valid,
        "composition": "free" if all_free else "",
        "stations": dict(schedule.stations),
        "units": _units(schedule),
        "trips": [
            {
                "train": trip.train,
                "line": trip.line,
                "days": _days(trip.days),
                "from": trip.origin,
                "dep": _time(trip.departure, schedule, with_offsets),
                "to": trip.destination,
                "arr": NOT_GIVEN if trip.open_ended else _time(trip.arrival, schedule, with_offsets),
                "track": {"from": trip.origin_track, "to": trip.destination_track}
                if trip.destination_track
                else trip.origin_track,
                "units": [*trip.units],
                "kind": "" if trip.kind == "service" else trip.kind,
                "activity": trip.activity,
                "km": "" if trip.km is None else Bare(f"{trip.km:.3f}".rstrip("0").removesuffix(".")),
                "composition": "free" if trip.free and not all_free else "",
                "note": trip.note,
            }
            for trip in schedule.trips
        ],
    }


def _units(schedule: Workings) -> dict[str, Value]:
    runs = days_of_each(
        (unit, day) for trip in schedule.trips for unit in trip.units for day in trip.days or (0,)
    )
    types = {unit.id: unit.type for unit in schedule.units} | {s.id: s.type for s in schedule.spares}
    following = {unit.id: {day: unit.next_on(day) for day in runs[unit.id]} for unit in schedule.units}
    stations: dict[str, dict[int, str]] = {}
    for spare in schedule.spares:
        following.setdefault(spare.id, {}).update(dict.fromkeys(spare.days or (0,), spare.next))
        stations.setdefault(spare.id, {}).update(dict.fromkeys(spare.days or (0,), spare.station))
    is_week = any(trip.days for trip in schedule.trips)
    return {
        name: {
            "type": unit_type,
            "next": _by_day(following[name], briefly=True),
            "spare": _by_day(stations.get(name, {}), briefly=not is_week),
        }
        for name, unit_type in types.items()
    }


def _by_day(names: dict[int, str], briefly: bool) -> Value:
    found = days_of_each((name, day) for day, name in sorted(names.items()))
    return next(iter(found)) if briefly and len(found) == 1 else {_days(d): name for name, d in found.items()}


def _days(days: Days) -> str:
    return days_in_words(days).replace("–", "-")


def _time(moment: Moment, schedule: Workings, with_offset: bool) -> str:
    day, seconds = divmod(moment.written, DAY)
    if not schedule.first_day:
        return clock_text(seconds) + (f"+{day}" if day else "")
    text = f"{schedule.first_day + datetime.timedelta(day)} {clock_text(seconds)}"
    if not with_offset:
        return text
    offset = (schedule.utc_offset or 0) + moment.written - moment.elapsed
    return f"{text}{'-' if offset < 0 else '+'}{clock_text(abs(offset))}"
