"""A story as a chart."""

from functools import cached_property

from storygen.draw.story import style
from storygen.draw.story.coordinates import Coordinates
from storygen.draw.story.lines import draw_lines
from storygen.draw.story.meeting_spans import describe_spans
from storygen.draw.story.meetings import draw_captions, draw_guides, draw_meetings
from storygen.draw.story.names import Names
from storygen.draw.story.plot import Plot
from storygen.draw.story.scene_events import scene_events
from storygen.draw.toolkit.chart import Event, Facts, Figure, Line, Mark
from storygen.draw.toolkit.stylesheet import Styles, line_styles
from storygen.draw.toolkit.tints import tint_styles
from storygen.draw.wording.scenes import scene_number
from storygen.model.layout import Placement
from storygen.model.story import Character, Story
from storygen.model.storyline import Ordering
from storygen.words.translation import _, ngettext


class StoryChart:
    hues_show_groups = True

    def __init__(self, story: Story, ordering: Ordering) -> None:
        self.plot, self.measures = Plot(story, ordering), style.MEASURES
        self._deaths = {line: step for step, scene in enumerate(story.scenes) for line in scene.dies}
        self.size = [
            ngettext("{n} character", "{n} characters", len(story.characters)),
            ngettext("{n} scene", "{n} scenes", len(story.scenes)),
        ]

    @cached_property
    def lines(self) -> list[Line]:
        return [
            Line(c.id, c.name, self.plot.colours[c.id], c.group, self._facts(c), c.also)
            for c in self.plot.cast.values()
        ]

    @cached_property
    def marks(self) -> list[Mark]:
        return describe_spans(self.plot.story, self.plot.spans, self.plot.index)

    @cached_property
    def events(self) -> list[Event]:
        return list(scene_events(self.plot))

    @cached_property
    def styles(self) -> Styles:
        return (
            Styles(style.CSS)
            + tint_styles(self.plot.tints.values())
            + line_styles(self.plot.colours.values())
        )

    def figure(self, placement: Placement) -> Figure:
        plot = self.plot
        coords = Coordinates(plot, placement)
        names = Names(plot, coords)
        # A flag that lists the titles of several meetings stands for none of them.
        leading = {
            step: plot.leading_mark(step)
            for step, scene in enumerate(plot.story.scenes)
            if scene.title or sum(bool(meeting.title) for meeting in scene.meetings) < 2
        }
        marks = {step: plot.numbers[span] for step, span in leading.items() if span is not None}
        axis = plot.headings.axis(coords.lefts, coords.borders, names.width, marks)
        body = [
            *axis.band_rules(0, coords.height),
            *draw_guides(plot, coords),
            *draw_meetings(plot, coords),
            *draw_lines(plot, coords),
            *names.draw(),
            *draw_captions(plot, coords, names.placer),
        ]
        return Figure(names.width, coords.height, body, axis, coords.lefts)

    def _facts(self, character: Character) -> Facts:
        story, step = self.plot.story, self._deaths.get(character.id)
        dies = ""
        if step is not None:
            dies = story.scenes[step].title or _("Scene {number}", number=scene_number(story, step))
        facts = (
            (_("Group"), character.group),
            (_("Scenes"), str(self.plot.scene_counts[character.id])),
            (_("Dies"), dies),
        )
        return tuple(fact for fact in facts if fact[1])
