"""The trips that storygen has written itself. Nothing need be guessed of these, and their text is literal."""

from collections.abc import Sequence

from storygen.model.trip_sheet import TRIP_SHEET
from storygen.read.nodes import Fields, Node, Text
from storygen.read.schedule.reader import NOT_GIVEN
from storygen.read.sources.table.columns import HEADER_REACH, Header
from storygen.read.sources.table.grid import Grid
from storygen.read.sources.table.headers import header_form
from storygen.read.sources.table.records import Record

_FORMS = {ours: header_form(title) for ours, title in TRIP_SHEET.items()}
_TELLING = ("trip", "unit", "position", "kind", "from", "from_name", "dep", "to", "to_name", "arr")


def own_header(grid: Grid) -> Header | None:
    """Its other columns may have been deleted, and any may have been moved or added."""
    for place, row in enumerate(grid.rows[:HEADER_REACH]):
        forms = [header_form(title) for title in row.cells]
        columns = {ours: forms.index(form) for ours, form in _FORMS.items() if form in forms}
        if columns.keys() >= {*_TELLING}:
            return Header("schedule", grid, place, columns, is_own=True)
    return None


def join_offsets(rows: Sequence[Record]) -> None:
    """A spreadsheet's times have no offset from UTC, so it stands beside them."""
    for row in rows:
        for end in ("dep", "arr"):
            if f"{end}_offset" in row and row.text(end) not in ("", NOT_GIVEN):
                row[end].value += " " + row[f"{end}_offset"].value


def own_keys(rows: Sequence[Record], top: Node) -> Fields:
    names: dict[str, Text] = {}
    for row in rows:
        for end in (end for end in ("from", "to") if end in row and f"{end}_name" in row):
            names.setdefault(row[end].value, row[f"{end}_name"])
    return {"stations": top.mapping(names), "day_starts": top.text("00:00")}
