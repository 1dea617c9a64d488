"""The schemas and the reader know the same keys and words, and agree on files."""

import json
from pathlib import Path
from typing import get_args

import pytest
import yaml
from jsonschema import Draft7Validator

import storygen
from storygen.model.options import EFFORTS, OBJECTIVES, Axis, LayoutOptions, Paper
from storygen.model.schedule import TRIP_KINDS
from storygen.read import limits
from storygen.read.config import SITE_KEYS, read_config
from storygen.read.document import KEYS
from storygen.read.options import LAYOUT_KEYS, SPACING_KEYS
from storygen.read.rules import LIMIT_KEYS, RULE_KEYS
from storygen.read.schedule.reader import COMPOSITIONS, STATION_KEYS, TRIP_KEYS, UNIT_KEYS
from storygen.read.sources.formats import FORMATS, SOURCE_KEYS
from storygen.read.sources.table.columns import COLUMNS
from storygen.read.sources.table.date_order import DATE_ORDERS
from storygen.read.sources.table.scenes.matrix import ROWS
from storygen.read.sources.table.trips.numeric_times import TIMES
from storygen.read.sources.tei.reader import DIVIDE
from storygen.read.story.cast import CHARACTER_KEYS
from storygen.read.story.locations import LOCATION_KEYS
from storygen.read.story.scenes import MEETING_KEYS, SCENE_KEYS
from storygen.site.commands.single import import_file
from tests.read.files import SAMPLES, TEXT_SAMPLES, sample

ROOT = Path(__file__).resolve().parents[2]
CONTENT, SITE = (
    json.loads((Path(storygen.__file__).with_name("schemas") / f"{name}.schema.json").read_bytes())
    for name in ("content", "site")
)
PARTS = CONTENT["definitions"]
LAYOUT, SOURCE, TRIP = (PARTS[name]["properties"] for name in ("layout", "source", "trip"))
RUN = "from: A, dep: 6:00, arr: 7:00, units: [u]"


class EditorLoader(yaml.SafeLoader):
    """Editors read YAML 1.2, which has no dates."""


EditorLoader.add_constructor("tag:yaml.org,2002:timestamp", yaml.SafeLoader.construct_yaml_str)


def meets(text, schema=CONTENT):
    return Draft7Validator(schema).is_valid(json.loads(json.dumps(yaml.load(text, EditorLoader))))


def test_both_are_schemas_and_share_the_layout():
    Draft7Validator.check_schema(CONTENT)
    Draft7Validator.check_schema(SITE)
    assert SITE["definitions"] == {name: PARTS[name] for name in ("layout", "rules", "limit")}


@pytest.mark.parametrize(
    ("part", "keys"),
    [
        (CONTENT, sum(KEYS.values(), ())),
        (SITE, SITE_KEYS),
        (PARTS["character"], CHARACTER_KEYS),
        (PARTS["location"], LOCATION_KEYS),
        (PARTS["scene"], SCENE_KEYS),
        (PARTS["meeting"], MEETING_KEYS),
        (PARTS["station"], STATION_KEYS),
        (PARTS["unit"], UNIT_KEYS),
        (PARTS["trip"], TRIP_KEYS),
        (PARTS["source"], SOURCE_KEYS),
        (SOURCE["columns"], COLUMNS),
        (PARTS["rules"], RULE_KEYS),
        (PARTS["limit"], LIMIT_KEYS),
        (PARTS["layout"], LAYOUT_KEYS),
        (LAYOUT["spacing"], SPACING_KEYS),
    ],
)
def test_keys(part, keys):
    assert (set(part["properties"]), part["additionalProperties"]) == (set(keys), False)


@pytest.mark.parametrize(
    ("part", "words"),
    [
        (LAYOUT["objectives"]["items"], OBJECTIVES),
        (LAYOUT["effort"], EFFORTS),
        (LAYOUT["axis"], get_args(Axis)),
        (LAYOUT["paper"], get_args(Paper)),
        (TRIP["kind"], TRIP_KINDS),
        (TRIP["composition"], COMPOSITIONS),
        (CONTENT["properties"]["composition"], COMPOSITIONS),
        (SOURCE["format"], FORMATS),
        (SOURCE["rows"], ROWS),
        (SOURCE["divide"], DIVIDE),
        (SOURCE["times"], TIMES),
        (SOURCE["dates"], DATE_ORDERS),
        (SOURCE["kinds"]["additionalProperties"], (*TRIP_KINDS, "skip")),
    ],
)
def test_words(part, words):
    assert part["enum"] == list(words)


def test_defaults_and_ranges(folder):
    defaults = {key: part["default"] for key, part in LAYOUT.items() if "default" in part}
    assert folder.load(json.dumps({"scenes": [["a"]], "layout": defaults})).options == LayoutOptions()
    lengths = LAYOUT["min_radius"], LAYOUT["max_height"]["anyOf"][0], LAYOUT["spacing"]
    for part in (*lengths, *LAYOUT["spacing"]["properties"].values()):
        assert (part["minimum"], part["maximum"]) == (limits.LEAST_LENGTH, limits.GREATEST_LENGTH)


def test_the_examples_and_what_import_writes_meet_the_schema():
    texts = [path.read_text(encoding="utf-8") for path in (ROOT / "content").rglob("*.yaml")]
    texts += [sample("story.yaml"), sample("schedule.yaml")]
    texts += [import_file(SAMPLES / name)[0] for name in TEXT_SAMPLES]
    assert [text[:80] for text in texts if not meets(text)] == []
    assert meets((ROOT / "storygen.yaml").read_text(encoding="utf-8"), SITE)


@pytest.mark.parametrize(
    ("text", "is_right"),
    [
        ("scenes: [[NO, 0755, null], 'a, b', {with: a, note: }]", True),
        ("x-home: &home {location: L}\ncharacters: [a]\nscenes: [{<<: *home, with: [a]}]", True),
        ("scenes: [[a]]\nlayout: {spacing: 2, objectives: count, straight_trips: false}", True),
        (f"trips: [{{{RUN}, kind: maintenance, date: 2026-12-21}}]", True),
        ("source: t.csv\ncharacters: {Otto: {color: red}}", True),
        ("source: {file: t.csv, columns: {note: ''}}", True),
        ("title: T", False),
        ("scenes: [{wiht: [a]}]", False),
        ("scenes: [[[a]]]", False),
        ("scenes: [{meetings: [{meetings: [[a]]}]}]", False),
        ("scenes: [[a]]\nvalid: today", False),
        ("scenes: [[a]]\ncharacters: {a: {age: 3}}", False),
        ("scenes: [[a]]\nlayout: {spacing: {apart: 0}}", False),
        ("scenes: [[a]]\nlayout: {objectives: []}", False),
        (f"trips: [{{{RUN}}}]", False),
        (f"trips: [{{{RUN}, to: B, kind: fast}}]", False),
        ("source: {format: table}", False),
    ],
)
def test_schema_and_reader_agree(folder, text, is_right):
    folder.write("t.csv", sample("scenes.csv"))
    assert meets(text) == is_right
    assert folder.load(text) if is_right else folder.errors(text)


@pytest.mark.parametrize("text", ["titel: T", "layout: {paper: A0}", "title: [T]"])
def test_schema_and_reader_refuse_the_same_settings(folder, text):
    assert not meets(text, SITE)
    with pytest.raises(storygen.ContentError):
        read_config(folder.write("storygen.yaml", text), "storygen.yaml")
