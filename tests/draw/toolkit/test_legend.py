"""A legend explains the marks that are drawn, and no others."""

import pytest

from tests.draw.stories import having, parsed, random_story
from tests.draw.story.reading import drawn

SIGNS = {
    "entrance": "Enters",
    "absence": "Leaves for a while",
    "onward": "Out of the story until the chapter or scene named",
    "death": "Dies",
}


@pytest.mark.parametrize("seed", range(12))
def test_a_storys_legend_has_a_key_for_each_sign_and_place(tmp_path, seed):
    story = random_story(seed)
    _, _, drawing = drawn(tmp_path, story, break_after=(None, 2)[seed % 2])
    body, legend = parsed(drawing.body), drawing.figure.legend
    places = {meeting.get("location") for scene in story["scenes"] for meeting in scene["meetings"]}
    assert {key.label for key in legend if key.is_place} == places - {None}
    signs = {label for name, label in SIGNS.items() if having(body, name)}
    if any(mark.get("class") in ("meeting", "meeting alone") for mark in having(body, "meeting")):
        signs.add("In a scene together")
    assert {key.label for key in legend if not key.is_place} == signs


def test_a_place_with_the_name_of_a_sign_has_a_key_of_its_own(tmp_path):
    scenes = [{"with": ["a", "b"], "location": "Dies", "dies": ["a"]}]
    legend = drawn(tmp_path, {"scenes": scenes})[2].figure.legend
    assert [key.is_place for key in legend if key.label == "Dies"] == [False, True]
