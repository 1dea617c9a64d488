"""The placer, held against shapes that are sampled point by point."""

import random
import re
from itertools import combinations
from pathlib import Path

import numpy as np
import pytest

from storygen.draw.toolkit.geometry import Bend, Box, LinePath
from storygen.draw.toolkit.labels import Cover, Placer, Spot
from tests.draw.story.reading import Stroke

BOUNDS = Box(0, 0, 600, 300)


def random_line(dice):
    x, y, bends = 0, (start := dice.randrange(20, 280)), []
    while (x := x + dice.randrange(30, 200)) < 500:
        dy = dice.choice([each for each in range(20, 280) if abs(each - y) > 4]) - y
        dx = max(abs(dy), 20)
        radius = (dx * dx + dy * dy) / (4 * abs(dy))
        bends.append(Bend(x, y, dx, dy, radius, radius))
        x, y = x + dx, y + dy
    return LinePath(0, start, bends, max(x, 600))


def random_box(dice):
    x, y = dice.uniform(-20, 600), dice.uniform(-10, 300)
    return Box(x, y, x + dice.uniform(10, 150), y + 14)


def holds_a_point(box, points):
    return bool(np.all((points > box[:2]) & (points < box[2:]), axis=1).any())


@pytest.mark.parametrize("seed", range(10))
def test_a_spot_is_refused_if_and_only_if_something_is_in_the_way(seed):
    dice, placer = random.Random(seed), Placer(BOUNDS)
    lines, marks = [random_line(dice) for _ in range(3)], [random_box(dice) for _ in range(5)]
    for line in lines:
        placer.lines.add_line(line)
    for mark in marks:
        placer.marks.add(mark)
    points, taken = np.concatenate([Stroke(line.outline).points for line in lines]), []
    for _ in range(200):
        box, cover = random_box(dice), dice.choice(list(Cover))
        solid = [*taken, *(marks if cover < Cover.LINES_AND_MARKS else [])]
        is_free = BOUNDS.holds(box) and not any(map(box.meets, solid))
        if placer.place([Spot(box, cover)]):
            assert is_free
            assert cover or not holds_a_point(box.grown(-0.5, -0.5), points)
            taken.append(box)
        else:
            assert not is_free or (not cover and holds_a_point(box.grown(2, 2), points))
    assert len(taken) > 10


def test_air_and_gap_keep_labels_apart():
    placer = Placer(BOUNDS, gap=4)
    placer.take(Box(100, 0, 150, 14))
    assert [placer.fits(Spot(Box(x, 0, 200, 14))) for x in (153, 154)] == [False, True]
    assert [placer.fits(Spot(Box(160, 0, 200, 14), air=air)) for air in ((12, 0), (0, 12))] == [False, True]


def test_a_label_may_stand_on_its_own_line_but_on_no_other():
    placer, box = Placer(BOUNDS), Box(100, 43, 150, 57)
    placer.lines.add_line(LinePath(0, 50, [], 600), name="Ann")
    assert [placer.fits(Spot(box, on=owner)) for owner in (("Ann", 50), ("Bob", 50))] == [True, False]
    assert (placer.lines.covered(box), placer.lines.covered(box, ("Ann", 50))) == (51, 0)


def test_labels_that_must_show_find_room_and_get_a_leader_each():
    placer = Placer(BOUNDS)
    boxes = [placer.place_near(Box(280, 140, 320, 154), (300, 160)) for _ in range(40)]
    assert all(map(BOUNDS.holds, boxes))
    assert not any(one.meets(other) for one, other in combinations(boxes, 2))
    assert placer.leaders()[0].d.count("L300 160") == 40


def test_the_example_in_the_contributors_guide_runs():
    page = (Path(__file__).parents[3] / "docs/contributing/drawing.md").read_text(encoding="utf-8")
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], names := {})
    assert names["found"].left == 10
