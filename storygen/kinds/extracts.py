"""What `storygen draw` makes of one kind alone. Each raises BuildError if the document has no such thing."""

from storygen.kinds.registry import kind_of
from storygen.kinds.schedule import ScheduleKind
from storygen.kinds.story import StoryKind
from storygen.model.diagnostics import BuildError
from storygen.model.layout import Document
from storygen.words.translation import in_language


def overview_file(document: Document, suffix: str, threads: int) -> bytes:
    if not isinstance(kind := kind_of(document), StoryKind):
        raise BuildError(f"only a story has an overview, and this is a {kind.name}")
    with in_language(document.language):
        return kind.overview_file(suffix, threads)


def single_sheet(document: Document, unit: str | None, station: str | None) -> bytes:
    if not isinstance(kind := kind_of(document), ScheduleKind):
        raise BuildError(f"only a schedule has units and stations, and this is a {kind.name}")
    try:
        with in_language(document.language):
            return kind.sheet(unit, station)
    except LookupError as error:
        raise BuildError(str(error)) from None
