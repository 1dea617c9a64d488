"""The colours of places: pale, and unlike those of their neighbours."""

from collections import Counter
from collections.abc import Iterable, Mapping
from functools import lru_cache
from typing import NamedTuple

from coloraide import Color

from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.stylesheet import Styles

_HUES = (240, 75, 150, 350, 295, 190, 35, 115, 265, 320, 215, 10)  # the first ones differ most
_ALIKE_WITHIN = 70  # degrees of hue
_EVER_NEAR = 0.25  # places that never stand side by side are still better off in different hues
_TURN = 7  # degrees by which the hues move on once each has been used in both depths


class Shade(NamedTuple):
    """How strong the tints of one kind of mark are, in Oklch."""

    name: str  # begins the names of its CSS variables
    lightness: tuple[float, float]  # on the light and the dark page
    chroma: float
    deeper: float  # how much further from the page a hue is when it is used for a second place


def place_tints(
    shade: Shade, sizes: Counter[str], nearness: Mapping[str, Mapping[str, float]], given: Mapping[str, str]
) -> dict[str, Colour]:
    """The largest place chooses first. `nearness` is from 0 to 1, and `given` holds authors' colours."""
    hues = {place: _oklch(colour)["hue"] for place, colour in given.items() if place in sizes}
    uses, tints = Counter(hues.values()), {}
    for rank, (place, _) in enumerate(sizes.most_common(), 1):
        if place in given:
            tints[place] = Colour(f"{shade.name}-{rank}", *_thinned(shade, given[place]))
            continue
        rivals = [(hue, _EVER_NEAR * count) for hue, count in uses.items()]
        rivals += [(hues[other], near) for other, near in nearness.get(place, {}).items() if other in hues]
        lap = min(uses[hue] for hue in _HUES)
        fresh = (hue for hue in _HUES if uses[hue] == lap)
        hues[place] = hue = min(
            fresh, key=lambda it: sum(near * _likeness(it, taken) for taken, near in rivals)
        )
        uses[hue] += 1
        depth = shade.deeper * (lap % 2)
        pair = _fills(shade, hue + _TURN * (lap // 2), shade.chroma + 0.3 * depth, -depth, depth)
        tints[place] = Colour(f"{shade.name}-{rank}", *pair)
    return tints


def tint_styles(tints: Iterable[Colour]) -> Styles:
    """The class NAME fills with a tint, and on-NAME strokes with it."""
    tints = list(tints)
    rules = (
        f".figure .{it.name}{{fill:var(--{it.name})}}.figure .on-{it.name}{{stroke:var(--{it.name})}}"
        for it in tints
    )
    return Styles("".join(rules), tints)


@lru_cache(maxsize=256)
def name_colour(tint: Colour) -> Colour:
    """A tint's own hue, deep enough to read."""
    shades = (
        _oklch(value).set("lightness", lightness).set("chroma", lambda chroma: 1.6 * chroma)
        for value, lightness in ((tint.light, 0.42), (tint.dark, 0.84))
    )
    return Colour(f"{tint.name}-name", *map(_hex, shades))


def _likeness(one: float, other: float) -> float:
    return max(0, 1 - abs((one - other + 180) % 360 - 180) / _ALIKE_WITHIN) ** 2


def _thinned(shade: Shade, colour: str) -> tuple[str, str]:
    own = _oklch(colour)
    # A darker colour stays the darker on both pages, or black and white would be one fill.
    darker = min(0.2, 4.2 * shade.chroma) * (0.75 - min(own["lightness"], 0.95))
    chroma = min(own["chroma"], 1.35 * shade.chroma) * min(own["lightness"] / 0.45, 1)
    return _fills(shade, own["hue"], chroma, -darker, -darker)


@lru_cache(maxsize=1024)
def _fills(shade: Shade, hue: float, chroma: float, by_day: float, by_night: float) -> tuple[str, str]:
    """On the light and the dark page, with the shade's lightness changed by so much."""
    light, dark = shade.lightness
    return _hex(Color("oklch", [light + by_day, chroma, hue])), _hex(
        Color("oklch", [dark + by_night, 0.9 * chroma, hue])
    )


def _oklch(colour: str) -> Color:
    return Color(colour).convert("oklch").normalize(nans=False)


def _hex(colour: Color) -> str:
    return colour.convert("srgb").fit().to_string(hex=True)
