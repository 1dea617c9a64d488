import re
from itertools import combinations
from xml.etree import ElementTree

import pytest

from storygen.draw.overview.chart import OverviewChart
from storygen.draw.overview.files import overview_picture, overview_thumbnail
from storygen.draw.overview.short_names import short_names
from storygen.draw.toolkit.font import em_width
from storygen.draw.toolkit.geometry import Box
from tests.draw.stories import NAMESPACE, having
from tests.sagas import loaded, overview_of, saga


def chart_of(folder, data):
    story = loaded(folder, data)
    return OverviewChart(story, overview_of(story))


def overview_svg(chart):
    return overview_picture(chart).file()


def labels(text):
    """Each label's box in the file, and the size of its type."""
    styles = {
        name: style
        for name, *style in re.findall(r"\.([\w-]+)\{font-size:([\d.]+)px;font-weight:(\d+)", text)
    }

    def below(element, dx, dy):
        shift = [float(part) for part in re.findall(r"-?[\d.]+", element.get("transform", ""))] or [0, 0]
        dx, dy = dx + shift[0], dy + shift[1]
        if element.tag == f"{NAMESPACE}text":
            size, weight = map(float, styles[element.get("class").split()[0]])
            width = em_width(element.text, int(weight)) * size
            x = (
                dx
                + float(element.get("x"))
                - width * {"middle": 0.5, "end": 1}.get(element.get("text-anchor"), 0)
            )
            y = dy + float(element.get("y"))
            yield element.text, Box(x, y - 0.9 * size, x + width, y + 0.25 * size), size
        for child in element:
            yield from below(child, dx, dy)

    return list(below(ElementTree.fromstring(text), 0, 0))


@pytest.mark.parametrize("seed", range(100, 132))
def test_it_fits_a_screen_with_everyone_named_and_no_label_over_another(tmp_path, seed):
    chart = chart_of(tmp_path, saga(seed))
    text = overview_svg(chart)
    root, found = ElementTree.fromstring(text), labels(text)
    width, height = float(root.get("width")), float(root.get("height"))
    assert width <= 1400
    assert height <= 800
    assert min(size for *_, size in found) >= 10
    assert [
        name for name, box, _ in found if min(box.left, box.top, width - box.right, height - box.bottom) < 0
    ] == []
    assert [(a[0], b[0]) for a, b in combinations(found, 2) if a[1].meets(b[1])] == []
    drawn = {group.get("data-line") for group in having(root, "line")}
    named = {group.get("data-line") for group in root.iter() if group.find(f"{NAMESPACE}text") is not None}
    assert drawn <= named
    left_out = len(chart.story.characters) - len(drawn)
    assert (f"; {left_out} " in found[-1][0] + found[-2][0]) == bool(left_out)


STORY = {
    "locations": {"Quay": {"within": "Port"}},
    "scenes": [
        {"title": "Farewell", "chapter": "Spring", "location": "Quay", "with": "Ann, Bob, Cy"},
        {"location": "At sea", "with": "Ann, Cy"},
        {"title": "The wreck", "chapter": "Autumn", "location": "At sea", "with": "Ann, Cy", "dies": "Cy"},
        {"title": "Home", "location": "Quay", "with": "Ann, Bob"},
    ],
}


def test_places_chapters_deaths_turning_points_and_guesses_are_marked(tmp_path):
    root = ElementTree.fromstring(overview_svg(chart_of(tmp_path, STORY)))

    def texts(name):
        return {label.text for label in having(root, name)}

    assert (texts("area-name"), texts("spot-name")) == ({"Port", "At sea"}, {"Quay"})
    assert texts("band-name") == {"Spring", "Autumn"}
    assert texts("callout-title") == {"Farewell", "The wreck", "Home"}
    lines = {having(line, "stroke")[0].get("data-character"): line for line in having(root, "line")}
    assert [name for name, line in lines.items() if having(line, "death")] == ["Cy"]
    assert {name: having(line, "seen")[0].get("d").count("M") for name, line in lines.items()} == {
        "Ann": 1,
        "Bob": 2,
        "Cy": 1,
    }


@pytest.mark.parametrize(("asked", "shown"), [(["Home", 2], {"Home", "Scene 2"}), ("none", set())])
def test_only_the_callouts_that_the_author_asks_for_are_shown(tmp_path, asked, shown):
    root = ElementTree.fromstring(overview_svg(chart_of(tmp_path, STORY | {"overview": {"callouts": asked}})))
    assert {label.text for label in having(root, "callout-title")} == shown


def test_a_card_has_every_line_and_place_but_no_words(tmp_path):
    root = ElementTree.fromstring(overview_thumbnail(chart_of(tmp_path, STORY)).file())
    *_, width, height = map(float, root.get("viewBox").split())
    assert width / height == pytest.approx(2, abs=0.01)
    assert len(root.findall(f"{NAMESPACE}path")) - len(having(root, "area")) == 3
    assert having(root, "area")
    assert root.find(f".//{NAMESPACE}text") is None


def test_long_names_are_shortened_as_people_would_and_stay_apart():
    names = {
        "kitty": "Princess Ekaterina Alexandrovna Shtcherbatskaya (Kitty)",
        "anna": "Anna Arkadyevna Karenina",
        "lady": "The Right Honourable Catherine de Bourgh",
        "one": "Ivan Petrovitch Alexandrovitch Orlov",
        "two": "Ivan Sergeyevitch Alexandrovitch Orlov",
        "short": "Mr Darcy",
    }
    found = short_names(names)
    assert [found[key] for key in ("kitty", "anna", "lady", "short")] == [
        "Kitty",
        "Anna Karenina",
        "de Bourgh",
        "Mr Darcy",
    ]
    assert found["one"].startswith("Ivan Petrovitch")
    assert found["two"].startswith("Ivan Sergeyevitch")


@pytest.mark.parametrize("length", [1, 29, 60, 200])
def test_a_name_of_any_width_between_two_others_is_drawn(tmp_path, length):
    name = ("Professor Minerva McGonagall " * 7)[:length].strip()
    text = overview_svg(chart_of(tmp_path, {"scenes": [["Ann"], [name], ["Bob"]]}))
    assert len(having(ElementTree.fromstring(text), "lead-name")) >= 3
