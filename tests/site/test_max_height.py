"""`max_height` from a file to its page, its layout.json and the command line."""

import json

import pytest
from click.testing import CliRunner

import storygen
from storygen.cli import main
from storygen.kinds.remarks import height_notes
from tests.site.sites import SCHEDULE

STAIRCASE = "scenes: [[a, b, c, d], [c, d, e, f], [e, f, g, h], [g, h, i, j]]\n"
NOTE = "`max_height: 2` is too low for 4 lines at once, so the least possible height of 3 is used"


def test_a_build_keeps_the_limit_and_claims_nothing_beyond_it(site):
    site.write("storygen.yaml", "layout: {objectives: [linear], effort: draft, max_height: 2}")
    site.write("content/low.yaml", STAIRCASE)
    site.write("content/free.yaml", STAIRCASE + "layout: {max_height: off}")
    report = site.build(strict=True)
    (note,) = report.diagnostics
    assert report.ok
    assert (note.severity, note.position.file, note.message) == ("note", "content/low.yaml", NOTE)

    def layout(name):
        return json.loads((site.public / name / "layout.json").read_bytes())["layouts"]["linear"]

    low, free = layout("low"), layout("free")
    assert low["metrics"]["height"] == low["max_height"] == 3
    assert (free["metrics"]["linear"], "max_height" in free) == (0, False)
    verdict = f"Within a height of 3: Linear wiggle {low['bound']}, optimal for this order of lines."
    assert verdict in site.page("low")
    assert verdict in (site.public / "low/linear.svg").read_text("utf-8")
    assert "Within a height" not in site.page("free")


@pytest.mark.parametrize("command", ["check a.yaml", "draw a.yaml -o a.json --effort draft"])
def test_check_and_draw_give_the_note(command, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "a.yaml").write_text(STAIRCASE + "layout: {max_height: 2, objectives: [centered]}")
    result = CliRunner().invoke(main, command, catch_exceptions=False)
    assert result.exit_code == 0
    assert f"a.yaml:1:1: note: {NOTE}" in result.stderr


@pytest.mark.parametrize("spacing", [1, (0.3, 1.7), (3, 1)])
@pytest.mark.parametrize("text", [SCHEDULE, "scenes: [[a, b, c], {meetings: [[a], [b, d]]}, [c, d]]"])
def test_the_note_is_given_exactly_where_the_solver_raises_the_limit(text, spacing, tmp_path):
    (tmp_path / "a.yaml").write_text(text, encoding="utf-8")
    document = storygen.load(tmp_path / "a.yaml")

    def noted(limit):
        options = {"objectives": "centered", "effort": "draft", "spacing": spacing, "max_height": limit}
        layout = storygen.layout(document, **options)
        return layout.placements[0], [note.message for note in height_notes(layout.document, "a.yaml")]

    least = noted(False)[0].metrics.height
    assert noted(least)[1] == []
    placement, (message,) = noted(least - 0.01)
    assert placement.max_height == least
    assert message.endswith(f"height of {least:g} is used")
