"""Knowing the output folder again. When a share drops, an empty folder of the local disk takes its place."""

import os
import socket
from dataclasses import dataclass
from pathlib import Path

from storygen.model.diagnostics import BuildError
from storygen.site.cache.fingerprints import key_of, path_digest
from storygen.site.cache.store import Cache
from storygen.site.files.folders import Folders
from storygen.site.output.manifest import MANIFEST_NAME


class OutputAway(BuildError):
    """The output folder is not the one that was last written to."""


@dataclass
class Anchor:
    """A watcher remembers the folder that it wrote. From build to build, the cache remembers the mount."""

    _written: tuple[Path, tuple[int, int] | None, str] | None = None  # the folder, its identity, its manifest

    def require(self, folders: Folders, cache: Cache) -> None:
        """Raises OutputAway."""
        mount = cache.load("records", record_key(folders))
        if mount and not os.path.ismount(mount):
            raise OutputAway(_message(folders, f"{mount} is not mounted"))
        if self.is_lost(folders) and (mount or not _is_the_sites_own(folders)):
            raise OutputAway(_message(folders, "it has vanished or been replaced, as when a share is away"))

    def is_lost(self, folders: Folders) -> bool:
        """A share that is mounted again has the same manifest. Another build leaves the folder the same."""
        if self._written is None or self._written[0] != folders.output:
            return False
        manifest = path_digest(folders.output / MANIFEST_NAME)
        return not manifest or (
            manifest != self._written[2] and _identity(folders.output) != self._written[1]
        )

    def drop(self, folders: Folders, cache: Cache) -> None:
        """At the folder as it is now."""
        output, key = folders.output, record_key(folders)
        self._written = output, _identity(output), path_digest(output / MANIFEST_NAME)
        mount = next((folder for folder in (output, *output.parents) if os.path.ismount(folder)), None)
        own = str(mount) if mount and not folders.root.is_relative_to(mount) else None
        if cache.load("records", key) != own:
            cache.store("records", key, own)


def record_key(folders: Folders) -> str:
    return key_of("the mount", socket.gethostname(), str(folders.output))


def _is_the_sites_own(folders: Folders) -> bool:
    """Then it can only have been deleted by hand."""
    output = folders.output
    return output == folders.root / "public" or (output.parent == folders.root and not output.exists())


def _identity(folder: Path) -> tuple[int, int] | None:
    try:
        found = folder.stat()
    except OSError:
        return None
    return found.st_dev, found.st_ino


def _message(folders: Folders, reason: str) -> str:
    return (
        f"{folders.display(folders.output)} is not the output that was written before: {reason}. "
        "Nothing is written there until it is back; to start afresh in it, run again with --force"
    )
