"""A comparison's outputs. It has no lines to order, so it needs none of the solving stages."""

from functools import cached_property
from typing import TYPE_CHECKING, Any

from storygen.kinds import json_lines
from storygen.kinds.kind import Kind, Output, Solved
from storygen.model.comparison import Changes, Comparison
from storygen.model.schedule import Schedule
from storygen.model.storyline import Storyline
from storygen.words.translation import _

if TYPE_CHECKING:
    from storygen.draw.comparison.differences import Differences
    from storygen.draw.toolkit.picture import Picture

FORMAT = 1


class ComparisonKind(Kind[Comparison[Any]]):
    name = "comparison"
    template = "comparison.html"

    def storyline(self) -> Storyline:
        return Storyline(())

    def outputs(self) -> list[Output]:
        return [
            self.thumbnail_output(),
            Output("handout.pdf", self.pdf, printed=True, label=_("Change notice")),
            Output("changes.svg", self.picture, label=_("Drawing")),
            Output("changes.json", self.json, label=_("Changes")),
        ]

    @cached_property
    def changes(self) -> Changes:
        from storygen.solve.matching.schedules import match_schedules
        from storygen.solve.matching.stories import match_stories

        before, after = self.document.before, self.document.after
        return match_schedules(before, after) if self._of_plans else match_stories(before, after)

    @cached_property
    def differences(self) -> "Differences":
        from storygen.draw.comparison.schedules import schedule_differences
        from storygen.draw.comparison.stories import story_differences

        return (schedule_differences if self._of_plans else story_differences)(self.document, self.changes)

    @property
    def _of_plans(self) -> bool:
        return isinstance(self.document.after, Schedule)

    @property
    def _sides(self) -> str:
        before, after = self.document.before, self.document.after
        return _("Before: {before} · After: {after}", before=before.title, after=after.title)

    def summary(self) -> list[str]:
        from storygen.draw.toolkit.tables import text_lines

        differences = self.differences
        return [
            differences.headline,
            *(["", *text_lines(differences.figures)] if differences.differs else []),
        ]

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
        pages = notice_pages(document, self._sides, valid, self.differences)
        return pages_as_pdf(document.title, pages)

    def json(self, solved: Solved) -> bytes:
        steps, pairs = ("trips", "units") if self._of_plans else ("scenes", "characters")
        lists: dict[str, list[object]] = {
            steps: [{"before": s.before, "after": s.after, "changes": s.changes} for s in self.changes.steps],
            pairs: [{"before": pair.before, "after": pair.after} for pair in self.changes.pairs],
        }
        return json_lines.file({"format": FORMAT}, lists)
