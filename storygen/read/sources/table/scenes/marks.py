"""Whether a table is a matrix of scenes and characters, and which way it runs."""

import re
from dataclasses import dataclass

from storygen.read.sources.table.columns import HEADER_REACH, Columns, Header
from storygen.read.sources.table.evidence import NAME_BREAK, NO, NUMBER, YES, mostly
from storygen.read.sources.table.grid import GridRow
from storygen.read.sources.table.headers import HEADERS, header_form

_SCENE_NUMBER = re.compile(r"(?:(?:act|sc|scene|ch|chapter|ep|s|e)\.? ?)?(?:\d|[ivx]+(?:\.|$)).{0,30}", re.I)
_FIGURES = re.compile(
    r"(?:total|sum|count|summe|word|page|length|duration|minute)s?(?:count|scenes)?|id|no|nr|#|age"
)
_CAST_WORDS = {*HEADERS["story"]["character"], *HEADERS["story"]["with"], "name", "names", "part", "actor"}
_LABELS = {
    header: ours
    for ours, headers in HEADERS["story"].items()
    for header in headers
    if header not in _CAST_WORDS and len(header) > 2
}


@dataclass(slots=True)
class Matrix:
    """Where a table's marks stand, and what its rows are."""

    header: Header  # of the columns that hold no marks
    corner: int  # the column that names the rows
    marked: list[int]
    rows: str  # "scenes", "characters", or empty if nothing says


def find_matrix(found: Header, columns: Columns, rows: str) -> Matrix | None:
    """`found` is the header as for any table, and `rows` is the option, which says that this is a matrix."""
    if found.kind == "schedule" and len(found.columns) > 1:
        return None
    grid, is_listed = found.grid, not found.missing and not rows
    if not rows and (columns.named.keys() & {"with", "character"} or (is_listed and found.names != "with")):
        return None
    top = next(
        (i for i, row in enumerate(grid.rows[:HEADER_REACH]) if sum(map(bool, row.cells[1:])) > 1), found.row
    )
    body = grid.rows[top + 1 :]
    corner = min((next(i for i, cell in enumerate(row.cells) if cell) for row in body), default=0)
    if is_listed and found.read != {corner}:
        return None
    header = columns.match(grid, top, "story")
    if header.read and corner not in header.read and mostly(_is_sign, grid.cells(top, corner)):
        corner = min(header.read)  # the characters stand to the left of the scenes
    body = [row for row in body if not label_of(row, corner) and not is_sum(row, corner)]
    marked = _marked_columns(grid.rows[top], body, {corner, *header.read})
    if len(marked) < (1 if rows else 2):
        return None
    names = [row.cell(corner) for row in body]
    if is_listed and (len(set(names)) < len(names) or any(map(NAME_BREAK.search, names))):
        return None  # each row is a scene with its cast
    if is_listed and not mostly(_SCENE_NUMBER.fullmatch, [header.titles[index] for index in marked]):
        return None
    rows = rows or _direction(grid.rows[top], body, corner, marked, header)
    header.columns.pop(header.names, None)
    return Matrix(header, corner, marked, rows)


def label_of(row: GridRow, corner: int) -> str:
    """Our column, if the row begins with a header such as Location."""
    return _LABELS.get(header_form(row.cell(corner)), "")


def _is_sign(cell: str) -> bool:
    return cell.casefold() in YES - {"1"} or (not cell.isalnum() and len(cell) == 1)


def _is_mark(cell: str) -> bool:
    word = cell.casefold()
    is_short = len(cell) == 1 or (len(cell) == 2 and not cell.istitle())  # Jo is a name
    return word in YES or word in NO or is_short or word in ("v.o.", "o.s.", "pov", "(x)", "present")


def is_present(cell: str) -> bool:
    return bool(cell) and cell.casefold() not in NO and cell not in ("☐", ".", "·", "✗", "✘", "❌")


def is_sum(row: GridRow, corner: int) -> bool:
    return bool(_FIGURES.fullmatch(header_form(row.cell(corner))))


def _marked_columns(titles: GridRow, body: list[GridRow], labels: set[int]) -> list[int]:
    """Numbers, such as counts of lines, are marks only in a table that has no others, and has gaps."""
    signs, counts, gaps = [], [], 0
    for index, title in enumerate(titles.cells):
        form = header_form(title)
        if title and index not in labels and not _FIGURES.fullmatch(form) and form not in ("actor", "name"):
            cells = {row.cell(index) for row in body}
            present = set(filter(is_present, cells))
            if present and all(NUMBER.fullmatch(cell) for cell in present) and not present <= YES:
                counts.append(index)
                gaps += present != cells
            elif present and mostly(_is_mark, [cell for row in body if (cell := row.cell(index))]):
                signs.append(index)
    are_ones = all(
        not is_present(row.cell(i)) or NUMBER.fullmatch(row.cell(i)) for i in signs for row in body
    )
    return sorted(signs + counts) if are_ones and 2 * gaps >= len(counts) else signs


def _direction(titles: GridRow, body: list[GridRow], corner: int, marked: list[int], header: Header) -> str:
    """What the rows are, or an empty string if nothing says."""
    first = header_form(titles.cell(corner))
    if first in _CAST_WORDS - {"name"} or mostly(_SCENE_NUMBER.fullmatch, [titles.cells[i] for i in marked]):
        return "characters"
    is_numbered = mostly(_SCENE_NUMBER.fullmatch, [row.cell(corner) for row in body])
    if first in _LABELS or is_numbered or header.columns.keys() - header.unsure - {"note"}:
        return "scenes"
    return "characters" if first == "name" else ""
