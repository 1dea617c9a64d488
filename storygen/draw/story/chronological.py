"""A story's drawing in the order in which it happens, in the colours of the one in which it is told."""

from collections.abc import Sequence

from storygen.draw.story.chart import StoryChart
from storygen.draw.toolkit.chart import View
from storygen.draw.toolkit.layout_picture import layout_picture
from storygen.draw.toolkit.picture import Picture
from storygen.model.layout import Layout
from storygen.model.story import Story
from storygen.words.translation import _


class ChronologicalDrawing:
    def __init__(self, layout: Layout, told_at: Sequence[int], told: StoryChart) -> None:
        assert isinstance(layout.document, Story)
        self._layout, self._chart = layout, StoryChart(layout.document, layout.ordering)
        self._chart.plot.take_after(told.plot, told_at)
        self._figure = self._chart.figure(layout.placements[0]).written()

    def picture(self) -> Picture:
        return layout_picture(self._layout, self._layout.placements[0], self._chart, self._figure)

    def view(self) -> View:
        about = _("The same scenes, in the order of their dates. Each keeps the number that it has as told.")
        return View("dates", _("As it happens"), about, self._figure)
