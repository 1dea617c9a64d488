"""The colours of places: pale, and unlike those of their neighbours."""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from itertools import permutations

from coloraide import Color

from storygen.draw.overview.grid import Grid, Stay
from storygen.draw.toolkit.palette import BASE_COLOURS, Colour, location_tint

_HUES = (240, 75, 150, 350, 295, 190, 35, 115, 265, 320, 215, 10)  # the first ones differ most
_LIGHTNESS = ((0.935, 0.31), (0.885, 0.36))  # on the light and the dark page
_NEAR = 90  # pixels; areas further apart are hardly compared


def area_tints(grid: Grid, given: Mapping[str, str]) -> dict[str, Colour]:
    stays = [stay for stay in grid.stays if stay.place]
    sizes: Counter[str] = Counter()
    for stay in stays:
        sizes[stay.place] += sum(len(party.members) for party in stay.parties)
    nearness: dict[tuple[str, str], float] = {}
    for one, other in permutations(stays, 2):
        pair = one.place, other.place
        nearness[pair] = max(nearness.get(pair, 0), 1 / (1 + (_distance(grid, one, other) / _NEAR) ** 2))

    hues = {place: _hue_of(colour) for place, colour in given.items() if place in sizes}
    tints = {}
    for rank, (place, _) in enumerate(sizes.most_common(), 1):
        if place in given:
            tints[place] = _given(rank, given[place])
            continue
        rivals = [(hue, 0.25 + nearness[place, other]) for other, hue in hues.items()]
        uses = Counter(hues.values())
        fresh = [hue for hue in _HUES if uses[hue] == min(uses[each] for each in _HUES)]
        hues[place] = min(fresh, key=lambda hue: sum(near * _likeness(hue, taken) for taken, near in rivals))
        tints[place] = _of_hue(rank, hues[place], deeper=uses[hues[place]] > 0)
    return tints


def _distance(grid: Grid, one: Stay, other: Stay) -> float:
    """At the columns in which the two are nearest."""
    steps = (min(max(step, one.steps[0]), one.steps[-1]) for step in other.steps)
    return min(
        max(0, grid.lefts[max(a, b)] - grid.rights[min(a, b)])
        + max(0, top - one.spans[a - one.first][1], one.spans[a - one.first][0] - bottom)
        for a, b, (top, bottom) in zip(steps, other.steps, other.spans, strict=True)
    )


def _likeness(one: float, other: float) -> float:
    return max(0, 1 - abs((one - other + 180) % 360 - 180) / 70) ** 2


def _hue_of(colour: str) -> float:
    return Color(colour).convert("oklch").normalize(nans=False)["hue"]


def _hex(colour: Color) -> str:
    return colour.convert("srgb").fit().to_string(hex=True)


@lru_cache(maxsize=256)
def _of_hue(rank: int, hue: float, deeper: bool) -> Colour:
    """A hue that is used for a second place is `deeper` there."""
    shades = (Color("oklch", [lightness, 0.04 + 0.015 * deeper, hue]) for lightness in _LIGHTNESS[deeper])
    return Colour(f"area-{rank}", *map(_hex, shades))


@lru_cache(maxsize=256)
def _given(rank: int, colour: str) -> Colour:
    """Paler than a meeting's, since it covers far more."""
    tint = location_tint(0, colour)
    pairs = zip((tint.light, tint.dark), BASE_COLOURS["paper"], strict=True)
    return Colour(f"area-{rank}", *(_hex(Color(own).mix(paper, 0.35, space="srgb")) for own, paper in pairs))


@lru_cache(maxsize=256)
def name_colour(tint: Colour) -> Colour:
    """The area's own hue, deep enough to read."""
    shades = (
        Color(value).convert("oklch").set("lightness", lightness).set("chroma", lambda chroma: 1.6 * chroma)
        for value, lightness in ((tint.light, 0.42), (tint.dark, 0.84))
    )
    return Colour(f"{tint.name}-name", *map(_hex, shades))
