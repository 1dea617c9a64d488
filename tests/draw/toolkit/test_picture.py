import re
from xml.etree import ElementTree

import pytest

from storygen import render_svg
from storygen.draw.toolkit.thumbnail import layout_thumbnail
from tests.draw.stories import NAMESPACE, having, laid_out, random_story
from tests.rendering import chart_of

STORY = {
    "title": "Tea & cake",
    "description": "An <afternoon>.",
    "characters": {"a": {"name": "Ann", "group": "Hosts"}, 'b"': "Bob"},
    "scenes": [{"with": ["a", 'b"'], "location": "Garden"}, ["a"]],
}


def render_thumbnail(layout, chart):
    return layout_thumbnail(layout, chart).file()


def test_a_file_has_title_description_legend_and_a_line_for_each_character(tmp_path):
    root = ElementTree.fromstring(render_svg(laid_out(tmp_path, STORY)))
    assert root.findtext(f"{NAMESPACE}title") == "Tea & cake"
    assert root.findtext(f"{NAMESPACE}desc").startswith("An <afternoon>. 2 characters · 2 scenes")
    assert {"Hosts", "Garden"} <= {label.text for label in having(root, "small-print")}
    assert sorted(filter(None, (part.get("data-character") for part in root.iter()))) == ["a", 'b"']


def test_a_file_needs_nothing_from_outside(tmp_path):
    svg = render_svg(laid_out(tmp_path, STORY))
    assert set(re.findall(r"url\((\w*:?)", svg)) == {"data:"}
    assert not re.search(r"var\(|href|<script|@media|@import", svg)


def test_an_objective_that_was_not_computed_is_named(tmp_path):
    with pytest.raises(ValueError, match="one of linear, not 'count'"):
        render_svg(laid_out(tmp_path, STORY), "count")


@pytest.mark.parametrize("seed", range(8))
def test_a_thumbnail_is_light_and_shows_lines(tmp_path, seed):
    layout = laid_out(tmp_path, random_story(seed))
    chart = chart_of(layout)
    thumbnail = render_thumbnail(layout, chart)
    classes = {path.get("class") for path in ElementTree.fromstring(thumbnail).iter(f"{NAMESPACE}path")}
    assert set() < classes - {"meeting"} <= {line.colour.name for line in chart.lines}
    assert len(thumbnail) < 8000


def test_a_schedules_thumbnail_shows_the_trip_of_a_single_unit(tmp_path):
    trip = {"from": "A", "dep": "6:00", "to": "B", "arr": "7:00", "units": ["1"]}
    layout = laid_out(tmp_path, {"trips": [trip]})
    assert having(ElementTree.fromstring(render_thumbnail(layout, chart_of(layout))), "meeting")


def test_a_thumbnail_of_widely_spaced_lines_shows_them_all(tmp_path):
    story = {"scenes": [{"meetings": [[name] for name in "abcdef"]}], "layout": {"spacing": {"apart": 15}}}
    layout = laid_out(tmp_path, story)
    paths = ElementTree.fromstring(render_thumbnail(layout, chart_of(layout))).iter(f"{NAMESPACE}path")
    assert len([path for path in paths if path.get("class") != "meeting"]) == 6
