"""A comparison's page."""

from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect

PAGE = "odd%20ones/changes/index.html"


def test_flipping_shows_one_plan_at_a_time(read):
    reader = read(PAGE)
    old, new = reader.page.locator(".track .is-was"), reader.page.locator(".track .is-changed")
    for side, shown, hidden in (("Before", old, new), ("After", new, old)):
        reader.button(side).click()
        expect(shown).to_be_visible()
        expect(hidden).to_be_hidden()
        reader.until("(side) => location.hash === `#side=${side}`", side.lower())


def test_stepping_names_each_change_and_a_link_opens_it(read):
    page = read(PAGE).page
    for words in (
        "Change 1 of 2 · x · 2 B 08:10 – A 09:00 · Retimed",
        "Change 2 of 2 · x · 4",
        "Change 1 of 2",
    ):
        page.locator("#next").click()
        expect(page.locator("#change")).to_contain_text(words)
    page.locator("#duties ~ details [data-show]").last.click()
    expect(page.locator(".chosen .is-added")).to_be_in_viewport()
    expect(read(f"{PAGE}#change=3").page.locator("#change")).to_contain_text("Added")


def test_unchanged_duties_can_be_hidden(visit):
    reader = visit(PAGE, "sub-path")
    names = reader.page.locator(".track:not(.ruler):visible b")
    expect(names).to_have_text(["x", "y"])
    reader.button("Hide unchanged duties").click()
    expect(names).to_have_text(["x"])
    assert Axe().run(reader.page).violations_count == 0


def test_flipping_keeps_the_change_and_a_line_ends_with_its_last_trip(read):
    reader = read(f"{PAGE}#change=3")
    page, row = reader.page, reader.page.locator('.track[data-name="x"]')
    for side, last, words in (("Before", ".is-was", "Not on this side"), ("After", ".is-added", "Added")):
        reader.button(side).click()
        expect(page.locator("#change")).to_contain_text("Change 2 of 2")
        expect(page.locator("#change")).to_contain_text(words)
        ends = row.evaluate(
            """(row, last) => [...row.querySelectorAll(`.lifeline, ${last}`)]
                .filter((each) => getComputedStyle(each).visibility === "visible")
                .map((each) => Math.round(each.getBBox().x + each.getBBox().width))""",
            last,
        )
        assert ends == [ends[0]] * 2


def test_the_buttons_stay_under_the_pointer_and_reach_a_change_to_a_duty_itself(read):
    page = read("odd%20ones/revised/index.html").page
    places = [page.locator(name).bounding_box() for name in ("#previous", "#next")]
    x, y = (places[1][start] + places[1][size] / 2 for start, size in (("x", "width"), ("y", "height")))
    assert y < page.viewport_size["height"]
    for words in ("Change 1 of 3 · x · 2", "Change 2 of 3 · x · 4", "y · Changed · Next duty – → y"):
        page.mouse.click(x, y)
        expect(page.locator("#change")).to_contain_text(words)
        assert [page.locator(name).bounding_box() for name in ("#previous", "#next")] == places
        assert page.evaluate(
            """() => {
                const box = [...document.querySelectorAll(".chosen > path:first-of-type, i.chosen")].at(-1);
                const { x, y, width, height } = box.getBoundingClientRect();
                return !!document.elementFromPoint(x + width / 2, y + height / 2)?.closest(".chosen");
            }"""
        )


def test_a_page_with_a_change_to_a_duty_itself_is_accessible(visit):
    assert Axe().run(visit("odd%20ones/revised/index.html#change=3", "sub-path").page).violations_count == 0


def test_the_buttons_stay_however_many_lines_the_text_beside_or_above_them_takes(visit):
    page = visit(PAGE).page
    for width in (320, 600, 800, 1100):
        page.set_viewport_size({"width": width, "height": 720})
        places = []
        for words in (0, 5, 60, 400):
            page.locator("#change").evaluate(
                "(status, words) => status.textContent = 'word '.repeat(words)", words
            )
            places.append(page.locator("#next").bounding_box())
        assert places == places[:1] * 4, width
