"""A long story's page: its overview, the ways from there to the scenes, and the cut."""

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

from tests.browser.reader import SHOWN

LONG = "odd%20ones/long/index.html"


def shown(reader):
    return reader.page.locator(SHOWN).evaluate_all(
        "(all) => all.map(({ dataset }) => dataset.figure ?? dataset.objective)"
    )


def lines_of(reader):
    strokes = reader.page.locator(f"{SHOWN} .body [data-character]")
    return set(strokes.evaluate_all("(all) => all.map((it) => it.dataset.character)"))


def click_in(reader, locator):
    reader.page.mouse.click(*reader.middle(locator))


def test_a_long_story_opens_on_its_overview_and_a_short_one_does_not(visit):
    reader = visit(LONG)
    assert shown(reader) == ["overview"]
    assert reader.measure("scrollWidth") == reader.measure("clientWidth")
    assert reader.scale() >= 1
    expect(reader.page.locator(f"{SHOWN} figcaption")).to_contain_text("7 of 8 characters; 1 is left out")
    assert shown(visit("odd%20ones/recalled/index.html")) == ["linear"]


@pytest.mark.parametrize("fragment", ["pin=ada", "at=20", "zoom=fit", "mark=3", "place=Island", "group=Deck"])
def test_a_link_from_before_the_overview_still_leads_into_the_full_drawing(visit, fragment):
    assert shown(visit(f"{LONG}#{fragment}")) == ["linear"]


def test_a_column_leads_to_its_scenes_and_back_leads_back(visit):
    reader = visit(LONG)
    box = reader.page.locator(f"{SHOWN} .axis").bounding_box()
    reader.page.mouse.click(box["x"] + 0.7 * box["width"], box["y"] + 10)
    column = int(reader.address("column")["column"][0])
    scenes = reader.page.evaluate("(column) => storygen.details.overview.scenes[column - 1]", column)
    assert (shown(reader), column > 6) == (["linear"], True)
    outlined = reader.page.locator(f"{SHOWN} .raised .meeting.shared")
    assert outlined.evaluate_all("(all) => all.map((it) => Number(it.dataset.mark))") == scenes
    expect(outlined.first).to_be_in_viewport()
    reader.page.go_back()
    reader.until("storygen.state.view === 'overview'")
    assert shown(reader) == ["overview"]


def test_a_place_leads_to_its_scenes(read):
    reader = read(LONG)
    label = reader.page.locator(f"{SHOWN} .body .area-name").first
    label.scroll_into_view_if_needed()
    place = label.text_content()
    click_in(reader, label)
    assert reader.address("place")["place"] == [place]
    expect(reader.page.locator(".details")).to_contain_text(place)
    reader.button("Overview").click()
    expect(reader.page.locator(f"{SHOWN} .raised .area").first).to_be_attached()


def test_a_line_leads_to_that_character_s_scene_there(visit):
    reader = visit(LONG)
    point = reader.stroke("eve").evaluate(
        """(it) => {
            const { x, y } = it.getPointAtLength(it.getTotalLength() - 3).matrixTransform(it.getScreenCTM());
            return [x, y];
        }"""
    )
    reader.page.mouse.click(*point)
    address = reader.address("scene")
    scene = int(address["scene"][0].removeprefix("watch-number-"))
    assert (address["pin"], scene > 36, shown(reader)) == (["eve"], True, ["linear"])
    expect(reader.page.locator(".details")).to_contain_text("Eve")


def test_pins_and_search_work_in_both(visit):
    reader = visit(LONG)
    click_in(reader, reader.page.locator(f"{SHOWN} .body text").get_by_text("Ada", exact=True).first)
    reader.find("Ben")
    reader.until("location.hash.includes('ben')")
    assert reader.address("pin") == {"view": ["overview"], "pin": ["ada", "ben"]}
    expect(reader.page.locator(f"{SHOWN} .raised .line")).to_have_count(2)
    expect(reader.page.locator("#selection")).to_contain_text("2 meetings together")
    reader.find("Zoe")  # whom the overview leaves out
    assert shown(reader) == ["linear"]
    reader.expect_forward("ada", "ben", "zoe")
    reader.button("Overview").click()
    reader.find("truce")
    expect(reader.page.locator(".details")).to_contain_text("The truce")


def test_the_drawing_is_cut_down_to_the_pinned_without_gaps(read):
    reader = read(f"{LONG}#pin=ada&pin=ben")
    whole = reader.page.evaluate("storygen.mainPane().height")
    reader.button("Only these").click()
    assert lines_of(reader) == {"ada", "ben"}
    assert reader.page.evaluate("storygen.mainPane().height") < whole / 2
    distances = reader.page.evaluate(
        """() => {
            const pane = storygen.mainPane();
            return [2, 3].map((mark) => pane.linesAt(pane.markBox(mark).x + 8)).map(([a, b]) => b.y - a.y);
        }"""
    )
    assert distances[0] == 19 < distances[1] <= 3 * 19
    assert reader.address("only")["only"] == ["1"]
    reader.find("Zoe")
    assert lines_of(reader) == {"ada", "ben", "zoe"}
    reader.button("Clear").click()
    assert shown(reader) == ["linear"]


def test_the_drawing_is_cut_down_to_one_chapter(visit):
    reader = visit(f"{LONG}#view=full")
    reader.page.locator("#chapter").select_option(label="Leg 2")
    marks = reader.page.locator(f"{SHOWN} .body .meeting")
    assert marks.evaluate_all("(all) => all.map((it) => Number(it.dataset.mark))") == list(range(12, 24))
    assert "zoe" not in lines_of(reader)
    assert reader.address("chapter") == {"chapter": ["2"]}
    reader.find("truce")  # which lies in another
    assert shown(reader) == ["linear"]


def test_a_plot_comes_forward_as_told_and_as_it_happens(visit):
    reader = visit("odd%20ones/recalled/index.html")
    reader.button("As it happens").click()
    reader.button("Love").click()
    assert shown(reader) == ["linear", "dates"]
    expect(reader.page.locator("#selection")).to_have_text("Love: 2 meetings")
    reader.expect_forward("Ann", "Bob")

    def order(pane, selector):
        marks = reader.page.locator(f"{SHOWN} >> nth={pane} >> {selector}")
        return marks.evaluate_all("(all) => all.map((it) => Number(it.dataset.mark))")

    assert [order(pane, ".body .meeting") for pane in (0, 1)] == [[0, 1, 2, 3], [1, 0, 2, 3]]
    assert order(1, ".raised .meeting.shared") == [1, 3]


@pytest.mark.parametrize("fragment", ["", "pin=ada&only=1&chapter=1"])
def test_axe_finds_nothing_serious(visit, fragment):
    violations = Axe().run(visit(f"{LONG}#{fragment}", "sub-path").page, ".explorer").response["violations"]
    assert [each["id"] for each in violations if each["impact"] in ("serious", "critical")] == []
