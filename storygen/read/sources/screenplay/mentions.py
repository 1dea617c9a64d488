"""Finds characters' names in a scene's action, in time that does not grow with the cast."""

import re
from collections.abc import Iterator, Mapping

from storygen.read.speakers import SIGNS

_WORD = re.compile(rf"[{SIGNS}]|[^\W_{SIGNS}]+|[.,;:!?]")
_MOST_WORDS = 8  # in a name that is searched for; it bounds the work at each word of the action


class Mentions:
    """The cast's names, indexed by their words."""

    def __init__(self, spellings: Mapping[str, str]) -> None:
        """`spellings` says whose each name is."""
        self._lines: dict[tuple[str, ...], str] = {}
        self._lengths: dict[str, set[int]] = {}  # of the names that begin with a word
        for name, line in spellings.items():
            words = tuple(_WORD.findall(name.casefold().rstrip(".")))
            # A single letter is more often a word than a name.
            if 0 < len(words) <= _MOST_WORDS and not (len(name) == 1 and name.isascii()):
                for form in {words, tuple(word for word in words if word != ".") or words}:
                    self._lines.setdefault(form, line)
                    self._lengths.setdefault(form[0], set()).add(len(form))

    def find(self, text: str) -> Iterator[str]:
        """A name counts if it begins with a capital, and the longest wins: OLD MAN is not MAN."""
        typed = _WORD.findall(text)
        words = [word.casefold() for word in typed]
        end = 0
        for start, word in enumerate(words):
            if word in self._lengths and start >= end and not typed[start][0].islower():
                for length in sorted(self._lengths[word], reverse=True):
                    if line := self._lines.get(tuple(words[start : start + length])):
                        end = start + length
                        yield line
                        break
