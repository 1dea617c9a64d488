"""Whatever leads to a scene, a meeting or a trip opens that one, and what is said of them is true."""

import pytest
import yaml

from tests.browser.reader import SHOWN
from tests.test_examples import CONTENT, STORIES

WAKE = "odd%20ones/wake/index.html"
PRIDE = "novels/pride-and-prejudice/index.html"
MOST_IN_A_TOOLTIP = 16
PROPOSAL = ("The first proposal", ["Elizabeth", "Mr Darcy"])

# Clicks every turning point and points at its rings, and reads the titles of the drawing and its chapters.
_TRY_ALL = """() => {
    const all = (selector, within = document) => [...within.querySelectorAll(selector)];
    const send = (type, pane, point) => {
        pane.centreOn(point);
        const { x, y } = new DOMPoint(point.x, point.y).matrixTransform(pane.body.getScreenCTM());
        const event = new PointerEvent(type, { clientX: x, clientY: y, detail: 1, bubbles: true });
        document.elementFromPoint(x, y).dispatchEvent(event);
    };
    const told = (part) => ({
        title: document.querySelector(`${part} .detail-title`).textContent,
        names: all(`${part} .detail-lines bdi`).map((it) => it.textContent),
        dies: all(`${part} dt`).find((it) => it.textContent === "Dies")?.nextSibling.textContent ?? "",
    });
    const found = [];
    storygen.set({ view: "overview" });
    const overview = storygen.mainPane();
    for (const turn of all("[data-scene]", overview.body)) {
        const label = all("text", turn).map((it) => it.textContent).join(" ");
        const outline = all(".turn", turn).map((it) => it.getAttribute("d")).join("");
        const rings = [...outline.matchAll(/M([\\d.]+) ([\\d.]+)/g)].map(([, x, y]) => ({ x: +x, y: +y }));
        const ringed = rings.map((ring) => storygen.lines[overview.lineNearest(ring, 1)].name);
        storygen.set({ view: "overview", mark: null });
        for (const ring of rings) {
            send("pointermove", overview, ring);
            found.push({ kind: "ring", label, ringed, ...told(".tooltip") });
        }
        const { x, y, width, height } = turn.querySelector("text").getBBox();
        send("click", overview, { x: x + width / 2, y: y + height / 2 });
        found.push({ kind: "turn", label, ringed, ...told(".details") });
    }
    for (const chapter of [null, ...storygen.figures[storygen.state.objective].sections.keys()]) {
        storygen.set({ view: "full", chapter });
        const rows = all("text.flag-title[data-mark]", storygen.mainPane().axis);
        for (const [mark, own] of Map.groupBy(rows, (it) => Number(it.dataset.mark))) {
            const { title, lines } = storygen.marks[mark];
            const label = own.map((it) => it.textContent).join(" ");
            if (/^\\d+$/.test(label)) continue; // a cut numbers a scene that has no title
            const names = lines.map((line) => storygen.lines[line].name);
            const kind = chapter === null ? "flag" : "cut";
            found.push({ kind, label, ringed: [], title, names, dies: "" });
        }
    }
    return found;
}"""


def meetings_in(address):
    """The title and the names of each, and whether it is the first of its scene with that title."""
    story = yaml.safe_load((CONTENT / f"{address}.yaml").read_text("utf-8"))
    cast = {
        key: it.get("name", key) if isinstance(it, dict) else it for key, it in story["characters"].items()
    }
    for scene in story["scenes"]:
        scene = scene if isinstance(scene, dict) else {"with": scene}
        taken = set()
        for meeting in scene.get("meetings") or [scene.get("with", [])]:
            meeting = meeting if isinstance(meeting, dict) else {"with": meeting}
            title = meeting.get("title") or scene.get("title")
            yield (title, *sorted(cast[line] for line in meeting["with"])), title not in taken
            taken.add(title)


@pytest.mark.parametrize("address", STORIES)
def test_every_turning_point_ring_and_title_of_the_examples_opens_its_meeting(visit, examples, address):
    found = visit(f"{address}/index.html", base=f"{examples.as_uri()}/").page.evaluate(_TRY_ALL)
    meetings = dict(meetings_in(address))
    assert {each["kind"] for each in found} >= {"ring", "turn", "flag"}
    for each in found:
        assert each["title"].startswith(each["label"].removesuffix("…")), each
        if each["kind"] != "ring" or len(each["names"]) < MOST_IN_A_TOOLTIP:
            assert set(each["ringed"]) <= {*each["names"], *each["dies"].split(", ")}, each
            # Rings say which meeting is meant. A title alone means the first.
            assert meetings[each["title"], *sorted(each["names"])] or each["ringed"], each


def test_a_scene_s_title_leads_to_its_own_meeting_from_everywhere(journey, examples):
    page = journey.open(f"{examples.as_uri()}/{PRIDE}#chapter=2")
    page.click(f"{SHOWN} .axis text", "The first")
    assert page.card() == PROPOSAL
    page.find("second proposal")
    assert page.card() == ("The second proposal", ["Elizabeth", "Mr Darcy"])
    page.find("tea without")
    assert page.open(page.address()).card()[0] == "Tea without her"
    assert page.open(f"{examples.as_uri()}/{PRIDE}#scene=the-first-proposal").card() == PROPOSAL


@pytest.mark.parametrize(
    ("path", "title"),
    [
        (f"{WAKE}#mark=1", "Scenes 1–3"),
        (f"{WAKE}#scene=fall", "The fall"),
        (f"{WAKE}#scene=the-wake&with=cy", "Outside"),
        (f"{WAKE}#scene=no-such-scene", ""),
        ("rail/shuttle/index.html#trip=9000", "9000 Anchor Quay – Carriage Sheds"),
    ],
)
def test_an_address_names_a_meeting_or_a_trip_by_identity_or_by_number(visit, path, title):
    assert "".join(visit(path).page.locator(".details .detail-title").all_inner_texts()) == title


def crosses(page):
    """The heading of the scene at which each stands, and whose it is."""
    flags = page.each(f"{SHOWN} .axis text.flag-title", "[it.getBBox().x, it.textContent]")
    deaths = page.each(
        f"{SHOWN} .body .death", "[it.getBBox().x, it.parentNode.firstChild.dataset.character]"
    )
    return {line: [title for x, title in flags if x < at + 5][-1] for at, line in deaths}


def test_a_cut_draws_each_death_in_its_scene_and_counts_what_it_shows(journey, origins):
    page = journey.open(f"{origins['file']}{WAKE}#pin=ann&pin=bob")
    assert page.status() == "Ann and Mr O’Brien: 5 meetings together"
    page.click("#only")
    assert crosses(page) == {"bob": "The fall"}
    assert page.each(f"{SHOWN} [data-character=bob]", "it.getAttribute('d').split('M').length - 1") == [2]
    page.choose_chapter(2)
    assert (crosses(page), page.status()) == ({}, "Ann and Mr O’Brien: 1 meeting together · After")
    page.click("#only")
    assert crosses(page) == {"cy": "News"}  # offstage
    page.find("news")
    assert page.each(".details dd")[-1] == "cy"
    page.click("button[data-view=full]")
    assert page.pictures() == ["linear"]


def test_the_search_ignores_punctuation_and_knows_other_spellings_and_codes(journey, origins):
    page = journey.open(origins["file"] + WAKE)
    for query in ("Mr. O'Brien", "mr obrien", "o brien", "Bobby-Joe", "bobbyjoe"):
        page.find(query)
        assert page.status().startswith("Mr O’Brien:"), query
        page.click("#clear")
    page.open(f"{origins['file']}rail/shuttle/index.html").find("b")
    assert page.status().startswith("Beacon Hill (B):")


def test_the_index_knows_other_spellings_too(visit):
    page = visit("index.html#search=bobby.joe").page
    assert page.locator(".card:visible .matched").all_inner_texts() == ["With Bobby Joe"]
