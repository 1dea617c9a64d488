"""The main journeys in Firefox: on a desktop from a disk, and at a phone's width from a server."""

import pytest
from axe_playwright_python.base import AXE_SCRIPT

from storygen.kinds.registry import lay_out, solved_of
from storygen.read.config import SiteConfig
from storygen.site.pages import parts
from storygen.site.pages.rendering import render_document
from storygen.site.pages.theme import Theme
from tests.browser import plans
from tests.browser.embedding import FIT
from tests.browser.reader import POINT_ON_LINE, SHOWN
from tests.browser.samples import voyage
from tests.sagas import loaded

VIEWPORT = f"document.querySelector('{SHOWN} .viewport')"


@pytest.fixture(params=[("file", 1440), ("sub-path", 375)], ids=["file-1440", "sub-path-375"])
def read(request, firefox, origins):
    def read(path):
        firefox.open(origins[request.param[0]] + path, request.param[1])
        return firefox

    yield read
    assert firefox.value("document.documentElement.scrollWidth - innerWidth") <= 0
    faults, firefox.faults = firefox.faults, []
    assert faults == []


def test_searching_the_index_leads_to_a_page(read):
    page = read("index.html")
    page.press("/", *"shuttle")
    page.shows("#found", "1 found")
    page.click(".card h3 a", "Harbour")
    page.shows("h1", "Harbour shuttle")


def test_pinning_switching_panning_and_zooming(read):
    page = read("voyage/index.html")
    page.shows(f"{SHOWN} .viewport")
    point = page.value(f"({POINT_ON_LINE})(document.querySelector('{SHOWN} [data-character=ada]'))")
    page.drag(point, point)
    page.shows("#selection", "Ada")
    page.click("button[data-objective=count]")
    page.wait("location.hash.includes('objective=count') && location.hash.includes('pin=ada')")
    x, y = page.shows(f"{SHOWN} .viewport")
    page.drag((x + 90, y), (x - 30, y))
    page.wait(f"{VIEWPORT}.scrollLeft > 100")
    width = page.value(f"{VIEWPORT}.scrollWidth")
    page.click("#zoom-in")
    page.wait(f"{VIEWPORT}.scrollWidth > {width}")


def test_from_the_overview_to_the_scenes_and_a_cut(read):
    page = read("odd%20ones/long/index.html")
    page.click(f"{SHOWN} .axis")
    page.shows("button[data-view=full][aria-pressed=true]")
    page.click("#find")
    page.press(*"cleo", "Enter")
    page.click("#only")
    page.shows(f"{SHOWN} figcaption", "Only Cléo")
    page.click("button[data-view=overview]")
    page.shows(f"{SHOWN}[data-figure=overview]")


def test_a_trip_s_details_and_a_duty(read):
    page = read("rail/shuttle/index.html#mark=1")
    page.shows(".details .detail-title")
    page.click(".details .close")
    page.click("details.duty summary")
    page.click("[data-show-line]")
    page.wait("location.hash.includes('pin=')")


def test_from_the_whole_day_to_a_station_a_card_and_the_findings(read):
    page, trains = read("rail/depot/index.html"), plans.short_turns()
    page.shows(f"{SHOWN}[data-figure=overview]")
    page.value("document.getElementById('station').focus()")
    page.press(*"Dock")
    page.value("document.getElementById('station-time').focus()")
    page.press(*"0820A")
    page.shows("#standing h2", "at Dock Depot at 08:20")
    assert page.value(plans.STANDING) == plans.standing("D", 500)
    page.wait("location.hash.includes('time=08')")
    page.click("header a.findings")
    page.click("[aria-labelledby=findings] [data-findings]")
    page.click("#next")
    page.shows("#selection", f"Finding 2 of {len(trains)}")
    (trip,) = (trip for trip in plans.depot()["trips"] if trip.get("train") == trains[1])
    assert page.value(plans.NEIGHBOURS) == plans.neighbours(trip)


def test_an_embed_fills_its_frame(read):
    page = read("rail/depot/embed.html")
    page.wait(FIT)
    steps = page.value("history.length")
    page.value("(document.body.innerHTML = '<iframe src=embed.html width=340 height=400></iframe>')")
    page.wait(f"frames[0].document.querySelector('.live') && frames[0].eval({FIT!r})")
    page.value("frames[0].document.querySelector('button[data-view=full]').click()")
    page.wait(f"frames[0].eval({FIT!r})")
    assert page.value("history.length") == steps


def test_stepping_through_a_comparison(read):
    page = read("odd%20ones/changes/index.html")
    place = "JSON.stringify(document.getElementById('next').getBoundingClientRect())"
    first = page.value(place)
    page.click("#next")
    page.shows("#change", "Change 1 of 2")
    page.click("button[data-side=before]")
    assert page.value("getComputedStyle(document.querySelector('.in-after')).visibility") == "hidden"
    assert page.value(place) == first


def test_a_long_page_loads_its_parts(read, gallery, tmp_path, monkeypatch):
    monkeypatch.setattr(parts, "MOST_BYTES", 60_000)
    document = loaded(tmp_path, voyage())
    solved = solved_of(lay_out(document))
    (folder := gallery / tmp_path.name).mkdir()
    for name, data in render_document(
        solved, folder.name, SiteConfig(), Theme(None), solved.views()
    ).files.items():
        (folder / name).write_bytes(data)
    page = read(f"{folder.name}/embed.html")
    assert page.value("document.querySelectorAll('.deferred').length")
    page.click("#more")
    page.click("button[data-view=full]")
    page.click("button[data-objective=count]")
    page.shows(f"{SHOWN}[data-objective=count] .line")


@pytest.mark.parametrize(
    "path",
    ["index.html", "odd%20ones/long/index.html", "odd%20ones/changes/index.html", "rail/shuttle/embed.html"],
)
def test_axe_finds_nothing_serious(read, path):
    page = read(path)
    page.send("script.evaluate", expression=AXE_SCRIPT, target={"context": page.context}, awaitPromise=False)
    found = page.value("axe.run({ preload: false, resultTypes: ['violations'] }).then((it) => it.violations)")
    serious = [each for each in found if each["impact"] in ("serious", "critical")]
    assert [(each["id"], each["nodes"][0]["html"]) for each in serious] == []
