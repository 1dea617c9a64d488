"""The top of an overview: its sections, and under them times or scene numbers."""

import re
from collections.abc import Iterator, Sequence
from itertools import groupby, islice, pairwise

from storygen.draw.overview.grid import Grid
from storygen.draw.overview.short_names import out_of_capitals
from storygen.draw.overview.style import HALO
from storygen.draw.toolkit.axis import FLAG_NOTE, INDENT, Axis, Band, Flag
from storygen.draw.wording.scenes import chapter_heading, chapter_names, scene_number
from storygen.model.overview import Column
from storygen.model.sections import axis_sections, number_in
from storygen.model.story import Story
from storygen.words.translation import _, numeral

_LONGEST_TIME = 110
_BETWEEN_FLAGS = 6
_NARROWEST = 56
_MOST_TITLES = 6
_FRESH_TIMES = 0.6  # of the changes of time must be to a new one, or the times go round and order nothing
_TIME_OF_DAY = re.compile(
    r"((early|late|moments|next|that) )?"
    r"(day|night|morning|afternoon|evening|dawn|dusk|later|continuous|same)\b(?! \d)",
    re.IGNORECASE,
)


def overview_axis(story: Story, grid: Grid) -> Axis:
    bands, times = list(_bands(story, grid)), _times(story)
    right = grid.width - INDENT if times or not bands else grid.rights[-1] + HALO
    if times:
        flags = list(_time_flags(times, grid, right))
    else:
        flags = list(_number_flags(story, grid, right)) if grid.overview.is_as_told else []
    return Axis(grid.border(0), right, bands, flags=flags)


def _bands(story: Story, grid: Grid) -> Iterator[Band]:
    """One that does not hold exactly one section is named by the range of its chapters."""
    columns, sections, chapters = grid.overview.columns, axis_sections(story), chapter_names(story)
    middles = [column.scenes[len(column.scenes) // 2] for column in columns]
    steps = {sum(middle < section.start for middle in middles) for section in sections}
    if any(section.first != section.last for section in sections):
        # A block of chapters that is too narrow for its range joins the one before it.
        xs = [*map(grid.border, range(len(columns))), grid.rights[-1]]
        steps = {
            a for a, b in pairwise(sorted({*steps, len(columns)})) if not a or xs[b] - xs[a] >= _NARROWEST
        }
    stops = [*(section.start for section in sections[1:]), len(story.scenes)]
    parts = {
        (it.start, stop - 1): it.first
        for it, stop in zip(sections, stops, strict=False)
        if it.first == it.last
    }
    cased = out_of_capitals({*chapters, *parts.values()})
    # Chapters that have no numbers of their own are counted.
    runs = [(name, len([*run])) for name, run in groupby(chapters)]
    numbered = all(number_in(name) for name, _length in runs if name)
    numbers = [
        number_in(name) if numbered else str(position + bool(chapters[0]))
        for position, (name, length) in enumerate(runs)
        for _scene in range(length)
    ]
    for step, stop in pairwise(sorted({*steps, len(columns)})):
        scenes = [scene for column in columns[step:stop] for scene in column.scenes]
        first, last = min(scenes), max(scenes)
        name = parts.get((first, last), chapters[first] if chapters[first] == chapters[last] else None)
        if name is None:
            first = next(scene for scene in range(first, last + 1) if chapters[scene])
            span = _span(numbers[first], numbers[last])
            forms = [_("Chapters {numbers}", numbers=span), span]
        else:
            is_part = name.isdecimal() and name not in chapters
            whole = _("Part {number}", number=name) if is_part else chapter_heading(cased[name])
            forms = [whole, *filter(None, [whole.partition(":")[0], number_in(name)])]
        yield Band(grid.border(step), forms[0], forms)


def _times(story: Story) -> list[str]:
    """Those of the scenes, or none if they do not tell how far the story has come, like DAY and NIGHT."""
    times = [scene.time for scene in story.scenes]
    changes = [time for time, _run in groupby(filter(None, times))]
    daily = sum(bool(_TIME_OF_DAY.match(time)) for time in changes)
    return times if len(set(changes)) >= _FRESH_TIMES * len(changes) > 1.2 * daily else []


def _time_flags(times: Sequence[str], grid: Grid, right: float) -> Iterator[Flag]:
    """A time that finds no room in its first column is said in a later one."""
    free, before = 0.0, ""
    for x, column in zip(grid.lefts, grid.overview.columns, strict=True):
        own = [times[index] for index in column.scenes if times[index]] or [before]
        forms = [own[0]] if own[0] == own[-1] else [f"{own[0]} – {own[-1]}", f"{own[0]} …"]
        shown = FLAG_NOTE.fullest(forms, min(_LONGEST_TIME, right - x - INDENT))
        if shown and own[-1] != before and x >= free:
            yield (flag := Flag(x, [shown]))
            free, before = x + flag.width + _BETWEEN_FLAGS, own[-1]


def _number_flags(story: Story, grid: Grid, right: float) -> Iterator[Flag]:
    """Each has the range of its column, or of as many columns as it takes to have room for that."""
    columns, xs = grid.overview.columns, [*map(grid.border, range(len(grid.lefts))), right + _BETWEEN_FLAGS]

    numbers = scene_numbers(story)

    def flag(first: int, stop: int) -> Flag:
        start, end = columns[first].scenes[0], columns[stop - 1].scenes[-1]
        span = _span(numbers[start], numbers[end])
        worded = _("Scene {number}", number=span) if start == end else _("Scenes {numbers}", numbers=span)
        return Flag(xs[first], [span if first else worded])

    starts = [0]
    for stop in range(1, len(columns) + 1):
        if flag(starts[-1], stop).width + _BETWEEN_FLAGS <= xs[stop] - xs[starts[-1]]:
            starts.append(stop)
    starts[max(1, len(starts) - 1) :] = [len(columns)]  # the last flag takes any columns that are left over
    return (flag(first, stop) for first, stop in pairwise(starts))


def scene_numbers(story: Story) -> list[str]:
    """The author's own, unless they begin again in each chapter and so make no range."""
    own = [scene_number(story, index) for index in range(len(story.scenes))]
    return own if len(set(own)) == len(own) else [str(index + 1) for index in range(len(own))]


def _span(first: str, last: str) -> str:
    return first if first == last else f"{first}–{last}"


def describe_column(story: Story, column: Column, numbers: Sequence[str]) -> tuple[str, list[str]]:
    """Which scenes it holds, and the first of their titles."""
    scenes = column.scenes
    span = _span(numbers[scenes[0]], numbers[scenes[-1]])
    if len(scenes) == 1:
        heading = _("Scene {number}", number=span)
    elif scenes[-1] - scenes[0] < len(scenes):
        heading = _("Scenes {numbers}", numbers=span)
    else:
        heading = _("{count} of the scenes {numbers}", count=numeral(len(scenes)), numbers=span)
    titles = dict.fromkeys(story.scenes[index].title for index in scenes if story.scenes[index].title)
    return heading, [FLAG_NOTE.shorten(title, 2 * _LONGEST_TIME) for title in islice(titles, _MOST_TITLES)]
