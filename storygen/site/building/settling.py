"""Telling a file that is still being written from one that is whole.

Nothing in half an export says so. It counts as whole once it has stayed the same for a while, by our own
clock, since a file server's may be wrong. On Linux, it gets longer while a program here has it open to write.
"""

import contextlib
import math
import os
import time
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path

CHANGED = "changed"  # in place of the digest of a file that changed while it was read
_AGAIN = 0.25  # seconds
# A spreadsheet program keeps its file open for as long as it shows it, so that wait has an end.
_OPEN_FOR, _LEAST_OPEN = 30, 2  # times the settling time, and seconds


@dataclass
class Settling:
    """Knows since when each input has been as it is, from one build to the next."""

    seconds: float = 0
    _seen: dict[Path, tuple[str, float]] = field(default_factory=dict)  # each digest, and since when
    _is_watching: bool = False  # until then, a file's own time is all that there is to go by

    def wait_for(self, root: Path, inputs: Mapping[str, str]) -> tuple[str, float]:
        """An input that may not be whole, and the seconds after which to read it again; or nothing."""
        found = ((name, self._wait(root / name, digest)) for name, digest in inputs.items())
        return max((each for each in found if each[1] > 0), key=lambda each: each[1], default=("", 0))

    def remember(self, root: Path, inputs: Mapping[str, str]) -> None:
        """Just these, which are all that a build has used. Any that it did not read are old."""
        if self.seconds or self._seen:
            known = {root / name: (digest, -math.inf) for name, digest in inputs.items()}
            self._seen = {path: self._seen.get(path, old) for path, old in known.items()}
            self._is_watching = self.seconds > 0

    def _wait(self, path: Path, digest: str) -> float:
        now = time.monotonic()
        if path not in self._seen:
            self._seen[path] = digest, now - (0 if self._is_watching else _age(path))
        elif self._seen[path][0] != digest:
            self._seen[path] = digest, now
        age = now - self._seen[path][1]
        if digest == CHANGED or age < self.seconds:
            return max(self.seconds - age, _AGAIN)
        return (
            _AGAIN if age < max(_OPEN_FOR * self.seconds, _LEAST_OPEN) and _is_open_for_writing(path) else 0
        )


def _age(path: Path) -> float:
    try:
        return max(time.time() - path.stat().st_mtime, 0)
    except (OSError, ValueError):
        return 0


def _is_open_for_writing(path: Path) -> bool:
    """By another process. One look at /proc serves all the files that are read at about that time."""
    target = os.path.realpath(path)
    for handle in _open_files(int(2 * time.monotonic() / _AGAIN)).get(target, ()):
        with contextlib.suppress(OSError):  # a handle's link has the permissions with which it was opened
            if os.lstat(handle).st_mode & 0o200 and str(Path(handle).readlink()) == target:
                return True
    return False


@lru_cache(maxsize=1)
def _open_files(_moment: int) -> dict[str, list[str]]:
    handles: dict[str, list[str]] = {}
    for folder in Path("/proc").glob("[0-9]*"):
        with contextlib.suppress(OSError):
            for entry in () if folder.name == str(os.getpid()) else [*os.scandir(folder / "fd")]:
                with contextlib.suppress(OSError):  # there are thousands, and a Path for each would be slow
                    handles.setdefault(os.readlink(entry.path), []).append(entry.path)  # noqa: PTH115
    return handles
