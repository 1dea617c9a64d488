"""The scenes on which a story turns, as far as that shows in who meets whom."""

from collections.abc import Iterator, Mapping
from heapq import nlargest
from itertools import combinations, pairwise

from storygen.model.overview import Callout
from storygen.solve.overview.outline import Outline

_REGULARS = 12  # so many characters' meetings count
_MOST = 24
_DEATH = 4
_ELBOW_ROOM = 1 / 12  # of the story; nearer than this to a chosen scene, another counts for less
_REPEATED = 0.8  # and so does one of a kind that has been chosen
_OPENING = 1 / 6  # of the story
_LONG, _LEAST_APART = 1 / 5, 4  # of the story, and in scenes; two who are apart for longer have parted
_TITLED = 1 / 4  # of the scenes; where fewer have titles, meetings are named from the cast
_NOTABLE = 0.25  # the least weight of a meeting that is named so, against the most that two can have
_CLOSE = 3  # meetings; the parting of two who had fewer is no event


def turning_points(outline: Outline) -> tuple[Callout, ...]:
    """The weightiest first, and spread over the story."""
    if outline.options.callouts is not None:
        return tuple(map(Callout, outline.options.callouts))
    beats, most = outline.beats, max((scenes for _, scenes in outline.ranking), default=0)
    share = {line: max(scenes, 1) / max(most, 1) for line, scenes in outline.ranking}
    regulars = {line: share[line] for line, _ in outline.ranking[:_REGULARS]}
    events: dict[int, tuple[float, Callout]] = {}  # the weightiest of each scene
    for weight, event in sorted(_events(outline, share, regulars), key=lambda pair: pair[0]):
        events[event.scene] = weight, event

    # Beside a narrator who is in every scene, all other parts are small.
    notable = _NOTABLE * min(nlargest(2, share.values()), default=1) ** 0.5
    left: dict[Callout, float] = {}
    has_titles = sum(beat.titled for beat in beats) >= _TITLED * len(beats)
    for index, beat in enumerate(beats):
        weight, event = events.get(index, (0, Callout(index)))
        if beat.titled:
            companies = (each.members for each in beat.sightings if len(each.members) > 1)
            closeness = (sum(regulars.get(line, 0) for line in each) / len(each) ** 0.7 for each in companies)
            left[Callout(index)] = 0.1 + weight + max(closeness, default=0)
        elif event.turn == "death" or (weight >= notable and not has_titles):
            left[event] = weight
    reach, chosen = _ELBOW_ROOM * len(beats), list[Callout]()
    while left and len(chosen) < _MOST:
        chosen.append(best := max(left, key=left.__getitem__))
        del left[best]
        for other in left:
            left[other] *= min(1, 0.3 + 0.7 * abs(other.scene - best.scene) / reach)
            left[other] *= _REPEATED if other.turn == best.turn not in ("title", "death") else 1
    return tuple(chosen)


def _events(
    outline: Outline, share: Mapping[str, float], regulars: Mapping[str, float]
) -> Iterator[tuple[float, Callout]]:
    """Deaths, and two who meet for the first time, at long last, or no more. Each comes with its weight."""
    count = len(outline.beats)
    met: dict[tuple[str, str], list[int]] = {}
    entrance: dict[str, int] = {}
    recalled: set[tuple[str, str]] = set()  # two who share a flashback may have met at any time
    dead = {line for beat in outline.beats for line in beat.dies}
    for index, beat in enumerate(outline.beats):
        yield from ((_DEATH * share[line] ** 0.5, Callout(index, "death", (line,))) for line in beat.dies)
        for members in (set(sighting.members) for sighting in beat.sightings):
            present = [line for line in regulars if line in members]
            entrance = dict.fromkeys(present, index) | entrance
            for pair in combinations(present, 2):
                if beat.flashback:
                    recalled.add(pair)
                else:
                    met.setdefault(pair, []).append(index)
    for (a, b), scenes in met.items():
        # What happens between two matters by their parts, and by how much of them they share.
        weight = (share[a] * share[b] * min(1, len(scenes) / _CLOSE**2)) ** 0.5
        # Two who come on together, or in the opening scenes, are likely to know each other.
        both_known = scenes[0] > max(entrance[a], entrance[b])
        are_strangers = both_known or scenes[0] > max(min(entrance[a], entrance[b]), _OPENING * count)
        if are_strangers and (a, b) not in recalled:
            yield weight * (1 if both_known else 0.8), Callout(scenes[0], "first", (a, b))
        for before, after in pairwise(scenes):
            if after - before > max(_LONG * count, _LEAST_APART):
                yield 0.7 * weight, Callout(after, "again", (a, b))
        if (
            len(scenes) >= _CLOSE
            and count - scenes[-1] > max(_LONG * count, _LEAST_APART)
            and not {a, b} & dead
        ):
            yield 0.8 * weight, Callout(scenes[-1], "last", (a, b))
