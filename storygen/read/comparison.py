"""The `compare:` block, and the two versions that it names."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from storygen.model.comparison import MATCHES, Comparison, Match, TightTurns, compared_days
from storygen.model.diagnostics import ContentError, Diagnostic
from storygen.model.document import FAULTY_DAYS, OTHER_DAY_TYPES, OTHER_DAYS
from storygen.model.facts import Facts
from storygen.model.layout import Document
from storygen.model.options import LayoutOptions
from storygen.model.rules import Limit, Rules
from storygen.model.schedule import Schedule, Week, Workings
from storygen.model.story import Story
from storygen.read import values
from storygen.read.nodes import Node
from storygen.read.report import Report
from storygen.read.schedule.findings import Checker

SIDES = ("before", "after")
_USUAL_TURN = 5  # minutes


def read_block(block: Node, report: Report) -> tuple[dict[str, Node], Match | None]:
    """The two sides, and how their duties are to be matched."""
    given = values.fields(block, (*SIDES, "match"), report, "`compare`")
    if missing := [side for side in SIDES if values.is_blank(given.get(side))]:
        example = "`compare: {before: autumn.yaml, after: winter.yaml}`"
        report.stop(block, f"`compare` needs `{missing[0]}`, as in {example}")
    match = values.choice(given.get("match"), MATCHES, report, "way to match")
    return {side: given[side] for side in SIDES}, match


def in_all_day_types(
    sides: list[Document], reread: Callable[[int], Document]
) -> tuple[list[Document], tuple[Diagnostic, ...]]:
    """Of a table with day types, only the busiest is read unless it is asked for more. `reread` asks.

    The busiest stays what is compared beside a plan of one day, and if the other types cannot be read.
    Their errors are then returned as notes."""
    remarks = {remark for side in sides for remark, _subjects in side.reading.unread}
    if not (remarks & {OTHER_DAYS, OTHER_DAY_TYPES} or any(isinstance(side, Week) for side in sides)):
        return sides, ()
    weeks, days, notes = [], [*sides], []
    for place, side in enumerate(sides):
        try:
            weeks.append(side if isinstance(side, Week) else reread(place))
        except ContentError as error:
            unread = *side.reading.unread, (FAULTY_DAYS, ())
            days[place] = replace(side, reading=side.reading._replace(unread=unread))
            notes += [
                replace(fault, severity="note", message=f"the other days are not compared: {fault.message}")
                for fault in error.diagnostics
                if fault.severity == "error"
            ]
    if not all(isinstance(week, Week) for week in weeks):
        return sides, ()
    return (days if notes else weeks), tuple(dict.fromkeys(notes))


def compare(
    before: Document, after: Document, match: Match | None, refuse: Callable[[str], Exception]
) -> Comparison[Any]:
    """`refuse` makes the error for two documents that cannot be compared."""
    comparison: Comparison[Any]
    if isinstance(before, Story) and isinstance(after, Story):
        if match:
            raise refuse("`match` says how duties are matched, and these are stories; leave it out")
        comparison = Comparison("", before, after)
    elif isinstance(before, Workings) and isinstance(after, Workings):
        comparison = Comparison("", before, after, _tight_turns(before, after), match=match)
    else:
        first, second = (type(side).__name__.lower() for side in (before, after))
        raise refuse(f"`before` is a {first} and `after` is a {second}; compare two schedules or two stories")
    return replace(
        comparison,
        options=LayoutOptions(objectives=()),
        warnings=tuple(dict.fromkeys(before.warnings + after.warnings)),
        notes=tuple(dict.fromkeys(before.notes + after.notes)),
    )


def _tight_turns(before: Workings, after: Workings) -> tuple[TightTurns, ...]:
    """Both by one rule, or a stricter rule would pass for a worse plan."""
    rule = after.rules.turnaround or before.rules.turnaround
    rules = Rules(turnaround=rule or Limit(_USUAL_TURN))

    def count(plan: Schedule) -> int:
        found = Checker(Facts(replace(plan, rules=rules))).findings()
        return len({(finding.trip, finding.units) for finding in found})

    return tuple(
        TightTurns(count(old), count(new), None if rule else _USUAL_TURN)
        for _days, old, new in compared_days(before, after)
    )
