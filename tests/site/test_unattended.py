"""Shares that drop, content that vanishes, exports in mid-write, and pages that say how current they are."""

import io
import os
import random
import re
import shutil
import subprocess
import sys
import threading
import time
from dataclasses import replace

import pytest
from pypdf import PdfReader

import storygen
from storygen.model.diagnostics import BuildError
from storygen.site.building.settling import Settling
from storygen.site.cache import store
from storygen.site.output.anchor import Anchor
from storygen.site.report import Progress
from tests.site.sites import BROKEN_STORY, SCHEDULE, STORY, Command, messages, tree, until

ROWS = "Unit,From,Dep,To,Arr\n", "u,A,6:00,B,7:00\n", "u,B,8:00,Cove,9:00\n"


def drop(share):
    """As an unmount does. Returns the way to bring it back."""
    away = share.rename(share.with_name("away"))
    share.mkdir()
    return lambda: (share.rmdir(), away.rename(share))


@pytest.mark.parametrize("below", ["", "plans"])
def test_nothing_is_written_beneath_a_share_that_has_dropped(site, tmp_path, below):
    share, anchor = tmp_path / "share", Anchor()
    site.build(output=share / below, anchor=anchor)
    restore = drop(share)
    site.edit("content/a.yaml", "Three", "Four")
    with pytest.raises(BuildError, match="not the output that was written before"):
        site.build(output=share / below, anchor=anchor)
    assert tree(share) == {}
    restore()
    assert site.build(output=share / below, anchor=anchor).built == ("a",)


def test_a_share_that_drops_in_mid_build_is_not_written_either(site, tmp_path):
    class Dropping(Progress):
        def done(self, address, outcome):
            drop(share)

    share, anchor = tmp_path / "share", Anchor()
    site.build(output=share, anchor=anchor)
    site.edit("content/a.yaml", "Three", "Four")
    with pytest.raises(BuildError):
        site.build(output=share, anchor=anchor, progress=Dropping())
    assert tree(share) == {}


def test_an_older_site_beneath_the_share_is_not_taken_for_it(site, tmp_path):
    share, anchor = tmp_path / "share", Anchor()
    site.build(output=tmp_path / "local")
    site.edit("content/a.yaml", "Three", "Four")
    site.build(output=share, anchor=anchor)
    share.rename(tmp_path / "away")
    (tmp_path / "local").rename(share)
    with pytest.raises(BuildError):
        site.build(output=share, anchor=anchor)


def test_a_single_build_remembers_the_mount(site, tmp_path, monkeypatch):
    share = tmp_path / "share"
    with monkeypatch.context() as mounted:
        mounted.setattr(os.path, "ismount", lambda path: str(path) in (str(share), share.anchor))
        site.build(output=share)
    drop(share)
    with pytest.raises(BuildError, match="share is not mounted"):
        site.build(output=share)
    assert site.build(output=share, force=True).ok
    shutil.rmtree(share)
    assert site.build(output=share).ok


def test_deleting_one_s_own_output_just_rebuilds_it(site):
    anchor = Anchor()
    site.build(anchor=anchor)
    before = tree(site.public)
    shutil.rmtree(site.public)
    site.build(anchor=anchor)
    assert tree(site.public) == before


def test_a_watcher_says_that_the_share_is_away_and_catches_up(site, tmp_path):
    share = tmp_path / "share"
    site.build()
    with Command(
        tmp_path / "log", "build", site.root, "--watch", "--settle", 0, "--output", share
    ) as command:
        command.wait_for("2 unchanged")
        restore = drop(share)
        site.save("content/a.yaml", STORY.replace("Three", "Four"))
        command.wait_for("Nothing is written there until it is back")
        assert tree(share) == {}
        restore()
        until(lambda: "Four friends" in (share / "index.html").read_text(encoding="utf-8"))
        assert command.output.count("Nothing is written") == 1


@pytest.mark.parametrize("folder_stays", [True, False])
def test_content_that_is_gone_removes_nothing_unless_that_is_meant(built, folder_stays):
    before = tree(built.public)
    shutil.rmtree(built.root / "content")
    if folder_stays:
        (built.root / "content").mkdir()
    with pytest.raises(BuildError, match="--allow-empty" if folder_stays else "there is no folder"):
        built.build()
    assert tree(built.public) == before
    assert built.build(allow_empty=True).ok
    assert not (built.public / "a").exists()


def test_a_linked_section_that_is_gone_keeps_its_pages(site, tmp_path, link):
    (site.root / "content/more").rename(tmp_path / "share")
    link(site.root / "content/more", tmp_path / "share")
    site.build()
    drop(tmp_path / "share")
    assert "content/more:1:1: error: this linked folder is missing or empty" in messages(site.build())
    assert "more/b" in site.page("")
    (site.root / "content/more").unlink()
    assert site.build().ok
    assert "more/b" not in site.page("")


def test_an_export_is_published_only_once_it_has_settled_and_holds_up_no_other(site):
    site.write("content/plan.yaml", "source: plan.csv")
    export = site.write("content/plan.csv", ROWS[0] + ROWS[1].replace("B", "Old"))
    for path in site.root.rglob("*"):
        os.utime(path, (0, 0))
    settling = Settling(0.5)
    site.build(settling=settling)
    export.write_text(ROWS[0] + ROWS[1])
    site.write("templates/footer.html", "New footer")
    seen = []

    def finish_the_export():
        """Asked while the build waits."""
        if not seen and "New footer" in site.page("a"):
            seen.append(site.page("plan"))
            export.write_text("".join(ROWS))
        return False

    assert site.build(settling=settling, superseded=finish_the_export).built == ("a", "more/b", "plan")
    assert ("Old" in seen[0], "out of date" in seen[0], "Cove" in site.page("plan")) == (True, False, True)


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux tells who has a file open")
def test_a_file_that_a_program_has_open_for_writing_gets_longer(tmp_path):
    settling, inputs = Settling(0.05), {"plan.csv": "half"}
    with (tmp_path / "plan.csv").open("w") as file:
        writer = subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE, stdout=file)
    time.sleep(0.15)
    assert settling.wait_for(tmp_path, inputs)[0] == "plan.csv"
    writer.communicate(b"\n")
    assert settling.wait_for(tmp_path, inputs) == ("", 0)


def test_a_single_build_gives_up_on_a_file_that_never_settles(built):
    before, done = built.page("a"), threading.Event()

    def keep_writing():
        while not done.wait(0.05):
            built.save("content/a.yaml", f"{STORY}# {random.random()}")

    built.write("content/a.yaml", STORY + "# begun")
    (writer := threading.Thread(target=keep_writing)).start()
    report = built.build(settling=Settling(1), patience=0)
    done.set()
    writer.join()
    assert (report.failed, "is still being written" in messages(report), built.page("a")) == (
        ("a",),
        True,
        before,
    )


def test_a_folder_named_like_vim_s_probe_is_built(site):
    site.write("content/4913/a.yaml", STORY)
    site.write("site_src/4913", "")
    assert "4913/a" in site.build().built
    assert (site.public / "4913").is_dir()


def test_a_page_and_its_printouts_carry_one_mark(site):
    path = site.write("content/plan.yaml", SCHEDULE)
    site.build()
    mark = f"Revision {storygen.load(path).revision}"
    assert mark in site.page("plan")
    assert mark in (site.public / "plan/centered.svg").read_text(encoding="utf-8")
    sheets = PdfReader(io.BytesIO((site.public / "plan/handout.pdf").read_bytes())).pages
    assert [mark in sheet.extract_text() for sheet in sheets] == [True] * len(sheets)
    assert (
        re.search(r"Revision \w{6}", site.page("a"))[0]
        in PdfReader(site.public / "a/overview.pdf").pages[0].extract_text()
    )


def test_a_mark_is_worked_out_once_and_a_copy_gets_its_own(site):
    story = storygen.load(site.root / "content/a.yaml")
    assert story.revision is story.revision
    assert replace(story, title="Another").revision != story.revision


def test_the_mark_follows_from_the_content_alone(site):
    def mark(text):
        return storygen.load(site.write("content/plan.yaml", text)).revision

    head, *rows = SCHEDULE.splitlines(keepends=True)
    same = ["# note\n" + SCHEDULE, head + "".join(rows[::-1]), SCHEDULE + "layout: {paper: A4}\nlanguage: de"]
    assert {mark(text) for text in same} == {mark(SCHEDULE)}
    free = SCHEDULE + "composition: free"
    assert mark(free) == mark(free.replace("u1, u2", "u2, u1"))
    edits = [
        ("06:18", "06:19"),
        ("u1, u2", "u2, u1"),
        ("560", "561"),
        ("trips", "valid: May\ntrips"),
        ("", ""),
    ]
    assert len({mark(SCHEDULE.replace(*edit)) for edit in edits}) == len(edits)


def test_a_page_whose_source_is_broken_says_so_in_its_language_until_it_is_mended(site):
    site.write("content/a.yaml", STORY + "language: de")
    site.build()
    good = tree(site.public)
    site.write("content/a.yaml", BROKEN_STORY)
    for _ in range(2):
        shutil.rmtree(site.cache)
        site.build()
        for name in ("index.html", "embed.html"):
            page = (site.public / "a" / name).read_text(encoding="utf-8")
            assert (page.count('role="alert"'), "veraltet" in page, "Three friends" in page) == (
                1,
                True,
                True,
            )
    assert tree(site.public)["more/b/index.html"] == good["more/b/index.html"]
    site.write("content/a.yaml", STORY + "language: de")
    site.build()
    assert tree(site.public) == good


def test_small_entries_do_not_pile_up_in_the_cache(tmp_path, monkeypatch):
    monkeypatch.setattr(store, "_SPARE_ENTRIES", 5)
    cache = store.Cache.open(tmp_path)
    for number in range(20):
        cache.store("records", str(number), number)
    cache.prune("records", {"0"})
    assert (len(list((cache.home / "records").iterdir())), cache.load("records", "0")) == (6, 0)
