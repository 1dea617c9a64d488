"""What a kind of document declares. The build, `check`, `draw` and the API know a document only by this.

Methods import what they need, since a worker that only reads or solves should load no drawing library.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from contextlib import AbstractContextManager
from dataclasses import dataclass
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, Any, ClassVar, Generic, TypeVar, cast

from storygen.kinds.layout_json import layout_json
from storygen.model.diagnostics import Severity
from storygen.model.layout import Document, Layout, Placement
from storygen.model.storyline import Storyline
from storygen.words.translation import in_language

if TYPE_CHECKING:
    from storygen.draw.toolkit.chart import Chart, Figure, View
    from storygen.draw.toolkit.picture import Picture

Model = TypeVar("Model", bound=Document)
Problem = TypeVar("Problem")
Result = TypeVar("Result")

LAYOUT = "layout.json"
THUMBNAIL = "thumbnail.svg"


@dataclass(frozen=True)
class Stage(Generic[Model, Problem, Result]):
    """A search beside that for the layout. A build runs it for the outputs that need it, and caches it."""

    name: str
    problem: Callable[[Model], Problem]  # all that the search sees, as a value whose repr is its key
    solve: Callable[[Problem, int], Result]  # given a number of threads; returns values of the model
    resume: Callable[[Problem, Result], Result] | None = None  # for a sketch, given the result on screen

    def run(self, document: Model, threads: int = 1) -> Result:
        return self.solve(self.problem(document), threads)


AnyStage = Stage[Any, Any, Any]  # for code that runs and stores stages, and never looks into a result


@dataclass(frozen=True, slots=True)
class Output:
    """A file beside a document's page."""

    name: str
    make: Callable[["Solved"], "bytes | Picture"]
    printed: bool = False  # a PDF or a workbook: it gets a worker of its own, and is left out of sketches
    label: str = ""  # with one, it is in the page's list of downloads
    needs: tuple[AnyStage, ...] = ()  # whose results it takes from `Solved.result`
    view: Callable[["Solved"], "View"] | None = None  # the same drawing, as a further figure of the page
    # A plainer file, should `make` or a stage fail.
    fallback: Callable[["Solved"], "bytes | Picture"] | None = None


class Kind(ABC, Generic[Model]):
    """How a document of one kind becomes layers, a chart and files."""

    name: ClassVar[str]
    template: ClassVar[str] = "page.html"
    missing_font: ClassVar[Severity] = "warning"  # how much it matters if its PDF cannot show a character

    def __init__(self, document: Model) -> None:
        self.document = document

    @abstractmethod
    def storyline(self) -> Storyline:
        """The layers that the solvers order and place. A kind without any makes all its outputs itself."""

    def day_types(self) -> "Sequence[Kind[Any]]":
        """Documents within this one, which are laid out in its place."""
        return ()

    def chart(self, layout: Layout) -> "Chart":
        """What draws the layout."""
        raise NotImplementedError(f"a {self.name} has no lines to lay out")

    def layer_labels(self, layout: Layout) -> list[str]:
        """For layout.json."""
        return [""] * len(layout.ordering.layers)

    def size(self, solved: "Solved") -> list[str]:
        """Phrases such as "12 scenes"."""
        return list(solved.chart.size)

    def names(self, solved: "Solved") -> list[str]:
        """What the gallery's search finds it by."""
        chart = solved.chart
        names = [name for line in chart.lines for name in (line.name, *line.also)]
        return names + [place for mark in chart.marks for place in mark.places]

    def summary(self) -> list[str]:
        """What the command line says of it, line by line."""
        return []

    def advice(self) -> list[str]:
        """Options that would make a much better drawing. A build gives each as a note."""
        return []

    def layout_lists(self) -> dict[str, list[dict[str, object]]]:
        """Further keys of layout.json."""
        return {}

    def stages(self) -> list[AnyStage]:
        return list(dict.fromkeys(stage for output in self.outputs() for stage in output.needs))

    def page_values(self, solved: "Solved") -> dict[str, Any]:
        """Template variables that differ from kind to kind. A mapping adds to the one of its name."""
        return {}

    def card_values(self) -> dict[str, object]:
        """Further keys of its card on the index, as plain JSON data."""
        return {}

    def outputs(self) -> list[Output]:
        objectives = self.document.options.objectives
        return [
            self.thumbnail_output(),
            *(Output(f"{name}.svg", partial(self.picture, objective=name)) for name in objectives),
            Output(LAYOUT, Solved.json),
        ]

    def thumbnail_output(self) -> Output:
        return Output(THUMBNAIL, self.thumbnail)

    def thumbnail(self, solved: "Solved") -> "Picture":
        from storygen.draw.toolkit.thumbnail import layout_thumbnail

        return layout_thumbnail(solved.layout, solved.chart)

    def picture(self, solved: "Solved", objective: str | None = None, *, afresh: bool = False) -> "Picture":
        """A PDF or PNG needs it drawn `afresh`, since it may have to set labels in other fonts."""
        from storygen.draw.toolkit.layout_picture import layout_picture

        placement = next(each for each in solved.layout.placements if objective in (None, each.objective))
        figure = solved.chart.figure(placement) if afresh else solved.figure(placement)
        return layout_picture(solved.layout, placement, solved.chart, figure)

    def json(self, solved: "Solved") -> bytes:
        return layout_json(solved.layout, self.name, self.layer_labels(solved.layout), self.layout_lists())

    def pdf(self, solved: "Solved") -> bytes:
        """The first objective's drawing, on one page of its own size."""
        from storygen.draw.paper.export import picture_as_pdf

        return picture_as_pdf(self.picture(solved, afresh=True))


class Solved:
    """A layout, and what is made of it. Whatever several outputs need is made once."""

    def __init__(
        self, kind: Kind[Any], layout: Layout, stored: Callable[[AnyStage], object] | None = None
    ) -> None:
        """`stored` has the results of the kind's stages. Without it, a stage runs when it is asked for."""
        self.kind, self.layout = kind, layout
        self._result = cache(stored or (lambda stage: stage.run(layout.document)))
        self._figures: dict[str, Figure] = {}
        self.day_types = [Solved(*each) for each in zip(kind.day_types(), layout.day_types, strict=False)]

    def result(self, stage: Stage[Model, Problem, Result]) -> Result:
        return cast(Result, self._result(stage))

    def views(self) -> list["View"]:
        return [output.view(self) for output in self.kind.outputs() if output.view]

    def in_language(self) -> AbstractContextManager[None]:
        """Whatever is drawn is kept with its words, so all drawing belongs within this."""
        return in_language(self.layout.document.language)

    @cached_property
    def chart(self) -> "Chart":
        return self.kind.chart(self.layout)

    def figure(self, placement: Placement) -> "Figure":
        if placement.objective not in self._figures:
            self._figures[placement.objective] = self.chart.figure(placement).written()
        return self._figures[placement.objective]

    def svg(self, objective: str | None = None) -> str:
        with self.in_language():
            return self.kind.picture(self, objective).file()

    def png(self) -> bytes:
        from storygen.draw.paper.export import picture_as_png

        with self.in_language():
            return picture_as_png(self.kind.picture(self, afresh=True))

    def pdf(self) -> bytes:
        with self.in_language():
            return self.kind.pdf(self)

    def json(self) -> bytes:
        return self.kind.json(self)


def as_bytes(made: "bytes | Picture") -> bytes:
    return made if isinstance(made, bytes) else made.file().encode()
