"""The kinds of document that there are, and the way from a document to its kind."""

from dataclasses import replace
from typing import Any

from storygen.kinds.comparison import ComparisonKind
from storygen.kinds.kind import Kind, Solved
from storygen.kinds.schedule import ScheduleKind
from storygen.kinds.story import StoryKind
from storygen.kinds.week import WeekKind
from storygen.model.comparison import Comparison
from storygen.model.layout import Document, Layout
from storygen.model.options import Objective
from storygen.model.schedule import Schedule, Week
from storygen.model.story import Story
from storygen.solve import pipeline
from storygen.solve.threads import in_threads

KINDS: dict[type, type[Kind[Any]]] = {
    Story: StoryKind,
    Schedule: ScheduleKind,
    Week: WeekKind,
    Comparison: ComparisonKind,
}


def kind_of(document: Document) -> Kind[Any]:
    return KINDS[type(document)](document)


def solved_of(layout: Layout) -> Solved:
    return Solved(kind_of(layout.document), layout)


def lay_out(document: Document, jobs: int = 1, only: Objective | None = None) -> Layout:
    """Order the lines, and place them under each of the document's objectives, or under `only` that one."""
    kind, options = kind_of(document), document.options
    if only:
        document = replace(document, options=replace(options, objectives=(only,)))
    if day_types := kind.day_types():
        return Layout.of_week(document, [lay_out(each.document, jobs, only) for each in day_types])
    ordering = pipeline.order(kind.storyline(), options, jobs)
    if not ordering.layers:
        return Layout(document, ordering, ())
    placements = in_threads(pipeline.placer(ordering, options), document.options.objectives, jobs)
    return Layout(document, ordering, tuple(placements))
