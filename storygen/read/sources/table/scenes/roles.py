"""Where a table of scenes ends, and which guesses at its columns the values bear out."""

from itertools import pairwise

from storygen.read.nodes import Node
from storygen.read.report import Report, quote
from storygen.read.sources.table.columns import Columns, Header
from storygen.read.sources.table.evidence import NAME_BREAK, SCENE_NUMBER, fits, mostly
from storygen.read.sources.table.grid import GridRow
from storygen.read.sources.table.headers import HEADERS, header_form
from storygen.read.sources.table.scenes.outline import OTHER_THINGS
from storygen.read.sources.table.scenes.transcripts import settle_transcript

_HEADER_WORDS = {header for headers in HEADERS["story"].values() for header in headers if len(header) > 2} | {
    *("id", "age", "occupation", "goal", "bio", "status", "tags", "aliases", "gender", "significance")
}
_CHAPTERS = ("chapter", "act", "episode")


def cut_other_tables(header: Header, report: Report) -> None:
    """An export may go on with tables of characters and places, each after an empty row."""
    grid, rows, own = header.grid, header.grid.rows, header.forms
    for index in range(header.row + 2, len(rows)):
        above = rows[index - 1]
        gap = rows[index].line - above.line - 1
        if gap <= 0 or (not grid.sheet and gap <= sum(cell.count("\n") for cell in above.cells)):
            continue
        has_title = sum(map(bool, rows[index].cells)) == 1 and index + 1 < len(rows)
        if _is_other_header(rows[index + has_title], own) or (
            has_title and _lists_other_things(header, index)
        ):
            message = (
                "another table begins here, so the rest is left out; delete it, or move it to its own file"
            )
            report.warn(Node(grid.origin, rows[index].line), message)
            report.summary.add("Left out as another table", f"line {rows[index].line} to the end")
            del rows[index:]
            return


def _is_other_header(row: GridRow, own: list[str]) -> bool:
    forms = [header_form(cell) for cell in row.cells]
    known = len(_HEADER_WORDS.intersection(forms))
    first = next(filter(None, forms), "")
    return known >= 2 and first in _HEADER_WORDS and forms != own and not any(map(str.isdigit, forms))


def _lists_other_things(header: Header, title: int) -> bool:
    """Whether the title or the row under it has a word such as Props, and none of the cast comes again."""
    rows = header.grid.rows
    words = {header_form(cell).removesuffix("s") for row in rows[title : title + 2] for cell in row.cells}
    if not header.names or words.isdisjoint(OTHER_THINGS) or rows[title + 1].cells == header.titles:
        return False
    above, below = (
        {name.strip() for row in part for name in NAME_BREAK.split(row.cell(header.columns[header.names]))}
        for part in (rows[header.row + 1 : title], rows[title + 1 :])
    )
    return above & below <= {""}


def settle_roles(header: Header, columns: Columns, report: Report) -> Header:
    """The header without the guesses that its values belie. What `columns` names is never doubted."""
    first, passed_over = header, set[int]()
    while wrong := {i for ours, i in header.columns.items() if _is_wrong(ours, header, columns)}:
        passed_over |= wrong
        header = columns.match(header.grid, header.row, "story", passed_over)
    found = header.columns
    if not header.names and "pov" in found:
        found["with"] = found.pop("pov")
    if not header.names and first.names and first.names not in first.unsure:
        found[first.names] = first.columns[first.names]  # a cast may be numbered, as on a call sheet
    _settle_names(header, columns)
    if "scene" in first.columns and "scene" not in found and "with" in found:
        report.note(
            header.place,
            f"the column {quote(first.title('scene'))} does not number or name the scenes, so each row is "
            'a scene; write `columns: {scene: ""}` in the source if that is right',
        )
    for minor, major in (("heading", "location"), ("title", "character")):
        if minor in header.unsure and major in found:
            del found[minor]
    if "title" in header.unsure and {"title", "scene"} <= found.keys() and _are_named(header):
        del found["title"]
    settle_transcript(header, columns, report)
    # Beside the column that usually stands for them, these only add to it.
    header.unsure |= {*[ours for ours in _CHAPTERS if ours in found][1:], *(["date"] * ("time" in found))}
    header.unsure -= columns.named.keys()
    header.rival = first.rival
    return header


def _are_named(header: Header) -> bool:
    return not all(map(SCENE_NUMBER.fullmatch, header.cells("scene")))


def _is_wrong(ours: str, header: Header, columns: Columns) -> bool:
    if ours in columns.named or (ours == "with" and header.more_names):
        return False
    if ours == "location" and ours not in header.unsure:
        return False  # rooms may be numbered
    cells = header.cells(ours)
    if ours == "date":  # an outline without dates may count its days instead
        return not cells or (header.form(ours) == "day" and not all(map(str.isdigit, cells)))
    return not fits(ours, cells)


def _settle_names(header: Header, columns: Columns) -> None:
    """Whether a row is a scene or one character's part in it, where the header does not say."""
    found, ours = header.columns, header.names
    if not ours or ours in columns.named:
        return
    has_lists = any(map(NAME_BREAK.search, header.cells(ours)))
    if ours == "character" and "scene" not in found:
        titles = header.cells("title") if "title" in found else []
        names = header.cells(ours)
        is_outline = len(set(titles)) == len(titles) >= len(names) and has_lists
        if is_outline or mostly(NAME_BREAK.search, names):
            found["with"] = found.pop("character")
    elif ours == "with" and ours in header.unsure and "scene" in found and not has_lists:
        scenes = header.cells("scene")
        if any(one == other for one, other in pairwise(scenes)):
            found["character"] = found.pop("with")
