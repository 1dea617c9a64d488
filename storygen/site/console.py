"""Progress and messages: a live display on a terminal, plain lines anywhere else."""

import contextlib
import logging
import os
import re
import sys
import time
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, Self

import click

from storygen.model.diagnostics import Diagnostic
from storygen.site.files.folders import Folders
from storygen.site.report import BuildReport, Progress

if TYPE_CHECKING:
    import rich.progress

# A file must not be able to send commands to the terminal.
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f\ud800-\udfff]")
_EXCERPT_WIDTH = 160  # letters; two lines of a terminal
_COLORS = {"error": "red", "warning": "yellow", "note": "cyan"}


def say(text: str, *, err: bool = False, color: str | None = None) -> None:
    text = _CONTROL.sub("?", text)
    try:
        click.echo(click.style(text, fg=color) if color and not os.environ.get("NO_COLOR") else text, err=err)
    except OSError:  # a closed pipe, as after `| head`, or a log on a full disk, must not stop a build
        os.dup2(os.open(os.devnull, os.O_WRONLY), (sys.stderr if err else sys.stdout).fileno())


def say_error(error: object) -> None:
    say(f"storygen: error: {error}", err=True, color="red")


def say_diagnostics(diagnostics: Iterable[Diagnostic]) -> None:
    for diagnostic in diagnostics:
        say(str(diagnostic), err=True, color=_COLORS[diagnostic.severity])
        if diagnostic.excerpt.strip():
            say(f"    {_around(diagnostic.excerpt, diagnostic.position.column)}", err=True)


def _around(line: str, column: int) -> str:
    start = max(0, min(column - _EXCERPT_WIDTH // 2, len(line) - _EXCERPT_WIDTH))
    end = start + _EXCERPT_WIDTH
    return "..." * (start > 0) + line[start:end] + "..." * (end < len(line))


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def tally(diagnostics: tuple[Diagnostic, ...]) -> str:
    counts = {kind: sum(diagnostic.severity == kind for diagnostic in diagnostics) for kind in _COLORS}
    return ", ".join(counted(count, kind) for kind, count in counts.items() if count or kind != "note")


class PlainProgress(Progress):
    """A line for each finished document. Enter it for the length of each build."""

    def __enter__(self) -> Self:
        self._began = time.monotonic()
        self._total = self._done = 0
        return self

    def __exit__(self, *exception: object) -> None:
        pass

    def note(self, text: str) -> None:
        say(text)

    def expect(self, documents: int) -> None:
        self._total = documents
        self.note(f"Building {counted(documents, 'document')}")

    def done(self, address: str, outcome: str) -> None:
        self._done += 1
        self.note(f"[{self._done}/{self._total}] {address}: {outcome}")

    def summarise(self, report: BuildReport, folders: Folders) -> None:
        output = folders.display(folders.output)
        say_diagnostics(report.diagnostics)
        counts = {"built": report.built, "unchanged": report.unchanged, "failed": report.failed}
        documents = ", ".join(f"{len(found):,} {state}" for state, found in counts.items() if found)
        if not documents and report.ok:
            documents = f"nothing built, as {folders.content_display} holds no YAML file to publish"
        problems = f"; {tally(report.diagnostics)}" if report.diagnostics else ""
        seconds = time.monotonic() - self._began
        say(
            f"{output}: {documents or 'nothing built'}{problems} ({seconds:.1f} s)",
            color="green" if report.ok else "red",
        )


class TerminalProgress(PlainProgress):
    """The same lines, above a bar and the stage of each document under way."""

    _display: "rich.progress.Progress | None" = None

    def __exit__(self, *exception: object) -> None:
        if self._display:
            self._display.stop()
            self._display = None

    def note(self, text: str) -> None:
        if self._display:
            self._display.console.print(_CONTROL.sub("?", text), markup=False, highlight=False, emoji=False)
        else:
            say(text)

    def expect(self, documents: int) -> None:
        from rich import progress

        self._total = documents
        self._display = progress.Progress(
            progress.SpinnerColumn(),
            progress.TextColumn("{task.description}", markup=False),
            progress.BarColumn(),
            progress.TimeElapsedColumn(),
            transient=True,
        )
        self._overall = self._display.add_task(f"Building {counted(documents, 'document')}", total=documents)
        self._rows: dict[str, progress.TaskID] = {}
        self._display.start()

    def working(self, address: str, stage: str) -> None:
        if self._display:
            if address not in self._rows:
                self._rows[address] = self._display.add_task(address, total=None)
            self._display.update(self._rows[address], description=f"{address}: {stage}")

    def done(self, address: str, outcome: str) -> None:
        if self._display:
            if address in self._rows:
                self._display.remove_task(self._rows.pop(address))
            self._display.advance(self._overall)
        super().done(address, outcome)


class _Sayer(logging.Handler):
    """Writes our log to standard error."""

    def emit(self, record: logging.LogRecord) -> None:
        say(self.format(record), err=True)


@contextlib.contextmanager
def console_progress(verbose: bool) -> Iterator[PlainProgress]:
    """If `verbose`, our log goes to standard error meanwhile, and no live display comes in its way."""
    if verbose:
        log, handler = logging.getLogger("storygen"), _Sayer()
        level = log.level
        log.setLevel(logging.INFO)
        log.addHandler(handler)
        try:
            yield PlainProgress()
        finally:
            log.removeHandler(handler)
            log.setLevel(level)
        return
    live = sys.stdout.isatty() and not os.environ.get("CI") and os.environ.get("TERM") != "dumb"
    yield TerminalProgress() if live else PlainProgress()
