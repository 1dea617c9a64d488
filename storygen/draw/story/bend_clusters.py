"""The bends of a gap, parted into those that must stay together."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import pairwise
from math import inf, sqrt

from storygen.draw.story.packing import Piece
from storygen.draw.story.plot import Plot
from storygen.draw.story.style import CLEARANCE, ROW
from storygen.draw.toolkit.geometry import Bend
from storygen.model.arcs import route_gap
from storygen.model.layout import Gap

Heights = Mapping[str, float]

_BEFORE, _AFTER = 12, 5  # beside a steep bend; a line that ends on its left must not seem to join it
_SLIGHT = ROW / 3  # a move that is no higher

_routed = lru_cache(maxsize=1 << 12)(route_gap)


@dataclass(slots=True, eq=False)
class BendCluster(Piece):
    """Bends that come within a row of each other, with the lines and marks that they cross or carry."""

    step: int = 0  # of the layer that they lead to
    last: int = 0  # a later one, for a long bend
    top: float = 0
    bottom: float = 0
    width: float = 0
    lines: list[str] = field(default_factory=list)  # that move, from top to bottom
    crossing: tuple[str, ...] = ()
    on_a_mark: bool = False
    # At x = 0. A *gentle* cluster has none, since its bends share no height and so can have any width.
    shapes: dict[str, Bend] | None = None
    crossed: dict[str, tuple[float, float]] | None = None  # `within`, for each level line that it crosses

    def within(self, top: float, bottom: float, margin: float = CLEARANCE) -> tuple[float, float]:
        """From where to where, beyond its x, a bend is near this height."""
        if self.on_a_mark or not self.shapes:
            return 0, self.width
        top, bottom = top - margin, bottom + margin
        first, last = self.width, 0.0
        for bend in self.shapes.values():
            near, far = (top, bottom) if bend.dy > 0 else (bottom, top)
            if (far - bend.y) * bend.dy > 0 and (bend.y + bend.dy - near) * bend.dy > 0:
                first, last = min(first, bend.x_at(near)), max(last, bend.x_at(far))
        return max(0, first - _BEFORE), min(self.width, max(first, last) + _AFTER)

    def bends(self, rows: Sequence[Heights]) -> dict[str, Bend]:
        if self.shapes:
            return {line: Bend(self.x, *shape[1:]) for line, shape in self.shapes.items()}
        bends, before, after = {}, rows[self.step - 1], rows[self.last]
        for line in self.lines:
            if dy := after[line] - before[line]:
                radius = (self.width**2 + dy**2) / (4 * abs(dy))
                bends[line] = Bend(self.x, before[line], self.width, dy, radius, radius)
        return bends


def share_no_height(lines: Iterable[str], before: Heights, after: Heights) -> bool:
    return all(
        before[upper] < after[lower] > after[upper] < before[lower] for upper, lower in pairwise(lines)
    )


def cluster_bends(plot: Plot, step: int, gap: Gap, before: Heights, after: Heights) -> list[BendCluster]:
    """The clusters of the gap to the left of a layer, from top to bottom and as yet without a width."""
    dead, crossing = plot.story.scenes[step - 1].dies, plot.crossing[step]
    movers = [line for line, _, _ in gap.radii if line not in dead]
    if not movers:
        return []
    heights = [
        (y, then, line) if (y := before[line]) < (then := after[line]) else (then, y, line)
        for line in crossing.union(movers)
    ]
    for span in plot.passing[step]:
        top, bottom = span.members[0], span.members[-1]
        heights.append((min(before[top], after[top]), max(before[bottom], after[bottom]), ""))
    clusters: list[BendCluster] = []
    cluster_of = {}
    end, was_slight = -inf, False
    for low, high, line in sorted(heights):
        # Neighbours that drift stay together too, or they would drift out of step.
        slight = bool(line) and high - low < _SLIGHT
        if low - end >= (ROW + 1 if slight and was_slight else 2 * CLEARANCE):
            clusters.append(BendCluster(step=step, last=step, top=low - CLEARANCE))
        cluster_of[line] = cluster = clusters[-1]
        end, was_slight = max(end, high), slight
        cluster.bottom = end + CLEARANCE
        if not line:
            cluster.on_a_mark = True
        elif line in crossing:
            cluster.crossing += (line,)
    for line in movers:
        cluster_of[line].lines.append(line)
    return [cluster for cluster in clusters if cluster.lines]


class Router:
    """Gives each cluster the least width of its own."""

    def __init__(self, rows: Sequence[Heights], y: Sequence[Sequence[float]], unit: float, min_radius: float):
        self._rows, self._unit, self._min_radius = rows, unit, min_radius
        self._heights = lru_cache(maxsize=2)(lambda step: dict(zip(rows[step], y[step], strict=True)))

    def route(self, cluster: BendCluster) -> bool:
        """Returns whether any of its moves can be seen."""
        before, after, unit = self._rows[cluster.step - 1], self._rows[cluster.last], self._unit
        drop = max(abs(after[line] - before[line]) for line in cluster.lines)
        if not drop:
            return False
        slight = drop < _SLIGHT and not cluster.on_a_mark and share_no_height(cluster.lines, before, after)
        if cluster.last > cluster.step or (slight and not cluster.crossing):
            cluster.width = sqrt(drop * max(drop, 4 * self._min_radius * unit - drop))
            return True
        # In the layout's own units, since rounding to pixels would make parallel lines differ.
        starts, ends = self._heights(cluster.step - 1), self._heights(cluster.step)
        top = starts[cluster.lines[0]]
        dx, radii = _routed(
            tuple((starts[it] - top, ends[it] - top) for it in cluster.lines), self._min_radius
        )
        cluster.width = dx * unit
        cluster.shapes = {
            line: Bend(
                0, before[line], cluster.width, after[line] - before[line], first * unit, second * unit
            )
            for line, (first, second) in zip(cluster.lines, radii, strict=True)
            if after[line] != before[line]
        }
        level = (line for line in cluster.crossing if line not in cluster.shapes)
        cluster.crossed = {line: cluster.within(before[line], before[line]) for line in level}
        return True
