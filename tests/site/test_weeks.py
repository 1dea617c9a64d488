"""A week in a build, in `draw` and in the API."""

import json
import re
from pathlib import Path

import pypdf
import pytest
from click.testing import CliRunner

import storygen
from storygen.cli import main
from storygen.site.building.builder import Builder
from storygen.site.files.folders import Folders
from storygen.site.preview.view import Preview
from tests.site.sites import QUICK, Site

WEEK = (Path(__file__).resolve().parents[2] / "content/rail/moorland-week.yaml").read_text(encoding="utf-8")


@pytest.fixture
def week(tmp_path, workers):
    site = Site(tmp_path / "site", workers)
    site.write("storygen.yaml", QUICK)
    site.write("content/week.yaml", WEEK)
    return site


def test_the_count_of_findings_leads_to_the_list_of_the_whole_week(week):
    trip = "{days: %s, from: Ash, dep: '6:00', to: Birch, arr: '%d:00', units: [a]}"
    week.write("content/week.yaml", f"next: same\ntrips: [{trip % ('Mon-Fri', 7)}, {trip % ('Sat-Sun', 8)}]")
    assert week.build().ok
    assert 'href="#week-findings">2 findings<' in (page := week.page("week"))
    assert page.count('id="week-findings"') == 1


def test_one_page_one_card_and_one_handout(week):
    assert week.build(strict=True).ok
    folder, page = week.public / "week", week.page("week")
    assert {path.name for path in folder.glob("*.html")} == {"index.html", "embed.html"}
    assert {path.stem for path in folder.glob("*centered.svg")} == {
        "centered",
        "sat-centered",
        "sun-centered",
    }
    assert (week.public / "index.html").read_text(encoding="utf-8").count('href="week/index.html"') == 1
    assert re.findall('data-days="(.*?)"', page) == ["sat", "sun"]
    assert page.count('id="rotation"') == 1 and "The rotation needs 3 units, in 1 cycle." in page
    assert "Couple overnight" in page and "3 (Mon–Thu), 63 (Fri)" in page

    assert 'href="stations.pdf"' in page and 'href="plan.xlsx"' in page
    bookmarks = [mark.title for mark in pypdf.PdfReader(folder / "stations.pdf").outline]
    assert bookmarks[:3] == ["Hexley (Mon–Fri)", "Hexley (Sat)", "Hexley (Sun)"]
    assert storygen.load(folder / "plan.xlsx").trips == storygen.load(week.root / "content/week.yaml").trips

    layout = json.loads((folder / "layout.json").read_bytes())
    assert [(each["days"], len(each["layout"]["trips"])) for each in layout["day_types"]] == [
        ([0, 1, 2, 3, 4], 17),
        ([5], 10),
        ([6], 8),
    ]
    assert layout["layers"] == layout["day_types"][0]["layout"]["layers"]
    assert [(cycle["closed"], len(cycle["duties"])) for cycle in layout["cycles"]] == [(True, 21)]

    first, *others = (leaf.extract_text() for leaf in pypdf.PdfReader(folder / "handout.pdf").pages)
    assert "Cycle 1" in first
    assert len({re.search(r"Revision (\w{6})", text)[1] for text in (first, page, *others)}) == 1
    listed = {
        days: int(number) for days, number in re.findall(r"^(Mon–Fri|Sat|Sun) (\d+)", first, re.MULTILINE)
    }
    headed = [re.search(r"(Mon–Fri|Sat|Sun) · Page (\d+) of", text).groups() for text in others]
    assert listed == {days: int(number) for days, number in reversed(headed)}


def test_each_day_type_is_solved_once_and_an_edit_solves_only_its_own(week, monkeypatch):
    monkeypatch.setattr("storygen.site.building.production._WORTH_STAGING", 0)
    assert week.build().ok
    assert week.stages.count("order") == 3
    week.edit("content/week.yaml", "units: [72], km: 38}", "units: [72], km: 38}\n" + EXTRA)
    assert week.build().ok
    assert week.stages.count("order") == 1


EXTRA = "  - {days: Sun, from: Mo, dep: 22:30, arr: 23:00, units: [72], kind: maintenance}"


def test_a_sketch_has_every_day_type(week):
    week.write("storygen.yaml", "layout: {objectives: [centered]}")
    folders = Folders.of(week.root)
    gallery = Builder(folders, week.workers).sketch(Preview(folders))
    assert gallery.sketches == {"week"} and "week/sun-centered.svg" in gallery.files["week"]
    assert {f"{place}/ordering" for place in range(3)} <= gallery.solutions["week"].keys()


def test_the_api_lays_out_each_day_type(week):
    layout = storygen.layout(storygen.load(week.root / "content/week.yaml"), objectives="linear", jobs=1)
    assert [each.document.days for each in layout.day_types] == [(0, 1, 2, 3, 4), (5,), (6,)]
    assert [each.placements[0].objective for each in (layout, *layout.day_types)] == ["linear"] * 4
    assert "Cycle 1" in storygen.render_svg(layout)
    assert "the week · Sat" in storygen.render_svg(layout.day_types[1])


@pytest.mark.parametrize(
    ("options", "shown", "hidden"),
    [
        ([], "Cycle 1", ">131<"),
        (["--day", "saturday"], ">131<", ">101<"),
        (["--objective", "centered"], ">101<", ">131<"),
    ],
)
def test_draw(week, options, shown, hidden):
    out = week.root / "out.svg"
    result = CliRunner().invoke(
        main, ["draw", str(week.root / "content/week.yaml"), "-o", str(out), *options]
    )
    assert result.exit_code == 0, result.output
    assert shown in out.read_text(encoding="utf-8") and hidden not in out.read_text(encoding="utf-8")


def test_draw_names_the_day_types_if_a_day_is_none_of_them(week):
    arguments = [
        "draw",
        str(week.root / "content/week.yaml"),
        "-o",
        str(week.root / "out.svg"),
        "--day",
        "Sat-Sun",
    ]
    result = CliRunner().invoke(main, arguments)
    assert result.exit_code and "which are Mon–Fri; Sat; Sun" in result.output


@pytest.mark.parametrize(("back", "is_offered"), [("2026-12-21", False), ("2026-12-22", True)])
def test_a_dated_plan_offers_a_choice_of_day_only_if_it_has_several(week, back, is_offered):
    trip = "{date: %s, from: %s, dep: '%d:00', to: %s, arr: '%d:30', units: [a]}"
    trips = trip % ("2026-12-21", "Ash", 6, "Birch", 6), trip % (back, "Birch", 8, "Ash", 8)
    week.write("content/week.yaml", f"trips: [{', '.join(trips)}]")
    assert week.build().ok
    (field,) = re.findall(r'<select id="station-day"[^>]*>', week.page("week"))
    assert ("hidden" not in field) == is_offered
