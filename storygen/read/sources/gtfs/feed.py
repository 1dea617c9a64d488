"""The files of a feed, read row by row: stop_times.txt may be far larger than memory allows."""

import csv
import io
import re
import zipfile
from collections.abc import Container, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from itertools import chain
from operator import itemgetter
from typing import IO, NamedTuple

from storygen.read import limits
from storygen.read.decoding import HEAD_BYTES, UNKNOWN_ENCODING, as_western, check_size, marked_encoding
from storygen.read.nodes import Node, Origin, Text
from storygen.read.sources.archive import check_unpacked_size, open_archive
from storygen.read.sources.source import Source

# The files that a TODS supplement may change, and how many of the needed columns identify a row.
_KEYS = {"trips": 1, "stop_times": 2, "stops": 1, "routes": 1, "calendar": 1, "calendar_dates": 2}
_FILES = (
    *_KEYS,
    *(f"{name}_supplement" for name in _KEYS),
    *("agency", "frequencies", "transfers", "deadheads", "deadhead_times", "ops_locations"),
    *("location_groups", "location_group_stops", "vehicles", "vehicle_assignments"),
)
_REFERS_TO = {"trips": ("route_id", "routes"), "stop_times": ("stop_id", "stops")}
_LONGEST_LINE = 100_000  # letters; a file without line ends must not fill the memory
_UNDECODED = re.compile("[\udc80-\udcff]")


class FeedRow(NamedTuple):
    origin: Origin
    line: int
    cells: tuple[str, ...]  # those that were asked for, untrimmed
    whole: list[str]

    def text(self, value: str) -> Text:
        """A value placed on this row, which messages can then quote."""
        self.origin.kept[self.line] = ",".join(self.whole)
        return Text(self.origin, self.line, 1, value)

    def trimmed(self) -> list[str]:
        return [cell.strip() for cell in self.cells]


@dataclass(slots=True)
class Feed:
    """A GTFS feed, in a folder or a zip file."""

    source: Source
    archive: zipfile.ZipFile | None
    members: dict[str, str]  # by our name for the file, without .txt

    def rows(
        self,
        name: str,
        needed: tuple[str, ...],
        optional: tuple[str, ...] = (),
        only: Container[str] | None = None,
    ) -> Iterator[FeedRow]:
        """Nothing, if the feed has no such file. `only` picks rows by the first needed column."""
        rows = self._rows(name, needed, optional, only)
        if f"{name}_supplement" in self.members:
            size = _KEYS[name]
            changes = self._rows(
                f"{name}_supplement", needed[:size], (*needed[size:], *optional, "tods_delete"), only
            )
            rows = _supplemented(rows, changes, size)
        column, other = _REFERS_TO.get(name, ("", ""))
        changes = self._rows(f"{other}_supplement", (column,), ("tods_delete",), None)
        # By TODS, whatever refers to a deleted row is ignored.
        if deleted := {key for key, mark in map(FeedRow.trimmed, changes) if mark == "1"}:
            at = (*needed, *optional).index(column)
            return (row for row in rows if row.cells[at].strip() not in deleted)
        return rows

    def _rows(
        self, name: str, needed: tuple[str, ...], optional: tuple[str, ...], only: Container[str] | None
    ) -> Iterator[FeedRow]:
        if name not in self.members:
            return
        origin = Origin(f"{self.source.display}/{self.members[name]}")
        report = self.source.report
        with self._open(name) as file:
            lines = self._lines(file, origin)
            first = next(lines, "")
            # GTFS asks for commas, but a spreadsheet may have saved it otherwise.
            separator = max(",;\t", key=first.count)
            reader = csv.reader(chain([first], lines), delimiter=separator, skipinitialspace=True)
            try:
                header = next((cells for cells in reader if any(cells)), [])
                titles = [title.strip().casefold() for title in header]
                if header and (missing := [column for column in needed if column not in titles]):
                    place = FeedRow(origin, reader.line_num, (), header).text("")
                    report.stop(place, f"the column {missing[0]} is missing, which GTFS requires here")
                # A column that is not there reads the blank that ends each row.
                pick = itemgetter(*(titles.index(c) if c in titles else -1 for c in (*needed, *optional)), -1)
                blanks = [""] * len(titles)
                key = titles.index(needed[0]) if header and needed else 0
                line, warned = reader.line_num, False
                for cells in reader:
                    start, line = line + 1, reader.line_num
                    if line > start and _holds_rows(cells, separator, len(titles)):
                        report.stop(Node(origin, start), "a quote that opens on this line is not closed")
                    if len(cells) > len(titles) and not warned and any(cells[len(titles) :]):
                        warned = True
                        report.warn(
                            FeedRow(origin, line, (), cells).text(""),
                            f"this row has {len(cells)} cells but the header has {len(titles)}, so some "
                            'may be in the wrong column; put a cell that holds a comma in "quotes"',
                        )
                    if only is not None and (len(cells) <= key or cells[key].strip() not in only):
                        continue
                    if any(cells):
                        yield FeedRow(origin, reader.line_num, pick([*cells, *blanks])[:-1], cells)
            except csv.Error:
                report.stop(Text(origin, reader.line_num or 1), "this is not valid CSV; check its quotes")

    def _open(self, name: str) -> IO[bytes]:
        if self.archive:
            return self.archive.open(self.members[name])
        return (self.source.path / self.members[name]).open("rb")

    def _lines(self, file: IO[bytes], origin: Origin) -> Iterator[str]:
        encoding = marked_encoding(file.read(HEAD_BYTES)) or self.source.encoding or "utf-8"
        file.seek(0)
        report, number = self.source.report, 0
        with io.TextIOWrapper(file, encoding, "surrogateescape") as text:
            try:
                for number, line in enumerate(iter(partial(text.readline, _LONGEST_LINE), ""), 1):
                    if len(line) == _LONGEST_LINE:
                        message = f"this line is longer than the limit of {_LONGEST_LINE:,} letters"
                        report.stop(Node(origin, number), message)
                    if line.isascii() or not _UNDECODED.search(line):
                        yield line
                    elif mended := as_western(line.encode("utf-8", "surrogateescape")):
                        yield mended
                    else:
                        report.stop(Node(origin, number), UNKNOWN_ENCODING)
            except UnicodeError:
                report.stop(Node(origin, number + 1), UNKNOWN_ENCODING)


def _supplemented(rows: Iterator[FeedRow], supplement: Iterator[FeedRow], key: int) -> Iterator[FeedRow]:
    """A row of the supplement deletes the one with its key, replaces the cells that it fills, or is new."""
    changes = {tuple(change.trimmed()[:key]): change for change in supplement}
    for row in rows:
        if not (change := changes.pop(tuple(row.trimmed()[:key]), None)):
            yield row
        elif change.cells[-1].strip() != "1":
            yield row._replace(
                cells=tuple(new or old for new, old in zip(change.trimmed(), row.cells, strict=False))
            )
    yield from (
        row._replace(cells=row.cells[:-1]) for row in changes.values() if row.cells[-1].strip() != "1"
    )


def _holds_rows(cells: list[str], separator: str, width: int) -> bool:
    """Whether a cell has swallowed the rows below it, rather than just holding a line break."""
    return any("\n" in cell and cell.count(separator) >= width - 1 for cell in cells)


@contextmanager
def open_feed(source: Source) -> Iterator[Feed]:
    if source.is_folder():
        try:
            yield _complete(Feed(source, None, _files_in_folder(source)))
        except OSError as error:
            source.stop(f"cannot read {source.display}: {error.strerror}")
        return
    if not source.is_zip():
        source.stop(
            f"{source.display} is no GTFS feed; name its zip file, or the folder that holds trips.txt"
        )
    with open_archive(source) as archive:
        # Feeds are often zipped with their folder.
        paths = {path.lower(): path for path in sorted(archive.namelist(), key=len)}
        folder = next((p.removesuffix("trips.txt") for p in paths if p.rpartition("/")[2] == "trips.txt"), "")
        members = {name: paths[key] for name in _FILES if (key := f"{folder}{name}.txt") in paths}
        check_unpacked_size(source, map(archive.getinfo, members.values()), limits.FEED_UNPACKED_BYTES)
        yield _complete(Feed(source, archive, members))


def _files_in_folder(source: Source) -> dict[str, str]:
    spelt = {entry.name.lower(): entry.name for entry in sorted(source.path.iterdir())}
    members = {}
    for name in _FILES:
        file = spelt.get(f"{name}.txt", f"{name}.txt")
        path, display = source.path / file, f"{source.display}/{file}"
        source.admit(path, display)
        if path.exists():
            check_size(path, limits.FEED_UNPACKED_BYTES, source.named_at, source.report, display)
            members[name] = file
    return members


def _complete(feed: Feed) -> Feed:
    for name in ("trips", "stop_times"):
        if name not in feed.members:
            feed.source.stop(f"{feed.source.display} has no {name}.txt, so is no complete GTFS feed")
    return feed
