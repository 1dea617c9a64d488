"""The examples in the pages on formats.

A block with a file name is saved under it. A `yaml` block is read, and must give the messages in the
`text` block after it, or none. A `yaml imported` block is what the one before it imports as.
"""

import re
from pathlib import Path

import pytest

import storygen
from storygen.read import limits
from storygen.read.document import KEYS
from storygen.read.options import LAYOUT_KEYS
from storygen.read.rules import LIMIT_KEYS, RULE_KEYS
from storygen.read.schedule.reader import TRIP_KEYS, UNIT_KEYS
from storygen.read.schedule.times import parse_time
from storygen.read.sources.formats import FORMATS, SOURCE_KEYS
from storygen.read.sources.table.headers import HEADERS, SPEECHES, header_form
from storygen.read.sources.table.trips import vocabulary
from storygen.read.sources.table.trips.numeric_times import TIMES
from storygen.read.sources.tei.reader import DIVIDE
from storygen.read.story.cast import CHARACTER_KEYS
from storygen.read.story.scenes import SCENE_KEYS
from storygen.site.commands.single import import_file

DOCS = Path(__file__).resolve().parents[2] / "docs" / "guide"
PAGES = {
    "story-format": (*KEYS["story"], *CHARACTER_KEYS, *SCENE_KEYS, *LAYOUT_KEYS),
    "schedule-format": (*KEYS["schedule"], *TRIP_KEYS, *UNIT_KEYS),
    "sources": (*SOURCE_KEYS, *FORMATS),
    "trip-tables": (*HEADERS["schedule"], *TIMES),
    "weeks": ("days", "next", "day: all", "next: same"),
    "rules": (*RULE_KEYS, *LIMIT_KEYS),
    "story-tables": tuple(HEADERS["story"]),
    "plays-and-screenplays": ("mentions: false", "divide", *DIVIDE),
}


def page(name):
    return (DOCS / f"{name}.md").read_text(encoding="utf-8")


def messages(path):
    try:
        found = storygen.load(path).warnings
    except storygen.ContentError as refusal:
        found = refusal.diagnostics
    return "".join(str(each).removeprefix(f"{path.as_posix()}:") + "\n" for each in found)


@pytest.mark.parametrize("name", PAGES)
def test_examples(folder, name):
    blocks = re.findall(r"^```(.*)\n((?s:.*?))^```$", page(name), re.MULTILINE)
    assert len(blocks) > 3
    for (label, text), (next_label, next_text) in zip(blocks, [*blocks[1:], ("", "")], strict=True):
        if label == "yaml":
            assert messages(folder.write("a.yaml", text)) == (next_text if next_label == "text" else "")
        elif label == "yaml imported":
            assert import_file(folder.path / "a.yaml")[0] == text
        elif label != "text":
            folder.write(label.split()[1], text)


@pytest.mark.parametrize("name", PAGES)
def test_every_key_is_described(name):
    assert [key for key in PAGES[name] if f"`{key}`" not in page(name)] == []


def test_the_forms_of_time_are_read():
    table = page("schedule-format").partition("| Form |")[2].partition("\n\n")[0]
    assert {parse_time(typed).seconds // 60 % 60 for typed in re.findall("`(.*?)`", table)} == {10, 18}


def test_the_usual_headers_are_known():
    tables = re.findall(
        r"usual headers \| Meaning \|\n.*\n((?:\|.*\n)+)", page("trip-tables") + page("story-tables")
    )
    for table, kind in zip(tables, ("schedule", "story"), strict=True):
        for ours, theirs in re.findall(r"^\| (.*?) \| (.*?) \|", table, re.MULTILINE):
            known = {header for column in re.findall(r"\w+", ours) for header in HEADERS[kind][column]}
            known |= set(SPEECHES) if ours == "`speech`" else set()
            if kind == "schedule":
                known |= {
                    header for c in re.findall(r"\w+", ours) for header in vocabulary.HEADERS.get(c, ())
                }
            assert set(map(header_form, theirs.split(", "))) <= known


def test_the_limits_are_those_in_force():
    def size(count):
        return f"{count // limits.MB:,} MB"

    assert re.findall(r"\| ([\d.,]+(?: MB| to .*)?) \|$", page("limits"), re.MULTILINE) == [
        *map(size, (limits.YAML_BYTES, limits.SOURCE_BYTES, limits.WORKBOOK_UNPACKED_BYTES)),
        *map(size, (limits.FEED_BYTES, limits.FEED_UNPACKED_BYTES)),
        *(f"{count:,}" for count in (limits.VALUES, limits.TABLE_VALUES, limits.VALUES)),
        size(limits.EXPANDED_TEXT),
        *(f"{count:,}" for count in (limits.NESTING, limits.ENTRIES, limits.TABLE_COLUMNS)),
        *(f"{count:,}" for count in (limits.LINES_TIMES_STEPS, limits.LINE_STEPS, limits.NAME_LENGTH)),
        *(f"{count:,}" for count in (limits.DAYS, limits.MESSAGES)),
        f"{limits.LEAST_LENGTH} to {limits.GREATEST_LENGTH:,}",
    ]
