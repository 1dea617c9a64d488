"""Where a segment of a line runs, and the room that its words take."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from storygen.draw.story.bend_clusters import BendCluster
from storygen.draw.story.packing import Piece
from storygen.draw.story.plot import Plot
from storygen.draw.story.segments import Segment
from storygen.draw.story.style import NAME, NAME_GAP, POINTER, REPEAT, SCENE, SIGN, STUB
from storygen.draw.toolkit.geometry import Bend, LinePath

AIR = 8  # on either side of a name
NAME_DUE, NAME_OVERDUE = 700, 1150  # a line is named again where there is room; then room is made


@dataclass(slots=True)
class Track:
    """Where a segment runs."""

    segment: Segment
    start: float
    start_y: float
    end: float = 0
    end_y: float = 0
    bends: list[Bend] = field(default_factory=list)
    stops: list[Piece] = field(default_factory=list)  # what a name on the line must stay out of
    named_at: float = 0  # roughly, where it last had room for its name

    @property
    def path(self) -> LinePath:
        return LinePath(self.start, self.start_y, self.bends, self.end)

    def part_in(self, stop: Piece) -> tuple[float, float]:
        """From where to where, beyond the piece's x, the line has to do with it."""
        if isinstance(stop, BendCluster):
            return (stop.crossed or {}).get(self.segment.line) or (0, stop.width)
        return 0, SCENE


def pointer_room(pointer: str) -> float:
    return POINTER.width(pointer) + 4 if pointer else 0


def name_room(plot: Plot, segment: Segment) -> float:
    return NAME.width(plot.cast[segment.line].name) + pointer_room(segment.comes_from) + NAME_GAP


def repeat_room(name: str) -> float:
    return REPEAT.width(name) + 2 * AIR


def stub_lengths(
    segments: Sequence[Segment], row: Mapping[str, float], room: Callable[[Segment], float]
) -> dict[str, float]:
    """How far outside the layer each line starts or ends: further where its label would meet another."""
    tiers: list[list[Segment]] = []
    for segment in sorted(filter(room, segments), key=lambda it: row[it.line]):
        y = row[segment.line]
        tier = next((tier for tier in tiers if y - row[tier[-1].line] >= NAME.height), None)
        if tier is None:
            tiers.append([segment])
        else:
            tier.append(segment)
    stub = float(STUB)
    stubs = {segment.line: stub for segment in segments}
    for tier in tiers:
        stubs.update((segment.line, stub) for segment in tier)
        stub += max(map(room, tier)) + AIR + SIGN
    return stubs
