"""The command line: arguments, progress and exit status."""

import contextlib
import io
import signal
import sys
import threading
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from storygen.model.diagnostics import BuildError, ContentError
from storygen.model.options import EFFORTS, OBJECTIVES, Effort, Objective
from storygen.site.building.builder import Builder
from storygen.site.building.settling import Settling
from storygen.site.cache.fingerprints import digest, path_digest
from storygen.site.console import console_progress, counted, say, say_diagnostics, say_error, tally
from storygen.site.files.folders import Folders
from storygen.site.report import passes
from storygen.site.workers.pool import Workers, available_cores

if TYPE_CHECKING:
    from storygen.model.comparison import Match
    from storygen.model.layout import Document

INTERRUPTED = 130
SETTLE = 2  # seconds
DRAWING_SUFFIXES = (".svg", ".png", ".pdf", ".json")
TABLE_SUFFIXES = (".xlsx", ".csv")

_FOLDER = click.Path(path_type=Path)
_EXISTING_FOLDER = click.Path(exists=True, file_okay=False, path_type=Path)
_FILE = click.Path(exists=True, path_type=Path)
_site = click.argument("site", default=".", type=_EXISTING_FOLDER)
_content = click.option(
    "--content", type=_EXISTING_FOLDER, metavar="DIR", help="Read this folder instead of SITE/content."
)
_output = click.option("--output", type=_FOLDER, metavar="DIR", help="Write here instead of SITE/public.")
_output_file = partial(
    click.option, "-o", "--output", type=click.Path(dir_okay=False, path_type=Path), metavar="OUT"
)
_cache = click.option(
    "--cache", type=_FOLDER, metavar="DIR", help="Keep the cache here instead of SITE/.storygen."
)
_effort = click.option(
    "--effort", type=click.Choice(EFFORTS), help="The search budget, over any in the files."
)
_jobs = click.option(
    "--jobs", type=click.IntRange(min=1), metavar="N", help="Processes to use; by default, one a core."
)
_strict = click.option("--strict", is_flag=True, help="Fail on warnings too.")
_verbose = click.option(
    "-v",
    "--verbose",
    is_flag=True,
    help="Say why each document is built, how long it takes, and how it fails.",
)
_poll = click.option("--poll", is_flag=True, help="Look for changes at intervals, as network shares need.")
_allow_empty = click.option(
    "--allow-empty", is_flag=True, help="Remove the pages of content that has wholly vanished."
)
_confine = click.option("--confine", is_flag=True, help="Refuse links that lead out of the site.")


class _Program(click.Group):
    """What holds for all commands: the encoding of their output, and how they end."""

    def main(self, *arguments: Any, **options: Any) -> Any:
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                # For a file or a pipe, Windows would take a legacy code page.
                stream.reconfigure(encoding=None if stream.isatty() else "utf-8", errors="backslashreplace")
        return super().main(*arguments, **options)

    def invoke(self, ctx: click.Context) -> Any:
        if threading.current_thread() is threading.main_thread():
            # A service manager's or CI runner's request to stop is taken like Ctrl-C.
            before = signal.signal(signal.SIGTERM, signal.default_int_handler)
            ctx.call_on_close(lambda: signal.signal(signal.SIGTERM, before))
        try:
            return super().invoke(ctx)
        except ContentError as error:
            say_diagnostics(error.diagnostics)
        except BuildError as error:
            say_error(error)
        except MemoryError:
            say_error("there is not enough memory for this; try --effort draft")
        except KeyboardInterrupt:
            say("Interrupted.", err=True)
            sys.exit(INTERRUPTED)
        sys.exit(1)


@click.group(cls=_Program, context_settings={"help_option_names": ["-h", "--help"]})
@click.version_option(package_name="storygen", prog_name="storygen")
def main() -> None:
    """Build a gallery of storyline drawings from YAML stories and rolling stock schedules."""


@main.command()
@_site
@_content
@_output
@_cache
@_effort
@_jobs
@click.option("--force", is_flag=True, help="Ignore the cache.")
@_strict
@click.option("--watch", is_flag=True, help="Keep running, and build again after each change.")
@_poll
@click.option(
    "--settle",
    type=click.FloatRange(0, 3600),
    metavar="SECONDS",
    help=f"Read a file only once it has not changed for so long; {SETTLE} with --watch, or else 0.",
)
@_allow_empty
@_confine
@_verbose
def build(
    site: Path,
    content: Path | None,
    output: Path | None,
    cache: Path | None,
    effort: Effort | None,
    jobs: int | None,
    force: bool,
    strict: bool,
    watch: bool,
    poll: bool,
    settle: float | None,
    allow_empty: bool,
    confine: bool,
    verbose: bool,
) -> None:
    """Build what has changed in SITE, by default the current folder."""
    if poll and not watch:
        raise click.UsageError("--poll says how to watch; add --watch.")
    folders = Folders.of(site, content, output, cache, confine)
    settling = Settling(SETTLE * watch if settle is None else settle)
    with console_progress(verbose) as progress, Workers(jobs or available_cores()) as workers:
        builder = Builder(
            folders, workers, effort, force, strict, progress, allow_empty=allow_empty, settling=settling
        )
        if watch:
            from storygen.site.preview import session

            with contextlib.suppress(KeyboardInterrupt):
                session.watch(builder, progress, poll)
            return
        with progress:
            report = builder.build()
    progress.summarise(report, folders)
    sys.exit(0 if report.ok else 1)


@main.command()
@_site
@click.option(
    "--port",
    default=8000,
    show_default=True,
    type=click.IntRange(0, 65535),
    metavar="N",
    help="0 takes any free port.",
)
@click.option(
    "--host",
    default="127.0.0.1",
    show_default=True,
    metavar="ADDRESS",
    help="0.0.0.0 lets other machines in.",
)
@_poll
@_content
@_output
@_cache
@_effort
@_jobs
@_allow_empty
@_verbose
def serve(
    site: Path,
    port: int,
    host: str,
    poll: bool,
    content: Path | None,
    output: Path | None,
    cache: Path | None,
    effort: Effort | None,
    jobs: int | None,
    allow_empty: bool,
    verbose: bool,
) -> None:
    """Build SITE and serve it, reloading pages after each change."""
    from storygen.site.building.warming import step_back
    from storygen.site.preview import session

    folders = Folders.of(site, content, output, cache)
    with (
        console_progress(verbose) as progress,
        contextlib.suppress(KeyboardInterrupt),
        Workers(jobs or available_cores(), step_back) as workers,
    ):
        builder = Builder(folders, workers, effort, progress=progress, allow_empty=allow_empty)
        session.serve(builder, progress, poll, host, port)


@main.command()
@click.argument("path", default=".", type=_FILE, metavar="[SITE|FILE]")
@_content
@_strict
@_confine
def check(path: Path, content: Path | None, strict: bool, confine: bool) -> None:
    """Report every error, warning and note, without laying anything out."""
    from storygen.site.commands.checking import check_file, check_site, is_feed

    if path.is_dir() and (content or not is_feed(path)):
        files, diagnostics = check_site(Folders.of(path, content, confined=confine))
    elif content or confine:
        raise click.UsageError(
            f"{'--content' if content else '--confine'} goes with a SITE, not with a FILE."
        )
    else:
        files, diagnostics = 1, check_file(path)
    say_diagnostics(diagnostics)
    say(f"Checked {counted(files, 'file')}: {tally(diagnostics)}")
    sys.exit(0 if passes(diagnostics, strict) else 1)


@main.command()
@click.argument("file", type=_FILE)
@_output_file(required=True, help="A .svg, .png, .pdf or .json file, or for a schedule .xlsx or .csv.")
@click.option(
    "--objective", type=click.Choice(OBJECTIVES), help="By default the file's first, or all for .json."
)
@_effort
@click.option("--overview", is_flag=True, help="Draw the whole story on one screen; as .pdf, a poster.")
@click.option("--day", metavar="DAY", help="Of a week, draw only the day type of this day, such as Sat.")
@click.option("--unit", metavar="ID", help="Print one sheet with this unit's duty, as .pdf.")
@click.option("--station", metavar="NAME", help="Print one sheet with this station's stays, as .pdf.")
def draw(
    file: Path,
    output: Path,
    objective: Objective | None,
    effort: Effort | None,
    overview: bool,
    day: str | None,
    unit: str | None,
    station: str | None,
) -> None:
    """Draw one story, schedule or comparison."""
    from storygen.kinds.extracts import day_type_of, overview_file, single_sheet, spreadsheet
    from storygen.site.commands.single import draw_file, load_to_draw, save

    suffix = _drawing_suffix(output, *TABLE_SUFFIXES)
    sheets = (unit is not None) + (station is not None)
    if sheets > (suffix == ".pdf"):
        raise click.UsageError("Give either --unit or --station, with an OUT that ends in .pdf.")
    if overview and (objective or sheets):
        raise click.UsageError("--overview does not go with --objective, --unit or --station.")
    if suffix in TABLE_SUFFIXES and (overview or objective):
        raise click.UsageError(f"--overview and --objective are for drawings, and not for {suffix}.")
    document = load_to_draw(file, output)
    _say_remarks(document, file, suffix)
    if effort:
        document = replace(document, options=replace(document.options, effort=effort))
    if day is not None:
        document = day_type_of(document, day)
    if overview:
        save(output, overview_file(document, suffix, available_cores()))
    elif suffix in TABLE_SUFFIXES:
        save(output, spreadsheet(document, suffix))
    elif sheets:
        save(output, single_sheet(document, unit, station))
    else:
        save(output, draw_file(document, suffix, objective))
    say(f"Wrote {output}")


@main.command()
@click.argument("before", type=_FILE)
@click.argument("after", type=_FILE)
@click.option(
    "--match",
    type=click.Choice(("names", "work")),
    help="Know a duty by its name or by its work; by default, by its name if most keep some of their work.",
)
@_output_file(
    help="Also write the notice (.pdf), the drawing (.svg or .png) or the changes (.xlsx or .json)."
)
def compare(before: Path, after: Path, match: "Match | None", output: Path | None) -> None:
    """Say what has changed between two schedules, or two drafts of a story."""
    from storygen.kinds.registry import kind_of
    from storygen.site.commands.single import compare_files, draw_file, save

    suffix = _drawing_suffix(output, ".xlsx") if output else ""
    comparison = compare_files(before, after, match, output)
    _say_remarks(comparison, after, suffix)
    say("\n".join(kind_of(comparison).summary()))
    if output:
        save(output, draw_file(comparison, suffix, None))
        say(f"Wrote {output}")


def _drawing_suffix(output: Path, *more: str) -> str:
    if output.suffix.lower() not in (suffixes := (*DRAWING_SUFFIXES, *more)):
        raise click.UsageError(f"OUT must end in one of {', '.join(suffixes)}, unlike {output}.")
    return output.suffix.lower()


def _say_remarks(document: "Document", file: Path, suffix: str) -> None:
    from storygen.kinds.remarks import height_notes, missing_fonts

    say_diagnostics(document.warnings)
    say_diagnostics(missing_fonts(document, file.as_posix()) if suffix in (".pdf", ".png") else ())
    say_diagnostics(document.notes + height_notes(document, file.as_posix()))


@main.command("import")
@click.argument("file", type=_FILE)
@_output_file(required=True, metavar="OUT.yaml", help="The file to write.")
@click.option("--force", is_flag=True, help="Replace OUT.yaml if it exists.")
def import_(file: Path, output: Path, force: bool) -> None:
    """Turn a source, or a YAML file that names one, into plain YAML."""
    from storygen.site.commands.single import import_file, save

    if output.suffix.lower() not in (".yaml", ".yml"):
        raise click.UsageError(f"OUT.yaml must end in .yaml or .yml, unlike {output}.")
    text, remarks, summary = import_file(file)
    say_diagnostics(remarks)
    data = text.encode()
    if output.exists() and not force and path_digest(output) != digest(data):
        raise BuildError(f"{output} exists and may hold your edits; choose another name, or add --force")
    save(output, data)
    say("\n".join([f"Wrote {output}", *summary]))


@main.command()
@click.argument("folder", type=click.Path(file_okay=False, path_type=Path), metavar="DIR")
def new(folder: Path) -> None:
    """Start a site in DIR, with a story, a schedule and a CI workflow."""
    from storygen.site.commands.starter import create_site, installed_from

    origin = installed_from()
    for name in create_site(folder, origin):
        say(f"Wrote {folder / name}")
    say(f"Preview the site by running `storygen serve` in {folder}")
    if not origin:
        say("Before publishing from CI, say in requirements.txt where it can get storygen")
