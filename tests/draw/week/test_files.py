"""The rotation as a file, and on the first pages of a week's handout."""

import json
import re
from xml.etree import ElementTree

import pytest

import storygen
from storygen.draw.toolkit.elements import words_in
from storygen.draw.week.files import handout_pages, rotation_values
from storygen.kinds.registry import solved_of
from storygen.kinds.schedule import PAGING
from storygen.model.facts import Facts
from tests.draw.schedule.rosters import read

UNITS = 48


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
