"""A story on one screen: its leading characters, and its scenes condensed into columns."""

from dataclasses import dataclass, replace
from typing import Literal

from storygen.model.layout import Placement
from storygen.model.storyline import Ordering

# An area has a line of its own in the layout, which is never drawn. It keeps the place at its height, and
# a row free for its name. No character's id can begin with this.
AREA = "\0"
LEAST_SHOWN = 0.9  # of the cast's meetings; an overview that shows fewer says so

# A scene is called out by its title, or else by what happens to one or two of the cast.
Turn = Literal["title", "death", "first", "again", "last"]


@dataclass(frozen=True, slots=True)
class Party:
    """Those who are together in a column, or someone alone."""

    members: tuple[str, ...]
    place: str = ""  # every member who is not guessed has a scene there in this column
    spot: str = ""  # a location within `place`, if that holds of it too
    guessed: tuple[str, ...] = ()  # the members whom no scene of this column shows here


@dataclass(frozen=True, slots=True)
class Column:
    """One step of an overview, which stands for one or more scenes."""

    scenes: tuple[int, ...]  # ascending, but with gaps where threads run side by side
    parties: tuple[Party, ...]


@dataclass(frozen=True, slots=True)
class Callout:
    """A turning point."""

    scene: int
    turn: Turn = "title"
    lines: tuple[str, ...] = ()  # the one who dies, or the two who meet


@dataclass(frozen=True, slots=True)
class Overview:
    """The chosen cast and columns, laid out."""

    cast: tuple[str, ...]  # the largest part first
    leads: tuple[str, ...]
    columns: tuple[Column, ...]
    callouts: tuple[Callout, ...]  # the weightiest first
    ordering: Ordering  # a layer for each column, with the areas' lines
    placement: Placement
    shown: float  # the share of the cast's meetings in which the two are in one party
    thinned: bool = False  # it has fewer lines than usual, since more would be false or tangled

    @property
    def is_as_told(self) -> bool:
        """Whether no threads have been set side by side."""
        scenes = [scene for column in self.columns for scene in column.scenes]
        return scenes == sorted(scenes)

    def people(self) -> Ordering:
        """The ordering without the areas' lines."""
        layers = (
            (
                replace(group, members=tuple(line for line in group.members if line[0] != AREA))
                for group in layer
            )
            for layer in self.ordering.layers
        )
        return replace(self.ordering, layers=tuple(tuple(g for g in layer if g.members) for layer in layers))
