"""Which end of a heading's place is the outermost."""

import re
from collections import Counter
from collections.abc import Collection

from storygen.read.sources.places import Place

ROOM = re.compile(
    r"(?:.* )?(?:\w*room|kitchen|hall(?:way)?|corridor|lobby|office|lab|study|attic|cellar|basement|stair\w+"
    r"|porch|balcony|car park|parking lot|\w*zimmer|küche|flur|cuisine|chambre|cocina|cucina|кухня|комната)",
    re.IGNORECASE,
)
_ROOM_VOTES = 2  # against the one of an end that other headings share
_LEAST_VOTES = 3  # so neither one room nor two houses that each have a SAUNA turn a script round


def runs_inside_out(places: Collection[Place]) -> bool:
    """As in KITCHEN - FLAT - SALTBY. A room is inside, and the end that many places share is outside."""
    nested = {place for place in places if place[1:]}
    firsts, lasts = (Counter(place[end] for place in nested) for end in (0, -1))
    votes = sum(
        _ROOM_VOTES * _leaning(place) or (lasts[place[-1]] > 1) - (firsts[place[0]] > 1) for place in nested
    )
    return votes >= max(_LEAST_VOTES, len(nested) // 3)


def from_the_outside(
    places: Collection[Place], inside_out: bool, without_exception: bool
) -> dict[Place, Place]:
    """A heading may run against its script, with a room at one end and a known outer place at the other."""
    turned = {place: place[::-1] if inside_out else place for place in places}
    outermost = {place[0] for place in turned.values() if place and not without_exception}
    return {
        typed: place[::-1] if place[1:] and _leaning(place) > 0 and place[-1] in outermost else place
        for typed, place in turned.items()
    }


def _leaning(place: Place) -> int:
    """1 if only its first part is a room, and -1 if only its last is."""
    return bool(ROOM.fullmatch(place[0])) - bool(ROOM.fullmatch(place[-1]))
