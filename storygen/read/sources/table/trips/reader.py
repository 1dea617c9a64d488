"""A row per trip, or a row per unit and trip."""

import re
from collections.abc import Callable, Collection, Hashable
from functools import cache, partial

from storygen.model.weekdays import WEEK, Days, days_of_each
from storygen.read import values
from storygen.read.nodes import Fields, Node, Text
from storygen.read.raw_document import RawDocument
from storygen.read.report import Report, line_of, quote
from storygen.read.schedule.reader import NOT_GIVEN
from storygen.read.schedule.times import parse_time
from storygen.read.schedule.weekdays import read_days
from storygen.read.sources.source import Source
from storygen.read.sources.table.columns import Header
from storygen.read.sources.table.date_order import day_first
from storygen.read.sources.table.records import Record, filled
from storygen.read.sources.table.trips.days import (
    add_day_offsets,
    choose_day,
    days_of_week,
    has_weekday_types,
    settle_days,
)
from storygen.read.sources.table.trips.distances import settle_distances
from storygen.read.sources.table.trips.gaps import find_destinations, leave_arrivals_open
from storygen.read.sources.table.trips.kinds import (
    find_runs_without_line,
    is_spare_row,
    rows_of_vehicles,
    with_our_kinds,
)
from storygen.read.sources.table.trips.labels import labels_from_ids
from storygen.read.sources.table.trips.numeric_times import spell_out_numbers
from storygen.read.sources.table.trips.own_sheet import join_offsets, own_keys
from storygen.read.sources.table.trips.roles import note_kind_without_riders
from storygen.read.sources.table.trips.units import unit_details
from storygen.read.sources.table.trips.vocabulary import BUSES, DAY_TYPES
from storygen.words.translation import days_in_words

_COUNT = re.compile(r"[1-9] ?[x×*](?: ?[^\W\d].+| .+|\d{3,}.*)|.{2,} [x×*] ?[1-9]")
_WORD = re.compile(r"[^\s/]+")
_COUNTS_SHARE = 0.25  # where so many names look like "2 x ICM", the column counts units


_Trip = list[Record]  # the rows that describe one trip: a single one, or one for each unit


def read_trips(
    rows: list[Record], header: Header, source: Source, named: Collection[str], sheets_are_days: bool
) -> RawDocument:
    """`named` are the columns that the option `columns` names."""
    report, top = source.report, header.place
    rows = _without_remarks(rows_of_vehicles(rows, source), source, "kind" in header.unsure)
    if "kind" not in header.columns and "kind" not in named:
        note_kind_without_riders(header, report)
    are_types = sheets_are_days or header.form("day") in DAY_TYPES
    is_own_week = header.is_own and filled(rows, "day") and not source.option("day")
    if source.wants_week or is_own_week or (source.prefers_week and has_weekday_types(rows, are_types)):
        source.options = source.options | {"day": source.options.get("day") or top.text("all")}
        rows, day_type = days_of_week(rows, source), ""
    else:
        rows, day_type = choose_day(rows, source, are_types)
    rows, standing = with_our_kinds(rows, source, "kind" in header.unsure)
    if (
        "line" in header.columns
        and not header.is_own
        and {*header.columns, *named}.isdisjoint(("kind", "empty"))
    ):
        find_runs_without_line(rows, report)
    spell_out_numbers(rows, source)
    if "day_offset" in header.columns:
        add_day_offsets(rows, report)
    join_offsets(rows)
    settle_days(rows, source)
    settle_distances(rows, header.title("km"), "km" in header.unsure, report)
    if header.is_own:
        for row in (*rows, *standing):
            row.names = filled([row], "unit")
    else:
        _read_units(rows)
        _refuse_counts([name for row in rows for name in row.names], report)
        _read_units(standing)
    by_day = _by_day(rows)
    if "to" not in header.columns:
        for own in by_day.values():
            find_destinations(own, day_first(source), source.day_starts)
    if "arr" not in header.columns:
        for own in by_day.values():
            leave_arrivals_open(own)
        report.note(top, "the table has no times of arrival, so they are shown as unknown")
    couple = values.truth(source.options.get("coupled"), report, header.form("unit") not in BUSES)
    trips, days = [], []
    for own_days, own in by_day.items():
        found = _group(own, couple, header.is_own, report.note if "trip" in header.unsure else report.warn)
        if couple:
            _warn_of_portions(found, report.note if "train" in header.unsure else report.warn)
        trips += found
        days += [days_in_words(own_days)] * len(found)
    ids = [(first.text("trip"), first.text("from"), first.text("to")) for first, *_ in trips]
    has_numbers = "train" in header.columns or "train" in named
    labels = [""] * len(trips) if has_numbers else labels_from_ids(ids)
    free = all("position" not in each and len(each.names) < 2 and "units" not in each for each in rows)
    nodes = [_trip_node(*each, free, header.is_own, report) for each in zip(trips, labels, days, strict=True)]
    sourced: Fields = {"trips": top.sequence(nodes), "units": unit_details(rows, standing, top, report)}
    if header.is_own:
        sourced |= own_keys([*rows, *standing], top)
    if free:
        sourced["composition"] = top.text("free")
    raw = RawDocument("schedule", top, sourced=sourced, day_first=day_first(source))
    if day_type:
        sourced["valid"] = top.text(day_type)
        if days_in_words(week := read_days([day_type])[day_type]) == day_type:  # else the table's own word
            raw.valid_in_words = partial(days_in_words, week)
    return raw


def _by_day(rows: list[Record]) -> dict[Days, list[Record]]:
    """A week's rows for each set of days that has the same. Each gets copies, to fill in as it needs."""
    if not any(row.days for row in rows):
        return {(): rows}
    alike = days_of_each((tuple(n for n, row in enumerate(rows) if day in row.days), day) for day in WEEK)
    return {
        days: [Record(rows[n].place, rows[n], rows[n].names) for n in numbers]
        for numbers, days in alike.items()
    }


def _refuse_counts(names: list[Text], report: Report) -> None:
    counts = [name for name in names if _COUNT.fullmatch(name.value)]
    if counts and len(counts) >= _COUNTS_SHARE * len(names):
        report.stop(
            counts[0],
            f"{quote(counts[0].value)} counts units of a type, and does not say which they are; "
            "each line needs a unit's id or a duty's number, so add a column of those, "
            "or name it with `columns: {unit: ...}`",
        )


def _without_remarks(rows: list[Record], source: Source, kinds_are_guessed: bool) -> list[Record]:
    """Totals and sub-headings have no times, and at most one station. So may a spare, which is kept."""
    kept, report = [], source.report
    for record in rows:
        if "dep" in record or "arr" in record or ("from" in record and "to" in record):
            kept.append(record)
        elif (is_spare := is_spare_row(record, source, kinds_are_guessed)) and filled([record], "from", "to"):
            record["from"] = filled([record], "from", "to")[0]
            kept.append(record)
        else:
            advice = "; for a spare, fill in the station at which it stands" * is_spare
            report.warn(record.place, f"this row holds no trip, so is left out{advice}")
            report.summary.add("Left out as rows without a trip", f"line {record.place.line}")
    return kept


def _read_units(rows: list[Record]) -> None:
    """Gives each row its `names`. A space or slash may be part of a name, as in ICE 401.

    It divides units only if some part also runs alone, or leads in one cell and follows in another.
    """
    for row in rows:
        if cell := row.get("unit") or row.get("units"):
            row.names = values.split(cell, values.UNIT_IN_LIST)
    words = [
        (row, values.split(row.names[0], _WORD)) for row in rows if "units" in row and len(row.names) == 1
    ]
    several = [[word.value for word in cell] for _, cell in words if len(cell) > 1]
    alone = {name.value for row in rows for name in row.names}
    leading, following = {cell[0] for cell in several}, {word for cell in several for word in cell[1:]}
    if alone & (leading | following) or leading & following:
        for row, names in words:
            row.names = names


def _group(rows: list[Record], couple: bool, is_own: bool, say: Callable[[Node, str], None]) -> list[_Trip]:
    @cache
    def meaning(typed: str) -> Hashable:
        try:
            return parse_time(typed)
        except ValueError:
            return typed

    trips: dict[Hashable, _Trip] = {}
    ends: dict[Hashable, _Trip] = {}
    for record in rows:
        name, date = record.text("trip"), record.text("date")
        departure, arrival = meaning(record.text("dep")), meaning(record.text("arr"))
        run = record.text("from"), departure, record.text("to"), arrival, record.text("kind") or "service"
        label = "" if name else record.text("train") or record.text("line")
        key = name, date, label, run, record.text("activity"), "" if couple else id(record)
        trip = trips.setdefault(key, [])
        # An id may come again on another day or leg, but not with one end the same and the other not.
        # In our own sheet it does not come again for the same train, so one of its rows was edited alone.
        if name and couple and not trip:
            marks = [("dep", departure), ("arr", arrival)]
            if is_own and (train := record.text("train")):
                marks.append(("train", (train, record.text("from"), record.text("to"))))
            same = [ends.setdefault((name, date, *mark), trip) for mark in marks]
            if other := next((each[0] for each in same if each is not trip), None):
                say(
                    record.place,
                    f"trip {quote(name)} has other stations, times or kind on line {other.place.line}, "
                    "so the two are drawn apart; make the rows agree",
                )
        trip.append(record)
    return list(trips.values())


def _warn_of_portions(trips: list[_Trip], say: Callable[[Node, str], None]) -> None:
    """Where a unit leaves or joins a train on the way, only the plan's author knows both times there."""
    ends: dict[tuple[str, ...], Record] = {}
    for trip, *_ in trips:
        if trip.text("train") and not trip.text("trip") and trip.text("kind") != "maintenance":
            shared = [end for end in (("from", "dep"), ("to", "arr")) if trip.text(end[1]) != NOT_GIVEN]
            keys = [(end[0], *map(trip.text, ("train", "date", *end))) for end in shared]
            others = [ends.setdefault(key, trip) for key in keys]
            route = trip.text("from"), trip.text("to")
            if other := next((o for o in others if (o.text("from"), o.text("to")) != route), None):
                say(
                    trip.place,
                    f"train {quote(trip.text('train'))} runs from {quote(route[0])} to {quote(route[1])} "
                    f"here, but from {quote(other.text('from'))} to {quote(other.text('to'))} on "
                    f"{line_of(other.place, trip.place)}, so is drawn as two; if its units run coupled for a "
                    "part of the way, split their rows where they part or join",
                )


def _trip_node(trip: _Trip, label: str, days: str, all_free: bool, is_own: bool, report: Report) -> Node:
    rows, first = trip, trip[0]
    ordered = (len(rows) == 1 and not is_own) or all("position" in row for row in rows)
    if len(rows) > 1 and ordered:
        rows = _by_position(rows, report)
    elif not ordered and (placed := next((row["position"] for row in rows if "position" in row), None)):
        report.warn(placed, "not every unit of this trip has a position, so its composition is free")
    for row in rows:
        if not row.names and len(rows) > 1:  # else the trip has none, which its reader reports
            report.error(next(iter(row.values())), "this row has no unit; fill it in, or delete the row")
    names = [name for row in rows for name in row.names]
    tracks = {end: "/".join(_distinct(trip, f"{end}_track")) for end in ("from", "to")}
    return first.place.mapping(
        {
            **{key: first.get(key) for key in ("from", "dep", "to", "arr", "date", "kind", "activity")},
            "days": days,
            "track": first.place.mapping(tracks) if any(tracks.values()) else None,
            "km": next((row["km"] for row in rows if "km" in row), None),
            "line": "/".join(_distinct(trip, "line")),
            "train": "/".join(_distinct(trip, "train")) or label,
            "note": "\n".join(_distinct(trip, "note")),
            "units": next(iter(first.values())).sequence(names),
            "composition": None if ordered or all_free else "free",
        }
    )


def _distinct(rows: list[Record], column: str) -> list[str]:
    return list(dict.fromkeys(row[column].value for row in rows if column in row))


def _by_position(rows: list[Record], report: Report) -> list[Record]:
    placed: dict[int, Record] = {}
    for row in rows:
        cell = row["position"]
        number = re.fullmatch(r"(\d{1,4})(?:[.,]0*)?", cell.value)
        if not number:
            report.error(
                cell, f"the position {quote(cell.value)} is not a whole number; write 1 for the front"
            )
        elif (other := placed.setdefault(int(number[1]), row)) is not row:
            report.error(
                cell,
                f"position {cell.value} of this trip is taken on line {other['position'].line}; renumber one",
            )
    return [placed[position] for position in sorted(placed)] or rows
