"""What a reader understood. `storygen import` ends with all of it, and other commands give some as notes."""

import re
from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from storygen.model.diagnostics import Diagnostic, Position
from storygen.model.facts import Facts
from storygen.model.ranking import LEADS, rank_characters
from storygen.model.schedule import Schedule, Week
from storygen.model.story import Story
from storygen.read.nodes import Node, Origin
from storygen.read.unicode import printable
from storygen.words.translation import days_in_words

_UNASKED = ("Left out as", "Doubted")
_UNREAD = re.compile("left out|not used|not read", re.IGNORECASE)
_EXAMPLES = 8  # for each remark, before "and 3 more"


@dataclass(slots=True)
class Summary:
    """The format, the columns and the choices that a reader has settled on."""

    format: str = "YAML"
    file: str = ""  # the source, as messages show it
    digest: str = ""  # of the source, if some of it is unread
    columns: list[tuple[str, str]] = field(default_factory=list)  # a header, and what it became
    remarks: dict[str, dict[str, None]] = field(default_factory=dict)  # what was done, and to what
    places: dict[str, Node] = field(default_factory=dict)  # of a remark's first subject

    def add(self, remark: str, subject: str, place: Node | None = None) -> None:
        """As in `add("Left out as omitted", "line 5")`. The subjects of one remark are listed together.

        A remark that begins as one of _UNASKED is a note too, which every command gives.
        """
        self.remarks.setdefault(remark, {})[subject] = None
        if place:
            self.places.setdefault(remark, place)

    def notes(self) -> tuple[Diagnostic, ...]:
        """A line for each kind of thing that a reader has dropped or doubted of its own accord."""
        found = []
        for remark, subjects in self.remarks.items():
            if remark.startswith(_UNASKED):
                place = self.places.get(remark) or Node(Origin(self.file))
                message = printable(f"{remark[0].lower()}{remark[1:]}: {_some(subjects)}").replace("\n", " ")
                found.append(
                    Diagnostic("note", Position(place.origin.name, place.line, place.column), message)
                )
        return tuple(found)

    @property
    def unread(self) -> tuple[tuple[str, tuple[str, ...]], ...]:
        """The remarks on what the source holds and the document does not."""
        return tuple(
            (remark, (*subjects,)) for remark, subjects in self.remarks.items() if _UNREAD.search(remark)
        )

    def describe(self, document: Story | Schedule | Week) -> list[str]:
        counts = _story_counts(document) if isinstance(document, Story) else _schedule_counts(document)
        found = ", ".join(f"{count:,} {noun}{'s' * (count != 1)}" for noun, count in counts.items() if count)
        lines = [f"Read as {self.format}: {found}"]
        if self.columns:
            lines.append("Columns: " + ", ".join(f"{theirs} -> {ours}" for theirs, ours in self.columns))
        if isinstance(document, Story):
            lines.append(f"Leads, with their scenes: {_leads(document)}")
        elif isinstance(document, Week):
            sizes = (f"{days_in_words(each.days)} ({len(each.trips):,})" for each in document.day_types)
            lines.append(f"Day types, with their trips: {', '.join(sizes)}")
        return lines + [f"{remark}: {_some(subjects)}" for remark, subjects in self.remarks.items()]


def _story_counts(story: Story) -> dict[str, int]:
    scenes = story.scenes
    places = {name for s in scenes for name in (s.location, *(m.location for m in s.meetings))}
    return {
        "scene": len(scenes),
        "character": len(story.characters),
        "place": len(places.union(*story.location_parents) - {""}),
        "chapter": len({scene.chapter for scene in scenes} - {""}),
        "plot": len({plot for scene in scenes for plot in scene.plots}),
        "flashback": sum(scene.flashback for scene in scenes),
        "dated scene": sum(scene.when is not None for scene in scenes),
    }


def _schedule_counts(schedule: Schedule | Week) -> dict[str, int]:
    kinds = Counter(trip.kind for trip in schedule.trips)
    return {
        "service trip": kinds["service"],
        "empty trip": kinds["empty"],
        "maintenance slot": kinds["maintenance"],
        "unit": len(schedule.units),
        "station": len({name for each in schedule.day_types for name in Facts(each).stations}),
        "spare": len({spare.id for spare in schedule.spares}),
    }


def _leads(story: Story) -> str:
    names = {character.id: character.name for character in story.characters}
    return ", ".join(f"{names[line]} ({count:,})" for line, count in rank_characters(story)[:LEADS])


def _some(subjects: Collection[str]) -> str:
    shown = ", ".join(list(subjects)[:_EXAMPLES])
    return f"{shown} and {len(subjects) - _EXAMPLES:,} more" if len(subjects) > _EXAMPLES else shown
