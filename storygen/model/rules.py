"""The `rules:` block, and what a schedule's check against it finds."""

from collections.abc import Collection
from dataclasses import dataclass, field
from typing import Literal

from storygen.model.phrase import Phrase
from storygen.model.weekdays import Days


@dataclass(frozen=True, slots=True)
class Limit:
    """A number that may differ by station and by unit type."""

    default: float | None = None
    stations: tuple[tuple[str, float], ...] = ()
    types: tuple[tuple[str, float], ...] = ()
    activities: tuple[str, ...] = ()  # of a maintenance rule: those that count, if not all do

    def __bool__(self) -> bool:
        return self.default is not None or bool(self.stations or self.types)

    def counts(self, activity: str) -> bool:
        return not self.activities or activity.casefold() in map(str.casefold, self.activities)

    def values(self, stations: Collection[str], types: Collection[str]) -> list[float]:
        """All that bind a train of these types at these stations. The strictest of them counts."""
        local = [value for station, value in self.stations if station in stations]
        by_type = dict(self.types)
        found = local + [by_type[each] for each in types if each in by_type]
        if self.default is not None and not local and not by_type.keys() >= set(types):
            found.append(self.default)
        return found


@dataclass(frozen=True, slots=True)
class Rules:
    """What a schedule is checked against."""

    overlaps: Literal["error", "warn"] = "error"
    jumps: Literal["warn", "allow"] = "warn"
    turnaround: Limit = field(default_factory=Limit)  # minutes, as are the next two
    coupling: Limit = field(default_factory=Limit)
    uncoupling: Limit = field(default_factory=Limit)
    max_units: Limit = field(default_factory=Limit)
    maintenance_km: Limit = field(default_factory=Limit)
    maintenance_hours: Limit = field(default_factory=Limit)


NO_RULES = Rules()


@dataclass(frozen=True, slots=True)
class Finding:
    """One breach of a rule."""

    rule: str  # its key in `rules:`
    trip: int  # the trip that cannot run as planned, as an index into a schedule's trips
    units: tuple[str, ...]
    phrase: Phrase  # the rest of a sentence whose subject is those units
    brief: Phrase | None = None  # for the trip's own row in a duty, where the trips need not be named
    advisory: bool = False  # a note and no warning, so that it fails no strict build
    days: Days = ()  # in a week, those of its trip on which it holds; none means all days of a day type

    @property
    def text(self) -> str:
        """In English, for the command line."""
        return str(self.phrase)
