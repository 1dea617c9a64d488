"""The names of a story's lines: at each start, again along the way, and after the end."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import inf

import svg

from storygen.draw.story.courses import AIR, NAME_DUE, NAME_OVERDUE, Course, pointer_room, repeat_room
from storygen.draw.story.plot import Plot
from storygen.draw.story.space import Box, Space
from storygen.draw.story.spread import Spread
from storygen.draw.story.style import BAND, MARGIN, NAME, NAME_GAP, POINTER, REPEAT, SCENE, SIGN
from storygen.draw.toolkit.geometry import path
from storygen.draw.toolkit.text import Anchor, TextStyle

_END_DUE, _DEATH_DUE = 240, 100  # a line is named once more after its end, if there is room


class Names:
    def __init__(self, plot: Plot, spread: Spread) -> None:
        self._plot, self._spread = plot, spread
        self.space = _space_of(plot, spread)
        self._right = spread.right
        self._clearings: defaultdict[str, defaultdict[str, str]] = defaultdict(lambda: defaultdict(str))
        self._labels: defaultdict[str, list[svg.Element]] = defaultdict(list)
        for course in spread.courses:
            self._name_the_start(course)
        for course, named_at in [(course, self._repeat(course)) for course in spread.courses]:
            self._name_the_end(course, named_at)
        self.width = round(self._right + MARGIN)  # of the whole drawing

    def draw(self) -> Iterator[svg.Element]:
        """Each name on a clearing, which hides the line or the rules beneath it."""
        for line, texts in self._labels.items():
            cleared = [path(outline, "clearing", ground) for ground, outline in self._clearings[line].items()]
            classes = [f"{self._plot.colours[line].name}-text"]
            yield svg.G(class_=classes, data={"line": self._plot.index[line]}, elements=[*cleared, *texts])

    def _write(
        self, line: str, style: TextStyle, text: str, x: float, y: float, anchor: Anchor, ground: str = ""
    ) -> None:
        width, margin = style.width(text), 4 if anchor == "middle" else 2
        left = x - width * {"start": 0, "middle": 0.5, "end": 1}[anchor]
        self.space.take(Box(left - margin, y - style.height / 2, left + width + margin, y + style.height / 2))
        self._clearings[line][ground] += f"M{left - margin:.0f} {y:.0f}h{width + 2 * margin:.0f}"
        self._labels[line].append(style.draw(text, x, y, anchor))

    def _name_the_start(self, course: Course) -> None:
        """With it go the pointers, for which the spreading has also left room."""
        stretch, x, y = course.stretch, course.start - NAME_GAP, course.start_y
        line = stretch.line
        self._write(line, NAME, self._plot.cast[line].name, x - pointer_room(stretch.comes_from), y, "end")
        if stretch.comes_from:
            self._write(line, POINTER, stretch.comes_from, x, y, "end")
        if stretch.goes_to:
            self._write(line, POINTER, stretch.goes_to, course.end + SIGN + 3, course.end_y, "start")

    def _repeat(self, course: Course) -> float:
        """Returns where the line was last named."""
        line, lefts = course.stretch.line, self._spread.lefts
        name, named_at = self._plot.cast[line].name, course.start
        half = repeat_room(name) / 2
        # The range of x for the name's middle, on each level run that is long enough.
        chances = []
        limit, free_from = lefts[course.stretch.last - 1], inf
        for stop in course.stops:
            start, end = course.part_in(stop)
            if (last := min(stop.x + start, limit) - half) + 0.01 >= free_from + half:
                chances.append((free_from + half, last))
            free_from = stop.x + end
        bend_starts = [bend.x for bend in course.bends]
        for (first, last), (following, _) in pairwise([*chances, (course.end, 0)]):
            while first <= last + 0.01:
                x = max(first, named_at + NAME_DUE)
                if x > last + 0.01:
                    # Too early, unless the next chance comes too late.
                    if following - named_at <= NAME_OVERDUE or last - named_at < NAME_DUE / 2:
                        break
                    x = last
                x = round((first + last) / 2 if last - first < 2 * half else x)
                passed = bisect_left(bend_starts, x)
                y = course.bends[passed].y if passed < len(bend_starts) else course.end_y
                box = Box(x - half + 4, y - REPEAT.height / 2, x + half - 4, y + REPEAT.height / 2)
                if self.space.has_no_label(box):
                    self._write(line, REPEAT, name, x, y, "middle", self._ground(line, x))
                    named_at = x
                first = x + 2 * half
        return named_at

    def _ground(self, line: str, x: float) -> str:
        return self._plot.grounds(bisect_left(self._spread.lefts, x)).get(line, "")

    def _name_the_end(self, course: Course, named_at: float) -> None:
        stretch, start, y = course.stretch, course.end + SIGN + 4, course.end_y
        due = _DEATH_DUE if stretch.closes == "death" else _END_DUE
        if stretch.goes_to or self._spread.lefts[stretch.last] - named_at <= due:
            return
        name = self._plot.cast[stretch.line].name
        end = start + REPEAT.width(name)
        # Air on its right keeps it from being read as the name of what follows.
        box = Box(start, y - REPEAT.height / 2, end + 3 * AIR, y + REPEAT.height / 2)
        if self.space.has_no_line(box) and self.space.has_no_label(box):
            self._write(stretch.line, REPEAT, name, (start + end) / 2, y, "middle")
            self._right = max(self._right, end)


def _space_of(plot: Plot, spread: Spread) -> Space:
    """With the lines and marks in it."""
    space = Space()
    for knot in spread.knots:
        bends = spread.bends[knot.step]
        along = [] if knot.on_a_mark else [bends[line] for line in knot.lines if line in bends]
        space.occupy(Box(knot.x - BAND, knot.top + 2, knot.x + knot.width + BAND, knot.bottom - 2), along)
    for course in spread.courses:
        x = course.start - SIGN
        for bend in course.bends:
            if bend.x - x > 2 * BAND or bend is course.bends[0]:  # else the knots cover it
                space.occupy_level(x, bend.x, bend.y)
            x = bend.x + bend.dx
        space.occupy_level(x, course.end + SIGN, course.end_y)
    for run in plot.runs:
        if run.members:
            # Between its lines a mark may be wider open than a label is high.
            for step in range(run.first, run.last + 1):
                top, bottom = (spread.rows[step][line] for line in (run.members[0], run.members[-1]))
                left, right = spread.lefts[max(step - 1, run.first)], spread.lefts[min(step + 1, run.last)]
                space.occupy(Box(left, top - BAND, right + SCENE, bottom + BAND))
    return space
