"""Seasons, books, acts and chapters: which of them tell scenes apart, and what a chapter is called."""

import re
from collections.abc import Collection
from itertools import product

from storygen.read.sources.table.evidence import comes_back
from storygen.read.sources.table.headers import LEVELS
from storygen.read.sources.table.scenes.rows import SceneRow

_Path = tuple[str, ...]  # a row's levels, from the outermost
_CHAPTER_LEVELS = ("chapter", "act", "episode")  # the first that a table has gives its chapters
_NUMBERED = re.compile(r"(?:\w+\.? ?)??(?:\d+(?:\.0)?|\b[IVXLC]+)")
_NUMBER = re.compile(r"\d+|[IVXLC]+")


def place_in_levels(rows: list[SceneRow], by_character: bool, named: Collection[str]) -> list[SceneRow]:
    """Gives each row its `key` and `chapter`. A row that names only levels passes them to the next."""
    scenes = _scenes(rows, by_character)
    present = [level for level in LEVELS if any(level in row for row in rows)]
    main = next((level for level in _CHAPTER_LEVELS if level in present), "")
    levels = _nested(rows, scenes, present, {main, *named})
    for row, level in product(rows, set(present) - set(levels)):
        row.pop(level, None)
    end = levels.index(main) + 1 if main else len(levels)
    kept: list[tuple[SceneRow, _Path, str, bool]] = []
    begins = False
    for row, path, scene in zip(rows, _paths(rows, levels), scenes, strict=True):
        begins = begins or any(level in row for level in levels)
        if row.names or not row.keys() <= set(levels):
            kept.append((row, path, scene, begins))
            begins = False

    # Each name is as short as it can be: with one season, the episode alone will do.
    chapters = dict.fromkeys(path[:end] for _, path, _, _ in kept)
    start = next((n for n in range(end - 1, 0, -1) if len({c[n:] for c in chapters}) == len(chapters)), 0)
    if main and _run_on(list(chapters), levels):
        start = end - 1
    labels = {chapter: _label(chapter[start:]) or _label(chapter) for chapter in chapters}
    choices = [slice(0), *(slice(n, end) for n in range(end - 1, -1, -1)), slice(None)]
    needed = next(part for part in choices if not _restarts(kept, part))
    for row, path, scene, begins in kept:
        row.key = (*path[needed], scene)
        row.chapter = labels[path[:end]] if begins else ""
    return [row for row, *_ in kept]


def _run_on(chapters: list[_Path], levels: list[str]) -> bool:
    """Whether chapters are counted through the whole. An act may then begin in the middle of one."""
    names = [chapter[-1] for chapter in chapters]
    volumes = {
        path[i]
        for i, level in enumerate(levels)
        if level in ("season", "book")
        for path in chapters
        if path[i + 1 :]
    }
    return len(volumes) < 2 and len(set(names)) > 1 and not comes_back(names)


def _scenes(rows: list[SceneRow], by_character: bool) -> list[str]:
    found, scene = [], ""
    for index, row in enumerate(rows):
        if "scene" in row:
            scene = row.text("scene")
        elif not by_character:  # else it goes on with the scene above, as under a merged cell
            scene = f"\n{index}"
        found.append(scene)
    return found


def _paths(rows: list[SceneRow], levels: list[str]) -> list[_Path]:
    """An empty cell goes on with the one above, until a level around it changes."""
    found, path = [], [""] * len(levels)
    for row in rows:
        for depth, level in enumerate(levels):
            if level in row and row[level].value != path[depth]:
                path[depth:] = [row[level].value] + [""] * (len(levels) - depth - 1)
        found.append(tuple(path))
    return found


def _nested(rows: list[SceneRow], scenes: list[str], present: list[str], trusted: set[str]) -> list[str]:
    """From the outermost. A book may lie in a part or a part in a book; a Part that is a role is no level."""
    levels: list[str] = []
    rest = list(present)
    while level := next((each for each in rest if not comes_back(_paths(rows, [*levels, each]))), ""):
        levels.append(level)
        rest.remove(level)
    sure = [level for level in present if level in levels or level in trusted]
    if rest and comes_back(zip(_paths(rows, sure), scenes, strict=True)):
        # The rows are in another order, such as by character, so the look of the values must decide.
        trusted = trusted | {level for level in rest if _is_numbered(rows, level)}
    if kept := [level for level in rest if level in trusted]:
        return [level for level in present if level in levels or level in kept]
    return levels


def _is_numbered(rows: list[SceneRow], level: str) -> bool:
    return all(_NUMBERED.fullmatch(cell[:30]) for cell in {row.text(level) for row in rows} - {""})


def _restarts(rows: list[tuple[SceneRow, _Path, str, bool]], part: slice) -> bool:
    """Whether a row names its levels, and a scene that this part of them would mistake for an earlier one."""
    seen: dict[tuple[_Path, str], _Path] = {}
    return any(
        seen.setdefault((path[part], scene), path) != path and begins for _, path, scene, begins in rows
    )


def _label(path: _Path) -> str:
    parts = [part for part in path if part]
    return ("." if all(map(_NUMBER.fullmatch, parts)) else ", ").join(parts)
