"""The rotation as a file, and on the first pages of a week's handout."""

import json
import re
from xml.etree import ElementTree

import pytest

import storygen
from storygen.draw.toolkit.elements import words_in
from storygen.draw.week.figures import week_findings
from storygen.draw.week.files import handout_pages, rotation_values
from storygen.kinds.registry import solved_of
from storygen.kinds.schedule import PAGING
from storygen.model.facts import Facts
from tests.draw.schedule.reading import Picture
from tests.draw.schedule.rosters import read

UNITS = 48
SHORT_DUTIES = """
next: same
rules: {turnaround: 8}
trips:
  - {days: Mon-Sat, from: Ash, dep: 6:10, to: Birch, arr: 6:40, units: [a]}
  - {days: Mon-Sat, from: Birch, dep: 6:45, to: Cedar, arr: 7:00, units: [a]}
  - {days: Mon-Sat, from: Cedar, dep: 6:00, to: Ash, arr: 7:00, units: [b]}
  - {days: Sun, from: Cedar, dep: 9:00, to: Ash, arr: 9:30, units: [a]}
"""


@pytest.mark.parametrize(("head", "cycles"), [("next: same", UNITS), ("", 0)])
def test_a_long_rotation_runs_on_and_later_pages_keep_their_numbers(head, cycles):
    trips = [
        {"days": "daily", "from": f"S{n}", "dep": "6:00", "to": f"S{n}", "arr": "9:00", "units": [f"u{n}"]}
        for n in range(UNITS)
    ]
    names = {f"S{n}": f"Station {n}" for n in range(UNITS)}
    week = read(f"{head}\nlayout: {{paper: A4}}\nstations: {names}\ntrips: {trips}")
    solved = solved_of(storygen.layout(week, effort="draft", objectives="centered", jobs=1))
    pagings = [day.result(PAGING) for day in solved.day_types]
    pictures = handout_pages(week, solved.kind.facts, solved.layout.day_types, pagings)
    pages = ["\n".join(words_in(picture.elements)) for picture in pictures]
    front = [page for page in pages if "Mon–Sun · Page" not in page]
    assert (len(front) > 1) == bool(cycles)
    assert f"\n{len(front) + 1}–{len(pages)}\n" in front[0]
    assert re.findall(r"^Cycle (\d+)$", "\n".join(front), re.MULTILINE) == [str(n + 1) for n in range(cycles)]
    assert ("Station 21" in front[-1]) == bool(cycles)
    named = {int(n) for page in pages[len(front) :] for n in re.findall(r"(?:pages?|p\.) (\d+)", page)}
    assert named and min(named) > len(front)


def test_users_text_stays_text_in_the_rotation():
    typed = '"><i>&'
    trip = {
        "days": "Mon",
        "from": typed,
        "dep": "6:00",
        "arr": "9:00",
        "units": [typed],
        "kind": "maintenance",
    }
    week = read(
        json.dumps({"units": {typed: {"type": typed, "next": typed}}, "trips": [trip | {"activity": typed}]})
    )
    body = ElementTree.fromstring(f"<g>{rotation_values([Facts(week.on(0))])['body']}</g>")
    assert {each.tag for each in body.iter()} == {"g", "a", "path", "text"}
    assert typed in body.itertext()
    assert body.find(".//a").get("href") == "?day=mon#pin=%22%3E%3Ci%3E%26"


def test_the_findings_of_all_days_are_on_the_first_page():
    week = read(SHORT_DUTIES)
    solved = solved_of(storygen.layout(week, effort="draft", objectives="centered", jobs=1))
    assert {(cells[0], *cells[2:4]) for cells, *_ in week_findings(solved.kind.facts).rows} == {
        ("Mon–Sat", "Short turn", "a"),
        ("Mon–Fri", "Jump", "a"),
        ("Mon–Sat", "Jump", "b"),
    }
    pagings = [day.result(PAGING) for day in solved.day_types]
    first, *_ = handout_pages(week, solved.kind.facts, solved.layout.day_types, pagings)
    assert {"Findings of the week", "Short turn"} <= set(words_in(first.elements))


def test_a_short_duty_shows_where_it_starts_and_where_it_ends():
    week = read(SHORT_DUTIES)
    picture = Picture(
        storygen.render_svg(storygen.layout(week, effort="draft", objectives="centered", jobs=1))
    )
    top = next(label.y for label in picture.labels if label.text == "a")
    row = sorted((each for each in picture.labels if top + 15 < each.y < top + 35), key=lambda each: each.x)
    assert [label.text for label in row] == ["Ash", "Cedar"] * 6 + ["Ash"]
