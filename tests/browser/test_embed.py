"""A drawing in a frame of somebody else's page, and the snippet that puts it there."""

import pytest
from playwright.sync_api import expect

from tests.browser.embedding import EMBEDS, FIT, FRAMES
from tests.browser.reader import SHOWN


def framed(visit, path, width=1000, height=720, above=0):
    reader = visit("index.html", "sub-path")
    frame = f'<iframe src="{path}" width="{width}" height="{height}" style="border:0"></iframe>'
    host = f'<div style="height:{above}px"></div>{frame}<div style="height:1000px"></div>'
    reader.page.locator("body").evaluate("(it, markup) => (it.innerHTML = markup)", host)
    frame = reader.page.locator("iframe").element_handle().content_frame()
    frame.wait_for_selector(".live, .board")
    return reader.page, frame


@pytest.mark.parametrize("address", EMBEDS)
def test_it_fills_its_frame_with_the_picture_and_does_not_scroll(visit, address):
    page, frame = framed(visit, f"{address}/embed.html")
    for width, height in FRAMES:
        page.locator("iframe").evaluate("(it, size) => ([it.width, it.height] = size)", [width, height])
        frame.wait_for_function(f"innerWidth === {width} && innerHeight === {height} && {FIT}")
    frame.click("#more")
    expect(frame.locator(".toolbar, .board-stepper")).to_be_in_viewport()


@pytest.mark.parametrize(("width", "above"), [(360, 500), (1000, 500), (360, 0)])
def test_its_card_opens_in_the_part_that_the_reader_sees(visit, width, above):
    page, frame = framed(visit, "rail/shuttle/embed.html#view=full", width, above=above)
    page.evaluate("(top) => scrollTo(0, top)", 0 if above else 350)
    box, top = page.locator("iframe").bounding_box(), 880 if above else 20
    point = frame.evaluate(
        """([selector, y]) => [...document.querySelectorAll(selector)]
            .map((it) => it.getBoundingClientRect())
            .filter((it) => it.width && it.left > 100 && it.right < innerWidth && Math.abs(it.y - y) < 60)
            .sort((a, b) => Math.abs(a.y - y) - Math.abs(b.y - y))
            .map((it) => [it.x + it.width / 2, it.y + it.height / 2])[0]""",
        [f"{SHOWN} .body .train", top - box["y"] - 30 * bool(above)],
    )
    page.mouse.click(box["x"] + point[0], box["y"] + point[1])
    expect(frame.locator(".details .detail-title")).to_be_visible()
    expect(frame.locator(".details")).to_be_in_viewport(ratio=0.99)
    assert page.evaluate("scrollY") == (0 if above else 350)


def test_it_leaves_the_back_button_alone_and_says_that_it_is_not_to_scale(visit):
    page, frame = framed(visit, "rail/depot/embed.html")
    steps = page.evaluate("history.length")
    frame.click("button[data-view=full]")
    expect(frame.locator(f"{SHOWN} .note")).to_contain_text("not to scale")
    expect(frame.locator(f"{SHOWN} .note")).to_be_in_viewport()
    frame.evaluate("location.replace('../week/embed.html')")
    frame.get_by_role("link", name="Sat", exact=True).click()
    expect(frame.locator("[aria-current]")).to_have_text("Sat")
    assert page.evaluate("history.length") == steps


def test_the_snippet_says_who_can_open_its_address(visit):
    for origin in ("file", "sub-path"):
        page = visit("rail/week/index.html", origin).page
        expect(page.locator("#reach")).to_contain_text("Only you can open")
    # The snippet's script only reads the address, which is how a site with a `url` gives it.
    script = page.evaluate("fetch('../../theme/snippet.js').then((it) => it.text())")
    for host, words in {
        "localhost:8000": "Only you",
        "[::1]": "Only you",
        "192.168.1.4": "own network",
        "wiki": "own network",
        "172.32.0.1": "",
        "localhost.example.org": "",
    }.items():
        page.locator("#reach").evaluate("(it) => it.replaceChildren()")
        snippet = f'<iframe src="http://{host}/a/embed.html"></iframe>'
        page.locator("#snippet").evaluate("(it, text) => (it.value = text)", snippet)
        page.evaluate(script)
        said = page.locator("#reach").text_content()
        assert words in said and bool(said) == bool(words), host
