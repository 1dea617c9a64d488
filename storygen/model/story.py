"""A story, checked and with its references resolved."""

from dataclasses import dataclass, field

from storygen.model.document import BaseDocument
from storygen.model.fingerprint import Fingerprint
from storygen.model.options import OverviewOptions


@dataclass(frozen=True, slots=True)
class Character:
    id: str
    name: str
    first: int  # the line runs from this scene to `last`, both included, except where it is absent
    last: int
    color: str = ""  # "#rrggbb", or empty to take one from the palette
    group: str = ""
    also: tuple[str, ...] = field(default=(), compare=False)  # other spellings of the name


@dataclass(frozen=True, slots=True)
class Meeting:
    """Those who are together in a scene."""

    members: tuple[str, ...]
    title: str = ""
    location: str = ""  # the scene's, unless the meeting has its own; the innermost place
    note: str = ""
    order: tuple[str, ...] = ()  # some of `members`, top to bottom; none is in the scene's `order`


@dataclass(frozen=True, slots=True)
class Scene:
    """One time step. Its meetings share no character."""

    meetings: tuple[Meeting, ...]
    id: str = ""
    title: str = ""
    chapter: str = ""  # as typed: a chapter runs on until a scene names another
    location: str = ""
    time: str = ""
    note: str = ""
    absent: tuple[str, ...] = ()
    dies: tuple[str, ...] = ()
    order: tuple[str, ...] = ()  # some or all of those present, top to bottom
    flashback: bool = False  # the dead may appear; they are `absent` from their death until then
    plots: tuple[str, ...] = ()  # the threads that it belongs to
    number: str = ""  # the author's own, such as 2A
    when: float | None = None  # seconds, by which scenes sort into the order in which they happen
    words: tuple[tuple[str, int], ...] = ()  # how many each member speaks, in their order; none is 0
    fingerprint: Fingerprint | None = field(default=None, compare=False, repr=False)  # of a script's words

    @property
    def with_meetings(self) -> "tuple[Scene | Meeting, ...]":
        """All that may have a title, a location and an order."""
        return self, *self.meetings


@dataclass(frozen=True, slots=True)
class Story(BaseDocument):
    title: str
    characters: tuple[Character, ...]  # only those who have a line
    scenes: tuple[Scene, ...]
    description: str = ""
    tags: tuple[str, ...] = ()
    location_colors: tuple[tuple[str, str], ...] = ()  # (location, "#rrggbb")
    location_parents: tuple[tuple[str, str], ...] = ()  # (location, the location that it lies within)
    overview: OverviewOptions = field(default_factory=OverviewOptions)
    other_text: Fingerprint | None = field(default=None, compare=False, repr=False)  # a script's, in no scene
