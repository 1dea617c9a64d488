"""Two versions of one plan or one story, and what has changed between them."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any, Generic, Literal, NamedTuple, TypeVar, get_args

from storygen.model.document import BaseDocument
from storygen.model.facts import Jump
from storygen.model.rules import Finding
from storygen.model.schedule import Schedule, Week, Workings
from storygen.model.story import Story
from storygen.model.weekdays import WEEK, Days, days_of_each

Version = TypeVar("Version", Workings, Story)

Match = Literal["names", "work"]  # what makes two duties one
MATCHES: tuple[Match, ...] = get_args(Match)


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
    tight_turns: tuple[TightTurns, ...] = ()  # of plans, for each of their `compared_days`
    description: str = ""
    tags: tuple[str, ...] = ()
    match: Match | None = None  # None leaves the choice to the plans


class ComparedDays(NamedTuple):
    """Weekdays on which neither plan varies, and what each runs then. Two plain schedules have no days."""

    days: Days
    before: Schedule
    after: Schedule


def compared_days(before: Workings, after: Workings) -> list[ComparedDays]:
    """Beside a week, a plain schedule counts for each day on which the week has work."""
    if isinstance(before, Schedule) and isinstance(after, Schedule):
        return [ComparedDays((), before, after)]
    weeks = [plan for plan in (before, after) if isinstance(plan, Week)]
    busy = (d for d in WEEK if any(w.on(d) or any(d in spare.days for spare in w.spares) for w in weeks))
    alike = days_of_each((tuple(tuple(week.running_on(day)) for week in weeks), day) for day in busy)
    return [ComparedDays(days, _on(before, days), _on(after, days)) for days in alike.values()]


def _on(plan: Workings, days: Days) -> Schedule:
    if isinstance(plan, Schedule):
        return plan
    assert isinstance(plan, Week)
    return plan.on(days[0]) or replace(
        plan.day_types[0], days=days, trips=(), units=(), spares=(), findings=()
    )


@dataclass(frozen=True, slots=True)
class Step:
    """A trip or a scene, by its index in each version that has it."""

    before: int | None
    after: int | None
    changes: tuple[str, ...]  # in the words of changes.json
    fields: tuple[str, ...] = ()  # all that differ, with those that are listed `wholesale`
    days: Days = ()  # in a week, those of its `ComparedDays`
    rewriting: tuple[int, int, int] | None = None  # how many words a scene had, has, and has kept


@dataclass(frozen=True, slots=True)
class Pair:
    """A duty or a character, by its id in each version that has it."""

    before: str | None
    after: str | None


class Edit(NamedTuple):
    """A field of the model with its two values. `subject` is the station, rule or place that has it."""

    field: str
    before: Any
    after: Any
    subject: str = ""


class LineChange(NamedTuple):
    """A change to a duty or a character itself, and not to its trips or scenes."""

    pair: Pair
    kind: Literal["added", "removed", "changed"]
    edits: tuple[Edit, ...]
    days: Days = ()  # in a week, some or all of one `ComparedDays`


class FindingChange(NamedTuple):
    """A rule that only one of the plans breaks there."""

    is_new: bool
    step: int
    finding: Finding | Jump
    days: Days


@dataclass(frozen=True, slots=True)
class Changes:
    """What corresponds to what in two versions, and how it differs."""

    steps: tuple[Step, ...]  # all of both versions, in the order of time
    pairs: tuple[Pair, ...]  # likewise all
    lines: tuple[LineChange, ...]
    edits: tuple[Edit, ...]  # of the whole
    # Fields that differ in many steps for one reason, as when only one plan gives kilometres.
    wholesale: Mapping[str, tuple[int, ...]] = field(default_factory=dict)
    findings: tuple[FindingChange, ...] = ()
    match: Match | None = None  # of plans
    shift: int = 0  # seconds that bring the times before onto the days of those after

    def counts(self, named: set[str]) -> tuple[Counter[str], int]:
        """How many steps have each change, and how many have changed in none of the `named` ways.

        A trip that changes alike on several days counts once."""
        changed = {(step.before, step.after, step.changes) for step in self.steps if step.changes}
        other = sum(named.isdisjoint(changes) for *_step, changes in changed)
        return Counter(change for *_step, changes in changed for change in changes), other
