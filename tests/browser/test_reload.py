"""`storygen serve` in real Chromium: the reader's place, sketches and the error overlay."""

import json
import re
from uuid import uuid4

import pytest
from playwright.sync_api import expect

from storygen.site.files.locks import locked
from tests.browser.reader import SHOWN
from tests.site.sites import STORY, Command, Site, tree, until

PATIENCE = 120_000  # only keeps a failing test from hanging
LONG_STORY = (
    "title: First\ncharacters: {ann: Ann, bob: Bob, cy: Cy}\nlayout: {objectives: [centered, linear]}\n"
    "scenes:\n" + "  - {title: A rather long title, with: [ann, bob]}\n  - [bob, cy]\n" * 20
)
SETTLE = "() => new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
PLACE = """() => ({
    page: scrollY,
    drawing: Math.round(document.querySelector(".stage > .pane:not([hidden]) .viewport").scrollLeft),
    pressed: [...document.querySelectorAll("[aria-pressed=true]")].map((button) => button.textContent.trim()),
})"""


@pytest.fixture(scope="module")
def preview(tmp_path_factory, browser):
    site = Site(tmp_path_factory.mktemp("served") / "site", None)
    site.write("storygen.yaml", "layout: {effort: draft, objectives: [centered]}")
    site.write("content/long.yaml", LONG_STORY)
    site.write("content/short.yaml", STORY)
    with Command(site.root.parent / "log", "serve", site.root, "--port", 0, "--jobs", 1) as command:
        command.wait_for("public: 2 built")
        site.url = re.search(r"http://\S+", command.output)[0]
        yield site


@pytest.fixture
def page(browser):
    with browser.new_context(viewport={"width": 900, "height": 500}, reduced_motion="reduce") as context:
        page, faults = context.new_page(), []
        page.set_default_timeout(PATIENCE)
        page.on("pageerror", lambda error: faults.append(error))
        yield page
    assert faults == []


def shows(page, selector, text):
    expect(page.locator(selector)).to_contain_text(text, timeout=PATIENCE)


def test_a_reload_keeps_the_readers_place(preview, page):
    page.goto(f"{preview.url}long/")
    page.locator(".views [data-view=full]").click()
    page.locator(".objectives [data-objective=linear]").click()
    page.locator("#zoom-in").click()
    page.locator(".cast button", has_text="Cy").click()
    page.evaluate("""() => {
        document.querySelector(".stage > .pane:not([hidden]) .viewport").scrollLeft = 700;
        scrollTo({top: 230, behavior: "instant"});
    }""")
    page.evaluate(SETTLE)
    before = page.evaluate(PLACE)
    assert (before["page"], before["drawing"]) == (230, 700)
    assert "Cy" in before["pressed"]

    preview.save("content/long.yaml", LONG_STORY.replace("First", "Second"))
    shows(page, "h1", "Second")
    page.wait_for_load_state()
    page.evaluate(SETTLE)
    assert page.evaluate(PLACE) == before | {"drawing": pytest.approx(700, abs=2)}


@pytest.mark.parametrize("journey", ["chromium-laptop", "firefox-laptop"], indirect=True)
def test_the_open_card_and_the_chapter_outlast_any_edit(preview, journey):
    def save(title, scenes):
        preview.save("content/edited.yaml", json.dumps({"title": title, "scenes": scenes}))

    def edit(title, scenes):
        save(title, scenes)
        page.wait_for_reload(title)
        return page.each(".details .detail-title, .details .detail-note"), page.each(f"{SHOWN} figcaption b")

    # The three scenes of the twins differ only in their notes, which are no part of an identity.
    twins = [
        {"chapter": "Two", "with": ["ann", "bob"], "note": note} for note in ("First", "Second", "Third")
    ]
    scenes = [{"chapter": "One", "with": ["cy"]}, twins[0], ["bob", "cy"], twins[1], ["ann", "cy"]]
    url, name = f"{preview.url}edited/", f"Draft {uuid4()}"
    save(name, scenes)
    until(lambda: (file := preview.public / "edited/index.html").exists() and name in file.read_text("utf-8"))
    page = journey.open(f"{url}#chapter=2&mark=4")

    scenes = [{"chapter": "Nought", "with": ["ann"]}, scenes[0], twins[2], *scenes[1:]]
    assert edit("Inserted", scenes) == (["Scene 6", "Second"], ["Only Two."])
    scenes[5] = twins[1] | {"title": "Named", "with": ["ann", "bob", "cy"]}
    assert edit("Rewritten", scenes) == (["Named", "Second"], ["Only Two."])
    del scenes[5]
    assert edit("Deleted", scenes) == ([], ["Only Two."])


def test_an_error_stands_over_the_last_good_page_as_text_until_it_is_mended(preview, page):
    page.goto(f"{preview.url}short/")
    page.evaluate("window.neverReloaded = true")
    overlay = page.locator("storygen-preview [role=alert]")
    preview.save("content/short.yaml", STORY + "  - [ann, <img src=x>]\n")
    shows(page, "storygen-preview code", "content/short.yaml:7:11")
    assert overlay.is_visible()
    assert overlay.locator("pre").text_content() == "  - [ann, <img src=x>]"
    assert overlay.locator("img").count() == 0
    assert page.locator("[data-character=ann]").count() > 0

    overlay.get_by_role("button", name="Hide").click()
    expect(overlay).to_be_hidden()
    reminder = page.get_by_role("button", name="1 error")
    reminder.click()
    overlay.get_by_role("button", name="Hide").click()

    preview.save("content/short.yaml", STORY)
    expect(reminder).to_be_hidden(timeout=PATIENCE)
    expect(overlay).to_be_hidden(timeout=PATIENCE)
    assert page.evaluate("window.neverReloaded")


def test_a_new_file_appears_as_a_sketch_and_then_at_its_own_effort(preview, page):
    assert page.goto(f"{preview.url}new/").status == 404
    badge = page.locator("storygen-preview output")
    with locked(preview.public, bool):  # holds back the configured effort
        preview.save("content/new.yaml", STORY + "layout: {effort: normal}\n")
        shows(page, "storygen-preview output", "This layout is a sketch")
        shows(page, "h1", "Three friends")
        assert not (preview.public / "new").exists()
    until((preview.public / "new/index.html").exists)
    expect(badge).to_be_hidden(timeout=PATIENCE)
    with locked(preview.public, bool):
        assert not [name for name, data in tree(preview.public).items() if b"reload.js" in (data or b"")]
