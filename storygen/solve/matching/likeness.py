"""What a trip is, whichever plan it stands in, and when two that differ are still the same trip."""

from bisect import bisect_left, bisect_right
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from storygen.model.schedule import DAY, Schedule

_MINUTE = 60
_SAME_NUMBER = DAY // 2  # how far a train may be retimed, if its number tells it from all others that day
_NO_NUMBER = 60 * _MINUTE  # how far, if no number does
_SAME_UNIT = DAY * 3 // 4  # how far, if it is no service and keeps a unit
_OTHER_NUMBER = 10 * _MINUTE  # how far, if it has been renumbered too
# One strong likeness outweighs two weaker ones, so that no good pair is broken up to make two poor ones.
_STRONG, _FAIR, _WEAK = 100, 30, 10


class TimetableEntry(NamedTuple):
    """Trips with equal entries differ at most in their units and details."""

    departure: int
    arrival: int
    origin: str
    destination: str
    label: str
    line: str
    kind: str


def entries_of(plan: Schedule, other: Schedule, shift: int = 0) -> list[TimetableEntry]:
    """In terms that both plans share: what only one of them gives at all is left out."""
    theirs = {code for trip in other.trips for code in (trip.origin, trip.destination)}
    shared_names = {dict(other.stations).get(code, code) for code in theirs}
    names = {code: name for code, name in plan.stations if name in shared_names}
    # A station is known by its name where both plans have that name, and else by its code.
    names |= {code: name for code, name in other.stations if code not in names and name in names.values()}
    numbered, lined = (any(getattr(trip, field) for trip in other.trips) for field in ("train", "line"))
    return [
        TimetableEntry(
            trip.departure.written + shift,
            trip.arrival.written + shift,
            names.get(trip.origin, trip.origin),
            names.get(trip.destination, trip.destination),
            trip.train * numbered,
            trip.line * lined,
            trip.kind,
        )
        for trip in plan.trips
    ]


def day_shift(before: Schedule, after: Schedule) -> int:
    """Each plan counts from its own first day, and one early trip makes that another day."""
    days: dict[TimetableEntry, list[int]] = {}
    votes: Counter[int] = Counter()
    for is_after, entries in enumerate((entries_of(before, after), entries_of(after, before))):
        for entry in set(entries):
            day = entry.departure // DAY
            daily = entry._replace(departure=entry.departure - day * DAY, arrival=entry.arrival - day * DAY)
            if is_after:
                votes.update(day - earlier for earlier in days.get(daily, ()))
            else:
                days.setdefault(daily, []).append(day)
    best = max(votes, key=lambda shift: (votes[shift], -abs(shift), shift), default=0)
    # A roster that repeats itself fits at many shifts. Where the dates overlap, they decide.
    dated = (before.first_day - after.first_day).days if before.first_day and after.first_day else 0
    return DAY * (dated if votes and 2 * votes[dated] >= votes[best] else best)


class Likeness:
    """Weighs how likely a trip of one plan is to be a changed trip of the other."""

    def __init__(self, before: Sequence[TimetableEntry], after: Sequence[TimetableEntry]) -> None:
        self._before, self._after = before, after
        # A label that recurs within a day, as a line's does, does not tell which trip is meant.
        self._recurring = {
            key[0]
            for entries in (before, after)
            for key, count in Counter(
                (entry.label, entry.origin, entry.destination, entry.departure // DAY)
                for entry in set(entries)
            ).items()
            if count > 1
        }

    def candidates(
        self, olds: Sequence[int], news: Sequence[int], kept: Callable[[int, int], float]
    ) -> Iterator[tuple[int, int, float]]:
        """Each pair that may be one trip, with a weight. `kept` is the share of their units that they have
        in common, which adds up to 2. Those that are nearer in time weigh up to 1 more."""
        shelves: dict[tuple[str, str], list[tuple[int, int]]] = {}
        for new in sorted(news, key=self._after.__getitem__):
            for key in self._keys(self._after[new]):
                shelves.setdefault(key, []).append((self._after[new].departure, new))
        for old in olds:
            entry, near = self._before[old], dict[int, None]()
            for key in self._keys(entry):
                shelf = shelves.get(key, [])
                reach = _SAME_NUMBER if key[0] == "label" else _NO_NUMBER + entry.arrival - entry.departure
                reach = reach if entry.kind == "service" else max(reach, _SAME_UNIT)
                first = bisect_left(shelf, entry.departure - reach, key=lambda item: item[0])
                last = bisect_right(shelf, entry.departure + reach, key=lambda item: item[0])
                near.update((new, None) for _, new in shelf[first:last])
            for new in near:
                if weight := self._weight(entry, self._after[new], kept(old, new)):
                    yield old, new, weight

    def _is_numbered(self, entry: TimetableEntry) -> bool:
        return bool(entry.label) and entry.label not in self._recurring

    def _keys(self, entry: TimetableEntry) -> list[tuple[str, str]]:
        return [
            ("from", entry.origin),
            ("to", entry.destination),
            *[("label", entry.label)] * self._is_numbered(entry),
        ]

    def _weight(self, old: TimetableEntry, new: TimetableEntry, kept: float) -> float:
        leaves, arrives = abs(new.departure - old.departure), abs(new.arrival - old.arrival)
        offset = min(leaves, arrives)
        same_origin, same_end = old.origin == new.origin, old.destination == new.destination
        same_way, same_name = same_origin and same_end, (old.label, old.line) == (new.label, new.line)
        keeps_an_end = (same_origin and not leaves) or (same_end and not arrives)
        overlaps = old.departure <= new.arrival and new.departure <= old.arrival
        # Maintenance and empty runs serve their unit, and are known by it wherever they are put in its day.
        own_errand = kept > 0 and old.kind == new.kind != "service"
        if same_way and not leaves and not arrives:
            weight = _STRONG
        elif (old.kind == "maintenance") != (new.kind == "maintenance"):
            weight = 0
        elif old.label == new.label and self._is_numbered(old):
            is_part = overlaps or same_origin or same_end
            weight = _STRONG if same_way else _FAIR + keeps_an_end if is_part else 0
        elif same_name and same_way:
            weight = _FAIR if offset <= _NO_NUMBER else _WEAK * (own_errand and offset <= _SAME_UNIT)
        elif same_name:
            weight = _WEAK * (keeps_an_end or (own_errand and overlaps))
        else:
            weight = _WEAK * (same_way and max(leaves, arrives) <= _OTHER_NUMBER and old.line == new.line)
        return weight and weight + 2 * kept + (old.kind == new.kind) + 1 / (
            1 + (leaves + arrives) / _NO_NUMBER
        )
