"""The top of an overview: its sections, and under them times or scene numbers."""

from collections.abc import Iterator
from itertools import islice

import svg

from storygen.draw.overview.grid import Grid
from storygen.draw.overview.style import HALO, SECTION, TICK
from storygen.draw.story.runs import chapter_heading
from storygen.draw.toolkit.geometry import number, path
from storygen.model.overview import Column
from storygen.model.sections import Section, axis_sections
from storygen.model.story import Story
from storygen.words.translation import N_, _, numeral

_BAND, _INDENT = 21, 6
_TICK_ROOM = 110
_MOST_TITLES = 6


class Axis:
    def __init__(self, story: Story, grid: Grid) -> None:
        self._story, self._grid = story, grid
        step_of = {
            scene: step for step, column in enumerate(grid.overview.columns) for scene in column.scenes
        }
        self._sections: dict[int, Section] = {}
        for section in axis_sections(story):
            step = step_of[section.start] if section.start else 0
            step = min(
                step, *(t for t, c in enumerate(grid.overview.columns) if c.scenes[-1] >= section.start)
            )
            earlier = self._sections.get(step, section)
            self._sections[step] = earlier._replace(last=section.last)
        self._ticks = list(self._find_ticks())
        self.height = round(_BAND * bool(self._sections) + (TICK.height + 3) * bool(self._ticks))

    def sections(self) -> list[tuple[float, str]]:
        return [(self._grid.border(step), self._names(each)[0]) for step, each in self._sections.items()]

    def _names(self, section: Section) -> list[str]:
        """The fullest first. A bare number says what it counts."""
        first, last = section.first, section.last
        is_chapter = any(scene.chapter == first for scene in self._story.scenes)
        if first == last:
            return [
                chapter_heading(first)
                if is_chapter
                else _("Part {number}", number=first)
                if first.isdecimal()
                else first,
                first,
            ]
        if first.isdecimal():
            span = f"{first}–{last}"
            return [_(N_("Chapters {numbers}") if is_chapter else N_("Parts {numbers}"), numbers=span), span]
        return [f"{first} – {last}", f"{first} …"]

    def _find_ticks(self) -> Iterator[tuple[float, str]]:
        scenes, grid = self._story.scenes, self._grid
        timed, free, before = any(scene.time for scene in scenes), 0.0, ""
        for x, column in zip(grid.lefts, grid.overview.columns, strict=True):
            if timed:
                text = next((scenes[index].time for index in column.scenes if scenes[index].time), before)
            else:
                first = column.scenes[0]
                text = "" if self._sections else _("Scene {number}", number=scenes[first].number or first + 1)
            short = TICK.shorten(text, min(_TICK_ROOM, grid.width - x - 4))
            if short and text != before and x >= free:
                yield x, short
                free, before = x + TICK.width(short) + (10 if timed else 60), text

    def draw(self) -> Iterator[svg.Element]:
        grid = self._grid
        starts = [grid.border(step) for step in self._sections]
        spans = list(zip(starts, [*starts[1:], grid.rights[-1] + HALO], strict=False))
        if spans:
            bands = (f"M{number(a + 1)} 0H{number(b - 1)}v{_BAND}H{number(a + 1)}" for a, b in spans)
            yield path("".join(bands), "section-band")
        for (start, end), section in zip(spans, self._sections.values(), strict=True):
            names, room = self._names(section), end - start - _INDENT - 2
            name = next((name for name in names if SECTION.width(name) <= room), None)
            if name := name or SECTION.shorten(names[-1], room):
                yield SECTION.draw(name, start + _INDENT, _BAND / 2)
        for x, text in self._ticks:
            yield TICK.draw(text, x, self.height - TICK.height / 2, classes="muted")

    def rules(self) -> Iterator[svg.Element]:
        grid = self._grid
        if outline := "".join(
            f"M{number(grid.border(step))} 0V{grid.height}" for step in self._sections if step
        ):
            yield path(outline, "section-rule")


def describe_column(story: Story, column: Column) -> tuple[str, list[str]]:
    """Which scenes it holds, and the first of their titles."""
    scenes = column.scenes
    first, last = (story.scenes[index].number or index + 1 for index in (scenes[0], scenes[-1]))
    span = f"{first}–{last}"
    if len(scenes) == 1:
        heading = _("Scene {number}", number=first)
    elif scenes[-1] - scenes[0] < len(scenes):
        heading = _("Scenes {numbers}", numbers=span)
    else:
        heading = _("{count} of the scenes {numbers}", count=numeral(len(scenes)), numbers=span)
    titles = dict.fromkeys(story.scenes[index].title for index in scenes if story.scenes[index].title)
    return heading, [TICK.shorten(title, 2 * _TICK_ROOM) for title in islice(titles, _MOST_TITLES)]
