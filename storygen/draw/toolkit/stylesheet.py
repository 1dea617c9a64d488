"""A chart's CSS: with variables for a page, or with plain colours for a file."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from storygen.draw.toolkit.chart import Line, Styled
from storygen.draw.toolkit.palette import BASE_COLOURS, Colour, line_css

_COMMON = (
    ".figure{text-rendering:geometricPrecision}"
    ".figure text{fill:var(--ink)}"
    ".figure text.muted{fill:var(--muted)}"
    ".figure .sample{color:var(--muted)}"
    ".figure .stroke{fill:none;stroke:currentColor;stroke-width:2.2;stroke-linecap:round}"
    ".figure .casing{fill:none;stroke:var(--paper);stroke-width:6}"
)


@dataclass(frozen=True, slots=True)
class OwnStyles:
    """Of a figure whose lines have no colours of their own."""

    css: str
    colours: Sequence[Colour]
    lines: Sequence[Line] = ()


def _line_colours(chart: Styled) -> list[Colour]:
    return list(dict.fromkeys(line.colour for line in chart.lines))


def _rules(chart: Styled) -> str:
    return _COMMON + chart.css + "".join(map(line_css, _line_colours(chart)))


def _colours(chart: Styled) -> list[Colour]:
    lines = _line_colours(chart)
    return [*lines, *(colour.for_text() for colour in lines), *chart.colours]


def page_css(chart: Styled, *further: Styled) -> str:
    """The variables have no specificity, so that any stylesheet overrides them.

    The `further` figures have no lines but the chart's.
    """
    colours = [*(Colour(name, *pair) for name, pair in BASE_COLOURS.items()), *_colours(chart)]
    colours += (colour for other in further for colour in other.colours)
    light = "".join(f"--{colour.name}:{colour.light};" for colour in colours)
    dark = "".join(f"--{colour.name}:{colour.dark};" for colour in colours)
    at_night = f"@media screen and (prefers-color-scheme:dark){{:where(:root){{{dark}}}}}"
    return f":where(:root){{{light}}}{at_night}{_rules(chart)}" + "".join(each.css for each in further)


def file_css(chart: Styled) -> str:
    return plain_css(chart.css + "".join(map(line_css, _line_colours(chart))), _colours(chart))


def plain_css(rules: str, colours: Iterable[Colour]) -> str:
    """Always light, and without variables, which not every SVG renderer knows."""
    values = {name: light for name, (light, _) in BASE_COLOURS.items()}
    values.update((colour.name, colour.light) for colour in colours)
    return re.sub(r"var\(--([\w-]+)\)", lambda match: values[match[1]], _COMMON + rules)
