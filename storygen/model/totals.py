"""Sums over the work of some units. Times and distances count each unit of a train."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise, zip_longest
from typing import NamedTuple, get_args

from storygen.model.couplings import Coupling
from storygen.model.schedule import HOUR, Moment, Trip, TripKind


class Distance(NamedTuple):
    km: float | None  # None if no run gives any
    complete: bool  # else some runs give none, and `km` is a lower bound


@dataclass(frozen=True, slots=True)
class Totals:
    """The work of one unit, of a type or of the fleet."""

    units: int
    trips: Counter[TripKind]  # a train of several of these units is one trip
    seconds: dict[TripKind, int | None]  # None where an arrival is not given
    service: Distance
    empty: Distance
    distance: Distance
    couplings: int
    uncouplings: int


def sum_up(trips: Sequence[Trip], duties: Sequence[list[int]], couplings: Iterable[Coupling]) -> Totals:
    """`couplings` may include those of other units."""
    work = [trips[index] for duty in duties for index in duty]
    own = {index for duty in duties for index in duty}
    by_kind = {kind: [trip for trip in work if trip.kind == kind] for kind in get_args(TripKind)}
    joins = Counter(coupling.joins for coupling in couplings if coupling.trip in own)
    return Totals(
        units=len(duties),
        trips=Counter(trips[index].kind for index in own),
        seconds={kind: _seconds(found) for kind, found in by_kind.items()},
        service=_distance(by_kind["service"]),
        empty=_distance(by_kind["empty"]),
        distance=_distance([trip for trip in work if trip.kind != "maintenance"]),
        couplings=joins[True],
        uncouplings=joins[False],
    )


def _seconds(trips: Sequence[Trip]) -> int | None:
    if any(trip.open_ended for trip in trips):
        return None
    return sum(trip.arrival.elapsed - trip.departure.elapsed for trip in trips)


def _distance(runs: Sequence[Trip]) -> Distance:
    known = [run.km for run in runs if run.km is not None]
    return Distance(sum(known) if known else None, len(known) == len(runs))


def hourly_peaks(trips: Sequence[Trip], duties: Iterable[list[int]], ends: Sequence[Moment]) -> Counter[int]:
    """The most units that run at once, by the hour on the clock, counted on from the first day.

    A unit whose arrival is not given is in use until it next departs.
    """
    steps: Counter[int] = Counter()
    clock: dict[int, int] = {}
    for duty in duties:
        for index, following in zip_longest(duty, duty[1:]):
            trip = trips[index]
            if trip.kind != "maintenance":
                end = trips[following].departure if trip.open_ended and following is not None else ends[index]
                start, stop = trip.departure.elapsed, end.elapsed
                stop += following is None and start == stop  # a last trip counts even if it has no length
                steps[start] += 1
                steps[stop] -= 1
                clock[start], clock[stop] = trip.departure.written, end.written
    peaks: Counter[int] = Counter()
    running = 0
    for start, stop in pairwise(sorted(steps)):
        if running := running + steps[start]:
            for hour in range(clock[start] // HOUR, (clock[start] + stop - start - 1) // HOUR + 1):
                peaks[hour] = max(peaks[hour], running)
    return peaks
