"""Errors, warnings and notes about a user's files."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

# A note is advice about a file that may well be right, so not even a strict build fails on it.
Severity = Literal["error", "warning", "note"]


@dataclass(frozen=True, slots=True)
class Position:
    """A place in a file. Lines and columns count from 1."""

    file: str
    line: int = 1
    column: int = 1

    def __str__(self) -> str:
        return f"{self.file}:{self.line}:{self.column}"


@dataclass(frozen=True, slots=True)
class Diagnostic:
    """One message about a place in a file."""

    severity: Severity
    position: Position
    message: str
    excerpt: str = ""  # the offending line, as it stands in the file

    def __str__(self) -> str:
        return f"{self.position}: {self.severity}: {self.message}"


class BuildError(Exception):
    """The work cannot go on, through no fault of a document: a folder or the machine does not allow it."""


class ContentError(Exception):
    """A file cannot be used. `diagnostics` holds all of its errors and warnings."""

    def __init__(self, diagnostics: Iterable[Diagnostic]) -> None:
        self.diagnostics = tuple(diagnostics)
        super().__init__(self.diagnostics)

    def __str__(self) -> str:
        return "\n".join(map(str, self.diagnostics))
