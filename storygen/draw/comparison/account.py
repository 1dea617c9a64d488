"""All that is said and shown of a comparison, in the same terms for schedules and for stories."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from storygen.words.translation import numeral

# `was` is the old state of what has changed. What has moved has `left` one place and `joined` another.
Status = Literal["same", "added", "removed", "changed", "was", "left", "joined"]
Side = Literal["both", "before", "after"]


@dataclass(frozen=True, slots=True)
class Item:
    """A box in a row: a trip of a duty, or a character's part in a scene."""

    start: float
    end: float
    status: Status
    side: Side
    labels: tuple[str, ...]  # from the fullest down
    text: str = ""  # all about it
    step: int | None = None  # the change that it shows, as an index into the steps


@dataclass(frozen=True, slots=True)
class Track:
    """A row of the board: a duty or a character, in both versions."""

    name: str
    remark: str
    items: Sequence[Item]
    changed: bool


class Tick(NamedTuple):
    place: float
    label: str
    room: float = 0  # how far its label may reach to the right; without any, it is centred


@dataclass(frozen=True, slots=True)
class Board:
    tracks: Sequence[Track]
    ticks: Sequence[Tick]
    sections: Sequence[tuple[float, str]]  # where each day or chapter starts
    breaks: Sequence[float]  # the start, the places where paper may part it, and the end
    scale: float  # pixels for each unit of the axis, on a screen
    keys: Sequence[tuple[Status, str]]
    note: str = ""  # on how to read it
    lanes: bool = False  # what only one version has stands above or below the row's line


class Figure(NamedTuple):
    label: str
    before: str
    after: str
    difference: str


def figure(label: str, before: float, after: float, decimals: int = 0) -> Figure:
    difference = round(round(after, decimals) - round(before, decimals), decimals)
    shown = numeral(before, decimals), numeral(after, decimals)
    return Figure(label, *shown, signed(difference, numeral(abs(difference), decimals)))


def signed(value: float, size: str) -> str:
    return f"{'+' if value > 0 else '−'}{size}" if value else ""


class Entry(NamedTuple):
    cells: tuple[str, ...]
    step: int | None = None


@dataclass(frozen=True, slots=True)
class Group:
    name: str
    remark: str
    entries: Sequence[Entry]


@dataclass(frozen=True, slots=True)
class Listing:
    """The changes under one kind of heading. The last column is free text."""

    id: str
    title: str
    columns: tuple[str, ...]
    groups: Sequence[Group]


@dataclass(frozen=True, slots=True)
class Account:
    headline: str
    size: Sequence[str]  # for the gallery's card
    differs: bool  # in more than names
    figures: Sequence[Figure]
    board: Board
    listings: Sequence[Listing]
    renamed: Sequence[tuple[str, str]]
    words: "Headings"


class Headings(NamedTuple):
    renamed: str
    hide: str


def told(*parts: str) -> str:
    return " · ".join(filter(None, parts))
