import random
from functools import cache
from itertools import pairwise

import pytest

from storygen.solve.matching.stories import match_stories
from storygen.solve.matching.subsequence import common_length, common_subsequence
from tests.sagas import loaded
from tests.versions import draft, edited_draft


@pytest.fixture
def match(tmp_path):
    def match(before, after):
        found = match_stories(*(loaded(tmp_path, {"scenes": scenes}) for scenes in (before, after)))
        return {(s.before, s.after): [*s.changes] for s in found.steps}, {
            (p.before, p.after) for p in found.pairs
        }

    return match


@pytest.mark.parametrize("titled", [True, False])
@pytest.mark.parametrize("seed", range(15))
def test_random_edits_are_found_again_exactly(match, seed, titled):
    rng = random.Random(seed)
    before = draft(rng, titled=titled)
    after, expected = edited_draft(rng, before)
    assert match(before, after)[0] == expected


@pytest.mark.parametrize("seed", range(40))
def test_the_subsequence_is_as_long_as_the_plain_recurrence_says(seed):
    rng = random.Random(seed)
    one, other = ("".join(rng.choices("abc", k=rng.randint(0, 12))) for _ in range(2))

    @cache
    def longest(i, j):
        if not (i and j):
            return 0
        return (
            longest(i - 1, j - 1) + 1
            if one[i - 1] == other[j - 1]
            else max(longest(i - 1, j), longest(i, j - 1))
        )

    pairs = common_subsequence(one, other)
    assert len(pairs) == common_length(one, other) == longest(len(one), len(other))
    assert all(one[i] == other[j] for i, j in pairs)
    assert all(a < c and b < d for (a, b), (c, d) in pairwise(pairs))


def test_a_renamed_character_changes_no_scene_but_another_walk_on_does(match):
    changes, people = match(
        [["a", "b"], ["b", "c"], ["a", "c", "cook"]], [["a", "z"], ["z", "c"], ["a", "c", "maid"]]
    )
    assert [*changes.values()] == [[], [], ["cast"]]
    assert people >= {("b", "z"), ("cook", None), (None, "maid")}


def test_numbers_that_follow_from_a_scene_s_place_are_no_identity(match):
    def numbered(*casts):
        return [{"id": f"1.{n}", "with": [*cast]} for n, cast in enumerate(casts)]

    assert match(numbered("ab", "cd"), numbered("ef", "ab", "cd"))[0] == {
        (None, 0): ["added"],
        (0, 1): [],
        (1, 2): [],
    }


@pytest.mark.parametrize(
    ("edit", "change"),
    [
        ({"title": "Supper"}, "title"),
        ({"location": "Hall"}, "location"),
        ({"time": "later"}, "time"),
        ({"note": "They quarrel."}, "note"),
        ({"dies": ["a"]}, "deaths"),
        ({"flashback": True}, "details"),
        ({"meetings": [["a"], ["b"]]}, "meetings"),
        ({"words": {"a": 3}}, None),
        ({"number": "1A"}, "details"),
    ],
)
def test_each_aspect_of_a_scene(match, edit, change):
    scene = {"title": "Lunch", "location": "Inn", "meetings": [["a", "b"]]}
    assert match([scene], [scene | edit])[0] == {(0, 0): [change] if change else []}
