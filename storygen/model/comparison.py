"""Two versions of one schedule or one story, and what has changed between them."""

from collections import Counter
from dataclasses import dataclass
from typing import Generic, Literal, TypeVar

from storygen.model.document import BaseDocument
from storygen.model.schedule import Schedule
from storygen.model.story import Story

Version = TypeVar("Version", Schedule, Story)

TripChange = Literal["time", "train", "stations", "units", "order", "type", "kind", "line", "km", "note"]
SceneChange = Literal["moved", "cast", "meetings", "deaths", "title", "location", "time", "note", "details"]
Change = Literal["added", "removed", TripChange, SceneChange]


@dataclass(frozen=True, slots=True)
class TightTurns:
    """How many turnarounds are too short in each version."""

    before: int
    after: int
    minutes: float | None  # the least time that was assumed, where neither plan has a rule


@dataclass(frozen=True)
class Comparison(BaseDocument, Generic[Version]):
    """A document made of two others."""

    title: str
    before: Version
    after: Version
    tight_turns: TightTurns | None = None  # of schedules
    description: str = ""
    tags: tuple[str, ...] = ()


@dataclass(frozen=True, slots=True)
class Step:
    """A trip or a scene, by its index in each version that has it."""

    before: int | None
    after: int | None
    changes: tuple[Change, ...]


@dataclass(frozen=True, slots=True)
class Pair:
    """A duty or a character, by its id in each version that has it."""

    before: str | None
    after: str | None


@dataclass(frozen=True, slots=True)
class Changes:
    """What corresponds to what in two versions, and how it differs."""

    steps: tuple[Step, ...]  # all of both versions, in the order of time
    pairs: tuple[Pair, ...]  # likewise all
    shift: int = 0  # seconds that bring the times before onto the days of those after

    def counts(self, named: set[Change]) -> tuple[Counter[Change], int]:
        """How many steps have each change, and how many have changed in none of the `named` ways."""
        other = sum(bool(step.changes) and named.isdisjoint(step.changes) for step in self.steps)
        return Counter(change for step in self.steps for change in step.changes), other
