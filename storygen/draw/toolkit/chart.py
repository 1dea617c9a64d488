"""What the drawing of a story or a schedule hands to the SVG file and to the page.

The page's script knows a figure by these classes and attributes alone:

- `<g class="line" data-line="I">` holds everything that is drawn of `Chart.lines[I]` but its labels, among
  it one `<path class="stroke" data-character="ID">` made of `LinePath` outlines. Hovering, the pinned
  names, the overview and the move between objectives all read that path.
- `data-line="I"` on any other element (a name, say) makes it part of that line.
- `data-mark="N"` makes an element or a group part of `Chart.marks[N]`.
- `data-scene="S"` and `data-meeting="M"` make a group in an overview stand for `Chart.events[S].meetings[M]`.

A highlight copies those elements, in their order, over the dimmed figure. They carry no `id`, and
the groups around them no transform but a translation.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import NamedTuple, Protocol

from storygen.draw.toolkit.axis import Axis
from storygen.draw.toolkit.elements import Elements, Written
from storygen.draw.toolkit.legend import Key, Keyed, legend_of
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.stylesheet import Styles
from storygen.model.layout import Placement

Facts = tuple[tuple[str, str], ...]  # (label, value), shown in the details and searched


@dataclass(frozen=True, slots=True)
class Line:
    """A character or a unit."""

    id: str
    name: str
    colour: Colour
    group: str = ""  # a character's group or a unit's type: what the page filters by
    facts: Facts = ()
    also: tuple[str, ...] = ()  # other spellings, by which the search finds it


@dataclass(frozen=True, slots=True)
class Mark:
    """A meeting or a trip."""

    title: str
    lines: tuple[int, ...]  # indices into Chart.lines
    facts: Facts = ()
    note: str = ""
    places: tuple[str, ...] = ()  # its location or its stations, each found by the search
    steps: tuple[int, int] = (0, 0)  # in a story, its first and last scene
    plots: tuple[str, ...] = ()
    spoken: tuple[str, ...] = ()  # for each of its lines, a phrase such as "120 words", if any is known


class Event(NamedTuple):
    """A scene or a trip: what an address names. Marks are indices into Chart.marks."""

    id: str  # see identities.py
    mark: int | None  # the one that stands for it
    meetings: tuple[int | None, ...] = ()  # the mark of each, in the file's order, if it has one
    title: str = ""
    number: str = ""
    dies: tuple[int, ...] = ()  # indices into Chart.lines


@dataclass(frozen=True, slots=True)
class Figure:
    """A drawing, in pixels. The axis stands above the body; each has its own y = 0."""

    width: float
    height: float
    body: Elements
    axis: Axis
    anchors: Sequence[float]  # ascending x; anchor i is the same moment under every objective
    note: str = ""  # how to read it, which stands with it in every format
    clock: Sequence[tuple[int, float]] = ()  # a schedule's ticks, as the time that is written and its x

    @property
    def legend(self) -> list[Key]:
        return legend_of(self.body)

    def written(self) -> "Figure":
        """For the page and the SVG file to share."""
        return replace(self, body=[Keyed(elements=[Written.of(self.body)], keys=self.legend)])


@dataclass(frozen=True, slots=True)
class View:
    """A figure that a page offers beside those of the objectives."""

    name: str
    label: str
    sentence: str
    figure: Figure
    styles: Styles | None = None  # if the chart's own styles and legend will not do
    data: dict[str, object] = field(default_factory=dict)  # for the scripts, which need it at once
    details: dict[str, object] = field(default_factory=dict)  # and what grows with the story's length


class Chart(Protocol):
    """All that the objectives of one layout share."""

    @property
    def lines(self) -> Sequence[Line]: ...

    @property
    def styles(self) -> Styles: ...

    @property
    def measures(self) -> Mapping[str, object]:
        """What the page's scripts need in order to draw as the chart does."""

    @property
    def marks(self) -> Sequence[Mark]:
        """In the order of time."""

    @property
    def events(self) -> Sequence[Event]:
        """In the order of time."""

    @property
    def size(self) -> Sequence[str]:
        """Phrases such as "12 scenes"."""

    @property
    def hues_show_groups(self) -> bool:
        """Whether a file's legend should say which hue is whose."""

    def figure(self, placement: Placement) -> Figure: ...
