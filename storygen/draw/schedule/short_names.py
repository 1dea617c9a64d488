"""Short forms of long station names. They keep whole words, and no two stations share one."""

import re
from collections import Counter
from collections.abc import Collection, Sequence

from storygen.draw.schedule.style import SMALL
from storygen.draw.toolkit.text import one_line

ROOM = 76  # pixels; about 17 letters

_WORD = re.compile(r"[^\s,/()–—-]+")
# Words that many stops have in their names, and that a reader does not miss.
_FILLER = re.compile(
    r"[nsew]|[ns][ew]|st|street|ave|avenue|rd|road|way|blvd|pl|stn|station|stop|bay|stand|platform|the|of"
    r"|bahnhof|bf|str|straße|am|an|der|gare|de|du|des|la|le|les|van|halte",
    re.IGNORECASE,
)
_JOINT = re.compile(r"&|@|\+|and|at|und|et|en|upon|on|sur|aan", re.IGNORECASE)


def short_names(codes: Collection[str]) -> dict[str, str]:
    """For every station. One that is short enough stands for itself."""
    words = {code: _WORD.findall(code) or [one_line(code)] for code in sorted(codes)}
    # A word tells stations apart where it is the first in which they differ.
    onward: dict[tuple[str, ...], set[str]] = {}
    for parts in words.values():
        for place, word in enumerate([*parts, ""]):
            onward.setdefault(tuple(parts[:place]), set()).add(word)
    short = {}
    for code, parts in words.items():
        telling = {place for place in range(len(parts)) if len(onward[tuple(parts[:place])]) > 1}
        form = code if SMALL.width(code) <= ROOM else _shortened(parts, telling | {0})
        # A form that saves little is not worth a look at the key.
        short[code] = form if SMALL.width(form) < 0.85 * SMALL.width(code) else code
    while True:
        counts = Counter(form.casefold() for form in short.values())
        shared = [code for code, form in short.items() if counts[form.casefold()] > 1 and form != code]
        if not shared:
            return short
        short.update(zip(shared, shared, strict=True))


def _shortened(words: Sequence[str], kept: set[int]) -> str:
    def text(places: set[int]) -> str:
        joints = {place for place in range(min(places), max(places)) if _JOINT.fullmatch(words[place])}
        chosen = [words[place] for place in sorted(places | joints)]
        while len(chosen) > 1 and _JOINT.fullmatch(chosen[-1]):
            chosen.pop()
        return " ".join(chosen)

    def says_little(places: set[int]) -> bool:
        named = [words[place] for place in places if not _FILLER.fullmatch(words[place])]
        return sum(map(len, named)) < 5

    for place, word in enumerate(words):
        if place not in kept and not _FILLER.fullmatch(word):
            if SMALL.width(text(kept | {place})) > ROOM and not says_little(kept):
                break
            kept = kept | {place}
    # Only a word that is too long all by itself is cut, at its end.
    return " ".join(SMALL.shorten(word, 1.3 * ROOM) for word in text(kept).split())
