"""Things for a worker to do before its first real call.

Solvers and drawings import their libraries as they go, so the way to load them is to use them.
"""

import os
from pathlib import Path

from storygen.kinds.registry import kind_of, lay_out, solved_of
from storygen.model.layout import Document
from storygen.model.options import LayoutOptions, Objective
from storygen.model.storyline import Ordering
from storygen.solve import pipeline

_SAMPLES = Path(__file__).parents[1] / "starter_site" / "content"
_STORY, _SCHEDULE = "picnic.yaml", "harbour-shuttle.yaml"
_NICENESS = 15  # of at most 19


def load_drawing() -> None:
    import storygen.draw.story.chart
    import storygen.draw.toolkit.layout_picture
    import storygen.site.pages.rendering  # noqa: F401


def load_placing(objectives: tuple[Objective, ...]) -> None:
    document = _sample(_STORY)
    as_written = Ordering(tuple(layer.groups for layer in kind_of(document).storyline().layers), 0, 0)
    for objective in objectives:
        pipeline.place(as_written, objective, document.options)


def rehearse() -> None:
    """Take a story and a schedule through every stage of a sketch."""
    from storygen.read.config import SiteConfig
    from storygen.site.pages.rendering import render_document
    from storygen.site.pages.theme import Theme

    for name in (_STORY, _SCHEDULE):
        render_document(solved_of(lay_out(_sample(name))), name, SiteConfig(), Theme(None))


def step_back() -> None:
    """Leave the cores to sketches and the browser whenever they want them."""
    if hasattr(os, "nice"):
        os.nice(_NICENESS)


def _sample(name: str) -> Document:
    from storygen.read.config import SiteConfig
    from storygen.read.document import read_document

    return read_document(
        _SAMPLES / name, root=_SAMPLES, site=SiteConfig(options=LayoutOptions(effort="draft")), display=name
    )
