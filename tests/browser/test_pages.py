"""Whole pages: links, narrow screens, scripts off, print, the index and accessibility."""

import io
import re
from urllib.parse import unquote, urlsplit

import pytest
from axe_playwright_python.sync_playwright import Axe
from playwright.sync_api import expect
from pypdf import PdfReader

from tests.browser import chromium
from tests.browser.samples import CONTENT


@pytest.mark.parametrize(("origin", "width"), [("file", 1440), ("sub-path", 375)])
def test_every_page_opens_fits_the_screen_and_links_to_files_of_the_site(visit, gallery, origin, width):
    reader = visit("index.html", origin, width)
    page = reader.page
    pages = page.locator(".card h3 a").evaluate_all("(all) => all.map((it) => it.href)")
    assert len(pages) == len(CONTENT)
    for url in [page.url, *pages]:
        page.goto(url)
        assert page.evaluate("document.documentElement.scrollWidth") <= width, url
        assert url.endswith("team%20one/index.html") or page.locator(".explorer.live, .board").count()
        links = "(all) => all.map((it) => new URL(it.href?.baseVal ?? it.href ?? it.src, location).href)"
        for link in set(page.locator("a, img").evaluate_all(links)):
            assert link.startswith(reader.base)
            assert (gallery / unquote(urlsplit(link.removeprefix(reader.base)).path)).is_file(), link


def test_a_page_works_though_its_scripts_come_slowly_and_events_fall_between_them(visit):
    def with_events_first(route):
        events = 'dispatchEvent(new Event("resize")); document.fonts.dispatchEvent(new Event("loadingdone"));'
        route.fulfill(body=events + route.fetch().text(), content_type="text/javascript; charset=utf-8")

    reader = visit("index.html", "sub-path")
    reader.page.route("**/*.js", with_events_first)
    reader.open("voyage/index.html#pin=ada")
    reader.page.unroute("**/*.js")
    reader.page.mouse.click(*reader.point_on("eve"))
    reader.page.mouse.move(2, 2)
    reader.expect_forward("ada", "eve")


def test_a_request_outside_the_site_and_an_error_would_be_noticed(visit):
    reader = visit("index.html", "sub-path")
    with reader.page.expect_console_message():
        reader.page.evaluate("new Image().src = '../elsewhere.png'")
    assert [fault.partition(":")[0] for fault in reader.faults] == [
        "outside the site",
        "Failed to load resource",
    ]
    reader.faults.clear()


@pytest.mark.parametrize(("required", "outcome"), [("", pytest.skip), ("1", pytest.fail)])
def test_a_missing_browser_skips_unless_one_is_required(monkeypatch, tmp_path, required, outcome):
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setenv("STORYGEN_REQUIRE_BROWSER", required)
    with pytest.raises((pytest.skip.Exception, pytest.fail.Exception), match="no browser on PATH") as raised:
        chromium.find_browser()
    assert raised.type is outcome.Exception


def test_with_scripts_off_the_drawings_and_tables_show(read):
    page = read("voyage/index.html", scripts=False).page
    expect(page.locator('[data-character="ada"]:visible')).to_have_count(4)
    expect(page.locator(".metrics tbody tr:visible")).to_have_count(4)
    expect(page.locator(".scenes li:visible")).to_have_count(48)
    expect(page.locator("button:visible, input:visible:not([readonly])")).to_have_count(0)

    page = read("rail/shuttle/index.html", scripts=False).page
    numbers = page.locator("[data-objective] .body").get_by_text("9000", exact=True)
    expect(numbers.filter(visible=True)).to_have_count(2)
    expect(page.locator(".duty-totals tbody tr:visible")).to_have_count(24)
    expect(page.locator(".toolbar")).to_be_hidden()

    expect(read("index.html", scripts=False).page.locator(".card:visible")).to_have_count(len(CONTENT))


def test_the_text_version_says_who_is_in_each_scene(visit):
    scenes = visit("voyage/index.html").page.get_by_role("region", name="Scene by scene")
    expect(scenes.get_by_role("heading", level=3)).to_have_text(["Leg 1", "Leg 2", "Leg 3", "Leg 4"])
    third = scenes.get_by_role("listitem").nth(2)
    expect(third).to_have_text("The quarrel Ada, Ben Mess Over a compass.", use_inner_text=True)


def test_downloads_give_the_files(visit, gallery):
    page = visit("rail/shuttle/index.html", "sub-path").page
    downloads = page.get_by_role("region", name="Downloads")
    for label, name in (("Centred", "centered.svg"), ("layout.json", "layout.json")):
        with page.expect_download() as download:
            downloads.get_by_text(label).click()
        assert download.value.path().read_bytes() == (gallery / "rail" / "shuttle" / name).read_bytes()
    expect(downloads.get_by_text("Handout")).to_have_attribute("href", "handout.pdf")


@pytest.mark.parametrize(
    ("path", "words"), [("voyage", ["Zoe Stowaway", "Watch number 48"]), ("rail/shuttle", ["9000", "2419"])]
)
def test_print_shows_the_whole_drawing_without_controls(visit, path, words):
    page = visit(f"{path}/index.html#view=full", color_scheme="dark").page
    sheets = PdfReader(io.BytesIO(page.pdf(prefer_css_page_size=True))).pages
    assert sheets[0].mediabox.width > sheets[0].mediabox.height
    drawing = ""
    for sheet in sheets:
        part, *after = re.split("Scene by scene|Findings|Figures", sheet.extract_text())
        drawing += part
        if after:
            break
    assert [word for word in words if word not in " ".join(drawing.split())] == []
    assert "Side by side" not in drawing
    expect(page.locator(".strips")).to_have_count(0)


def test_the_index_has_sections_and_cards(read):
    page = read("index.html").page
    expect(page.locator(".shelf h2")).to_have_text(["General", "Hostile", "Odd ones", "Rail"])
    card = page.locator(".card").first
    words = ["The Voyage", "8 characters · 48 scenes", "Round the cape and back.", "seafaring"]
    expect(card.locator("h3, p")).to_have_text(words)
    assert page.locator(".card img").evaluate_all("(all) => all.every((it) => it.naturalWidth > 0)")
    card.click()
    expect(page.locator("h1")).to_have_text("The Voyage")
    page.get_by_role("link", name="seafaring").click()
    expect(page.locator(".card:visible h3")).to_have_text(["The Voyage"])


def test_the_index_searches_titles_tags_and_names(read):
    reader = read("index.html")
    page, titles = reader.page, reader.page.locator(".card:visible h3")
    for query, title in (
        ("SHUTTLE", "Harbour shuttle"),
        ("seafar", "The Voyage"),
        ("cleo voy", "The Voyage"),
    ):
        page.locator("#find").fill(query)
        expect(titles).to_have_text([title])
    expect(page.locator(".matched")).to_have_text("With Cléo")
    expect(page.locator(".shelf:visible")).to_have_count(1)
    reader.until("location.hash === '#search=cleo%20voy'")
    page.locator("#find").fill("no such thing")
    expect(page.locator("#found")).to_have_text("Nothing found")
    page.locator("#find").fill("")
    expect(titles).to_have_count(len(CONTENT))


@pytest.mark.parametrize(("width", "scheme"), [(1440, "light"), (375, "dark")])
@pytest.mark.parametrize(
    ("path", "query"),
    [
        ("index.html", "ada"),
        ("voyage/index.html", ""),
        ("voyage/index.html#compare=1&pin=ada&pin=ben&group=Officers&mark=33", "watch"),
        ("hostile/schedule/index.html#mark=1", ""),
    ],
)
def test_axe_finds_nothing_serious(visit, path, query, width, scheme):
    page = visit(path, "sub-path", width, color_scheme=scheme).page
    page.locator("details").evaluate_all("(all) => all.forEach((it) => (it.open = true))")
    if query:
        page.locator("#find").fill(query)
    violations = Axe().run(page).response["violations"]
    serious = [each for each in violations if each["impact"] in ("serious", "critical")]
    assert [(each["id"], [node["html"] for node in each["nodes"]][:3]) for each in serious] == []


def test_a_right_to_left_group_name_stands_in_line_with_the_others(visit):
    headings = visit("odd ones/sleeper/index.html").page.locator(".cast h3")
    indents = headings.evaluate_all("""(all) => all.map((it) => {
        const range = new Range();
        range.selectNodeContents(it);
        return Math.round(range.getBoundingClientRect().left - it.getBoundingClientRect().left);
    })""")
    assert indents == [0, 0]


def test_the_snippet_embeds_a_working_drawing(visit):
    page = visit("voyage/index.html", "sub-path").page
    page.locator("main").evaluate(
        "(main, snippet) => (main.innerHTML = snippet)", page.locator("#snippet").input_value()
    )
    frame = page.frame_locator("iframe")
    frame.locator("#find").fill("Ada")
    frame.locator("#find").press("Enter")
    expect(frame.locator("#selection")).to_contain_text("Ada")
