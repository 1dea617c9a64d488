"""A layout's files, by short names."""

from storygen.kinds.kind import Solved
from storygen.kinds.registry import kind_of, solved_of

_results = {}


def result_of(stage, document):
    """Each problem is solved once in a process, as it is once in a build."""
    problem = stage.problem(document)
    if (key := (stage, repr(problem))) not in _results:
        _results[key] = stage.solve(problem, 1)
    return _results[key]


def layer(document):
    return kind_of(document).storyline()


def chart_of(layout):
    return solved_of(layout).chart


def layout_json(layout):
    return solved_of(layout).json()


def render_pdf(layout):
    document = layout.document
    return Solved(kind_of(document), layout, lambda stage: result_of(stage, document)).pdf()


def render_png(layout):
    return solved_of(layout).png()
