"""What becomes of a line between its scenes: it waits in a region, runs on outside all areas, or leaves."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace
from itertools import combinations, groupby, pairwise
from typing import NamedTuple

from storygen.model.overview import Party
from storygen.solve.overview.outline import Outline
from storygen.solve.overview.parties import Evidence, Pair

# Times the patience with anybody else.
_FOR_A_LEAD, _IN_A_REGION = 2, 3

Seats = list[dict[str, Party]]  # for each column, the party of each line that is there


class Wait(NamedTuple):
    """The columns between two that show a character."""

    line: str
    steps: range
    place: str  # the region in which they are seen before and after, if there is one


def waits(
    outline: Outline, evidence: Sequence[Evidence], leads: Collection[str], patience: int
) -> list[Wait]:
    """Those that are worth drawing: of up to `patience` columns, and never the greater part of a lead's."""
    seats, found = _seats(evidence), []
    for line in dict.fromkeys(line for shown in evidence for line in shown.visits):
        seen = [step for step, shown in enumerate(evidence) if line in shown.visits or line in shown.dying]
        death = next((step for step in seen if line in evidence[step].dying), len(evidence))
        own = []
        for before, after in pairwise(seen):
            steps, place = range(before + 1, after), _region(outline, line, evidence, seats, (before, after))
            longest = patience * (_IN_A_REGION if place else _FOR_A_LEAD if line in leads else 1)
            is_away = before >= death or any(line in evidence[step].absent for step in steps)
            if 0 < len(steps) <= longest and not is_away:
                own.append(Wait(line, steps, place))
        own.sort(key=lambda wait: len(wait.steps))
        spare = sum(1 if line in evidence[step].visits else -1 for step in seen)  # a death offstage is pale
        while own and line in leads and sum(len(wait.steps) for wait in own) > spare:
            own.pop()
        found += own
    return found


def _region(
    outline: Outline, line: str, evidence: Sequence[Evidence], seats: Seats, ends: tuple[int, int]
) -> str:
    """A column with an `order` has room for nobody but those whom the scene has there."""
    if any(line not in seats[step] for step in ends) or any(
        shown.orders for shown in evidence[ends[0] + 1 : ends[1]]
    ):
        return ""
    places = (seats[step][line].place for step in ends)
    shared = (place for place in places if all(evidence[step].visits[line][place] for step in ends))
    return next((place for place in shared if place in outline.regions), "")


def with_guesses(outline: Outline, evidence: Sequence[Evidence], waiting: Sequence[Wait]) -> list[Evidence]:
    """Someone who dies offstage is there for that column, outside all areas."""
    filled = [replace(shown, parties=[*shown.parties]) for shown in evidence]
    for line, steps, place in waiting:
        for step in steps:
            filled[step].parties.append(Party((line,), place, guessed=(line,)))
    for shown in filled:
        shown.parties += (Party((it,), guessed=(it,)) for it in sorted(shown.dying.difference(shown.visits)))
    for shown, links in zip(filled, _neighbours(outline, filled), strict=True):
        shown.parties = [_with_spot(party, shown) for party in _joined(shown, links)]
    return filled


def _seats(evidence: Sequence[Evidence]) -> Seats:
    return [{line: party for party in shown.parties for line in party.members} for shown in evidence]


def _neighbours(outline: Outline, evidence: Sequence[Evidence]) -> list[list[Pair]]:
    """For each column, the pairs who are in one region and meet at some time during that stay."""
    seats, stays = _seats(evidence), defaultdict[tuple[str, str, str], list[int]](list)
    for step, here in enumerate(seats):
        settled = sorted(line for line, party in here.items() if party.place in outline.regions)
        for a, b in combinations(settled, 2):
            if here[a].place == here[b].place:
                stays[a, b, here[a].place].append(step)
    links: list[list[Pair]] = [[] for _ in evidence]
    for (a, b, _), steps in stays.items():
        for _, run in groupby(enumerate(steps), lambda pair: pair[1] - pair[0]):
            stay = [step for _, step in run]
            for step in stay if any(evidence[step].met[a, b] for step in stay) else ():
                links[step].append((a, b))
    return links


def _joined(shown: Evidence, links: Sequence[Pair]) -> Iterator[Party]:
    """Neighbours are one party, unless the column has them in two meetings at one time."""
    party_of = {line: party for party in shown.parties for line in party.members}
    for a, b in () if shown.orders else links:
        one, other = party_of[a], party_of[b]
        if one is not other and not any((c, d) in shown.parted for c in one.members for d in other.members):
            both = Party(one.members + other.members, one.place, guessed=one.guessed + other.guessed)
            party_of.update(dict.fromkeys(both.members, both))
    yield from dict.fromkeys(party_of.values())


def _with_spot(party: Party, shown: Evidence) -> Party:
    own = [shown.spots.get((line, party.place), Counter[str]()) for line in party.members]
    spots = sum(own, Counter[str]())
    spot, count = spots.most_common(1)[0] if spots else ("", 0)
    return replace(party, spot=spot) if 2 * count > spots.total() and all(it[spot] for it in own) else party
