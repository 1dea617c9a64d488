"""The columns of a table that has a row for each speech: who speaks, what, and in which scene."""

import re
from itertools import groupby

from storygen.read.report import Report, quote
from storygen.read.sources.table.columns import Columns, Header
from storygen.read.sources.table.evidence import (
    NAME_BREAK,
    SAMPLE,
    are_speakers,
    are_speeches,
    comes_back,
    mostly,
)
from storygen.read.sources.table.headers import LEVELS, SPEECHES
from storygen.read.sources.table.records import Record, filled

# Each list of headers has the surest first.
_SPEAKERS = ("character|speaker|person|role", ".*(?:character|speaker).*", "char|name|actor|author|who")
_SPEECHES = (
    "|".join(SPEECHES),
    "(?!.*(?:character|speaker|location|context|direction)).*(?:text|dialog|speech|line|transcript).*"
    "|words|content|said|message|réplique",
)
_WORKS = re.compile(r"(?:movie|film|play)(?:id|no|number|name|title)?")
_DIVISIONS = re.compile(r".*(?:scene|conversation|episode|chapter).*|title|seid")
_LONGEST_TITLE = 120  # letters
_CITATION = re.compile(r"(\w{1,6}\.\w{1,6})\.\d{1,5}")  # act, scene and line
_OWN_NUMBERS = 0.9  # the share of rows that begin a new line, since two speakers may share a verse


def settle_transcript(header: Header, columns: Columns, report: Report) -> None:
    """Leaves alone a table that has a row for each scene."""
    found, named = header.columns, columns.named
    if "with" in found and ("with" in named or header.form("with") != "who"):
        return
    speeches = [i for i in _headed(header, _SPEECHES) if are_speeches(header.column(i))]
    if "with" in found and speeches and not mostly(NAME_BREAK.search, header.cells("with")):
        found["character"] = found.pop("with")
    if "with" not in found and "character" not in named:
        _take_speakers(header, speeches)
    if "character" not in found:
        return
    if "speech" not in named:
        header.take("speech", speeches)
    if "scene" not in found and not named.get("scene"):
        _take_scenes(header, columns, report)


def drop_line_numbers(records: list[Record], header: Header, report: Report) -> None:
    """Where each speech is cited as 3.1.56, it is in scene 3.1."""
    has_lines = "speech" in header.columns or "line" in header.form("scene")
    if has_lines and "scene" in header.columns and _cite_lines(header.column(header.columns["scene"])):
        cells = filled(records, "scene")
        for cell in cells:
            cell.value = _scene_of(cell.value)
        message = (
            f"the values under {quote(header.title('scene'))} number lines, so their last part is left out"
        )
        report.note(header.place, message)


def _scene_of(citation: str) -> str:
    return found[1] if (found := _CITATION.fullmatch(citation)) else citation


def _cite_lines(cells: list[str]) -> bool:
    """Hardly a row shares its number with the next, but most share all except its last part."""
    lines, scenes = (len(list(groupby(each))) for each in (cells, map(_scene_of, cells)))
    return lines > _OWN_NUMBERS * len(cells) and 2 * scenes <= lines


def _headed(header: Header, patterns: tuple[str, ...]) -> list[int]:
    """The columns with such headers that are not read, or only for want of a better role."""
    taken = {index for ours, index in header.columns.items() if ours != "title" or ours not in header.unsure}
    forms = [(index, form) for index, form in enumerate(header.forms) if index not in taken]
    return list(dict.fromkeys(i for pattern in patterns for i, form in forms if re.fullmatch(pattern, form)))


def _take_speakers(header: Header, speeches: list[int]) -> None:
    """Only beside speeches does a header such as Name stand for the speaker. Speakers take turns."""
    is_found = "character" in header.columns and bool(header.cells("character"))
    headed = _headed(header, _SPEAKERS if speeches and not is_found else _SPEAKERS[:1])
    choices = [index for index in headed if index not in speeches and are_speakers(header.column(index))]
    choices.sort(key=lambda index: not comes_back(header.column(index)))
    if is_found:
        header.passed_over |= {"character": choices[0]} if choices else {}
    elif choices:
        if "title" in header.unsure:
            header.columns.pop("title", None)
        header.take("character", choices)
        header.unsure.discard("character")


def _take_scenes(header: Header, columns: Columns, report: Report) -> None:
    """The smallest division that the table has must do."""
    found = header.columns
    if "book" not in found and "book" not in columns.named:
        header.take("book", _headed(header, (_WORKS.pattern,))[:1])
    levels = [level for level in LEVELS if level in found and header.cells(level)]
    if "part" in levels and comes_back(_paths(header, [found[level] for level in levels])):
        levels.remove("part")  # it is what somebody plays
    outer = [found[level] for level in levels]
    known = len(set(_paths(header, outer))) if outer else 0
    sizes = {}
    for index in dict.fromkeys([*_headed(header, (_DIVISIONS.pattern,)), *header.indices("title")]):
        paths, cells = _paths(header, [*outer, index]), header.column(index)
        if cells and max(map(len, cells)) <= _LONGEST_TITLE and not comes_back(paths):
            sizes[index] = len(
                {(*p[:-1], _scene_of(p[-1])) for p in paths} if _cite_lines(cells) else set(paths)
            )
    rows = min(len(header.body), SAMPLE)
    finer = [index for index, size in sizes.items() if max(known, 1) < size < rows]
    if not {"episode", "chapter"}.isdisjoint(levels):  # a title that is spelt in two ways divides nothing
        finer = [index for index in finer if re.search("scene|conversation", header.forms[index])]
    if finer:
        header.take("scene", [max(finer, key=sizes.__getitem__)])
    elif levels:
        found["scene"] = found.pop(levels[-1])
        titles = re.compile(f"(?:{levels[-1]})?(?:title|name)")
        if "title" not in found and "title" not in columns.named:
            header.take(
                "title", [i for i in sizes if sizes[i] == known and titles.fullmatch(header.forms[i])]
            )
    else:
        return
    if "scene" not in header.form("scene"):
        report.note(
            header.place,
            f"the table has no column of scenes, so each value under {quote(header.title('scene'))} is one; "
            "to take another column, write `columns: {scene: THEIR HEADER}` in the source",
        )


def _paths(header: Header, indices: list[int]) -> list[tuple[str, ...]]:
    """The runs of these columns' values. An empty cell goes on with the one above."""
    path, paths = ("",) * len(indices), []
    for row in header.body[:SAMPLE]:
        paths.append(
            path := tuple(row.cell(index) or above for index, above in zip(indices, path, strict=True))
        )
    return [path for path, _ in groupby(paths)]
