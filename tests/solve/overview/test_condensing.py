"""Sections, threads side by side, the cuts between columns, and the choice of detail."""

import random
from itertools import combinations, pairwise

import numpy as np
import pytest

from storygen.model.sections import axis_sections, number_in
from storygen.solve.overview import columns, company, detail
from storygen.solve.overview.outline import outline_of
from storygen.solve.overview.threads import side_by_side
from storygen.solve.overview.turning_points import turning_points
from tests.sagas import loaded, overview_of, saga


def outline(folder, scenes):
    return outline_of(loaded(folder, {"scenes": scenes}))


@pytest.mark.parametrize(
    ("pattern", "first"),
    [
        ("{}.{}", "1"),
        ("S{}E{}", "S1"),
        ("Season {}, Episode {}", "Season 1"),
        ("Book {} / Canto {}", "Book 1"),
    ],
)
def test_many_chapters_are_gathered_by_their_names(tmp_path, pattern, first):
    scenes = [{"chapter": pattern.format(1 + n // 10, 1 + n % 10), "with": "a"} for n in range(40)]
    sections = axis_sections(loaded(tmp_path, {"scenes": scenes}))
    assert ([section.start for section in sections], sections[0].first) == ([0, 10, 20, 30], first)


def test_chapters_without_levels_are_gathered_in_blocks(tmp_path):
    sections = axis_sections(
        loaded(tmp_path, {"scenes": [{"chapter": n + 1, "with": "a"} for n in range(60)]})
    )
    assert (len(sections), sections[0], sections[-1].last) == (10, (0, "1", "6"), "60")


@pytest.mark.parametrize(
    ("chapter", "number"),
    [
        ("2.7", "2.7"),
        ("CHAPTER XLIV.", "44"),
        ("IX. A Ball", "9"),
        ("Chapter 5: 2 Men", "5"),
        ("I Am Born", ""),
    ],
)
def test_a_chapter_has_a_short_number(chapter, number):
    assert number_in(chapter) == number


IN_TURN = [{"with": "a, b", "chapter": "One"}] * 4 + [{"with": "c, d"}] * 4


def test_threads_that_are_told_in_turn_run_side_by_side(tmp_path):
    assert side_by_side(outline(tmp_path, IN_TURN)) == [0, 4, 1, 5, 2, 6, 3, 7]


@pytest.mark.parametrize(
    "fixing",
    [{"time": "Monday"}, {"order": "c, d"}, {"chapter": "Two"}, {"location": "KITCHEN"}, {"words": {"c": 9}}],
)
def test_they_do_not_where_the_author_has_fixed_the_order(tmp_path, fixing):
    scenes = [*IN_TURN[:4], IN_TURN[4] | fixing, *IN_TURN[5:]]
    assert side_by_side(outline(tmp_path, scenes)) == list(range(8))


@pytest.mark.parametrize("chapter", ["Act II", ""])
def test_a_play_and_a_story_without_chapters_keep_their_order(tmp_path, chapter):
    assert side_by_side(outline(tmp_path, [it | {"chapter": chapter} for it in IN_TURN])) == list(range(8))


def test_a_last_scene_stays_with_the_thread_that_it_ends(tmp_path):
    people = [*["a, b"] * 5, "b", *["a, c"] * 30, *["d"] * 30]
    order = side_by_side(outline(tmp_path, [{"with": each, "chapter": "One"} for each in people]))
    assert order.index(5) < 20


def test_columns_are_spent_where_the_company_changes(tmp_path):
    found = outline(tmp_path, ["a, b"] * 24 + ["b, c"] * 10 + ["c, d"] * 12 + ["d, a"] * 14)
    cutter = columns.Cutter(found, range(60), "abcd", (), 4, 30)
    assert [column[0] for column in cutter.cut(4)] == [0, 24, 34, 46]


def plainly_clustered(gains):
    groups, total = [[line] for line in range(len(gains))], 0
    while len(groups) > 1:
        offers = [(sum(gains[a][b] for a in x for b in y), x, y) for x, y in combinations(groups, 2)]
        gain, one, other = max(offers, key=lambda offer: offer[0])
        if gain <= 0:
            break
        groups.remove(other)
        one += other
        total += gain
    return sorted(map(sorted, groups)), total


def test_many_stretches_at_once_are_clustered_as_each_would_be_alone():
    halves = np.triu(np.random.default_rng(1).integers(-5, 4, (60, 7, 7), np.int32), 1)
    squares = halves + halves.transpose(0, 2, 1)
    for square, labels, gained in zip(squares.tolist(), *company.cluster(squares.copy()), strict=True):
        groups = sorted(np.flatnonzero(labels == label).tolist() for label in set(labels))
        assert (groups, gained) == plainly_clustered(square)


@pytest.mark.parametrize("seed", range(10))
def test_the_cuts_lose_as_little_as_brute_force(tmp_path, monkeypatch, seed):
    monkeypatch.setattr(columns, "_UNEVEN", 0)
    monkeypatch.setattr(columns, "_LONGEST", 4)
    rng = random.Random(seed)
    scenes = [rng.sample("abcde", rng.randint(1, 3)) for _ in range(11)]

    def loss(cuts):
        total = 0
        for first, stop in pairwise([0, *cuts, len(scenes)]):
            met = [[sum({a, b} <= set(it) for it in scenes[first:stop]) for a in "abcde"] for b in "abcde"]
            total += sum(met[a][b] for a, b in combinations(range(5), 2))
            total -= plainly_clustered([[count or -3 for count in row] for row in met])[1]
        return total

    found = columns.Cutter(outline(tmp_path, scenes), range(11), "abcde", (), 3, 3).cut(3)
    assert loss([column[0] for column in found[1:]]) == min(map(loss, combinations(range(1, 11), 2)))


def test_a_lead_who_dies_is_the_first_turning_point(tmp_path):
    scenes = [{"title": f"Day {n}", "with": "a, b, c"} for n in range(9)] + [{"with": "a, c"}]
    scenes[8]["dies"] = "b"
    points = [callout.scene for callout in turning_points(outline(tmp_path, scenes))]
    assert (points[0], sorted(points)) == (8, list(range(9)))


def test_a_tangled_story_gets_less_detail_than_an_orderly_one(tmp_path):
    rng, cast = random.Random(1), [f"c{number}" for number in range(20)]
    orderly = [{"location": f"P{n % 4}", "with": cast[n % 4 :: 4]} for n in range(150)]
    tangled = [{"location": f"P{n % 4}", "with": rng.sample(cast, 5)} for n in range(150)]
    rich, poor = (overview_of(loaded(tmp_path, {"scenes": scenes})) for scenes in (orderly, tangled))
    assert (len(rich.cast), rich.ordering.crossings) == (20, 0)
    assert len(poor.cast) < 10
    assert (poor.thinned, rich.thinned) == (True, False)
    assert poor.ordering.crossings <= 40


def test_the_size_of_the_cast_does_not_reach_the_solvers(tmp_path, monkeypatch):
    sizes, order = [], detail.pipeline.order

    def counting(storyline, *arguments, **more):
        sizes.extend(sum(len(group.members) for group in layer.groups) for layer in storyline.layers)
        return order(storyline, *arguments, **more)

    monkeypatch.setattr(detail.pipeline, "order", counting)
    crowd = [f"c{number}" for number in range(2000)]
    overview_of(loaded(tmp_path, {"scenes": [crowd, *(crowd[n % 4 :: 500] for n in range(20)), crowd]}))
    assert 10 <= max(sizes) <= 30


def test_after_a_scene_is_added_early_the_later_columns_stay_as_they_were(tmp_path):
    data = saga(7)
    last = overview_of(loaded(tmp_path, data))
    data["scenes"].insert(3, data["scenes"][2])
    resumed = detail.find_overview(outline_of(loaded(tmp_path, data)), last=last)
    assert resumed.cast == last.cast
    assert resumed.people().lines()[8:] == last.people().lines()[8:]
