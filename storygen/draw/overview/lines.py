"""The lines of an overview: solid where a scene shows the character, and pale where we guess."""

from collections.abc import Collection, Iterator, Mapping
from itertools import groupby

import svg

from storygen.draw.overview.grid import Grid, Stretch
from storygen.draw.toolkit.geometry import line_path, number, path, short
from storygen.draw.toolkit.palette import Colour
from storygen.draw.toolkit.text import escape

CHIEFS = 5
TAIL = 9  # of a line that fades out or comes back


def origin(x: float, y: float) -> svg.Element:
    return svg.Circle(cx=short(x), cy=y, r=2.8, class_=["origin"])


def death(x: float, y: float) -> svg.Element:
    return path(f"M{number(x - 3.8)} {number(y - 3.8)}l7.6 7.6m0-7.6l-7.6 7.6", "dies")


def fading(x: float, y: float, way: int) -> svg.Element:
    return path(
        f"M{number(x)} {number(y)}h{3 * way}m{3 * way} 0h{1.2 * way}m{3 * way} 0h{0.1 * way}", "fading"
    )


def outline(grid: Grid, line: str, first: int, last: int) -> str:
    bends = grid.bends_of(line, first, last)
    return line_path(grid.lefts[first], grid.rows[first][line], bends, grid.rights[last])


def draw_lines(
    grid: Grid, index: Mapping[str, int], colours: Mapping[str, Colour], dead: Collection[str]
) -> Iterator[svg.Element]:
    """The leads lie on top."""
    by_line = {line: [*found] for line, found in groupby(grid.stretches, lambda stretch: stretch.line)}
    for rank, line in reversed(list(enumerate(grid.overview.cast))):
        stretches = by_line.get(line, [])
        if not stretches:
            continue
        whole = "".join(outline(grid, line, stretch.first, stretch.last) for stretch in stretches)
        yield svg.G(
            class_=["line", "guess", colours[line].name, *["chief"] * (rank < CHIEFS)],
            data={"line": index[line]},
            elements=[
                svg.Path(class_=["stroke"], data={"character": escape(line)}, extra={"d": whole}),
                path("".join(piece for stretch in stretches for piece in _seen(grid, stretch)), "seen"),
                *_ends(grid, stretches, line in dead),
            ],
        )


def _seen(grid: Grid, stretch: Stretch) -> Iterator[str]:
    steps = range(stretch.first, stretch.last + 1)
    for seen, run in groupby(steps, lambda step: grid.is_seen(stretch.line, step)):
        if seen:
            first, *rest = run
            yield outline(grid, stretch.line, first, max(rest, default=first))


def _ends(grid: Grid, stretches: list[Stretch], dies: bool) -> Iterator[svg.Element]:
    for stretch in stretches:
        start = grid.lefts[stretch.first], grid.rows[stretch.first][stretch.line]
        end = grid.rights[stretch.last], grid.rows[stretch.last][stretch.line]
        yield origin(*start) if stretch is stretches[0] else fading(*start, -1)
        if stretch is not stretches[-1]:
            yield fading(*end, 1)
        elif dies:
            yield death(*end)
