"""The axis: a band of chapters, and under it a flag with each scene's number, time and title."""

from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass

import svg

from storygen.draw.story.runs import chapter_heading, chapter_names
from storygen.draw.story.style import CHAPTER, MARGIN, SCENE, TIME, TITLE
from storygen.draw.toolkit.geometry import number, path
from storygen.draw.toolkit.text import TextStyle, one_line
from storygen.model.story import Story
from storygen.words.translation import _

_BAND_HEIGHT = 22
_INDENT = 6
_CHAPTER_INDENT = 4
_TITLE_LINES = 3
_ROOMS = (76, 96, 120, 160, 220, 320)


@dataclass(frozen=True, slots=True)
class Flag:
    time: Sequence[str]
    title: Sequence[str]
    width: float


def _narrowest(style: TextStyle, text: str, most: int) -> list[str]:
    """The narrowest wrapping that keeps every word whole."""
    words = one_line(text)
    for room in _ROOMS:
        lines = style.wrap(words, room, most)
        if " ".join(lines) == words or (" " not in words and not words.isascii() and "".join(lines) == words):
            break
    return lines


class Headings:
    def __init__(self, story: Story, pointed_at: Collection[int] = ()) -> None:
        """The scenes that are `pointed_at` show their number, even if it is not the author's."""
        names = chapter_names(story)
        self.chapters = {t: name for t, name in enumerate(names) if name and (t == 0 or name != names[t - 1])}
        if self.chapters:
            first = min(self.chapters)
            self.chapters[first] = chapter_heading(self.chapters[first])
        self.flags: dict[int, Flag] = {}
        before = ("", "", False)
        for step, scene in enumerate(story.scenes):
            title = scene.title or " · ".join(meeting.title for meeting in scene.meetings if meeting.title)
            news = (
                scene.number or (_("sc. {number}", number=step + 1) if step in pointed_at else ""),
                _("Flashback") if scene.flashback and not before[2] else "",
                "" if scene.time == before[0] else scene.time,
            )
            time = " · ".join(filter(None, news))
            if time or title not in ("", before[1]):
                times, titles = _narrowest(TIME, time, 2), _narrowest(TITLE, title, _TITLE_LINES)
                width = max([0, *map(TIME.width, times), *map(TITLE.width, titles)])
                self.flags[step] = Flag(times, titles, width + 2 * _INDENT + 2)
            before = (scene.time, title, scene.flashback)
        self._flag_top = _BAND_HEIGHT + 6 if self.chapters else 6
        # Titles start on one row, whether or not they have a time above them.
        self._time_rows = int(any(flag.time for flag in self.flags.values()))
        heights = [self._above_title(flag) + len(flag.title) * TITLE.height for flag in self.flags.values()]
        self.height = (
            round(self._flag_top + max(heights) + 2) if heights else _BAND_HEIGHT * bool(self.chapters)
        )

    def _above_title(self, flag: Flag) -> float:
        return max(len(flag.time), self._time_rows) * TIME.height

    def chapter_width(self, step: int) -> float:
        return CHAPTER.width(self.chapters[step]) + 2 * _CHAPTER_INDENT + 3

    def draw(
        self, lefts: Sequence[float], borders: Mapping[int, float], width: float, marks: Mapping[int, int]
    ) -> list[svg.Element]:
        """`borders` holds the x where each chapter starts; `marks` the mark of each scene with only one."""
        elements: list[svg.Element] = []
        ends = [*borders.values(), width - MARGIN / 2][1:]
        bands = ""
        for (step, x), end in zip(borders.items(), ends, strict=True):
            bands += f"M{number(x + 1.5)} 0H{number(end - 1.5)}v{_BAND_HEIGHT}H{number(x + 1.5)}"
            elements.append(CHAPTER.draw(self.chapters[step], x + _CHAPTER_INDENT + 1.5, _BAND_HEIGHT / 2))
        poles = ""
        for step, flag in self.flags.items():
            x, top = lefts[step] + SCENE / 2, self._flag_top
            poles += f"M{number(x)} {top + 2}V{self.height}"
            data = {"mark": marks[step]} if step in marks else None
            blocks = (TIME, flag.time, top, "muted"), (TITLE, flag.title, top + self._above_title(flag), "")
            elements += [
                style.draw(line, x + _INDENT - 1, y + (row + 0.5) * style.height, "start", classes, data)
                for style, lines, y, classes in blocks
                for row, line in enumerate(lines)
            ]
        outlines = {"chapter-band": bands, "flag": poles}
        return [*(path(outline, name) for name, outline in outlines.items() if outline), *elements]
