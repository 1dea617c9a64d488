"""How two drafts differ, once it is known which of their scenes and characters are the same."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

from storygen.model.comparison import Edit, LineChange, Pair, Step
from storygen.model.story import Character, Scene, Story
from storygen.solve.matching.content import content, edits, edits_by_subject, heading_edits
from storygen.solve.matching.subsequence import common_length

# The word that changes.json has for a field, in the order in which it gives them. Any other is its own word.
_WORDS = {
    **{name: name for name in ("title", "location", "cast", "meetings")},
    "dies": "deaths",
    "time": "time",
    "note": "note",
    "fingerprint": "rewritten",
    "words": "rewritten",
    **dict.fromkeys(("flashback", "plots", "absent", "order", "heading", "id", "number"), "details"),
}
_LABELS = ("title", "location", "note")  # which a scene and each of its meetings may have


def said(scene: Scene, field: str) -> str:
    return "\n".join(sorted({getattr(part, field) for part in (scene, *scene.meetings)} - {""}))


def places_of(story: Story) -> list[tuple[str, int]]:
    """Each scene's chapter, and how many scenes come before it there."""
    places, chapter, counts = [], "", Counter[str]()
    for scene in story.scenes:
        chapter = scene.chapter or chapter
        places.append((chapter, counts[chapter]))
        counts[chapter] += 1
    return places


class _Draft:
    """One version, with its characters by their ids in the new one."""

    def __init__(self, story: Story, names: Mapping[str, str]) -> None:
        self.story, self._names, self.places = story, names, places_of(story)
        self.titles = {place: scene.title for place, scene in zip(self.places, story.scenes, strict=True)}
        self.characters = {self.name(character.id): character for character in story.characters}
        self.has_counts = any(scene.words for scene in story.scenes)
        self.deaths = {self.name(name): n for n, scene in enumerate(story.scenes) for name in scene.dies}
        self.appearances: dict[str, list[int]] = {}
        for index, scene in enumerate(story.scenes):
            for name in self.all((*scene.dies, *(each for m in scene.meetings for each in m.members))):
                self.appearances.setdefault(name, []).append(index)

    def name(self, character: str) -> str:
        return self._names.get(character, f"\0{character}")

    def all(self, characters: Sequence[str]) -> tuple[str, ...]:
        return tuple(map(self.name, characters))

    def may_be_absent(self, name: str, index: int) -> bool:
        """The dead, and those whose line does not pass the scene, are absent or not whatever it says."""
        character = self.characters.get(name)
        return bool(character and character.first < index < min(character.last, self.deaths.get(name, 1e9)))

    def values(self, index: int) -> dict[str, Any]:
        scene = self.story.scenes[index]
        meetings = {
            frozenset(self.all(m.members)): content(m, "members", "order") | {"order": self.all(m.order)}
            for m in scene.meetings
        }
        return content(scene, "fingerprint") | {
            **{label: said(scene, label) for label in _LABELS},
            "cast": frozenset[str]().union(*meetings),
            "meetings": (meetings, [getattr(scene, label) for label in _LABELS]),
            "chapter": self.places[index][0],
            "dies": frozenset(self.all(scene.dies)),
            "absent": frozenset(self.all(scene.absent)),
            "order": self.all(scene.order),
            "plots": frozenset(scene.plots),
            "words": frozenset((self.name(name), count) for name, count in scene.words),
        }

    def speakers(self, index: int) -> list[str]:
        """In the order in which they first speak."""
        return [self.name(name) for name, _count in self.story.scenes[index].words]


class StoryChanges:
    """`people` has the new id of each character who stays, and `order` all scenes, some as `moved`."""

    def __init__(self, before: Story, after: Story, people: Mapping[str, str], order: Sequence[Step]) -> None:
        self._old, self._new = _Draft(before, people), _Draft(after, {c.id: c.id for c in after.characters})
        self._order = order
        self._scenes = {s.before: s.after for s in order if s.before is not None and s.after is not None}
        self._is_reshaped = any(step.changes for step in order)
        chapters = dict.fromkeys(
            (self._old.places[old][0], self._new.places[new][0]) for old, new in self._scenes.items()
        )
        olds, news = Counter(old for old, _ in chapters), Counter(new for _, new in chapters)
        self._renamed_chapters = {
            old: new for old, new in chapters if old != new and olds[old] == news[new] == 1
        }

    def steps(self) -> tuple[tuple[Step, ...], dict[str, tuple[int, ...]]]:
        """With the fields that are listed wholesale, and the steps in which each of those differs."""
        steps, wholesale = list(self._order), dict[str, tuple[int, ...]]()
        for index, step in enumerate(self._order):
            if step.before is None or step.after is None:
                continue
            found = self._fields(step.before, step.after)
            names = (*(name for name in _WORDS if name in found), *sorted(found - _WORDS.keys()))
            apart = [name for name in names if self._is_wholesale(name, step.before, step.after)]
            for name in apart:
                wholesale[name] = (*wholesale.get(name, ()), index)
            words = dict.fromkeys(_WORDS.get(name, name) for name in names if name not in apart)
            rewriting = self._rewriting(step.before, step.after) if "fingerprint" in names else None
            steps[index] = replace(step, changes=(*step.changes, *words), fields=names, rewriting=rewriting)
        return tuple(steps), wholesale

    def _fields(self, old: int, new: int) -> set[str]:
        was, now = self._old.values(old), self._new.values(new)
        was["chapter"] = self._renamed_chapters.get(was["chapter"], was["chapter"])
        found = {edit.field for edit in edits(was, now)}
        if not found.isdisjoint(("cast", *_LABELS)) and (
            "cast" in found or was["meetings"][0].keys() == now["meetings"][0].keys()
        ):
            found.discard("meetings")
        away = was["absent"] ^ now["absent"]
        if not any(self._old.may_be_absent(n, old) and self._new.may_be_absent(n, new) for n in away):
            found.discard("absent")
        first, second = self._old.story.scenes[old].fingerprint, self._new.story.scenes[new].fingerprint
        if not (first and second):
            return found
        speakers = self._old.speakers(old), self._new.speakers(new)
        if first.digest != second.digest or "words" in found or speakers[0] != speakers[1]:
            found = found - {"words"} | {"fingerprint"}
        if first.heading != second.heading and found.isdisjoint(("location", "time", "flashback", "title")):
            found.add("heading")
        if self._is_reshaped and first == second and "fingerprint" not in found:
            # A reader takes a place under LATER from the scene before, and finds only speakers in the action.
            everyone = self._old.characters.keys() & self._new.characters.keys()
            found -= {"location", *["cast"] * everyone.isdisjoint(was["cast"] ^ now["cast"])}
        return found

    def _is_wholesale(self, name: str, old: int, new: int) -> bool:
        """Numbers move up when a scene is cut, and so do titles such as Scene 3."""
        was, now = self._old.story.scenes[old], self._new.story.scenes[new]
        if name == "title":
            left, taken = self._old.places[old], self._new.places[new]
            stays = self._old.titles.get(taken) == now.title or self._new.titles.get(left) == was.title
            return self._is_reshaped and left[1] != taken[1] and stays and bool(was.title and now.title)
        if name in ("number", "id"):
            return self._is_reshaped and all(any(map(str.isdigit, getattr(s, name))) for s in (was, now))
        return name == "words" and self._old.has_counts != self._new.has_counts

    def _rewriting(self, old: int, new: int) -> tuple[int, int, int]:
        first, second = self._old.story.scenes[old].fingerprint, self._new.story.scenes[new].fingerprint
        assert first
        assert second
        return len(first.words), len(second.words), common_length(first.words, second.words)

    def characters(self, pairs: Sequence[Pair]) -> Iterator[LineChange]:
        """But for their names. One who comes or goes is told by the scenes too, if any has changed."""
        olds, news = ({c.id: c for c in draft.story.characters} for draft in (self._old, self._new))
        for pair in pairs:
            old, new = olds.get(pair.before or ""), news.get(pair.after or "")
            if old and new:
                if found := (*edits(_character(old), _character(new)), *self._ends(old, new)):
                    yield LineChange(pair, "changed", found)
            else:
                found = tuple(edits(_character(old) if old else {}, _character(new) if new else {}))
                yield LineChange(pair, "added" if new else "removed", found)

    def _ends(self, old: Character, new: Character) -> Iterator[Edit]:
        """A line ends where it did if that is the same scene, the story's end, or its own last appearance."""
        for field, end in (("first", 0), ("last", -1)):
            was, now = getattr(old, field), getattr(new, field)
            sides = (self._old, was), (self._new, now)
            natural = all(draft.appearances.get(new.id, [None])[end] == index for draft, index in sides)
            at_the_edge = all(range(len(draft.places))[end] == index for draft, index in sides)
            if not (natural or at_the_edge or self._scenes.get(was) == now):
                yield Edit(field, was, now)

    def edits(self, pairs: Sequence[Pair]) -> Iterator[Edit]:
        """Of the drafts as a whole."""
        before, after = self._old.story, self._new.story
        apart = "characters", "scenes", "location_colors", "location_parents"
        found = heading_edits(before, after, *apart)
        yield from (edit for edit in found if edit.field != "other_text" or (edit.before and edit.after))
        yield from (Edit("chapter", old, new) for old, new in self._renamed_chapters.items())
        come_or_gone = _locations(before) ^ _locations(after)
        for field in ("location_colors", "location_parents"):
            found = edits_by_subject(field, getattr(before, field), getattr(after, field))
            yield from (edit for edit in found if edit.subject not in come_or_gone)
        for new in (pair.after for pair in pairs if pair.before and pair.after and pair.before != pair.after):
            was, now = self._old.characters[new], self._new.characters[new]
            if was.name == now.name:
                yield Edit("id", was.id, now.id, now.name)


def _character(character: Character) -> dict[str, Any]:
    return content(character, "id", "name", "first", "last")


def _locations(story: Story) -> set[str]:
    """Those of its scenes, and all that they lie within."""
    found, parents = set[str](), dict(story.location_parents)
    for place in (each for scene in story.scenes for each in said(scene, "location").split("\n")):
        while place and place not in found:
            found.add(place)
            place = parents.get(place, "")
    return found
