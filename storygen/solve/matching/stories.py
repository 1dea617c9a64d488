"""Which scenes and which characters of two versions are the same."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Callable, Container, Iterator, Mapping, Sequence
from heapq import nsmallest
from itertools import product
from typing import NamedTuple

from storygen.model.comparison import Changes, Step
from storygen.model.story import Scene, Story
from storygen.solve.matching.assignment import all_pairs, heaviest_matching
from storygen.solve.matching.story_changes import StoryChanges, places_of, said
from storygen.solve.matching.subsequence import common_subsequence

_RENAMED = 0.75  # the share of their scenes that two names must have in common, if they are one character
_MOST_RIVALS = 40  # scenes that one is weighed against, for each reason to think them alike
_PHRASE, _SAMPLES = 3, 4  # words in a row; a scene is looked up by so many of its phrases
_NUMBERING = re.compile(r"\d|\b[IVXL]+\b")

Cast = frozenset[str]
_SAME_ID, _SAME_NAME = 2, 3  # what makes two characters one; ids may have been dealt out anew
# What makes two scenes one. Each id, title or note in common outweighs the cast, and that the location.
_EQUAL, _PER_LABEL, _CAST, _LOCATION = 150, 20, 10, 3
_TEXT, _LEAST_TEXT = 60, 0.2  # the phrases in common outweigh any two labels, from this share on
# With none of these in common, a scene must stand in the same place, and weighs less than any that has one.
_RETITLED, _UNTITLED, _UNTITLED_CAST = 8, 2, 6
_LEAST_CAST_HERE, _LEAST_CAST = 0.3, 0.5  # the share that it must keep, with and without a location


class _Gist(NamedTuple):
    """A scene, without the numbers that follow from its place in the story."""

    title: str
    location: str
    cast: Cast
    meetings: frozenset[Cast]
    deaths: Cast
    time: str
    note: str
    details: tuple[bool, frozenset[str], Cast]  # flashback, plots and those who are absent
    id: str
    phrases: frozenset[bytes]  # of a script's words


def match_stories(before: Story, after: Story) -> Changes:
    people = _namesakes(before, after)
    # Until it is known who has been renamed, only those in both versions tell the scenes apart.
    known = {new: new for new in people.values()}
    scenes = _match_scenes(_gists(before, after, people.get), _gists(after, before, known.get))
    people |= _renamed(before, after, scenes, people)
    same = {character.id: character.id for character in after.characters}
    olds = _gists(before, after, lambda name: people.get(name, f"\0{name}"))
    news = _gists(after, before, lambda name: same.get(name, f"\0{name}"))
    ids = ([character.id for character in story.characters] for story in (before, after))
    pairs = all_pairs(people, *ids)
    found = StoryChanges(
        before, after, people, list(_in_order(len(olds), len(news), _match_scenes(olds, news)))
    )
    steps, wholesale = found.steps()
    return Changes(steps, pairs, tuple(found.characters(pairs)), tuple(found.edits(pairs)), wholesale)


def _namesakes(before: Story, after: Story) -> dict[str, str]:
    weights: Counter[tuple[str, str]] = Counter()
    for field, weight in (("id", _SAME_ID), ("name", _SAME_NAME)):
        bearers: dict[str, list[str]] = {}
        for character in after.characters:
            bearers.setdefault(getattr(character, field).casefold(), []).append(character.id)
        for old in before.characters:
            for new in bearers.get(getattr(old, field).casefold(), ()):
                weights[old.id, new] += weight + (old.id == new)
    return heaviest_matching(weights)


def _renamed(
    before: Story, after: Story, scenes: Mapping[int, int], people: Mapping[str, str]
) -> dict[str, str]:
    """One shared scene is no evidence: there, one walk-on has more likely replaced another."""

    def strangers(scene: Scene, known: Container[str]) -> list[str]:
        return [name for meeting in scene.meetings for name in meeting.members if name not in known]

    taken = set(people.values())
    shared: Counter[tuple[str, str]] = Counter()
    old_counts: Counter[str] = Counter()
    new_counts: Counter[str] = Counter()
    for old, new in scenes.items():
        olds, news = strangers(before.scenes[old], people), strangers(after.scenes[new], taken)
        shared.update(product(olds, news))
        old_counts.update(olds)
        new_counts.update(news)
    return heaviest_matching(
        {
            (old, new): count
            for (old, new), count in shared.items()
            if count >= max(2, _RENAMED * old_counts[old], _RENAMED * new_counts[new])
        }
    )


def _gists(story: Story, other: Story, known_as: Callable[[str], str | None]) -> list[_Gist]:
    """Without those characters that are known as nobody."""
    numbering, has_words = _numbering(story, other), any(scene.fingerprint for scene in other.scenes)

    def cast(names: Sequence[str]) -> Cast:
        return frozenset(filter(None, map(known_as, names)))

    def gist(scene: Scene, chapter: str) -> _Gist:
        title, location, note = (said(scene, field) for field in ("title", "location", "note"))
        meetings = frozenset(cast(meeting.members) for meeting in scene.meetings)
        everyone = frozenset[str]().union(*meetings)
        details = scene.flashback, frozenset(scene.plots), cast(scene.absent)
        name = "" if any(map(str.isdigit, scene.id)) else scene.id
        words = scene.fingerprint.words if scene.fingerprint and has_words else b""
        phrases = frozenset(words[n : n + _PHRASE] for n in range(max(len(words) - _PHRASE + 1, bool(words))))
        title, deaths = title * (chapter not in numbering), cast(scene.dies)
        return _Gist(title, location, everyone, meetings, deaths, scene.time, note, details, name, phrases)

    return [gist(scene, chapter) for scene, (chapter, _) in zip(story.scenes, places_of(story), strict=True)]


def _numbering(story: Story, other: Story) -> set[str]:
    """The chapters whose titles only count their scenes: they stay in place, though scenes come or go."""
    ours, theirs = dict[str, list[str]](), dict[str, list[str]]()
    for titles, draft in ((ours, story), (theirs, other)):
        for scene, (chapter, _) in zip(draft.scenes, places_of(draft), strict=True):
            titles.setdefault(chapter, []).append(scene.title)
    uses = Counter(title for titles in (*ours.values(), *theirs.values()) for title in set(titles))
    found = set()
    for chapter in ours.keys() & theirs.keys():
        fewer, more = sorted((ours[chapter], theirs[chapter]), key=len)
        are_numbers = all(_NUMBERING.search(title) or uses[title] > 2 for title in fewer)
        found |= {chapter} if are_numbers and fewer == more[: len(fewer)] != more else set()
    return found


def _match_scenes(olds: Sequence[_Gist], news: Sequence[_Gist]) -> dict[int, int]:
    """Those that are equal and in order first. The rest by their likeness."""
    anchors = common_subsequence(olds, news)
    matched, taken = dict(anchors), {new for _, new in anchors}
    old_anchors, new_anchors = [old for old, _ in anchors], [new for _, new in anchors]

    def keys(gist: _Gist, gap: int) -> list[tuple[str, object]]:
        found = {"gap": gap + 1, "id": gist.id, "title": gist.title, "note": gist.note, "cast": gist.cast}
        samples = (("phrase", phrase) for phrase in nsmallest(_SAMPLES, gist.phrases))
        return [*(key for key in found.items() if key[1]), *samples]

    shelves: dict[tuple[str, object], list[int]] = {}
    for new in (new for new in range(len(news)) if new not in taken):
        for key in keys(news[new], bisect_left(new_anchors, new)):
            shelves.setdefault(key, []).append(new)
    weights = {}
    for old in (old for old in range(len(olds)) if old not in matched):
        gap = bisect_left(old_anchors, old)
        expected = old + (new_anchors[gap - 1] - old_anchors[gap - 1] if gap else 0)
        for key in keys(olds[old], gap):
            shelf = shelves.get(key, [])
            first = max(0, bisect_left(shelf, expected) - _MOST_RIVALS // 2)
            for new in shelf[first : first + _MOST_RIVALS]:
                if weight := _likeness(olds[old], news[new], bisect_left(new_anchors, new) == gap):
                    weights[old, new] = weight + 1 / (2 + abs(new - expected))
    return matched | heaviest_matching(weights)


def _likeness(old: _Gist, new: _Gist, in_place: bool) -> float:
    company = len(old.cast & new.cast) / len(old.cast | new.cast) if old.cast or new.cast else 1
    same_place = old.location == new.location
    if old == new:
        return _EQUAL
    named = sum(
        bool(a) and a == b for a, b in ((old.id, new.id), (old.title, new.title), (old.note, new.note))
    )
    text = len(old.phrases & new.phrases) / max(len(old.phrases), len(new.phrases), 1)
    if named or (text >= _LEAST_TEXT and (in_place or company)):
        return _TEXT * text + _PER_LABEL * named + _CAST * company + _LOCATION * same_place + in_place
    if old.title and new.title:  # under another title, all else must agree
        return _RETITLED * (in_place and same_place and company == 1)
    if in_place and (
        company == 1 or (same_place and company >= (_LEAST_CAST_HERE if old.location else _LEAST_CAST))
    ):
        return _UNTITLED + _UNTITLED_CAST * company + same_place
    return 0


def _in_order(olds: int, news: int, scenes: Mapping[int, int]) -> Iterator[Step]:
    """In the new order. A scene that is cut stands where it stood."""
    former = {new: old for old, new in scenes.items()}
    in_order = dict(common_subsequence([scenes.get(old) for old in range(olds)], range(news)))
    cuts: dict[int, list[Step]] = {}
    place = 0
    for old in range(olds):
        if old in in_order:
            place = in_order[old] + 1
        elif old not in scenes:
            cuts.setdefault(place, []).append(Step(old, None, ("removed",)))
    for new in range(news):
        yield from cuts.get(new, ())
        if new in former:
            yield Step(former[new], new, () if former[new] in in_order else ("moved",))
        else:
            yield Step(None, new, ("added",))
    yield from cuts.get(news, ())
