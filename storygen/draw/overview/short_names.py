"""Names as an overview sets them: out of capitals, and whole or else cut with an ellipsis."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping

from storygen.draw.overview.style import NAME
from storygen.draw.toolkit.text import one_line

_ROOM, _MOST_ROOM = 150, 300  # the second where there are few columns, or two names begin alike
_FEW_COLUMNS = 8
_STEP = 25
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_AS_IT_IS = re.compile(
    r".*\d.*|(?=[IVX])X{0,3}(IX|IV|V?I{0,3})|(?!(MRS?|MS|DR|ST|[JS]R|S?GT|LT)$)[B-DF-HJ-NP-TV-XZ]+"
)
_SMALL_WORDS = frozenset(["A", "AN", "AND", "AT", "IN", "OF", "ON", "THE", "TO"])
_LONGEST_INITIALS = 4  # letters


def out_of_capitals(names: Iterable[str]) -> dict[str, str]:
    """Title case for each that is in capitals. Among ordinary names, a short one such as HAL is meant so."""
    names = list(names)
    mostly = 2 * sum(map(str.isupper, names)) > len(names)
    return {
        name: _WORD.sub(_capitalised, name)
        if name.isupper() and (mostly or max(map(len, _WORD.findall(name)), default=0) > _LONGEST_INITIALS)
        else name
        for name in names
    }


def _capitalised(match: re.Match[str]) -> str:
    """Numbers stay as they are, as do initials without a vowel."""
    word, text = match[0], match.string
    if (
        word in _SMALL_WORDS
        and text[: match.start()].rstrip()[-1:].isalpha()
        and text[match.end() :][:1] == " "
    ):
        return word.lower()
    if _AS_IT_IS.fullmatch(word):
        return word
    return word.title() if word[1:2] in "'’" and len(word) > 3 else word.capitalize()  # O'Brien, but Ann's


def short_names(names: Mapping[str, str], columns: int) -> dict[str, str]:
    """By id. Two names that differ are not cut to the same beginning, if there is any room for that."""
    cased = out_of_capitals(map(one_line, names.values()))
    whole = {line: cased[one_line(name)] for line, name in names.items()}
    least = _MOST_ROOM if columns <= _FEW_COLUMNS else _ROOM
    chosen = {line: _beginning(name, least) for line, name in whole.items()}
    for room in range(least + _STEP, _MOST_ROOM + 1, _STEP):
        uses = Counter(chosen.values())
        chosen |= {line: _beginning(whole[line], room) for line, name in chosen.items() if uses[name] > 1}
    return chosen


def _beginning(name: str, room: float) -> str:
    """Whole words, unless that would waste much of the room. Nothing is cut for the sake of a few letters."""
    if NAME.width(name) <= room + _STEP:
        return name
    cut = NAME.shorten(name, room)
    words = name[: len(cut)].rpartition(" ")[0].rstrip(" ,(")
    return f"{words}…" if NAME.width(words) > room / 3 else cut
