"""What is wrong with a table's columns, and which option would help. Each advice is tried on the values."""

import re

from storygen.read.report import Report, listing, quote
from storygen.read.sources.table.columns import Columns, Header
from storygen.read.sources.table.evidence import NAME_BREAK, NUMBER, are_recurring_names, comes_back, fits
from storygen.read.sources.table.headers import HEADERS, LEVELS, UNSURE, header_form
from storygen.read.yaml_writer import flow

# A header that holds one of these words may be the column that the table seems to lack.
_TELLING: dict[str, dict[str, tuple[str, ...]]] = {
    "story": {
        "location": ("location", "place", "setting"),
        "chapter": ("chapter", "episode", "season"),
        "title": ("title",),
    },
    "schedule": {"train": ("train",), "date": ("date",)},
}
_COUNTS = ("count", "words", "total", "update")
_STANDS_FOR = {
    "location": ("heading",),
    "chapter": ("act", "episode"),
    "train": ("trip",),
    "date": ("day",),
}


class Advice:
    """Checks the header that was settled on, and says what to write where it falls short."""

    def __init__(self, header: Header, columns: Columns, report: Report) -> None:
        self.header, self.columns, self.report = header, columns, report
        self.titles, self.place = header.titles, header.place
        self.spare = {title: i for i, title in enumerate(self.titles) if title and i not in header.read}
        self.found = f"the headers are {listing(map(quote, filter(None, self.titles)), 'and')}"

    def check_columns(self) -> bool:
        """Whether every column that is needed or named is there, once."""
        errors, header = self.report.errors, self.header
        forms = self.header.forms
        self.check_named()
        is_doubtful = header.columns.keys() <= header.unsure and len(header.columns) < 2
        if is_doubtful and not self.columns.named and not header.names:
            self.report.stop(
                self.place,
                "no row looks like a header: trips need the columns unit, from, dep, to and arr, and scenes "
                "need with, or scene and character; rename the headers, or name them in the source, "
                "as in `columns: {unit: THEIR HEADER}`",
            )
        for choice in header.missing:
            if not any(self.columns.named.get(ours) for ours in choice):
                self.report.error(
                    self.place,
                    f"the column {listing(f'`{ours}`' for ours in choice)} is missing; {self.found}; "
                    f"{self._misfit(choice)}"
                    f"add it, or write {self._guess(choice[0])} in the source",
                )
        self._warn_of_rival_names(forms)
        for ours, index in header.columns.items():
            if forms.count(forms[index]) > 1 and ours not in header.unsure:
                self.report.error(
                    self.place, f"two columns have the header {quote(self.titles[index])}; rename one"
                )
        return self.report.errors == errors

    def note_doubts(self) -> None:
        header = self.header
        if rival := header.rival:
            options = [_option(each.names, each.title(each.names)) for each in (header, rival)]
            self.report.note(
                self.place,
                f"this table is read as a {header.kind}, but could be a {rival.kind}; to settle it, write "
                f"{options[0]} in the source for a {header.kind}, or {options[1]} for a {rival.kind}",
            )
        for ours, words in _TELLING[header.kind].items():
            if ours in self.columns.named or header.columns.keys() & {ours, *_STANDS_FOR.get(ours, ())}:
                continue
            for title in self.spare:
                form = header_form(title)
                is_telling = any(word in form for word in words) and not any(w in form for w in _COUNTS)
                if is_telling and self._fits(ours, title) and self._is_steady(ours, title):
                    self.report.note(
                        self.place,
                        f"the column {quote(title)} is not read; write {_option(ours, title)} in the source "
                        f"to read it, or {_option(ours, '')} if it is not wanted",
                    )
                    break

    def check_named(self) -> None:
        named, kind, forms = self.columns.named, self.header.kind, self.header.forms
        for ours, theirs in named.items():
            place = self.columns.places[ours]
            if ours not in HEADERS[kind]:
                self.report.error(place, f"the table is read as a {kind}, which has no `{ours}`")
                continue
            for title in (theirs, *(self.columns.more_names if ours in ("with", "units") else ())):
                if title and header_form(title) not in forms:
                    advice = self.report.suggest(title, self.spare, self.found)
                    self.report.error(place, f"{self.place.origin.name} has no column {quote(title)}{advice}")

    def _warn_of_rival_names(self, forms: list[str]) -> None:
        read = self.header.columns.get("with")
        if read is None or not self.columns.named.keys().isdisjoint(("with", "character")):
            return
        rivals = set(HEADERS["story"]["character"]) - UNSURE
        unread = (self.titles[i] for i, form in enumerate(forms) if form in rivals and i != read)
        if rival := next(
            (title for title in unread if title in self.spare and self._fits("with", title)), ""
        ):
            self.report.warn(
                self.place,
                f"the column {quote(self.titles[read])} is read, and {quote(rival)} is not; choose with "
                f"{_option('with', self.titles[read])} or {_option('character', rival)} in the source, "
                "or write the headers Character 1 and Character 2 to read both",
            )

    def _misfit(self, choice: tuple[str, ...]) -> str:
        usual = {header for ours in choice for header in HEADERS[self.header.kind][ours]}
        title = next((t for t in self.spare if header_form(t) in usual and not self._fits(choice[0], t)), "")
        return f"the values under {quote(title)} are of another kind; " if title else ""

    def _guess(self, ours: str) -> str:
        """The option for a spare column that is called like ours, or else has the values for it."""
        guessed = [self.header.title(each) for each in sorted(self.header.unsure & {"title", "pov"})]
        fitting = [title for title in (*self.spare, *guessed) if self._fits(ours, title)]
        if ours in ("from", "to"):  # a column of numbers is more likely an id
            fitting = [title for title in fitting if fits("location", self._cells(title))]
        usual = [header for header in HEADERS[self.header.kind][ours] if header not in UNSURE]
        guesses = [self.report.nearest(header, fitting) for header in usual]
        guesses += [title for title in fitting if header_form(title).startswith(ours)]
        if ours == "with":
            guesses += [title for title in fitting if are_recurring_names(self._cells(title))]
        elif ours == "scene":
            guesses += [title for title in fitting if _count_upwards(self._cells(title))]
            # Without scenes, the smallest division that the table has must do.
            guesses += [self.header.title(n) for n in LEVELS[::-1]]
        guess = next(filter(None, guesses), "")
        if ours == "with" and guess and "scene" in self.header.columns:
            scenes = self.header.cells("scene")
            if len(set(scenes)) < len(scenes) and not any(map(NAME_BREAK.search, self._cells(guess))):
                ours = "character"
        return _option(ours, guess or "THEIR HEADER")

    def _cells(self, title: str) -> list[str]:
        return self.header.grid.cells(self.header.row, self.titles.index(title))

    def _fits(self, ours: str, title: str) -> bool:
        cells = self._cells(title)
        return bool(cells) and fits(ours, cells)

    def _is_steady(self, ours: str, title: str) -> bool:
        return ours != "chapter" or not comes_back(self._cells(title))


def _count_upwards(cells: list[str]) -> bool:
    numbers = [float(cell.replace(",", ".")) for cell in cells if NUMBER.fullmatch(cell)]
    return len(numbers) == len(cells) > len(set(cells)) > 1 and numbers == sorted(numbers)


def _option(ours: str, theirs: str) -> str:
    is_plain = re.fullmatch(r"\w(?:(?!: |:$| #)[^,\[\]{}?\n])*", theirs)
    return f"`columns: {{{ours}: {theirs if is_plain else flow(theirs)}}}`"
