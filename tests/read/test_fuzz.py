"""Damaged samples end in a document or in messages, never in a traceback.

For a longer run: STORYGEN_FUZZ=5000 pytest tests/read/test_fuzz.py
"""

import io
import os
import random
import re
import zipfile

import pytest

import storygen
from storygen.site.commands.single import import_file
from tests.read.files import TEXT_SAMPLES, feed_files, sample
from tests.read.sources.table.test_reader import as_workbook, rows_of
from tests.read.sources.table.test_workbooks import THERE, cells, ods
from tests.rendering import layer

ROUNDS = int(os.environ.get("STORYGEN_FUZZ", "120"))
_TOKEN = re.compile(r"[\w:.-]*\w|\s+|.", re.DOTALL)
_ODD = [
    *"\n\t\r\0 ,;:|+-[]{}<>\"'&*#!?=\\/~%@.",
    *(
        "",
        "[]",
        "{}",
        "null",
        "<<: ",
        "&a ",
        "*a",
        "- ",
        "---\n",
        "\\ud800",
        "\\u0000",
        "&#10;",
        "\u0301",
        "²",
        "٣",
    ),
    *(
        "0",
        "-1",
        "1e999",
        "nan",
        "9" * 30,
        "9" * 5000,
        "0.5",
        "46377",
        "6.3",
        "24:00",
        "99999:59",
        "00:00+9999",
    ),
    *("0001-01-01", "8999-12-31 23:59-19:00", "2026-10-25T02:30+02:00", "03/04/2026", "Mon", "start", "end"),
    *("rgb(", "hsl(1e999 0 0)", "a" * 400, "day", "date", "order", "absent", "dies", "meetings", "units"),
]
SOURCE_FILE = (
    "source:\n  file: t.csv\n  format: table\n  encoding: utf-8\n  times: clock\n  dates: day_first\n"
    "  columns: {unit: unit, note: note}\n  kinds: {empty: skip}\nunits: {0755: {next: 0758}}\n"
)


def damaged(text, chance):
    tokens = _TOKEN.findall(text)
    words = [token for token in tokens if token[-1].isalnum()]
    for _ in range(chance.choice((1, 1, 2, 4))):
        at, way = chance.randrange(len(tokens)), chance.random()
        if way < 0.55:  # a word for a word keeps the syntax whole, so reaches the checks behind it
            at = chance.choice([i for i, token in enumerate(tokens) if token[-1:].isalnum()] or [at])
            tokens[at] = chance.choice(chance.choice((words, _ODD)))
        elif way < 0.75:
            tokens[at] += chance.choice(_ODD)
        elif way < 0.85:
            tokens[at : at + chance.randrange(1, 9)] = [""]
        else:
            lines = "".join(tokens).split("\n")
            lines[chance.randrange(len(lines))] = chance.choice(lines) * chance.randrange(2)
            tokens = _TOKEN.findall("\n".join(lines)) or [""]
    return "".join(tokens)


def with_flipped_byte(data, chance):
    at = chance.randrange(len(data) + 1)
    return data[:at] + bytes([chance.randrange(256)]) + data[at + 1 :]


def is_read(folder, path):
    """What is read can be layered, and imports as itself. What is not has an error with a place."""
    try:
        document = storygen.load(path)
    except storygen.ContentError as refusal:
        assert any(found.severity == "error" for found in refusal.diagnostics)
        assert all(found.position.line > 0 and found.position.column > 0 for found in refusal.diagnostics)
        str(refusal).encode()
        return False
    assert layer(document).layers
    assert folder.load(import_file(path)[0], "imported.yaml") == document
    return True


@pytest.mark.parametrize("name", [*TEXT_SAMPLES, "source.yaml"])
def test_text(folder, name):
    chance, outcomes = random.Random(name), set()
    folder.write("t.csv", sample("trips.csv"))
    text = SOURCE_FILE if name == "source.yaml" else sample(name)
    for _ in range(ROUNDS):
        data = damaged(text, chance).encode(chance.choice(["utf-8"] * 9 + ["utf-16"]))
        data = with_flipped_byte(data, chance) if chance.random() < 0.1 else data
        outcomes.add(is_read(folder, folder.write(name, data)))
    assert outcomes == {True, False}


def workbook_files():
    saved = io.BytesIO()
    as_workbook(rows_of("days.csv")).save(saved)
    with zipfile.ZipFile(saved) as archive:
        # Less the part that holds the time of saving, so that each run is the same.
        return {name: archive.read(name).decode() for name in archive.namelist() if "docProps" not in name}


def ods_files():
    stored = {"6:00": 'office:time-value="PT6H"', "7:00": 'office:date-value="1899-12-30T07:00:00"'}
    times = "".join(cells(text, attributes=stored.get(text, "")) for text in THERE)
    return ods(cells("007", attributes='office:value="7"') + times)


@pytest.mark.parametrize("make", [feed_files, workbook_files, ods_files])
def test_archives(folder, make):
    chance, outcomes, files = random.Random(3), set(), make()
    members = [name for name in files if "theme" not in name and files[name]]
    for _ in range(ROUNDS):
        name = chance.choice(members)
        path = folder.write("a.zip", files | {name: damaged(files[name], chance)})
        if chance.random() < 0.2:
            path.write_bytes(with_flipped_byte(path.read_bytes(), chance))
        outcomes.add(is_read(folder, path))
    assert outcomes == {True, False}
