"""Rows gathered into scenes, and the order and numbers of those."""

import re
from itertools import groupby

from storygen.model.document import EMPTY_SCENES
from storygen.read.nodes import Node
from storygen.read.report import Report, quote
from storygen.read.sources.table.evidence import comes_back
from storygen.read.sources.table.records import these_rows
from storygen.read.sources.table.scenes.rows import SceneRow, by_scene

_Key = tuple[str, ...]
_NUMBER = re.compile(r"[0-9]{1,15}")
_SCENE_NUMBER = re.compile(r"[0-9]{1,15}(?:[A-Za-z]{1,2}$)?")  # 12A is put in between 12 and 13
_OWN_NUMBER = re.compile(r"[A-Z]?[0-9]{1,6}(?:[.-][0-9]{1,4}){0,2}[A-Za-z]{0,2}")
_SAYS_SOMETHING = ("title", "location", "heading", "time", "date")


def gather(
    rows: list[SceneRow], top: Node, by_character: bool, is_sorted: bool, report: Report
) -> list[list[SceneRow]]:
    scenes = _without_remarks(by_scene(rows), report)
    keys = [row.key for row in rows if row.key in scenes]
    order = list(scenes)
    if is_sorted or not by_character:
        _warn_of_return(keys, scenes, report)
    elif len({_SCENE_NUMBER.sub("0", key[-1]) for key in order}) == 1:
        if comes_back(row.text("character") for row in rows if "character" in row):
            _warn_of_return(keys, scenes, report)  # else the rows are sorted by character
        order = _by_number(order)
    elif comes_back(keys):
        report.warn(
            top,
            "the rows of a scene stand apart, so the scenes are taken in the order of their first rows; "
            "number them, or sort the rows by scene",
        )
    return [scenes[key] for key in order]


def has_own_numbers(scenes: list[list[SceneRow]]) -> bool:
    """Whether the scenes have numbers that counting them, in the whole or by chapter, would not give."""
    keys = [rows[0].key for rows in scenes]
    if not all(_OWN_NUMBER.fullmatch(key[-1]) for key in keys):
        return False
    counted = [str(n) for _, run in groupby(keys, lambda key: key[:-1]) for n, _ in enumerate(run, 1)]
    return [key[-1] for key in keys] != counted


def _without_remarks(scenes: dict[_Key, list[SceneRow]], report: Report) -> dict[_Key, list[SceneRow]]:
    kept, remarks = {}, []
    for key, rows in scenes.items():
        if any(row.names or not row.keys().isdisjoint(_SAYS_SOMETHING) for row in rows):
            kept[key] = rows
            continue
        report.summary.add(EMPTY_SCENES, f"line {rows[0].place.line}")
        if not any("character" in row for row in rows):  # a scene of stage directions is no slip
            remarks.append(rows[0].place)
    if remarks:
        report.warn(remarks[0], f"{these_rows(len(remarks))} left out: no character is named")
    return kept


def _warn_of_return(keys: list[_Key], scenes: dict[_Key, list[SceneRow]], report: Report) -> None:
    """Scene numbers may start again in something that no column which is read tells apart."""
    passed: dict[_Key, int] = {}
    for key, run in groupby(keys):
        if key in passed:
            rows = scenes[key]
            report.warn(
                rows[passed[key]].place,
                f"scene {quote(key[-1])} of line {rows[0].place.line} comes again after other scenes, "
                "and both are read as one; give each scene a number or a chapter of its own, "
                "or move these rows up",
            )
            return
        passed[key] = len(list(run))


def _by_number(keys: list[_Key]) -> list[_Key]:
    """Rows that are sorted by character say nothing of the order of scenes, but their numbers do."""

    def numbers(text: str) -> list[int]:
        return [int(number) for number in _NUMBER.findall(text)]

    chapters = list(dict.fromkeys(key[:-1] for key in keys))
    if len({_NUMBER.sub("0", "\n".join(chapter)) for chapter in chapters}) == 1:
        chapters.sort(key=lambda chapter: numbers("\n".join(chapter)))
    rank = {chapter: index for index, chapter in enumerate(chapters)}
    return sorted(keys, key=lambda key: (rank[key[:-1]], numbers(key[-1]), key[-1].casefold()))
