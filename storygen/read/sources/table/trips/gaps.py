"""What a plan leaves to its reader: the unit of the rows below its name, and where a trip ends."""

from collections.abc import Mapping
from itertools import pairwise

from storygen.model.diagnostics import ContentError
from storygen.read.nodes import Node, Text
from storygen.read.report import Report
from storygen.read.schedule.reader import NOT_GIVEN
from storygen.read.schedule.timeline import TripTimes, read_timeline
from storygen.read.sources.table.records import Record


def fill_down_units(rows: list[Record], report: Report) -> list[Record]:
    """A duty may be named only on its first row or above it. Its trips then follow on from each other."""
    filled: list[tuple[Record, Record]] = []  # each with the row that names its unit
    named: list[tuple[str, str]] = []
    headings, joins = set(), 0
    above: Mapping[str, Text] = {}
    first = None
    for record in rows:
        if "unit" in record:
            first = record
            named.append((record.text("unit"), record.text("day")))
        elif first and "dep" in record and "from" in record:
            filled.append((record, first))
            if "dep" not in above:
                headings.add(id(above))
            joins += "to" not in above or above["to"].value == record["from"].value
        above = record
    # Where rows name their units one by one, a blank is a trip that nobody runs.
    if not filled or 2 * joins < len(filled) or any(one == other for one, other in pairwise(named)):
        return rows
    # Days that stand only beside the names are those of whole duties.
    share_days = any("day" in first for _, first in filled) and not any("day" in row for row, _ in filled)
    for record, first in filled:
        record["unit"] = record["from"].text(first["unit"].value)
        if share_days and "day" in first:
            record["day"] = first["day"].text(first["day"].value)
            if "next" in first:
                record.setdefault("next", first["next"])
    report.note(
        filled[0][0]["from"],
        "this row names no unit, so it and those like it belong to the unit above"
        + ", and run on its days" * share_days,
    )
    return [record for record in rows if id(record) not in headings or "unit" not in record]


def leave_arrivals_open(records: list[Record]) -> None:
    for record in records:
        if "dep" in record:
            record["arr"] = record["dep"].text(NOT_GIVEN)


def find_destinations(records: list[Record], day_first: bool | None, day_starts: Node | None) -> None:
    """A trip ends where its unit next departs."""
    duties: dict[str, list[Record]] = {}
    for record in _by_departure(records, day_first, day_starts):
        for unit in record.names:
            duties.setdefault(unit.value, []).append(record)
    for duty in duties.values():
        for record, following in pairwise(duty):
            if "from" in following:
                record.setdefault("to", following["from"])
    # A unit whose duty ends on a train goes as far as its partners do.
    ends = {_train(record): record["to"] for record in records if "to" in record}
    for record in records:
        if "to" not in record and _train(record) in ends:
            record["to"] = ends[_train(record)]


def _by_departure(records: list[Record], day_first: bool | None, day_starts: Node | None) -> list[Record]:
    """A fault in a time is reported when the schedule is read, and not here as well."""
    times = {
        index: TripTimes(record["dep"], record["dep"], record.get("date"))
        for index, record in enumerate(records)
        if "dep" in record
    }
    try:
        moments = read_timeline(times, day_starts, day_first, Report()).moments
    except ContentError:
        return records
    return [records[index] for index in sorted(moments, key=lambda index: moments[index][0].elapsed)]


def _train(record: Record) -> tuple[str, ...]:
    return tuple(map(record.text, ("trip", "train", "date", "from", "dep")))
