"""A comparison's outputs. It has no lines to order, so it needs none of the solving stages."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from storygen.kinds import json_lines
from storygen.kinds.kind import Kind, Output, Solved
from storygen.model.comparison import Changes, Comparison
from storygen.model.schedule import Workings
from storygen.model.storyline import Storyline
from storygen.words.translation import _

if TYPE_CHECKING:
    from storygen.draw.comparison.differences import Differences
    from storygen.draw.toolkit.picture import Picture

FORMAT = 1
_MOST_PRINTED = 20  # changes, on a terminal


class ComparisonKind(Kind[Comparison[Any]]):
    name = "comparison"
    template = "comparison.html"

    def storyline(self) -> Storyline:
        return Storyline(())

    def outputs(self) -> list[Output]:
        return [
            self.thumbnail_output(),
            Output("handout.pdf", self.pdf, printed=True, label=_("Change notice")),
            Output("changes.xlsx", self.workbook, label=_("Workbook")),
            Output("changes.svg", self.picture, label=_("Drawing")),
            Output("changes.json", self.json, label=_("Changes")),
        ]

    @cached_property
    def changes(self) -> Changes:
        from storygen.solve.matching.schedules import match_schedules
        from storygen.solve.matching.stories import match_stories

        before, after = self.document.before, self.document.after
        return (
            match_schedules(before, after, self.document.match)
            if self._of_plans
            else match_stories(before, after)
        )

    @cached_property
    def differences(self) -> "Differences":
        from storygen.draw.comparison.schedules import schedule_differences
        from storygen.draw.comparison.stories import story_differences

        return (schedule_differences if self._of_plans else story_differences)(self.document, self.changes)

    @property
    def _of_plans(self) -> bool:
        return isinstance(self.document.after, Workings)

    @property
    def _sides(self) -> str:
        before, after = self.document.before, self.document.after
        return _("Before: {before} · After: {after}", before=before.title, after=after.title)

    def summary(self) -> list[str]:
        from storygen.draw.toolkit.tables import Column, Section, Table, text_lines

        found, entries = self.differences, self.differences.ledger.entries
        if not found.differs:
            return [found.headline, *found.omissions]
        by_days: dict[str, list[Table]] = {}
        for table in found.figures.tables:
            by_days.setdefault(table.name, []).append(table)
        lines = [found.headline]
        for days, tables in by_days.items():
            columns = [Column(days), *found.figures.columns[1:]]
            lines += ["", *text_lines(Section("", columns, tables))]
        listed = [entry.text for entry in entries[: _MOST_PRINTED + 1]]
        if len(entries) > _MOST_PRINTED:
            listed = [f"`-o changes.xlsx` lists all {len(entries):,} changes."]
        return [*lines, "", *found.remarks, *found.omissions, *listed]

    def size(self, solved: Solved) -> list[str]:
        return list(self.differences.size)

    def names(self, solved: Solved) -> list[str]:
        return [line.name for line in self.differences.board.lines]

    def page_values(self, solved: Solved) -> dict[str, Any]:
        from storygen.draw.comparison.files import board_values

        board = board_values(self.differences.board)
        return {
            "internal": {
                "differences": self.differences,
                "sides": self._sides,
                "board": board,
                "css": board["css"],
            }
        }

    def thumbnail(self, solved: Solved) -> "Picture":
        from storygen.draw.comparison.files import board_thumbnail

        return board_thumbnail(self.differences.board)

    def picture(self, solved: Solved, objective: str | None = None, *, afresh: bool = False) -> "Picture":
        from storygen.draw.comparison.files import board_picture
        from storygen.draw.wording.layouts import revision_words

        return board_picture(
            self.document.title, f"{self._sides} · {revision_words(self.document)}", self.differences
        )

    def pdf(self, solved: Solved) -> bytes:
        from storygen.draw.comparison.notice import notice_pages
        from storygen.draw.paper.export import pages_as_pdf
        from storygen.draw.wording.clock import validity

        document = self.document
        valid = validity(document.after) if self._of_plans else ""
        pages = notice_pages(document, f"{_('Change notice')} · {self._sides}", valid, self.differences)
        return pages_as_pdf(document.title, pages)

    def workbook(self, solved: Solved) -> bytes:
        from storygen.draw.toolkit.spreadsheets import as_xlsx
        from storygen.draw.toolkit.tables import Column, Row, Section, Table

        found = self.differences
        words = [Row([text]) for text in (found.headline, *found.remarks, *found.omissions)]
        about = [found.versions, Section(self.document.title, [Column(_("Result"))], [Table(words)])]
        leads = (lead.full for lead in found.leads.values())
        lists = [each for each in (found.figures, *leads, *found.lists.values()) if each.tables]
        return as_xlsx(self.document.title, [found.ledger.section(), about, *lists])

    def json(self, solved: Solved) -> bytes:
        steps, pairs = ("trips", "units") if self._of_plans else ("scenes", "characters")
        lists: dict[str, list[object]] = {
            steps: [
                {"before": s.before, "after": s.after, "changes": s.changes}
                | ({"days": s.days} if s.days else {})
                for s in self.changes.steps
            ],
            pairs: [{"before": pair.before, "after": pair.after} for pair in self.changes.pairs],
        }
        return json_lines.file({"format": FORMAT}, lists)
