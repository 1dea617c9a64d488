"""Panning, zooming, objectives and the address."""

import pytest
from playwright.sync_api import expect

from tests.browser.reader import SHOWN

_PAUSED_MORPH = """async (button) => {
    button.click();
    const canvas = document.querySelector(".morph");
    if (!canvas) return [];
    const animations = document.getAnimations().filter((it) => it.effect.target.matches(".sheet, .names"));
    const pictures = [];
    for (const time of [0, 250, 520]) {
        for (const animation of animations) {
            animation.pause();
            animation.currentTime = time;
        }
        await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
        pictures.push(canvas.toDataURL());
    }
    for (const animation of animations) animation.finish();
    return pictures;
}"""


def scene_x(reader, pane=0):
    """Where on the screen the meeting of scene 24 stands."""
    return reader.page.locator(f'{SHOWN} .body .meeting[data-mark="23"]').nth(pane).bounding_box()["x"]


def scroll_to_scene(reader):
    reader.scroll_to(reader.measure("scrollLeft") + scene_x(reader) - reader.measure("clientWidth") / 2)


def touch(reader, *moves):
    """Each move gives the place of every finger."""
    session = reader.page.context.new_cdp_session(reader.page)
    for step, fingers in enumerate([*moves, []]):
        kind = "touchEnd" if not fingers else "touchMove" if step else "touchStart"
        points = [{"x": x, "y": y, "id": finger} for finger, (x, y) in enumerate(fingers)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
        reader.next_frame()


def test_dragging_pans_and_pins_nothing(voyage):
    mouse, (x, y) = voyage.page.mouse, voyage.point_on("ada")
    mouse.move(x, y)
    mouse.down()
    mouse.move(x - 100, y, steps=4)
    mouse.up()
    assert voyage.measure("scrollLeft") == pytest.approx(100, abs=1)
    expect(voyage.page.locator("#clear")).to_be_hidden()


def test_the_wheel_pans(voyage):
    voyage.page.mouse.move(*voyage.middle())
    voyage.page.mouse.wheel(300, 0)
    voyage.until("document.querySelector('.viewport').scrollLeft === 300")
    expect(voyage.page.locator(f"{SHOWN} .names")).to_be_visible()


def test_the_wheel_with_control_zooms_about_the_pointer(voyage):
    page = voyage.page
    scroll_to_scene(voyage)
    x, before = scene_x(voyage), voyage.scale()
    page.mouse.move(x, voyage.middle()[1])
    page.keyboard.down("Control")
    page.mouse.wheel(0, -100)
    page.keyboard.up("Control")
    voyage.address("zoom")
    assert voyage.scale() > 1.2 * before
    assert scene_x(voyage) == pytest.approx(x, abs=3)


def test_keys_pan_and_zoom(voyage):
    keys, before = voyage.page.keyboard, voyage.scale()
    voyage.viewport.focus()
    keys.press("ArrowRight")
    assert voyage.measure("scrollLeft") > 50
    keys.press("End")
    assert voyage.measure("scrollLeft") + voyage.measure("clientWidth") >= voyage.measure("scrollWidth") - 1
    keys.press("+")
    assert voyage.scale() == pytest.approx(1.25 * before, rel=0.01)
    keys.press("-")
    assert voyage.scale() == pytest.approx(before, rel=0.01)
    keys.press("0")
    assert voyage.measure("scrollWidth") == voyage.measure("clientWidth")


def test_buttons_zoom_and_fit(voyage):
    page, before = voyage.page, voyage.scale()
    page.get_by_role("button", name="Zoom in").click()
    assert voyage.scale() > before
    for _ in range(2):
        page.get_by_role("button", name="Zoom out").click()
    assert voyage.scale() < before
    voyage.button("Fit").click()
    assert voyage.measure("scrollWidth") == voyage.measure("clientWidth")
    expect(page.locator(".overview")).to_be_hidden()
    voyage.button("Fit").click()
    assert voyage.scale() == before


def test_a_finger_pans_and_two_zoom(visit):
    voyage = visit("voyage/index.html", width=375)
    (x, y), before = voyage.middle(), voyage.scale()
    touch(voyage, *([(x - reach, y), (x + reach, y)] for reach in (40, 60, 70, 80)))
    voyage.address("zoom")
    assert voyage.scale() > 1.3 * before
    left = voyage.measure("scrollLeft")
    touch(voyage, *([(x + 100 - way, y)] for way in range(0, 201, 40)))
    voyage.until("(left) => document.querySelector('.viewport').scrollLeft > left + 100", left)


def test_the_minimap_follows_and_steers(voyage):
    strip, frame = voyage.page.locator(".minimap"), voyage.page.locator(".minimap-window")
    width = strip.bounding_box()["width"]
    strip.click(position={"x": 0.6 * width, "y": 20})
    voyage.next_frame()
    middle = voyage.measure("scrollLeft") + voyage.measure("clientWidth") / 2
    assert middle / voyage.measure("scrollWidth") == pytest.approx(0.6, abs=0.01)
    assert voyage.middle(frame)[0] == pytest.approx(strip.bounding_box()["x"] + 0.6 * width, abs=3)


def test_names_and_chapter_stay_in_view_beside_their_lines(voyage):
    page, names = voyage.page, voyage.page.locator(f"{SHOWN} .names")
    expect(names).to_be_hidden()
    meeting = page.locator(f'{SHOWN} .body .meeting[data-mark="28"]')
    voyage.scroll_to(100)
    voyage.scroll_to(100 + voyage.middle(meeting)[0] - names.bounding_box()["width"])
    expect(page.locator(".section-name")).to_have_text("Leg 3")
    shown = {name.inner_text(): voyage.middle(name)[1] for name in names.locator("span:visible").all()}
    assert sorted(shown) == ["Ada", "Ben", "Cléo", "Dov", "Eve", "Finn", "Gus"]
    for name, line in (("Ada", "ada"), ("Gus", "gus")):
        on_line = """(stroke, [x, y]) => [-2, 0, 2].some((dy) => stroke.isPointInStroke(
            new DOMPoint(x, y + dy).matrixTransform(stroke.getScreenCTM().inverse())))"""
        assert voyage.stroke(line).evaluate(on_line, [voyage.middle(meeting)[0], shown[name]])


def test_a_name_that_the_gutter_would_cut_gives_way_to_it(voyage):
    label = voyage.page.locator(f"{SHOWN} .body text.repeat").first
    voyage.scroll_to(100)
    gutter = voyage.page.locator(f"{SHOWN} .names")
    expect(gutter).to_be_visible()
    middle = label.evaluate(
        "(text) => { const box = text.getBoundingClientRect(); return box.x + box.width / 2; }"
    )
    voyage.scroll_to(100 + middle - gutter.bounding_box()["width"])
    expect(label).to_be_hidden()
    voyage.scroll_to(0)
    expect(label).to_be_visible()


def test_the_axis_stays_in_view_and_labels_follow_on_a_large_drawing(shuttle):
    page = shuttle.page
    page.get_by_role("button", name="Zoom in").click(click_count=4)
    shuttle.scroll_to(0)
    assert page.locator(".body text").count() > page.locator(".body text:visible").count() > 0
    shuttle.scroll_to(10**6, 10**6)
    assert shuttle.measure("scrollTop") > 100
    top = page.locator(f"{SHOWN} .axis").bounding_box()["y"]
    assert top == pytest.approx(shuttle.viewport.bounding_box()["y"], abs=1)
    missing = """(body) => {
        const view = body.closest(".viewport").getBoundingClientRect();
        return [...body.querySelectorAll("text")].filter((label) => {
            const anchor = new DOMPoint(label.getAttribute("x"), label.getAttribute("y"));
            const { x, y } = anchor.matrixTransform(label.parentNode.getScreenCTM());
            return x > view.left && x < view.right && y > view.top && y < view.bottom;
        }).map((label) => getComputedStyle(label).display === "none");
    }"""
    assert set(page.locator(f"{SHOWN} .body").evaluate(missing)) == {False}


def test_switching_objective_keeps_position_scale_and_selection(read):
    voyage = read("voyage/index.html#pin=eve&at=0")
    scroll_to_scene(voyage)
    x, scale, outline = scene_x(voyage), voyage.scale(), voyage.stroke("eve").get_attribute("d")
    voyage.button("Centred").click()
    expect(voyage.page.locator(SHOWN)).to_have_attribute("data-objective", "centered")
    expect(voyage.button("Centred")).to_have_attribute("aria-pressed", "true")
    assert voyage.stroke("eve").get_attribute("d") != outline
    voyage.expect_forward("eve")
    assert scene_x(voyage) == pytest.approx(x, abs=40)
    assert voyage.scale() == pytest.approx(scale, rel=0.01)


def test_lines_move_to_their_new_places_unless_motion_is_reduced(read):
    voyage = read("voyage/index.html#at=20", reduced_motion="no-preference")
    assert len(set(voyage.button("Centred").evaluate(_PAUSED_MORPH))) == 3
    expect(voyage.page.locator(".morph")).to_have_count(0)
    voyage.page.emulate_media(reduced_motion="reduce")
    assert voyage.button("Fewest bends").evaluate(_PAUSED_MORPH) == []
    expect(voyage.page.locator(SHOWN)).to_have_attribute("data-objective", "count")


def test_compare_stacks_the_objectives_at_one_scale_and_pans_them_together(voyage):
    page = voyage.page
    voyage.button("Side by side").click()
    expect(page.locator(SHOWN)).to_have_count(4)
    scales = page.locator(f"{SHOWN} .body").evaluate_all("(all) => all.map((it) => it.getScreenCTM().a)")
    assert scales == pytest.approx([scales[0]] * 4, rel=0.002)
    scroll_to_scene(voyage)
    assert [scene_x(voyage, pane) for pane in (1, 2, 3)] == pytest.approx([scene_x(voyage)] * 3, abs=40)
    voyage.find("Gus")
    expect(page.locator(f"{SHOWN} .raised .line")).to_have_count(4)
    voyage.button("Gentlest bends").click()
    expect(page.locator(SHOWN)).to_have_attribute("data-objective", "quadratic")


def test_a_link_shares_objective_selection_and_view(read, voyage):
    voyage.button("Gentlest bends").click()
    voyage.find("Ada")
    voyage.find("truce")
    voyage.page.get_by_role("button", name="Zoom in").click()
    scroll_to_scene(voyage)
    voyage.button("Officers").dispatch_event("click")
    address = voyage.address("group")
    assert (address["objective"], address["pin"], address["scene"]) == (["quadratic"], ["ada"], ["the-truce"])

    other = read(voyage.page.url.removeprefix(voyage.base))
    expect(other.page.locator(SHOWN)).to_have_attribute("data-objective", "quadratic")
    other.expect_forward("ada")
    other.expect_forward("ada", "ben", "cleo", layer="filtered")
    expect(other.page.locator(".details")).to_contain_text("The truce")
    assert other.scale() == pytest.approx(voyage.scale(), rel=0.002)
    assert scene_x(other) == pytest.approx(scene_x(voyage), abs=3)


def test_an_edited_address_takes_effect_and_nonsense_in_it_is_passed_over(read):
    voyage = read("voyage/index.html#objective=__proto__&pin=%&pin=nobody&mark=999&zoom=-1&at=1e99&down=x")
    expect(voyage.page.locator(SHOWN)).to_have_attribute("data-objective", "linear")
    voyage.expect_forward()
    voyage.open("voyage/index.html#compare=1&pin=gus")
    expect(voyage.page.locator(SHOWN)).to_have_count(4)
    voyage.expect_forward("gus")


def test_a_link_within_the_page_keeps_the_selection_and_its_address(read):
    voyage = read("voyage/index.html#pin=gus")
    voyage.page.locator(".shortcuts").get_by_text("Downloads").click()
    expect(voyage.page.locator("#downloads")).to_be_in_viewport()
    assert voyage.address("pin")["pin"] == ["gus"]


def test_the_address_is_written_before_the_preview_reloads(voyage):
    act = """() => {
        document.getElementById("compare").click();
        dispatchEvent(new Event("storygen:reload"));
        return location.hash;
    }"""
    assert "compare=1" in voyage.page.evaluate(act)


def test_long_names_that_begin_alike_keep_their_ends_in_the_gutter(visit):
    reader = visit("odd ones/sleeper/index.html", width=375)
    reader.scroll_to(300)
    names = reader.page.locator(f"{SHOWN} .names span:visible")
    assert sorted(text[0] + text[-5:] for text in names.all_inner_texts()) == ["…200-0", "…201-1", "…202-2"]
    assert names.evaluate_all("(all) => all.map((it) => it.scrollWidth - it.clientWidth)") == [0, 0, 0]


def test_all_six_objectives_show_on_a_phone(visit):
    buttons = visit("odd ones/sleeper/index.html", width=375).page.locator("button[data-objective]")
    expect(buttons).to_have_count(6)
    for button in buttons.all():
        expect(button).to_be_in_viewport(ratio=1)


def test_an_open_trip_keeps_the_plus_on_its_coupling_sign(visit):
    page = visit("odd ones/sleeper/index.html#mark=3").page
    plus, disc = (page.locator(f"{SHOWN} .raised .sign-couple.{part}") for part in ("reversed", "solid"))
    colour = "(it, name) => getComputedStyle(it)[name]"
    assert plus.evaluate(colour, "stroke") != disc.evaluate(colour, "fill")
