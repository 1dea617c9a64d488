"""What is wrong with a table's columns, and which option would help. Advice is tried before it is given."""

import re
from itertools import groupby, islice, product
from typing import NamedTuple

from storygen.read.report import Report, listing, quote
from storygen.read.sources.table.columns import Columns, Header
from storygen.read.sources.table.evidence import (
    NAME_BREAK,
    NUMBER,
    are_recurring_names,
    comes_back,
    fits,
    mostly,
)
from storygen.read.sources.table.headers import HEADERS, LEVELS, UNSURE, header_form
from storygen.read.sources.table.trial import Outcome, Trial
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
_MOST_CHOICES, _MOST_TRIALS = 4, 24  # columns that are tried for one role, and readings in all
_COUNTS = ("count", "words", "total", "update")
_STANDS_FOR = {
    "location": ("heading",),
    "chapter": ("act", "episode"),
    "train": ("trip",),
    "date": ("day",),
}


class _Guess(NamedTuple):
    ours: str
    title: str
    is_called_so: bool  # its header is like one of ours


class Advice:
    """Checks the header that was settled on, and says what to write where it falls short."""

    def __init__(self, header: Header, columns: Columns, report: Report, trial: Trial | None = None) -> None:
        """Without a `trial`, no column is suggested."""
        self.header, self.columns, self.report, self.trial = header, columns, report, trial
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
        missing = [choice for choice in header.missing if not any(map(self.columns.named.get, choice))]
        for choice, guess in zip(missing, self._best_guesses([choice[0] for choice in missing]), strict=True):
            self.report.error(
                self.place,
                f"the column {listing(f'`{ours}`' for ours in choice)} is missing; {self.found}; "
                f"{self._misfit(choice)}add it, or write {_option(guess.ours, guess.title)} in the source",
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
        for ours, index in header.passed_over.items() if self.trial else ():
            read, other = header.title(ours), self.titles[index]
            choice = "" if self._outcome({ours: other}).fails else f" or {_option(ours, other)}"
            self.report.note(
                self.place,
                f"the column {quote(read)} is read as `{ours}`, and not {quote(other)}; "
                f"to settle it, write {_option(ours, read)}{choice} in the source",
            )
        for ours, words in _TELLING[header.kind].items():
            if ours in self.columns.named or header.columns.keys() & {ours, *_STANDS_FOR.get(ours, ())}:
                continue
            for title in self.spare:
                form = header_form(title)
                is_telling = any(word in form for word in words) and not any(w in form for w in _COUNTS)
                if (
                    is_telling
                    and self._fits(ours, title)
                    and self._is_steady(ours, title)
                    and self._helps(ours, title)
                ):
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

    def _outcome(self, columns: dict[str, str]) -> Outcome:
        return self.trial.outcome(self.header, columns) if self.trial else Outcome(True, 0, 0, False)

    def _helps(self, ours: str, title: str) -> bool:
        outcome = self._outcome({ours: title})
        return not any(outcome) or (not outcome.fails and outcome <= self._outcome({}))

    def _best_guesses(self, missing: list[str]) -> list[_Guess]:
        """The spare columns with which the table reads best, if it reads with any."""
        best, least = [_Guess(ours, "THEIR HEADER", False) for ours in missing], None
        if not self.trial or not missing:
            return best
        choices = [self._guesses(ours)[:_MOST_CHOICES] for ours in missing]
        apart = (each for each in product(*choices) if len({guess.title for guess in each}) == len(each))
        for guesses in islice(apart, _MOST_TRIALS):
            outcome = self._outcome({guess.ours: guess.title for guess in guesses})
            is_blind = outcome.is_open and not all(guess.is_called_so for guess in guesses)
            if not outcome.fails and not is_blind and (least is None or outcome < least):
                best, least = list(guesses), outcome
            if not any(outcome):
                break
        return best

    def _guesses(self, ours: str) -> list[_Guess]:
        """The spare columns that are called like ours, and then those that have the values for it."""
        header = self.header
        guessed = [header.title(each) for each in sorted(header.unsure & {"title", "pov"})]
        fitting = [title for title in (*self.spare, *guessed) if title and self._fits(ours, title)]
        if ours in ("from", "to"):  # a column of numbers is more likely an id
            fitting = [title for title in fitting if fits("location", self._cells(title))]
        usual = [each for each in HEADERS[header.kind][ours] if each not in UNSURE]
        called = [self.report.nearest(each, fitting) for each in usual]
        called += [title for title in fitting if header_form(title).startswith(ours)]
        titles = dict.fromkeys([*filter(None, called), *(t for t in fitting if self._has_values(ours, t))])
        return [_Guess("character" if self._has_turns(ours, t) else ours, t, t in called) for t in titles]

    def _has_values(self, ours: str, title: str) -> bool:
        cells = self._cells(title)
        if ours in ("from", "to"):  # a trip ends where another begins
            others = (set(self._cells(other)) for other in self.titles if other and other != title)
            return any(mostly(other.__contains__, cells) for other in others)
        if ours in ("dep", "arr"):
            return mostly(lambda cell: ":" in cell, cells)
        if ours == "unit":
            return 2 * len(set(cells)) <= len(cells)
        return are_recurring_names(cells) if ours == "with" else _count_upwards(cells)

    def _has_turns(self, ours: str, title: str) -> bool:
        """Whether a column of names has one in each row, and a scene several rows."""
        divisions = (
            self.header.cells(each) for each in ("scene", *LEVELS[::-1]) if each in self.header.columns
        )
        scenes = next(divisions, [])
        is_list = ours != "with" or any(map(NAME_BREAK.search, self._cells(title)))
        return not is_list and len(set(scenes)) < len(scenes)

    def _cells(self, title: str) -> list[str]:
        return self.header.column(self.titles.index(title))

    def _fits(self, ours: str, title: str) -> bool:
        cells = self._cells(title)
        return bool(cells) and fits(ours, cells)

    def _is_steady(self, ours: str, title: str) -> bool:
        """A chapter stands in one run of rows, and is more than a scene's other name."""
        if ours != "chapter":
            return True
        runs = [len(list(run)) for _, run in groupby(self._cells(title))]
        scenes = [
            len(list(run)) for i in self.header.indices("scene") for _, run in groupby(self.header.column(i))
        ]
        return not comes_back(self._cells(title)) and (
            runs != scenes or "character" not in self.header.columns
        )


def _count_upwards(cells: list[str]) -> bool:
    numbers = [float(cell.replace(",", ".")) for cell in cells if NUMBER.fullmatch(cell)]
    return len(numbers) == len(cells) > len(set(cells)) > 1 and numbers == sorted(numbers)


def _option(ours: str, theirs: str) -> str:
    is_plain = re.fullmatch(r"\w(?:(?!: |:$| #)[^,\[\]{}?\n])*", theirs)
    return f"`columns: {{{ours}: {theirs if is_plain else flow(theirs)}}}`"
