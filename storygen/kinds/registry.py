"""The kinds of document that there are, and the way from a document to its kind."""

from typing import Any

from storygen.kinds.comparison import ComparisonKind
from storygen.kinds.kind import Kind, Solved
from storygen.kinds.schedule import ScheduleKind
from storygen.kinds.story import StoryKind
from storygen.model.comparison import Comparison
from storygen.model.layout import Document, Layout
from storygen.model.schedule import Schedule
from storygen.model.story import Story
from storygen.solve import pipeline
from storygen.solve.threads import in_threads

KINDS: dict[type, type[Kind[Any]]] = {Story: StoryKind, Schedule: ScheduleKind, Comparison: ComparisonKind}


def kind_of(document: Document) -> Kind[Any]:
    return KINDS[type(document)](document)


def solved_of(layout: Layout) -> Solved:
    return Solved(kind_of(layout.document), layout)


def lay_out(document: Document, jobs: int = 1) -> Layout:
    """Order the lines, and place them under each of the document's objectives."""
    options = document.options
    ordering = pipeline.order(kind_of(document).storyline(), options, jobs)
    if not ordering.layers:
        return Layout(document, ordering, ())
    placements = in_threads(pipeline.placer(ordering, options), options.objectives, jobs)
    return Layout(document, ordering, tuple(placements))
