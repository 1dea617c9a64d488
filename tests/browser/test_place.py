"""The picture comes first, and the reader's place in it is kept."""

import pytest

from tests.browser.reader import SHOWN
from tests.test_examples import STORIES

LONG = "odd%20ones/long/index.html"
PRIDE = "novels/pride-and-prejudice/index.html"
CHANGES = [
    "#compare",
    "button[data-objective=count]",
    "#only",
    "button[data-view=overview]",
    "button[data-view=full]",
    "#zoom-in",
]


def test_what_is_open_or_pinned_stays_in_sight_through_every_change_of_view(journey, examples):
    page = journey.open(
        f"{examples.as_uri()}/{PRIDE}#pin=darcy&scene=the-second-proposal&at=2&down=0&zoom=1.5"
    )
    card = page.card()
    assert page.in_sight()
    for button in CHANGES:
        page.click(button)
        assert (page.in_sight(), page.card()) == (True, card), button
    page.open(f"{examples.as_uri()}/{PRIDE}#pin=georgiana&at=2&down=0&zoom=2")
    assert page.in_sight()
    for button in CHANGES[:2]:
        page.click(button)
        assert page.in_sight(), button


def test_side_by_side_has_the_open_trip_in_every_window_while_one_is_panned(visit):
    reader = visit("rail/shuttle/index.html#compare=1&trip=2410&zoom=1.5")
    inside = """(mark) => {
        const [own, view] = [mark, mark.closest(".viewport")].map((it) => it.getBoundingClientRect());
        return own.bottom > view.top && own.top < view.bottom && own.left > 0 && own.right < view.right;
    }"""
    reader.scroll_to(reader.measure("scrollLeft") + 50, reader.measure("scrollTop") - 20)
    for pane in reader.page.locator(SHOWN).all():
        assert pane.locator(".raised .shared").first.evaluate(inside)


def test_a_reader_who_has_panned_away_is_not_brought_back(visit):
    reader = visit("voyage/index.html#scene=the-truce")
    reader.scroll_to(0)
    reader.button("Centred").click()
    assert (reader.measure("scrollLeft"), reader.address("away")["scene"]) == (0, ["the-truce"])


def test_the_buttons_that_step_never_move_and_are_never_covered(journey, examples):
    page = journey.open(f"{examples.as_uri()}/{PRIDE}#view=overview&pin=darcy")
    box, cards = page.box("#next"), []
    point = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
    for _ in range(5):
        page.drag(point, point)
        cards.append(page.card()[0])
        assert (page.box("#next"), page.in_sight()) == (box, True)
    assert cards == ["The assembly", "Fine eyes", "Three muddy miles", "Mamma calls", "A cold greeting"]


def test_the_keyboard_follows_a_line_from_the_overview_and_opens_a_turning_point(journey, examples):
    page = journey.open(f"{examples.as_uri()}/{PRIDE}")
    focus = f"document.querySelector('{SHOWN} .viewport').focus()"
    page.value(focus)
    page.press("Tab")
    [name], titles = page.each(":focus", "it.ariaLabel"), set()
    for _ in range(3):
        page.press("ArrowRight")
        title, names = page.card()
        titles.add(title)
        assert name in names
    assert (len(titles), page.each(":focus", "it.ariaLabel")) == (3, [name])

    page.press("Escape")
    page.click("button[data-view=overview]")
    page.value(focus)
    page.press("Tab", "Tab", "ArrowRight")
    turns = page.each(f"{SHOWN} .body [data-scene]", "[Number(it.dataset.scene), it.ariaLabel]")
    page.press("Enter")
    assert (page.card()[0], page.in_sight()) == (sorted(turns)[1][1], True)


@pytest.mark.parametrize("through", ["", "button[data-view=full]"])
def test_back_returns_from_the_list_of_scenes(journey, origins, through):
    page = journey.open(origins["sub-path"] + LONG)
    if through:
        page.click(through)
    before = page.pictures()
    page.click(".shortcuts a", "Scene by scene")
    page.wait("scrollY > 300")
    page.address()
    page.value("history.back()")
    page.wait("scrollY === 0")
    assert page.pictures() == before


def test_back_leads_to_the_picture_before_even_across_the_list_of_scenes(journey, origins):
    page = journey.open(origins["sub-path"] + LONG)
    page.click(".shortcuts a", "Scene by scene")
    page.click("button[data-view=full]")
    page.choose_chapter(2)
    for picture in ("cut", "linear", "overview"):
        page.wait(f"storygen.mainPane().name === '{picture}'")
        page.address()
        page.value("history.back()")


@pytest.mark.parametrize("fragment", ["view=overview&zoom=2", "pin=ada&only=1&zoom=2", "chapter=3&zoom=3"])
def test_the_address_holds_the_place_in_the_overview_and_in_a_cut(visit, fragment):
    reader = visit(f"{LONG}#{fragment}")
    reader.scroll_to(500)
    reader.address("at")
    reader.page.reload()
    assert reader.measure("scrollLeft") == pytest.approx(500, abs=2)


def test_an_overview_is_whole_in_a_laptop_s_first_screen_and_begins_in_a_phone_s(journey, examples):
    width, height = journey.size
    for address in STORIES[:3]:
        page = journey.open(f"{examples.as_uri()}/{address}/index.html#view=overview")
        box = page.box(f"{SHOWN} .sheet")
        assert box["top"] < 0.6 * height
        assert width < 1000 or (box["bottom"] <= height and 0.8 * width < box["width"] <= width)
        assert not any(page.each("button[data-objective], #compare", "it.checkVisibility()"))


def test_a_long_description_is_folded_until_it_is_asked_for(visit):
    page = visit("odd%20ones/wake/index.html#view=overview").page
    folded = page.locator(".standfirst").bounding_box()["height"]
    assert page.locator(f"{SHOWN} .sheet").bounding_box()["y"] < 220
    page.get_by_role("button", name="Read on").click()
    assert page.locator(".standfirst").bounding_box()["height"] > 3 * folded


def test_the_layouts_figures_come_after_all_that_is_about_the_plan(visit):
    page = visit("rail/shuttle/index.html").page
    assert page.locator("h2").all_text_contents()[-2:] == ["The layouts compared", "Downloads"]
    above = " ".join(page.locator(f"header, {SHOWN} figcaption").all_inner_texts()).lower()
    assert [word for word in ("crossing", "bound", "optimal", "wiggle") if word in above] == []
    assert "No crossings" in page.locator(".metrics").text_content()
