"""A chart's CSS: with variables for a page, or with plain colours for a file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from storygen.draw.toolkit import axis, labels, legend
from storygen.draw.toolkit.palette import BASE_COLOURS, Colour

_COMMON = (
    ".figure{text-rendering:geometricPrecision}"
    ".figure text{fill:var(--ink)}"
    ".figure text.muted{fill:var(--muted)}"
    ".figure .stroke{fill:none;stroke:currentColor;stroke-width:2.2;stroke-linecap:round}"
    ".figure .casing{fill:none;stroke:var(--paper);stroke-width:6}"
    f"{axis.CSS}{labels.CSS}{legend.CSS}"
)


@dataclass(frozen=True, slots=True)
class Styles:
    """What a style sheet is made from."""

    css: str = ""  # rules that start with `.figure`, and name colours as `var(--name)`
    colours: Sequence[Colour] = ()  # those that it needs besides BASE_COLOURS

    def __add__(self, other: "Styles") -> "Styles":
        return Styles(self.css + other.css, [*self.colours, *other.colours])


def line_styles(colours: Iterable[Colour]) -> Styles:
    """The class NAME sets `currentColor`; the class NAME-text colours a label or a group of labels."""
    distinct = list(dict.fromkeys(colours))
    rules = (
        f".{line},.figure .{line}{{color:var(--{line})}}"
        f".figure .{line}-text,.figure .{line}-text text{{fill:var(--{line}-text)}}"
        for line in (colour.name for colour in distinct)
    )
    return Styles("".join(rules), [*distinct, *(colour.for_text() for colour in distinct)])


def page_css(styles: Styles) -> str:
    """The variables have no specificity, so that any stylesheet overrides them."""
    colours = dict.fromkeys([*(Colour(name, *pair) for name, pair in BASE_COLOURS.items()), *styles.colours])
    light = "".join(f"--{colour.name}:{colour.light};" for colour in colours)
    dark = "".join(f"--{colour.name}:{colour.dark};" for colour in colours)
    at_night = f"@media screen and (prefers-color-scheme:dark){{:where(:root){{{dark}}}}}"
    measures = (
        f"--band-height:{axis.BAND_HEIGHT / axis.BAND_NAME.size:.3f};--name-size:{axis.BAND_NAME.size}px"
    )
    return f":where(:root){{{light}{measures}}}{at_night}{_COMMON}{styles.css}"


def file_css(styles: Styles, paper: str = BASE_COLOURS["paper"][0]) -> str:
    """Always light, and without variables, which not every SVG renderer knows."""
    values = {name: light for name, (light, _) in BASE_COLOURS.items()} | {"paper": paper}
    values.update((colour.name, colour.light) for colour in styles.colours)
    return re.sub(r"var\(--([\w-]+)\)", lambda match: values[match[1]], _COMMON + styles.css)
