"""A layout's files, by short names."""

from storygen.kinds.registry import kind_of, solved_of


def layer(document):
    return kind_of(document).storyline()


def chart_of(layout):
    return solved_of(layout).chart


def layout_json(layout):
    return solved_of(layout).json()


def render_pdf(layout):
    return solved_of(layout).pdf()


def render_png(layout):
    return solved_of(layout).png()
