"""What the preview server shows: the newest gallery, straight from the cache, and its errors."""

import contextlib
import threading
from dataclasses import dataclass, field, replace
from typing import Any

from storygen.model.diagnostics import Diagnostic
from storygen.read.site_root import real
from storygen.site.cache.fingerprints import key_of
from storygen.site.cache.records import Card
from storygen.site.cache.store import Cache
from storygen.site.files.folders import Folders
from storygen.site.files.names import INDEX, parent
from storygen.site.output.gallery import Gallery
from storygen.site.output.manifest import read_manifest

_PUBLISHED = ""  # in place of the digest of a file that an earlier build left in the output folder


@dataclass(frozen=True, slots=True)
class View:
    """The site as the preview shows it at one moment."""

    files: dict[str, str]
    cards: dict[str, Card]
    assets: str = ""  # changes with any file of site_src/
    sketches: frozenset[str] = frozenset()
    errors: list[dict[str, str]] = field(default_factory=list)

    def version(self, name: str) -> str:
        """Changes exactly when a browser that shows this page should load it again."""
        return key_of(self.files if name == INDEX else self.files.get(name), self.assets)[:16]

    def state(self, name: str) -> dict[str, Any]:
        return {"version": self.version(name), "sketch": parent(name) in self.sketches, "errors": self.errors}


class Preview:
    """The build thread writes it, and the server's threads read it."""

    def __init__(self, folders: Folders) -> None:
        self._output = folders.output
        self._cache = Cache.open(folders.cache)
        manifest = read_manifest(folders.output)
        self._view = View(dict.fromkeys(manifest.files, _PUBLISHED), manifest.cards)
        self._unseen = self._view  # what stood there before the first build; only broken files show it
        self._news = threading.Condition()
        self.shown: dict[str, dict[str, str]] = {}

    @property
    def cards(self) -> dict[str, Card]:
        return self._view.cards

    def can_provide(self, name: str, digest: str) -> bool:
        return self._cache.lists_file(digest)

    def show(self, gallery: Gallery) -> None:
        self.shown |= gallery.solutions
        # Unlike the output, a preview keeps the last good page of a broken draft.
        files = {
            name: digest
            for name, digest in self._view.files.items()
            if gallery.keeps(name) or parent(name) in gallery.failed
        }
        for group in gallery.files.values():
            files |= group
        files |= gallery.unpublished
        assets = key_of([item for item in gallery.files[""].items() if item[0] != INDEX])
        view = View(dict(sorted(files.items())), gallery.cards, assets, frozenset(gallery.sketches))
        self._set(replace(view, errors=_errors(gallery.diagnostics)))

    def show_errors(self, diagnostics: list[Diagnostic], message: str = "") -> None:
        """Over the pages as they were, after a build that could not go on."""
        general = [{"place": "storygen", "message": message, "excerpt": ""}] if message else []
        self._set(replace(self._view, errors=_errors(diagnostics) + general))

    def view(self, other_than: View | None = None, timeout: float | None = None) -> View:
        """The current view, waiting for the first build and, up to `timeout`, for a newer one."""
        with self._news:
            self._news.wait_for(lambda: self._view is not self._unseen)
            self._news.wait_for(lambda: self._view is not other_than, timeout)
            return self._view

    def read(self, view: View, name: str) -> bytes | None:
        """One of the site's files, and nothing else."""
        if name not in view.files:
            return None
        if view.files[name] != _PUBLISHED and (data := self._cache.load_file(view.files[name])) is not None:
            return data
        path = self._output / name
        with contextlib.suppress(OSError):
            if real(path) == path and path.is_file():
                return path.read_bytes()
        return None

    def _set(self, view: View) -> None:
        with self._news:
            self._view = view
            self._news.notify_all()


def _errors(diagnostics: list[Diagnostic]) -> list[dict[str, str]]:
    return [
        {"place": str(diagnostic.position), "message": diagnostic.message, "excerpt": diagnostic.excerpt}
        for diagnostic in diagnostics
        if diagnostic.severity == "error"
    ]
