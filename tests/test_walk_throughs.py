"""The contributor's walk-throughs, followed in a copy of the package."""

import json
import re
import shutil
from pathlib import Path

from storygen import load
from tests.site.sites import python

ROOT = Path(__file__).parents[1]
STEP = re.compile(r"(?P<prose>.*?)^```python\n(?P<code>.*?)^```$", re.DOTALL | re.MULTILINE)


def follow(page, folder):
    shutil.copytree(ROOT / "storygen", folder / "storygen", ignore=shutil.ignore_patterns("__pycache__"))
    for prose, code in STEP.findall((ROOT / "docs/contributing" / page).read_text(encoding="utf-8")):
        path = folder / re.findall(r"`(storygen/[\w/]+\.py)`", prose)[-1]
        if anchor := re.search(r"add this after `(.+)`:\s*$", prose):
            before, after = path.read_text(encoding="utf-8").split(anchor[1])
            code = f"{before}{anchor[1]}\n{code}{after}"
        path.write_text(code, encoding="utf-8")


def storygen(folder, *arguments):
    return python("from storygen.cli import main; main()", *arguments, cwd=folder)


def test_adding_a_source(tmp_path):
    follow("adding-a-source.md", tmp_path)
    (tmp_path / "good.cast").write_text("Kitchen: Ann, Bob\nStreet: Bob, Cy\n")
    (tmp_path / "bad.cast").write_text("Kitchen: Ann\nBob\n")
    assert storygen(tmp_path, "import", "good.cast", "-o", "good.yaml").returncode == 0
    assert "{location: Street, with: [Bob, Cy]}" in (tmp_path / "good.yaml").read_text()
    assert "bad.cast:2:1: error: expected a place" in storygen(tmp_path, "check", "bad.cast").stderr


def test_adding_an_objective(tmp_path):
    follow("adding-an-objective.md", tmp_path)
    (tmp_path / "a.yaml").write_text("layout: {objectives: [top]}\nscenes: [[a, b, c], [a]]")
    for name in ("a.json", "a.svg"):
        assert storygen(tmp_path, "draw", "a.yaml", "-o", name).returncode == 0
    assert json.loads((tmp_path / "a.json").read_text())["layouts"]["top"]["y"] == [[0, 1, 2], [0]]
    assert "Hanging" in (tmp_path / "a.svg").read_text(encoding="utf-8")


def test_the_table_reader_s_example(tmp_path):
    page = (ROOT / "docs/contributing/table-reader.md").read_text(encoding="utf-8")
    (tmp_path / "a.csv").write_text(re.search(r"```text\n(.*?)```", page, re.DOTALL)[1])
    trips = load(tmp_path / "a.csv").trips
    assert [(trip.kind, trip.departure.written // 60) for trip in trips] == [("empty", 378), ("service", 450)]
