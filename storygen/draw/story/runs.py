"""Meetings as they are drawn: one mark for as long as the same company stays together with nothing new."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from storygen.draw.toolkit.chart import Mark
from storygen.model.story import Meeting, Story
from storygen.model.storyline import Ordering
from storygen.words.translation import _, pgettext


@dataclass(slots=True)
class Run:
    first: int
    last: int
    members: tuple[str, ...]  # top to bottom; none for a scene that has only words
    meeting: Meeting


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


def find_runs(story: Story, ordering: Ordering) -> list[Run]:
    runs: list[Run] = []
    going: dict[tuple[object, ...], Run] = {}
    for step, (scene, chapter) in enumerate(zip(story.scenes, chapter_names(story), strict=True)):
        meetings = {member: meeting for meeting in scene.meetings for member in meeting.members}
        before, going = going, {}
        layer = ordering.layers[step]
        # Where a scene accounts for everyone, a mark on each line that is merely alone would say nothing.
        roll_call = len(layer) > 1 and all(group.meeting for group in layer)
        for group in layer:
            if group.meeting:
                meeting = meetings[group.members[0]]
                words = (meeting.title, meeting.location, meeting.note, scene.title, scene.note, scene.time)
                if roll_call and len(group.members) == 1 and not (any(words) or scene.flashback):
                    continue
                key = (group.members, chapter, scene.flashback, scene.number, scene.plots, *words)
                if key not in before:
                    runs.append(Run(step, step, group.members, meeting))
                going[key] = before[key] if key in before else runs[-1]
                going[key].last = step
        if scene.dies:
            going = {key: run for key, run in going.items() if set(scene.dies).isdisjoint(run.members)}
        if not meetings and (scene.title or scene.time or scene.note or scene.number):
            runs.append(Run(step, step, (), Meeting((), location=scene.location)))
    return runs


def _places_around(location: str, parents: Mapping[str, str]) -> Iterator[str]:
    """From the inside out."""
    while location := parents.get(location, ""):
        yield location


def describe_runs(story: Story, runs: Sequence[Run], index: Mapping[str, int]) -> list[Mark]:
    chapters = chapter_names(story)
    parents = dict(story.location_parents)
    marks = []
    for run in runs:
        scene, meeting = story.scenes[run.first], run.meeting
        first, last = scene_number(story, run.first), scene_number(story, run.last)
        label, steps = (_("Scene"), first) if first == last else (_("Scenes"), f"{first}–{last}")
        numbered = (
            _("Scene {number}", number=steps) if first == last else _("Scenes {numbers}", numbers=steps)
        )
        title = meeting.title or scene.title
        if scene.title not in ("", title):
            steps = _("{label}: {text}", label=steps, text=scene.title)
        dying = (
            story.characters[index[line]].name for line in story.scenes[run.last].dies if line in run.members
        )
        facts = (
            (label, steps if title else ""),
            (_("Chapter"), chapters[run.first]),
            (pgettext("story", "Time"), scene.time),
            (_("Told as"), _("Flashback") if scene.flashback else ""),
            (_("Location"), meeting.location),
            (_("Within"), ", ".join(_places_around(meeting.location, parents))),
            (_("Plot"), ", ".join(scene.plots)),
            (_("Dies"), ", ".join(dying)),
        )
        marks.append(
            Mark(
                title or numbered,
                tuple(index[line] for line in run.members),
                tuple(fact for fact in facts if fact[1]),
                "\n".join(dict.fromkeys(filter(None, (scene.note, meeting.note)))),
                (meeting.location, *_places_around(meeting.location, parents)) if meeting.location else (),
                (run.first, run.last),
                scene.plots,
            )
        )
    return marks
