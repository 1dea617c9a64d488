"""From a placement to pixels: boxes, rows, bends, and the outlines of lines and bands.

Paths hold only M, H, V, a and Z, which is what the page's script reads back.
"""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache
from math import copysign, sqrt
from typing import NamedTuple

from storygen.model.layout import Gap, Placement
from storygen.model.options import Spacing
from storygen.model.storyline import Ordering

Point = tuple[float, float]

_WIDEST_SPACING = 6  # in rows; beyond it the narrower spacing gives way


def unit_length(spacing: Spacing, row: float) -> float:
    """Pixels per unit, such that neighbouring lines stand `row` pixels apart or more."""
    narrow, wide = sorted((spacing.together, spacing.apart))
    return min(row / narrow, _WIDEST_SPACING * row / wide)


def scaled_rows(ordering: Ordering, placement: Placement, unit: float, top: float) -> list[dict[str, float]]:
    """For each layer, the y of its lines from top to bottom, to a tenth of a pixel."""
    pixels = {y: short(top + y * unit) for y in set().union(*placement.y)}
    return [
        {line: pixels[y] for line, y in zip(lines, ys, strict=True)}
        for lines, ys in zip(ordering.lines(), placement.y, strict=True)
    ]


def short(value: float) -> float:
    """To a tenth, and an int where it is whole, which prints without its ".0"."""
    value = round(value, 1)
    return int(value) if value % 1 == 0 else value


def number(value: float) -> str:
    return f"{value:.1f}".removesuffix(".0")


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> float:
        return (self.left + self.right) / 2

    @property
    def middle(self) -> float:
        return (self.top + self.bottom) / 2

    @property
    def outline(self) -> str:
        left, top, right, bottom = map(number, self)
        return f"M{left} {top}H{right}V{bottom}H{left}Z"

    def grown(self, across: float, down: float = 0) -> "Box":
        return Box(self.left - across, self.top - down, self.right + across, self.bottom + down)

    def moved(self, dx: float, dy: float) -> "Box":
        return Box(self.left + dx, self.top + dy, self.right + dx, self.bottom + dy)

    def meets(self, other: "Box") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom

    def holds(self, other: "Box") -> bool:
        across = self.left <= other.left and other.right <= self.right
        return across and self.top <= other.top and other.bottom <= self.bottom


class Bend(NamedTuple):
    """Two arcs from (x, y) to (x + dx, y + dy), level at both ends."""

    x: float
    y: float
    dx: float
    dy: float
    first: float  # radii, before squeezing
    second: float
    squeeze: float = 1  # below 1, the arcs are narrowed to ellipses

    @property
    def sweep(self) -> tuple[float, float]:
        """Its top and its bottom."""
        return (self.y, self.y + self.dy) if self.dy > 0 else (self.y + self.dy, self.y)

    def y_at(self, x: float) -> float:
        if x <= self.x:
            return self.y
        if x >= self.x + self.dx:
            return self.y + self.dy
        if x - self.x <= self.dx * self.first / (self.first + self.second):
            return self.y + copysign(_sag(self.first, (x - self.x) / self.squeeze), self.dy)
        return self.y + self.dy - copysign(_sag(self.second, (self.x + self.dx - x) / self.squeeze), self.dy)

    def x_at(self, y: float) -> float:
        """Where it passes this height; at one of its ends if it does not."""
        rise, whole = (y - self.y) * copysign(1, self.dy), abs(self.dy)
        if rise <= 0:
            return self.x
        if rise <= whole * self.first / (self.first + self.second):
            return self.x + _run(self.first, rise) * self.squeeze
        return self.x + self.dx - _run(self.second, max(0, whole - rise)) * self.squeeze

    def beside(self, offset: float) -> "Bend":
        """The concentric bend that runs `offset` lower."""
        turn = offset if self.dy > 0 else -offset
        turn = max(-0.9 * self.second, min(turn, 0.9 * self.first))
        return self._replace(y=self.y + offset, first=self.first - turn, second=self.second + turn)

    def backwards(self) -> "Bend":
        x, y, dx, dy, first, second, squeeze = self
        return Bend(x + dx, y + dy, -dx, -dy, second, first, squeeze)


def _sag(radius: float, run: float) -> float:
    return radius - sqrt(max(0, radius * radius - run * run))


def _run(radius: float, sag: float) -> float:
    return sqrt(max(0, sag * (2 * radius - sag)))


def gap_bends(
    gap: Gap,
    before: Mapping[str, float],
    after: Mapping[str, float],
    unit: float,
    x: float,
    squeeze: float = 1,
) -> dict[str, Bend]:
    """The bend of each line that visibly moves. They start at `x` and are gap.dx * unit * squeeze wide."""
    dx = gap.dx * unit * squeeze
    return {
        line: Bend(x, before[line], dx, after[line] - before[line], first * unit, second * unit, squeeze)
        for line, first, second in gap.radii
        if after[line] != before[line]
    }


def _arc(radius: float, squeeze: float, sweep: int, dx: float, dy: float) -> str:
    # A pixel more or less of a wide radius does not show, since the ends of the arc stay where they are.
    across, down = (f"{r:.0f}" if r > 30 else number(r) for r in (radius * squeeze, radius))
    return f"a{across} {down} 0 0 {sweep} {number(dx)} {number(dy)}".replace(" -", "-")


@lru_cache(maxsize=1 << 14)
def _arcs(dx: float, dy: float, first: float, second: float, squeeze: float) -> str:
    share = first / (first + second)
    run, rise = round(dx * share, 1), round(dy * share, 1)
    clockwise = int(dx * dy > 0)
    return _arc(first, squeeze, clockwise, run, rise) + _arc(
        second, squeeze, 1 - clockwise, dx - run, dy - rise
    )


def _through(bends: Iterable[Bend], end: float) -> str:
    return "".join([f"H{number(bend.x)}{_arcs(*bend[2:])}" for bend in bends]) + f"H{number(end)}"


class LinePath(NamedTuple):
    """A line from (left, y) through its bends to x = right."""

    left: float
    y: float
    bends: Sequence[Bend]
    right: float

    @property
    def end_y(self) -> float:
        return self.bends[-1].y + self.bends[-1].dy if self.bends else self.y

    @property
    def outline(self) -> str:
        return f"M{number(self.left)} {number(self.y)}{_through(self.bends, self.right)}"

    def levels(self) -> Iterator[tuple[float, float, float]]:
        """The left, right and y of each part between bends."""
        x = self.left
        for bend in self.bends:
            yield x, bend.x, bend.y
            x = bend.x + bend.dx
        yield x, self.right, short(self.end_y)


def band_outline(top: LinePath, bottom: LinePath, margin: float, corner: float) -> str:
    """Closed and with rounded corners, `margin` outside two lines. It is as long as the upper one."""
    start, end = top.left, top.right
    upper = [bend.beside(-margin) for bend in top.bends]
    lower = [bend.beside(margin).backwards() for bend in reversed(bottom.bends)]
    floor = lower[0].y if lower else bottom.y + margin
    radius, ceiling = number(corner), top.y - margin
    arc = f"a{radius} {radius} 0 0 1 "
    return (
        f"{LinePath(start + corner, ceiling, upper, end - corner).outline}"
        f"{arc}{radius} {radius}V{number(floor - corner)}{arc}-{radius} {radius}"
        f"{_through(lower, start + corner)}"
        f"{arc}-{radius} -{radius}V{number(ceiling + corner)}{arc}{radius} -{radius}Z"
    )
