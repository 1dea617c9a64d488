"""The lines of a story with the signs at their ends."""

from collections import defaultdict
from collections.abc import Iterator
from itertools import pairwise

import svg

from storygen.draw.story.courses import Course, name_room, pointer_room
from storygen.draw.story.plot import Plot
from storygen.draw.story.spread import Spread
from storygen.draw.story.style import ROW, SIGN
from storygen.draw.toolkit.geometry import line_path, number, path, short
from storygen.draw.toolkit.text import escape

_BRIDGE_AIR = 4


def entrance(x: float, y: float) -> svg.Element:
    return svg.Circle(cx=short(x), cy=y, r=3.2, class_=["entrance"])


def absence(x: float, y: float) -> svg.Element:
    return svg.Circle(cx=short(x), cy=y, r=3, class_=["absence"])


def death(x: float, y: float) -> svg.Element:
    return path(f"M{number(x - 4)} {number(y - 4)}l8 8m0-8l-8 8", "death")


def onward(x: float, y: float) -> svg.Element:
    return path(f"M{number(x - 4)} {number(y - 4.5)}l9 4.5l-9 4.5z", "onward")


_SIGNS = {"entrance": entrance, "absence": absence, "death": death, "break": onward}


def draw_lines(plot: Plot, spread: Spread) -> Iterator[svg.Element]:
    courses: defaultdict[str, list[Course]] = defaultdict(list)
    for course in spread.courses:
        courses[course.stretch.line].append(course)
    stack = _stack(plot, spread)
    casings = _casings(plot, spread, stack)
    counts = plot.scene_counts
    most, fewest = max(counts.values(), default=0), min(counts.values(), default=0)
    for line in stack:
        own = courses[line]
        outline = "".join(line_path(it.start, it.start_y, it.bends, it.end) for it in own)
        ends = [
            _SIGNS[sign](x, y)
            for it in own
            for sign, x, y in (
                (it.stretch.opens, it.start, it.start_y),
                (it.stretch.closes, it.end, it.end_y),
            )
            if sign
        ]
        leads = counts[line] >= 0.4 * most > fewest
        yield svg.G(
            class_=["line", plot.colours[line].name, *["lead"] * leads],
            data={"line": plot.index[line]},
            elements=[
                *(path("".join(pieces), "casing", ground) for ground, pieces in casings[line].items()),
                svg.Path(class_=["stroke"], data={"character": escape(line)}, extra={"d": outline}),
                *_bridges(plot, own),
                *ends,
            ],
        )


def _bridges(plot: Plot, courses: list[Course]) -> Iterator[svg.Element]:
    """What joins a line up across its breaks. The style sheet shows it where the line is raised."""
    outline = ""
    for before, after in pairwise(courses):
        if before.stretch.closes == "break":
            # From the words at one end to those at the other, if they leave room.
            left = before.end + SIGN + pointer_room(before.stretch.goes_to) + _BRIDGE_AIR
            right = after.start - name_room(plot, after.stretch) - _BRIDGE_AIR
            if left > right:
                left, right = before.end, after.start
            middle, y, then = number((left + right) / 2), before.end_y, after.start_y
            outline += f"M{number(left)} {y}C{middle} {y} {middle} {then} {number(right)} {then}"
    if outline:
        yield svg.Path(class_=["bridge"], extra={"d": outline, "display": "none"})


def _stack(plot: Plot, spread: Spread) -> dict[str, int]:
    """The lines from back to front. One that dives across many passes over them, or it would look dashed."""
    dives: defaultdict[str, float] = defaultdict(float)
    for crossing, bends in zip(plot.crossing, spread.bends, strict=True):
        for line in crossing.intersection(bends):
            dives[line] = max(dives[line], abs(bends[line].dy))
    order = sorted(plot.cast, key=lambda line: (round(dives[line] / ROW), plot.scene_counts[line]))
    return {line: depth for depth, line in enumerate(order)}


def _casings(plot: Plot, spread: Spread, stack: dict[str, int]) -> dict[str, dict[str, list[str]]]:
    """By line and ground, the outlines of the wider stroke that cuts a gap into what the line passes over."""
    casings: dict[str, dict[str, list[str]]] = {line: defaultdict(list) for line in stack}
    for knot in spread.knots:
        if knot.crossing:
            grounds, bends = plot.grounds(knot.step), spread.bends[knot.step]
            for line in sorted(knot.crossing, key=stack.__getitem__)[1:]:
                y, own = spread.rows[knot.step - 1][line], [bends[line]] if line in bends else []
                start, end = (knot.crossed or {}).get(line, (0, knot.width))
                casings[line][grounds.get(line, "")].append(line_path(knot.x + start, y, own, knot.x + end))
    return casings
