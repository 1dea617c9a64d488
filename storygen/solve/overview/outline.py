"""What the overview's search sees of a story. It holds no wording, so a new title solves nothing again."""

import re
from dataclasses import dataclass
from typing import NamedTuple

from storygen.model.options import Effort, OverviewOptions
from storygen.model.ranking import Ranking, rank_characters
from storygen.model.sections import axis_sections, told_stretches
from storygen.model.story import Story
from storygen.model.titles import empty_titles
from storygen.solve.overview.places import place_levels, regions

_ASIDE = 0.25  # up to this share of the scenes, flashbacks say nothing of where anyone is
_ACT = re.compile(r"\b(act|akt|acte|acto|atto|aufzug|bedrijf)\b", re.IGNORECASE)


class Sighting(NamedTuple):
    """A meeting."""

    members: tuple[str, ...]
    place: str  # at the level at which areas are drawn
    spot: str  # the next level within it, if the meeting names one


class Beat(NamedTuple):
    """A scene."""

    sightings: tuple[Sighting, ...]
    absent: tuple[str, ...]
    dies: tuple[str, ...]
    orders: tuple[tuple[str, ...], ...]  # the scene's and its meetings', where the author gives them
    titled: bool  # with words that say something
    flashback: bool


@dataclass(frozen=True, slots=True)
class Outline:
    beats: tuple[Beat, ...]
    ranking: Ranking
    regions: tuple[str, ...]  # the places at which people stay while the story is elsewhere
    sections: tuple[int, ...]  # the scenes that must begin a column
    stretches: tuple[int, ...] | None  # those that no thread may pass; None if the order is fixed
    options: OverviewOptions
    effort: Effort


def outline_of(story: Story) -> Outline:
    scenes, levels, empty = story.scenes, place_levels(story), empty_titles(story)
    aside = sum(scene.flashback for scene in scenes) <= _ASIDE * len(scenes)
    beats, dead = [], set[str]()
    for scene in scenes:
        sightings = tuple(
            Sighting(each.members, *levels["" if scene.flashback and aside else each.location])
            for each in scene.meetings
            if each.members
        )
        absent, dies = (
            tuple(line for line in lines if line not in dead) for lines in (scene.absent, scene.dies)
        )
        orders = tuple(each.order for each in scene.with_meetings if each.order)
        titled = not empty.issuperset(each.title for each in scene.with_meetings)
        beats.append(Beat(sightings, absent, dies, orders, titled, scene.flashback))
        dead.update(scene.dies)
    sections = axis_sections(story)
    # Where blocks of chapters begin is arbitrary, so the axis can follow the columns there.
    are_parts = all(section.first == section.last for section in sections)
    return Outline(
        tuple(beats),
        rank_characters(story),
        regions([[(each.members, each.place) for each in beat.sightings] for beat in beats]),
        tuple(section.start for section in sections if are_parts),
        tuple(section.start for section in told_stretches(story)) if _is_told_in_turn(story) else None,
        story.overview,
        story.options.effort,
    )


def _is_told_in_turn(story: Story) -> bool:
    """Whether it may be a book or a series. A play or a screenplay keeps its order, as do dated scenes."""
    return any(scene.chapter for scene in story.scenes) and not any(
        len(scene.meetings) > 1
        or scene.time
        or scene.when is not None
        or scene.order
        or scene.words
        or scene.location.isupper()
        or _ACT.search(scene.chapter)
        for scene in story.scenes
    )
