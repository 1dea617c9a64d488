"""Turning points: a ring on each line that takes part, and the scene's title where there is room."""

from collections import Counter
from collections.abc import Iterable, Iterator

import svg

from storygen.draw.overview.events import Event
from storygen.draw.overview.grid import Grid
from storygen.draw.overview.leaders import Target, place_led
from storygen.draw.overview.style import CALLOUT, NAME
from storygen.draw.toolkit.elements import group
from storygen.draw.toolkit.labels import Placer
from storygen.draw.toolkit.legend import Sign, disc
from storygen.words.translation import N_

_MOST, _MOST_MINOR = 16, 7
_MEASURES = (130, 76, 170)  # a title is wrapped to the first that has room
_FURTHEST = 120  # from its lines, unless the author has asked for it
_RING = 2.6
_TURN = Sign(N_("Turning point"), ((disc(_RING), "turn"),), rank=4, line=(10, 10))


def draw_callouts(events: Iterable[Event], asked: bool, grid: Grid, placer: Placer) -> Iterator[svg.Element]:
    """Two on one line in one column would crowd it, and could stand in the wrong order."""
    shown, ringed = Counter[str](), set[tuple[int, str]]()
    most_minor = _MOST_MINOR if grid.name_style is NAME else 0  # a crowded picture is better without
    for event in events:
        rings = {(event.step, line) for line in event.lines}
        most = most_minor if event.is_minor else _MOST
        if not asked and (shown.total() >= most or not rings or rings & ringed):
            continue
        for title in filter(None, (event.title, event.brief)):
            if not asked and shown[title] > event.is_minor:
                break
            if drawn := _place(event, title, grid, placer, grid.height if asked else _FURTHEST):
                shown[title] += 1
                ringed |= rings
                meeting = {} if event.meeting is None else {"meeting": event.meeting}
                yield group(drawn, "callout", scene=event.scene, **meeting)
                break


def _place(event: Event, title: str, grid: Grid, placer: Placer, furthest: float) -> list[svg.Element]:
    left, right = grid.lefts[event.step], grid.rights[event.step]
    ys = sorted(grid.rows[event.step][line] for line in event.lines)
    top, bottom = (ys[0], ys[-1]) if ys else (0, 0)
    wrappings = dict.fromkeys(tuple(CALLOUT.wrap(title, measure, 3)) for measure in _MEASURES)
    texts = [lines for lines in wrappings if not lines[-1].endswith("…")]
    if not texts and not event.brief:
        texts = [*wrappings][:1]
    targets = [Target(left + share * (right - left), top, bottom) for share in (0.5, 0.25, 0.75)]
    sizes = [(max(map(CALLOUT.width, lines)), len(lines) * CALLOUT.height) for lines in texts]
    if not (led := place_led(placer, targets, sizes, furthest)):
        return []
    labels = (
        CALLOUT.draw(line, led.box.centre, led.box.top + (row + 0.5) * CALLOUT.height, "middle")
        for row, line in enumerate(texts[led.size])
    )
    return [led.draw(), *_TURN.at(*((led.target.x, y) for y in ys)), *labels]
