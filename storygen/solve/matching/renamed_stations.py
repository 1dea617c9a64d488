"""Stations that go by another name in all their trips, as when a table's text is replaced throughout."""

from collections import Counter
from collections.abc import Iterator, Sequence, Set
from itertools import product

from storygen.model.comparison import compared_days
from storygen.model.schedule import UNKNOWN, Workings
from storygen.solve.matching.assignment import heaviest_matching
from storygen.solve.matching.likeness import TimetableEntry, entries_of

_LEAST_CALLS = 5  # fewer are quickly read one by one, and may well be diversions
_LEAST_SHARE = 0.75  # of the calls at either station; the revision may have changed the others


def renamed_stations(before: Workings, after: Workings, shift: int) -> dict[str, str]:
    """The new code for each that only the old plan has, if one that only the new plan has takes its calls."""
    olds, news = (
        {code for trip in plan.trips for code in (trip.origin, trip.destination)} | {UNKNOWN}
        for plan in (before, after)
    )
    unshared, calls, shared = olds ^ news, Counter[str](), Counter[tuple[str, str]]()
    for _days, old_day, new_day in compared_days(before, after) if olds - news and news - olds else ():
        stations: dict[object, tuple[list[str], list[str]]] = {}
        for side, entries in enumerate((entries_of(old_day, new_day, shift), entries_of(new_day, old_day))):
            for code, call in set(_calls(entries, unshared)):
                stations.setdefault(call, ([], []))[side].append(code)
                calls[code] += 1
        shared.update(pair for codes in stations.values() for pair in product(*codes))
    return heaviest_matching(
        {
            (old, new): count
            for (old, new), count in sorted(shared.items())
            if count >= max(_LEAST_CALLS, _LEAST_SHARE * max(calls[old], calls[new]))
        }
    )


def _calls(entries: Sequence[TimetableEntry], unshared: Set[str]) -> Iterator[tuple[str, object]]:
    """Those at the `unshared` stations, each known by its trip's times and its other end."""
    for entry in entries:
        ends = entry.origin, entry.destination
        known = tuple("" if code in unshared else code for code in ends)
        for end, code in enumerate(ends):
            if code in unshared:
                yield code, (end, entry.departure, entry.arrival, known)
