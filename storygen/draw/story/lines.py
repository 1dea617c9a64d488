"""The lines of a story with the signs at their ends."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import svg

from storygen.draw.story.coordinates import Coordinates
from storygen.draw.story.plot import Plot
from storygen.draw.story.style import ROW, SIGN
from storygen.draw.story.tracks import Track, name_room, pointer_room
from storygen.draw.toolkit.elements import Elements, group, path
from storygen.draw.toolkit.geometry import LinePath, number
from storygen.draw.toolkit.legend import DEATH, ENTRANCE, Sign, disc
from storygen.draw.toolkit.text import escape
from storygen.words.translation import N_

_BRIDGE_AIR = 4
_LEAD_SHARE = 0.4  # of the most scenes that anybody has; with as many, a line is drawn thicker
_SIGNS = {
    "entrance": ENTRANCE,
    "absence": Sign(N_("Leaves for a while"), ((disc(3), "absence"),), rank=1, line=(17, 0)),
    "break": Sign(
        N_("Out of the story until the chapter or scene named"),
        (("m-4-4.5l9 4.5l-9 4.5z", "onward"),),
        rank=2,
        line=(16, 0),
    ),
    "death": DEATH,
}


def draw_lines(plot: Plot, coords: Coordinates) -> Iterator[svg.Element]:
    tracks: defaultdict[str, list[Track]] = defaultdict(list)
    for track in coords.tracks:
        tracks[track.segment.line].append(track)
    stack = _stack(plot, coords)
    casings = _casings(plot, coords, stack)
    counts = plot.scene_counts
    most, fewest = max(counts.values(), default=0), min(counts.values(), default=0)
    for line in stack:
        own = tracks[line]
        elements: Elements = [
            *(
                path("".join(parts), "casing", ground and f"on-{ground}")
                for ground, parts in casings[line].items()
            ),
            path("".join(it.path.outline for it in own), "stroke", character=escape(line)),
            *_bridges(plot, own),
        ]
        ends = [(it.segment.opens, (it.start, it.start_y)) for it in own]
        ends += [(it.segment.closes, (it.end, it.end_y)) for it in own]
        elements += (mark for name, point in ends if name for mark in _SIGNS[name].at(point))
        leads = counts[line] >= _LEAD_SHARE * most > fewest
        yield group(elements, "line", plot.colours[line].name, "lead" * leads, line=plot.index[line])


def _bridges(plot: Plot, tracks: list[Track]) -> Iterator[svg.Element]:
    """What joins a line up across its breaks. The style sheet shows it where the line is raised."""
    outline = ""
    for before, after in pairwise(tracks):
        if before.segment.closes == "break":
            # From the words at one end to those at the other, if they leave room.
            left = before.end + SIGN + pointer_room(before.segment.goes_to) + _BRIDGE_AIR
            right = after.start - name_room(plot, after.segment) - _BRIDGE_AIR
            if left > right:
                left, right = before.end, after.start
            middle, y, then = number((left + right) / 2), before.end_y, after.start_y
            outline += f"M{number(left)} {y}C{middle} {y} {middle} {then} {number(right)} {then}"
    if outline:
        yield svg.Path(class_=["bridge"], extra={"d": outline, "display": "none"})


def _stack(plot: Plot, coords: Coordinates) -> dict[str, int]:
    """The lines from back to front. One that dives across many passes over them, or it would look dashed."""
    dives: defaultdict[str, float] = defaultdict(float)
    for crossing, bends in zip(plot.crossing, coords.bends, strict=True):
        for line in crossing.intersection(bends):
            dives[line] = max(dives[line], abs(bends[line].dy))
    order = sorted(plot.cast, key=lambda line: (round(dives[line] / ROW), plot.scene_counts[line]))
    return {line: depth for depth, line in enumerate(order)}


def _casings(plot: Plot, coords: Coordinates, stack: dict[str, int]) -> dict[str, dict[str, list[str]]]:
    """By line and ground, the outlines of the wider stroke that cuts a gap into what the line passes over."""
    casings: dict[str, dict[str, list[str]]] = {line: defaultdict(list) for line in stack}
    for cluster in coords.clusters:
        if cluster.crossing:
            grounds, bends = plot.grounds(cluster.step), coords.bends[cluster.step]
            for line in sorted(cluster.crossing, key=stack.__getitem__)[1:]:
                y, own = coords.rows[cluster.step - 1][line], [bends[line]] if line in bends else []
                start, end = (cluster.crossed or {}).get(line, (0, cluster.width))
                casings[line][grounds.get(line, "")].append(
                    LinePath(cluster.x + start, y, own, cluster.x + end).outline
                )
    return casings
