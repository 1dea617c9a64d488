"""Gives every layer and every bend of a story its x.

A layer waits only for what shares some height with its meetings, entrances and exits. All other bends go
on beside it, and may start before their own gap or end after it.
"""

from collections.abc import Mapping
from functools import partial
from itertools import chain, pairwise
from math import ceil

from storygen.draw.story.bend_clusters import BendCluster, Router, cluster_bends
from storygen.draw.story.long_bends import join_long_bends
from storygen.draw.story.packing import Frontier, Piece
from storygen.draw.story.plot import Plot
from storygen.draw.story.style import CLEARANCE, HEADROOM, MARGIN, NAME, ROW, SCENE, SIGN, STUB
from storygen.draw.story.tracks import (
    AIR,
    NAME_DUE,
    NAME_OVERDUE,
    Track,
    name_room,
    pointer_room,
    repeat_room,
    stub_lengths,
)
from storygen.draw.toolkit.axis import band_width
from storygen.draw.toolkit.geometry import Bend, scaled_rows, unit_length
from storygen.model.layout import Placement

_PAD = 1  # before and after a bend
_OVER_A_NAME = 2  # a bend may pass this close
_AFTER_A_FLAG = 11
_LEAST_GAP, _WIDEST_GAP = 9, 90  # between layers, where nothing needs more
_COMFORTABLE_WIDTH = 760  # a short story is spread to about this
_SIGN_ROOMS = {"": 0, "death": SIGN + 2 * AIR}  # a name right after a cross would read as that of the dead
_EARLIEST = 300  # a bend starts no further than this before its own gap


class Coordinates:
    """One placement in pixels."""

    def __init__(self, plot: Plot, placement: Placement) -> None:
        self._plot = plot
        unit = unit_length(plot.story.options.spacing, ROW)
        self.rows = scaled_rows(plot.ordering, placement, unit, HEADROOM)
        self.height = round(placement.metrics.height * unit) + 2 * HEADROOM
        self.lefts: list[float] = []
        self.bends: list[dict[str, Bend]] = [{} for _ in self.rows]  # those that lead to each layer
        self.borders: dict[int, float] = {}  # where each chapter starts
        self.clusters: list[BendCluster] = []
        self.tracks: list[Track] = []
        self.right = 0.0  # of the lines, their pointers and the axis

        self._least_gap = min(max(_COMFORTABLE_WIDTH / len(self.rows) - SCENE, _LEAST_GAP), _WIDEST_GAP)
        self._frontier = Frontier()
        self._pieces: list[Piece] = []
        self._open: dict[str, Track] = {}
        self._tails: dict[str, float] = {}  # of the lines that left at the last layer
        self._ordered: Piece | None = None  # the last layer whose order the author has fixed
        self._crossings: list[BendCluster] = []  # since then
        self._flag_end = self._chapter_end = 0.0
        router = Router(self.rows, placement.y, unit, plot.story.options.min_radius)
        gaps = zip(placement.gaps, pairwise(self.rows), strict=True)
        clustered = (cluster_bends(plot, step, gap, *rows) for step, (gap, rows) in enumerate(gaps, 1))
        for step, clusters in enumerate(join_long_bends(plot, self.rows, chain([[]], clustered))):
            for cluster in filter(router.route, clusters):
                self._add_cluster(cluster)
            self._add_layer(step)
        self.right = max(self.right, self._flag_end, self._chapter_end)
        self._settle()

    def _add_cluster(self, cluster: BendCluster) -> None:
        cluster.x = ceil(self.lefts[-1] - _EARLIEST)
        for piece, reach, top, bottom in self._frontier.over(cluster.top, cluster.bottom):
            # Clusters do not nest, since two steep bends would come too close.
            late = 0 if isinstance(piece, BendCluster) else cluster.within(top, bottom)[0]
            cluster.follow(piece, reach + _PAD - late)
        if cluster.crossing:
            self._crossings.append(cluster)
            if self._ordered:
                cluster.follow(self._ordered, SCENE + _PAD)
        tracks = [self._open[line] for line in dict.fromkeys((*cluster.lines, *cluster.crossing))]
        self._make_room_for_names(cluster, tracks, cluster.step)
        for track in tracks:
            track.stops.append(cluster)
        self._frontier.cover(cluster.top, cluster.bottom, cluster, cluster.width)
        self._pieces.append(cluster)
        self.clusters.append(cluster)

    def _add_layer(self, step: int) -> None:
        plot, row = self._plot, self.rows[step]
        leads = stub_lengths(plot.entering[step], row, partial(name_room, plot))
        tails = stub_lengths(plot.leaving[step], row, lambda segment: pointer_room(segment.goes_to))
        # No line reaches into a scene before its start or after its end.
        gap = max([self._least_gap, *(stub + _PAD for stub in (*leads.values(), *self._tails.values()))])
        layer, self._tails = Piece(ceil(self.lefts[-1] + SCENE + gap) if step else MARGIN), tails
        parts = self._parts(step, tails)
        for _, top, bottom in parts:
            for piece, reach, *height in self._frontier.over(top, bottom):
                layer.follow(
                    piece, (piece.within(*height)[1] if isinstance(piece, BendCluster) else reach) + _PAD
                )
        if plot.story.scenes[step].order:
            for cluster in self._crossings:
                layer.follow(cluster, cluster.width + _PAD)
            self._ordered, self._crossings = layer, []
        for segment in plot.entering[step]:
            self._make_room_to_enter(layer, row[segment.line], leads[segment.line] + name_room(plot, segment))
        met = [line for span in plot.opening[step] for line in span.members if line in self._open]
        self._make_room_for_names(layer, [self._open[line] for line in met], step)
        self._make_room_on_axis(layer, step)

        self.lefts.append(layer.x)
        self._pieces.append(layer)
        for reach, top, bottom in sorted(parts):
            self._frontier.cover(top, bottom, layer, reach)
            self.right = max(self.right, layer.x + reach)
        self._run_through(layer, step, leads, tails)

    def _parts(self, step: int, tails: Mapping[str, float]) -> list[tuple[float, float, float]]:
        """Of each meeting, entrance and exit: how far it reaches beyond the layer's x, its top and bottom."""
        plot, row = self._plot, self.rows[step]
        parts = [(0.0, group.members) for group in plot.ordering.layers[step] if group.meeting]
        parts += [(0, (segment.line,)) for segment in plot.entering[step]]
        parts += [
            (tails[it.line] + _SIGN_ROOMS.get(it.closes, SIGN) + pointer_room(it.goes_to), (it.line,))
            for it in plot.leaving[step]
        ]
        return [
            (SCENE + more, row[lines[0]] - CLEARANCE, row[lines[-1]] + CLEARANCE) for more, lines in parts
        ]

    def _run_through(
        self, layer: Piece, step: int, leads: Mapping[str, float], tails: Mapping[str, float]
    ) -> None:
        plot, row = self._plot, self.rows[step]
        for segment in plot.entering[step]:
            start = layer.x - leads[segment.line]
            track = Track(segment, start, row[segment.line], stops=[layer], named_at=start)
            self._open[segment.line] = track
            self.tracks.append(track)
        for span in (*plot.opening[step], *plot.closing[step]):
            for line in span.members:
                self._open[line].stops.append(layer)
        for segment in plot.leaving[step]:
            track = self._open.pop(segment.line)
            track.end, track.end_y = layer.x + SCENE + tails[segment.line], row[segment.line]
            track.stops.append(layer)

    def _make_room_to_enter(self, layer: Piece, y: float, room: float) -> None:
        top, bottom = y - NAME.height / 2, y + NAME.height / 2
        layer.x = max(layer.x, ceil(MARGIN + room))
        for piece, reach, upper, lower in self._frontier.over(top, bottom):
            if isinstance(piece, BendCluster):
                # A name may stand closer to a bend than a mark does, but not before the cluster is there.
                clear = max(piece.within(upper, lower)[0], piece.within(upper, lower, _OVER_A_NAME)[1])
                layer.follow(piece, clear + _PAD + room)
            else:
                # With air, or it would read as the name of a line that ends before it.
                layer.follow(piece, reach + AIR + room)

    def _make_room_for_names(self, piece: Piece, tracks: list[Track], step: int) -> None:
        """Keeps a level run free before the piece where a name is overdue, or is due and costs nothing."""
        now = self.lefts[-1] if step else 0
        due = [it for it in tracks if now - it.named_at > NAME_DUE and it.segment.last > step + 1]
        for track in sorted(due, key=lambda it: it.named_at):
            leader = track.stops[-1]
            distance = track.part_in(leader)[1] + repeat_room(self._plot.cast[track.segment.line].name)
            if now - track.named_at > NAME_OVERDUE or leader.x + distance <= piece.x:
                piece.follow(leader, distance)
                track.named_at = now

    def _make_room_on_axis(self, layer: Piece, step: int) -> None:
        headings = self._plot.headings
        if step in headings.chapters:
            border = MARGIN / 2
            if step:
                after = (
                    self.lefts[-1] + SCENE + (STUB + 2 if self._plot.leaving[step - 1] else _LEAST_GAP // 2)
                )
                border = max(after, self._chapter_end, self._flag_end - SCENE)
            before = STUB + SIGN if self._plot.entering[step] else _LEAST_GAP - _LEAST_GAP // 2
            layer.x = max(layer.x, round(border) + before)
            self.borders[step] = round(border) + 0.5
            self._chapter_end = round(border) + band_width(headings.chapters[step])
        if step in headings.flags:
            layer.x = max(layer.x, ceil(self._flag_end - SCENE / 2))
            self._flag_end = layer.x + SCENE / 2 + headings.flags[step].width + _AFTER_A_FLAG

    def _settle(self) -> None:
        """Each cluster has gone as far left as it can. It now comes back toward the middle of its own gap."""
        for piece in reversed(self._pieces):
            if isinstance(piece, BendCluster):
                self._settle_cluster(piece)
            else:
                piece.settle(piece.x)
        for track in self.tracks:
            line, first, last = track.segment.line, track.segment.first, track.segment.last
            track.bends = [bends[line] for bends in self.bends[first + 1 : last + 1] if line in bends]

    def _settle_cluster(self, cluster: BendCluster) -> None:
        start, end = self.lefts[cluster.step - 1] + SCENE, self.lefts[cluster.last]
        if cluster.shapes:
            cluster.settle((start + end - cluster.width) / 2)
        else:
            # A gentle cluster takes as much of its gaps as it may.
            right = max(cluster.x + cluster.width, min(end - _PAD, cluster.latest + cluster.width))
            cluster.settle(min(start + _PAD, right - cluster.width))
            cluster.width = right - cluster.x
        self.bends[cluster.step].update(cluster.bends(self.rows))
