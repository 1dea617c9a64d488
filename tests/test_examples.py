"""The example gallery in content/."""

import json
import re
import subprocess
import sys
from itertools import pairwise
from pathlib import Path

import pytest

import storygen
from storygen.model.rotation import Rotation
from storygen.read.document import KEYS
from storygen.read.story.cast import CHARACTER_KEYS
from storygen.read.story.scenes import SCENE_KEYS

ROOT = Path(__file__).resolve().parents[1]
CONTENT = ROOT / "content"
COMPARISON = "rail/coast-changes"
ADDRESSES = sorted(
    {path.relative_to(CONTENT).with_suffix("").as_posix() for path in CONTENT.rglob("*.yaml")} - {COMPARISON}
)
SCHEDULES = [address for address in ADDRESSES if address.startswith("rail/")]
STORIES = [address for address in ADDRESSES if address not in SCHEDULES]


def python(*arguments):
    done = subprocess.run([sys.executable, *arguments], cwd=ROOT, capture_output=True, errors="replace")
    assert done.returncode == 0, done.stdout + done.stderr
    return done.stdout


def load(address):
    return storygen.load(CONTENT / f"{address}.yaml")


def test_there_is_no_error_or_warning():
    python("-m", "storygen", "check", "--strict")


@pytest.mark.parametrize("address", ADDRESSES)
def test_each_is_built_and_linked_from_the_gallery(examples, address):
    assert f"{address}/index.html" in (examples / "index.html").read_text(encoding="utf-8")
    layout = json.loads((examples / address / "layout.json").read_bytes())
    assert layout["kind"] == ("schedule" if address in SCHEDULES else "story")
    assert {path.stem for path in (examples / address).glob("*.svg")} >= layout["layouts"].keys()


def test_the_comparison_shows_each_common_change(examples):
    trips = json.loads((examples / COMPARISON / "changes.json").read_bytes())["trips"]
    assert {change for trip in trips for change in trip["changes"]} == {
        "added",
        "removed",
        "time",
        "train",
        "units",
    }


def test_the_independent_checker_finds_no_fault(checker, examples):
    layouts = [examples / address / "layout.json" for address in ADDRESSES]
    report = python(checker, *layouts)
    assert report.count(" crossings\n") == len(layouts)


@pytest.mark.parametrize("address", STORIES)
def test_each_story_says_who_labelled_it(address):
    assert "model-labelled" in load(address).description


def test_beside_the_fairy_tale_there_are_full_length_stories():
    casts = [len(load(address).characters) for address in STORIES if address != "red-riding-hood"]
    assert len(casts) >= 4
    assert all(15 <= size <= 60 for size in casts)


def test_the_fairy_tale_teaches_every_key_of_a_story():
    typed = set(re.findall(r"(\w+):", (CONTENT / "red-riding-hood.yaml").read_text(encoding="utf-8")))
    assert {*KEYS["story"], *CHARACTER_KEYS, *SCENE_KEYS} - typed == set()


@pytest.mark.parametrize("address", SCHEDULES)
def test_every_duty_is_taken_over_by_one_unit_of_its_type(address):
    rotation = Rotation(load(address))
    assert rotation.is_closed
    assert all(len({rotation.types[slot.duty] for slot in cycle.slots}) == 1 for cycle in rotation.cycles)


@pytest.mark.parametrize("address", SCHEDULES)
def test_units_that_turn_back_together_change_ends(address):
    turns = [
        (before, after)
        for schedule in load(address).day_types
        for duty in schedule.duties().values()
        for before, after in pairwise(schedule.trips[index] for index in duty)
        if after.destination == before.origin and len(set(before.units) & set(after.units)) > 1
    ]
    assert turns
    for before, after in turns:
        staying = [unit for unit in after.units if unit in before.units]
        assert staying == [unit for unit in reversed(before.units) if unit in staying]
