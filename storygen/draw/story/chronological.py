"""A story's drawing in the order in which it happens, in the colours of the one in which it is told."""

import re
from collections.abc import Sequence

from storygen.draw.story.chart import StoryChart
from storygen.draw.toolkit.chart import Chart
from storygen.draw.toolkit.figure import View, draw, svg_file
from storygen.model.layout import Layout
from storygen.model.story import Story
from storygen.words.translation import _

_MARK = re.compile(r' data-mark="(\d+)"')  # no author's text can hold this, since its quotes would be escaped


class ChronologicalDrawing:
    def __init__(self, layout: Layout, told_at: Sequence[int], told: Chart) -> None:
        assert isinstance(layout.document, Story)
        assert isinstance(told, StoryChart)
        self._layout, self._told_at, self._told = layout, told_at, told
        self._chart = StoryChart(layout.document, layout.ordering, like=told)
        self._drawing = draw(self._chart, layout.placements[0])

    def svg(self) -> bytes:
        return svg_file(self._layout, self._chart, self._drawing).encode()

    def view(self) -> View:
        """The page has one list of meetings, so each mark takes the number that it has as told."""
        numbers = {
            (step, frozenset(mark.lines)): number
            for number, mark in enumerate(self._told.marks)
            for step in range(mark.steps[0], mark.steps[1] + 1)
        }

        def renumbered(match: re.Match[str]) -> str:
            mark = self._chart.marks[int(match[1])]
            number = numbers.get((self._told_at[mark.steps[0]], frozenset(mark.lines)))
            return "" if number is None else f' data-mark="{number}"'

        axis, body = (_MARK.sub(renumbered, part) for part in (self._drawing.axis, self._drawing.body))
        about = _("The same scenes, in the order of their dates. Each keeps the number that it has as told.")
        return View("dates", _("As it happens"), about, self._drawing.figure, axis, body)
