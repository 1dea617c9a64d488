"""The patterns under `documents`, such as plays/*.xml, which name files below content/."""

import unicodedata
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import PureWindowsPath
from typing import TYPE_CHECKING, NamedTuple

from storygen.model.diagnostics import Position

if TYPE_CHECKING:  # a build with nothing to do needs no parser
    from storygen.read.nodes import Node
    from storygen.read.report import Report


class Pattern(NamedTuple):
    """`*` stands for any text within a name, `?` for one letter, and `**` for any number of folders."""

    text: str
    position: Position

    def names(self, file: str) -> bool:
        return _fits(unicodedata.normalize("NFC", file).split("/"), self.text.split("/"))


def _fits(names: Sequence[str], parts: Sequence[str]) -> bool:
    reached = {0}  # how many of the names the parts so far can have used up
    for part in parts:
        if part == "**":
            reached = set(range(min(reached, default=len(names) + 1), len(names) + 1))
        else:
            reached = {n + 1 for n in reached if n < len(names) and _fits_name(names[n], part)}
    return len(names) in reached


def _fits_name(name: str, part: str) -> bool:
    return name == part or fnmatchcase(name, part)  # a file may be called "Draft [2].fdx"


def read_patterns(node: "Node | None", report: "Report") -> tuple[Pattern, ...]:
    from storygen.read import values
    from storygen.read.report import quote

    found = []
    for typed in [] if values.is_blank(node) else values.names(node, report):
        parts = [part for part in typed.value.replace("\\", "/").split("/") if part not in ("", ".")]
        if PureWindowsPath(typed.value).anchor or ".." in parts or not parts:
            advice = "count from there, as in plays/*.xml"
            report.error(typed, f"{quote(typed.value)} names no files below content/; {advice}")
        else:
            found.append(Pattern("/".join(parts), Position(typed.origin.name, typed.line, typed.column)))
    return tuple(found)
