"""Where a schedule's trains are joined and parted."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from storygen.model.schedule import Moment, Trip


@dataclass(frozen=True, slots=True)
class Coupling:
    """Units are joined before a trip, or parted after it."""

    joins: bool
    trip: int
    station: str  # its code
    time: Moment
    # The trip's units, split by the trip that they come from or go on to; None at an end of the duty.
    parts: tuple[tuple[int | None, tuple[str, ...]], ...]


def find_couplings(
    trips: Sequence[Trip], neighbours: Mapping[tuple[str, int, bool], int]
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
            if len(parts) > 1:
                station, time = (trip.origin, trip.departure) if joins else (trip.destination, trip.arrival)
                found = tuple((way[0], units) for way, units in parts.items())
                yield Coupling(joins, index, station, time, found)
