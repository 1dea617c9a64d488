"""The level at which a story's places are drawn, and which of them are large enough to stay in."""

import re
from collections import Counter
from collections.abc import Sequence

from storygen.model.story import Story

_WHOLE_WORLD = 0.7  # a place with this share of the located meetings says little, and its parts are shown
_SETTLED = 0.7  # where people are so often found where they were left, all places count as regions
_ROOM_OR_VEHICLE = re.compile(
    r"(room|rooms|zimmer|kamer|\b(hall|hallway|corridor|lobby|stairs|kitchen|office|study|library|chamber|cell"
    r"|closet|cabin|cockpit|salon|saal|salle|chambre|car|taxi|cab|bus|van|truck|train|coach|carriage|boat|ship"
    r"|plane|auto|wagen|voiture))\b",
    re.IGNORECASE,
)


def place_levels(story: Story) -> dict[str, tuple[str, str]]:
    """For each location, the place that it is drawn as, and the spot within that."""
    parents = dict(story.location_parents)
    uses = Counter(meeting.location for scene in story.scenes for meeting in scene.meetings)
    ways: dict[str, list[str]] = {}  # from the outermost place to the location
    within: Counter[str] = Counter()
    for location in filter(None, uses):
        ways[location] = way = [location]
        while way[0] in parents:
            way.insert(0, parents[way[0]])
        within.update(dict.fromkeys(way, uses[location]))
    most = _WHOLE_WORLD * (uses.total() - uses[""])
    levels = {"": ("", "")}
    for location, way in ways.items():
        while len(way) > 1 and within[way[0]] > most:
            del way[0]
        levels[location] = way[0], "".join(way[1:2])
    return levels


def regions(scenes: Sequence[Sequence[tuple[Sequence[str], str]]]) -> tuple[str, ...]:
    """The places at which most people whom the story leaves are found again. Each meeting of `scenes` is its
    members and its place. A name in capitals is a screenplay's set, and so no region."""
    left, found = Counter[str](), Counter[str]()
    last: dict[str, tuple[int, str]] = {}
    for index, meetings in enumerate(scenes):
        for line, place in ((line, place) for members, place in meetings if place for line in members):
            seen, before = last.get(line, (index, place))
            left[before] += seen < index - 1
            found[before] += seen < index - 1 and before == place
            last[line] = index, place
    settled = found.total() > _SETTLED * left.total()
    return tuple(
        place
        for place, count in left.items()
        if (settled or 2 * found[place] > count + 1)
        and not (place.isupper() or _ROOM_OR_VEHICLE.search(place))
    )
