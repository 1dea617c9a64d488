"""Labels that stand above or below what they name, at the end of an upright leader."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import svg

from storygen.draw.toolkit.elements import path
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.labels import Cover, Placer, Spot

_STEP = 4
_SIGN = 4  # a leader may begin within the sign at the end of a line
_AIR = (3, 3)


class Target(NamedTuple):
    x: float
    top: float
    bottom: float


class Led(NamedTuple):
    box: Box
    size: int  # which of those that were offered
    target: Target
    leader: Box

    def draw(self, *classes: str) -> svg.Element:
        """The leader, which runs through the whole target."""
        return path(
            f"M{number(self.target.x)} {number(self.leader.top)}V{number(self.leader.bottom)}",
            "leader",
            *classes,
        )


def place_led(
    placer: Placer, targets: Sequence[Target], sizes: Sequence[tuple[float, float]], furthest: float
) -> Led | None:
    """As near as there is room for a label of one of these widths and heights."""
    for led in _offers(targets, sizes, furthest):
        if placer.fits(Spot(led.box, air=_AIR)) and placer.fits(
            Spot(led.leader.grown(0, -_SIGN), Cover.LINES)
        ):
            placer.take(led.box)
            placer.take(led.leader)
            return led
    return None


def _offers(
    targets: Sequence[Target], sizes: Sequence[tuple[float, float]], furthest: float
) -> Iterator[Led]:
    for distance in range(2 * _STEP, round(furthest), _STEP):
        for target in targets:
            x, top, bottom = target
            above, below = top - distance, bottom + distance
            for size, (width, height) in enumerate(sizes):
                for y, reach in ((above - height, (above, bottom)), (below, (top, below))):
                    leader = Box(x - 0.5, reach[0], x + 0.5, reach[1])
                    for left in (x - width / 2, x - _STEP, x + _STEP - width):
                        yield Led(Box(left, y, left + width, y + height), size, target, leader)
