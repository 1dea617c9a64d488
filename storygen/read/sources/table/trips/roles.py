"""Which column of a table of trips is which, by its header and by what its values bear out."""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache, partial
from itertools import islice

from storygen.read.nodes import Node
from storygen.read.report import Report, quote
from storygen.read.schedule.dates import day_number, split_date
from storygen.read.schedule.times import plain
from storygen.read.schedule.weekdays import read_days
from storygen.read.sources.table.columns import HEADER_REACH, Columns, Header
from storygen.read.sources.table.evidence import NO, SAMPLE, YES, fits, is_time, mostly
from storygen.read.sources.table.grid import GridRow
from storygen.read.sources.table.headers import HEADERS, header_form
from storygen.read.sources.table.trips import vocabulary
from storygen.read.sources.table.trips.days import DAY_OFFSET
from storygen.read.sources.table.trips.distances import number_in
from storygen.read.sources.table.trips.kinds import CREW_KINDS, PLAIN_WORDS, is_empty_run, kind_of
from storygen.read.sources.table.trips.rivals import settle_units
from storygen.read.yaml_writer import flow

_PLAIN = HEADERS["schedule"]
_KNOWN = frozenset(vocabulary.EITHER_PLACE).union(
    vocabulary.EITHER_TIME, *_PLAIN.values(), *vocabulary.HEADERS.values()
)
_ASIDE = re.compile(r"[(\[].*")
_ENDS = ("dep", "arr", "from", "to")
_OF_THE_UNIT = ("type", "next")
_MOST_KINDS = 30  # distinct words in a column of kinds
_LONGEST_LINE_NAME = 60  # letters; a column Route with longer cells lists the stops


def known_headers(rows: Sequence[GridRow]) -> tuple[int, int]:
    """The most that one of the first rows has, and the first row that has so many."""
    counts = [sum(not _KNOWN.isdisjoint(_forms(cell)) for cell in row.cells) for row in rows[:HEADER_REACH]]
    return (max(counts), counts.index(max(counts))) if counts else (0, 0)


def settle_trips(found: Header, columns: Columns, named_kinds: set[str]) -> Header:
    """`found` is the header by its plain words alone. It stands if this is no table of trips."""
    is_story = found.kind == "story" and not found.missing and found.names not in found.unsure
    if is_story or not columns.named.keys() <= _PLAIN.keys():
        return found
    row = found.row if found.is_nearly_a_plan else known_headers(found.grid.rows)[1]
    header = _Settler(columns.match(found.grid, row, "schedule"), columns, named_kinds).settled()
    header.rival = found.rival if found.kind == "schedule" else None
    is_plan = {"from", "dep"} <= header.columns.keys() and (header.names or "to" in header.columns)
    return header if is_plan or found.kind == "schedule" else found


def note_kind_without_riders(header: Header, report: Report) -> None:
    """A railway's own letter for empty stock shows where the plan also counts passengers."""
    forms = header.forms
    riders = next((index for index, form in enumerate(forms) if form in vocabulary.RIDERS), None)
    kinds = next((index for index, form in enumerate(forms) if form in vocabulary.HEADERS["kind"]), None)
    if riders is None or kinds is None or kinds in header.read:
        return
    ridden = {row.cell(kinds) for row in header.body if number_in(row.cell(riders)) != 0}
    if ridden and (rows := [row for row in header.body if row.cell(kinds) not in {*ridden, ""}])[1:]:
        word = rows[0].cell(kinds)
        report.note(
            Node(header.grid.origin, rows[0].line),
            f"every row with {quote(word)} under {quote(header.titles[kinds])} has 0 under "
            f"{quote(header.titles[riders])}; if those are empty runs, write "
            f"`kinds: {{{flow(word[:60])}: empty}}` in the source, "
            'and if not, `columns: {kind: ""}`',
        )


def _forms(title: str) -> tuple[str, str]:
    """With and without a remark, as in Dep (hh:mm)."""
    return header_form(title), header_form(_ASIDE.sub("", title[:200]))


class _Settler:
    """Drops the columns that their values belie, and fills the gaps from the planners' vocabulary."""

    def __init__(self, header: Header, columns: Columns, named_kinds: set[str]) -> None:
        self._header, self._named, self._named_kinds = header, columns.named, named_kinds
        self._forms = [_forms(title) for title in header.titles]
        self._cells = cache(partial(header.grid.cells, header.row))

    def settled(self) -> Header:
        header, found, named = self._header, self._header.columns, self._named
        first = dict(found)
        for ours in _ENDS:
            if ours in found and ours not in named and not fits(ours, self._cells(found[ours])):
                del found[ours]
        if "type" in found and named.keys().isdisjoint(("kind", "type")) and "kind" not in found:
            cells = self._cells(found["type"])
            if self._are_kinds(cells) or not PLAIN_WORDS.isdisjoint(map(str.casefold, cells)):
                found["kind"] = found.pop("type")
                header.unsure.add("kind")
        for ours in dict.fromkeys([*_ENDS, *vocabulary.HEADERS]):
            if ours not in _OF_THE_UNIT:
                self._fill(ours)
        for ends, headers in (
            (("dep", "arr"), vocabulary.EITHER_TIME),
            (("from", "to"), vocabulary.EITHER_PLACE),
        ):
            for ours in ends:
                if ours not in found and ours not in named:
                    self._take(ours, headers)
        self._take_tracks()
        for ours in _ENDS:  # with no better column, a message about the very cell says most
            if ours in first and ours not in found and first[ours] not in header.read:
                found[ours] = first[ours]
        if "kind" not in named:
            self._settle_kinds()
        self._fill("next")
        if "unit" in found and named.keys().isdisjoint(("unit", "units")):
            settle_units(header, [found["unit"], *self._fitting("unit", self._headers("unit"))])
        self._fill("type")
        spare = (index for index in range(len(self._forms)) if index not in header.read)
        has_times = any(
            mostly(lambda cell: ":" in cell and is_time(cell), self._cells(index)) for index in spare
        )
        if {"from", "dep"} <= found.keys() and "arr" not in found and (not has_times or "arr" in named):
            header.waived |= {"arr", "to"}
        if named.get("to") == "":
            header.waived.add("to")
        return header

    def _take_tracks(self) -> None:
        """Two columns Track are those of the two ends. One alone must stand with the departure."""
        header, found = self._header, self._header.columns
        plain = [i for i, forms in enumerate(self._forms) if forms[1] in vocabulary.EITHER_TRACK]
        plain = [index for index in plain if index not in header.read]
        ends = [ours for ours in ("from_track", "to_track") if ours not in found and ours not in self._named]
        if len(plain) == 1 < len(ends):
            departs = found.get("from", 0)
            arriving = min(found.get("to", 0), found.get("arr", 0))
            ends = ends[:1] if departs < plain[0] < arriving and found.get("dep", 0) < arriving else []
        for ours, index in zip(ends, plain, strict=False):
            found[ours] = index
            header.unsure.add(ours)

    def _headers(self, ours: str) -> list[str]:
        return [*_PLAIN[ours], *vocabulary.HEADERS[ours]]

    def _fill(self, ours: str) -> None:
        if ours not in self._header.columns and ours not in self._named and not self._is_covered(ours):
            self._take(ours, self._headers(ours))

    def _settle_kinds(self) -> None:
        """A column whose values are kinds of trip is the kind, whatever its header."""
        header, found = self._header, self._header.columns
        taken = header.read - set(header.indices("note") if "note" not in self._named else ())
        choices = [
            i for i, title in enumerate(header.titles) if title and i not in taken and self._shows_kinds(i)
        ]
        own = {cell.casefold() for cell in self._cells(found["kind"])} if "kind" in found else set()
        if not any(kind_of(word) or word in self._named_kinds for word in own):
            header.take("kind", [*choices, *header.indices("kind")] if choices else [])
        elif choices:
            header.passed_over["kind"] = choices[0]

    def _shows_kinds(self, index: int) -> bool:
        header, cells = self._header, self._header.column(index)
        words = set(cells)
        if len(words) > _MOST_KINDS or not self._are_kinds(list(words)):
            return False
        rows, ends = header.body[:SAMPLE], header.indices("from", "to")
        # What is done in one place is no trip. Beside trips, Cleaning tells what follows, and Park is a stop.
        moves = {(row.cell(index), len(set(map(row.cell, ends))) > 1) for row in rows}
        misplaced = {kind_of(word) for word, moving in moves if moving and (word, False) not in moves}
        if misplaced & {"maintenance", "standing"}:
            return False
        if 2 * sum(bool(kind_of(cell)) for cell in cells) > len(rows) and len(set(map(kind_of, words))) > 1:
            return True
        is_telling = any(is_empty_run(word) or word.casefold() in self._named_kinds for word in words)
        return is_telling and index not in header.read

    def _is_covered(self, ours: str) -> bool:
        found = self._header.columns
        if ours in ("unit", "units"):
            return bool(self._header.names)
        if ours == "day_offset":  # a date may be the trip's own
            return "date" in found
        if ours == "trip":  # beside train numbers, it may only count the rows
            return "train" in found
        return ours == "arr_date" and found.keys().isdisjoint(("date", "day")) and not self._has_day()

    def _has_day(self) -> bool:
        return any(form in vocabulary.HEADERS["day"] for forms in self._forms for form in forms)

    def _take(self, ours: str, headers: Sequence[str]) -> None:
        self._header.take(ours, list(islice(self._fitting(ours, headers), 1)))

    def _fitting(self, ours: str, headers: Sequence[str]) -> Iterator[int]:
        """The spare columns that have one of these headers and the values for it, the surest first."""
        ranks = {header: rank for rank, header in reversed(list(enumerate(headers)))}
        choices = sorted(
            (min(own), index)
            for index, forms in enumerate(self._forms)
            if (own := [ranks[form] for form in forms if form in ranks]) and index not in self._header.read
        )
        for rank, index in choices:
            if (cells := self._cells(index)) and self._test(ours, headers[rank], index)(cells):
                yield index

    def _test(self, ours: str, header: str, index: int) -> Callable[[list[str]], bool]:
        tests: dict[str, Callable[[list[str]], bool]] = {
            "kind": self._are_kinds,
            "empty": lambda cells: {cell.casefold() for cell in cells} <= YES | NO,
            "km": lambda cells: mostly(lambda cell: number_in(cell) is not None, cells[:SAMPLE]),
            "date": lambda cells: all(split_date(plain(cell))[0] for cell in set(cells)),
            "arr_date": _are_days,
            "day_offset": lambda cells: all(map(DAY_OFFSET.fullmatch, set(cells))),
            "day": _are_day_types if header in vocabulary.DAY_TYPES else _are_days,
            "line": lambda cells: (
                max(map(len, cells)) <= _LONGEST_LINE_NAME and fits("train", cells) and not _count_rows(cells)
            ),
            "next": lambda cells: (
                self._header.names == "unit" and set(cells) <= set(self._header.cells("unit"))
            ),
            "type": lambda _: self._keeps_to_a_unit(index),
        }
        return tests.get(ours, lambda cells: fits(ours, cells))

    def _are_kinds(self, cells: list[str]) -> bool:
        words = set(map(str.casefold, cells))
        kinds = set(map(kind_of, words))
        # Taxi alone may as well be a type of vehicle.
        is_telling = kinds - {None, "service", CREW_KINDS[1]} or kinds >= {"service", CREW_KINDS[1]}
        return bool(words & self._named_kinds or is_telling)

    def _keeps_to_a_unit(self, index: int) -> bool:
        found, types = self._header.columns, dict[str, str]()
        if "unit" not in found:
            return False
        rows = [row for row in self._header.body if row.cell(index)]
        return all(
            types.setdefault(row.cell(found["unit"]), row.cell(index)) == row.cell(index) for row in rows
        )


def _are_days(cells: list[str]) -> bool:
    words = set(cells)
    days = read_days(words)
    return all(
        days.get(word) or day_number(plain(word)) is not None or split_date(plain(word))[0] for word in words
    )


def _are_day_types(cells: list[str]) -> bool:
    """A column Days may as well count how long something lasts."""
    words = set(cells)
    return any(days and not (len(word) < 3 and word.isdigit()) for word, days in read_days(words).items())


def _count_rows(cells: list[str]) -> bool:
    return len(cells) > 3 and cells == [str(number) for number in range(1, len(cells) + 1)]
