"""The output folder. Only files that its manifest lists are replaced or removed, and no link is followed."""

import contextlib
import os
from collections.abc import Callable, Iterator
from dataclasses import replace

from storygen.model.diagnostics import BuildError, Diagnostic
from storygen.model.language import Language
from storygen.site.cache.fingerprints import key_of, page_version, path_digest
from storygen.site.cache.records import Card
from storygen.site.cache.store import Cache
from storygen.site.files.atomic import is_plain_file, is_plain_folder, status, write_atomically
from storygen.site.files.folders import Folders
from storygen.site.files.names import INDEX, ancestors, parent
from storygen.site.output.gallery import Gallery
from storygen.site.output.manifest import MANIFEST_NAME, Manifest, read_manifest
from storygen.site.output.stale import marked_stale
from storygen.site.report import cause, file_error

# All writing goes through this one name, so that the next build finds what a killed one left.
SCRATCH_NAME = ".storygen-partial"


class Output:
    """Use it while holding the folder's lock."""

    def __init__(self, folders: Folders, cache: Cache, force: bool) -> None:
        self._folders, self._path, self._cache = folders, folders.output, cache
        self._manifest = read_manifest(self._path)
        # The digest of each file with its size and times, which spares reading it while those hold.
        self.stamps_key = key_of("stamps", page_version(), str(self._path))
        self._old_stamps: dict[str, str] = (None if force else cache.load("records", self.stamps_key)) or {}
        self._stamps: dict[str, str] = {}
        self._obstacles: dict[str, str] = {}
        self.changed = False
        self.shown: dict[str, dict[str, str]] = {}  # none: what is published depends on the inputs alone

    @property
    def cards(self) -> dict[str, Card]:
        return self._manifest.cards

    def can_provide(self, name: str, digest: str) -> bool:
        return self._holds(name, digest) or self._cache.load_file(digest) is not None

    def publish(self, gallery: Gallery, language_of: Callable[[str], Language]) -> None:
        """Make the folder match the gallery, and add to that whatever stood in the way."""
        (self._path / SCRATCH_NAME).unlink(missing_ok=True)
        if self._manifest.damaged:
            message = "this manifest is damaged; files that it no longer lists are left alone"
            gallery.diagnostics.append(replace(self._error(MANIFEST_NAME, message), severity="warning"))
        wanted = {name for files in gallery.files.values() for name in files}
        listed = {name for name in self._manifest.files if name in wanted or gallery.keeps(name)}
        # Removals come first: a new name may need an old one's place, or differ from it only in case.
        listed |= self._remove(self._manifest.files - listed, gallery)

        pending: dict[str, str] = {}
        for address, files in gallery.files.items():
            missing = {name: digest for name, digest in files.items() if not self._holds(name, digest)}
            blocked = {name: found for name in missing if (found := self._foreign(name, listed))}
            gallery.diagnostics += [self._in_the_way(name) for name in dict.fromkeys(blocked.values())]
            if blocked and address:
                gallery.failed.add(address)
                continue
            pending |= {name: digest for name, digest in missing.items() if name not in blocked}
            listed |= files.keys() - blocked.keys()

        # The manifest leads, so that it lists every file of ours whenever the build is cut short.
        manifest = Manifest(frozenset(listed), gallery.cards)
        if manifest != self._manifest or not status(self._path / MANIFEST_NAME):
            self._write(MANIFEST_NAME, manifest.encode())
        # A page follows what it links to.
        for name in sorted(pending, key=lambda name: (name == INDEX, name.endswith(".html"), name)):
            with self._going_on_if_refused(name, gallery):
                self._copy(name, pending[name])
        for name in sorted(
            name for name in listed if name.endswith(".html") and parent(name) in gallery.broken
        ):
            with self._going_on_if_refused(name, gallery):
                self._mark_stale(name, language_of(parent(name)))
        stamps = {name: stamp for name, stamp in self._stamps.items() if name in listed}
        if stamps != self._old_stamps:
            self._cache.store("records", self.stamps_key, stamps)

    def _mark_stale(self, name: str, language: Language) -> None:
        if not self._obstacle(parent(name)) and is_plain_file(status(self._path / name)):
            page = (self._path / name).read_bytes()
            if (marked := marked_stale(page, language)) != page:
                self._write(name, marked)
                self._stamps.pop(name, None)

    def _holds(self, name: str, digest: str) -> bool:
        if name not in self._stamps:
            found = None if self._obstacle(parent(name)) else status(f"{self._path}/{name}")
            if found is None or not is_plain_file(found):
                return False
            mark, old = _mark(found), self._old_stamps.get(name, "")
            self._stamps[name] = old if old.endswith(mark) else path_digest(self._path / name) + mark
        return self._stamps[name].partition(" ")[0] == digest

    def _obstacle(self, folder: str) -> str:
        """The link or file that stands where this folder, or one above it, should be."""
        if folder and folder not in self._obstacles:
            obstacle = self._obstacle(parent(folder))
            if not obstacle and (found := status(f"{self._path}/{folder}")) and not is_plain_folder(found):
                obstacle = folder
            self._obstacles[folder] = obstacle
        return self._obstacles.get(folder, "")

    def _foreign(self, name: str, listed: set[str]) -> str:
        """What keeps this file from being written, if anything does."""
        if obstacle := self._obstacle(parent(name)):
            return obstacle
        found = status(self._path / name)
        return name if found and (name not in listed or is_plain_folder(found)) else ""

    @contextlib.contextmanager
    def _going_on_if_refused(self, name: str, gallery: Gallery) -> Iterator[None]:
        """On Windows and its shares, one reader with a handout open must not hold up all other pages."""
        try:
            yield
        except PermissionError as error:
            if not status(self._path / name):
                raise
            message = f"cannot replace or remove this: {cause(error)}; is it open in another program?"
            gallery.diagnostics.append(self._error(name, message))
            gallery.refused = True

    def _remove(self, names: frozenset[str], gallery: Gallery) -> set[str]:
        """Returns the names that could not be removed."""
        left = set()
        reachable = [name for name in names if not self._obstacle(parent(name))]
        for name in reachable:
            if (found := status(self._path / name)) and not is_plain_folder(found):
                left.add(name)
                with self._going_on_if_refused(name, gallery):
                    (self._path / name).unlink()
                    left.remove(name)
        for folder in sorted({folder for name in reachable for folder in ancestors(name)}, reverse=True):
            with contextlib.suppress(OSError):  # it holds something else
                (self._path / folder).rmdir()
        if names:
            self.changed = True
            self._stamps.clear()
            self._obstacles.clear()
        return left

    def _copy(self, name: str, digest: str) -> None:
        data = self._cache.load_file(digest)
        if data is None:
            raise BuildError(f"the cache lost {name} during the build; build again")
        self._write(name, data)
        self._stamps[name] = digest + _mark(os.lstat(self._path / name))

    def _write(self, name: str, data: bytes) -> None:
        path = self._path / name
        self.changed = True
        try:
            if not status(path.parent):
                path.parent.mkdir(parents=True)
            write_atomically(path, data, self._path / SCRATCH_NAME)
        except OSError as error:
            raise OSError(error.errno, error.strerror, str(path)) from error

    def _in_the_way(self, name: str) -> Diagnostic:
        message = (
            "this is in the way, and storygen did not write it; move it away, or choose another --output"
        )
        return self._error(name, message)

    def _error(self, name: str, message: str) -> Diagnostic:
        return file_error(self._folders.display(self._path / name), message)


def _mark(found: os.stat_result) -> str:
    return f" {found.st_size} {found.st_mtime_ns} {found.st_ctime_ns} {found.st_ino}"
