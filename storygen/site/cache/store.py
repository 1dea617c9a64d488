"""The cache: files named by digest, and JSON records that carry their own checksum.

It may come from another machine, or be damaged in any way; what does not verify is simply missing.
"""

import contextlib
import json
import os
import shutil
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from storygen.site.cache.fingerprints import digest
from storygen.site.files.atomic import is_plain_file, is_plain_folder, status, write_atomically

Shelf = Literal["solutions", "records", "files"]

# Room for what the last build did not use: an edit may be undone, or another effort asked for again.
SPARE_BYTES: dict[Shelf, int] = {"solutions": 64 << 20, "records": 8 << 20, "files": 32 << 20}
_SPARE_ENTRIES = 400  # or twice as many as are used, so that months of small edits do not pile up
_BLOCK = 4096  # bytes that even the smallest file takes on a disk


@dataclass(frozen=True, slots=True)
class Cache:
    """A folder with one shelf each for solutions, records and files."""

    # A folder of its own within the one that the user names, so that pruning meets nothing else.
    home: Path

    @classmethod
    def open(cls, folder: Path) -> "Cache":
        home = folder / "storygen-cache"
        folder.mkdir(parents=True, exist_ok=True)
        for path in (home, *(home / shelf for shelf in SPARE_BYTES)):
            if (found := status(path)) and not is_plain_folder(found):
                path.unlink(missing_ok=True)
            path.mkdir(exist_ok=True)
        if not status(home / ".gitignore"):
            write_atomically(home / ".gitignore", b"*\n")
        return cls(home)

    def load(self, shelf: Shelf, key: str) -> Any:
        """The record under `key`, or None."""
        payload = self._payload(shelf, key)
        return None if payload is None else json.loads(payload)

    def checksum(self, shelf: Shelf, key: str) -> str | None:
        """The digest of a sound record, which is quicker to get than the record."""
        payload = self._payload(shelf, key)
        return None if payload is None else digest(payload)

    def store(self, shelf: Shelf, key: str, record: object) -> str:
        """Keep a record, and return its checksum."""
        payload = json.dumps(record, separators=(",", ":")).encode()
        self._write(shelf, key, digest(key.encode() + payload).encode() + b"\n" + payload)
        return digest(payload)

    def load_file(self, name: str) -> bytes | None:
        data = self._read("files", name)
        return data if data is not None and digest(data) == name else None

    def lists_file(self, name: str) -> bool:
        return is_plain_file(status(f"{self.home}/files/{name}"))

    def store_file(self, data: bytes) -> str:
        name = digest(data)
        if self._read("files", name) != data:
            self._write("files", name, data)
        return name

    def prune(self, shelf: Shelf, used: Collection[str]) -> None:
        """Drop the oldest unused entries until the rest fit their room."""
        with os.scandir(self.home / shelf) as listing:
            unused = [
                (found, entry.path)
                for entry in listing
                if entry.name not in used and (found := status(entry.path))
            ]
        room = SPARE_BYTES[shelf]
        for place, (found, path) in enumerate(sorted(unused, key=lambda pair: -pair[0].st_mtime_ns)):
            room -= max(found.st_size, _BLOCK)
            if room < 0 or place >= max(_SPARE_ENTRIES, 2 * len(used)):
                with contextlib.suppress(OSError):
                    Path(path).unlink()

    def _payload(self, shelf: Shelf, key: str) -> bytes | None:
        checksum, _, payload = (self._read(shelf, key) or b"").partition(b"\n")
        return payload if checksum == digest(key.encode() + payload).encode() else None

    def _read(self, shelf: Shelf, name: str) -> bytes | None:
        path = self.home.joinpath(shelf, name)
        try:
            return path.read_bytes() if is_plain_file(status(path)) else None
        except (OSError, ValueError):
            return None

    def _write(self, shelf: Shelf, name: str, data: bytes) -> None:
        path = self.home / shelf / name
        if is_plain_folder(status(path)):
            shutil.rmtree(path)
        try:
            write_atomically(path, data)
        except FileNotFoundError:  # the cache is safe to delete, in mid-build too
            Cache.open(self.home.parent)
            write_atomically(path, data)
