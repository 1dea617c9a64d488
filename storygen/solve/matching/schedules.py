"""Which trips and which duties of two plans are the same.

By their names, the duties are settled from the start. By their work, each depends on the other: equal trips
give a first matching of the duties, which settles ties among the trips that have changed, and all trips then
give the final one. A week has one matching of its duties for all its days.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

from storygen.model.comparison import Changes, ComparedDays, Match, compared_days
from storygen.model.names import natural_order
from storygen.model.schedule import Schedule, Workings
from storygen.solve.matching.assignment import all_pairs, heaviest_matching
from storygen.solve.matching.likeness import Likeness, TimetableEntry, day_shift, entries_of
from storygen.solve.matching.plan_changes import PlanChanges, TripPair
from storygen.solve.matching.renamed_stations import renamed_stations

Alike = tuple[list[int], list[int]]  # trips of the two plans that may stand for each other
_SAME_DETAILS = 0.01  # settles a tie between trips that are equal and keep as many units


def match_schedules(before: Workings, after: Workings, match: Match | None = None) -> Changes:
    """Without a `match`, it is by names if most new duties share a trip with their namesake."""
    shift = day_shift(before, after) if isinstance(before, Schedule) and isinstance(after, Schedule) else 0
    stations = renamed_stations(before, after, shift)
    matchers = [_TripMatcher(compared, shift, stations) for compared in compared_days(before, after)]
    units = {unit: unit for unit in before.types.keys() & after.types.keys()}
    if match is None:
        kept = {unit for matcher in matchers for unit in matcher.keeping_a_trip(units)}
        match = "names" if 2 * len(kept) > len(after.units) else "work"
    if match == "work":
        first = _by_work(before, after, [(matcher, matcher.equal) for matcher in matchers])
        units = _by_work(before, after, [(matcher, matcher.alike(first)) for matcher in matchers])
    found = PlanChanges(before, after, units, stations, shift)
    steps, wholesale = found.steps([pair for matcher in matchers for pair in matcher.pairs(units)])
    ids = (sorted(plan.types, key=natural_order) for plan in (before, after))
    pairs = all_pairs(units, *ids)
    lines, findings = tuple(found.duties(pairs)), tuple(found.findings(steps))
    return Changes(steps, pairs, lines, tuple(found.edits()), wholesale, findings, match, shift)


class _TripMatcher:
    """Pairs the trips that two plans have on the same days, the surest first."""

    def __init__(self, compared: ComparedDays, shift: int, stations: Mapping[str, str]) -> None:
        self.compared, (_days, before, after) = compared, compared
        self._before, self._after = before.trips, after.trips
        self._olds = [
            old._replace(
                origin=stations.get(old.origin, old.origin),
                destination=stations.get(old.destination, old.destination),
            )
            for old in entries_of(before, after, shift)
        ]
        self._news = entries_of(after, before)
        self._likeness = Likeness(self._olds, self._news)
        # By what they are, so that the order of the rows settles no tie.
        self._old_order, self._new_order = (
            sorted(range(len(trips)), key=lambda i: (entries[i], sorted(trips[i].units), repr(trips[i])))
            for trips, entries in ((self._before, self._olds), (self._after, self._news))
        )
        classes: dict[TimetableEntry, Alike] = {}
        for old in self._old_order:
            classes.setdefault(self._olds[old], ([], []))[0].append(old)
        for new in self._new_order:
            classes.setdefault(self._news[new], ([], []))[1].append(new)
        self.equal = [alike for alike in classes.values() if all(alike)]

    def keeping_a_trip(self, units: Mapping[str, str]) -> Iterator[str]:
        for old, new in self._matched(units).items():
            yield from set(self._before[old].units).intersection(self._after[new].units)

    def alike(self, units: Mapping[str, str]) -> list[Alike]:
        """The equal trips, and each changed one with its match."""
        changed = self._changed(self._equal(units), units)
        return [*self.equal, *(([old], [new]) for old, new in changed.items())]

    def pairs(self, units: Mapping[str, str]) -> Iterator[TripPair]:
        """All trips in the order of time, with their indices in the whole plans."""
        trips, (days, before, after) = self._matched(units), self.compared
        former = {new: old for old, new in trips.items()}
        olds, news = ((plan.week or plan).running_on(min(days, default=0)) for plan in (before, after))
        found = [(self._olds[i], TripPair(olds[i], None, days)) for i in self._old_order if i not in trips]
        for new in self._new_order:
            entry, old = self._news[new], former.get(new)
            was = entry if old is None else self._olds[old]
            moved = was.origin != entry.origin, was.destination != entry.destination
            found.append((entry, TripPair(None if old is None else olds[old], news[new], days, moved)))
        return (pair for _, pair in sorted(found, key=lambda each: each[0]))

    def _matched(self, units: Mapping[str, str]) -> dict[int, int]:
        trips = self._equal(units)
        return trips | self._changed(trips, units)

    def _equal(self, units: Mapping[str, str]) -> dict[int, int]:
        def weight(old: int, new: int) -> float:
            was, trip = self._before[old], self._after[new]
            details = (was.km, was.note, was.activity) == (trip.km, trip.note, trip.activity)
            return 1 + self._kept_units(old, new, units) + _SAME_DETAILS * details

        return heaviest_matching({pair: weight(*pair) for alike in self.equal for pair in product(*alike)})

    def _changed(self, matched: Mapping[int, int], units: Mapping[str, str]) -> dict[int, int]:
        taken = set(matched.values())
        olds = [old for old in self._old_order if old not in matched]
        news = [new for new in self._new_order if new not in taken]
        found = self._likeness.candidates(olds, news, lambda old, new: self._kept_units(old, new, units))
        return heaviest_matching({(old, new): weight for old, new, weight in found})

    def _kept_units(self, old: int, new: int, units: Mapping[str, str]) -> float:
        were, are = {units.get(unit) for unit in self._before[old].units}, self._after[new].units
        return len(were.intersection(are)) / len(were.union(are))


def _by_work(
    before: Workings, after: Workings, alikes: Iterable[tuple[_TripMatcher, Sequence[Alike]]]
) -> dict[str, str]:
    """The most trips stay in their duty. Ties go to equal places in the trains, and then to equal names."""
    shared: Counter[tuple[str, str]] = Counter()
    in_place: Counter[tuple[str, str]] = Counter()
    for matcher, found in alikes:
        days, old_day, new_day = matcher.compared
        for olds, news in found:
            for (old, was), (new, place) in product(_places(old_day, olds), _places(new_day, news)):
                shared[old, new] += len(days) or 1
                in_place[old, new] += was == place is not None
    for old_spare, spare in product(before.spares, after.spares):
        shared[old_spare.id, spare.id] += old_spare.station == spare.station
    old_types, new_types = before.types, after.types
    shared.update({(unit, unit): 0 for unit in old_types.keys() & new_types.keys()})
    per_place = len(new_types) + 1  # more than all names together
    per_trip = per_place * (in_place.total() + 1)
    weights = {
        (old, new): shared[old, new] * per_trip + in_place[old, new] * per_place + (old == new)
        for old, new in sorted(shared)
        if len({old_types[old], new_types[new]} - {""}) < 2  # a type that is not given fits any
    }
    return heaviest_matching({pair: weight for pair, weight in weights.items() if weight})


def _places(plan: Schedule, indices: Iterable[int]) -> Iterable[tuple[str, int | None]]:
    """The units of these trips, each with its place in the train if that means anything."""
    trips = [plan.trips[index] for index in indices]
    return {
        unit: n if trip.is_ordered else None for trip in trips for n, unit in enumerate(trip.units)
    }.items()
