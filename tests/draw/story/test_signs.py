"""Breaks, flashbacks, and what a scene's number, plots and places add."""

from tests.draw.stories import having, parsed
from tests.draw.story.reading import drawn, label_boxes, strokes_of

AWAY = [["a", "b"], ["a"], ["a"], ["a", "b"]]


def signs(drawing, line):
    lines = having(parsed(drawing.body), "line")
    (group,) = (it for it in lines if having(it, "stroke")[0].get("data-character") == line)
    return [part.get("class") for part in group if "casing" not in part.get("class")][1:]


def texts(markup, name):
    return [label.text for label in having(parsed(markup), name)]


def legend(drawing):
    return [key.label for key in drawing.figure.legend]


def test_both_ends_of_a_break_name_the_other_and_the_axis_shows_those_scenes(tmp_path):
    _, _, drawing = drawn(tmp_path, {"scenes": AWAY}, break_after=2)
    assert signs(drawing, "b") == ["bridge", "entrance", "onward", "onward"]
    assert texts(drawing.body, "pointer") == ["to sc. 4", "from sc. 1"]
    assert texts(drawing.axis, "flag-note") == ["sc. 1", "sc. 4"]
    assert legend(drawing)[1].startswith("Out of the story until")
    assert "Leaves for a while" not in legend(drawing)


def test_a_break_between_chapters_names_the_chapters(tmp_path):
    scenes = [{"with": it, "chapter": name} for it, name in zip(AWAY, ("7", "", "<Home>", ""), strict=True)]
    _, _, drawing = drawn(tmp_path, {"scenes": scenes}, break_after=2)
    assert texts(drawing.body, "pointer") == ["to <Home>", "from ch. 7"]
    assert texts(drawing.axis, "flag-note") == []


def test_a_hidden_bridge_joins_the_two_ends_of_a_break(tmp_path):
    _, _, drawing = drawn(tmp_path, {"scenes": AWAY}, break_after=2)
    (bridge,) = having(parsed(drawing.body), "bridge")
    numbers = [float(it) for it in bridge.get("d").replace("C", " ")[1:].split()]
    before, after = strokes_of(drawing)["b"].stretches
    words = sorted(box for box in label_boxes(drawing.body) if before[-1, 0] < box[0] < after[0, 0])
    assert [box[4] for box in words] == ["to sc. 4", "b", "from sc. 1"]
    assert (numbers[1], numbers[-1]) == (before[-1, 1], after[0, 1])
    assert 0 < numbers[0] - words[0][2] < 8
    assert 0 < words[1][0] - numbers[-2] < 8
    assert bridge.get("display") == "none"


def test_an_absence_that_the_author_wrote_keeps_its_rings(tmp_path):
    scenes = [AWAY[0], *[{"with": ["a"], "absent": ["b"]}] * 2, AWAY[3]]
    _, _, drawing = drawn(tmp_path, {"scenes": scenes}, break_after=2)
    assert signs(drawing, "b") == ["entrance", "absence", "absence"]


def test_the_dead_end_at_their_death_and_show_again_only_in_flashbacks(tmp_path):
    back = {"with": ["a", "b"], "flashback": True}
    scenes = [["a", "b"], {"with": ["a", "b"], "dies": ["b"], "title": "Wreck"}, back, ["a"], back, ["a"]]
    _, chart, drawing = drawn(tmp_path, {"scenes": scenes})
    lefts, body = drawing.figure.anchors, parsed(drawing.body)
    covered = [
        [step for step, x in enumerate(lefts) if points[0, 0] <= x <= points[-1, 0]]
        for points in strokes_of(drawing)["b"].stretches
    ]
    assert covered == [[0, 1], [2], [4]]
    assert signs(drawing, "b") == ["entrance", "death"]
    assert lefts[1] < float(having(body, "death")[0].get("d")[1:].split()[0]) < lefts[2]
    assert dict(chart.lines[1].facts)["Dies"] == "Wreck"
    assert [it.get("data-mark") for it in having(body, "flashback")] == ["2", "4"]
    assert [n for n, mark in enumerate(chart.marks) if ("Told as", "Flashback") in mark.facts] == [2, 4]
    assert texts(drawing.axis, "flag-note") == ["Flashback", "Flashback"]
    assert legend(drawing) == ["Enters", "Dies", "In a scene together", "Flashback"]


def test_a_scene_shows_its_own_number_its_plots_and_the_places_around_it(tmp_path):
    story = {
        "locations": {"Lamp room": {"within": "Lighthouse"}, "Lighthouse": {"within": "Island"}},
        "scenes": [
            {
                "with": ["a"],
                "number": "2A",
                "time": "dusk",
                "location": "Lamp room",
                "plots": ["Sea", "Love"],
            },
            {"with": ["a"], "number": "2B", "time": "dusk", "location": "Island", "title": "Ashore"},
        ],
    }
    _, chart, drawing = drawn(tmp_path, story)
    first, second = (dict(mark.facts) for mark in chart.marks)
    assert texts(drawing.axis, "flag-note") == ["2A · dusk", "2B"]
    assert (chart.marks[0].title, second["Scene"]) == ("Scene 2A", "2B")
    assert (first["Plot"], first["Within"]) == ("Sea, Love", "Lighthouse, Island")
    assert not second.keys() & {"Plot", "Within"}
