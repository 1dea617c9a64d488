"""The colours of lines, each for a light and a dark page."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise, permutations
from math import dist

from coloraide import Color

from storygen.model.storyline import Ordering

# CSS variable: (light, dark)
BASE_COLOURS = {
    "paper": ("#fffdf8", "#16181d"),
    "ink": ("#23211e", "#ece9e2"),
    "muted": ("#67625a", "#a5a39e"),
    "rule": ("#d9d4c8", "#3a3e47"),
    "band": ("#f3efe5", "#22252c"),
    "meeting": ("#e6e1d5", "#363a44"),
    "warning": ("#b3261e", "#ff9b8f"),
}

# Within a family the shades differ in lightness, which every kind of colour vision keeps. The liveliest
# come first. Each is "light dark".
_FAMILIES = {
    "blue": ("#006bb9 #59aaf9", "#0099d6 #b0e1ff", "#063592 #4571c6", "#5076db #9fbdff", "#005598 #4990d8"),
    "red": ("#d73f36 #fc7567", "#9f0027 #c33f4a", "#ee5e23 #ffccba", "#bd1f3d #ff9fa2", "#790f00 #df5d46"),
    "amber": ("#c98000 #f4ae56", "#9c5300 #c6752d", "#977a00 #f8d66b", "#6c4f00 #cb9d30", "#5f3300 #a96000"),
    "violet": ("#7a4aba #b38df4", "#b56fdc #ebcbff", "#4a1d8d #7c5ec2", "#7b67db #bab3ff", "#752b94 #ad6dcb"),
    "green": ("#297d22 #72b96a", "#779d24 #c3e986", "#21954a #7bd690", "#004e20 #2b8948", "#415f00 #759b3b"),
    "teal": ("#00908b #5fd4cd", "#006064 #149fa5", "#00a493 #82f0de", "#007784 #40b7c7", "#004a48 #008683"),
    "rose": ("#ca4189 #ff98c7", "#940669 #cf5da1", "#dd5aac #ffc5e5", "#a92e89 #e678c4", "#75004b #b64382"),
    "slate": ("#5e6a79 #9ba6b4", "#36414f #cfdaea", "#8793a4 #6b7583", "#887b6c #968a7c", "#5e5143 #c8bbad"),
}
_DISTINCT = 0.14  # a distance in Oklab beyond which two lines are never mistaken
_CLASH = 0.07  # and one below which neighbours are worth another try
_AS_LEADS = 2500  # layers; two leads count as neighbours for so many
_SECOND_THOUGHTS = 4  # passes
# The colours of names that count up. Those up to three places apart differ for every kind of colour vision,
# and those up to ten apart for the usual kind. Their number is prime, so any step takes them all in turn.
_CYCLE = """
    rose-1 green-2 violet-1 teal-3 blue-3 amber-2 violet-2 teal-2 red-3 amber-5 slate-3 blue-1 red-4
    green-5 teal-1 violet-5 slate-1 red-1 rose-5 blue-2 amber-1 green-4 rose-2 blue-4 slate-4
    green-1 rose-3 blue-5 amber-4 violet-3 red-5 green-3 rose-4 amber-3 teal-5 violet-4 red-2
"""
_CARRY = 5  # the step in that cycle for a change in the part of a name before its last


@dataclass(frozen=True, slots=True)
class Colour:
    name: str  # both a CSS class and, after two dashes, a CSS variable
    light: str
    dark: str

    def for_text(self) -> "Colour":
        """The same hue with the contrast that small text needs."""
        light, dark = BASE_COLOURS["band"]
        return Colour(f"{self.name}-text", _against(self.light, light, 4.6), _against(self.dark, dark, 4.6))


_SHADES = [
    [Colour(f"{family}-{rank}", *pair.split()) for rank, pair in enumerate(pairs, 1)]
    for family, pairs in _FAMILIES.items()
]
PALETTE: tuple[Colour, ...] = tuple(colour for rank in zip(*_SHADES, strict=True) for colour in rank)
_DULLNESS = {colour.name: rank for shades in _SHADES for rank, colour in enumerate(shades)}
_RELATIVES = {colour: shades for shades in _SHADES for colour in shades}
_IN_TURN = [colour for name in _CYCLE.split() for colour in PALETTE if colour.name == name]


@lru_cache(maxsize=1024)
def _against(colour: str, background: str, contrast: float) -> str:
    """`colour`, moved in lightness until it stands out from `background`."""
    ground, shown = Color(background), Color(colour)
    step = -0.02 if ground.luminance() > 0.5 else 0.02
    oklch = shown.convert("oklch")
    while shown.contrast(ground) < contrast:
        oklch[0] += step
        shown = oklch.convert("srgb").fit()
    return shown.to_string(hex=True)


@lru_cache(maxsize=1024)
def _as_seen(colour: Colour) -> list[list[float]]:
    """Oklab coordinates on both pages, with full colour vision and with each dichromacy."""
    return [
        seen.convert("oklab").coords()
        for plain in (Color(colour.light), Color(colour.dark))
        for seen in (plain, *(plain.filter(kind) for kind in ("protan", "deutan", "tritan")))
    ]


@lru_cache(maxsize=1 << 14)
def difference(a: Colour, b: Colour) -> float:
    """How far apart two colours are for the reader who finds them most alike."""
    return min(map(dist, _as_seen(a), _as_seen(b)))


@lru_cache(maxsize=1024)
def _likeness(colour: Colour) -> dict[str, float]:
    """By name, how easily each colour of the palette is taken for this one: from 0 to 1."""
    return {other.name: max(0, 1 - difference(colour, other) / _DISTINCT) ** 4 for other in PALETTE}


def _own_colour(value: str) -> Colour:
    """An author's colour, changed only where the line would vanish into the page."""
    light, dark = BASE_COLOURS["paper"]
    value = Color(value).to_string(hex=True, alpha=False)
    return Colour(f"own-{value[1:]}", _against(value, light, 1.3), _against(value, dark, 3))


def colour_of_name(name: str) -> Colour:
    """It follows from the name alone, and so is the same in every drawing that has this line."""
    place = 0
    for part in re.finditer(r"([0-9]+)|.", name):
        place = place * _CARRY + (int(part[1]) if part[1] else ord(part[0]))
    return _IN_TURN[(place - 1) % len(_IN_TURN)]


def line_colours(
    ordering: Ordering, groups: Mapping[str, str], given: Mapping[str, str], leads: Sequence[str] = ()
) -> dict[str, Colour]:
    """A colour for each key of `groups` (line: its group, or ""). `given` holds authors' "#rrggbb". The
    `leads` choose first, differ clearly from each other wherever they run, and are never grey."""
    presence: Counter[str] = Counter()
    pairs: Counter[tuple[str, str]] = Counter()
    for layer, lines in zip(ordering.layers, ordering.lines(), strict=True):
        pairs.update(pairwise(lines))
        presence.update(line for group in layer if group.meeting for line in group.members)
    neighbours: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for (a, b), layers in pairs.items():
        neighbours[a][b] += layers
        neighbours[b][a] += layers
    for a, b in permutations(leads, 2):
        neighbours[a][b] += _AS_LEADS

    colours = {line: _own_colour(value) for line, value in given.items() if value}
    leading_first = sorted(groups, key=lambda line: (line not in leads, -presence[line]))
    families = _families([groups[line] for line in leading_first if groups[line]], groups, colours)
    taken = {colour for family in families.values() for colour in family}
    free = [colour for colour in PALETTE if colour not in taken] or PALETTE
    worn: defaultdict[str, float] = defaultdict(float)
    most = max(presence.values(), default=1)

    def wear(line: str, sign: int) -> None:
        # A leading line keeps its colour to itself for longest, and others keep clear of its hue.
        share = presence[line] / most
        worn[colours[line].name] += sign * (4 + 3 * share)
        for shade in _RELATIVES.get(colours[line], ()):
            worn[shade.name] += sign * (0.2 + share)

    def choose(line: str) -> None:
        beside = [(colours[other], layers) for other, layers in neighbours[line].items() if other in colours]
        choices = families.get(groups[line], free)
        if line in leads and not groups[line]:
            hues = [_RELATIVES.get(colours[other]) for other in leads if other != line and other in colours]
            vivid = [colour for colour in PALETTE if _RELATIVES[colour] not in (_SHADES[-1], *hues)]
            choices = [colour for colour in vivid if colour in free] or vivid
        colours[line] = _most_distinct(choices, beside, worn, presence[line] / most)
        wear(line, 1)

    for line in colours:
        wear(line, 1)
    chosen = [line for line in leading_first if line not in colours]
    for line in chosen:
        choose(line)
    # An early choice knew few of its neighbours. Lesser lines give way first.
    for line in chosen[::-1] * _SECOND_THOUGHTS:
        if any(difference(colours[line], colours[other]) < _CLASH for other in neighbours[line]):
            wear(line, -1)
            choose(line)
    return {line: colours[line] for line in groups}


def _families(
    order: Iterable[str], groups: Mapping[str, str], given: Mapping[str, Colour]
) -> dict[str, list[Colour]]:
    """A family for each group: the one nearest to a member's own colour, else the least used."""
    uses = [0] * len(_SHADES)
    chosen: dict[str, int] = {}
    for line, colour in given.items():
        if groups[line] and groups[line] not in chosen:
            seen = _as_seen(colour)[0]
            distances = [min(dist(seen, _as_seen(shade)[0]) for shade in shades) for shades in _SHADES]
            chosen[groups[line]] = distances.index(min(distances))
            uses[chosen[groups[line]]] += 1
    for group in order:
        if group not in chosen:
            chosen[group] = uses.index(min(uses))
            uses[chosen[group]] += 1
    return {group: _SHADES[family] for group, family in chosen.items()}


def _most_distinct(
    choices: Sequence[Colour], beside: Iterable[tuple[Colour, int]], worn: Mapping[str, float], share: float
) -> Colour:
    """`beside` holds each neighbour's colour, and for how many layers it is one. The greater a line's
    `share` of the action, the more it wants a lively shade."""
    costs = [
        worn.get(colour.name, 0) + (0.2 + share) * _DULLNESS[colour.name] + 0.01 * rank
        for rank, colour in enumerate(choices)
    ]
    for other, layers in beside:
        likeness, weight = _likeness(other), 20 + 6 * layers**0.5
        costs = [cost + weight * likeness[colour.name] for cost, colour in zip(costs, choices, strict=True)]
    return choices[costs.index(min(costs))]
