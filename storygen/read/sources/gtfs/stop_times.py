"""Where and when each trip starts and ends, and whether anybody may ride it."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, replace

from storygen.model.schedule import DAY
from storygen.read.report import Report, line_of, quote
from storygen.read.schedule.times import parse_time
from storygen.read.sources.gtfs.feed import Feed, FeedRow
from storygen.read.sources.gtfs.service_day import FeedTrip, ServiceDay

_TIMES = ("arrival_time", "departure_time")
_RIDERS = ("pickup_type", "drop_off_type", "start_pickup_drop_off_window")
_COLUMNS = {
    "stop_times": (
        ("trip_id", "stop_sequence", "stop_id"),
        (*_TIMES, *_RIDERS, "location_id", "location_group_id"),
    ),
    "deadhead_times": (
        ("deadhead_id", "location_sequence"),
        ("stop_id", *_TIMES, *_RIDERS, "ops_location_id"),
    ),
}
_NONE = "1"  # as a pickup_type or a drop_off_type
_UNTIMED = "so is left out, or drawn without an arrival if its block goes on"


@dataclass(slots=True)
class _Calls:
    """What matters of a trip's rows in stop_times.txt, by their `stop_sequence`."""

    first: tuple[int, FeedRow]
    last: tuple[int, FeedRow]
    boards: float = float("inf")  # the first stop at which riders may
    alights: float = -1  # the last


def timed(feed: Feed, file: str, runs: dict[str, FeedTrip], ridden_on: Container[str] = ()) -> list[FeedTrip]:
    """The runs that have a departure. Riders come into those of `ridden_on` from the trip before."""
    report, calls = feed.source.report, _read_calls(feed, file, runs)
    found = []
    for name, run in runs.items():
        if (own := calls.get(name)) is None or own.first is own.last:
            report.warn(run.row.text(""), f"trip {quote(name)} has fewer than two stop times, so is left out")
        elif _set_ends(run, own.first[1], own.last[1], report):
            stays_aboard = name in ridden_on and own.alights > own.first[0]
            run.empty |= own.boards >= own.last[0] and not stays_aboard
            found.append(run)
    return found


def _read_calls(feed: Feed, file: str, runs: dict[str, FeedTrip]) -> dict[str, _Calls]:
    """By stop_sequence, in whatever order the rows stand."""
    calls: dict[str, _Calls] = {}
    for row in feed.rows(file, *_COLUMNS[file], only=runs):
        cells = row.cells
        try:
            sequence = int(cells[1].strip().removesuffix(".0"))
        except ValueError:
            message = f"the {_COLUMNS[file][0][1]} {quote(cells[1])} is not a whole number"
            feed.source.report.error(row.text(""), message)
            continue
        call = sequence, row
        if (own := calls.get(name := cells[0].strip())) is None:
            own = calls[name] = _Calls(call, call)
        elif sequence > own.last[0]:
            own.last = call
        elif sequence < own.first[0]:
            own.first = call
        if sequence < own.boards and cells[5].strip() != _NONE:
            own.boards = sequence
        if sequence > own.alights and cells[6].strip() != _NONE:
            own.alights = sequence
    return calls


def _set_ends(run: FeedTrip, first: FeedRow, last: FeedRow, report: Report) -> bool:
    _, _, origin, arrives_first, departs, _, _, first_window, *other_origins = first.trimmed()
    _, _, destination, arrives, departs_last, _, _, last_window, *other_destinations = last.trimmed()
    start, end = first.text(departs or arrives_first or first_window), last.text(arrives or departs_last)
    run.origin, run.destination = origin or max(other_origins), destination or max(other_destinations)
    run.ends = start, end
    name = quote(run.id)
    if not start.value:
        report.warn(start, f"trip {name} has no departure_time at its first stop, so is left out; fill it in")
        return False
    if first_window or last_window:
        run.open_ended = run.on_demand = True
        report.warn(run.row.text(""), f"trip {name} runs on demand, {_UNTIMED}")
    elif not end.value:
        run.open_ended = True
        report.warn(end, f"trip {name} has no arrival_time at its last stop, {_UNTIMED}; fill it in")
    departure = seconds_of(start.value, first, report)
    arrival = departure if run.open_ended else seconds_of(end.value, last, report)
    if departure is None or arrival is None:
        return False
    if departure - arrival >= DAY // 2 and departure < DAY:  # some feeds start again at midnight
        arrival += DAY
    if arrival < departure:
        report.error(
            end,
            f"trip {name} has its arrival at {end.value}, before its departure at {start.value} on "
            f"{line_of(start, end)}; correct one, or write a time after midnight as 24:10:00",
        )
        return False
    run.departure, run.arrival = departure, arrival
    return True


def seconds_of(typed: str, row: FeedRow, report: Report) -> int | None:
    try:
        if not (time := parse_time(typed)).date:
            return time.seconds
    except ValueError:
        pass
    report.error(row.text(""), f"{quote(typed)} is not a time; write one such as 06:18:00 or 25:10:00")
    return None


def repeated(feed: Feed, runs: list[FeedTrip], day: ServiceDay) -> Iterator[FeedTrip]:
    """A trip of frequencies.txt is the work of one vehicle only with exact times that do not overlap."""
    report, left_out = feed.source.report, []
    periods: dict[str, list[FeedRow]] = {}
    columns = ("start_time", "end_time", "headway_secs", "exact_times")
    for row in feed.rows("frequencies", ("trip_id",), columns, only={run.id for run in runs}):
        periods.setdefault(row.trimmed()[0], []).append(row)
    count = len(runs)
    for run in runs:
        length = run.arrival - run.departure
        if run.id not in periods:
            yield run
        elif all(starts := [_starts(row, length, report) for row in periods[run.id]]):
            day.check_count(count := count + sum(map(len, starts)))
            yield from (
                replace(run, departure=s, arrival=s + length, units=[]) for each in starts for s in each
            )
        else:
            left_out.append(run)
    if left_out:
        report.warn(
            left_out[0].row.text(""),
            "trips that repeat by frequencies.txt, which names no vehicle, are left out: "
            f"{len(left_out):,} on this day, from this one on",
        )


def _starts(row: FeedRow, length: int, report: Report) -> range:
    _, start, end, headway, exact = row.trimmed()
    if exact != "1" or not re.fullmatch("[0-9]{1,9}", headway) or int(headway) < max(length, 1):
        return range(0)
    return range(seconds_of(start, row, report) or 0, seconds_of(end, row, report) or 0, int(headway))
