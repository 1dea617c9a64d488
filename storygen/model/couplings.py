"""Where a schedule's trains are joined and parted."""

from collections.abc import Callable, Hashable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from storygen.model.rotation import Night
from storygen.model.schedule import Moment, Trip
from storygen.model.weekdays import Days

# Given a unit, and whether its duty starts there: that night and the way beyond it, if the plan says.
Overnight = Callable[[str, bool], tuple[Night, Hashable] | None]


@dataclass(frozen=True, slots=True)
class Coupling:
    """Units are joined before a trip, or parted after it."""

    joins: bool
    trip: int
    station: str  # its code
    time: Moment
    # The trip's units, split by the trip that they come from or go on to; None at an end of the duty.
    parts: tuple[tuple[int | None, tuple[str, ...]], ...]
    nights: tuple[Night | None, ...] = ()  # of each part, if the night tells some of them apart
    days: Days = ()  # in a day type, unless it is made on all its days

    @property
    def is_overnight(self) -> bool:
        """All of its units begin their duty with the trip, or end it."""
        return bool(self.nights) and all(other is None for other, _units in self.parts)


def find_couplings(
    trips: Sequence[Trip], neighbours: Mapping[tuple[str, int, bool], int], overnight: Overnight
) -> Iterator[Coupling]:
    """In the order of the trips, given `Facts.neighbours`."""

    def way_of(unit: str, index: int, before: bool) -> tuple[int | None, ...]:
        """Units that share a maintenance slot are one train only if they also share the run beyond it."""
        found = [neighbours.get((unit, index, before))]
        while (last := found[-1]) is not None and trips[last].kind == "maintenance":
            found.append(neighbours.get((unit, last, before)))
        return tuple(found)

    for index, trip in enumerate(trips):
        if trip.kind == "maintenance" or len(trip.units) == 1:
            continue
        for joins in (True, False):
            parts: dict[tuple[int | None, ...], tuple[str, ...]] = {}
            for unit in trip.units:
                way = way_of(unit, index, joins)
                parts[way] = (*parts.get(way, ()), unit)
            found = [
                ((way[0], units), night)
                for way, together in parts.items()
                for units, night in (
                    _by_night(together, joins, overnight) if way[-1] is None else [(together, None)]
                )
            ]
            if len(found) > 1:
                station, time = (trip.origin, trip.departure) if joins else (trip.destination, trip.arrival)
                nights = tuple(night if part[0] is None else None for part, night in found)
                is_by_night = any(nights) and sum(part[0] is None for part, _night in found) > 1
                yield Coupling(joins, index, station, time, tuple(p for p, _ in found), nights * is_by_night)


def _by_night(
    units: tuple[str, ...], before: bool, overnight: Overnight
) -> list[tuple[tuple[str, ...], Night | None]]:
    """Units whose night is not known are never the reason for a coupling."""
    parts: dict[Hashable, tuple[tuple[str, ...], Night | None]] = {}
    for unit in units:
        night, way = overnight(unit, before) or (None, None)
        others, first = parts.get(way, ((), night))
        parts[way] = (*others, unit), first
    return [(units, None)] if None in parts and len(parts) == 2 else list(parts.values())
