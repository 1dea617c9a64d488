"""The parties that the scenes of each column show: company first, and then a place that all share."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import combinations, groupby, permutations
from typing import NamedTuple

from storygen.model.overview import Party
from storygen.model.ranking import LEADS
from storygen.solve.overview.company import Tally
from storygen.solve.overview.outline import Outline

_MOST_PLACES = 24
_CHIEFLY = 0.5  # of a party's scenes must be at its place
LETTERS_ACROSS, _OVERHANG = 190, 9  # so many fit across the picture, and beyond the ends of an area
_RECURRING = 0.025  # of the scenes; a place that has fewer, and lasts one merged column, is a detail

Pair = tuple[str, str]


@dataclass(slots=True)
class Evidence:
    """What the scenes of one column show of the cast."""

    scenes: Sequence[int]
    parties: list[Party] = field(default_factory=list)
    visits: defaultdict[str, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    spots: defaultdict[Pair, Counter[str]] = field(default_factory=lambda: defaultdict(Counter))
    met: Counter[Pair] = field(default_factory=Counter)  # in both directions
    parted: set[Pair] = field(default_factory=set)  # in two meetings at one time
    absent: set[str] = field(default_factory=set)
    dying: set[str] = field(default_factory=set)
    orders: tuple[tuple[str, ...], ...] = ()  # only a column of one scene has any


class Truth(NamedTuple):
    shown: float  # of the times that two meet, those in which they are in one party
    false: float  # of the pairs in a party, those who neither meet nor share a region


def find_parties(
    outline: Outline,
    columns: Sequence[Sequence[int]],
    cast: Sequence[str],
    callouts: Collection[int],
    strictness: int,
) -> list[Evidence]:
    labels, *_ = Tally(outline, columns, cast, callouts).parties(1, strictness)
    evidence = [_gather(outline, scenes, set(cast)) for scenes in columns]
    for shown, own in zip(evidence, labels.tolist(), strict=True):
        groups: defaultdict[int, list[str]] = defaultdict(list)
        for line, label in zip(cast, own, strict=True):
            if line in shown.visits:
                groups[label].append(line)
        for members in groups.values():
            place = _place(members, shown)
            # Where a lesser character is alone for a part of a column is a detail.
            is_detail = len(members) == 1 and len(shown.scenes) > 1 and place not in outline.regions
            matters = members[0] in cast[:LEADS] or members[0] in shown.dying
            shown.parties.append(Party(tuple(members), place if matters or not is_detail else ""))
    for step, place in list(_lesser_places(outline, evidence)):
        parties = evidence[step].parties
        parties[:] = (replace(party, place="") if party.place == place else party for party in parties)
    return evidence


def truth(outline: Outline, evidence: Sequence[Evidence]) -> Truth:
    meetings = sum(shown.met.total() for shown in evidence) / 2
    pairs = [
        (shown.met[pair], party.place in outline.regions)
        for shown in evidence
        for party in shown.parties
        for pair in combinations([line for line in party.members if line not in party.guessed], 2)
    ]
    return Truth(
        sum(met for met, _ in pairs) / meetings if meetings else 1,
        sum(not met and not neighbours for met, neighbours in pairs) / max(len(pairs), 1),
    )


def _gather(outline: Outline, scenes: Sequence[int], cast: set[str]) -> Evidence:
    found = Evidence(scenes)
    for beat in (outline.beats[scene] for scene in scenes):
        companies = [[line for line in sighting.members if line in cast] for sighting in beat.sightings]
        for (_, place, spot), company in zip(beat.sightings, companies, strict=True):
            found.met.update(permutations(company, 2))
            for line in company:
                found.visits[line][place] += 1
                found.spots[line, place][spot] += 1
        for one, other in permutations(filter(None, companies), 2):
            found.parted.update((a, b) for a in one for b in other)
        found.absent.update(cast.intersection(beat.absent))
        found.dying.update(cast.intersection(beat.dies))
        if len(scenes) == 1:
            orders = (tuple(line for line in order if line in cast) for order in beat.orders)
            found.orders = tuple(order for order in orders if len(order) > 1)
    found.parted.difference_update(found.met)
    return found


def _place(members: Sequence[str], shown: Evidence) -> str:
    visits = sum((shown.visits[line] for line in members), Counter[str]())
    del visits[""]
    shared = (place for place, _ in visits.most_common() if all(shown.visits[m][place] for m in members))
    place = next(shared, "")
    return place if visits[place] >= _CHIEFLY * visits.total() else ""


def _lesser_places(outline: Outline, evidence: Sequence[Evidence]) -> Iterator[tuple[int, str]]:
    """The columns in which a place is not worth its name, which would be longer than its area."""
    sizes, steps = Counter[str](), defaultdict[str, list[int]](list)
    for step, shown in enumerate(evidence):
        sizes.update(party.place for party in shown.parties if party.place for _ in party.members)
        for place in dict.fromkeys(party.place for party in shown.parties if party.place):
            steps[place].append(step)
    scenes = Counter(sighting.place for beat in outline.beats for sighting in beat.sightings)
    for rank, (place, _) in enumerate(sizes.most_common()):
        for _, run in groupby(enumerate(steps[place]), lambda pair: pair[1] - pair[0]):
            own = [step for _, step in run]
            fits = len(place) <= len(own) * LETTERS_ACROSS / len(evidence) + _OVERHANG
            exact = all(len(evidence[step].scenes) == 1 for step in own) and len(outline.beats) < 2 * len(
                evidence
            )
            matters = len(own) > 1 or scenes[place] >= _RECURRING * len(outline.beats)
            if rank >= _MOST_PLACES or not (place in outline.regions or exact or (fits and matters)):
                yield from ((step, place) for step in own)
