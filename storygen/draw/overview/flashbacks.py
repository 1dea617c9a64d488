"""A dashed outline round those whom a column shows only in a flashback, where the dead may appear."""

from collections.abc import Iterator
from itertools import groupby

import svg

from storygen.draw.overview.grid import Grid
from storygen.draw.overview.style import HALO
from storygen.draw.toolkit.elements import joined_path
from storygen.draw.toolkit.geometry import LinePath, band_outline
from storygen.draw.toolkit.legend import SAMPLE, Key
from storygen.model.story import Story
from storygen.words.translation import _

_MARGIN = HALO - 1  # the outlines of neighbouring rows stay apart


def draw_flashbacks(story: Story, grid: Grid) -> Iterator[svg.Element]:
    sample = _outline(2, SAMPLE.right - 2, SAMPLE.middle, SAMPLE.middle)
    key = Key(_("Flashback"), ((sample, "recalled"),), 6)
    yield from key.on(joined_path(_outlines(story, grid), "recalled"))


def _outlines(story: Story, grid: Grid) -> Iterator[str]:
    for step, column in enumerate(grid.overview.columns):
        past, present = set[str](), set[str]()
        for scene in (story.scenes[index] for index in column.scenes):
            (past if scene.flashback else present).update(*(each.members for each in scene.meetings))
        recalled, rows = past - present, grid.rows[step]
        for party in column.parties:
            for is_recalled, lines in groupby(
                sorted(party.members, key=rows.__getitem__), recalled.__contains__
            ):
                if is_recalled:
                    ys = [rows[line] for line in lines]
                    yield _outline(grid.lefts[step] - _MARGIN, grid.rights[step] + _MARGIN, ys[0], ys[-1])


def _outline(left: float, right: float, top: float, bottom: float) -> str:
    return band_outline(LinePath(left, top, (), right), LinePath(left, bottom, (), right), _MARGIN, _MARGIN)
