"""The report and its files, held against the story as it was typed."""

import csv
import io
import json
import re
from collections import Counter
from itertools import combinations
from random import Random
from types import SimpleNamespace

import pytest

import storygen
from storygen.draw.story.cast_report import report_values
from storygen.draw.toolkit.chart import Line
from storygen.kinds import story as story_kind
from storygen.kinds.registry import kind_of
from storygen.model.appearances import Appearances
from tests.draw.stories import random_story


def load(folder, data):
    (folder / "s.yaml").write_text(json.dumps(data, ensure_ascii=False), encoding="utf-8")
    return storygen.load(folder / "s.yaml")


def files(story):
    return {each.name: each.make(None) for each in kind_of(story).outputs() if each.name.endswith(".csv")}


def rows(file):
    return list(csv.reader(io.StringIO(file.decode("utf-8-sig"))))


def report(story):
    lines = [Line(each.id, each.name, SimpleNamespace(name="c")) for each in story.characters]
    return report_values(story, Appearances(story), lines)


@pytest.mark.parametrize("seed", range(30))
def test_every_figure_is_true(tmp_path, seed):
    data, chance = random_story(seed), Random(seed)
    companies = [[meeting["with"] for meeting in scene["meetings"]] for scene in data["scenes"]]
    spoken = [{line: chance.randrange(900) for members in each for line in members} for each in companies]
    data["scenes"] = [scene | {"words": words} for scene, words in zip(data["scenes"], spoken, strict=True)]
    marks = {line: "".join("x" if line in words else "." for words in spoken) for line in data["characters"]}
    parts = {
        line: [
            *(
                own.count("x"),
                sum(words.get(line, 0) for words in spoken),
                own.find("x") + 1,
                own.rfind("x") + 1,
            ),
            max(map(len, own.strip(".").split("x"))),
        ]
        for line, own in marks.items()
    }
    shared = Counter(
        frozenset(two) for each in companies for members in each for two in combinations(members, 2)
    )

    story = load(tmp_path, data)
    cast, pairs = map(rows, files(story).values())
    assert cast[0] == ["id", "name", "scenes", "words", "first", "last", "longest_absence"]
    assert cast[1:] == [[line, name, *map(str, parts[line])] for line, name in data["characters"].items()]
    assert pairs[0] == ["source", "target", "weight"]
    assert ({frozenset(row[:2]): int(row[2]) for row in pairs[1:]}, len(pairs) - 1) == (shared, len(shared))

    found = report(story)
    order = [row["name"].rpartition(" ")[2] for row in found["rows"]]
    assert sorted(order) == sorted(parts)
    for line, row, cells in zip(order, found["rows"], found["grid"], strict=True):
        absence = row["absence"]
        ends = [int(number) for _, number in row["ends"]]
        assert [row["scenes"][0], row["words"][0], *ends, absence["scenes"]] == parts[line]
        assert not absence["scenes"] or marks[line][absence["after"] :].startswith(
            f"x{'.' * absence['scenes']}x"
        )
        runs = [(int(start), int(length)) for start, length in re.findall(r"M(\d+) 0h(\d+)", row["path"])]
        assert runs == [(run.start(), len(run[0])) for run in re.finditer("x+", marks[line])]
        counts = [cell and cell[0] for cell in cells]
        assert counts == [None if other == line else shared[frozenset((line, other))] for other in order]
    strangers = [{row["name"].rpartition(" ")[2] for row in two} for two in found["strangers"]]
    assert strangers == [{*two} for two in combinations(order[:5], 2) if not shared[frozenset(two)]]
    vanishing = [line for line in order[:5] if parts[line][-1] >= max(3, len(spoken) / 4)]
    assert [row["name"].rpartition(" ")[2] for row in found["vanishing"]] == vanishing


def test_text_stays_text_and_what_is_unknown_stays_empty(tmp_path):
    characters = {"=1+1": '@Zoé, "the"\nbold', "b": {}, "idle": {"from": "start", "until": "end"}}
    story = load(tmp_path, {"characters": characters, "scenes": [["=1+1", "b"]]})
    cast, pairs = files(story).values()
    assert cast.startswith(b"\xef\xbb\xbfid,")
    assert rows(cast)[1] == ["'=1+1", '\'@Zoé, "the" bold', "1", "", "1", "1", "0"]
    assert rows(cast)[3] == ["idle", "idle", "0", "", "", "", "0"]
    assert pairs == b"source,target,weight\r\n'=1+1,b,1\r\n"
    assert [row["name"] for row in report(story)["rows"]][-1] == "idle"


def test_too_many_pairs_get_a_note_in_place_of_their_file(tmp_path, monkeypatch):
    monkeypatch.setattr(story_kind, "_MOST_PAIRS", 2)
    chain, crowd = (load(tmp_path, {"scenes": scenes}) for scenes in (["a, b", "b, c"], ["a, b, c"]))
    assert (list(files(chain)), kind_of(chain).advice()) == (["cast.csv", "pairs.csv"], [])
    assert list(files(crowd)) == ["cast.csv"]
    assert "pairs.csv is not written" in kind_of(crowd).advice()[0]
