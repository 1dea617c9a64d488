"""Characters who are likely one person under two names."""

import re
import unicodedata
from collections.abc import Iterator, Mapping

from storygen.model.story import Character, Story
from storygen.read.known_names import KnownNames, typo_pairs
from storygen.read.report import Report, quote
from storygen.read.speakers import without_asides, without_extension

_MOST_NOTES = 20
_WORD = re.compile(r"[^\W_]+")
_Pair = tuple[Character, Character, str]  # the one to keep, the other, and why they may be one


def point_out_doubles(story: Story, steps: Mapping[str, set[int]], cast: KnownNames, report: Report) -> None:
    """Two who share a scene are two, and so are two whom a cast list tells apart by name."""
    leading_first = sorted(story.characters, key=lambda character: -len(steps[character.id]))
    told: set[str] = set()
    notes = 0
    for main, other, reason in _pairs(leading_first, cast):
        if other.id in told or other.id in cast.doubted or main.id in cast.doubted:
            continue
        place = cast.declared[other.id].key if other.id in cast.declared else cast.named[other.id]
        message = (
            f"{quote(other.id)} may be {quote(main.id)}, since {reason}; if they are one, "
            f"give {quote(main.id)} `also: [{quote(other.id)}]` under `characters`"
            + (", in place of this entry" if cast.is_own(other.id) else "")
        )
        if main.name == other.name and without_extension(main.id) == without_extension(other.id):
            report.warn(place, message)
        elif not steps[main.id].isdisjoint(steps[other.id]):
            continue
        elif (notes := notes + 1) <= _MOST_NOTES:
            report.note(place, message)
        elif notes == _MOST_NOTES + 1:
            report.note(place, f"there are more likely doubles than the {_MOST_NOTES} shown")
        told.add(other.id)


def _pairs(characters: list[Character], cast: KnownNames) -> Iterator[_Pair]:
    def is_listed(character: Character) -> bool:
        declaration = cast.declared.get(character.id)
        return declaration is not None and (declaration.own or "name" in declaration.details)

    by_name: dict[str, Character] = {}
    for character in characters:
        main = by_name.setdefault(character.name, character)
        if main is not character and any(cast.is_own(each.id) for each in (main, character)):
            yield main, character, f"both are named {quote(main.name)}"
    for main, other, reason in _alike(by_name):
        if not (is_listed(main) and is_listed(other)):
            yield main, other, reason


def _alike(by_name: dict[str, Character]) -> Iterator[_Pair]:
    by_words: dict[frozenset[str], Character] = {}
    by_bare_name: dict[str, Character] = {}
    for name, character in by_name.items():
        if (words := _words(name)) and (main := by_words.setdefault(words, character)) is not character:
            if not any(map(str.isdigit, words)) or _WORD.findall(name) == _WORD.findall(main.name):
                yield main, character, "the two have the same words"
        elif (bare := without_asides(name)) != name and not re.search(r"\(\W*\d+\)", name):
            main = by_name.get(bare) or by_bare_name.setdefault(bare, character)
            if main is not character:
                yield main, character, "only a remark in brackets tells them apart"
    bearers: dict[str, list[Character]] = {}
    for words, character in by_words.items():
        # Guard 2 is not the Guard, nor is Ada's Son Ada.
        if len(words) > 1 and not re.search(r"\d|['’]s\b|\(", character.name, re.IGNORECASE):
            for word in words:
                bearers.setdefault(word, []).append(character)
    for words, character in by_words.items():
        if len(words) == 1 and len(longer := bearers.get(min(words), [])) == 1:
            yield longer[0], character, "it is a part of that name and of no other"
    for one, other in typo_pairs(by_name):
        yield by_name[one], by_name[other], "they differ by one letter"


def _words(name: str) -> frozenset[str]:
    plain = "".join(
        c for c in unicodedata.normalize("NFKD", name.casefold()) if not "\u0300" <= c <= "\u036f"
    )
    return frozenset(filter(None, re.split(r"""[-\s.,'’"_#()]+""", plain)))
