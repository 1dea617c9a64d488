"""What a kind of document declares. The build, `check`, `draw` and the API know a document only by this.

Methods import what they need, since a worker that only reads or solves should load no drawing library.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cached_property, partial
from importlib import import_module
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar

from storygen.kinds.layout_json import layout_json
from storygen.model.diagnostics import Severity
from storygen.model.layout import Document, Layout
from storygen.model.storyline import Storyline
from storygen.solve import pipeline
from storygen.words.translation import in_language

if TYPE_CHECKING:
    from storygen.draw.toolkit.chart import Chart
    from storygen.draw.toolkit.figure import Drawing, View

Model = TypeVar("Model", bound=Document)

LAYOUT = "layout.json"
THUMBNAIL = "thumbnail.svg"


class Unavailable(LookupError):
    """This kind of document has no such drawing."""


@dataclass(frozen=True, slots=True)
class Output:
    """A file beside a document's page."""

    name: str
    make: Callable[["Solved"], bytes]
    printed: bool = False  # a PDF: it gets a worker of its own, needs fonts, and is left out of drafts
    label: str = ""  # with one, it is in the page's list of downloads


@dataclass(frozen=True, slots=True)
class Stage:
    """A search beside that for the layout. It runs in a worker of its own, and is cached like the others."""

    name: str
    problem: Any  # all that it sees, as a value whose repr is its key
    solve: Callable[[Any, int], Any]  # given the problem and a number of threads; returns values of the model
    resume: Callable[[Any, Any], Any] | None = None  # for a preview: given the problem and the last result


class Kind(ABC, Generic[Model]):
    name: ClassVar[str]
    template: ClassVar[str] = "page.html"
    missing_font: ClassVar[Severity] = "warning"  # how much it matters if its PDF cannot show a character

    def __init__(self, document: Model) -> None:
        self.document = document

    @abstractmethod
    def storyline(self) -> Storyline:
        """The layers that the solvers order and place. A kind without any makes all its outputs itself."""

    def chart(self, layout: Layout) -> "Chart":
        """What draws the layout."""
        raise Unavailable(f"a {self.name} has no lines to lay out")

    def layer_labels(self, layout: Layout) -> list[str]:
        """For layout.json."""
        return [""] * len(layout.ordering.layers)

    def size(self, solved: "Solved") -> list[str]:
        """Phrases such as "12 scenes"."""
        return list(solved.chart.size)

    def names(self, solved: "Solved") -> list[str]:
        """What the gallery's search finds it by."""
        chart = solved.chart
        return [line.name for line in chart.lines] + [place for mark in chart.marks for place in mark.places]

    def summary(self) -> list[str]:
        """What the command line says of it, line by line."""
        return []

    def advice(self) -> list[str]:
        """Options that would make a much better drawing. A build gives each as a note."""
        return []

    def layout_lists(self) -> dict[str, list[dict[str, object]]]:
        """Further keys of layout.json."""
        return {}

    def stages(self) -> list[Stage]:
        return []

    def views(self, solved: "Solved") -> list["View"]:
        """Further figures for the page."""
        return []

    def overview_file(self, suffix: str, threads: int) -> bytes:
        raise Unavailable(f"only a story has an overview, and this is a {self.name}")

    def page_values(self, solved: "Solved") -> dict[str, Any]:
        """Template variables that differ from kind to kind. A mapping adds to the one of its name."""
        return {}

    def outputs(self) -> list[Output]:
        objectives = self.document.options.objectives
        return [
            Output(THUMBNAIL, self.thumbnail),
            *(Output(f"{name}.svg", partial(_svg_file, objective=name)) for name in objectives),
            Output(LAYOUT, Solved.json),
        ]

    def thumbnail(self, solved: "Solved") -> bytes:
        from storygen.draw.toolkit.thumbnail import render_thumbnail

        return render_thumbnail(solved.layout, solved.chart).encode()

    def svg(self, solved: "Solved", objective: str | None = None) -> str:
        from storygen.draw.toolkit.figure import svg_file

        return svg_file(solved.layout, solved.chart, solved.drawing(objective))

    def json(self, solved: "Solved") -> bytes:
        return layout_json(solved.layout, self.name, self.layer_labels(solved.layout), self.layout_lists())

    def pdf(self, solved: "Solved") -> bytes:
        """The first objective's drawing, on one page of its own size."""
        from storygen.draw.paper.export import drawing_as_pdf

        return drawing_as_pdf(self.document.title, solved.svg())

    def sheet(self, unit: str | None, station: str | None) -> bytes:
        """A PDF about one of these alone. Raises LookupError, with a message, if there is none such."""
        raise Unavailable(f"only a schedule has units and stations, and this is a {self.name}")


def kind_of(document: Document) -> Kind[Any]:
    module = import_module(f"storygen.kinds.{type(document).__name__.lower()}")
    kind: Kind[Any] = module.KIND(document)
    return kind


def lay_out(document: Document, jobs: int = 1) -> Layout:
    """Order the lines, and place them under each of the document's objectives."""
    options = document.options
    ordering = pipeline.order(kind_of(document).storyline(), options, jobs)
    if not ordering.layers:
        return Layout(document, ordering, ())
    with ThreadPoolExecutor(jobs) as pool:
        return Layout(
            document, ordering, tuple(pool.map(pipeline.placer(ordering, options), options.objectives))
        )


class Solved:
    """A layout, and what is made of it. Whatever several outputs need is made once."""

    def __init__(self, layout: Layout, results: dict[str, Any] | None = None) -> None:
        """`results` are those of the kind's further stages, by name."""
        self.layout, self.results = layout, results or {}
        self.kind = kind_of(layout.document)
        self._drawings: dict[str, Drawing] = {}

    def in_language(self) -> AbstractContextManager[None]:
        """Whatever is drawn is kept with its words, so all drawing belongs within this."""
        return in_language(self.layout.document.language)

    def make(self, output: Output) -> bytes:
        with self.in_language():
            return output.make(self)

    @cached_property
    def chart(self) -> "Chart":
        return self.kind.chart(self.layout)

    def drawing(self, objective: str | None = None) -> "Drawing":
        """By default that of the first objective."""
        from storygen.draw.toolkit.figure import draw

        placement = next(each for each in self.layout.placements if objective in (None, each.objective))
        if placement.objective not in self._drawings:
            self._drawings[placement.objective] = draw(self.chart, placement)
        return self._drawings[placement.objective]

    def svg(self, objective: str | None = None) -> str:
        with self.in_language():
            return self.kind.svg(self, objective)

    def png(self) -> bytes:
        from storygen.draw.paper.export import drawing_as_png

        with self.in_language():
            return drawing_as_png(self.layout.document.title, self.svg())

    def pdf(self) -> bytes:
        with self.in_language():
            return self.kind.pdf(self)

    def json(self) -> bytes:
        return self.kind.json(self)


def _svg_file(solved: Solved, objective: str) -> bytes:
    return solved.svg(objective).encode()
