"""Files on their own: `storygen draw`, `compare` and `import`."""

from dataclasses import replace
from pathlib import Path

from storygen.kinds.kind import as_bytes
from storygen.kinds.registry import kind_of, lay_out, solved_of
from storygen.model.comparison import Match
from storygen.model.diagnostics import BuildError, ContentError, Diagnostic
from storygen.model.fingerprint import taking_fingerprints
from storygen.model.layout import Document, Layout
from storygen.model.options import Objective
from storygen.model.storyline import Ordering
from storygen.read.document import load_file
from storygen.read.importing import Imported, import_yaml
from storygen.read.site_root import locate, real
from storygen.site.files.atomic import write_atomically
from storygen.site.files.folders import overlap
from storygen.site.report import cause
from storygen.site.workers.pool import available_cores


def load_to_draw(path: Path, output: Path | None) -> Document:
    """As `load_file`, but raises BuildError if the drawing would replace what it is drawn from."""
    inputs = [path]
    document = load_file(path, inputs.append)
    if output and any(overlap(real(output), real(source)) == "is" for source in inputs):
        raise BuildError(f"{output} is the input, and would be lost; choose another name")
    return document


def draw_file(document: Document, suffix: str, objective: Objective | None) -> bytes:
    """A drawing or layout.json, with the ordering that the gallery would show."""
    day_types = kind_of(document).day_types() if suffix in (".svg", ".png") else ()
    if day_types and objective is None:
        layout = Layout(document, Ordering((), 0, 0), ())  # a week's rotation takes no search
    else:
        document, objectives = day_types[0].document if day_types else document, document.options.objectives
        only = (objective or (None if suffix == ".json" else objectives[0])) if objectives else None
        layout = lay_out(document, available_cores(), only)
    solved = solved_of(layout)
    if suffix == ".xlsx":
        (workbook,) = (output for output in solved.kind.outputs() if output.name.endswith(suffix))
        with solved.in_language():
            return as_bytes(workbook.make(solved))
    if suffix == ".svg":
        return solved.svg().encode()
    return {".json": solved.json, ".pdf": solved.pdf, ".png": solved.png}[suffix]()


@taking_fingerprints()
def compare_files(before: Path, after: Path, match: Match | None, output: Path | None) -> Document:
    """Raises ContentError with the faults of both, or BuildError."""
    from storygen.read.comparison import compare, in_all_day_types

    sides, faults = [], list[Diagnostic]()
    for path in (before, after):
        try:
            sides.append(load_to_draw(path, output))
        except ContentError as error:
            faults += error.diagnostics
    if faults:
        raise ContentError(dict.fromkeys(faults))
    (old, new), notes = in_all_day_types(
        sides, lambda place: load_file((before, after)[place], every_day=True)
    )
    comparison = compare(old, new, match, BuildError)
    options = replace(comparison.options, paper=new.options.paper)
    notes = comparison.notes + notes
    return replace(comparison, title=new.title, options=options, language=new.language, notes=notes)


def import_file(path: Path) -> Imported:
    """Plain YAML for any source, or for a YAML file that names one. Raises ContentError."""
    file, root = locate(path)
    return import_yaml(file, root=root, display=path.as_posix())


def save(path: Path, data: bytes) -> None:
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(real(path), data)
    except OSError as error:
        raise BuildError(f"cannot write {path}: {cause(error)}") from error
