"""What a build tells its caller, while it runs and when it ends."""

from dataclasses import dataclass

from storygen.model.diagnostics import Diagnostic, Position


@dataclass(frozen=True, slots=True)
class BuildReport:
    """The outcome of a build. Documents are named by address, such as "rail/coast"."""

    ok: bool  # no errors, and no warnings if the build was strict
    built: tuple[str, ...] = ()
    unchanged: tuple[str, ...] = ()
    failed: tuple[str, ...] = ()
    diagnostics: tuple[Diagnostic, ...] = ()


class Progress:
    """Hears of a build's steps. This one says nothing."""

    def note(self, text: str) -> None:
        """Something that is worth a line, such as waiting for another build."""

    def expect(self, documents: int) -> None:
        """This many documents are out of date."""

    def working(self, address: str, stage: str) -> None:
        """A stage of a document begins."""

    def done(self, address: str, outcome: str) -> None:
        """A document is finished, well or not."""


def file_error(display: str, message: str) -> Diagnostic:
    """An error about a file as a whole."""
    return Diagnostic("error", Position(display), message)


def passes(diagnostics: tuple[Diagnostic, ...], strict: bool) -> bool:
    failing = ("error", "warning") if strict else ("error",)
    return not any(diagnostic.severity in failing for diagnostic in diagnostics)


def cause(error: OSError) -> str:
    return error.strerror or str(error)
