"""All that is said and shown of a comparison, in the same terms for schedules and for stories."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal, NamedTuple

from storygen.draw.comparison.ledger import Ledger
from storygen.draw.toolkit.tables import Column, Row, Section, Table, numbers, signed
from storygen.draw.wording.amounts import Amount
from storygen.words.translation import _, numeral

# `was` is the old state of what has changed. What has moved has `left` one place and `joined` another.
Status = Literal["same", "added", "removed", "changed", "was", "left", "joined"]
Side = Literal["both", "before", "after"]


@dataclass(frozen=True, slots=True)
class Item:
    """A box on a line: a trip of a duty, or a character's part in a scene."""

    start: float
    end: float
    status: Status
    side: Side
    labels: tuple[str, ...]  # from the fullest down
    text: str = ""  # all about it
    step: int | None = None  # the change that it shows, as an index into the steps


@dataclass(frozen=True, slots=True)
class BoardLine:
    """A duty or a character, in both versions."""

    name: str
    remark: str
    items: Sequence[Item]
    changed: bool
    own: Sequence[tuple[int, str]] = ()  # the changes to itself, numbered on from the steps, and in words
    days: str = ""  # in a week


class Heading(NamedTuple):
    """An hour or a scene, on the board's axis."""

    place: float
    label: str
    room: float = 0  # how far its label may reach to the right; without any, it is centred


@dataclass(frozen=True, slots=True)
class Board:
    """The drawing of both versions, with a line for each duty or character."""

    lines: Sequence[BoardLine]
    ticks: Sequence[Heading]
    sections: Sequence[tuple[float, str]]  # where each day or chapter starts
    breaks: Sequence[float]  # the start, the places where paper may part it, and the end
    scale: float  # pixels for each unit of the axis, on a screen
    keys: Sequence[tuple[Status, str]]
    note: str = ""  # on how to read it
    lanes: bool = False  # what only one version has stands above or below its line

    @property
    def changed(self) -> bool:
        return any(line.changed for line in self.lines)


class Lead(NamedTuple):
    """A list that comes before the drawing, and a shorter form of it for paper."""

    full: Section
    brief: Section


@dataclass(frozen=True, slots=True)
class Differences:
    """The answer in words, in figures, as a drawing and in lists."""

    headline: str
    size: Sequence[str]  # for the gallery's card
    differs: bool  # in more than names
    omissions: Sequence[str]  # sentences on what was not read or not compared
    versions: Section
    figures: Section
    others: Section  # the changes to the whole
    ledger: Ledger
    board: Board
    lists: Mapping[str, Section]  # of the changes, by their ids on the page
    renamed: Section
    hide_label: str  # of the button that hides the unchanged lines
    remarks: Sequence[str] = ()  # sentences that follow the headline
    findings: Section = field(default_factory=lambda: Section("", (), ()))  # that come or go
    leads: Mapping[str, Lead] = field(default_factory=dict)  # by their ids on the page

    @property
    def first_lists(self) -> dict[str, Section]:
        """Those that come before the drawing."""
        leads = {name: lead.full for name, lead in self.leads.items()}
        return {"others": self.others, "findings": self.findings, **leads}


def figure_row(label: str, before: float, after: float, decimals: int = 0) -> Row:
    difference = round(round(after, decimals) - round(before, decimals), decimals)
    shown = (Amount(numeral(value, decimals), value) for value in (before, after))
    return Row((label, *shown, signed(difference, numeral(abs(difference), decimals))))


def figure_section(tables: Iterable[Table]) -> Section:
    columns = Column("", "key"), *numbers(_("Before"), _("After"), _("Difference"))
    return Section(_("Figures"), columns, [*tables], whole=True)


def renamed_section(title: str, names: Sequence[tuple[str, str]]) -> Section:
    columns = Column(_("Before"), "key"), Column(_("After"), "key")
    return Section(title, columns, [Table([*map(Row, names)])] if names else [])
