"""A schedule's units in groups that each fit the height of a sheet of paper. Heights are in rows."""

from dataclasses import dataclass

from storygen.model.layout import Gap
from storygen.model.storyline import Group

Layers = tuple[tuple[Group, ...], ...]


@dataclass(frozen=True, slots=True)
class Train:
    """The units of one trip, and the layers in which they depart and arrive."""

    trip: int
    units: tuple[str, ...]  # front to rear
    free: bool  # the units may stand in any order
    first: int
    last: int


@dataclass(frozen=True, slots=True)
class DayRoom:
    """What a day sheet holds."""

    rows: float  # from its top line to its bottom line, if no group took any
    rows_per_group: float  # that each group's page numbers take
    trips_per_row: float  # that stay legible, on all of the plan's days together


@dataclass(frozen=True, slots=True)
class PagingProblem:
    """All that the search sees. It holds no words, so a change of wording solves nothing again."""

    trains: tuple[Train, ...]  # by their first layers
    types: tuple[tuple[str, str], ...]  # (unit, its type)
    rows: int  # on a page of the detail
    day: DayRoom


@dataclass(frozen=True, slots=True)
class GroupLayout:
    """Some units on their own, in just the layers in which one of them departs or arrives."""

    units: tuple[str, ...]
    guests: tuple[tuple[str, str], ...]  # (line, unit): a partner from another group, for one trip
    layers: Layers  # top to bottom
    rows: tuple[tuple[int, ...], ...]  # of each layer's lines
    gaps: tuple[Gap, ...]


@dataclass(frozen=True, slots=True)
class Paging:
    """Each unit is in one of the groups, and on one of the day sheets, which hold whole groups."""

    groups: tuple[GroupLayout, ...]
    day_sheets: tuple[GroupLayout, ...]
