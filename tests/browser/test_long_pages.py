"""Pages that leave parts out, here under a limit that makes small documents long."""

import pytest
from playwright.sync_api import expect

from storygen.kinds.registry import lay_out, solved_of
from storygen.read.config import SiteConfig
from storygen.site.pages import parts
from storygen.site.pages.rendering import render_document
from storygen.site.pages.theme import Theme
from tests.browser.reader import SHOWN
from tests.browser.samples import shuttle, voyage
from tests.sagas import loaded


@pytest.fixture
def open_long(visit, gallery, tmp_path, monkeypatch):
    """Publishes a document in the gallery, and opens it. The reader's `parts` are those it has loaded."""

    def open_long(data, limit, fragment="", **how):
        monkeypatch.setattr(parts, "MOST_BYTES", limit)
        document = loaded(tmp_path, data)
        solved = solved_of(lay_out(document))
        files = render_document(solved, tmp_path.name, SiteConfig(), Theme(None), solved.views()).files
        (gallery / tmp_path.name).mkdir()
        for name, content in (
            files | {"thumbnail.svg": solved.kind.thumbnail_output().make(solved).file().encode()}
        ).items():
            (gallery / tmp_path.name / name).write_bytes(content)
        return visit(f"{tmp_path.name}/index.html{fragment}", **how)

    return open_long


def loaded_parts(reader):
    sources = reader.page.locator("script[src^=part-]").evaluate_all("(all) => all.map((it) => it.src)")
    return sorted(source.rpartition("/part-")[2].partition(".js")[0] for source in sources)


@pytest.mark.parametrize("origin", ["file", "sub-path"])
def test_a_story_loads_each_part_when_it_is_asked_for(open_long, origin):
    reader = open_long(voyage(), 0, origin=origin)
    expect(reader.page.locator(".live [data-figure=overview]")).to_be_visible()
    assert loaded_parts(reader) == []
    reader.page.locator("#find").fill("truce")
    reader.page.get_by_role("option", name="The truce").click()
    expect(reader.page.locator(".details")).to_contain_text("The truce")
    assert loaded_parts(reader) == ["linear", "marks"]
    reader.button("Fewest bends").click()
    expect(reader.page.locator(f"{SHOWN}[data-objective=count]")).to_be_visible()
    reader.page.get_by_role("link", name="Scene by scene").click()
    expect(reader.page.locator(".scene-list li")).to_have_count(48)
    reader.page.get_by_role("button", name="Show them").first.click()
    reader.page.locator(".cast").get_by_role("button", name="Zoe").click()
    assert reader.address("pin")["pin"] == ["zoe"]


def test_a_link_loads_what_it_points_at(open_long):
    reader = open_long(voyage(), 0, "#objective=count&pin=ada&mark=33")
    expect(reader.page.locator(".details")).to_contain_text("The truce")
    assert loaded_parts(reader) == ["count", "marks"]


def test_a_schedule_opens_on_its_drawing_if_that_fits_when_packed(open_long):
    reader = open_long(shuttle(), 150_000)
    expect(reader.page.locator(f".live {SHOWN}[data-figure=overview]")).to_be_visible()
    assert "overview" in loaded_parts(reader) and "linear" not in loaded_parts(reader)
    reader.button("Detail").click()
    expect(reader.page.locator(f".live {SHOWN}[data-objective=linear]")).to_be_visible()
    assert "linear" in loaded_parts(reader)
    assert "centered" not in loaded_parts(reader)


def test_a_schedule_that_is_too_large_even_so_waits_for_a_click(open_long):
    reader = open_long(shuttle(4, 4), 0)
    assert loaded_parts(reader) == []
    reader.button("Show the drawing").click()
    expect(reader.page.locator(f".live {SHOWN}[data-objective=linear]")).to_be_visible()


def test_without_scripts_a_link_leads_to_the_whole_page(open_long):
    page = open_long(voyage(), 0, scripts=False).page
    page.get_by_role("link", name="Open the whole page").first.click()
    expect(page.locator(".pane")).to_have_count(5)


def test_a_part_that_cannot_be_loaded_says_so(open_long, gallery, tmp_path):
    reader = open_long(voyage(), 0)
    (gallery / tmp_path.name / "part-linear.js").write_text("")
    reader.button("Every scene").click()
    expect(reader.page.get_by_role("alert")).to_contain_text("could not be loaded")
    expect(reader.page.locator("[data-figure=overview]")).to_be_visible()
