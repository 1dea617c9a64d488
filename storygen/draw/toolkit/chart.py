"""What the drawing of a story or a schedule hands to the SVG file and to the page.

The page's script knows a figure by these classes and attributes alone:

- `<g class="line" data-line="I">` holds everything that is drawn of `Chart.lines[I]` but its labels, among
  it one `<path class="stroke" data-character="ID">` made of `geometry.line_path`s. Hovering, the pinned
  names, the overview and the move between objectives all read that path.
- `data-line="I"` on any other element (a name, say) makes it part of that line.
- `data-mark="N"` makes an element or a group part of `Chart.marks[N]`.

A highlight copies those elements, in their order, over the dimmed figure. They carry no `id`, and
the groups around them no transform but a translation.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Protocol

import svg

from storygen.draw.toolkit.palette import Colour
from storygen.model.layout import Placement

Facts = tuple[tuple[str, str], ...]  # (label, value), shown in the details and searched


@dataclass(frozen=True, slots=True)
class Line:
    id: str
    name: str
    colour: Colour
    group: str = ""  # a character's group or a unit's type: what the page filters by
    facts: Facts = ()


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


@dataclass(frozen=True, slots=True)
class Key:
    """An entry of the legend."""

    label: str
    sample: Sequence[svg.Element]  # drawn in KEY_WIDTH by KEY_HEIGHT


KEY_WIDTH, KEY_HEIGHT = 26, 16


@dataclass(frozen=True, slots=True)
class Figure:
    """One objective's drawing, in pixels. The axis stands above the body; each has its own y = 0."""

    width: float
    height: float
    body: Iterable[svg.Element]  # may be made as it is read, and then only once
    axis_height: float
    axis: Sequence[svg.Element]
    anchors: Sequence[float]  # ascending x; anchor i is the same moment under every objective
    sections: Sequence[tuple[float, str]] = ()  # (x, name) where each chapter or day starts


class Styled(Protocol):
    """What a style sheet is made from."""

    @property
    def lines(self) -> Sequence[Line]: ...

    @property
    def css(self) -> str:
        """Rules that start with `.figure`, whose colours are `var(--name)` of BASE_COLOURS or `colours`."""

    @property
    def colours(self) -> Sequence[Colour]:
        """Those that `css` needs besides the lines' own."""


class Chart(Styled, Protocol):
    """All that the objectives of one layout share."""

    @property
    def marks(self) -> Sequence[Mark]:
        """In the order of time."""

    @property
    def legend(self) -> Sequence[Key]: ...

    @property
    def size(self) -> Sequence[str]:
        """Phrases such as "12 scenes"."""

    @property
    def hues_show_groups(self) -> bool:
        """Whether a file's legend should say which hue is whose."""

    def figure(self, placement: Placement) -> Figure: ...
