"""Rows of cells, whichever file they came from."""

from bisect import bisect_left, bisect_right
from dataclasses import dataclass, field

from storygen.read.nodes import Origin


@dataclass(slots=True)
class GridRow:
    line: int
    cells: list[str]  # trimmed; the last is not empty

    def cell(self, index: int) -> str:
        return self.cells[index] if index < len(self.cells) else ""


@dataclass(slots=True)
class Grid:
    """One sheet or one CSV file, as text."""

    origin: Origin
    rows: list[GridRow]  # none is empty
    sheet: str = ""  # in a workbook, where a position is a row and a column of cells
    merged: list[tuple[int, int, int]] = field(default_factory=list)  # index of a column; first and last line
    unsaved: list[tuple[int, int]] = field(default_factory=list)  # formulas without a value: column, line

    def cells(self, header: int, column: int) -> list[str]:
        """The filled cells of a column under the header."""
        title = self.rows[header].cell(column)
        cells = [row.cells[column] for row in self.rows[header + 1 :] if column < len(row.cells)]
        return [cell for cell in cells if cell and cell != title]

    def fill_merged_cells(self, header: int, wanted: set[int]) -> None:
        """A cell that is merged over several rows under the header belongs to each of them."""
        lines = [row.line for row in self.rows]
        done = (-1, 0)
        for column, first, last in sorted(cell for cell in self.merged if cell[0] in wanted):
            if (column, first) <= done or first <= lines[header]:  # only a damaged sheet has overlaps
                continue
            done = column, last
            rows = self.rows[bisect_left(lines, first) : bisect_right(lines, last)]
            if rows and rows[0].line == first and column < len(rows[0].cells) and rows[0].cells[column]:
                for row in rows[1:]:
                    row.cells += [""] * (column + 1 - len(row.cells))
                    row.cells[column] = rows[0].cells[column]

    def columns(self, row: GridRow) -> list[int]:
        """Where a message about each cell points."""
        if self.sheet:
            return list(range(1, len(row.cells) + 1))
        line, end, columns = self.origin.line(row.line), 0, []
        for cell in row.cells:
            if (start := line.find(cell, end)) < 0:
                start = min(end, len(line))
            end = start + len(cell) + 1
            columns.append(start + 1)
        return columns


def make_row(line: int, cells: list[str]) -> GridRow | None:
    cells = [cell.strip() for cell in cells]
    while cells and not cells[-1]:
        cells.pop()
    return GridRow(line, cells) if cells else None
