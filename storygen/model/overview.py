"""A story on one screen: its leading characters, and its scenes condensed into columns."""

from dataclasses import dataclass, replace

from storygen.model.layout import Placement
from storygen.model.storyline import Ordering

# An area has a line of its own in the layout, which is never drawn. It keeps the place at its height, and
# a row free for its name. No character's id can begin with this.
AREA = "\0"


@dataclass(frozen=True, slots=True)
class Party:
    """Those who are together in a column, or someone alone."""

    members: tuple[str, ...]
    place: str = ""  # scenes up to this column have put every member there
    spot: str = ""  # a location within `place`, if that holds of it too
    guessed: tuple[str, ...] = ()  # the members whom no scene of this column shows here


@dataclass(frozen=True, slots=True)
class Column:
    """One step of an overview, which stands for one or more scenes."""

    scenes: tuple[int, ...]  # ascending, but with gaps where threads run side by side
    parties: tuple[Party, ...]


@dataclass(frozen=True, slots=True)
class Overview:
    """The chosen cast and columns, laid out."""

    cast: tuple[str, ...]  # the one with the most scenes first
    columns: tuple[Column, ...]
    callouts: tuple[int, ...]  # scenes whose titles are worth showing, the weightiest first
    ordering: Ordering  # a layer for each column, with the areas' lines
    placement: Placement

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
