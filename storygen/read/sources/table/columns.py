"""Finds a table's header, and which of its columns is which of ours."""

import re
from collections.abc import Collection
from dataclasses import dataclass, field

from storygen.read import values
from storygen.read.nodes import Node, Sequence
from storygen.read.raw_document import Kind
from storygen.read.report import Report
from storygen.read.sources.table.evidence import SAMPLE
from storygen.read.sources.table.grid import Grid, GridRow
from storygen.read.sources.table.headers import HEADERS, LEVELS, REQUIRED, UNSURE, header_form

COLUMNS = tuple(dict.fromkeys([*HEADERS["schedule"], *HEADERS["story"]]))

HEADER_REACH = 50  # rows of titles and remarks that may stand above it
_NUMBERED = {
    "schedule": ("units", re.compile(r"(?:unit|vehicle|fahrzeug)(\d\d?)?")),
    "story": ("with", re.compile(r"(?:character|person)(\d\d?)?")),
}
_IN_BOTH = HEADERS["schedule"].keys() & HEADERS["story"].keys()
_MOST_MISSING = 2  # of the five columns that trips need, in a table that is still meant to hold trips


@dataclass(slots=True, eq=False)
class Header:
    """A row taken as the header: the kind of table, and the index of each of our columns."""

    kind: Kind
    grid: Grid
    row: int  # index into the grid's rows
    columns: dict[str, int]
    more_names: list[int] = field(default_factory=list)  # Unit 2 and Unit 3, where `units` is Unit 1
    unsure: set[str] = field(default_factory=set)  # columns whose headers may mean something else
    rival: "Header | None" = None  # the other kind, if the table has all its columns too
    waived: set[str] = field(default_factory=set)  # columns that this table does without
    is_own: bool = False  # storygen has written it
    passed_over: dict[str, int] = field(default_factory=dict)  # for a role, another column that could fill it

    @property
    def place(self) -> Node:
        return Node(self.grid.origin, self.grid.rows[self.row].line)

    @property
    def titles(self) -> list[str]:
        return self.grid.rows[self.row].cells

    @property
    def forms(self) -> list[str]:
        return [header_form(title) for title in self.titles]

    @property
    def body(self) -> list[GridRow]:
        return self.grid.rows[self.row + 1 :]

    def title(self, ours: str) -> str:
        return self.titles[self.columns[ours]] if ours in self.columns else ""

    def form(self, ours: str) -> str:
        return header_form(self.title(ours))

    def cells(self, ours: str) -> list[str]:
        return self.grid.cells(self.row, self.columns[ours])

    def column(self, index: int) -> list[str]:
        """The filled cells among its first, by which a column is judged."""
        title, rows = self.titles[index], self.grid.rows[self.row + 1 : self.row + 1 + SAMPLE]
        return [cell for row in rows if (cell := row.cell(index)) and cell != title]

    def indices(self, *ours: str) -> list[int]:
        return [self.columns[each] for each in ours if each in self.columns]

    def take(self, ours: str, choices: list[int]) -> None:
        """Guesses that the first of these columns has this role, and no other."""
        if choices:
            for other in [other for other, index in self.columns.items() if index == choices[0]]:
                del self.columns[other]
            self.columns[ours] = choices[0]
            self.unsure.add(ours)
        if choices[1:]:
            self.passed_over[ours] = choices[1]

    @property
    def missing(self) -> list[tuple[str, ...]]:
        absent = [
            choice for choice in REQUIRED[self.kind] if (self.columns.keys() | self.waived).isdisjoint(choice)
        ]
        needs_scene = "character" in self.columns and "scene" not in self.columns
        return [*absent, ("scene",)] if needs_scene else absent

    @property
    def is_nearly_a_plan(self) -> bool:
        return self.kind == "schedule" and len(self.missing) <= _MOST_MISSING

    @property
    def names(self) -> str:
        """The column of units or characters, if there is one."""
        return next((ours for ours in REQUIRED[self.kind][0] if ours in self.columns), "")

    @property
    def read(self) -> set[int]:
        return {*self.columns.values(), *self.more_names}


class Columns:
    """The `columns` option. An empty header says that the table has no such column."""

    def __init__(self, node: Node | None, report: Report) -> None:
        self.places = values.fields(node, COLUMNS, report, "`columns` (our name: their header)")
        self.named: dict[str, str] = {}
        self.more_names: list[str] = []  # `with` and `units` may name several headers
        for ours, theirs in self.places.items():
            if ours in ("with", "units") and isinstance(theirs, Sequence) and theirs.items:
                self.named[ours], *self.more_names = (values.text(item, report) for item in theirs.items)
            else:
                self.named[ours] = values.text(theirs, report)

    def find_header(self, grid: Grid) -> Header:
        """Of the first rows, the one with most known headers."""
        kinds = [kind for kind in HEADERS if self.named.keys() <= HEADERS[kind].keys()] or list(HEADERS)
        rows = range(min(len(grid.rows), HEADER_REACH))

        def merit(header: Header) -> tuple[bool, int, int, bool]:
            whole = not header.missing
            sure = len(header.columns) - len(header.unsure)
            return whole and len(header.titles) > 1, sure, len(header.columns), whole

        best = [
            max((self.match(grid, row, kind) for row in rows), key=merit, default=Header(kind, grid, 0, {}))
            for kind in kinds
        ]
        return _either(*best) if best[1:] else best[0]

    def match(self, grid: Grid, row: int, kind: Kind, passed_over: Collection[int] = ()) -> Header:
        """The header that a row would be. Nothing is guessed of the columns in `passed_over`."""
        forms = [header_form(title) for title in grid.rows[row].cells]
        columns = {
            ours: forms.index(header_form(theirs))
            for ours, theirs in self.named.items()
            if theirs and ours in HEADERS[kind] and header_form(theirs) in forms
        }
        more = [forms.index(form) for form in map(header_form, self.more_names) if form in forms]
        taken = {*columns.values(), *more, *passed_over}
        free = {form: index for index, form in reversed(list(enumerate(forms)))}
        free = {form: index for form, index in free.items() if index not in taken}
        settled = self._settled(kind)
        for ours, headers in HEADERS[kind].items():
            if ours not in settled and (found := next((h for h in headers if h in free), None)):
                columns[ours] = free.pop(found)
        header = Header(kind, grid, row, columns, more)
        if kind == "story":
            header.unsure = {ours for ours, i in columns.items() if forms[i] in UNSURE} - self.named.keys()
        one, several = REQUIRED[kind][0]
        if one in columns and several in columns:
            second = several in self.named or (one in header.unsure and several not in header.unsure)
            del columns[one if second else several]
        self._take_numbered(header, forms)
        header.unsure &= columns.keys()
        return header

    def _settled(self, kind: Kind) -> set[str]:
        """The columns that are not guessed. Where there is said to be no chapter, there is no act."""
        wider = {"chapter": LEVELS, "time": ("date",), "location": ("heading", "sublocation")}
        absent = [ours for ours, theirs in self.named.items() if not theirs and kind == "story"]
        return {*self.named, *(other for ours in absent for other in wider.get(ours, ()))}

    def _take_numbered(self, header: Header, forms: list[str]) -> None:
        """Names may stand one to a column, under Unit 1 (or just Unit), Unit 2 and so on."""
        several, pattern = _NUMBERED[header.kind]
        choice = REQUIRED[header.kind][0]
        numbers = {
            i: int(found[1] or 0) for i, form in enumerate(forms) if (found := pattern.fullmatch(form))
        }
        taken = [ours for ours in choice if ours in header.columns]
        if (
            not self.more_names
            and any(numbers.values())
            and all(header.columns[ours] in numbers and ours not in self.named for ours in taken)
        ):
            for ours in taken:
                del header.columns[ours]
            header.columns[several], *header.more_names = sorted(numbers, key=numbers.__getitem__)


def _either(schedule: Header, story: Header) -> Header:
    """Start and End alone make no table of trips: a transcript has them too."""
    if schedule.columns.keys() & {"unit", "units", "from", "to"} and schedule.is_nearly_a_plan:
        is_story = len(story.columns) - len(story.unsure) > len(schedule.columns)
    elif story.names and (not story.missing or len(schedule.columns.keys() - {"dep", "arr"} - _IN_BOTH) < 2):
        is_story = True
    else:
        sure = story.columns.keys() - (story.unsure if schedule.columns.keys() - _IN_BOTH else set())
        is_story = (len(sure - _IN_BOTH), -story.row) > (
            len(schedule.columns.keys() - _IN_BOTH),
            -schedule.row,
        )
    chosen, other = (story, schedule) if is_story else (schedule, story)
    chosen.rival = None if other.missing else other
    return chosen
