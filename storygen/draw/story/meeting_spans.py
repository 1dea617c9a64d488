"""Meetings as they are drawn: one mark for as long as the same company stays together with nothing new."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from storygen.draw.toolkit.chart import Mark
from storygen.draw.wording.scenes import chapter_names, scene_number, word_count
from storygen.model.story import Meeting, Story
from storygen.model.storyline import Ordering
from storygen.words.translation import _, pgettext


@dataclass(slots=True)
class MeetingSpan:
    """The scenes from `first` to `last` that one mark covers."""

    first: int
    last: int
    members: tuple[str, ...]  # top to bottom; none for a scene that has only words
    meeting: Meeting


def find_spans(story: Story, ordering: Ordering) -> list[MeetingSpan]:
    spans: list[MeetingSpan] = []
    going: dict[tuple[object, ...], MeetingSpan] = {}
    for step, (scene, chapter) in enumerate(zip(story.scenes, chapter_names(story), strict=True)):
        meetings = {member: meeting for meeting in scene.meetings for member in meeting.members}
        before, going = going, {}
        layer = ordering.layers[step]
        # Where a scene accounts for everyone, a mark on each line that is merely alone would say nothing.
        lists_everyone = len(layer) > 1 and all(group.meeting for group in layer)
        for group in layer:
            if group.meeting:
                meeting = meetings[group.members[0]]
                words = (meeting.title, meeting.location, meeting.note, scene.title, scene.note, scene.time)
                if lists_everyone and len(group.members) == 1 and not (any(words) or scene.flashback):
                    continue
                key = (group.members, chapter, scene.flashback, scene.number, scene.plots, *words)
                if key not in before:
                    spans.append(MeetingSpan(step, step, group.members, meeting))
                going[key] = before[key] if key in before else spans[-1]
                going[key].last = step
        if scene.dies:
            going = {key: span for key, span in going.items() if set(scene.dies).isdisjoint(span.members)}
        if not meetings and (scene.title or scene.time or scene.note or scene.number):
            spans.append(MeetingSpan(step, step, (), Meeting((), location=scene.location)))
    return spans


def _places_around(location: str, parents: Mapping[str, str]) -> Iterator[str]:
    """From the inside out."""
    while location := parents.get(location, ""):
        yield location


def _spoken(story: Story, span: MeetingSpan) -> tuple[str, ...]:
    words: Counter[str] = Counter()
    for scene in story.scenes[span.first : span.last + 1]:
        words.update(dict(scene.words))
    return tuple(word_count(words[line]) if words[line] else "" for line in span.members) if words else ()


def describe_spans(story: Story, spans: Sequence[MeetingSpan], index: Mapping[str, int]) -> list[Mark]:
    chapters = chapter_names(story)
    parents = dict(story.location_parents)
    marks = []
    for span in spans:
        scene, meeting = story.scenes[span.first], span.meeting
        first, last = scene_number(story, span.first), scene_number(story, span.last)
        label, steps = (_("Scene"), first) if first == last else (_("Scenes"), f"{first}–{last}")
        numbered = (
            _("Scene {number}", number=steps) if first == last else _("Scenes {numbers}", numbers=steps)
        )
        title = meeting.title or scene.title
        if scene.title not in ("", title):
            steps = _("{label}: {text}", label=steps, text=scene.title)
        dying = (
            story.characters[index[line]].name
            for each in story.scenes[span.first : span.last + 1]
            for line in each.dies
            # A death offstage has no mark of its own, so those of its scene tell of it.
            if line in span.members or not any(line in other.members for other in each.meetings)
        )
        facts = (
            (label, steps if title else ""),
            (_("Chapter"), chapters[span.first]),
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
                tuple(index[line] for line in span.members),
                tuple(fact for fact in facts if fact[1]),
                "\n".join(dict.fromkeys(filter(None, (scene.note, meeting.note)))),
                (meeting.location, *_places_around(meeting.location, parents)) if meeting.location else (),
                (span.first, span.last),
                scene.plots,
                _spoken(story, span),
            )
        )
    return marks
