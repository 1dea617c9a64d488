"""The pieces into which absences, breaks and deaths cut a line, and what each of their ends says."""

from dataclasses import dataclass
from typing import Literal

from storygen.draw.story.style import POINTER
from storygen.draw.wording.scenes import chapter_names, scene_number
from storygen.model.story import Story
from storygen.model.storyline import Ordering
from storygen.words.translation import _

Ending = Literal["", "entrance", "absence", "break", "death"]

_LONGEST_CHAPTER = 110  # in a pointer


@dataclass(slots=True)
class Segment:
    """A line from where it enters or returns to where it leaves."""

    line: str
    first: int
    last: int
    opens: Ending = ""
    closes: Ending = ""
    comes_from: str = ""  # the pointers at the two ends of a break
    goes_to: str = ""


def find_segments(story: Story, ordering: Ordering) -> tuple[list[Segment], set[int]]:
    """The segments in the order of their starts, and the scenes that a pointer names by number."""
    segments: list[Segment] = []
    latest: dict[str, Segment] = {}
    dead: set[str] = set()
    pointers = _Pointers(story)
    for step, (scene, lines) in enumerate(zip(story.scenes, ordering.lines(), strict=True)):
        for line in lines:
            before = latest.get(line)
            if before and before.last == step - 1 and not before.closes:
                before.last = step
                continue
            latest[line] = segment = Segment(line, step, step)
            segments.append(segment)
            if before is None:
                segment.opens = "entrance"
            elif line in dead:
                pass  # in a flashback, which neither brings them back nor promises more
            elif all(line in story.scenes[away].absent for away in range(before.last + 1, step)):
                before.closes = segment.opens = "absence"
            else:
                before.closes = segment.opens = "break"
                segment.comes_from, before.goes_to = pointers.between(before.last, step)
        for line in scene.dies:
            latest[line].closes = "death"
            dead.add(line)
    return segments, pointers.numbered


class _Pointers:
    """Names the two ends of a break by what the axis shows there."""

    def __init__(self, story: Story) -> None:
        self._story = story
        self._chapters = chapter_names(story)
        self.numbered: set[int] = set()

    def between(self, last: int, first: int) -> tuple[str, str]:
        ends = [self._chapter(step) for step in (last, first)]
        if ends[0] == ends[1]:
            ends = ["", ""]
        whence, whither = ends[0] or self._scene(last), ends[1] or self._scene(first)
        return _("from {chapter}", chapter=whence), _("to {chapter}", chapter=whither)

    def _chapter(self, step: int) -> str:
        name = self._chapters[step]
        name = _("ch. {number}", number=name) if name.replace(".", "").isdecimal() else name
        return POINTER.shorten(name, _LONGEST_CHAPTER)

    def _scene(self, step: int) -> str:
        self.numbered.add(step)
        return _("sc. {number}", number=scene_number(self._story, step))
