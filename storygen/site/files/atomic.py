"""Writing files whole or not at all."""

import contextlib
import errno
import os
import stat
import sys
import time
from pathlib import Path

_JUNCTION = 0xA0000003  # Windows' other kind of link to a folder
_TRIES, _PAUSE = 20, 0.1  # seconds; on Windows, a reader or a virus scanner holds a file for a moment


def write_atomically(path: Path, data: bytes, scratch: Path | None = None) -> None:
    """Write to `scratch`, by default a hidden name beside `path`, and move that into place.

    A link at either name is replaced, never followed.
    """
    scratch = scratch or path.with_name(f".storygen-{os.urandom(8).hex()}.tmp")
    try:
        with scratch.open("xb") as file:
            file.write(data)
        _replace(scratch, path)
    except BaseException:
        with contextlib.suppress(OSError):
            scratch.unlink()
        raise


def _replace(source: Path, target: Path) -> None:
    for _ in range(_TRIES if sys.platform == "win32" else 0):
        with contextlib.suppress(PermissionError):
            source.replace(target)
            return
        time.sleep(_PAUSE)
    source.replace(target)


def status(path: str | Path) -> os.stat_result | None:
    """What is at `path` itself, without following a link."""
    try:
        return os.lstat(path)
    except OSError as error:
        if error.errno in (errno.ENOENT, errno.ENOTDIR, errno.ENAMETOOLONG):
            return None
        raise


def is_plain_folder(found: os.stat_result | None) -> bool:
    if found is None:
        return False
    return stat.S_ISDIR(found.st_mode) and getattr(found, "st_reparse_tag", 0) != _JUNCTION


def is_plain_file(found: os.stat_result | None) -> bool:
    return found is not None and stat.S_ISREG(found.st_mode)
