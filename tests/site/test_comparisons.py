"""Comparisons in a build and from `storygen compare`."""

import io
import json
import random
from base64 import b64encode
from datetime import timedelta
from xml.etree import ElementTree
from zipfile import ZipFile

import pytest
from click.testing import CliRunner
from openpyxl import load_workbook
from pypdf import PdfReader

import storygen
from storygen.cli import main
from storygen.model.fingerprint import taking_fingerprints
from tests.site.sites import STORY, messages, tree
from tests.versions import as_file, clock, draft, edited_draft, edited_plan, plan

AUTUMN = """\
trips:
  - {train: 1, from: A, dep: 06:00, to: B, arr: 07:00, units: [x, y], km: 10}
  - {train: 2, from: B, dep: 07:03, to: A, arr: 08:00, units: [x], km: 10}
  - {train: 3, from: B, dep: 09:00, to: C, arr: 09:30, units: [y], km: 4.5, kind: empty}
"""
WINTER = AUTUMN.replace("07:03", "07:20").replace("kind: empty", "kind: service").replace("y]", "z]")
COMPARE = "title: Winter against autumn\ncompare: {before: autumn.yaml, after: winter.yaml}\n"


@pytest.fixture
def plans(site):
    for name, text in {"autumn": AUTUMN, "winter": WINTER, "news": COMPARE}.items():
        site.write(f"content/{name}.yaml", text)
    return site


def compare(site, *arguments):
    return CliRunner().invoke(
        main, ["compare", *(str(site.root / a) if a[0] != "-" else a for a in arguments)]
    )


def pdf_text(path):
    return [page.extract_text() for page in PdfReader(io.BytesIO(path.read_bytes())).pages]


def test_it_is_a_page_with_its_notice_and_its_changes(plans):
    assert plans.build(strict=True).ok
    folder = plans.public / "news"
    assert {
        "index.html",
        "handout.pdf",
        "changes.json",
        "changes.svg",
        "changes.xlsx",
        "thumbnail.svg",
    } <= set(tree(folder))
    assert json.loads((folder / "changes.json").read_bytes()) == {
        "format": 1,
        "trips": [
            {"before": 0, "after": 0, "changes": []},
            {"before": 1, "after": 1, "changes": ["time"]},
            {"before": 2, "after": 2, "changes": ["kind"]},
        ],
        "units": [{"before": "x", "after": "x"}, {"before": "y", "after": "z"}],
    }
    notice = " ".join(pdf_text(folder / "handout.pdf"))
    for words in (
        "1 trip retimed",
        "Changes by duty",
        "Changes by station",
        "07:03 → 07:20",
        "was y",
        "by their work",
    ):
        assert words in notice
        assert words in plans.page("news")
    assert "news/index.html" in plans.page("")


def test_editing_either_side_rebuilds_it_and_a_broken_side_keeps_the_page(plans):
    plans.build()
    for side in ("autumn", "winter"):
        plans.edit(f"content/{side}.yaml", "train: 1,", "train: 11,")
        assert plans.build().built == tuple(sorted([side, "news"]))
    assert tree(plans.public) == plans.clean_build()
    plans.edit("content/winter.yaml", "06:00", "six")
    report = plans.build()
    assert report.failed == ("news", "winter")
    assert messages(report).count('"six" is not a time') == 1
    assert "news.yaml:2:39: error: `after` cannot be compared until" in messages(report)
    assert (plans.public / "news/changes.json").exists()


@pytest.mark.parametrize(
    ("block", "message"),
    [
        ("{before: autumn.yaml}", "1:10: error: `compare` needs `after`"),
        ("{before: autumn.yaml, after: winter.yaml, match: name}", 'did you mean "names"'),
        ("{before: a.yaml, after: a.yaml, match: work}", "these are stories; leave it out"),
        ("autumn.yaml", "1:10: error: `compare` needs `before`"),
        (
            "{before: autumn.yaml, after: wintr.yaml}",
            'there is no file content/wintr.yaml; did you mean "winter',
        ),
        ("{before: a.yaml, after: winter.yaml}", "`before` is a story and `after` is a schedule"),
        ("{before: bad.yaml, after: winter.yaml}", "1:19: error: content/bad.yaml is this comparison itself"),
        ("{before: news.yaml, after: winter.yaml}", "content/news.yaml is a comparison too"),
        ("{before: ../../x.yaml, after: winter.yaml}", "lies outside the site"),
        (
            "{before: {file: autumn.yaml, day: Sat}, after: winter.yaml}",
            "belong in content/autumn.yaml itself",
        ),
        (
            "{before: a.yaml, after: a.yaml}\ntrips: []",
            "`trips` belongs in a schedule, and this file is a comparison",
        ),
    ],
)
def test_a_fault_is_named(plans, block, message):
    plans.write("content/bad.yaml", f"compare: {block}")
    result = CliRunner().invoke(main, ["check", str(plans.root)])
    assert (result.exit_code, message in result.output) == (1, True), result.output


def test_a_side_may_be_a_source_with_its_options(site):
    site.write("days.csv", "Unit,Days,From,Dep,To,Arr\nx,Mon-Fri,A,6:00,B,7:00\nx,Sat,A,6:30,B,7:30\n")
    sides = {"before": {"file": "../days.csv", "day": "Mon"}, "after": {"file": "../days.csv", "day": "Sat"}}
    comparison = storygen.load(site.write("content/c.yaml", json.dumps({"compare": sides})))
    assert "1 trip retimed" in storygen.render_svg(storygen.layout(comparison, objectives="linear"))


def test_the_command_prints_the_figures(plans):
    headline, _, _, *rows = compare(plans, "content/autumn.yaml", "content/winter.yaml").output.splitlines()
    assert headline == "2 of 2 duties differ. 1 trip retimed, 1 trip changed otherwise."
    assert [" ".join(row.split()) for row in rows] == [
        "Units 2 2",
        "Trips 3 3",
        "Empty runs 1 0 −1",
        "Empty running time 0:30 0:00 −0:30",
        "Empty km 4.5 0.0 −4.5",
        "Kilometres 34.5 34.5",
        "Couplings 0 0",
        "Uncouplings 1 1",
        "Tight turns, under 5 min 1 0 −1",
        "Broken rules 0 0",
        "",
        "Duties are matched by their work, whatever their names.",
        "Trip 2 07:20 B – A · Dep. 07:03 → 07:20",
        "Trip 3 09:00 B – C · Kind Empty → Service",
        "Duty z · Name y → z",
    ]


def test_one_rule_measures_the_turns_of_both_plans(plans):
    plans.write("content/winter.yaml", WINTER + "rules: {turnaround: 30}")
    shown = " ".join(compare(plans, "content/autumn.yaml", "content/winter.yaml").stdout.split())
    assert "Tight turns 1 1 Broken rules 0 1 +1" in shown


def test_equal_plans_say_so_in_one_line(plans):
    assert (
        compare(plans, "content/autumn.yaml", "content/autumn.yaml").output == "The two plans are the same.\n"
    )
    plans.write("content/winter.yaml", AUTUMN.replace("y]", "z]"))
    shown = compare(plans, "content/autumn.yaml", "content/winter.yaml", "-o", "n.pdf").output
    assert shown.startswith("The two plans are the same, but for the name of 1 duty.\nWrote")
    assert len(pdf_text(plans.root / "n.pdf")) == 1


def test_the_command_refuses_what_it_cannot_do(plans):
    mixed = compare(plans, "content/a.yaml", "content/winter.yaml")
    assert (mixed.exit_code, "`before` is a story" in mixed.output) == (1, True)
    assert compare(plans, "content/a.yaml", "content/a.yaml", "-o", "x.txt").exit_code == 2
    plans.write("a.json", json.dumps({"characters": [{"id": "a"}], "scenes": [["a"]]}))
    assert "would be lost" in compare(plans, "a.json", "a.json", "-o", "a.json").output


@pytest.mark.parametrize("seed", range(3))
def test_every_change_is_in_the_drawing_and_the_notice(site, seed):
    rng = random.Random(seed)
    trips, scenes = plan(rng, units=12 * seed + 3), draft(rng)
    pairs = [
        (as_file(trips), as_file(edited_plan(rng, trips)[0])),
        ({"scenes": scenes}, {"scenes": edited_draft(rng, scenes)[0]}),
    ]
    for (before, after), key, name in zip(pairs, ("trips", "scenes"), ("train", "title"), strict=True):
        for side, data in (("b.yaml", before), ("a.yaml", after)):
            site.write(side, json.dumps(data))
        for suffix in ("json", "svg", "pdf"):
            assert compare(site, "b.yaml", "a.yaml", "-o", f"out.{suffix}").exit_code == 0
        steps = json.loads((site.root / "out.json").read_bytes())[key]
        drawn = {box.get("data-change") for box in ElementTree.parse(site.root / "out.svg").iter()} - {None}
        assert drawn == {str(index) for index, step in enumerate(steps) if step["changes"]}
        notice = " ".join(pdf_text(site.root / "out.pdf"))
        for step in (step for step in steps if step["changes"]):
            assert (before[key][step["before"]] if step["after"] is None else after[key][step["after"]])[
                name
            ] in notice


def test_names_stay_text(site):
    name = '<script>"&{n}'
    site.write("content/b.yaml", STORY + f"  - {json.dumps({'title': name, 'with': ['ann']})}\n")
    site.edit("content/b.yaml", "ann: Ann", f"ann: {json.dumps(name)}")
    site.write("content/c.yaml", "compare: {before: a.yaml, after: b.yaml}")
    assert site.build().ok
    assert "<script>" not in site.page("c")
    assert name in "".join(ElementTree.parse(site.public / "c/changes.svg").getroot().itertext())


def test_the_way_to_match_can_be_chosen(plans):
    plans.edit("content/news.yaml", "winter.yaml}", "winter.yaml, match: names}")
    assert plans.build().ok
    assert "matched by their names" in plans.page("news")
    shown = compare(plans, "--match=names", "content/autumn.yaml", "content/winter.yaml").output
    assert "Units x + y → x + z" in shown


def test_the_notice_can_be_laid_beside_both_handouts(plans):
    plans.write("content/autumn.yaml", AUTUMN + "title: Fall\nvalid: until 12 December")
    plans.write("content/winter.yaml", WINTER + "title: Snow\nvalid: from 13 December")
    plans.write("content/news.yaml", COMPARE + "description: Agreed with the *depot*.")
    assert plans.build().ok
    notice = " ".join(pdf_text(plans.public / "news/handout.pdf")[0].split())
    assert "Agreed with the depot." in notice
    for side, words in (
        ("autumn", "Before Fall until 12 December"),
        ("winter", "After Snow from 13 December"),
    ):
        mark = storygen.load(plans.root / f"content/{side}.yaml").revision
        assert f"{words} {mark}" in notice
        assert mark in pdf_text(plans.public / side / "handout.pdf")[0]


def test_the_workbook_has_a_row_for_each_change(plans):
    plans.write("content/winter.yaml", WINTER.replace("km: 4.5", "km: 4.75, note: =1+1"))
    assert compare(plans, "content/autumn.yaml", "content/winter.yaml", "-o", "c.xlsx").exit_code == 0
    sheet = load_workbook(plans.root / "c.xlsx")["Changes"]
    assert [(row[0], row[2], *row[-3:]) for row in sheet.values] == [
        ("Part", "Name", "Change", "Before", "After"),
        ("Trip", "2", "Dep.", timedelta(hours=7, minutes=3), timedelta(hours=7, minutes=20)),
        ("Trip", "3", "Kind", "Empty", "Service"),
        ("Trip", "3", "Kilometres", 4.5, 4.75),
        ("Trip", "3", "Note", None, "=1+1"),
        ("Duty", "z", "Name", "y", "z"),
    ]


def test_a_build_says_that_it_publishes_a_draft(plans):
    plans.write("content/winter.yaml", WINTER + "draft: true")
    for _cached in range(2):
        report = plans.build(strict=True)
        assert report.ok
        assert "news.yaml:2:39: note: `after` is a draft, but this comparison is published" in messages(
            report
        )
    plans.write("content/news.yaml", COMPARE + "draft: true")
    assert "is a draft" not in messages(plans.build())


def test_no_published_file_holds_a_script_s_words_or_their_fingerprint(site):
    speech = "Quince and medlar ripen after the first frost, so we shall wait."
    for name, words in (("one", speech), ("two", "Pick them now.")):
        site.write(f"{name}.fountain", f"INT. SHED - DAY\n\nADA\n{words}\n\nTOM\nAs you say.\n")
    site.write("content/one.yaml", "source: ../one.fountain")
    site.write("content/c.yaml", "compare: {before: one.yaml, after: ../two.fountain}")
    assert site.build().ok
    assert "1 scene rewritten" in site.page("c")
    with taking_fingerprints():
        kept = storygen.load(site.root / "one.fountain").scenes[0].fingerprint
    forms = [b"medlar", *(f for part in (kept.digest, kept.words) for f in (part, part.hex().encode()))]
    forms += [repr(kept.words)[2:-1].encode(), b64encode(kept.words)[:-4]]
    for file in (file for file in site.public.rglob("*") if file.is_file()):
        parts = [file.read_bytes()]
        if file.suffix == ".xlsx":
            with ZipFile(file) as book:
                parts = [book.read(name) for name in book.namelist()]
        assert not any(form in part for form in forms for part in parts), file


@pytest.mark.parametrize("units", [14, 120])
def test_where_most_duties_differ_the_notice_leads_with_the_trains_and_takes_four_pages_at_most(site, units):
    rng, types = random.Random(1), {f"u{n}": "ST"[n % 2] for n in range(units)}
    before = [trip | {"dep": trip["dep"] % 1300, "arr": trip["dep"] % 1300 + 9} for trip in plan(rng, units)]
    after = [trip | {"units": rng.sample(sorted(types), rng.choice((1, 1, 2)))} for trip in before]
    for name, trips in (("b.yaml", before), ("a.yaml", after)):
        site.write(name, json.dumps(as_file(trips) | {"units": types, "layout": {"paper": "A4"}}))
    assert compare(site, "b.yaml", "a.yaml", "-o", "n.pdf").exit_code == 0
    pages = [" ".join(page.split()) for page in pdf_text(site.root / "n.pdf")]
    longer = [new for new in after if new["units"][1:]]
    retyped = [
        new
        for old, new in zip(before, after, strict=True)
        if new not in longer and types[old["units"][0]] != types[new["units"][0]]
    ]
    kept = len(before) - len(longer) - len(retyped)
    assert len(pages) <= 4
    assert (
        f"{kept} the same by type, {len(longer)} with another number of units, {len(retyped)} with"
        in pages[0]
    )
    assert all(f"{trip['train']} {clock(trip['dep'])}" in " ".join(pages) for trip in longer + retyped)


def test_the_real_pair_has_the_known_figures(real_inputs, tmp_path):
    files = [str(real_inputs / f"schedules/dsb-plan-{name}.yaml") for name in "ab"]
    shown = " ".join(CliRunner().invoke(main, ["compare", *files, "-o", tmp_path / "n.pdf"]).output.split())
    assert "Units 154 163 +9" in shown
    assert "Kilometres 130,466.1 146,612.6 +16,146.5" in shown
    assert "948 trips in both plans: 531 the same by type, 128 with another number" in shown
    assert len(pdf_text(tmp_path / "n.pdf")) <= 4


def test_an_error_that_keeps_the_other_days_from_being_compared_is_shown(site):
    rows = "1,Mon-Fri,A,06:00,B,07:00", "1,Mon-Fri,B,08:00,A,09:00", "1,Sat,A,{},B,10:00"
    table = "\n".join(["Duty,Days,From,Dep,To,Arr", *rows])
    site.write("old.csv", table.format("09:00"))
    site.write("new.csv", table.format("nine"))
    site.write("content/news.yaml", "compare: {before: ../old.csv, after: ../new.csv}\n")
    for said in compare(site, "old.csv", "new.csv").output, messages(site.build()):
        (note,) = (line for line in said.splitlines() if "note: the other days are not compared" in line)
        assert "new.csv:4:" in note
        assert "nine" in note


def test_the_notice_says_that_it_is_one(plans):
    output = plans.root / "notice.pdf"
    compare(plans, "content/autumn.yaml", "content/winter.yaml", f"-o{output}")
    assert "Change notice · Before: Autumn · After: Winter" in pdf_text(output)[0]
