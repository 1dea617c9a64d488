"""A table with a mark wherever a character is in a scene. The scenes may run down it or across."""

from storygen.read import values
from storygen.read.nodes import Node, Text
from storygen.read.report import Report, quote
from storygen.read.sizes import check_steps
from storygen.read.sources.source import Source
from storygen.read.sources.table.advice import Advice
from storygen.read.sources.table.columns import Columns, Header
from storygen.read.sources.table.grid import Grid, GridRow
from storygen.read.sources.table.records import drop_zero_decimals, refuse_failed_formula
from storygen.read.sources.table.scenes.links import without_links
from storygen.read.sources.table.scenes.marks import find_matrix, is_present, is_sum, label_of
from storygen.read.sources.table.scenes.rows import SceneRow
from storygen.read.sources.table.selection import select_rows

ROWS = ("scenes", "characters")


def read_matrix(header: Header, columns: Columns, source: Source) -> list[SceneRow] | None:
    """None if the table is no matrix."""
    report, grid, option = source.report, header.grid, source.options.get("rows")
    rows = values.choice(option, ROWS, report, "kind of row")
    matrix = find_matrix(header, columns, rows or "")
    if not matrix:
        if option and rows:
            report.stop(
                option, "`rows` is for a table with marks such as x under its headers, and this has none"
            )
        return None
    header, top = matrix.header, matrix.header.place
    if not matrix.rows:
        report.stop(
            top,
            "this table marks who is in which scene, but does not say what its rows are; write Scene or "
            "Character above the first column, or give the source `rows: scenes` or `rows: characters`",
        )
    if matrix.rows == "scenes":
        Advice(header, columns, report).check_named()
    grid.fill_merged_cells(header.row, header.read)
    select_rows(header, source)
    check_steps("story", len(matrix.marked), len(header.body), top, report)
    for row in grid.rows[header.row :]:
        for index in (matrix.corner, *matrix.marked):
            if row.cell(index).startswith("#"):
                refuse_failed_formula(_cell(grid, row, index), report)
    read = _scenes_down if matrix.rows == "scenes" else _scenes_across
    scenes = read(header, matrix.corner, matrix.marked, report)
    if not scenes:
        report.stop(top, "the table has no rows under its header")
    drop_zero_decimals(scenes)
    return scenes


def _cell(grid: Grid, row: GridRow, index: int) -> Text:
    return Text(grid.origin, row.line, index + 1 if grid.sheet else 1, row.cell(index))


def _name(grid: Grid, row: GridRow, index: int) -> Text:
    return _cell(grid, row, index).text(" ".join(without_links(row.cell(index)).split()))


def _scenes_down(header: Header, corner: int, marked: list[int], report: Report) -> list[SceneRow]:
    grid, found = header.grid, header.columns
    titles = grid.rows[header.row]
    if corner not in found.values() and "scene" not in found:
        found["scene"] = corner
    meanings = {index: ours for ours, index in found.items()}
    for index, title in enumerate(titles.cells):
        if index in meanings:
            report.summary.columns.append((quote(title), meanings[index]))
        elif title:
            report.summary.add(
                "Columns read as characters" if index in marked else "Columns not used", quote(title)
            )
    names = {index: _name(grid, titles, index) for index in marked}
    return [
        SceneRow(
            Node(grid.origin, row.line),
            {ours: _cell(grid, row, index) for ours, index in found.items() if row.cell(index)},
            [name for index, name in names.items() if is_present(row.cell(index))],
        )
        for row in header.body
        if row.cells != titles.cells and not is_sum(row, corner)
    ]


def _scenes_across(header: Header, corner: int, marked: list[int], report: Report) -> list[SceneRow]:
    """A row that begins with one of our headers, such as Location, gives each scene that label."""
    grid, titles = header.grid, header.grid.rows[header.row]
    labels: dict[str, GridRow] = {}
    cast: list[tuple[Text, GridRow]] = []
    for row in grid.rows[header.row :]:
        ours = label_of(row, corner)
        if ours or row is titles:
            labels.setdefault(ours or "scene", row)
        elif row.cell(corner) and row.cells != titles.cells and not is_sum(row, corner):
            cast.append((_name(grid, row, corner), row))
    scenes = []
    for index in marked:
        report.summary.add("Columns read as scenes", quote(titles.cells[index]))
        cells = {ours: _cell(grid, row, index) for ours, row in labels.items() if row.cell(index)}
        names = [name for name, row in cast if is_present(row.cell(index))]
        scenes.append(SceneRow(_cell(grid, titles, index), cells, names))
    return scenes
