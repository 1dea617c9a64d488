import re
from itertools import combinations

import pytest

from storygen.draw.story.plot import crossing_lines
from tests.draw.stories import having, parsed, random_story
from tests.draw.story.reading import drawn, label_boxes


@pytest.fixture(scope="module", params=range(40))
def random_drawing(request, tmp_path_factory):
    objective = ("linear", "quadratic", "centered", "loose")[request.param % 4]
    options = {"objectives": objective, "break_after": (None, None, 2)[request.param % 3]}
    return drawn(tmp_path_factory.mktemp("story"), random_story(request.param), **options)


def test_labels_stay_inside_and_apart(random_drawing):
    _, _, drawing = random_drawing
    figure = drawing.figure
    for markup, height in ((drawing.body, figure.height), (drawing.axis, figure.axis.height)):
        boxes = list(label_boxes(markup))
        for left, top, right, bottom, text in boxes:
            assert min(left, top, figure.width - right, height - bottom) >= 0, text
        for a, b in combinations(boxes, 2):
            assert min(a[2], b[2]) <= max(a[0], b[0]) or min(a[3], b[3]) <= max(a[1], b[1]), (a, b)


def test_every_mark_can_be_found_in_the_drawing(random_drawing):
    _, chart, drawing = random_drawing
    drawn_marks = {int(mark) for mark in re.findall(r'data-mark="(\d+)"', drawing.axis + drawing.body)}
    assert drawn_marks == set(range(len(chart.marks)))


def test_entrances_absences_and_deaths_are_marked_and_named(tmp_path):
    scenes = [["a", "b"], {"with": ["a"], "absent": ["b"]}, {"with": ["a", "b"], "dies": ["a"]}]
    _, _, drawing = drawn(tmp_path, {"scenes": scenes})
    body = parsed(drawing.body)
    signs = {
        having(line, "stroke")[0].get("data-character"): [part.get("class") for part in line][1:]
        for line in having(body, "line")
    }
    assert signs == {"a": ["entrance", "death"], "b": ["entrance", "absence", "absence"]}
    assert sorted(name.text for name in having(body, "name")) == ["a", "b", "b"]
    assert [key.label for key in drawing.figure.legend] == [
        "Enters",
        "Leaves for a while",
        "Dies",
        "In a scene together",
    ]


def test_names_repeat_along_long_lines_however_busy(tmp_path):
    pairs = list(combinations("abcde", 2))
    _, _, drawing = drawn(tmp_path, {"scenes": [list(pair) for pair in pairs * 15]}, objectives="quadratic")
    assert drawing.figure.width > 5000
    for name in "abcde":
        xs = [box[0] for box in label_boxes(drawing.body) if box[4] == name]
        assert max(b - a for a, b in zip(xs, [*xs[1:], drawing.figure.width], strict=True)) < 1600


def test_a_long_line_is_named_again_after_its_end(tmp_path):
    _, _, drawing = drawn(tmp_path, {"scenes": [["a"], ["b"]] * 6 + [["a", "b", "late"]]})
    after_the_end = [box[4] for box in label_boxes(drawing.body) if box[0] > drawing.figure.anchors[-1]]
    assert sorted(after_the_end) == ["a", "b"]


def test_at_a_crossing_the_upper_line_cuts_a_gap_into_the_lower(tmp_path):
    scenes = [{"with": ["a", "b"], "order": order} for order in (["a", "b"], ["b", "a"])]
    under, over = having(parsed(drawn(tmp_path, {"scenes": scenes})[2].body), "line")
    assert (len(having(under, "casing")), len(having(over, "casing"))) == (0, 1)


def test_crossing_lines_are_those_of_an_inverted_pair():
    assert crossing_lines("abcdex", "yacbde") == {"b", "c"}
    assert crossing_lines("abcd", "dabc") == set("abcd")
    assert crossing_lines("abc", "axc") == set()


def test_a_location_tints_its_meetings_alike(tmp_path):
    scenes = [{"with": ["a", "b"], "location": place} for place in ("Inn", "Road", "Inn")]
    meetings = having(parsed(drawn(tmp_path, {"scenes": [*scenes, ["a"]]})[2].body), "meeting")
    assert [it.get("class").removeprefix("meeting") for it in meetings] == [
        " place-1",
        " place-2",
        " place-1",
        "",
    ]


def test_a_caption_stands_at_its_own_mark_only(tmp_path):
    scenes = [["a", "b"]] + [{"with": ["a", "b"], "note": str(step)} for step in range(40)]
    scenes[20] = {
        "title": "Now",
        "meetings": [{"with": ["a", "b"], "title": "Far too long", "location": "Inn"}],
    }
    scenes[21] = scenes[19] = {"with": ["a", "b"], "note": "close by"}
    captions = having(parsed(drawn(tmp_path, {"scenes": scenes})[2].body), "caption")
    assert len(captions) == 1
    assert "Far too long · Inn" not in captions[0].text


def test_a_chapter_runs_on_until_the_next_and_a_number_says_what_it_counts(tmp_path):
    scenes = [{"with": ["a"], "chapter": "1"}, ["a"], {"with": ["a"], "chapter": "2"}]
    _, _, drawing = drawn(tmp_path, {"scenes": scenes})
    assert [label.text for label in having(parsed(drawing.axis), "band-name")] == ["Chapter 1", "2"]
    (first, *_), (second, name, _) = drawing.figure.axis.bands
    assert first < drawing.figure.anchors[0] < drawing.figure.anchors[1] < second < drawing.figure.anchors[2]
    assert name == "Chapter 2"


def test_a_company_that_stays_together_has_one_mark_until_there_is_news(tmp_path):
    scenes = [["a", "b"], ["a", "b"], {"with": ["a", "b"], "title": "News", "note": "Told at last."}]
    marks = drawn(tmp_path, {"scenes": scenes})[1].marks
    assert [(mark.title, mark.note) for mark in marks] == [("Scenes 1–2", ""), ("News", "Told at last.")]


def test_being_alone_is_marked_unless_the_scene_merely_places_everyone(tmp_path):
    scenes = [
        {"meetings": [["a", "b"], ["c"]]},
        ["c"],
        {"meetings": [["a"], ["b"], {"with": ["c"], "location": "Tower"}]},
    ]
    marks = drawn(tmp_path, {"scenes": scenes})[1].marks
    assert [(mark.title, len(mark.lines)) for mark in marks] == [
        ("Scene 1", 2),
        ("Scene 2", 1),
        ("Scene 3", 1),
    ]
