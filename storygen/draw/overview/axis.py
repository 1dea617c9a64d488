"""The top of an overview: its sections, and under them times or scene numbers."""

from collections.abc import Iterator
from itertools import islice

from storygen.draw.overview.grid import Grid
from storygen.draw.overview.style import HALO
from storygen.draw.toolkit.axis import FLAG_NOTE, INDENT, Axis, Band, Flag
from storygen.draw.wording.scenes import chapter_heading, scene_number
from storygen.model.overview import Column
from storygen.model.sections import Section, axis_sections
from storygen.model.story import Story
from storygen.words.translation import N_, _, numeral

_LONGEST_TIME = 110
_BETWEEN_TIMES, _BETWEEN_NUMBERS = 6, 56  # a number says less, so fewer will do
_MOST_TITLES = 6


def overview_axis(story: Story, grid: Grid) -> Axis:
    columns = grid.overview.columns
    sections: dict[int, Section] = {}
    for section in axis_sections(story):
        step = next(step for step, column in enumerate(columns) if column.scenes[-1] >= section.start)
        sections[step] = sections.get(step, section)._replace(last=section.last)
    names = {step: _names(story, section) for step, section in sections.items()}
    bands = [Band(grid.border(step), forms[0], forms) for step, forms in names.items()]
    timed = any(scene.time for scene in story.scenes)
    right = grid.rights[-1] + HALO if bands and not timed else grid.width - INDENT
    flags = [*_flags(story, grid, timed, right)] if timed or not bands else []
    return Axis(grid.border(0), right, bands, flags=flags)


def _names(story: Story, section: Section) -> list[str]:
    """The fullest first. A bare number says what it counts."""
    first, last = section.first, section.last
    is_chapter = any(scene.chapter == first for scene in story.scenes)
    if first == last:
        part = _("Part {number}", number=first) if first.isdecimal() else first
        return [chapter_heading(first) if is_chapter else part, first]
    if first.isdecimal():
        span = f"{first}–{last}"
        return [_(N_("Chapters {numbers}") if is_chapter else N_("Parts {numbers}"), numbers=span), span]
    return [f"{first} – {last}", f"{first} …"]


def _flags(story: Story, grid: Grid, timed: bool, right: float) -> Iterator[Flag]:
    """A time that finds no room in its first column is said in a later one."""
    free, before = 0.0, ""
    for x, column in zip(grid.lefts, grid.overview.columns, strict=True):
        times = (story.scenes[index].time for index in column.scenes)
        text = (
            next(filter(None, times), before)
            if timed
            else _("Scene {number}", number=scene_number(story, column.scenes[0]))
        )
        shown = FLAG_NOTE.fullest([text], min(_LONGEST_TIME, right - x - INDENT))
        if shown and text != before and x >= free:
            yield (flag := Flag(x, [shown]))
            free, before = x + flag.width + (_BETWEEN_TIMES if timed else _BETWEEN_NUMBERS), text


def describe_column(story: Story, column: Column) -> tuple[str, list[str]]:
    """Which scenes it holds, and the first of their titles."""
    scenes = column.scenes
    first, last = (scene_number(story, index) for index in (scenes[0], scenes[-1]))
    span = f"{first}–{last}"
    if len(scenes) == 1:
        heading = _("Scene {number}", number=first)
    elif scenes[-1] - scenes[0] < len(scenes):
        heading = _("Scenes {numbers}", numbers=span)
    else:
        heading = _("{count} of the scenes {numbers}", count=numeral(len(scenes)), numbers=span)
    titles = dict.fromkeys(story.scenes[index].title for index in scenes if story.scenes[index].title)
    return heading, [FLAG_NOTE.shorten(title, 2 * _LONGEST_TIME) for title in islice(titles, _MOST_TITLES)]
