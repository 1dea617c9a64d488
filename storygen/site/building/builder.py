"""One build, from the first guard to the last file."""

import contextlib
import functools
import time
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from storygen.model.diagnostics import BuildError, ContentError
from storygen.model.language import Language
from storygen.model.options import Effort
from storygen.site.building.assembly import assemble
from storygen.site.building.context import Context
from storygen.site.building.freshness import GROUNDS_KEY, remember_grounds
from storygen.site.building.settling import Settling
from storygen.site.cache.records import Card
from storygen.site.files.discovery import require_content
from storygen.site.files.folders import Folders
from storygen.site.files.locks import locked
from storygen.site.output.anchor import Anchor, record_key
from storygen.site.output.folder import Output
from storygen.site.output.gallery import Destination, Gallery
from storygen.site.report import BuildReport, Progress, cause, file_error, passes
from storygen.site.workers.log import log, timed
from storygen.site.workers.pool import Workers
from storygen.site.workers.scheduling import Superseded

if TYPE_CHECKING:
    from storygen.site.building.production import Production


@dataclass(frozen=True, slots=True)
class Builder:
    """The settings of a build, and the steps from its inputs to the output or a preview."""

    folders: Folders
    workers: Workers
    effort: Effort | None = None
    force: bool = False
    strict: bool = False
    progress: Progress = field(default_factory=Progress)
    superseded: Callable[[], bool] = bool  # asked often; once it says yes, Superseded is raised
    allow_empty: bool = False
    previewed: bool = False
    patience: float = 30  # seconds for which an input may go on changing
    settling: Settling = field(default_factory=Settling)
    anchor: Anchor = field(default_factory=Anchor)
    last_cards: dict[str, Card] = field(default_factory=dict)  # of the pages that a preview has shown

    def build(self) -> BuildReport:
        """Bring the output folder up to date. Raises BuildError."""
        try:
            return self.report(self.publish())
        except ContentError as error:
            return BuildReport(ok=False, diagnostics=error.diagnostics)

    def publish(self) -> Gallery:
        """Raises BuildError, or ContentError if storygen.yaml is broken.

        A document whose input is still being written holds up no other, and follows in a further pass.
        """
        began, said = time.monotonic(), False
        gallery = self._publish_once()
        while gallery.unsettled:
            name, wait = min(gallery.unsettled.values(), key=lambda each: each[1])
            waited = time.monotonic() - began
            if waited > self.patience + self.settling.seconds:
                message = (
                    "this is still being written, so its last good page stays; build again when it is whole"
                )
                gallery.diagnostics += [file_error(name, message) for name, _ in gallery.unsettled.values()]
                gallery.failed |= gallery.unsettled.keys()
                break
            if not said and (said := waited > self.settling.seconds + 1):
                self.progress.note(f"Waiting for {name}, which is still being written")
            self._pause(wait)
            built, gallery = gallery.built, replace(self, force=False)._publish_once()
            gallery.built |= built & gallery.cards.keys()
        return gallery

    def _pause(self, seconds: float) -> None:
        until = time.monotonic() + seconds
        while time.monotonic() < until:
            if self.superseded():
                raise Superseded
            time.sleep(0.05)

    def _publish_once(self) -> Gallery:
        folders = self.folders
        with self.guarded():
            context = Context.of(folders, self.effort, self.force, False, self.previewed)
            if not self.force:
                self.anchor.require(folders, context.cache)
            folders.output.mkdir(parents=True, exist_ok=True)
            with self._turn(context.cache.home), self._turn(folders.output):
                output = Output(folders, context.cache, self.force)
                gallery = self._assemble(context, output)
                if not self.force:  # a share may drop while a search runs
                    self.anchor.require(folders, context.cache)
                with timed(folders.display(folders.output), "writing"):
                    output.publish(gallery, lambda address: _language(context, gallery.cards.get(address)))
                self.anchor.drop(folders, context.cache)
                self.settling.remember(folders.source_root, gallery.inputs)
                remember_grounds(context)
                if gallery.built or gallery.withheld or output.changed:
                    groups = (*gallery.files.values(), gallery.unpublished)
                    context.cache.prune("files", {digest for group in groups for digest in group.values()})
                    records = {*gallery.records, output.stamps_key, GROUNDS_KEY, record_key(folders)}
                    context.cache.prune("records", records)
                    solutions = {key for keys in gallery.solutions.values() for key in keys.values()}
                    context.cache.prune("solutions", solutions)
                return gallery

    def sketch(self, preview: Destination) -> Gallery:
        """A gallery as quickly as it can be had, which stays in the cache. Raises as `publish` does."""
        with self.guarded():
            return self._assemble(Context.of(self.folders, self.effort, False, True, True), preview)

    def report(self, gallery: Gallery) -> BuildReport:
        diagnostics, failed = tuple(gallery.diagnostics), gallery.failed | gallery.incomplete
        return BuildReport(
            ok=passes(diagnostics, self.strict),
            built=tuple(sorted(gallery.built - failed)),
            unchanged=tuple(sorted(gallery.cards.keys() - gallery.built - failed)),
            failed=tuple(sorted(failed)),
            diagnostics=diagnostics,
        )

    def _assemble(self, context: Context, destination: Destination) -> Gallery:
        @functools.cache
        def production() -> "Production":
            from storygen.site.building.production import Production

            return Production(
                context, self.workers, self.progress, self.superseded, self.settling, destination.shown
            )

        gallery = assemble(context, destination, production, self.allow_empty, self.last_cards)
        self.workers.stop_orphans()
        return gallery

    @contextlib.contextmanager
    def guarded(self) -> Iterator[None]:
        """Raise BuildError for folders that are refused, and for any failure to write inside the block."""
        try:
            self.folders.refuse_overlap()
            if not self.allow_empty:
                require_content(self.folders)
            yield
        except OSError as error:
            log.info("The failure in full:", exc_info=True)
            place = (
                f" {self.folders.display(Path(error.filename))}" if isinstance(error.filename, str) else ""
            )
            raise BuildError(f"cannot write{place or ' to the cache'}: {cause(error)}") from error

    def _turn(self, folder: Path) -> contextlib.AbstractContextManager[None]:
        say_once = functools.cache(lambda: self.progress.note("Waiting for another build to finish"))

        def while_waiting() -> None:
            say_once()
            if self.superseded():
                raise Superseded

        return locked(folder, while_waiting)


def _language(context: Context, card: Card | None) -> Language:
    """Of a page that stays. Its card comes from the manifest, which anyone may have edited."""
    from storygen.read.language import known_code, language_of

    code = card.get("language") if isinstance(card, dict) else None
    code = known_code(code) if isinstance(code, str) else ""
    return language_of(code, context.config.catalogues) if code else context.config.language
