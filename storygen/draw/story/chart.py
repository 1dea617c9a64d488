"""A story as a chart."""

from collections import Counter
from itertools import chain

import svg

from storygen.draw.story import style
from storygen.draw.story.lines import absence, death, draw_lines, entrance, onward
from storygen.draw.story.meetings import draw_captions, draw_meetings, draw_rules
from storygen.draw.story.names import Names
from storygen.draw.story.plot import Plot
from storygen.draw.story.runs import chapter_heading, describe_runs, scene_number
from storygen.draw.story.spread import Spread
from storygen.draw.toolkit.chart import KEY_HEIGHT, KEY_WIDTH, Facts, Figure, Key, Line
from storygen.draw.toolkit.geometry import path
from storygen.model.layout import Placement
from storygen.model.story import Character, Story
from storygen.model.storyline import Ordering
from storygen.words.translation import _, ngettext


class StoryChart:
    hues_show_groups = True

    def __init__(self, story: Story, ordering: Ordering, like: "StoryChart | None" = None) -> None:
        """`like` is another drawing of the same story, whose colours this one takes."""
        self._plot: Plot = Plot(story, ordering)
        plot = self._plot
        if like:
            plot.colours, plot.tints = like._plot.colours, plot.tints | like._plot.tints
        self._deaths = {line: step for step, scene in enumerate(story.scenes) for line in scene.dies}
        self.lines = [
            Line(c.id, c.name, plot.colours[c.id], c.group, self._facts(c)) for c in story.characters
        ]
        self.marks = describe_runs(story, plot.runs, plot.index)
        self.size = [
            ngettext("{n} character", "{n} characters", len(story.characters)),
            ngettext("{n} scene", "{n} scenes", len(story.scenes)),
        ]
        self.legend = self._legend()
        self.colours = list(plot.tints.values())
        self.css = style.CSS + "".join(
            f".figure .{tint.name}{{fill:var(--{tint.name})}}"
            f".figure .on-{tint.name}{{stroke:var(--{tint.name})}}"
            for tint in self.colours
        )
        counts = Counter(run.first for run in plot.runs)
        self._only_marks = {run.first: mark for mark, run in enumerate(plot.runs) if counts[run.first] == 1}

    def figure(self, placement: Placement) -> Figure:
        plot = self._plot
        spread = Spread(plot, placement)
        names = Names(plot, spread)
        body = chain(
            *(draw(plot, spread) for draw in (draw_rules, draw_meetings, draw_lines)),
            names.draw(),
            draw_captions(plot, spread, names.space, names.width),
        )
        return Figure(
            names.width,
            spread.height,
            body,
            plot.headings.height,
            plot.headings.draw(spread.lefts, spread.borders, names.width, self._only_marks),
            spread.lefts,
            [(x, chapter_heading(plot.headings.chapters[step])) for step, x in spread.borders.items()],
        )

    def _facts(self, character: Character) -> Facts:
        story, step = self._plot.story, self._deaths.get(character.id)
        dies = ""
        if step is not None:
            dies = story.scenes[step].title or _("Scene {number}", number=scene_number(story, step))
        facts = (
            (_("Group"), character.group),
            (_("Scenes"), str(self._plot.scene_counts[character.id])),
            (_("Dies"), dies),
        )
        return tuple(fact for fact in facts if fact[1])

    def _legend(self) -> list[Key]:
        scenes, y = self._plot.story.scenes, KEY_HEIGHT / 2

        def line(start: float, end: float, *marks: svg.Element) -> svg.Element:
            return svg.G(class_=["sample"], elements=[path(f"M{start} {y}H{end}", "stroke"), *marks])

        def mark(*classes: str) -> svg.Element:
            return svg.Rect(
                x=6, y=0.5, width=style.SCENE, height=15, rx=style.SCENE / 2, class_=["meeting", *classes]
            )

        keys = [Key(_("Enters"), [line(5, KEY_WIDTH - 2, entrance(5, y))])]
        signs = {sign for stretch in self._plot.stretches for sign in (stretch.opens, stretch.closes)}
        if "absence" in signs:
            keys.append(Key(_("Leaves for a while"), [line(2, 21, absence(21, y))]))
        if "break" in signs:
            keys.append(
                Key(_("Out of the story until the chapter or scene named"), [line(2, 20, onward(20, y))])
            )
        if "death" in signs:
            keys.append(Key(_("Dies"), [line(2, 20, death(20, y))]))
        if any(run.members and not run.meeting.location for run in self._plot.runs):
            keys.append(Key(_("In a scene together"), [mark()]))
        if any(run.members and scenes[run.first].flashback for run in self._plot.runs):
            keys.append(Key(_("Flashback"), [mark("flashback")]))
        return keys + [Key(location, [mark(tint.name)]) for location, tint in self._plot.tints.items()]
