"""The rules of arcs, on the geometry that is drawn, however far bends have slid from their own gaps."""

import random
from itertools import combinations, groupby, pairwise
from operator import methodcaller
from types import SimpleNamespace

import numpy as np
import pytest
from scipy.spatial import KDTree

from storygen.draw.story import style
from storygen.draw.toolkit.geometry import unit_length
from tests.draw.stories import NAMESPACE, having, parsed, random_story
from tests.draw.story.reading import box_of, drawn, strokes_of

ROUNDING = 0.35  # pixels
OBJECTIVES = ("linear", "quadratic", "centered", "count", "loose")


def sparse_story(seed):
    """Few meet at a time and many wait, as in a novel."""
    rng = random.Random(seed)
    scenes = []
    for step in range(30):
        near = [f"Person {number}" for number in range(step // 4, step // 4 + 5)]
        scenes.append({"with": rng.sample([*near, "Al", "Bo", "Cy"], rng.randint(1, 3))})
        if rng.random() < 0.1:
            scenes[-1]["chapter"] = str(step)
    return {"scenes": scenes, "layout": {"min_radius": rng.choice([1, 1, 0.3, 2.5])}}


def picture_of(layout, drawing):
    spacing, lines = layout.document.options.spacing, layout.ordering.lines()
    unit = unit_length(spacing, style.ROW)
    rows = [
        {line: style.HEADROOM + y * unit for line, y in zip(*layer, strict=True)}
        for layer in zip(lines, layout.placements[0].y, strict=True)
    ]
    pitch = min(spacing.together, spacing.apart) * unit
    return SimpleNamespace(
        layout=layout, drawing=drawing, strokes=strokes_of(drawing), rows=rows, unit=unit, pitch=pitch
    )


@pytest.fixture(scope="module", params=range(15))
def picture(request, tmp_path_factory):
    seed = request.param
    story = (sparse_story, random_story)[seed % 2](seed)
    options = {"objectives": OBJECTIVES[seed % 5], "break_after": (None, None, 4)[seed % 3]}
    layout, _, drawing = drawn(tmp_path_factory.mktemp("story"), story, **options)
    return picture_of(layout, drawing)


def test_a_bend_is_two_circular_arcs_that_meet_and_never_turn_back(picture):
    least = picture.layout.document.options.min_radius * picture.unit
    for stroke in picture.strokes.values():
        assert all(left <= right + ROUNDING for left, right, _ in stroke.levels)
        for bend in stroke.bends:
            assert (bend.first[4], bend.second[4]) == ((1, 0) if bend.dy > 0 else (0, 1))
            for across, down, _, large, _, dx, dy in (bend.first, bend.second):
                assert across == down >= least - 0.5
                assert not large
                assert dx >= abs(dy) - ROUNDING
            both, dy = bend.first[0] + bend.second[0], abs(bend.dy)
            # The centres are as far apart as the two radii are long.
            assert np.hypot(bend.dx, both - dy) == pytest.approx(both, abs=1.1)  # wide radii are whole


def test_a_line_visits_the_heights_of_the_layout_and_skips_only_those_on_its_way(picture):
    assert len(picture.strokes) == len(picture.layout.document.characters)
    for line, stroke in picture.strokes.items():
        spells = [
            list(rows) for there, rows in groupby(picture.rows, methodcaller("__contains__", line)) if there
        ]
        for rows, points in zip(spells, stroke.stretches, strict=True):
            levels = [y for left, _, y in stroke.levels if points[0, 0] <= left < points[-1, 0]]
            laid = [round(row[line], 1) for row in rows]
            assert all(min(abs(y - other) for other in laid) < ROUNDING for y in levels)
            assert [levels[0], levels[-1]] == pytest.approx([laid[0], laid[-1]], abs=ROUNDING)
            travelled = [sum(abs(b - a) for a, b in pairwise(ys)) for ys in (levels, laid)]
            assert travelled[0] == pytest.approx(travelled[1], abs=1)


def test_a_meeting_holds_its_members_at_their_heights_and_nobody_else(picture):
    lefts = np.array(picture.drawing.figure.anchors)
    assert all(np.diff(lefts) > style.SCENE)
    for offset in (0, style.SCENE / 2, style.SCENE):
        ys = {line: stroke.y_at(lefts + offset) for line, stroke in picture.strokes.items()}
        for step, (layer, row) in enumerate(zip(picture.layout.ordering.layers, picture.rows, strict=True)):
            assert {line for line in ys if not np.isnan(ys[line][step])} == set(row)
            for members in (group.members for group in layer if group.meeting):
                assert [ys[it][step] for it in members] == pytest.approx([row[it] for it in members], abs=0.3)
                top, bottom = row[members[0]] - style.BAND - 1.5, row[members[-1]] + style.BAND + 1.5
                assert {line for line in ys if top < ys[line][step] < bottom} == set(members)


def test_two_lines_cross_as_often_as_the_ordering_says(picture):
    xs = np.arange(0, picture.drawing.figure.width, 0.5)
    ys = {line: stroke.y_at(xs) for line, stroke in picture.strokes.items()}
    for one, other in combinations(ys, 2):
        laid = np.array([row.get(one, np.nan) - row.get(other, np.nan) for row in picture.rows])
        drawn_apart = ys[one] - ys[other]
        crossings = [np.sum(apart[1:] * apart[:-1] < 0) for apart in (laid, drawn_apart[drawn_apart != 0])]
        assert crossings[0] == crossings[1], (one, other)


def test_related_bends_nest_and_parallel_ones_are_concentric(picture):
    bends = sorted(bend for stroke in picture.strokes.values() for bend in stroke.bends)
    for _, together in groupby(sorted(bends, key=lambda it: (round(it.x), it.y)), lambda it: round(it.x)):
        together = list(together)
        for (position, upper), (later, lower) in combinations(enumerate(together), 2):
            left, right = lower.y - upper.y, lower.y + lower.dy - upper.y - upper.dy
            overlap = max(upper.y, upper.y + upper.dy) >= min(lower.y, lower.y + lower.dy) - 0.01
            if upper.dy * lower.dy > 0 and right > 0 and overlap:
                assert KDTree(upper.points()).query(lower.points())[0].min() > min(left, right) - 2 * ROUNDING
                if abs(left - right) < 0.01 and later == position + 1:
                    assert abs(upper.first[0] - lower.first[0]) == pytest.approx(left, abs=1.1)


def test_lines_come_close_only_where_they_cross(picture):
    # Two lines that share no height have no rule, and a tight radius brings them closer.
    near = picture.pitch * (0.6 if picture.layout.document.options.min_radius >= 1 else 0.4)
    trees = {line: KDTree(stroke.points) for line, stroke in picture.strokes.items()}
    for (one, stroke), (other, second) in combinations(picture.strokes.items(), 2):
        distances = trees[other].query(stroke.points, distance_upper_bound=near)[0]
        if len(close := stroke.points[np.isfinite(distances), 0]):
            crossing = np.zeros(len(close), bool)
            for bend in (*stroke.bends, *second.bends):
                ends = np.array([bend.x, bend.x + bend.dx])
                xs = np.linspace(*ends, 200)
                apart = stroke.y_at(xs) - second.y_at(xs)
                if (apart < 0).any() and (apart > 0).any():
                    crossing |= (ends[0] - picture.pitch <= close) & (close <= ends[1] + picture.pitch)
            assert crossing.all(), (one, other, close[~crossing][0])


def test_no_line_runs_through_a_label_but_its_own_name(picture):
    ids = [character.id for character in picture.layout.document.characters]
    for group in parsed(picture.drawing.body):
        for label in group.findall(f"{NAMESPACE}text"):
            left, top, right, bottom, text = box_of(label)
            own = ids[int(group.get("data-line"))] if having(label, "repeat") else None
            for line, stroke in picture.strokes.items():
                xs, ys = stroke.points.T
                through = ys[(left < xs) & (xs < right) & (top < ys) & (ys < bottom)]
                assert not len(through) or (line == own and np.ptp(through) < ROUNDING), (text, line)


@pytest.mark.parametrize("seed", range(2))
def test_an_order_that_the_author_has_fixed_is_seen_at_its_scene(tmp_path, seed):
    rng = random.Random(seed)
    idle = list("uvwxyz")
    scenes = [{"with": ["a", "b"], "order": ["a", "b", *rng.sample(idle, 6)]} for _ in range(30)]
    cast = {"a": {}, "b": {}} | {line: {"from": "start", "until": "end"} for line in idle}
    _, _, drawing = drawn(tmp_path, {"characters": cast, "scenes": scenes})
    xs = np.array(drawing.figure.anchors) + style.SCENE / 2
    ys = {line: stroke.y_at(xs) for line, stroke in strokes_of(drawing).items()}
    assert [sorted(ys, key=lambda line: ys[line][step]) for step in range(30)] == [
        it["order"] for it in scenes
    ]


def test_idle_lines_bend_while_others_meet(tmp_path):
    ends = [{"meetings": [["a"], [*order]], "order": ["a", *order]} for order in ("stuvwxyz", "zyxwvuts")]
    layout, _, drawing = drawn(tmp_path, {"scenes": [ends[0], *[["a"]] * 40, ends[1]]})
    gaps = np.diff(drawing.figure.anchors)
    assert min(gaps) == max(gaps) < max(gap.dx for gap in layout.placements[0].gaps) * style.ROW / 3


def test_a_drift_over_many_gaps_is_one_long_bend(tmp_path):
    cast = {"far": {"from": "start"}, **{line: {} for line in "abcdefg"}}
    ends = [
        {"with": [*"abcdefg"], "order": ["far", *"abcdefg"]},
        {"with": ["far", "g"], "order": ["far", "g"]},
    ]
    story = {"characters": cast, "scenes": [ends[0], *[["g"]] * 9, ends[1]]}
    layout, _, drawing = drawn(tmp_path, story, objectives="quadratic")
    moves = sum("far" in (line for line, _, _ in gap.radii) for gap in layout.placements[0].gaps)
    bends = strokes_of(drawing)["far"].bends
    assert moves == 10
    assert len(bends) <= 3
    assert max(bend.dx for bend in bends) > 5 * (drawing.figure.anchors[2] - drawing.figure.anchors[1])
