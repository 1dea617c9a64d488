"""What each turning point is called, and whom it is about."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from storygen.model.overview import Callout, Overview, Turn
from storygen.model.story import Story
from storygen.model.titles import empty_titles
from storygen.words.translation import N_, _

_WORDS: dict[Turn, str] = {
    "death": N_("{one} dies"),
    "first": N_("{one} meets {other}"),
    "again": N_("{one} and {other} meet again"),
    "last": N_("Last meeting of {one} and {other}"),
}
# Where the names have no room, the rings must say who is meant.
_WITHOUT_NAMES: dict[Turn, str] = {
    "first": N_("First scene together"),
    "again": N_("Together again"),
    "last": N_("Last scene together"),
}
_NAME_PART = re.compile(r"\w{3,}")


class Event(NamedTuple):
    scene: int
    meeting: int | None  # none for a death offstage
    step: int
    title: str
    lines: Sequence[str]  # those that get a ring
    is_minor: bool = False  # a meeting that is named from the cast
    brief: str = ""  # a title to fall back on


class Events:
    """Only those are marked whom the column shows together, and where the scene has them."""

    def __init__(self, story: Story, overview: Overview, names: Mapping[str, str]) -> None:
        self._story, self._overview, self._names = story, overview, names
        self._empty, self._parents = empty_titles(story), dict(story.location_parents)
        self._steps = {scene: step for step, column in enumerate(overview.columns) for scene in column.scenes}

    def __iter__(self) -> Iterator[Event]:
        """Some have no lines, if the author has asked for a scene of others."""
        beside: list[Event] = []  # a scene's other titled meetings wait until every scene has had its turn
        for callout in self._overview.callouts:
            index, scene = callout.scene, self._story.scenes[callout.scene]
            if named := [meeting for at, meeting in self._story.overview.named_meetings if at == index]:
                yield from (self._of_meeting(index, at, scene.meetings[at].title) for at in named)
            elif event := self._titled(index) if callout.turn == "title" else self._from_cast(callout):
                yield event
                beside += (
                    self._of_meeting(index, at, meeting.title)
                    for at, meeting in enumerate(scene.meetings)
                    if at != event.meeting and meeting.title not in self._empty
                )
            elif self._story.overview.callouts is not None:
                yield from self._asked_without_title(index)
        if self._story.overview.callouts is None:
            yield from beside

    def _titled(self, index: int) -> Event | None:
        """A scene's title is that of a death in it, or else of its first meeting that has none of its own."""
        scene = self._story.scenes[index]
        title = "" if scene.title in self._empty else scene.title
        dying = [line for line in self._overview.cast if line in scene.dies]
        mentioned = [line for line in dying if self._is_mentioned(line, title)]
        for line in mentioned or dying:
            at = self._meeting_of(index, line)
            own = "" if at is None or scene.meetings[at].title in self._empty else scene.meetings[at].title
            if said := (title if mentioned else own or title):
                event = self._of_meeting(index, at, said, line)
                if at is None and not mentioned and len(scene.meetings) == 1:
                    event = self._of_meeting(index, 0, said)  # the title may be about either
                return event._replace(lines=[*dict.fromkeys([line, *event.lines])])
        untitled = [at for at, meeting in enumerate(scene.meetings) if meeting.title in self._empty]
        titles = dict.fromkeys([0] if not untitled and scene.meetings else untitled[:1], title)
        titles |= {at: each.title for at, each in enumerate(scene.meetings) if at not in untitled}
        events = [self._of_meeting(index, at, said) for at, said in titles.items() if said]
        rank = self._overview.cast.index
        drawn = (event for event in events if event.lines)
        undrawn = (
            Event(index, 0 if scene.meetings else None, self._steps[index], title, []) if title else None
        )
        return min(drawn, key=lambda it: (it.title != title, rank(it.lines[0])), default=undrawn)

    def _from_cast(self, callout: Callout) -> Event | None:
        index, lines = callout.scene, callout.lines
        if not self._names.keys() >= set(lines):
            return None
        title = _(_WORDS[callout.turn], one=self._names[lines[0]], other=self._names[lines[-1]])
        event = self._of_meeting(index, self._meeting_of(index, lines[0]), title, lines[0])
        if callout.turn == "death":
            return event._replace(lines=lines)
        brief = _(_WITHOUT_NAMES[callout.turn])
        return (
            event._replace(lines=lines, is_minor=True, brief=brief)
            if set(lines) <= set(event.lines)
            else None
        )

    def _asked_without_title(self, index: int) -> Iterator[Event]:
        scene = self._story.scenes[index]
        for line in self._overview.cast:
            if line in scene.dies and (death := self._from_cast(Callout(index, "death", (line,)))):
                yield death
                return
        events = (self._of_meeting(index, at, "") for at in range(len(scene.meetings)))
        if event := max(events, key=lambda event: len(event.lines), default=None):
            names = {character.id: character.name for character in self._story.characters} | {**self._names}
            present = event.lines or scene.meetings[event.meeting or 0].members
            yield event._replace(title=", ".join(names[line] for line in present))

    def _of_meeting(self, index: int, at: int | None, title: str, chief: str = "") -> Event:
        """The rings go to those in one party with `chief`, or else with the meeting's leading character."""
        step, lines = self._steps[index], []
        if at is not None:
            meeting = self._story.scenes[index].meetings[at]
            places = [meeting.location]
            while places[-1] in self._parents:
                places.append(self._parents[places[-1]])
            present = [line for line in self._overview.cast if line in meeting.members]
            for party in self._overview.columns[step].parties if present else ():
                elsewhere = party.place and meeting.location and party.place not in places
                if (chief or present[0]) in party.members and not elsewhere:
                    lines = [line for line in present if line in party.members]
        return Event(index, at, step, title, lines)

    def _meeting_of(self, index: int, line: str) -> int | None:
        meetings = self._story.scenes[index].meetings
        return next((at for at, meeting in enumerate(meetings) if line in meeting.members), None)

    def _is_mentioned(self, line: str, title: str) -> bool:
        parts = set(_NAME_PART.findall(self._names[line].casefold())) - {"the"}
        return not parts.isdisjoint(_NAME_PART.findall(title.casefold()))
