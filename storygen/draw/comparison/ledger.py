"""Every change as a row with its values before and after, for the workbook and the command line."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from storygen.draw.comparison.values import Difference
from storygen.draw.toolkit.tables import Column, Row, Section, Table, dotted
from storygen.words.translation import _


class Entry(NamedTuple):
    """`place` has a cell for each of the ledger's own columns, or for the first few."""

    of: str  # such as Trip
    place: Sequence[str]
    difference: Difference
    ends: Sequence[str] = ()  # a trip's two stations, whose cells follow those of `place`

    @property
    def text(self) -> str:
        return dotted(
            " ".join(filter(None, (self.of, *self.place, " – ".join(self.ends)))),
            " ".join(self.difference.text.split()),
        )


class Ledger(NamedTuple):
    headings: Sequence[str]  # of the columns that say where a change is
    entries: Sequence[Entry]

    def section(self) -> Section:
        headings = _("Part"), *self.headings, _("Change"), _("Before"), _("After")
        return Section(_("Changes"), [*map(Column, headings)], [Table([*self._rows()])])

    def _rows(self) -> Iterator[Row]:
        for of, place, (label, before, after, _told), ends in self.entries:
            cells = *place, *ends
            yield Row((of, *cells, *[""] * (len(self.headings) - len(cells)), label, before, after))
