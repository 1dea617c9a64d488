import shutil
import time

import pytest

from storygen.site.cache.fingerprints import path_digest
from storygen.site.files.folders import Folders
from storygen.site.preview import watching
from storygen.site.preview.watching import Watcher
from tests.site.sites import OTHER_STORY, STORY


@pytest.fixture(params=["events", "polling"])
def watcher(request, site, monkeypatch):
    monkeypatch.setattr(watching, "POLL_SECONDS", 0.03)
    monkeypatch.setattr(watching, "SAFETY_POLL_SECONDS", 600)
    with Watcher(Folders.of(site.root), request.param == "polling", pytest.fail) as watcher:
        yield watcher


def assert_noticed(watcher):
    assert watcher.changed.wait(60)
    watcher.changed.clear()


def test_every_kind_of_input_is_watched_even_in_folders_that_come_later(site, watcher):
    for name in (
        "content/a.yaml",
        "content/new/c.yml",
        "storygen.yaml",
        "templates/x.html",
        "content/new/index.md",
        "locales/de/LC_MESSAGES/storygen.po",
        "site_src/i/x.css",
    ):
        for text in ("one", "two"):
            site.write(name, text)
            assert_noticed(watcher)
    (site.root / "content/a.yaml").unlink()
    assert_noticed(watcher)


def test_an_atomic_save_is_a_change(site, watcher):
    site.write("content/.a.yaml.tmp", OTHER_STORY).replace(site.root / "content/a.yaml")
    assert_noticed(watcher)


def test_a_content_folder_that_is_replaced_is_still_watched(site, watcher):
    shutil.rmtree(site.root / "content")
    assert_noticed(watcher)
    for text in (OTHER_STORY, STORY):
        site.write("content/a.yaml", text)
        assert_noticed(watcher)


def test_a_source_is_watched_before_it_exists(site, watcher):
    watcher.follow({"data/deep/trips.csv": ""})
    for text in ("one", "two"):
        site.write("data/deep/trips.csv", text)
        assert_noticed(watcher)


def test_a_source_that_changed_while_it_was_being_built_is_a_change(site, watcher):
    seen = path_digest(site.write("data/trips.csv", "one"))
    site.write("data/trips.csv", "two")
    watcher.follow({"data/trips.csv": seen})
    assert_noticed(watcher)


def test_swap_files_output_and_saves_that_alter_nothing_are_no_change(site, watcher):
    for name in (
        "content/.a.yaml.swp",
        "content/a.yaml~",
        "content/4913",
        "content/notes.txt",
        "public/x.html",
    ):
        site.write(name, "litter")
    site.write("site_src/custom.css~", "litter")
    site.write("content/.a.yaml.tmp", STORY).replace(site.root / "content/a.yaml")
    time.sleep(0.4)
    assert not watcher.changed.is_set()


@pytest.mark.parametrize("change", ["swap", "relink", "first file", "content link"])
def test_the_safety_poll_finds_what_gives_no_event(site, link, monkeypatch, change):
    monkeypatch.setattr(watching, "SAFETY_POLL_SECONDS", 0.03)
    monkeypatch.setattr(Watcher, "_move_watches", lambda self: None)  # as at the system's limit on watches
    old, new = (site.write(f"{name}/deep/trips.csv", name).parents[1] for name in ("old", "new"))
    (site.root / "empty").mkdir()
    links = {"current": old, "content": (site.root / "content").rename(site.root / "one")}
    for name, target in (links | {"one/linked": site.root / "empty"}).items():
        link(site.root / name, target)
    with Watcher(Folders.of(site.root), False, pytest.fail) as watcher:
        watcher.follow({"current/deep/trips.csv": path_digest(old / "deep/trips.csv")})
        time.sleep(0.1)
        assert not watcher.changed.is_set()
        if change == "swap":
            old.rename(site.root / "older")
            new.rename(old)
        elif change == "first file":
            site.write("empty/c.yaml", STORY)
        else:
            link(site.root / "next", new if change == "relink" else site.write("two/c.yaml", STORY).parent)
            (site.root / "next").replace(site.root / ("current" if change == "relink" else "content"))
        assert_noticed(watcher)


def test_a_catalogue_is_noticed_in_a_folder_that_held_none(site, monkeypatch):
    monkeypatch.setattr(watching, "SAFETY_POLL_SECONDS", 600)
    (site.root / "locales/de/LC_MESSAGES").mkdir(parents=True)
    with Watcher(Folders.of(site.root), False, pytest.fail) as watcher:
        time.sleep(0.2)  # past its first looks, which need no event
        site.write("locales/de/LC_MESSAGES/storygen.po", "one")
        assert_noticed(watcher)


def test_a_new_file_that_documents_names_is_a_change(site, watcher):
    site.save("storygen.yaml", "documents: ['*.xml']")
    assert_noticed(watcher)
    site.save("content/play.xml", "<TEI/>")
    assert_noticed(watcher)
