"""Noticing that a site's real inputs have changed.

Events only say when to look. What counts is the inputs' contents, so swap files, the build's own
output and a save that alters nothing start no build. Some changes give no event at all, such as a link
that is pointed elsewhere, so a slow poll runs behind them.
"""

import contextlib
import threading
import time
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Self

from watchdog.events import FileSystemEvent, FileSystemEventHandler
from watchdog.observers import Observer
from watchdog.observers.api import ObservedWatch

from storygen.model.diagnostics import ContentError
from storygen.read.config import read_config
from storygen.read.patterns import Pattern
from storygen.read.site_root import CONFIG_NAME, real
from storygen.site.cache.fingerprints import path_digest
from storygen.site.files.discovery import content_files, walk
from storygen.site.files.folders import Folders
from storygen.site.report import cause

POLL_SECONDS = 0.5
SAFETY_POLL_SECONDS = 2
_MOST_BUSY = 0.02  # the share of its time that the safety poll may take, on a large site
QUIET_SECONDS = 0.025  # a save is several steps, and a burst of saves is one change
LONGEST_BURST = 1.0
_COARSEST_FILE_CLOCK_NS = 3 * 10**9  # FAT counts in steps of two seconds

Snapshot = dict[Path, str]


class _Waker(FileSystemEventHandler):
    """Passes the system's file events on to the watcher."""

    def __init__(self, wake: threading.Event) -> None:
        self._wake = wake

    def on_any_event(self, event: FileSystemEvent) -> None:
        if event.event_type not in ("opened", "closed_no_write"):
            self._wake.set()


class Watcher:
    """Sets `changed` once the inputs have changed and settled. The caller clears it before each build."""

    def __init__(self, folders: Folders, poll: bool, note: Callable[[str], None]) -> None:
        self.changed = threading.Event()
        self._folders, self._poll, self._note = folders, poll, note
        self._wake, self._closed, self._lock = threading.Event(), threading.Event(), threading.Lock()
        self._observer = Observer()
        self._watches: dict[tuple[Path, bool, int], ObservedWatch] = {}
        self._digests: dict[Path, tuple[tuple[int, ...], str]] = {}
        self._settings: tuple[str, tuple[Pattern, ...]] = (
            "",
            (),
        )  # the digest of storygen.yaml, and `documents`
        self._own: Snapshot = {}
        self._sources: Snapshot = {}
        self._thread = threading.Thread(target=self._run, daemon=True)

    def __enter__(self) -> Self:
        self._observer.start()
        self._own = self._look()[0]
        self._wake.set()
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._closed.set()
        self._wake.set()
        self._thread.join()
        self._observer.stop()
        self._observer.join()

    def follow(self, inputs: dict[str, str]) -> None:
        """Also watch the files that a build has read, given with the digests that it found."""
        with self._lock:
            root = self._folders.renewed().source_root
            paths = {root / name: digest for name, digest in inputs.items()}
            self._sources = {path: digest for path, digest in paths.items() if path not in self._own}
        self._wake.set()

    def _run(self) -> None:
        cost = 0.0
        while not self._closed.is_set():
            self._wake.wait(POLL_SECONDS if self._poll else max(SAFETY_POLL_SECONDS, cost / _MOST_BUSY))
            self._wake.clear()
            with self._lock:
                began = time.thread_time()
                seen = self._look()
                cost = time.thread_time() - began
                if seen != (self._own, self._sources):
                    seen = self._settle(seen)
                if seen != (self._own, self._sources):
                    self._own, self._sources = seen
                    self.changed.set()
                if not self._poll:
                    self._move_watches()

    def _settle(self, seen: tuple[Snapshot, Snapshot]) -> tuple[Snapshot, Snapshot]:
        deadline = time.monotonic() + LONGEST_BURST
        while True:
            time.sleep(QUIET_SECONDS)
            before, seen = seen, self._look()
            if seen == before or time.monotonic() > deadline:
                return seen

    def _look(self) -> tuple[Snapshot, Snapshot]:
        self._folders = self._folders.renewed()
        own: Snapshot = {}
        with contextlib.suppress(OSError):  # the build will say what cannot be read
            for path in self._own_files():
                own[path] = self._digest(path)
        sources = {path: self._digest(path) for path in self._sources}
        self._digests = {
            path: known for path, known in self._digests.items() if path in own or path in sources
        }
        return own, sources

    def _own_files(self) -> Iterator[Path]:
        folders = self._folders
        yield folders.config
        for tree in (
            content_files(folders, self._documents()),
            walk(folders.templates),
            walk(folders.locales),
            walk(folders.site_src, folders.written),
        ):
            yield from (path for _, path in tree)

    def _documents(self) -> tuple[Pattern, ...]:
        """While storygen.yaml is broken, those that it last had."""
        if (digest := self._digest(self._folders.config)) != self._settings[0]:
            patterns = self._settings[1]
            with contextlib.suppress(ContentError):
                patterns = read_config(self._folders.config, CONFIG_NAME).documents
            self._settings = digest, patterns
        return self._settings[1]

    def _digest(self, path: Path) -> str:
        try:
            found = path.stat()
        except (OSError, ValueError):
            return ""
        mark = (found.st_size, found.st_mtime_ns, found.st_ctime_ns, found.st_dev, found.st_ino)
        known = self._digests.get(path)
        if known and known[0] == mark:
            return known[1]
        digest = path_digest(path)
        # A file that has just been saved can change again within one tick of its file system's clock.
        if abs(time.time_ns() - found.st_mtime_ns) > _COARSEST_FILE_CLOCK_NS and not path.is_dir():
            self._digests[path] = mark, digest
        return digest

    def _move_watches(self) -> None:
        wanted = set()
        for folder, recursive in self._places():
            with contextlib.suppress(OSError):  # a folder that is replaced needs a new watch
                wanted.add((folder, recursive, folder.stat().st_ino))
        alive = {emitter.watch for emitter in self._observer.emitters if emitter.is_alive()}
        for key in [key for key, watch in self._watches.items() if key not in wanted or watch not in alive]:
            with contextlib.suppress(KeyError, OSError):
                self._observer.unschedule(self._watches.pop(key))
        for key in wanted - self._watches.keys():
            self._wake.set()  # for whatever happened before the watch began
            try:
                self._watches[key] = self._observer.schedule(
                    _Waker(self._wake), str(key[0]), recursive=key[1]
                )
            except FileNotFoundError:
                continue
            except OSError as error:
                self._note(f"Cannot watch {key[0]} ({cause(error)}); looking for changes at intervals")
                self._poll = True
                return

    def _places(self) -> set[tuple[Path, bool]]:
        """The folders to watch, and whether to watch below them."""
        folders = self._folders
        inputs = folders.content, folders.templates, folders.locales, folders.site_src
        trees = {real(tree) for tree in inputs if tree.is_dir()}
        files = [*self._own, *self._sources]
        parents = {file.parent for file in files} | {real(file).parent for file in files if file.is_symlink()}
        places = {(tree, True) for tree in trees}
        for folder in map(real, {folders.root, folders.content.parent, *parents}):
            folder = next((above for above in (folder, *folder.parents) if above.is_dir()), folders.root)
            if not any(folder.is_relative_to(tree) for tree in trees):
                places.add((folder, False))
        return places
