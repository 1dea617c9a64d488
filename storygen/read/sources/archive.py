"""Zip files: workbooks and feeds."""

import re
import struct
import zipfile
import zlib
from collections.abc import Iterable, Iterator
from contextlib import contextmanager

from storygen.read import limits
from storygen.read.sources.source import Source

_DIRECTORY_BYTES = limits.MB  # about 10,000 members
_END_RECORD_REACH = 66_000  # bytes; a zip file's last record may be followed by a comment of 64 KB


@contextmanager
def open_archive(source: Source) -> Iterator[zipfile.ZipFile]:
    """Damage that shows while the members are read is reported too."""
    try:
        if _directory_size(source) > _DIRECTORY_BYTES:
            source.stop(
                f"{source.display} lists more files than the limit of 1 MB of names; zip only the data"
            )
        with zipfile.ZipFile(source.path) as archive:
            for member in archive.infolist():
                if member.flag_bits & 1:
                    source.stop(f"{source.display} needs a password; save it without one")
                # Python unpacks the other methods without a bound on memory.
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
                    source.stop(f"{source.display} is packed by an unusual method; zip it again with Deflate")
            yield archive
    except (zipfile.BadZipFile, zlib.error, struct.error, EOFError, NotImplementedError, ValueError, OSError):
        source.stop(f"{source.display} is damaged or incomplete; save or download it again")


def check_unpacked_size(source: Source, members: Iterable[zipfile.ZipInfo], most: int) -> None:
    """The stated sizes can be trusted: zipfile reads no further than they say."""
    if (size := sum(member.file_size for member in members)) > most:
        source.stop(
            f"{source.display} unpacks to {size // limits.MB:,} MB, more than the limit of "
            f"{most // limits.MB:,} MB; export only the part that is to be drawn"
        )


def _directory_size(source: Source) -> int:
    """zipfile would build an object for every member before any could be counted."""
    with source.path.open("rb") as file:
        file.seek(max(source.path.stat().st_size - _END_RECORD_REACH, 0))
        tail = file.read()
    wide = re.findall(rb"PK\x06\x06.{36}(.{8}).{8}PK\x06\x07", tail, re.DOTALL)
    sizes = wide or re.findall(rb"PK\x05\x06.{8}(.{4})", tail, re.DOTALL)
    return int.from_bytes(sizes[-1], "little") if sizes else 0
