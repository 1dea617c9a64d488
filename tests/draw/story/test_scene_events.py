"""The identities of scenes, and the marks that stand for their meetings."""

import random

import pytest

from tests.draw.stories import random_story
from tests.draw.story.reading import drawn


def ids_of(folder, scenes):
    return [event.id for event in drawn(folder, {"scenes": scenes})[1].events]


@pytest.mark.parametrize("seed", range(8))
def test_each_meeting_of_the_source_has_the_mark_of_its_company_and_each_mark_a_meeting(tmp_path, seed):
    source = random_story(seed)
    chart = drawn(tmp_path, source)[1]
    named = set()
    for step, (scene, event) in enumerate(zip(source["scenes"], chart.events, strict=True)):
        for meeting, index in zip(scene["meetings"], event.meetings, strict=True):
            if index is None:
                assert (len(meeting["with"]), meeting.keys()) == (1, {"with"})
                continue
            assert sorted(chart.lines[line].id for line in chart.marks[index].lines) == sorted(
                meeting["with"]
            )
            named.add((index, step))
        assert [chart.lines[line].id for line in event.dies] == scene.get("dies", [])
    spans = (range(first, last + 1) for first, last in (mark.steps for mark in chart.marks))
    assert named == {(index, step) for index, steps in enumerate(spans) for step in steps}
    assert len({event.id for event in chart.events}) == len(chart.events)


def test_an_identity_is_an_id_or_a_title_and_has_a_digest_only_where_it_must(tmp_path):
    meal = {"title": "Tea, at last!", "with": ["a"]}
    scenes = [meal | {"id": "Own"}, meal | {"title": "Ève's day"}, meal, meal | {"with": ["b"]}, meal, ["a"]]
    own, titled, first, other, again, bare = ids_of(tmp_path, scenes)
    assert (own, titled, again) == ("Own", "ève-s-day", f"{first}~2")
    assert (first, first != other) == (f"tea-at-last-{bare}", True)


@pytest.mark.parametrize("seed", range(3))
def test_identities_outlast_other_scenes_and_the_order_of_names(tmp_path, seed):
    rng = random.Random(seed)
    scenes = [
        {"with": rng.sample("abcd", 2), "title": rng.choice(["", "Tea", f"No. {n}"])} for n in range(12)
    ]
    edited = [scene | {"with": scene["with"][::-1], "note": "New."} for scene in scenes]
    edited.insert(place := rng.randrange(6), {"with": ["a", "b", "c"]})
    after = ids_of(tmp_path, edited)
    del after[place]
    assert after == ids_of(tmp_path, scenes)
