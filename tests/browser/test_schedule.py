"""A schedule's page: its whole day, the units at a station, a trip's card and the findings."""

import random

from playwright.sync_api import expect

from tests.browser import plans
from tests.browser.plans import NEIGHBOURS, STANDING, STATIONS, depot, minutes, written
from tests.browser.reader import SHOWN

DEPOT = "rail/depot/index.html"


def choose(page, code, time):
    page.locator("#station").select_option(f"{STATIONS[code]} ({code})")
    page.locator("#station-time").fill(written(time % 1440))


def test_a_large_plan_opens_on_its_whole_day_and_leads_to_the_detail(read):
    reader = read(DEPOT)
    page, pane = reader.page, reader.page.locator(SHOWN)
    expect(pane).to_have_attribute("data-figure", "overview")
    expect(pane.locator(".body .box")).to_have_count(len(depot()["trips"]))
    expect(reader.viewport).to_be_in_viewport()
    expect(pane).not_to_contain_text("not to scale")
    train = next(trip["train"] for trip in depot()["trips"] if "train" in trip and len(trip["units"]) == 1)
    pane.locator(".body").get_by_text(train, exact=True).click()
    expect(pane).to_have_attribute("data-objective", "linear")
    expect(page.locator(".details .detail-title")).to_contain_text(train)
    expect(pane.locator(".note")).to_contain_text("Time is not to scale.")
    page.go_back()
    expect(pane).to_have_attribute("data-figure", "overview")


def test_the_axis_of_the_whole_day_leads_to_that_hour_or_chooses_it(visit):
    reader = visit(DEPOT)
    page, hour = reader.page, reader.page.locator(f"{SHOWN} .axis").get_by_text("20:00")
    assert reader.measure("scrollWidth") <= reader.measure("clientWidth")
    hour.click()
    train = next(trip["train"] for trip in depot()["trips"] if "train" in trip and trip["dep"] >= "20:00")
    expect(page.locator(f"{SHOWN}[data-objective] .body").get_by_text(train, exact=True)).to_be_in_viewport()
    reader.button("Whole day").click()
    page.locator("#station").select_option(label="Birchwood")
    hour.click()
    expect(page.locator("#standing h2")).to_contain_text("at Birchwood at 20:00")


def test_the_units_at_a_station_are_those_of_the_plan(visit):
    page, dice = visit(DEPOT).page, random.Random(1)
    trips = dice.sample(depot()["trips"], 3) + depot()["trips"][-1:]
    edges = [
        (trip[end], minutes(trip[time])) for trip in trips for end, time in (("from", "dep"), ("to", "arr"))
    ]
    asked = [("D", 240), ("D", 500), *edges, *((code, time - 1) for code, time in edges)]
    listed = 0
    for code, time in asked:
        choose(page, code, time)
        rows = plans.standing(code, time)
        title = (
            f"{len(rows)} unit{'s' * (len(rows) != 1)} at {STATIONS[code]} at {plans.shown(written(time))}"
        )
        expect(page.locator("#standing h2")).to_have_text(title)
        assert page.evaluate(STANDING) == rows
        listed += len(rows)
    assert listed > len(asked)


def test_a_station_and_a_time_are_chosen_shown_and_kept_in_the_address(read):
    reader = read(DEPOT)
    page, rows = reader.page, plans.standing("D", 500)
    choose(page, "D", 500)
    waiting = [unit for unit, *_ in rows if minutes(plans.duty(unit)[0]["dep"]) > 500]
    assert reader.address("time")["time"] == ["08:20"] and waiting
    page.reload()
    expect(page.locator("#standing h2")).to_be_in_viewport()
    expect(page.locator("#standing tr", has_text="yet to begin")).to_have_count(len(waiting))
    expect(page.locator("#station-time")).to_have_value("08:20")
    for view in ("Whole day", "Detail"):
        reader.button(view).click()
        reader.expect_forward(*(unit for unit, *_ in rows))
        expect(page.locator(f"{SHOWN} .moment circle")).to_have_count(len(rows))
    link = page.locator("#standing td > button").first
    link.click()
    expect(page.locator(".details .detail-title")).to_contain_text(link.text_content())


def test_every_trip_s_card_says_where_its_units_come_from_and_go(visit):
    page, trips = visit(f"{DEPOT}#view=full").page, depot()["trips"]
    said = page.evaluate(f"storygen.marks.map((it) => (storygen.set({{ mark: it.index }}), {NEIGHBOURS}))")
    assert said == [plans.neighbours(trip) for trip in trips]
    assert any(len(each) > 4 for each in said)


def test_the_index_and_the_header_lead_to_the_findings_and_one_steps_through_them(read):
    page, trains = read("index.html").page, plans.short_turns()
    card = page.locator(".card", has_text="Dock depot")
    expect(card).to_contain_text("Valid until Whitsun")
    expect(page.locator(".card", has_text="Harbour shuttle")).to_contain_text("no findings")
    card.get_by_role("link", name=f"{len(trains)} findings").click()
    expect(page.locator("#findings")).to_be_in_viewport()
    page.locator("header").get_by_role("link", name=f"{len(trains)} findings").click()
    page.locator("[aria-labelledby=findings] [data-show-mark]").nth(1).click()
    for number in (*range(1, len(trains)), 0):
        expect(page.locator("#selection")).to_have_text(f"Finding {number + 1} of {len(trains)}")
        expect(page.locator(".details .detail-title")).to_contain_text(trains[number])
        expect(page.locator(".details")).to_contain_text("must turn")
        page.locator("#next").click()
    page.wait_for_url(f"**findings=1&trip={trains[1]}*")
    page.reload()
    expect(page.locator("#selection")).to_have_text(f"Finding 2 of {len(trains)}")


def test_a_week_knows_its_nights_and_spares_on_each_day(visit):
    page = visit("rail/week/index.html#place=A&time=20:00").page
    evening, spare = ["w", "19:00 2 from Birchwood"], ["r", "", ""]
    assert page.evaluate(STANDING) == [spare, [*evening, "06:00+1 1 to Birchwood"]]
    page.locator("#station-weekday").select_option("fri")
    page.reload()
    assert page.evaluate(STANDING) == [spare, [*evening, "09:00+1 61 to Birchwood"]]
    page.locator("#standing td > button").click()
    expect(page.locator(".details")).to_contain_text("1 to Birchwood (Mon–Thu)")
    expect(page.locator(".details")).to_contain_text("61 to Birchwood (Fri)")
    page.get_by_role("link", name="Sat", exact=True).first.click()
    expect(page.locator("#standing")).to_contain_text("06:00+2")
    choose(page, "B", 720)
    assert page.evaluate(STANDING) == [
        ["s", "10:00 61 from Alder Road", "15:00 62 to Alder Road starts at Dock Depot"]
    ]
    page.locator("header a.findings").click()
    expect(page.locator("[aria-labelledby=findings]")).to_contain_text("Jump")
