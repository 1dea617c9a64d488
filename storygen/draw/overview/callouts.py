"""Turning points: a ring on each line that takes part, and the scene's title where there is room."""

from collections.abc import Iterator
from typing import NamedTuple

import svg

from storygen.draw.overview.grid import Grid
from storygen.draw.overview.style import CALLOUT
from storygen.draw.toolkit.elements import group, path
from storygen.draw.toolkit.geometry import Box, number
from storygen.draw.toolkit.labels import Cover, Placer, Spot
from storygen.draw.toolkit.legend import Sign, disc
from storygen.model.story import Story
from storygen.words.translation import N_, _

_MOST = 18
_MEASURES = (130, 76)  # a title is wrapped to the first that has room
_FURTHEST = 150  # from its lines, unless the author has asked for it
_STEP = 4
_RING = 2.6
_TURN = Sign(N_("Turning point"), ((disc(_RING), "turn"),), rank=4, line=(10, 10))


class _Event(NamedTuple):
    scene: int
    step: int
    title: str
    ys: list[float]  # of the lines that take part


def draw_callouts(story: Story, grid: Grid, placer: Placer) -> Iterator[svg.Element]:
    asked = story.overview.callouts is not None
    shown, titles = 0, set[str]()
    for event in _events(story, grid):
        if not asked and (shown == _MOST or not event.ys or event.title in titles):
            continue
        if drawn := _place(event, grid, placer, grid.height if asked else _FURTHEST):
            shown += 1
            titles.add(event.title)
            yield group(drawn, "callout", scene=event.scene)


def _events(story: Story, grid: Grid) -> Iterator[_Event]:
    """Only those are marked whom the column shows where the scene has them."""
    parents = dict(story.location_parents)
    step_of = {scene: step for step, column in enumerate(grid.overview.columns) for scene in column.scenes}
    rank = {line: place for place, line in enumerate(grid.overview.cast)}
    for index in grid.overview.callouts:
        scene, step = story.scenes[index], step_of[index]
        parties, choices = grid.parties[step], []
        for meeting in scene.meetings:
            places = [meeting.location]
            while places[-1] in parents:
                places.append(parents[places[-1]])
            here = [
                line
                for line in sorted(rank.keys() & meeting.members & parties.keys(), key=rank.__getitem__)
                if grid.is_seen(line, step) and parties[line].place in ("", *places)
            ]
            title = meeting.title or (scene.title if meeting is scene.meetings[0] else "")
            together = [line for line in here if parties[line] is parties[here[0]]]
            dying = any(line in scene.dies for line in together)
            if here and title:
                choices.append(((not dying, title != scene.title, rank[here[0]]), title, together))
        plain = scene.title or _("Scene {number}", number=index + 1)
        _rank, title, lines = min(choices, default=((), plain, []))
        yield _Event(index, step, title, sorted(grid.rows[step][line] for line in lines))


def _place(event: _Event, grid: Grid, placer: Placer, furthest: float) -> list[svg.Element]:
    left, right = grid.lefts[event.step], grid.rights[event.step]
    top, bottom = (event.ys[0], event.ys[-1]) if event.ys else (0, 0)
    wrappings = dict.fromkeys(tuple(CALLOUT.wrap(event.title, measure, 3)) for measure in _MEASURES)
    texts = [lines for rank, lines in enumerate(wrappings) if not (rank and lines[-1].endswith("…"))]
    xs = [left + share * (right - left) for share in (0.5, 0.25, 0.75)]
    for distance in range(2 * _STEP, round(furthest), _STEP):
        for x, lines, way in ((x, lines, way) for x in xs for lines in texts for way in (-1, 1)):
            width, height = max(map(CALLOUT.width, lines)), len(lines) * CALLOUT.height
            y = top - distance - height if way < 0 else bottom + distance
            reach = (y + height, bottom) if way < 0 else (top, y)
            leader = Box(x - 0.5, reach[0], x + 0.5, reach[1])
            if not placer.fits(Spot(leader, Cover.LINES)):
                continue
            starts = (x - width / 2, x - 4, x + 4 - width)
            if box := placer.place(Spot(Box(it, y, it + width, y + height), air=(3, 3)) for it in starts):
                placer.take(leader)
                labels = (
                    CALLOUT.draw(line, box.centre, y + (row + 0.5) * CALLOUT.height, "middle")
                    for row, line in enumerate(lines)
                )
                stem = path(f"M{number(x)} {number(reach[0])}V{number(reach[1])}", "leader")
                return [stem, *_TURN.at(*((x, each) for each in event.ys)), *labels]
    return []
