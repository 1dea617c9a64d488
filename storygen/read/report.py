"""Collects everything that is wrong with one document."""

from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from typing import NoReturn

from storygen.model.diagnostics import ContentError, Diagnostic, Position, Severity
from storygen.model.weekdays import WEEK, Days
from storygen.read import limits
from storygen.read.nodes import Node
from storygen.read.summary import Summary
from storygen.read.unicode import printable
from storygen.words.translation import days_in_words

_EXCERPT_LENGTH = 1000  # letters; a whole JSON file may be one line
_SUGGESTION_BUDGET = 50_000  # names compared; it keeps a file that is all errors quick to refuse
_QUOTE_LENGTH = 60  # letters, so that a message fits a line or two
_LEAST_LIKENESS = 0.65  # for "did you mean": it takes a swap of two letters in three, as in "dpe"


def quote(text: str) -> str:
    return f'"{text}"' if len(text) <= _QUOTE_LENGTH else f'"{text[: _QUOTE_LENGTH - 3]}..."'


def listing(words: Iterable[str], conjunction: str = "or", most: int = 20) -> str:
    *rest, last = list(words) or ["none"]
    if len(rest) >= most:
        return f"{', '.join(rest[:most])}, ..."
    return f"{', '.join(rest)} {conjunction} {last}" if rest else last


def line_of(other: Node, here: Node) -> str:
    """How a message about `here` points to another place."""
    return f"line {other.line}" + ("" if other.origin is here.origin else f" of {other.origin.name}")


def on_days(days: Days) -> str:
    """How a message begins that holds on only some days of a week."""
    return "" if days in ((), WEEK) else f"on {days_in_words(days)}, "


class Report:
    """Errors, warnings and notes. Reading goes on after an error, so that one run shows them all."""

    def __init__(self) -> None:
        self._found: dict[Diagnostic, None] = {}  # a set in order: an alias repeats its anchor's faults
        self._notes: dict[Diagnostic, None] = {}
        self.summary = Summary()
        self._warnings = 0
        self._compared = 0
        self._days: Days = ()
        self._days_of: dict[Diagnostic, Days] = {}
        self.errors = 0  # how often one was raised, repeats included

    @contextmanager
    def of_days(self, days: Days) -> Iterator[None]:
        """Puts them before each error and warning. One that other days have too is given once for all."""
        self._days = days
        yield
        self._days = ()

    def error(self, place: Node, message: str) -> None:
        self.errors += 1
        if self.errors > limits.MESSAGES:
            self.stop(place, f"reading stopped here, after {limits.MESSAGES:,} errors")
        self._add("error", place, message)

    def warn(self, place: Node, message: str) -> None:
        self._warnings += 1
        if self._warnings <= limits.MESSAGES:
            self._add("warning", place, message)
        elif self._warnings == limits.MESSAGES + 1:
            self._add("warning", place, f"there are more warnings than the {limits.MESSAGES:,} shown")

    def note(self, place: Node, message: str) -> None:
        """Advice that fails no build. Use it wherever the file may be right as it is."""
        if len(self._notes) < limits.MESSAGES:
            self._notes[_diagnostic("note", place, message)] = None

    @property
    def notes(self) -> tuple[Diagnostic, ...]:
        return _in_order(self._notes)

    def stop(self, place: Node, message: str) -> NoReturn:
        """An error after which nothing more can be read."""
        self._add("error", place, message)
        raise self.failure()

    def failure(self) -> ContentError:
        return ContentError(_in_order(self._found))

    def finish(self) -> tuple[Diagnostic, ...]:
        """The warnings, or a ContentError if there was an error."""
        if self.errors:
            raise self.failure()
        return _in_order(self._found)

    def nearest(self, word: str, known: Collection[str]) -> str:
        """The known word that was probably meant, or an empty string."""
        from difflib import get_close_matches

        self._compared += len(known)
        if self._compared > _SUGGESTION_BUDGET or len(word) > limits.NAME_LENGTH:
            return ""
        folded = {name.casefold(): name for name in known}
        matches = get_close_matches(word.casefold(), folded, n=1, cutoff=_LEAST_LIKENESS)
        return folded[matches[0]] if matches else ""

    def suggest(self, word: str, known: Collection[str], otherwise: str = "") -> str:
        """The end of a message: "did you mean", or else other advice."""
        if nearest := self.nearest(word, known):
            return f"; did you mean {quote(nearest)}?"
        return f"; {otherwise}" if otherwise else ""

    def _add(self, severity: Severity, place: Node, message: str) -> None:
        found = _diagnostic(severity, place, message)
        if self._days:
            known = self._days_of.get(found, ())
            self._days_of[found] = days = tuple(sorted({*known, *self._days}))
            self._found.pop(_diagnostic(severity, place, on_days(known) + message), None)
            found = _diagnostic(severity, place, on_days(days) + message)
        self._found[found] = None


def _diagnostic(severity: Severity, place: Node, message: str) -> Diagnostic:
    position = Position(place.origin.name, place.line, place.column)
    excerpt = printable(place.origin.line(place.line)[:_EXCERPT_LENGTH])
    return Diagnostic(severity, position, printable(message).replace("\n", " "), excerpt)


def _in_order(found: Collection[Diagnostic]) -> tuple[Diagnostic, ...]:
    files = list(dict.fromkeys(each.position.file for each in found))
    return tuple(
        sorted(found, key=lambda d: (files.index(d.position.file), d.position.line, d.position.column))
    )
