"""Whatever an author types stays text."""

import json

import pytest
from playwright.sync_api import expect

import storygen
from storygen.model.diagnostics import ContentError
from tests.browser.samples import HOSTILE, hostile

FIELDS = {
    "story": "name group title chapter time location note meeting-title meeting-location meeting-note",
    "schedule": "valid unit type train code station note",
}


def assert_no_markup(page):
    assert page.locator("#x, script:not([src], #chart-data, #mark-data, #duty-data)").count() == 0


@pytest.mark.parametrize("scripts", [True, False])
@pytest.mark.parametrize("kind", FIELDS)
def test_every_field_appears_as_typed(visit, kind, scripts):
    page = visit(f"hostile/{kind}/index.html#compare=1", scripts=scripts).page
    expect(page.locator(".pane[data-objective]")).to_have_count(4)
    assert page.title() == f"{hostile('heading')} – {hostile('site')}"
    expect(page.locator("meta[name=description]")).to_have_attribute("content", hostile("description"))
    text = "".join(page.locator("header, main > section:not(.explorer)").all_text_contents())
    fields = f"site heading description tag {FIELDS[kind]}".split()
    assert [field for field in fields if hostile(field) not in text] == []
    assert_no_markup(page)


@pytest.mark.parametrize(("kind", "line", "name"), [("story", "id", "name"), ("schedule", "unit", "unit")])
def test_search_details_and_address_keep_it_as_text(visit, kind, line, name):
    reader = visit(f"hostile/{kind}/index.html")
    page = reader.page
    page.locator("#find").fill(hostile(name))
    expect(page.locator("#results").get_by_role("option").first).to_contain_text(hostile(name))
    page.keyboard.press("Enter")
    expect(page.locator("#selection")).to_contain_text(hostile(name))
    reader.find(hostile("note"))
    expect(page.locator(".details")).to_contain_text(hostile("note"))
    assert reader.address("scene" if kind == "story" else "trip")["pin"] == [hostile(line)]
    page.reload()
    expect(page.locator("#selection")).to_contain_text(hostile(name))
    assert_no_markup(page)


@pytest.mark.parametrize(("kind", "line"), [("story", "id"), ("schedule", "unit")])
def test_an_svg_file_keeps_it_as_text(visit, kind, line):
    page = visit(f"hostile/{kind}/linear.svg").page
    assert page.title() == hostile("heading")
    assert hostile("description") in page.locator("desc").text_content()
    ids = page.locator("[data-character]").evaluate_all("(all) => all.map((it) => it.dataset.character)")
    assert hostile(line) in ids
    assert page.locator("parsererror").count() == 0
    assert_no_markup(page)


def test_the_index_keeps_it_as_text(visit):
    page = visit("index.html").page
    expect(page.locator("h1")).to_have_text(hostile("site"))
    expect(page.locator(".standfirst")).to_have_text(hostile("about"))
    page.get_by_role("link", name=hostile("tag")).first.click()
    expect(page.locator("#find")).to_have_value(hostile("tag"))
    expect(page.locator(".card:visible h3")).to_have_text([hostile("heading")] * 2)
    page.locator("#find").fill("meeting-location")
    expect(page.locator(".matched")).to_have_text(f"With {hostile('meeting-location')}")
    assert_no_markup(page)


@pytest.mark.parametrize("colour", [HOSTILE, "red;}*{display:none", "url(x.png)", "var(--ink)", "{{7*7}}"])
@pytest.mark.parametrize("key", ["characters", "locations"])
def test_a_colour_that_is_none_is_refused(tmp_path, key, colour):
    file = tmp_path / "story.yaml"
    file.write_text(json.dumps({key: {"a": {"color": colour}}, "scenes": [{"with": ["a"], "location": "a"}]}))
    with pytest.raises(ContentError, match="colour"):
        storygen.load(file)


def test_the_overview_and_the_cut_keep_it_as_text(visit):
    reader = visit("hostile/story/index.html#view=overview")
    reader.page.mouse.move(*reader.middle())
    expect(reader.page.locator(".tooltip")).to_contain_text("Scene")
    assert_no_markup(reader.page)
    reader.find(hostile("name"))
    reader.button("Every scene").click()
    reader.button("Only these").click()
    expect(reader.page.locator("[data-figure=cut] figcaption")).to_contain_text(hostile("name"))
    assert_no_markup(reader.page)


def test_the_units_at_a_station_stay_text(visit):
    page = visit("hostile/schedule/index.html#time=05:00").page
    page.locator("#station").select_option(label=f"{hostile('station')} · 2")
    for field in ("station", "unit", "type", "train"):
        expect(page.locator("#standing")).to_contain_text(hostile(field))
    assert_no_markup(page)
