"""Which titles of scenes say something."""

import re
from collections import Counter

from storygen.model.story import Story

_NUMBER = re.compile(r"\d+[a-z]?\b|\b(?=[ivxl])(?:xl|l?x{0,3})(?:ix|iv|v?i{0,3})\b")
_WORD = re.compile(r"\w+")
_UNITS = frozenset(
    [
        "act",
        "akt",
        "acte",
        "acto",
        "atto",
        "aufzug",
        "auftritt",
        "bedrijf",
        "chapter",
        "chapitre",
        "episode",
        "escena",
        "hoofdstuk",
        "kapitel",
        "part",
        "scena",
        "scene",
        "scène",
        "szene",
        "shot",
        "step",
        "tafereel",
        "toneel",
    ]
)


def empty_titles(story: Story) -> set[str]:
    """Those that merely count, like "Scene 2" or "Vierter Auftritt", or that repeat their location."""
    titled = [each for scene in story.scenes for each in scene.with_meetings if each.title]
    words = {each.title: _WORD.findall(_NUMBER.sub(" ", each.title.casefold())) for each in titled}
    uses = Counter(word for each in titled for word in set(words[each.title]))
    # "Auftritt" counts if most titles have it, but "The balcony scene" says something.
    counting = {word for word in _UNITS if 2 * uses[word] > len(titled) > 1}
    return {
        "",
        *(title for title, own in words.items() if _UNITS.issuperset(own)),
        *(title for title, own in words.items() if len(own) == 2 and not counting.isdisjoint(own)),
        *(each.title for each in titled if each.title == each.location),
    }
