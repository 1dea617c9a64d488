"""Building again after every change, for `build --watch` and `serve`."""

import math
import time
from dataclasses import dataclass, replace
from typing import NoReturn

from storygen.model.diagnostics import BuildError, ContentError
from storygen.site.building.builder import Builder
from storygen.site.building.settling import Settling
from storygen.site.building.warming import rehearse
from storygen.site.console import PlainProgress, say, say_diagnostics, say_error
from storygen.site.output.anchor import OutputAway
from storygen.site.preview.server import serving
from storygen.site.preview.view import Preview
from storygen.site.preview.watching import Watcher
from storygen.site.report import Progress
from storygen.site.workers.pool import Workers
from storygen.site.workers.scheduling import Superseded

_WARM_WORKERS = 2
_SKETCH_GRACE = 0.7  # seconds that a stale sketch may run on, since a new worker takes longer to warm
_HEAD_START = 0.4  # seconds in which the browser has the cores to itself, to show a sketch
_RETRY_SECONDS = 30  # after a failure that no edit will mend, such as a handout that is open
_AWAY_SECONDS = 2  # between looks for an output that is away


def watch(builder: Builder, progress: PlainProgress, poll: bool) -> NoReturn:
    with builder.guarded():
        watcher = Watcher(builder.folders, poll, say)
    with watcher:
        say("Watching for changes; press Ctrl-C to stop")
        _Session(builder, progress, watcher).run()


def serve(builder: Builder, progress: PlainProgress, poll: bool, host: str, port: int) -> NoReturn:
    with builder.guarded():
        preview = Preview(builder.folders)
    with (
        serving(preview, host, port) as server,
        Watcher(builder.folders, poll, say) as watcher,
        Workers(min(builder.workers.size, _WARM_WORKERS), rehearse) as sketchers,
    ):
        say(f"Serving {server.url} (press Ctrl-C to stop)")
        sketcher = replace(
            builder,
            workers=sketchers,
            progress=Progress(),
            superseded=watcher.changed.is_set,
            settling=Settling(),
        )
        _Session(builder, progress, watcher, preview, sketcher).run()


@dataclass
class _Session:
    """The loop of sketching, building and waiting for the next change."""

    builder: Builder
    progress: PlainProgress
    watcher: Watcher
    preview: Preview | None = None
    sketcher: Builder | None = None
    _published: bool = False
    _complaint: str = ""  # said once, however long it lasts

    def run(self) -> NoReturn:
        changed = self.watcher.changed
        self.builder = replace(self.builder, superseded=changed.is_set, previewed=self.preview is not None)
        while True:
            changed.clear()
            retry = self._build() + time.monotonic()
            lost = 0  # twice, so that a folder is not rebuilt while it is still being deleted
            # Windows takes Ctrl-C only between waits.
            while not changed.wait(1) and time.monotonic() < retry and lost < 2:
                is_lost = self._published and self.builder.anchor.is_lost(self.builder.folders)
                lost = lost + 1 if is_lost else 0

    def _build(self) -> float:
        """The seconds after which the outcome could differ without any edit."""
        self.builder = replace(self.builder, folders=self.builder.folders.renewed())
        self._published = False
        try:
            with self.builder.workers.orphans_paused():
                self._sketch()
            with self.progress:
                gallery = self.builder.publish()
        except Superseded:
            return math.inf
        except ContentError as error:
            say_diagnostics(error.diagnostics)
            if self.preview:
                self.preview.show_errors(list(error.diagnostics))
            return math.inf
        except BuildError as error:
            if str(error) != self._complaint:
                say_error(error)
            self._complaint = str(error)
            if self.preview:
                self.preview.show_errors([], str(error))
            return _AWAY_SECONDS if isinstance(error, OutputAway) else _RETRY_SECONDS
        finally:
            self.builder.workers.abandon()
        self.builder, self._published, self._complaint = replace(self.builder, force=False), True, ""
        self.watcher.follow(gallery.inputs)
        if self.preview:
            self.preview.show(gallery)
        self.progress.summarise(self.builder.report(gallery), self.builder.folders)
        return _RETRY_SECONDS if gallery.refused or gallery.unsettled else math.inf

    def _sketch(self) -> None:
        if self.preview is None or self.sketcher is None:
            return
        workers = self.sketcher.workers
        workers.fill(workers.size)
        try:
            gallery = replace(self.sketcher, folders=self.builder.folders).sketch(self.preview)
        except Superseded:
            workers.abandon(_SKETCH_GRACE)
            raise
        finally:
            workers.abandon()
        self.watcher.follow(gallery.inputs)
        self.preview.show(gallery)
        if gallery.built and self.watcher.changed.wait(_HEAD_START):
            raise Superseded
        workers.fill(workers.size)
