"""How chapters and scenes are named."""

from storygen.model.story import Story
from storygen.words.translation import _, ngettext, numeral


def chapter_names(story: Story) -> list[str]:
    """The chapter of each scene."""
    names, current = [], ""
    for scene in story.scenes:
        current = scene.chapter or current
        names.append(current)
    return names


def chapter_heading(name: str) -> str:
    """A bare number says what it counts."""
    return _("Chapter {number}", number=name) if name.replace(".", "").isdecimal() else name


def scene_number(story: Story, step: int) -> str:
    return story.scenes[step].number or str(step + 1)


def word_count(count: int) -> str:
    return ngettext("{number} word", "{number} words", count, number=numeral(count))
