"""The `compare:` block, and the two versions that it names."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from storygen.model.comparison import Comparison, TightTurns
from storygen.model.facts import Facts
from storygen.model.layout import Document
from storygen.model.options import LayoutOptions
from storygen.model.rules import Limit, Rules
from storygen.model.schedule import Schedule
from storygen.model.story import Story
from storygen.read import values
from storygen.read.nodes import Node
from storygen.read.report import Report
from storygen.read.schedule.findings import Checker

SIDES = ("before", "after")
_USUAL_TURN = 5  # minutes


def named_sides(block: Node, report: Report) -> dict[str, Node]:
    given = values.fields(block, SIDES, report, "`compare`")
    if missing := [side for side in SIDES if values.is_blank(given.get(side))]:
        example = "`compare: {before: autumn.yaml, after: winter.yaml}`"
        report.stop(block, f"`compare` needs `{missing[0]}`, as in {example}")
    return {side: given[side] for side in SIDES}


def compare(before: Document, after: Document, refuse: Callable[[str], Exception]) -> Comparison[Any]:
    """`refuse` makes the error for two documents that cannot be compared."""
    comparison: Comparison[Any]
    if isinstance(before, Story) and isinstance(after, Story):
        comparison = Comparison("", before, after)
    elif isinstance(before, Schedule) and isinstance(after, Schedule):
        comparison = Comparison("", before, after, _tight_turns(before, after))
    else:
        first, second = (type(side).__name__.lower() for side in (before, after))
        raise refuse(f"`before` is a {first} and `after` is a {second}; compare two schedules or two stories")
    return replace(
        comparison,
        options=LayoutOptions(objectives=()),
        warnings=tuple(dict.fromkeys(before.warnings + after.warnings)),
        notes=tuple(dict.fromkeys(before.notes + after.notes)),
    )


def _tight_turns(before: Schedule, after: Schedule) -> TightTurns:
    """Both by one rule, or a stricter rule would pass for a worse plan."""
    rule = after.rules.turnaround or before.rules.turnaround
    rules = Rules(turnaround=rule or Limit(_USUAL_TURN))
    old, new = (len(list(Checker(Facts(replace(plan, rules=rules))).findings())) for plan in (before, after))
    return TightTurns(old, new, None if rule else _USUAL_TURN)
