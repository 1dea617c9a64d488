"""A story's chapters, gathered into as few sections as a purpose needs."""

import re
from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import NamedTuple

from storygen.model.story import Story

_MOST_ON_AXIS = 14
_SPARE_BLOCKS = 4  # blocks are uneven, so there are fewer of them than would fit
_SCENES_IN_A_STRETCH = 12  # in fewer, no two threads are told in turn

# What is left of "2.7", "S1E4", "Act II, Scene 3" or "Book One / The Ferry" without its last level.
_LEVELS = (
    re.compile(r"(.*\w)\s*(?:[,/:·›]|\s[-–—])\s+\S.*"),
    re.compile(r"(.*\d)[.x-]\d+"),
    re.compile(r"(.*\d)\s*[^\W\d]+\.?\s*\d+"),
)
# The number in "2.7", "XII. A Ball", "Chapter 5: The Cycle" or "ACT IV". Alone, "I" may begin a sentence.
_NUMBER = re.compile(r"(?:[^\W\d]+\.? )??(\d+(?:\.\d+)*)\b|(?:[^\W\d]+\.? ([IVXLC]+)\b|([IVXLC]+)(?:[.:]|$))")
_ROMAN = {"I": 1, "V": 5, "X": 10, "L": 50, "C": 100}


class Section(NamedTuple):
    """One or more chapters in a row."""

    start: int  # its first scene
    first: str  # the names of its first and last chapter, or twice that of the part that holds them
    last: str


def number_in(chapter: str) -> str:
    """In digits, or empty if the name begins with none."""
    match = _NUMBER.match(chapter)
    if not match or match[1]:
        return match[1] if match else ""
    values = [_ROMAN[letter] for letter in match[2] or match[3]]
    return str(sum(-value if value < then else value for value, then in pairwise([*values, 0])))


def axis_sections(story: Story) -> list[Section]:
    """Few enough to be named along one screen. None if the story has no chapters."""
    return _gathered(told_stretches(story), len(story.scenes), _MOST_ON_AXIS)


def told_stretches(story: Story) -> list[Section]:
    """The shortest sections within which a book may tell several threads in turn."""
    scenes, chapters, current = len(story.scenes), [], ""
    for index, scene in enumerate(story.scenes):
        if scene.chapter not in ("", current):
            current = scene.chapter
            chapters.append(Section(index, current, current))
    if chapters and chapters[0].start:
        chapters.insert(0, Section(0, "", ""))
    return _gathered(chapters, scenes, max(_MOST_ON_AXIS, scenes // _SCENES_IN_A_STRETCH))


def _gathered(sections: list[Section], scenes: int, most: int) -> list[Section]:
    """The finest level of the chapters' names that has at most so many, or else blocks of the coarsest."""
    while len(sections) > most:
        coarser = list(_parts(sections))
        if not 1 < len(coarser) < len(sections):
            return list(_blocks(sections, scenes / (most - _SPARE_BLOCKS)))
        sections = coarser
    return sections


def _parts(sections: Sequence[Section]) -> Iterator[Section]:
    before = None
    for start, name, _ in sections:
        part = next((match[1] for level in _LEVELS if (match := level.fullmatch(name))), name)
        if part != before:
            yield Section(start, part, part)
        before = part


def _blocks(sections: Sequence[Section], length: float) -> Iterator[Section]:
    block = sections[0]
    for section in sections[1:]:
        if section.start // length > block.start // length:
            yield block
            block = section
        else:
            block = block._replace(last=section.last)
    yield block
