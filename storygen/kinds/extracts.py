"""What `storygen draw` makes of one kind alone. Each raises BuildError if the document has no such thing."""

from storygen.kinds.plan_files import single_pdf, trips_csv, workbook
from storygen.kinds.registry import kind_of
from storygen.kinds.story import StoryKind
from storygen.model.diagnostics import BuildError
from storygen.model.layout import Document
from storygen.model.schedule import Schedule, Week
from storygen.words.translation import days_in_words, in_language


def overview_file(document: Document, suffix: str, threads: int) -> bytes:
    if not isinstance(kind := kind_of(document), StoryKind):
        raise BuildError(f"only a story has an overview, and this is a {kind.name}")
    with in_language(document.language):
        return kind.overview_file(suffix, threads)


def single_sheet(document: Document, unit: str | None, station: str | None) -> bytes:
    if not isinstance(document, Schedule | Week):
        raise BuildError(f"only a schedule has units and stations, and this is a {kind_of(document).name}")
    try:
        with in_language(document.language):
            return single_pdf(document, unit, station)
    except LookupError as error:
        raise BuildError(str(error)) from None


def spreadsheet(document: Document, suffix: str) -> bytes:
    if not isinstance(document, Schedule | Week):
        raise BuildError(
            f"only a schedule can be written as {suffix}, and this is a {kind_of(document).name}"
        )
    with in_language(document.language):
        return workbook(document) if suffix == ".xlsx" else trips_csv(document)


def day_type_of(document: Document, typed: str) -> Document:
    """For `draw --day`. Raises BuildError."""
    from storygen.read.schedule.weekdays import read_days

    if not isinstance(document, Week):
        raise BuildError("only a week has day types; give its trips `days`, or its source `day: all`")
    wanted = read_days([typed])[typed]
    if len(found := [schedule for schedule in document.day_types if wanted & {*schedule.days}]) != 1:
        known = "; ".join(days_in_words(schedule.days) for schedule in document.day_types)
        raise BuildError(f'"{typed}" is not one of the week\'s day types, which are {known}')
    return found[0]
