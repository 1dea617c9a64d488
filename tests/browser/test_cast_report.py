"""The cast report, and the words on a scene's card."""

from playwright.sync_api import expect


def row(reader, table, name):
    return reader.page.locator(f".cast-{table} tbody tr", has=reader.page.locator("th", has_text=name))


def test_a_click_shows_a_figure_in_the_drawing(voyage):
    page, parts = voyage.page, row(voyage, "parts", "Zoe")
    expect(parts.locator("td")).to_have_text(["1", "0", "45", "45", "0", ""])
    parts.get_by_role("button", name="45").first.click()
    expect(page.locator(".details .detail-title")).to_have_text("Watch number 45")
    expect(page.locator(".details")).to_be_in_viewport()

    names = page.locator(".cast-pairs thead th").all_inner_texts()
    cells = row(voyage, "pairs", "Ada").locator("td")
    expect(cells.nth(names.index("Ben"))).to_have_text("2")
    cells.nth(names.index("Ben")).click()
    expect(page.locator("#selection")).to_have_text("Ada and Ben: 2 meetings together")
    assert sorted(page.locator(".details .chip").all_inner_texts()) == ["Ada 1,200 words", "Ben 1 word"]
    cells.nth(names.index("Zoe Stowaway")).locator("button").dispatch_event("click")
    expect(page.locator("#selection")).to_have_text("Ada and Zoe Stowaway never meet")


def test_the_table_sorts_and_the_arrow_keys_move_through_it(visit):
    page = visit("voyage/index.html").page
    heading = page.locator(".cast-parts").get_by_role("button", name="First scene")
    heading.click()
    heading.click()
    expect(page.locator(".cast-parts tbody th").first).to_have_text("Zoe Stowaway")
    page.keyboard.press("ArrowDown")
    expect(page.locator(":focus")).to_have_text("45")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("Enter")
    expect(page.locator("#selection")).to_have_text("Zoe Stowaway: 1 meeting")
