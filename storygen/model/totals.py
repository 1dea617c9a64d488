"""Sums over the work of some units. Times and distances count each unit of a train."""

from collections import Counter
from collections.abc import Container, Iterable, Sequence
from itertools import pairwise, zip_longest
from typing import NamedTuple

from storygen.model.couplings import Coupling
from storygen.model.schedule import HOUR, Moment, Trip, TripKind


class Distance(NamedTuple):
    km: float | None  # None if no run gives any
    complete: bool  # else some runs give none, and `km` is a lower bound


class Totals:
    """The work of one unit, of a type or of the fleet. `couplings` may include those of other units."""

    def __init__(self, trips: Sequence[Trip], duties: list[list[int]], couplings: Iterable[Coupling]) -> None:
        self._trips, self._duties, self.units = trips, duties, len(duties)
        self._work = [trips[index] for duty in duties for index in duty]
        own = {index for duty in duties for index in duty}
        self.trips = Counter(trips[index].kind for index in own)  # here a train counts once
        joins = Counter(
            joins for trip, joins in {(each.trip, each.joins) for each in couplings} if trip in own
        )
        self.couplings, self.uncouplings = joins[True], joins[False]

    def seconds(self, kind: TripKind) -> int | None:
        """None where an arrival is not given."""
        work = [trip for trip in self._work if trip.kind == kind]
        if any(trip.open_ended for trip in work):
            return None
        return sum(trip.arrival.elapsed - trip.departure.elapsed for trip in work)

    def distance(self, kinds: Container[TripKind] = ("service", "empty")) -> Distance:
        runs = [trip.km for trip in self._work if trip.kind in kinds]
        known = [km for km in runs if km is not None]
        return Distance(sum(known) if known else None, len(known) == len(runs))

    def hourly_peaks(self, ends: Sequence[Moment]) -> Counter[int]:
        """The most that run at once, by the hour. With no arrival, a unit runs until it next departs."""
        steps: Counter[int] = Counter()
        clock: dict[int, int] = {}
        for index, onward in (pair for duty in self._duties for pair in zip_longest(duty, duty[1:])):
            if (trip := self._trips[index]).kind != "maintenance":
                end = self._trips[onward].departure if trip.open_ended and onward is not None else ends[index]
                start, stop = trip.departure.elapsed, end.elapsed
                stop += onward is None and start == stop  # a last trip counts even if it has no length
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
