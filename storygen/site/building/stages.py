"""The calls that workers run. Large values pass between them through the cache, not through the parent."""

import contextlib
import functools
import pickle
from collections.abc import Iterator, Mapping
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from storygen.kinds.kind import THUMBNAIL, Solved, as_bytes
from storygen.kinds.registry import kind_of
from storygen.model.diagnostics import BuildError, ContentError, Diagnostic, Position
from storygen.model.layout import Document, Layout
from storygen.model.options import Objective
from storygen.site.building.context import Context, templates_digest
from storygen.site.building.settling import CHANGED
from storygen.site.cache.fingerprints import path_digest
from storygen.site.cache.records import Card
from storygen.site.cache.results import Result, result_of
from storygen.site.cache.solutions import ORDERING, Solutions, storyline_digest
from storygen.site.files.discovery import Entry
from storygen.site.files.folders import Folders
from storygen.site.files.names import INDEX, PREVIEW
from storygen.site.report import file_error
from storygen.site.workers.log import timed
from storygen.site.workers.process import WorkError, explained
from storygen.solve import pipeline
from storygen.words.translation import in_language

if TYPE_CHECKING:
    from storygen.draw.toolkit.chart import View
    from storygen.draw.toolkit.picture import Picture
    from storygen.site.pages.theme import Theme

_LONG = 3_000  # lines, summed over layers; beyond this, a sketch has the first objective alone


@dataclass(frozen=True, slots=True)
class Job:
    """A document that has been read, and what is left to do for it."""

    address: str
    pickled: bytes  # the document, which only workers unpack
    solutions: Solutions
    size: int  # lines, summed over layers; of a week, those of its largest day type
    ordering_checksum: str | None  # None if the ordering has yet to be found
    unplaced: tuple[Objective, ...]
    results: tuple[Result, ...]  # of its kind's further stages
    unsolved: tuple[Result, ...]
    needs: dict[str, set[str]]  # the names of the stages that each output needs
    printed: tuple[str, ...]  # the outputs that are PDFs
    sketch: bool  # it stands in for a layout at greater effort
    faults: dict[str, str] = field(default_factory=dict)  # the outputs that have failed so far, and why
    day_types: "tuple[Job, ...]" = ()  # of a week, which has no lines of its own

    def unsolved_for_page(self) -> list[Result]:
        needed = {
            stage for name, stages in self.needs.items() if name not in self.printed for stage in stages
        }
        return [result for result in self.unsolved if result.name in needed]

    def without(self, faults: dict[str, str]) -> "Job":
        return replace(self, faults=self.faults | faults)

    def document(self) -> Document:
        document: Document = pickle.loads(self.pickled)
        return document


@dataclass(frozen=True, slots=True)
class Reading:
    """What came of reading one document."""

    inputs: dict[str, str]
    diagnostics: tuple[Diagnostic, ...]
    job: Job | None  # None if the file has errors, or is not to be made
    withheld: bool  # it has `draft: true`


@dataclass(frozen=True, slots=True)
class Drawn:
    """A document's finished files, by their digests in the cache."""

    files: dict[str, str]
    card: Card
    solutions: dict[str, str]
    outcome: str
    faults: dict[str, str]  # as in Job


def read(context: Context, entry: Entry, shown: Mapping[str, str]) -> Reading:
    """`shown` has the keys of the solutions that a preview shows for this document."""
    from storygen.kinds.remarks import height_notes, printing_remarks
    from storygen.read.document import read_document
    from storygen.read.drafts import says_draft

    root = context.folders.source_root
    inputs: dict[str, str] = {}

    def note(path: Path) -> None:
        name = path.relative_to(root) if path.is_relative_to(root) else path
        inputs.setdefault(name.as_posix(), path_digest(path))

    note(entry.path)
    try:
        with timed(entry.address, "reading"):
            document = read_document(
                entry.path, root=root, site=context.config, display=entry.display, on_read=note
            )
    except ContentError as error:
        withheld = says_draft(entry.path)
        return Reading(_verified(inputs, root), error.diagnostics, None, withheld)
    inputs = _verified(inputs, root)
    if document.draft and not context.previewed:
        return Reading(inputs, document.warnings, None, withheld=True)
    job = plan(context, entry.address, document, shown)
    printing = () if context.sketch else printing_remarks(document, entry.display)
    advice = tuple(Diagnostic("note", Position(entry.display), text) for text in kind_of(document).advice())
    advice += height_notes(document, entry.display)
    return Reading(inputs, document.warnings + printing + document.notes + advice, job, document.draft)


def _verified(inputs: dict[str, str], root: Path) -> dict[str, str]:
    """A file that changed while it was read must match nothing later, even if the change is undone."""
    return {
        name: digest if path_digest(root / name) == digest else CHANGED for name, digest in inputs.items()
    }


def plan(context: Context, address: str, document: Document, shown: Mapping[str, str]) -> Job:
    kind = kind_of(document)
    storyline = kind.storyline()
    options = replace(document.options, effort=context.effort or document.options.effort)
    day_types = tuple(
        plan(context, address, each.document, _keys_of(place, shown))
        for place, each in enumerate(kind.day_types())
    )
    placed = replace(options, objectives=()) if day_types else options
    solutions = Solutions(context.cache, context.solvers, placed, storyline_digest(storyline))
    checksum = None if context.force else solutions.ordering_checksum()
    size = sum(len(group.members) for layer in storyline.layers for group in layer.groups)
    sketch = any(each.sketch for each in day_types)
    if context.sketch and solutions.unplaced(checksum):
        objectives = options.objectives[:1] if size > _LONG else options.objectives
        sketched = replace(
            solutions,
            options=replace(options, effort="draft", objectives=objectives),
            start=shown.get(ORDERING, ""),
        )
        sketch, solutions, checksum = sketched != solutions, sketched, sketched.ordering_checksum()
    outputs = kind.outputs()
    for_page = {stage for output in outputs if not output.printed for stage in output.needs}
    results = []
    for stage in kind.stages():
        if context.sketch and stage not in for_page:
            continue
        result_at = functools.partial(result_of, stage, context.cache, context.solvers, document)
        result = result_at(options.effort)
        if context.sketch and not result.is_known():
            sketched_result = result_at("draft", shown.get(stage.name, ""))
            sketch, result = sketch or sketched_result != result, sketched_result
        results.append(result)
    return Job(
        address,
        pickle.dumps(replace(document, options=options if day_types else solutions.options)),
        solutions,
        max((each.size for each in day_types), default=size),
        checksum,
        solutions.unplaced(checksum),
        tuple(results),
        tuple(result for result in results if context.force or not result.is_known()),
        needs={output.name: {stage.name for stage in output.needs} for output in outputs},
        printed=tuple(output.name for output in outputs if output.printed),
        sketch=sketch,
        day_types=day_types,
    )


def _keys_of(day_type: int, keys: Mapping[str, str]) -> dict[str, str]:
    """A day type's share of a week's keys, as `_solved` names them."""
    prefix = f"{day_type}/"
    return {name.removeprefix(prefix): key for name, key in keys.items() if name.startswith(prefix)}


def order(job: Job, threads: int, force: bool) -> tuple[str, tuple[Objective, ...]]:
    """The ordering's checksum, and the objectives that have no placement for it yet."""
    checksum = None if force else job.solutions.ordering_checksum()
    if checksum is None:
        with timed(job.address, f"ordering at {job.solutions.options.effort}"):
            _, checksum = job.solutions.solve_ordering(job.document(), threads)
    return checksum, job.solutions.unplaced(None if force else checksum)


def place(job: Job, objectives: tuple[Objective, ...], threads: int = 1) -> None:
    if not objectives:
        return
    ordering, checksum = job.solutions.ordering(job.document())
    placer = pipeline.placer(ordering, job.solutions.options)

    def place_one(objective: Objective) -> None:
        with timed(job.address, f"placing {objective}"):
            job.solutions.keep_placement(checksum, placer(objective))

    with ThreadPoolExecutor(threads) as pool:
        list(pool.map(place_one, objectives))


def solve_stage(job: Job, result: Result, threads: int) -> None:
    with timed(job.address, f"{result.name} at {result.effort}"):
        result.solve(job.document(), threads)


def draw_page(context: Context, job: Job) -> Drawn:
    """The page and the outputs beside it, but no PDF. The page comes last, and links to none that failed."""
    from storygen.site.pages.rendering import render_document

    solved, keys = _solved(job)
    faults, views, files = dict(job.faults), list["View"](), dict[str, "bytes | Picture"]()
    with timed(job.address, "drawing"), solved.in_language():
        for output in solved.kind.outputs():
            if output.name not in faults and not output.printed:
                with _noting_fault(output.name, faults):
                    data = output.make(solved)
                    views += [output.view(solved)] if output.view else []
                    files[output.name] = data
            if output.name in faults and output.fallback:
                with _noting_fault(output.name, faults):
                    files[output.name] = output.fallback(solved)
        if context.config.url and not context.sketch:
            if THUMBNAIL in files:
                with _noting_fault(PREVIEW, faults):
                    files[PREVIEW] = _link_preview(files[THUMBNAIL])
            else:
                faults[PREVIEW] = faults[THUMBNAIL]
        with _theme(context) as theme:
            page = render_document(solved, job.address, context.config, theme, views, faults.keys() - files)
    digests = {name: context.cache.store_file(as_bytes(data)) for name, data in (page.files | files).items()}
    return Drawn(digests, page.card, keys, _outcome(solved), faults)


@contextlib.contextmanager
def _noting_fault(name: str, faults: dict[str, str]) -> Iterator[None]:
    try:
        yield
    except Exception as error:
        faults[name] = str(explained(error))


def _link_preview(thumbnail: "bytes | Picture") -> bytes:
    from storygen.draw.paper.export import picture_as_png
    from storygen.draw.toolkit.thumbnail import link_preview

    assert not isinstance(thumbnail, bytes)
    return picture_as_png(link_preview(thumbnail))


def order_place_and_draw(context: Context, job: Job) -> Drawn:
    for each in job.day_types or [job]:
        place(each, order(each, 1, context.force)[1])
    return draw_page(context, job)


def print_output(context: Context, job: Job, name: str) -> str:
    """A stage that only PDFs need runs here, so that the page does not wait for it."""
    for each in (job, *job.day_types):
        for result in each.unsolved:
            if result.name in each.needs.get(name, ()) and result not in each.unsolved_for_page():
                solve_stage(each, result, 1)
    solved, _ = _solved(job)
    (output,) = (output for output in solved.kind.outputs() if output.name == name)
    try:
        with timed(job.address, f"printing {name}"), solved.in_language():
            data = as_bytes(output.make(solved))
    except (BuildError, ContentError, OSError) as error:  # these would fail the page, or the whole build
        raise WorkError(str(error)) from error
    return context.cache.store_file(data)


def _solved(job: Job) -> tuple[Solved, dict[str, str]]:
    """With the keys in the cache that it stands under."""
    document = job.document()
    day_types = [_solved(each) for each in job.day_types]
    if day_types:
        layout = Layout.of_week(document, [each.layout for each, _ in day_types])
        keys = {
            f"{place}/{name}": key for place, (_, own) in enumerate(day_types) for name, key in own.items()
        }
    else:
        layout, keys = job.solutions.layout(document)
    results = {result.name: result for result in job.results}
    solved = Solved(kind_of(document), layout, lambda stage: results[stage.name].value(document))
    solved.day_types = [each for each, _ in day_types]
    return solved, keys | {name: result.key for name, result in results.items()}


def draw_index(context: Context, cards: list[Card], introductions: dict[str, str]) -> str:
    from storygen.site.pages.rendering import render_index

    with timed(INDEX, "drawing"), _theme(context) as theme, in_language(context.config.language):
        return context.cache.store_file(render_index(cards, context.config, theme, introductions))


@contextlib.contextmanager
def _theme(context: Context) -> Iterator["Theme"]:
    try:
        yield _compiled_theme(context.folders, context.templates)
    finally:
        # Templates load as they are needed, so what was drawn may not be what the cache key says.
        if changed := templates_digest(context.folders) != context.templates:
            _compiled_theme.cache_clear()
    if changed:
        raise ContentError([file_error("templates", "a template changed during the build; build again")])


@functools.lru_cache(maxsize=1)
def _compiled_theme(folders: Folders, _digest: str) -> "Theme":
    from storygen.site.pages.theme import Theme

    return Theme(folders.templates, folders.refusal, folders.confined)


def _outcome(solved: Solved) -> str:
    if not solved.layout.placements:
        return solved.kind.name
    orderings = [layout.ordering for layout in solved.layout.day_types or [solved.layout]]
    crossings, bound = sum(each.crossings for each in orderings), sum(each.bound for each in orderings)
    proof = " (optimal)" if crossings <= bound else f" (lower bound {bound:,})" if bound else ""
    return f"{crossings:,} crossing{'s' * (crossings != 1)}{proof}"
