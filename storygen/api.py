"""The four public functions. Each imports what it needs, so that `import storygen` is quick."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from pathlib import Path
from typing import Literal, get_args

from storygen.model.layout import Document, Layout
from storygen.model.options import EFFORTS, OBJECTIVES, Axis, Effort, Objective, Spacing
from storygen.read.site_root import PathLike
from storygen.site.report import BuildReport


def load(path: PathLike) -> Document:
    """Read a story or a schedule, with the `layout:` defaults of the site that it lies in.

    Raises ContentError with all of the file's errors. Its warnings are in the result's `warnings`.
    """
    from storygen.read.document import load_file

    return load_file(Path(path))


def layout(
    document: Document,
    *,
    objectives: Objective | Iterable[Objective] | None = None,
    effort: Effort | None = None,
    spacing: float | tuple[float, float] | Mapping[str, float] | None = None,
    min_radius: float | None = None,
    straight_trips: bool | None = None,
    axis: Axis | None = None,
    break_after: int | Literal[False] | None = None,
    max_height: float | Literal[False] | None = None,
    jobs: int | None = None,
) -> Layout:
    """Order, place and route a document's lines. An option that is given overrides the document's own.

    `spacing` is one number, (together, apart), or a mapping with those keys.
    `break_after` is a number of scenes, or False for lines that never break by themselves.
    `max_height` is a number of rows, or False for no limit.
    `jobs` is the number of threads, and never changes the result.
    """
    from storygen.kinds.registry import lay_out

    if not isinstance(document, Document):
        raise TypeError(f"expected a document from storygen.load(), not {type(document).__name__}")
    options = document.options
    if objectives is not None:
        names = tuple(dict.fromkeys([objectives] if isinstance(objectives, str) else objectives))
        for name in names or (None,):
            _require_one_of("an objective", name, OBJECTIVES)
        options = replace(options, objectives=names)
    if effort is not None:
        _require_one_of("effort", effort, EFFORTS)
        options = replace(options, effort=effort)
    if spacing is not None:
        options = replace(options, spacing=_spacing(spacing, options.spacing))
    if min_radius is not None:
        options = replace(options, min_radius=_length("min_radius", min_radius))
    if straight_trips is not None:
        options = replace(options, straight_trips=bool(straight_trips))
    if axis is not None:
        _require_one_of("axis", axis, get_args(Axis))
        options = replace(options, axis=axis)
    if break_after is not None:
        options = replace(options, break_after=_break_after(break_after))
    if max_height is not None:
        limit = None if max_height is False else _length("max_height", max_height)
        options = replace(options, max_height=limit)
    return lay_out(replace(document, options=options), _jobs(jobs))


def render_svg(layout: Layout, objective: Objective | None = None) -> str:
    """A stand-alone SVG file's text, for one of the layout's objectives; by default its first."""
    from storygen.kinds.registry import solved_of

    if not isinstance(layout, Layout):
        raise TypeError(f"expected a layout from storygen.layout(), not {type(layout).__name__}")
    if objective is not None:
        _require_one_of("objective", objective, [placement.objective for placement in layout.placements])
    return solved_of(layout).svg(objective)


def build(
    site: PathLike = ".",
    *,
    content: PathLike | None = None,
    output: PathLike | None = None,
    cache: PathLike | None = None,
    effort: Effort | None = None,
    jobs: int | None = None,
    force: bool = False,
    strict: bool = False,
    allow_empty: bool = False,
    confine: bool = False,
) -> BuildReport:
    """Do what `storygen build` does, without printing.

    A broken file does not stop the others: see the report's `ok` and `diagnostics`. Raises BuildError
    if the folders are refused or cannot be written.
    """
    from storygen.site.building.builder import Builder
    from storygen.site.files.folders import Folders
    from storygen.site.workers.pool import Workers

    if effort is not None:
        _require_one_of("effort", effort, EFFORTS)
    with Workers(_jobs(jobs)) as workers:
        folders = Folders.of(site, content, output, cache, confine)
        return Builder(folders, workers, effort, force, strict, allow_empty=allow_empty).build()


def _require_one_of(what: str, value: object, choices: Sequence[str]) -> None:
    if value not in choices:
        raise ValueError(f"{what} must be one of {', '.join(choices)}, not {value!r}")


def _spacing(given: object, default: Spacing) -> Spacing:
    match given:
        case Mapping():
            for key in given:
                _require_one_of("a key of spacing", key, ("together", "apart"))
            together, apart = given.get("together", default.together), given.get("apart", default.apart)
        case (together, apart):
            pass
        case _:
            together = apart = given
    return Spacing(_length("spacing", together), _length("spacing", apart))


def _length(what: str, given: object) -> float:
    from numbers import Real

    from storygen.read.limits import GREATEST_LENGTH, LEAST_LENGTH

    if isinstance(given, Real) and LEAST_LENGTH <= (number := float(given)) <= GREATEST_LENGTH:
        return int(number) if number.is_integer() else number  # 1 and 1.0 must give the same bytes
    raise ValueError(f"{what} must be a number from {LEAST_LENGTH} to {GREATEST_LENGTH}, not {given!r}")


def _break_after(given: object) -> int:
    from numbers import Integral

    if given is False:
        return 0
    if not isinstance(given, bool) and isinstance(given, Integral) and int(given) >= 1:
        return int(given)
    raise ValueError(f"break_after must be a whole number, at least 1, or False, not {given!r}")


def _jobs(jobs: int | None) -> int:
    from storygen.site.workers.pool import available_cores

    if jobs is not None and not (isinstance(jobs, int) and jobs >= 1):
        raise ValueError(f"jobs must be a whole number, at least 1, not {jobs!r}")
    return jobs or available_cores()
