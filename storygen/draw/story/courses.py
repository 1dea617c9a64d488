"""Where a stretch of a line runs, and the room that its words take."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from storygen.draw.story.knots import Knot
from storygen.draw.story.plot import Plot
from storygen.draw.story.skyline import Piece
from storygen.draw.story.stretches import Stretch
from storygen.draw.story.style import (
    NAME,
    NAME_GAP,
    POINTER,
    REPEAT,
    SCENE,
    SIGN,
    STUB,
)
from storygen.draw.toolkit.geometry import Bend

AIR = 8  # on either side of a name
NAME_DUE, NAME_OVERDUE = 700, 1150  # a line is named again where there is room; then room is made


@dataclass(slots=True)
class Course:
    """Where a stretch runs."""

    stretch: Stretch
    start: float
    start_y: float
    end: float = 0
    end_y: float = 0
    bends: list[Bend] = field(default_factory=list)
    stops: list[Piece] = field(default_factory=list)  # what a name on the line must stay out of
    named_at: float = 0  # roughly, where it last had room for its name

    def part_in(self, stop: Piece) -> tuple[float, float]:
        """From where to where, beyond the piece's x, the line has to do with it."""
        if isinstance(stop, Knot):
            return (stop.crossed or {}).get(self.stretch.line) or (0, stop.width)
        return 0, SCENE


def pointer_room(pointer: str) -> float:
    return POINTER.width(pointer) + 4 if pointer else 0


def name_room(plot: Plot, stretch: Stretch) -> float:
    return NAME.width(plot.cast[stretch.line].name) + pointer_room(stretch.comes_from) + NAME_GAP


def repeat_room(name: str) -> float:
    return REPEAT.width(name) + 2 * AIR


def stub_lengths(
    stretches: Sequence[Stretch], row: Mapping[str, float], room: Callable[[Stretch], float]
) -> dict[str, float]:
    """How far outside the layer each line starts or ends: further where its label would meet another."""
    tiers: list[list[Stretch]] = []
    for stretch in sorted(filter(room, stretches), key=lambda it: row[it.line]):
        y = row[stretch.line]
        tier = next((tier for tier in tiers if y - row[tier[-1].line] >= NAME.height), None)
        if tier is None:
            tiers.append([stretch])
        else:
            tier.append(stretch)
    stub = float(STUB)
    stubs = {stretch.line: stub for stretch in stretches}
    for tier in tiers:
        stubs.update((stretch.line, stub) for stretch in tier)
        stub += max(map(room, tier)) + AIR + SIGN
    return stubs
