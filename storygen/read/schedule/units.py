"""The units of a plan: their types, their next duties, and the days on which they are spare."""

from dataclasses import replace
from typing import NamedTuple

from storygen.model.rotation import Slot
from storygen.model.schedule import Spare, Trip, Unit
from storygen.model.weekdays import WEEK, Days, days_of_each
from storygen.read import values
from storygen.read.known_names import KnownNames
from storygen.read.nodes import Mapping, Node, Text
from storygen.read.report import Report, line_of, quote
from storygen.read.schedule.weekdays import weekdays_of
from storygen.words.translation import days_in_words

UNIT_KEYS = ("type", "next", "spare")


class Fleet(NamedTuple):
    units: tuple[Unit, ...]
    spares: tuple[Spare, ...]
    unused: tuple[Unit, ...]
    next_places: dict[Slot, Node]  # where each next duty is given


def read_fleet(names: KnownNames, trips: list[Trip], namesakes: Node | None, report: Report) -> Fleet:
    """With `namesakes`, a duty that names no next goes on as itself."""
    is_week = any(trip.days for trip in trips)
    every = WEEK if is_week else (0,)
    running = days_of_each((unit, day) for trip in trips for unit in trip.units for day in trip.days or every)
    units, spares, unused, places = [], [], [], dict[Slot, Node]()
    for name in dict.fromkeys([*names.declared, *names.named]):
        details = names.declared[name].details if name in names.declared else {}
        unit_type, runs = values.name(details.get("type"), report), running.get(name, ())
        following, stations = (_by_day(details.get(key), key, every, report) for key in ("next", "spare"))
        stations = _standing(name, stations, runs, isinstance(details.get("spare"), Mapping), report)
        works = sorted({*runs, *stations})
        if isinstance(details.get("next"), Mapping):
            _warn_of_idle_days(name, following, works, report)
        if namesakes:
            following = dict.fromkeys(works, namesakes.text(name)) | following
        places |= {Slot(day, name): place for day, place in following.items()}
        onward = {day: following[day].value if day in following else "" for day in works}
        if runs:
            units.append(Unit.of(name, unit_type, {day: onward[day] for day in runs}))
        elif not stations:
            unused.append(Unit.of(name, unit_type, {d: to.value for d, to in following.items()} or {0: ""}))
        found = days_of_each((Spare(name, at.value, unit_type, onward[d]), d) for d, at in stations.items())
        spares += [replace(spare, days=days * is_week) for spare, days in found.items()]
    return Fleet(tuple(units), tuple(spares), tuple(unused), places)


def _by_day(node: Node | None, key: str, every: Days, report: Report) -> dict[int, Text]:
    """One name for all days, or a mapping from days to names."""
    if not isinstance(node, Mapping):
        typed = values.name(node, report)
        return dict.fromkeys(every, node.text(typed)) if node and typed else {}
    if every != WEEK:
        report.error(node, f"`{key}` differs by day, but no trip has `days`; give the trips their days")
        return {}
    found: dict[int, Text] = {}
    for days, value in values.entries(node, report, ""):
        name = value.text(values.name(value, report))
        named = weekdays_of(days, report) if name.value else ()
        if twice := [day for day in named if found.setdefault(day, name).value != name.value]:
            other = found[twice[0]]
            report.error(
                name,
                f"`{key}` is {quote(name.value)} on {days_in_words(twice)} here, but {quote(other.value)} on "
                f"{line_of(other, name)}; keep one for each day",
            )
    return found


def _standing(
    name: str, stations: dict[int, Text], runs: Days, names_days: bool, report: Report
) -> dict[int, Text]:
    """Unless it names its days, a duty is spare on those on which it has no trip."""
    free = {day: station for day, station in stations.items() if day not in runs}
    if (both := sorted(stations.keys() - free.keys())) and (names_days or not free):
        when = f" on {days_in_words(both)}" * names_days
        report.error(stations[both[0]], f"unit {quote(name)} is spare{when}, but has trips too; keep one")
    return free


def _warn_of_idle_days(name: str, following: dict[int, Text], works: list[int], report: Report) -> None:
    for place, days in days_of_each((place, day) for day, place in following.items()).items():
        if works and set(days).isdisjoint(works):
            report.warn(
                place,
                f"unit {quote(name)} has no trip on {days_in_words(days)}, so this next duty is not used; "
                "correct the days, or say with `spare` where the unit stands then",
            )
