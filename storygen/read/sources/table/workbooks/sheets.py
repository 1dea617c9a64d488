"""What the formats share: choosing sheets, and filling one within the limits."""

from collections.abc import Sequence

from storygen.read import limits, values
from storygen.read.nodes import Node, Origin
from storygen.read.nodes import Sequence as ListNode
from storygen.read.report import quote
from storygen.read.sources.source import Source
from storygen.read.sources.table.grid import Grid, make_row
from storygen.read.unicode import normalise

EVERY_SHEET = "all"
_MOST_CELLS = limits.ENTRIES * 100  # blank ones between filled ones included
_LAST_ROW = 1_048_576


def chosen(sheets: Sequence[tuple[str, bool]], source: Source) -> list[int]:
    """Of sheets that are given by their names and whether they are visible."""
    report, option = source.report, source.options.get("sheet")
    names = {" ".join(normalise(name).split()): index for index, (name, _) in enumerate(sheets)}
    visible = [index for index, (_, is_visible) in enumerate(sheets) if is_visible]
    known = {EVERY_SHEET: visible, "": visible} | {str(index + 1): [index] for index in range(len(sheets))}
    known |= {name.casefold(): [index] for name, index in names.items()}
    found = []
    for node in option.items if isinstance(option, ListNode) else [option]:
        if node and (wanted := values.text(node, report)).casefold() not in known:
            advice = report.suggest(wanted, names, f"its sheets are {', '.join(map(quote, names))}")
            report.stop(node, f"{source.display} has no sheet {quote(wanted)}{advice}")
        found += known[wanted.casefold() if node else ""]
    return list(dict.fromkeys(found))


class Filler:
    """Adds a workbook's rows to a grid, and stops at the size limits."""

    def __init__(self, name: str, source: Source) -> None:
        self.grid = Grid(Origin(source.display), [], name or "1")
        self._source, self._cells = source, 0

    def add(self, line: int, cells: list[str]) -> None:
        grid, source = self.grid, self._source
        self._cells += len(cells)
        if self._cells > _MOST_CELLS or line > _LAST_ROW or len(grid.rows) > limits.ENTRIES + 1:
            source.stop(f"{limits.TOO_MANY_ROWS}, or delete the formatting of its unused cells")
        if cells and (row := make_row(line, cells)):
            grid.origin.kept[line] = " | ".join(row.cells)
            if len(row.cells) > limits.TABLE_COLUMNS:
                source.report.stop(Node(grid.origin, line), limits.TOO_MANY_COLUMNS)
            grid.rows.append(row)
