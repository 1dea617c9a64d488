"""What a reader understood, for `storygen import` to end with."""

from collections import Counter
from collections.abc import Collection
from dataclasses import dataclass, field

from storygen.model.facts import Facts
from storygen.model.schedule import Schedule, Week
from storygen.model.story import Story
from storygen.words.translation import days_in_words

_LEADS = 5  # characters that are named
_EXAMPLES = 8  # for each remark, before "and 3 more"


@dataclass(slots=True)
class Summary:
    """The format, the columns and the choices that a reader has settled on."""

    format: str = "YAML"
    columns: list[tuple[str, str]] = field(default_factory=list)  # a header, and what it became
    remarks: dict[str, dict[str, None]] = field(default_factory=dict)  # what was done, and to what

    def add(self, remark: str, subject: str) -> None:
        """As in `add("Left out as omitted", "line 5")`. The subjects of one remark are listed together."""
        self.remarks.setdefault(remark, {})[subject] = None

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
    scenes = Counter(line for scene in story.scenes for meeting in scene.meetings for line in meeting.members)
    return ", ".join(f"{names[line]} ({count:,})" for line, count in scenes.most_common(_LEADS))


def _some(subjects: Collection[str]) -> str:
    shown = ", ".join(list(subjects)[:_EXAMPLES])
    return f"{shown} and {len(subjects) - _EXAMPLES:,} more" if len(subjects) > _EXAMPLES else shown
