"""Joins the moves that lines make in several gaps into one long bend.

That is done while nothing else happens to them: they meet nobody, keep their direction, and no other line
comes near the height that they pass.
"""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import count
from math import inf

from storygen.draw.story.bend_clusters import BendCluster, Heights, share_no_height
from storygen.draw.story.plot import Plot
from storygen.draw.story.style import CLEARANCE

_MOST_GAPS = 12  # over more, a move would be too flat to notice


class _Layer:
    """Tells which lines are neighbours."""

    def __init__(self, row: Heights) -> None:
        self._row = row

    @cached_property
    def _ranks(self) -> dict[str, int]:
        return dict(zip(self._row, count(1)))

    @cached_property
    def _ys(self) -> list[float]:
        return [-inf, *self._row.values(), inf]

    def around(self, lines: Sequence[str]) -> tuple[float, float]:
        """The y of the lines next above and below these. There is no room if they are not side by side."""
        first, last = self._ranks[lines[0]], self._ranks[lines[-1]]
        return (self._ys[first - 1], self._ys[last + 1]) if last - first == len(lines) - 1 else (inf, -inf)


@dataclass(slots=True)
class _LongBend:
    cluster: BendCluster
    ceiling: float  # how near the neighbours have come
    floor: float

    def has_room(self, layer: _Layer, cluster: BendCluster) -> bool:
        above, below = layer.around(cluster.lines)
        self.ceiling, self.floor = max(self.ceiling, above), min(self.floor, below)
        top, bottom = min(self.cluster.top, cluster.top), max(self.cluster.bottom, cluster.bottom)
        return self.ceiling + CLEARANCE < top and bottom < self.floor - CLEARANCE

    def take_in(self, cluster: BendCluster, rows: Sequence[Heights]) -> bool:
        own = self.cluster
        start, before, after = rows[own.step - 1], rows[cluster.step - 1], rows[cluster.step]
        turns = any((after[line] - before[line]) * (before[line] - start[line]) < 0 for line in own.lines)
        if turns or not share_no_height(own.lines, start, after):
            return False
        own.last, own.top, own.bottom = (
            cluster.step,
            min(own.top, cluster.top),
            max(own.bottom, cluster.bottom),
        )
        return True


def join_long_bends(
    plot: Plot, rows: Sequence[Heights], gaps: Iterable[list[BendCluster]]
) -> list[list[BendCluster]]:
    """`gaps` has the clusters to the left of each layer. A long bend stands in the place of its first."""
    joined: list[list[BendCluster]] = []
    going: list[_LongBend] = []
    layer = _Layer({})
    for step, clusters in enumerate(gaps):
        earlier, layer = layer, _Layer(rows[step])
        cluster_of = {line: cluster for cluster in clusters for line in cluster.lines}
        taken, still_going = set(), []
        for long in going:
            lines = long.cluster.lines
            cluster = cluster_of.get(lines[0])
            if step - long.cluster.step >= _MOST_GAPS or not plot.crossing[step].isdisjoint(lines):
                continue
            if cluster_of.keys().isdisjoint(lines):
                if long.has_room(layer, long.cluster):
                    still_going.append(long)
            elif (
                cluster
                and cluster.lines == lines
                and long.has_room(layer, cluster)
                and long.take_in(cluster, rows)
            ):
                taken.add(cluster)
                still_going.append(long)
        joined.append([cluster for cluster in clusters if cluster not in taken])
        held = {line for group in plot.ordering.layers[step] if group.meeting for line in group.members}
        held.update(segment.line for segment in plot.leaving[step])
        for cluster in joined[-1]:
            if not (cluster.crossing or cluster.on_a_mark) and held.isdisjoint(cluster.lines):
                long = _LongBend(cluster, *earlier.around(cluster.lines))
                if long.has_room(layer, cluster):
                    still_going.append(long)
        going = [long for long in still_going if held.isdisjoint(long.cluster.lines)]
    return joined
