"""Tables as values. `templates/table.html` sets them on a page, and `draw/paper` on sheets."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

from storygen.draw.wording.amounts import Amount


class Column(NamedTuple):
    """`key` names the row, in bold. `group` is printed only where it changes. `number` stands flush right,
    as does `tally`, a count in a long series. `text` may wrap, and `sentence` gets more room to do so."""

    heading: str
    kind: Literal["plain", "key", "group", "number", "tally", "text", "sentence"] = "plain"
    brief: str = ""  # a shorter heading, for paper

    @property
    def flush_right(self) -> bool:
        return self.kind in ("number", "tally")

    @property
    def wraps(self) -> bool:
        return self.kind in ("text", "sentence")


class Link(NamedTuple):
    """Where a row leads on a page: to a mark or a change in the drawing, or to a duty's own table."""

    to: Literal["mark", "change", "duty"]
    number: int


class Row(NamedTuple):
    cells: Sequence[str]
    warning: str = ""
    link: Link | None = None


@dataclass(frozen=True, slots=True)
class Table:
    rows: Sequence[Row]
    name: str = ""  # of the unit, station or character that it is about
    remark: str = ""  # follows the name in its caption
    foot: str = ""
    warning: str = ""

    @property
    def caption(self) -> str:
        return dotted(self.name, self.remark)


@dataclass(frozen=True, slots=True)
class Section:
    """Tables with the same columns, under one title."""

    title: str
    columns: Sequence[Column]
    tables: Sequence[Table]
    whole: bool = False  # on paper, a table is split only if no column of a page holds it
    fills: bool = False  # on paper, one column of tables is as wide as the page

    @property
    def rows(self) -> list[Row]:
        return [row for table in self.tables for row in table.rows]

    def filled(self, rows: Sequence[Row]) -> list[int]:
        """The places of the columns in which any of these rows has a cell. The others are not shown."""
        return [place for place in range(len(self.columns)) if any(row.cells[place] for row in rows)]


def numbers(*headings: str) -> list[Column]:
    return [Column(heading, "number") for heading in headings]


def dotted(*parts: str) -> str:
    """Several remarks in one cell or line."""
    return " · ".join(filter(None, parts))


def signed(value: float, size: str) -> str:
    """A difference, given the text of its size. None at all is left blank."""
    kind = type(size) if isinstance(size, Amount) else Amount
    return kind(f"{'+' if value > 0 else '−'}{size}", value) if value else ""


def text_lines(section: Section) -> Iterator[str]:
    """Its rows under its headings, for a terminal."""
    rows = [[column.heading for column in section.columns], *(row.cells for row in section.rows)]
    widths = [max(map(len, cells)) for cells in zip(*rows, strict=True)]
    for row in rows:
        cells = zip(row, section.columns, widths, strict=True)
        padded = (
            cell.rjust(width) if column.flush_right else cell.ljust(width) for cell, column, width in cells
        )
        yield "  ".join(padded).rstrip()
