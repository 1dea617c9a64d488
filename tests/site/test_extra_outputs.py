"""An output that fails is reported and left out, and never costs a document its page."""

import os
import re
from functools import partial
from unittest import mock

import pytest

from storygen.site.building import production
from storygen.site.building.builder import Builder
from storygen.site.files.folders import Folders
from storygen.site.preview.view import Preview
from storygen.site.workers.pool import Workers
from tests.site.sites import QUICK, SCHEDULE, Site, messages, tree

URL = "https://example.org/"
DATED = "scenes: [{with: [Ann, Bob], time: 2001-05-02}, {with: [Bob, Cy], time: 2001-05-01}]\n"
COMPARISON = "compare: {before: ../plan.yaml, after: ../plan.yaml}\n"
STORY_KIND = "storygen.kinds.story.StoryKind"
SEARCH = "storygen.solve.overview.detail.find_overview"
HANDOUT = "storygen.kinds.schedule.ScheduleKind.pdf"
OVERVIEW = ["overview.json", "overview.pdf", "overview.svg"]


def fail(*arguments, **options):
    raise ZeroDivisionError("injected")


def lose_a_file(*arguments, **options):
    raise FileNotFoundError("injected")


def crash(*arguments, **options):
    os._exit(7)


def with_fault(target, fault, work):
    with mock.patch(target, fault):
        return work()


def broken(target, fault):
    """In every call that a worker runs meanwhile."""
    start = Workers.start
    return mock.patch.object(
        Workers,
        "start",
        lambda pool, work, *rest: start(pool, partial(with_fault, target, fault, work), *rest),
    )


def dead_links(public):
    return {
        link
        for page in public.rglob("*.html")
        for link in re.findall(
            rf'(?:href="|src="|content="(?={URL}))([^"#]+)', page.read_text(encoding="utf-8")
        )
        if not (public / link.removeprefix(URL) if link.startswith(URL) else page.parent / link).exists()
    }


@pytest.fixture
def site(tmp_path, workers):
    site = Site(tmp_path / "site", workers)
    site.write("storygen.yaml", QUICK + f"url: {URL}")
    site.write("plan.yaml", SCHEDULE)
    return site


@pytest.mark.parametrize(
    ("text", "target", "fault", "lost"),
    [
        (DATED, SEARCH, fail, OVERVIEW),
        (DATED, SEARCH, crash, OVERVIEW),
        (DATED, f"{STORY_KIND}._overview", fail, ["overview.pdf", "overview.svg"]),
        (DATED, f"{STORY_KIND}._overview_view", fail, ["overview.svg"]),
        (DATED, f"{STORY_KIND}._as_it_happens", fail, ["chronological.svg"]),
        (DATED, f"{STORY_KIND}.picture", fail, ["centered.svg"]),
        (DATED, f"{STORY_KIND}.json", fail, ["layout.json"]),
        (DATED, "storygen.site.building.stages._link_preview", fail, ["preview.png"]),
        (SCHEDULE, "storygen.kinds.kind.Kind.thumbnail", fail, ["preview.png", "thumbnail.svg"]),
        (SCHEDULE, HANDOUT, lose_a_file, ["handout.pdf"]),
        (SCHEDULE, HANDOUT, crash, ["handout.pdf"]),
        (COMPARISON, "storygen.kinds.comparison.ComparisonKind.pdf", fail, ["handout.pdf"]),
    ],
    ids=lambda value: value.rpartition(".")[2][:16] if isinstance(value, str) else None,
)
def test_the_new_page_is_published_without_what_failed(site, text, target, fault, lost):
    site.write("content/a.yaml", text + "title: Old")
    assert site.build().ok
    names = set(tree(site.public / "a"))
    site.write("content/a.yaml", text + "title: New")
    with broken(target, fault):
        for force in (True, False):
            report = site.build(force=force)
            assert (report.ok, report.failed) == (False, ("a",))
            assert f"content/a.yaml:1:1: error: cannot make {', '.join(lost)}: " in messages(report)
            assert ("ended with status 7" if fault is crash else "injected") in messages(report)
            assert sorted(names - set(tree(site.public / "a"))) == lost
            assert ">New</h1>" in site.page("a")
            assert ">New</a>" in site.page("")
            assert dead_links(site.public) == set()
            for result in (site.cache / "storygen-cache/solutions").iterdir() if target == SEARCH else ():
                result.unlink()
    assert site.build().built == ("a",)
    assert set(tree(site.public / "a")) == names


@pytest.mark.parametrize("held_once", [0, 10**9])
def test_a_large_document_keeps_its_page_too(site, monkeypatch, held_once):
    monkeypatch.setattr(production, "_WORTH_STAGING", 0)
    monkeypatch.setattr(production, "_HELD_ONCE", held_once)
    site.write("content/a.yaml", DATED)
    site.write("content/b.yaml", SCHEDULE)
    with broken(SEARCH, fail), broken(HANDOUT, fail):
        report = site.build()
    assert (report.failed, len(report.diagnostics)) == (("a", "b"), 2)
    assert {"a/chronological.svg", "a/thumbnail.svg", "b/index.html"} <= set(tree(site.public))
    assert dead_links(site.public) == set()


def test_a_preview_shows_the_page_and_the_error_but_not_the_old_poster(site):
    site.write("content/a.yaml", DATED)
    site.build()
    site.edit("content/a.yaml", "Cy", "Di, Ed")
    preview = Preview(folders := Folders.of(site.root))
    with broken(SEARCH, fail):
        preview.show(Builder(folders, site.workers).sketch(preview))
    view = preview.view()
    assert b'data-character="Di"' in preview.read(view, "a/index.html")
    assert preview.read(view, "a/overview.pdf") is None
    assert "injected" in view.errors[0]["message"]
