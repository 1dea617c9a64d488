"""The rows of an outline that are no scenes: headings, records of other things, and omitted scenes."""

import re

from storygen.read.report import Report, quote
from storygen.read.sources.table.headers import LEVELS, header_form
from storygen.read.sources.table.scenes.rows import SceneRow

_FOLDERS = ("narrativefolder", "folder")
_LEVEL_OF_TYPE = {"h1": "part", "h2": "chapter", **{level: level for level in LEVELS}}
_SCENE_TYPES = ("scene", "event", "section", "flashback", "h3", "h4")
OTHER_THINGS = (
    *("character", "person", "group", "location", "place", "setting", "item", "object", "theme", "note"),
    *("arc", "storyarc", "plot", "plotline", "storyline", "research", "prop", *_FOLDERS),
)
_HEADING = re.compile(
    rf"(?:#+ )?({'|'.join(LEVELS)}) (?:\d+|[ivxlc]+|one|two|three|four|five|six|seven|eight|nine|ten"
    r"|eleven|twelve|[a-z]+teen|(?:twen|thir|for|fif)ty(?:-[a-z]+)?)\b",
    re.IGNORECASE,
)
_OMITTED = re.compile(r"\W*omit(?:ted)?\W*", re.IGNORECASE)
_LABELS = ("title", "scene", "location", "heading", "note")


def scenes_and_headings(rows: list[SceneRow], is_sorted: bool, report: Report) -> list[SceneRow]:
    """A heading becomes a row that names only its level."""
    if not is_sorted and any("position" in row for row in rows):
        rows = sorted(rows, key=lambda row: (not _position(row), _position(row)))
    types = [header_form(row.text("type")) if "type" in row else "" for row in rows]
    is_typed = not set(types).isdisjoint((*_SCENE_TYPES, "h1", "h2"))
    has_levels = any(level in row for row in rows for level in LEVELS)
    folders = {_position(row)[:-n] for row in rows if row.names for n in (1, 2)} if is_typed else set()
    kept = []
    for row, kind in zip(rows, types if is_typed else [""] * len(rows), strict=True):
        level = _LEVEL_OF_TYPE.get(kind, "")
        if kind in _FOLDERS and _position(row) and _position(row) in folders:
            level = "part" if re.match("part|act|book", row.text("position"), re.IGNORECASE) else "chapter"
        title = row.get("title") or row.get("scene")
        if not row.names and title and len(row) == 1 and (heading := _HEADING.match(title.value)):
            level, title = heading[1].casefold(), title.text(title.value.lstrip("# "))
        if level and title and not has_levels:
            if not row.names:
                row.clear()
            row[level] = title
        elif not row.names and (level or kind in OTHER_THINGS) and not row.keys() <= set(LEVELS):
            what = f"of the type {quote(row.text('type'))}" if kind else "that are headings"
            report.summary.add(f"Left out as rows {what}", quote(title.value) if title else _line(row))
            continue
        elif not row.names and any(_OMITTED.fullmatch(row.text(label)[:50]) for label in _LABELS):
            report.summary.add("Left out as omitted", _line(row))
            continue
        if kind == "flashback":
            row.setdefault("flashback", row.place.text("yes"))
        kept.append(row)
    return kept


def _position(row: SceneRow) -> tuple[int, ...]:
    return tuple(map(int, re.findall(r"[0-9]{1,15}", row.text("position"))))


def _line(row: SceneRow) -> str:
    return f"line {row.place.line}"
