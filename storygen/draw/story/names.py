"""The names of a story's lines: at each start, again along the way, and after the end."""

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise
from math import inf

import svg

from storygen.draw.story.coordinates import Coordinates
from storygen.draw.story.plot import Plot
from storygen.draw.story.style import BAND, MARGIN, NAME, NAME_GAP, POINTER, REPEAT, SCENE, SIGN
from storygen.draw.story.tracks import AIR, NAME_DUE, NAME_OVERDUE, Track, pointer_room, repeat_room
from storygen.draw.toolkit.elements import Anchor, Elements, group
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.labels import Cover, Placer, Spot, clearing
from storygen.draw.toolkit.text import TextStyle

_END_DUE, _DEATH_DUE = 240, 100  # a line is named once more after its end, if there is room
_OFF_LINES = 5  # between a line and a label


class Names:
    """They are placed before all other labels, and settle the `width` of the drawing."""

    def __init__(self, plot: Plot, coords: Coordinates) -> None:
        self._plot, self._coords, self._right = plot, coords, coords.right
        self.placer = _placer_among_lines(plot, coords)
        self._boxes: defaultdict[str, defaultdict[str, list[Box]]] = defaultdict(lambda: defaultdict(list))
        self._labels: defaultdict[str, Elements] = defaultdict(list)
        for track in coords.tracks:
            self._name_the_start(track)
        for track, named_at in [(track, self._repeat(track)) for track in coords.tracks]:
            self._name_the_end(track, named_at)
        self.width = round(self._right + MARGIN)
        self.placer.bounds = Box(0, -inf, self.width, inf)

    def draw(self) -> Iterator[svg.Element]:
        """Each name on a clearing, which hides the line or the rules beneath it."""
        for line, texts in self._labels.items():
            cleared = [
                part for ground, boxes in self._boxes[line].items() for part in clearing(boxes, ground)
            ]
            yield group(
                [*cleared, *texts], f"{self._plot.colours[line].name}-text", line=self._plot.index[line]
            )

    def _write(
        self, line: str, style: TextStyle, text: str, x: float, y: float, anchor: Anchor, ground: str = ""
    ) -> None:
        box = style.box(text, x, y, anchor).grown(4 if anchor == "middle" else 2)
        self._boxes[line][ground].append(self.placer.take(box))
        self._labels[line].append(style.draw(text, x, y, anchor))

    def _name_the_start(self, track: Track) -> None:
        """With it go the pointers, for which the coordinates also leave room."""
        segment, x, y = track.segment, track.start - NAME_GAP, track.start_y
        line = segment.line
        self._write(line, NAME, self._plot.cast[line].name, x - pointer_room(segment.comes_from), y, "end")
        if segment.comes_from:
            self._write(line, POINTER, segment.comes_from, x, y, "end")
        if segment.goes_to:
            self._write(line, POINTER, segment.goes_to, track.end + SIGN + 3, track.end_y, "start")

    def _repeat(self, track: Track) -> float:
        """Returns where the line was last named."""
        line, lefts = track.segment.line, self._coords.lefts
        name, named_at = self._plot.cast[line].name, track.start
        half = repeat_room(name) / 2
        # The range of x for the name's middle, on each level run that is long enough.
        chances = []
        limit, free_from = lefts[track.segment.last - 1], inf
        for stop in track.stops:
            start, end = track.part_in(stop)
            if (last := min(stop.x + start, limit) - half) + 0.01 >= free_from + half:
                chances.append((free_from + half, last))
            free_from = stop.x + end
        bend_starts = [bend.x for bend in track.bends]
        for (first, last), (following, _) in pairwise([*chances, (track.end, 0)]):
            while first <= last + 0.01:
                x = max(first, named_at + NAME_DUE)
                if x > last + 0.01:
                    # Too early, unless the next chance comes too late.
                    if following - named_at <= NAME_OVERDUE or last - named_at < NAME_DUE / 2:
                        break
                    x = last
                x = round((first + last) / 2 if last - first < 2 * half else x)
                passed = bisect_left(bend_starts, x)
                y = track.bends[passed].y if passed < len(bend_starts) else track.end_y
                if self.placer.fits(Spot(REPEAT.box(name, x, y, "middle").grown(4), Cover.LINES)):
                    self._write(line, REPEAT, name, x, y, "middle", self._ground(line, x))
                    named_at = x
                first = x + 2 * half
        return named_at

    def _ground(self, line: str, x: float) -> str:
        return self._plot.grounds(bisect_left(self._coords.lefts, x)).get(line, "")

    def _name_the_end(self, track: Track, named_at: float) -> None:
        segment, start, y = track.segment, track.end + SIGN + 4, track.end_y
        due = _DEATH_DUE if segment.closes == "death" else _END_DUE
        if segment.goes_to or self._coords.lefts[segment.last] - named_at <= due:
            return
        name = self._plot.cast[segment.line].name
        box = REPEAT.box(name, start, y)
        # Air on its right keeps it from being read as the name of what follows.
        if self.placer.fits(Spot(box, air=(0, 3 * AIR))):
            self._write(segment.line, REPEAT, name, box.centre, y, "middle")
            self._right = max(self._right, box.right)


def _placer_among_lines(plot: Plot, coords: Coordinates) -> Placer:
    placer = Placer(Box(-inf, -inf, inf, inf))
    for cluster in coords.clusters:
        bends = coords.bends[cluster.step]
        along = [] if cluster.on_a_mark else [bends[line] for line in cluster.lines if line in bends]
        box = Box(cluster.x - BAND, cluster.top + 2, cluster.x + cluster.width + BAND, cluster.bottom - 2)
        placer.lines.add(box, along, _OFF_LINES)
    for track in coords.tracks:
        with_signs = track.path._replace(left=track.start - SIGN, right=track.end + SIGN)
        for place, (left, right, y) in enumerate(with_signs.levels()):
            if right - left > 2 * BAND or place in (0, len(track.bends)):  # else the clusters cover it
                placer.lines.add(Box(left, y - _OFF_LINES, right, y + _OFF_LINES))
    for span in plot.spans:
        if span.members:
            # Between its lines a mark may be wider open than a label is high.
            for step in range(span.first, span.last + 1):
                top, bottom = (coords.rows[step][line] for line in (span.members[0], span.members[-1]))
                left, right = coords.lefts[max(step - 1, span.first)], coords.lefts[min(step + 1, span.last)]
                placer.lines.add(Box(left, top - BAND, right + SCENE, bottom + BAND))
    return placer
