import re
from itertools import combinations
from xml.etree import ElementTree

import pytest
from coloraide import Color

from storygen.draw.overview.chart import OverviewChart
from storygen.draw.overview.files import overview_picture, overview_thumbnail
from storygen.draw.overview.short_names import out_of_capitals, short_names
from storygen.draw.toolkit.font import em_width
from storygen.draw.toolkit.geometry import Box
from storygen.draw.toolkit.palette import difference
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


@pytest.mark.parametrize("seed", range(100, 124))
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
    assert_no_line_runs_through_a_name(chart, root)
    assert_callouts_ring_those_who_take_part(chart.story, root)
    tinted = {it.get("data-area") for it in having(root, "area") if "company" not in it.get("class")}
    assert tinted - {None} == {it.get("data-area") for it in having(root, "area-name")}


def assert_no_line_runs_through_a_name(chart, root):
    """A name may stand on its own line, in a clearing."""
    index = {character.id: str(position) for position, character in enumerate(chart.story.characters)}
    style, points = chart.grid.name_style, []
    for segment in chart.grid.segments:
        line = chart.grid.path(segment)
        own = [(x, y) for left, right, y in line.levels() for x in range(int(left) + 1, int(right), 3)]
        own += [(x, it.y_at(x)) for it in line.bends for x in range(int(it.x) + 1, int(it.x + it.dx))]
        points += [(index[segment.line], x, y) for x, y in own]
    for group in root.iter():
        for label in group.findall(f"{NAMESPACE}text") if group.get("data-line") else ():
            left, base = float(label.get("x")), float(label.get("y"))
            right, top = left + style.width(label.text), base - 0.75 * style.size
            hit = {line for line, x, y in points if left < x < right and top < y < base}
            assert hit <= ({group.get("data-line")} if having(group, "clearing") else set()), label.text


def ringed(root, callout):
    """The ids of the lines that pass through its rings, by walking along their paths."""
    found = set()
    for x, y in (map(float, at) for it in having(callout, "turn") for at in re.findall(POINT, it.get("d"))):
        for stroke in (it for it in having(root, "stroke") if it.get("data-character")):
            if any(
                left <= x <= right and abs(y - level) < 1 for left, right, level in levels(stroke.get("d"))
            ):
                found.add(stroke.get("data-character"))
    return found


POINT = r"M([\d.]+) ([\d.]+)"


def levels(outline):
    x = y = 0
    for command, rest in re.findall(r"([A-Za-z])([^A-Za-z]*)", outline):
        numbers = [float(each) for each in re.findall(r"-?(?:\d+\.?\d*|\.\d+)", rest)]
        if command == "H":
            yield x, numbers[0], y
            x = numbers[0]
        elif command.isupper():
            x, y = numbers[-2:]
        else:
            x, y = x + numbers[-2], y + numbers[-1]


def assert_callouts_ring_those_who_take_part(story, root):
    for callout in having(root, "callout"):
        scene, at = story.scenes[int(callout.get("data-scene"))], callout.get("data-meeting")
        assert (
            set() < ringed(root, callout) <= {*scene.dies, *(scene.meetings[int(at)].members if at else ())}
        )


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


@pytest.mark.parametrize(("asked", "shown"), [(["Home", 2], {"Home", "Ann, Cy"}), ("none", set())])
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


def drawn(folder, data):
    return ElementTree.fromstring(overview_svg(chart_of(folder, data)))


def texts_of(root, name):
    return [label.text for label in having(root, name)]


def callouts_of(root):
    return {
        " ".join(texts_of(it, "callout-title")): (
            it.get("data-scene"),
            it.get("data-meeting"),
            ringed(root, it),
        )
        for it in having(root, "callout")
    }


def test_a_death_is_marked_on_the_one_who_dies(tmp_path):
    scenes = [
        ["Ann", "Cy"],
        ["Bob", "Cy"],
        {"title": "Ann dies", "with": "Bob", "dies": "Ann"},
        ["Bob", "Cy"],
    ]
    root = drawn(tmp_path, {"scenes": scenes, "overview": {"callouts": ["Ann dies"]}})
    assert callouts_of(root) == {"Ann dies": ("2", None, {"Ann"})}


def test_a_callout_marks_the_meeting_that_it_names(tmp_path):
    step = {"meetings": [{"title": "Tea", "with": "Ann, Bob"}, {"title": "The duel", "with": "Cy, Di"}]}
    root = drawn(tmp_path, {"scenes": [["Ann", "Bob"], step], "overview": {"callouts": ["The duel"]}})
    assert callouts_of(root) == {"The duel": ("1", "1", {"Cy", "Di"})}


@pytest.mark.parametrize("title", ["Scene {}", "{}", "Vierter Auftritt", ""])
def test_without_useful_titles_turning_points_are_named_from_the_cast(tmp_path, title):
    people = ["Ann", "Bob", *["Ann, Bob"] * 4, *["Ann"] * 5]
    scenes = [{"title": title.format(n + 1), "with": each} for n, each in enumerate(people)]
    assert callouts_of(drawn(tmp_path, {"scenes": scenes})) == {
        "Ann meets Bob": ("2", "0", {"Ann", "Bob"}),
        "Last meeting of Ann and Bob": ("5", "0", {"Ann", "Bob"}),
    }
    scenes[-1]["dies"] = "Ann"
    assert callouts_of(drawn(tmp_path, {"scenes": scenes}))["Ann dies"] == ("10", "0", {"Ann"})


def test_a_flashback_is_outlined_round_those_who_are_in_it(tmp_path):
    scenes = [{"with": "Ann, Bob, Cy", "dies": "Bob"}, {"with": "Ann, Bob", "flashback": True}, ["Ann", "Cy"]]
    chart = chart_of(tmp_path, {"scenes": scenes})
    (outline,) = (it for it in having(chart_body(chart), "recalled"))
    (start,) = re.findall(POINT, outline.get("d"))
    (x, top), floor = map(float, start), float(re.findall(r"V([\d.]+)", outline.get("d"))[0])
    assert x == pytest.approx(chart.grid.lefts[1], abs=1)
    rows = chart.grid.rows[1]
    assert {line for line in chart.overview.cast if top < rows.get(line, -1) < floor + 1} == {"Ann", "Bob"}
    assert "Flashback" in keys_of(chart)
    assert "Flashback" not in keys_of(chart_of(tmp_path, STORY))


def chart_body(chart):
    return ElementTree.fromstring(f"<g>{''.join(map(str, chart.figure.body))}</g>")


def keys_of(chart):
    return {key.label for key in chart.figure.legend}


def test_the_legend_speaks_of_a_guess_only_if_there_is_one(tmp_path):
    scenes = [("Home", "Ann, Bob"), ("Town", "Ann"), ("Home", "Ann, Bob")]
    placed = chart_of(tmp_path, {"scenes": [{"location": place, "with": who} for place, who in scenes]})
    unplaced = chart_of(tmp_path, {"scenes": [{"with": who} for _, who in scenes]})
    pale = {"In none: our guess", "In no scene"}
    assert (keys_of(placed) & pale, keys_of(unplaced) & pale) == ({"In none: our guess"}, {"In no scene"})


def test_a_flashback_is_no_reunion_and_tells_that_two_have_met_before(tmp_path):
    scenes = [{"with": each} for each in ["Ann", "Bob", *["Ann, Bob"] * 4, *["Ann"] * 8]]
    scenes[-2] = {"with": "Ann, Bob", "flashback": True}
    assert callouts_of(drawn(tmp_path, {"scenes": scenes})) == {
        "Last meeting of Ann and Bob": ("5", "0", {"Ann", "Bob"})
    }


def test_a_narrator_in_every_scene_meets_the_others_by_name(tmp_path):
    hero, other = "Jonathan Merriweather", "Philippa Featherstone"
    scenes = [[hero]] * 40 + [[hero, other]] * 5 + [[hero]] * 5
    assert callouts_of(drawn(tmp_path, {"scenes": scenes})) == {
        f"{hero} meets {other}": ("40", "0", {hero, other})
    }


def test_both_titled_meetings_of_a_scene_are_turning_points(tmp_path):
    step = {"meetings": [{"title": "Tea", "with": "Ann, Bob"}, {"title": "The duel", "with": "Cy, Di"}]}
    assert callouts_of(drawn(tmp_path, {"scenes": [["Ann", "Bob"], step]})) == {
        "Tea": ("1", "0", {"Ann", "Bob"}),
        "The duel": ("1", "1", {"Cy", "Di"}),
    }


def test_a_line_that_enters_in_a_crowd_is_named_before_it_first_leaves(tmp_path):
    chart = chart_of(tmp_path, saga(106))
    ends = {it.line: chart.grid.path(it).right for it in reversed(chart.grid.segments)}
    ids = [character.id for character in chart.story.characters]
    first_names = {
        ids[int(group.get("data-line"))]: min(float(label.get("x")) for label in found)
        for group in ElementTree.fromstring(overview_svg(chart)).iter()
        if group.get("data-line") and (found := group.findall(f"{NAMESPACE}text"))
    }
    assert [line for line, end in ends.items() if first_names[line] > end + 20] == []


def spans(texts):
    return [[int(number) for number in re.findall(r"\d+", text)] for text in texts]


def test_the_axis_has_ranges_of_scenes_and_chapters_and_no_times_of_day(tmp_path):
    roman = [
        ten + one
        for ten in ("", "X", "XX")
        for one in ("", "I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX")
    ]
    scenes = [
        {"chapter": f"CHAPTER {roman[1 + n // 4]}.", "time": ["NIGHT", "DAY"][n % 2], "with": "a, b"}
        for n in range(116)
    ]
    root = drawn(tmp_path, {"scenes": scenes})
    flags, bands = spans(texts_of(root, "flag-note")), spans(texts_of(root, "band-name"))
    assert [n for span in flags for n in range(span[0], span[-1] + 1)] == list(range(1, 117))
    assert len(flags) > 15
    assert {n for span in bands for n in range(span[0], span[-1] + 1)} == set(range(1, 30))
    assert len(bands) > 5


def test_a_merged_column_has_the_range_of_its_years(tmp_path):
    scenes = [{"time": str(1900 + n), "with": "a, b"} for n in range(4)]
    root = drawn(tmp_path, {"scenes": scenes, "overview": {"columns": 2}})
    assert texts_of(root, "flag-note") == ["1900 – 1901", "1902 – 1903"]


def test_the_picture_says_when_it_has_lost_meetings(tmp_path):
    scenes = [["Ann", "Bob"], ["Bob", "Cy"]]
    assert "Only 50% of" in chart_of(tmp_path, {"scenes": scenes, "overview": {"columns": 1}}).summary
    assert "Only" not in chart_of(tmp_path, {"scenes": scenes}).summary


def test_leads_have_clear_colours_and_groups_have_keys(tmp_path):
    cast = {f"lead{n}": {} for n in range(5)} | {f"c{n}": {"group": f"House {n}"} for n in range(7)}
    scenes = [[line] for line in cast] + [[f"lead{n % 5}"] for n in range(10)]
    chart = chart_of(tmp_path, {"characters": cast, "scenes": scenes})
    leads = [chart.colours[f"lead{n}"] for n in range(5)]
    assert min(Color(colour.light).get("oklch.chroma") for colour in leads) > 0.06
    assert min(difference(a, b) for a, b in combinations(leads, 2)) > 0.05
    assert {f"House {n}" for n in range(7)} <= {key.label for key in chart.figure.legend}


@pytest.mark.parametrize("columns", [2, 30])
def test_a_name_is_whole_or_its_beginning_and_stays_unlike_others(columns):
    names = [
        "Baroness Vale of Upper Marsh",
        "both attending upon Lady Lorn",
        "Princess Ekaterina Alexandrovna Shtcherbatskaya of Moscow (Kitty)",
        "Ivan Petrovitch Alexandrovitch Orlov",
        "Ivan Petrovitch Alexandrovitch Zubov",
    ]
    found = short_names({name: name for name in names}, columns)
    assert all(it == name or (it[-1] == "…" and name.startswith(it[:-1])) for name, it in found.items())
    assert (found[names[0]], len(set(found.values()))) == (names[0], len(names))
    assert found[names[2]].endswith("…")


def test_names_in_capitals_are_set_in_title_case():
    names = [
        "Mrs. O'Brien",
        "Casey’s Mom",
        "Edge of the Woods",
        "221B Baker St",
        "Henry VIII",
        "R2-D2",
        "TV Host",
    ]
    assert list(out_of_capitals(map(str.upper, names)).values()) == names
    assert list(out_of_capitals(["HAL", "Dave", "Frank", "MISSION CONTROL"]).values())[::3] == [
        "HAL",
        "Mission Control",
    ]


@pytest.mark.parametrize("length", [1, 29, 60, 200])
def test_a_name_of_any_width_between_two_others_is_drawn(tmp_path, length):
    name = ("Professor Minerva McGonagall " * 7)[:length].strip()
    text = overview_svg(chart_of(tmp_path, {"scenes": [["Ann"], [name], ["Bob"]]}))
    assert len(having(ElementTree.fromstring(text), "lead-name")) >= 3
