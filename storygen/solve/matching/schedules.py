"""Which trips and which duties of two plans are the same.

Each depends on the other. Equal trips give a first matching of the duties, which settles ties among the trips
that have changed. All trips then give the final matching of the duties.
"""

from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from itertools import product

from storygen.model.comparison import Change, Changes, Step
from storygen.model.names import natural_order
from storygen.model.schedule import Schedule, Trip
from storygen.solve.matching.assignment import all_pairs, heaviest_matching
from storygen.solve.matching.likeness import Likeness, TimetableEntry, day_shift, entries_of

Alike = tuple[list[int], list[int]]  # trips of the two plans that may stand for each other


def match_schedules(before: Schedule, after: Schedule) -> Changes:
    shift = day_shift(before, after)
    matcher = _Matcher(before, after, entries_of(before, after, shift), entries_of(after, before))
    equal = matcher.equal_trips()
    units = matcher.match_duties(equal)
    near = matcher.match_changed(matcher.match_equal(equal, units), units)
    units = matcher.match_duties([*equal, *(([old], [new]) for old, new in near.items())])
    trips = matcher.match_equal(equal, units)
    trips |= matcher.match_changed(trips, units)
    ids = (sorted((unit.id for unit in plan.units), key=natural_order) for plan in (before, after))
    return Changes(matcher.steps(trips, units), all_pairs(units, *ids), shift)


class _Matcher:
    """Pairs the trips and duties of two plans in rounds, the surest first."""

    def __init__(
        self, before: Schedule, after: Schedule, olds: list[TimetableEntry], news: list[TimetableEntry]
    ) -> None:
        self._before, self._after, self._olds, self._news = before, after, olds, news
        self._likeness = Likeness(olds, news)
        self._types = [{unit.id: unit.type for unit in plan.units} for plan in (before, after)]
        self._typed = all(any(types.values()) for types in self._types)
        self._given = {
            detail
            for detail in ("km", "note", "activity")
            if all(any(getattr(trip, detail) for trip in plan.trips) for plan in (before, after))
        }
        # By what they are, so that the order of the rows settles no tie.
        self._old_order, self._new_order = (
            sorted(range(len(entries)), key=lambda index: (entries[index], sorted(plan.trips[index].units)))
            for plan, entries in ((before, olds), (after, news))
        )

    def equal_trips(self) -> list[Alike]:
        classes: dict[TimetableEntry, Alike] = {}
        for old in self._old_order:
            classes.setdefault(self._olds[old], ([], []))[0].append(old)
        for new in self._new_order:
            classes.setdefault(self._news[new], ([], []))[1].append(new)
        return [alike for alike in classes.values() if all(alike)]

    def match_duties(self, alikes: Iterable[Alike]) -> dict[str, str]:
        """The most trips stay in their duty. Ties go to equal names, then to equal types and places."""
        shared: Counter[tuple[str, str]] = Counter()
        in_place: Counter[tuple[str, str]] = Counter()
        for olds, news in alikes:
            places = (
                {unit: place for index in indices for place, unit in enumerate(plan.trips[index].units)}
                for plan, indices in ((self._before, olds), (self._after, news))
            )
            for (old, was), (new, place) in product(*(each.items() for each in places)):
                shared[old, new] += 1
                in_place[old, new] += was == place
        old_types, new_types = self._types
        shared.update({(unit, unit): 0 for unit in old_types.keys() & new_types.keys()})
        step = 4 * (min(len(old_types), len(new_types)) + 1)  # more than all lesser merits together

        def weight(old: str, new: str) -> float:
            lesser = 2 * (old_types[old] == new_types[new]) + in_place[old, new] / (shared[old, new] or 1)
            return (shared[old, new] * step + (old == new)) * step + lesser

        return heaviest_matching({pair: weight(*pair) for pair in sorted(shared)})

    def match_equal(self, alikes: Iterable[Alike], units: Mapping[str, str]) -> dict[int, int]:
        pairs = (pair for alike in alikes for pair in product(*alike))
        return heaviest_matching({pair: 1 + self._kept_units(*pair, units) for pair in pairs})

    def match_changed(self, matched: Mapping[int, int], units: Mapping[str, str]) -> dict[int, int]:
        taken = set(matched.values())
        olds = [old for old in self._old_order if old not in matched]
        news = [new for new in self._new_order if new not in taken]
        found = self._likeness.candidates(olds, news)
        return heaviest_matching(
            {(old, new): w + 2 * self._kept_units(old, new, units) for old, new, w in found}
        )

    def _kept_units(self, old: int, new: int, units: Mapping[str, str]) -> float:
        were, are = {units.get(unit) for unit in self._before.trips[old].units}, self._after.trips[new].units
        return len(were.intersection(are)) / len(were.union(are))

    def steps(self, trips: Mapping[int, int], units: Mapping[str, str]) -> tuple[Step, ...]:
        former = {new: old for old, new in trips.items()}
        found = [
            (self._olds[old], Step(old, None, ("removed",))) for old in self._old_order if old not in trips
        ]
        for new in self._new_order:
            old = former.get(new)
            changes = ("added",) if old is None else tuple(self._changes(old, new, units))
            found.append((self._news[new], Step(old, new, changes)))
        return tuple(step for _, step in sorted(found, key=lambda each: each[0]))

    def _changes(self, old: int, new: int, units: Mapping[str, str]) -> Iterator[Change]:
        was, entry = self._olds[old], self._news[new]
        former, trip = self._before.trips[old], self._after.trips[new]
        successors = [units.get(unit) for unit in former.units]
        same_units = set(successors) == set(trip.units)
        same_way = (was.origin, was.destination) == (entry.origin, entry.destination)
        # An arrival that a plan does not give has not changed.
        arrives_anew = was.arrival != entry.arrival and not (former.open_ended or trip.open_ended)
        old_types, new_types = self._types
        differences: Sequence[tuple[Change, bool]] = (
            ("time", was.departure != entry.departure or arrives_anew),
            ("train", was.label != entry.label),
            ("stations", not same_way),
            ("units", not same_units),
            ("order", same_units and tuple(successors) != trip.units and _ordered(former) and _ordered(trip)),
            (
                "type",
                same_units
                and self._typed
                and any(old_types[unit] != new_types[units[unit]] for unit in former.units),
            ),
            ("kind", was.kind != entry.kind or self._differ("activity", former, trip)),
            ("line", was.line != entry.line),
            ("km", same_way and self._differ("km", former, trip)),
            ("note", self._differ("note", former, trip)),
        )
        return (change for change, differs in differences if differs)

    def _differ(self, detail: str, former: Trip, trip: Trip) -> bool:
        return detail in self._given and getattr(former, detail) != getattr(trip, detail)


def _ordered(trip: Trip) -> bool:
    return not trip.free and trip.kind != "maintenance"
