"""The file that a `source` names."""

import hashlib
import os
import posixpath
import re
import unicodedata
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import cached_property
from pathlib import Path, PureWindowsPath
from typing import NoReturn

from storygen.read import limits, values
from storygen.read.decoding import check_size, decode, read_bytes
from storygen.read.json_nodes import parse_json
from storygen.read.nodes import Fields, Node, Origin, Text
from storygen.read.report import Report, quote
from storygen.read.site_root import is_under_version_control, real
from storygen.read.sources.leaving_out import fits
from storygen.read.unicode import normalise


@dataclass
class Source:
    """What a format's reader is given: the file, its options, and where to report."""

    path: Path
    display: str
    named_at: Node  # where faults of the whole file, such as its absence, are reported
    root: Path
    on_read: Callable[[Path], None] | None
    report: Report
    options: Fields = field(default_factory=dict)
    day_starts: Node | None = None  # of the YAML file, for a reader that needs the order of departures
    vouched: dict[str, str] = field(default_factory=dict)  # the names in the YAML file, and whose they are
    every_day: bool = False  # a table with day types is read as a week, unless an option chooses one

    @cached_property
    def origin(self) -> Origin:
        """The file as text."""
        data = read_bytes(self.path, limits.SOURCE_BYTES, self.named_at, self.report, self.display)
        origin = decode(data, self.display, self.report, self.encoding or _declared_encoding(data))
        if not origin.text or origin.text.isspace():
            self.stop(f"{self.display} is empty; save or export it again")
        return origin

    @cached_property
    def json(self) -> Node:
        return parse_json(self.origin, self.report)

    @cached_property
    def encoding(self) -> str:
        name = self.option("encoding")
        if name and not _is_encoding(name):
            message = f"unknown encoding {quote(name)}; write one such as utf-8, cp1250 or shift_jis"
            self.report.stop(self.options["encoding"], message)
        return name

    def digest(self) -> str:
        """Of a file that has been read. Empty if it has gone since."""
        with suppress(OSError), self.path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
        return ""

    def is_folder(self) -> bool:
        return os.path.isdir(self.path)  # noqa: PTH112 (unlike Path.is_dir, it never raises)

    def is_zip(self) -> bool:
        return self._head in (b"PK\3\4", b"PK\5\6")

    def is_compound(self) -> bool:
        """As are an .xls file, and any workbook with a password."""
        return self._head == b"\xd0\xcf\x11\xe0"

    @cached_property
    def _head(self) -> bytes:
        check_size(self.path, limits.FEED_BYTES, self.named_at, self.report, self.display)
        try:
            with self.path.open("rb") as file:
                return file.read(4)
        except OSError as error:
            self.stop(f"cannot read {self.display}: {error.strerror}")

    def option(self, key: str) -> str:
        return values.text(self.options.get(key), self.report)

    @property
    def wants_week(self) -> bool:
        return self.option("day").casefold() == "all"

    def spells_out(self, name: str) -> bool:
        """Whether the YAML file lists this name or leaves it out. Then a reader takes it as it stands."""
        return name.casefold() in self._listed or self.leaves_out(name)

    def leaves_out(self, name: str) -> bool:
        names, patterns = self._unwanted
        return name.casefold() in names or any(fits(name.casefold(), pattern) for pattern in patterns)

    @cached_property
    def _listed(self) -> set[str]:
        return {name.casefold() for name in self.vouched}

    @cached_property
    def _unwanted(self) -> tuple[set[str], list[str]]:
        names = {name.value.casefold() for name in values.names(self.options.get("leave_out"), Report())}
        return names, [name for name in names if "*" in name]

    @property
    def prefers_week(self) -> bool:
        return self.every_day and not self.option("day")

    def stop(self, message: str) -> NoReturn:
        self.report.stop(self.named_at, message)

    def admit(self, path: Path, display: str) -> None:
        """Call before touching a file: it must lie in the site, wherever links lead."""
        if not real(path).is_relative_to(real(self.root)):
            self.stop(f"{display} lies outside the site; copy it in, and give its path from this file")
        if is_under_version_control(path, self.root):
            self.stop(f"{display} leads into a folder of version control, from which nothing is read")
        if self.on_read:
            self.on_read(path)


def find_source(
    file: Node, beside: Path, root: Path, on_read: Callable[[Path], None] | None, report: Report
) -> Source:
    """The source that `file` names in the YAML file at `beside`."""
    typed = values.text(file, report).replace("\\", "/")
    if not typed:
        report.stop(file, "`source` needs the name of a file, as in `source: trips.csv`")
    if "://" in typed or PureWindowsPath(typed).anchor:
        report.stop(
            file, f"{quote(typed)} is not a relative path; copy the file into the site, and name it from here"
        )
    display = posixpath.normpath(
        posixpath.join(posixpath.dirname(file.origin.name.replace("\\", "/")), typed)
    )
    source = Source(Path(os.path.abspath(beside.parent / typed)), display, file, root, on_read, report)  # noqa: PTH100
    source.admit(source.path, display)
    if not os.path.lexists(source.path):
        # If it is missing, a watcher must know under which other spellings it may turn up.
        as_typed = file.value.strip().replace("\\", "/") if isinstance(file, Text) else typed
        for spelling in (as_typed, unicodedata.normalize("NFD", as_typed)):
            if spelling != typed and spelling.isprintable():
                source.admit(Path(os.path.abspath(beside.parent / spelling)), display)  # noqa: PTH100
        source.path = _as_spelt_on_disk(source)
        source.admit(source.path, display)
    return source


def _as_spelt_on_disk(source: Source) -> Path:
    """A name may be stored with decomposed accents or odd spaces, which the typed one has lost."""
    found = next(parent for parent in source.path.parents if os.path.lexists(parent))
    for part in source.path.relative_to(found).parts:
        try:
            entries = {" ".join(normalise(entry.name).split()): entry for entry in sorted(found.iterdir())}
        except OSError:
            entries = {}
        if part not in entries:
            advice = source.report.suggest(part, entries, "the path counts from the YAML file's folder")
            source.stop(f"there is no file {source.display}{advice}")
        found = entries[part]
    return found


def _declared_encoding(data: bytes) -> str:
    """What an XML declaration says, unless it is only the usual claim that editors leave untrue."""
    match = re.match(rb"""\s*<\?xml[^>]{0,100}encoding\s*=\s*["']([\w-]{1,30})""", data)
    name = match[1].decode().lower() if match else ""
    return name if _is_encoding(name) and not re.fullmatch(r"utf.*|.*ascii|iso-8859-1|.*1252", name) else ""


def _is_encoding(name: str) -> bool:
    try:
        return "a,1".encode(name).decode(name) == "a,1" and not re.search("escape|puny|idna", name.lower())
    except (LookupError, ValueError):
        return False
